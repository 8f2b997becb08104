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

// outlineHeading finds goods or a market in a column of firms, or a firm in a column of goods,
// over the records that are set in under it. A price beside goods is their firms', averaged.
func (r *lineReader) outlineHeading(row *cells.Row) (said setting, heads bool) {
	if len(r.labels) == 0 || firstFilled(row) != r.labels[0] || filled(row) == 1 {
		return said, false
	}
	cell := row.At(r.labels[0])
	ofFirms := slices.ContainsFunc(r.columns, func(c column) bool { return c.Index == r.labels[0] && c.Meaning.isFirm() })
	if ofFirms && r.traitsOf(cell).has(aFirm) {
		return said, false
	}
	labelled := slices.ContainsFunc(r.labels[1:], func(j int) bool { return !isEmpty(row.At(j)) })
	switch {
	case labelled:
	case ofFirms:
		cell.Text, _ = cutNotes(words.Plain(cell.Text))
		heads = r.Known(r.Goods(cell.Text)) || r.Is(cell.Text, words.Place)
	default:
		heads = !r.priced(row) && r.traitsOf(cell).has(aFirm)
	}
	if heads {
		said = r.rowSetting(&cells.Row{Cells: []cells.Cell{cell}}, "小标题")
	}
	return said, heads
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

// headsComparisons finds a heading such as 期货参考, under which rows may be no samples.
func (r *lineReader) headsComparisons(at int) bool {
	row := &r.body[at]
	if filled(row) != 1 || at+1 == len(r.body) || r.has(Message) {
		return false
	}
	text := words.Plain(rowText(row))
	isHeading := !r.traitsOf(row.At(firstFilled(row))).has(someProse) && !isFootnote(text, false)
	return isHeading && r.isComparison(text) && !spot.MatchString(text)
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

// loneRole takes a lone text among the records as a note, or as the heading of those
// that follow. One that is not understood still ends the heading before it, lest its
// records be filed under that.
func (r *lineReader) loneRole(row *cells.Row) Role {
	text := rowText(row)
	index := firstFilled(row)
	if r.traitsOf(row.At(index)).has(aMessage) {
		return DataLine
	}
	if isFootnote(text, false) && !strings.HasPrefix(text, "以下") {
		r.notes = r.notes.and(r.readFootnotes([]cells.Row{*row}))
		r.around = r.around.over(r.notes.all)
		return NoteLine
	}
	said := r.rowSetting(row, "小标题")
	if r.has(Message) {
		return r.chatRole(row, said)
	}
	across := reach(r.grid, row.Number, index) > index
	inOwnColumn := slices.ContainsFunc(r.columns, func(c column) bool {
		return c.Index == index && (c.Meaning.isFirm() && said.Firm != "" || c.Meaning.among(Ordinal, Remark, Aside)) &&
			(filled(row) > 1 || c.Meaning != Ordinal || r.traitsOf(row.At(index)).has(anAmount))
	})
	switch {
	case inOwnColumn && !across && said.style == 0, r.saysNoPrice(row):
		return DataLine
	case said.told != nil && (said.plain || said.style != 0 || across):
	case index == r.column || said.style != 0 || across:
		said = setting{style: said.style}
	default:
		return DataLine
	}
	r.enter(said, row.Number)
	r.column = index
	return BandLine
}

// chatRole reads a line between messages: a date, or the sender of those that follow.
func (r *lineReader) chatRole(row *cells.Row, said setting) Role {
	switch e := r.Envelope(rowText(row)); {
	case e.Sender != "" && strings.TrimSpace(e.Body) == "":
		said = setting{Facts: words.Facts{Firm: e.Sender, Date: e.When}}
	case !said.plain || said.told == nil:
		return DataLine
	}
	r.enter(said, row.Number)
	return BandLine
}

// enter starts a band. Headings nest: each ends its like and those within it.
func (r *lineReader) enter(said setting, line int) {
	end := slices.IndexFunc(r.headings, said.isPeerOf)
	last := len(r.headings) - 1
	switch {
	case end >= 0:
		// A heading that differs only in its firm or market keeps the date of the last.
		said.Date = said.Date.Over(r.headings[end].Date)
		r.headings = r.headings[:end]
	case last >= 0 && r.headings[last].Standing.Standing != "" && r.headings[last].style == 0,
		said.Empty() && last >= 0 && r.headings[last].Date.Day == 0:
		r.headings = r.headings[:last]
	}
	r.headings = append(r.headings, said)
	var facts words.Facts
	for _, heading := range r.headings {
		facts = heading.Over(facts)
	}
	r.table.Bands = append(r.table.Bands, Band{Line: line, Facts: facts})
	r.table.Evidence = append(r.table.Evidence, said.told...)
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
