package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

var (
	total = regexp.MustCompile(`^.{0,12}(?:合计|小计|总计|共计|累计|汇总|[日周旬月]计|总量|总成交量?|平均|均价|均值|平均价|平均值|平均价格|加权|最高价?|最低价?|` +
		`[单页组批项]计|中位[数价]|区间|[过转]次页|承前页|total|totals|average|avg\.?|mean|median|vwap|涨跌幅?|环比)(?:\(.*\)|:.*)?$|` +
		`^(?:[全今当本][天日周月])?(?:合计|小计|总计|共计|total|average)|^共\d+[条笔单行家]|` +
		`^(?:last(?:week|month)|previous)`)
	example = regexp.MustCompile(`^(?:例|示例|样例|范例|举例|填写示例|填表示例|例如|如|e\.?g\.?|example|sample)(?:行|数据)?(?:[:(].*)?$`)
)

// isTotal reports whether a label says that its row is made from other rows.
func isTotal(label string) bool { return total.MatchString(words.Fold(label)) }

// A lineReader gives the lines of a table's body their roles.
type lineReader struct {
	*draft
	labels   []int // the indexes of the columns that say what a price is of
	amounts  []int // those of prices and messages
	roles    map[string]Role
	headings []setting // that are in force, outermost first
	column   int       // of the last heading
}

// findLines gives each line its role, and each band its facts.
func (d *draft) findLines() {
	r := lineReader{draft: d, roles: map[string]Role{}, column: -1}
	for i := range d.columns {
		switch c := &d.columns[i]; {
		case c.Meaning.IsPrice(), c.Meaning == Message, c.Meaning == Beside && d.prices() == nil:
			r.amounts = append(r.amounts, c.Index)
		case c.Meaning.isFirm(), c.Meaning.isGoods(), c.Meaning.among(Market, Origin, Place, Kind):
			r.labels = append(r.labels, c.Index)
		}
	}
	if d.direction == Down {
		d.addLines(d.above, TitleLine)
	}
	d.addLines(d.tiers, HeaderLine)
	d.addLines(d.hints, NoteLine)
	for i := range d.body {
		d.addLines(d.body[i:i+1], r.roleOf(i))
	}
	if d.direction == Down {
		d.addLines(d.below, NoteLine)
	}
}

func (d *draft) addLines(rows []cells.Row, role Role) {
	for _, row := range rows {
		spans := d.table.Lines
		if last := len(spans) - 1; last >= 0 && spans[last].Role == role {
			spans[last].Last = row.Number
		} else {
			d.table.Lines = append(d.table.Lines, Span{First: row.Number, Last: row.Number, Role: role})
		}
	}
}

func (r *lineReader) roleOf(at int) Role {
	row := &r.body[at]
	if r.direction == Form {
		return DataLine
	}
	if !r.has(Message) && r.isRemark(r.body, at) {
		r.takeRemark(at)
		return NoteLine
	}
	if r.headsComparisons(at) {
		doubted := words.Verdict{Standing: words.Unclear, Words: rowText(row)}
		r.enter(setting{Facts: words.Facts{Standing: doubted}}, row.Number)
		return BandLine
	}
	if said, heads := r.outlineHeading(row); heads {
		r.enter(said, row.Number)
		return BandLine
	}
	if role := r.byLabels(row); role != DataLine {
		return role
	}
	if r.isBareSum(row) || r.sumsUp(at) {
		return TotalLine
	}
	if n := filled(row); n <= 2 && !r.priced(row) || n == 1 && !r.holdsData(row) {
		return r.loneRole(row)
	}
	return DataLine
}

// isBareSum finds a row such as 全天成交 that has tonnes, and neither a price nor anything
// that a price could be of.
func (r *lineReader) isBareSum(row *cells.Row) bool {
	isFilled := func(index int) bool { return !isEmpty(row.At(index)) }
	if r.priced(row) || r.labels == nil || slices.ContainsFunc(r.labels, isFilled) {
		return false
	}
	return slices.ContainsFunc(r.meaning(Quantity), func(i int) bool {
		return row.At(r.columns[i].Index).Type == cells.Number
	})
}

func (r *lineReader) priced(row *cells.Row) bool {
	return slices.ContainsFunc(r.amounts, func(j int) bool { return !isEmpty(row.At(j)) })
}

// byLabels finds totals, figures for comparison and examples. A word such as 月均价
// in any other column makes none.
func (r *lineReader) byLabels(row *cells.Row) Role {
	first := firstFilled(row)
	if cell := row.At(first); cell.Type == cells.Text && !slices.Contains(r.labels, first) && !r.isItem(first) {
		if role := r.labelRole(cell.Text, false); role != DataLine && !r.has(Message) {
			return role
		}
	}
	for _, j := range r.labels {
		if cell := row.At(j); cell.Type == cells.Text && cell.Text != "" {
			if role := r.labelRole(cell.Text, true); role != DataLine {
				return role
			}
		}
	}
	return DataLine
}

func (r *lineReader) isItem(index int) bool {
	return slices.ContainsFunc(r.columns, func(c column) bool { return c.Index == index && c.Meaning == Item })
}

func (r *lineReader) labelRole(text string, names bool) Role {
	if text == "" || text[0] <= '9' && !strings.ContainsAny(text, "计均") {
		return DataLine
	}
	if !names && !strings.ContainsFunc(text, func(c rune) bool { return c > 'z' }) && words.HasDigit(text) {
		return DataLine // a serial number, of which there are too many to remember
	}
	role, seen := r.roles[text]
	if seen {
		return role
	}
	role = DataLine
	switch {
	case words.HasDigit(text) && !strings.ContainsAny(text, "例计均共数货盘约费率lLxX"):
		return role
	case example.MatchString(words.Fold(text)):
		role = NoteLine
	case r.Is(text, words.Series, words.Kind):
	case isTotal(text), names && r.isComparison(text):
		role = TotalLine
	}
	r.roles[text] = role
	return role
}

var comparison = regexp.MustCompile(`期货|主力|收盘|掉期|套保|纸货|盘面|运费|汇率|库存|产量$|产能$|日耗$|开工率|基差|价差|普氏|指数$|^较|` +
	`\b(?:swaps?|futures?|freight|index)\b`)

func (r *lineReader) isComparison(label string) bool {
	return comparison.MatchString(words.Plain(label)) && !r.IsFirm(label) && !r.has(Series) && !r.isFirmColumnName(label)
}

// isFirmColumnName keeps a futures house that submits prices from passing for a futures price.
func (r *lineReader) isFirmColumnName(label string) bool {
	name, _ := r.CutFirm(strings.TrimSuffix(label, "期货") + "公司")
	return strings.HasSuffix(label, "期货") && name != ""
}

// records calls a function for each line of data, for as long as it returns true.
func (d *draft) records(visit func(*cells.Row) bool) {
	for _, span := range d.table.Lines {
		if span.Role != DataLine {
			continue
		}
		for i := rowFrom(d.body, span.First); i < len(d.body) && d.body[i].Number <= span.Last; i++ {
			if !visit(&d.body[i]) {
				return
			}
		}
	}
}
