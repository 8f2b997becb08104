package tables

import (
	"regexp"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// provable lists the fields that a column's cells can bear out.
var provable = []field{kindField, termsField, paymentField, unitField, seriesField, commodityField, marketField, productField, roleField, specField, timeField, companyField}

// contrary has, for some fields, the words that make a header mean something
// that looks the same: an origin, a delivery date, the other party.
var contrary = map[field]*regexp.Regexp{
	marketField:  regexp.MustCompile(`发|装|到|卸|目的|交货|注册|^产|原产`),
	timeField:    regexp.MustCompile(`货|到|装|付|效|截止|上次|昨|前`),
	companyField: regexp.MustCompile(`对|买|客|运|终端|下游|收`),
}

// lacks reports whether no column gives a field, under any of its names.
func (t *table) lacks(meaning field) bool {
	alike := map[field][]field{timeField: {collectedField, otherTimeField}, companyField: {submitterField, sellerField}}[meaning]
	return !t.has(meaning) && !slices.ContainsFunc(alike, t.has)
}

// infer settles a column whose header is not in the vocabulary, but only where
// two things agree: a known word within the header, such as 方式 in 交货/提货方式,
// and nearly all of its cells.
func (t *table) infer(c *column, values []cells.Cell) bool {
	tokens, _ := t.Scan(c.header, words.Header)
	for _, token := range slices.Backward(tokens) {
		for name := range strings.FieldsSeq(token.Meaning) {
			meaning := field(name)
			if meaning == submitterField {
				meaning = companyField
			}
			against := contrary[meaning]
			if slices.Contains(provable, meaning) && t.lacks(meaning) && (against == nil || !against.MatchString(c.header)) && t.support(meaning, values) >= 0.9 {
				c.field, c.inferred = meaning, true
				return true
			}
		}
	}
	return false
}

// queryColumn names an unknown column, with a guess for the team to confirm. It
// is serious if prices look as if they depend on it.
func (t *table) queryColumn(c *column, values []cells.Cell) {
	level, suggestion := calc.Check, ignoredField
	if i := slices.IndexFunc(provable, func(f field) bool { return t.support(f, values) > 0.8 }); i >= 0 {
		if suggestion = provable[i]; t.lacks(suggestion) {
			level = calc.Serious
		}
	} else if numeric := t.support(priceField, values) > 0.8; numeric && strings.Contains(c.header, "价") {
		level, suggestion = calc.Serious, priceField
	} else if numeric && strings.ContainsAny(c.header, "量吨") {
		suggestion = quantityField
	}
	t.note(level, UnknownColumn, t.at(t.headerRow, c.index), "列“%s”（如“%s”）未识别，未使用；请%s（或它实际的含义；用不到的填“忽略”）",
		c.header, words.Tidy(values[0].Text), words.Teach(words.Header, c.header, string(suggestion)))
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
