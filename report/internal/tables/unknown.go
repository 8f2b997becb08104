package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// provable lists the fields that a column's cells can bear out.
var provable = []field{kindField, termsField, paymentField, unitField, seriesField, commodityField, marketField, productField, roleField, specField, timeField, companyField}

// answered lists the fields whose cells are 是 and 否, which show only that a
// column is one of them.
var answered = []field{taxField, verifiedField, affiliatedField}

// contrary has, for some fields, the words that make a header mean something
// that looks the same: an origin, a delivery date, the other party, the opposite.
var contrary = map[field]*regexp.Regexp{
	marketField:  regexp.MustCompile(`发|装|到|卸|目的|交货|注册|^产|原产|流向|去向|销往|对方|买方|卖方`),
	timeField:    regexp.MustCompile(`货|到|装|船|付|交割|结算|效|截止|计价|审核|化验|检|产|发运|库|厂`),
	companyField: regexp.MustCompile(`对|买|客|运|终端|下游|收|检|验|仓|库`),
	roleField:    regexp.MustCompile(`对|买|客|终端|下游`),
	taxField:     negated, verifiedField: negated, affiliatedField: negated,
}

var (
	negated = regexp.MustCompile(`不|未|非|无|免|待|需`)
	past    = regexp.MustCompile(`昨|前|上[次期日周月]|历史|原先`)
)

// lacks reports whether nothing else gives what a column's values would, as that field.
func (t *table) lacks(meaning field, values []cells.Cell) bool {
	switch meaning {
	case timeField:
		if d, _ := dateIn(values[0], t.sheet); d.Day == 0 {
			return !t.anyMoment(func(d words.Date) bool { return d.Timed })
		}
		return !t.hasDates()
	case companyField:
		return t.title.submitter == "" && !slices.ContainsFunc([]field{companyField, submitterField, sellerField}, t.has)
	default:
		return !t.has(meaning)
	}
}

// infer settles a column whose header is not in the vocabulary, but only where
// two things agree: a known word within the header, such as 方式 in 交货/提货方式,
// and nearly all of its cells.
func (t *table) infer(c *column, values []cells.Cell) bool {
	tokens, _ := t.Scan(c.header, words.HeaderClue, words.Header)
	for _, token := range slices.Backward(tokens) {
		for name := range strings.FieldsSeq(token.Meaning) {
			meaning := field(name)
			if meaning == submitterField {
				meaning = companyField
			}
			if against := contrary[meaning]; past.MatchString(c.header) || against != nil && against.MatchString(c.header) || !t.bearOut(values, meaning) {
				continue
			}
			c.field, c.inferred = meaning, true
			t.note(calc.Info, UnknownColumn, t.at(t.headerRow, c.index), "列“%s”不在词汇里，据表头的一部分和单元格的内容读作“%s”；如不对，请%s",
				c.header, meaning, words.Teach(words.Header, c.header, words.Ignored))
			return true
		}
	}
	return false
}

// bearOut reports whether nearly all of a column's values are what a field holds,
// and the table still needs that field. A grade may stand beside a product's name.
func (t *table) bearOut(values []cells.Cell, meaning field) bool {
	const nearlyAll = 0.9
	switch {
	case !t.lacks(meaning, values) && meaning != productField:
		return false
	case slices.Contains(answered, meaning):
		return !slices.ContainsFunc(values, func(v cells.Cell) bool { return !t.isWord(v.Text, words.Answer, words.Tax) })
	case meaning == companyField: // a name may be anything that is nothing else
		return t.support(priceField, values) == 0 && !slices.ContainsFunc(values, func(v cells.Cell) bool { return t.isWord(v.Text, words.Answer) }) &&
			t.support(channelField, values) == 0 && !slices.ContainsFunc(provable, func(f field) bool { return f != companyField && t.support(f, values) > 0.5 })
	default:
		return slices.Contains(provable, meaning) && t.support(meaning, values) >= nearlyAll
	}
}

// queryColumn names an unknown column, with a guess for the team to confirm. It
// is serious if prices look as if they depend on it.
func (t *table) queryColumn(c *column, values []cells.Cell) {
	level, suggestion, shown := calc.Check, ignoredField, values[0]
	if i := slices.IndexFunc(provable, func(f field) bool { return t.support(f, values) > 0.8 }); i >= 0 {
		if t.lacks(provable[i], values) {
			level, suggestion = calc.Serious, provable[i]
		} else {
			suggestion = cmp.Or(map[field]field{timeField: deliveryField, marketField: placeField, companyField: counterpartyField}[provable[i]], provable[i])
		}
	} else if numeric := t.support(priceField, values) > 0.8; numeric && strings.Contains(c.header, "价") {
		level, suggestion = calc.Serious, priceField
	} else if numeric && strings.ContainsAny(c.header, "量吨") {
		suggestion = quantityField
	} else if i := slices.IndexFunc(t.rows, func(r cells.Row) bool { return filled(&r) > 1 && telltale.MatchString(r.At(c.index).Text) }); i >= 0 {
		level, suggestion, shown = calc.Serious, remarkField, t.rows[i].At(c.index)
	}
	t.note(level, UnknownColumn, t.at(t.headerRow, c.index), "列“%s”（如“%s”）未识别，未使用；请%s（或它实际的含义；用不到的填“忽略”）",
		c.header, words.Tidy(shown.Text), words.Teach(words.Header, c.header, string(suggestion)))
}

// queryHeadless names the columns that have values and no header.
func (t *table) queryHeadless() {
	first, last := t.columns[0].index, t.columns[len(t.columns)-1].index
	if !t.alone {
		return
	}
	headed := make([]bool, last+1)
	for _, c := range t.columns {
		headed[c.index] = true
	}
	told := map[int]bool{}
	for i := range t.rows {
		for j, cell := range t.rows[i].Cells {
			if (j > last || !headed[j]) && cell.Text != "" && !told[j] && len(told) < 10 && !t.Blank(cell.Text) && (j > first || filled(&t.rows[i]) > 2) {
				told[j] = true
				t.note(calc.Check, UnknownColumn, t.at(t.rows[i].Number, j), "这一列没有表头，未使用（如“%s”）；如需读取，请加上表头", words.Tidy(cell.Text))
			}
		}
	}
}
