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

// evidenceRows is how many values of a column are looked at to settle it.
const evidenceRows = 60

// evidence returns some of a column's values, spread over its rows.
func (t *table) evidence(c *column) []cells.Cell {
	var values []cells.Cell
	for pass, step := 0, max(1, len(t.rows)/evidenceRows); pass < 2 && values == nil; pass, step = pass+1, 1 {
		for i := 0; i < len(t.rows) && len(values) < evidenceRows; i += step {
			if cell := t.rows[i].At(c.index); cell.Text != "" && filled(&t.rows[i]) > 1 && !t.Blank(cell.Text) {
				values = append(values, cell)
			}
		}
	}
	return values
}

var companyName = regexp.MustCompile(`..(?:公司|集团|矿业?|厂|贸易?|能源|焦化|钢铁|实业|煤业|供应链)`)

// support returns the share of values that bear a meaning out. Free text, which
// anything could be, gets a share that real evidence beats.
func (t *table) support(meaning field, values []cells.Cell) float64 {
	says := func(part func(words.Phrase) bool) func(cells.Cell) bool {
		return func(c cells.Cell) bool {
			p, rest, err := t.Phrase(c.Text)
			return err == nil && rest == "" && part(p)
		}
	}
	word := func(class words.Class) func(cells.Cell) bool {
		return func(c cells.Cell) bool { return t.isWord(c.Text, class) }
	}
	test, floor := map[field]func(cells.Cell) bool{
		kindField:         says(func(p words.Phrase) bool { return p.Kind != "" }),
		termsField:        says(func(p words.Phrase) bool { return p.Terms != "" || p.Premium || p.Taxed != "" }),
		paymentField:      says(func(p words.Phrase) bool { return p.Payment != "" }),
		unitField:         says(func(p words.Phrase) bool { return p.Unit.Currency != "" }),
		quantityUnitField: func(c cells.Cell) bool { _, ok := words.Scale(c.Text); return ok },
		commodityField:    word(words.Commodity), seriesField: word(words.Series), roleField: word(words.Role),
		originField: func(c cells.Cell) bool { return t.isWord(c.Text, words.Place) },
		marketField: func(c cells.Cell) bool { return t.isWord(c.Text, words.Place) },
		productField: func(c cells.Cell) bool {
			g := t.Goods(c.Text)
			return t.Products[g.Product] != nil || g.Commodity == calc.Coke
		},
		companyField: func(c cells.Cell) bool { return companyName.MatchString(c.Text) },
		specField:    func(c cells.Cell) bool { a, _, _ := t.Assay(c.Text); return a != nil },
		channelField: func(c cells.Cell) bool {
			return slices.Contains([]string{"电话", "微信", "邮件", "传真", "qq", "走访", "平台", "短信"}, words.Fold(c.Text))
		},
		priceField: func(c cells.Cell) bool { _, err := t.Price(c.Text); return err == nil && c.Type != cells.Date },
		timeField: func(c cells.Cell) bool {
			_, err := words.ParseDate(c.Text)
			return err == nil && c.Type != cells.Number
		},
	}[meaning], map[field]float64{submitterField: 0.3, productField: 0.2, specField: 0.1}[meaning]
	if test == nil || values == nil {
		return floor
	}
	n := 0
	for _, value := range values {
		if test(value) {
			n++
		}
	}
	return max(floor, float64(n)/float64(len(values)))
}

// single lists the fields of which a second column would contradict the first.
var single = []field{submitterField, seriesField, deliveryField, monthField, roleField, counterpartyField, verifiedField, affiliatedField, standardField}

// settle decides each column's field: by its header where that has one
// meaning, and otherwise by its cells.
func (t *table) settle() {
	order := make([]*column, len(t.columns))
	for i := range t.columns {
		order[i] = &t.columns[i]
	}
	rank := func(c *column) int { // a plain 提交者 goes before an ambiguous 报价单位
		if c.is(submitterField) {
			return min(len(c.maybe), 2) - 1
		}
		return len(c.maybe)
	}
	slices.SortStableFunc(order, func(a, b *column) int { return cmp.Compare(rank(a), rank(b)) })
	for _, c := range order {
		c.field = t.choose(c, t.evidence(c))
	}
	for _, c := range order {
		if c.field != "" {
			continue
		}
		if values := t.evidence(c); values == nil {
			c.field = ignoredField
		} else if !t.infer(c, values) {
			t.queryColumn(c, values)
		}
	}
	t.queryHeadless()
}

func (t *table) has(meaning field) bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.field == meaning })
}

func (t *table) choose(c *column, values []cells.Cell) field {
	free := slices.DeleteFunc(slices.Clone(c.maybe), func(f field) bool {
		return slices.Contains(single, f) && t.has(f) || f == elementField && slices.ContainsFunc(t.columns, func(o column) bool { return o.field == f && o.element == c.element })
	})
	switch {
	case len(free) == 0:
		return ""
	case c.bare && c.date.Day == 0 && values != nil && t.support(priceField, values) == 0:
		if c.Phrase == (words.Phrase{Taxed: calc.Yes}) {
			return taxField
		}
		return ""
	case len(c.maybe) == 1 || values == nil:
		return free[0]
	}
	var best field
	most := 0.0
	for _, meaning := range free {
		if share := t.support(meaning, values); share > most {
			best, most = meaning, share
		}
	}
	if best == "" && (free[0] == kindField && strings.Contains(c.header, "类型") && c.header != "类型" || free[0] == termsField) {
		return free[0] // so that each unknown word in it is asked about
	}
	return best
}
