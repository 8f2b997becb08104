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

// A field is what a column holds. Its value is its meaning in the vocabulary.
type field string

const (
	idField           field = "编号"
	ordinalField      field = "序号"
	collectedField    field = "采集时间"
	timeField         field = "时间"
	otherTimeField    field = "其他时间"
	seriesField       field = "指数"
	commodityField    field = "品种"
	productField      field = "品名"
	quenchField       field = "熄焦方式"
	marketField       field = "市场"
	originField       field = "产地"
	specField         field = "规格"
	sizeField         field = "粒度"
	elementField      field = "化验值"
	kindField         field = "样本类型"
	priceField        field = "价格"
	lowField          field = "最低价"
	highField         field = "最高价"
	unitField         field = "单位"
	quantityField     field = "数量"
	quantityUnitField field = "数量单位"
	termsField        field = "价格属性"
	paymentField      field = "付款方式"
	taxField          field = "含税"
	placeField        field = "交货地"
	deliveryField     field = "交货日期"
	monthField        field = "计价月份"
	submitterField    field = "提交者"
	companyField      field = "企业"
	sellerField       field = "卖方"
	buyerField        field = "买方"
	roleField         field = "提交者类型"
	counterpartyField field = "交易对手"
	verifiedField     field = "已核实"
	affiliatedField   field = "关联交易"
	standardField     field = "标准条款"
	struckField       field = "剔除原因"
	keptField         field = "人工保留"
	approverField     field = "审核人"
	collectorField    field = "采集人"
	channelField      field = "渠道"
	recordField       field = "原始记录"
	remarkField       field = "备注"
	ignoredField      field = words.Ignored
)

// A column is what a header says, and later what the cells below confirm.
type column struct {
	index    int
	header   string
	maybe    []field // what the header may mean; none if it is unknown
	field    field   // what it was settled as
	element  calc.Element
	labels         // of the prices or quantities in it
	scale    int32 // of a quantity
	scaled   bool
	inferred bool // its header is unknown but for a part, which its cells bear out
	// bare marks a header that is only a date, a name or a type, and so heads
	// prices only if numbers stand under it.
	bare bool
}

func (c *column) is(fields ...field) bool {
	return len(c.maybe) > 0 && slices.Contains(fields, c.maybe[0])
}

func (c *column) priced() bool { return c.is(priceField, lowField, highField) }

var (
	bracketed    = regexp.MustCompile(`[(\[【〔]([^()\[\]【】〔〕]*)[)\]】〕]`)
	trailingUnit = regexp.MustCompile(`[/,:]?((?:美元|元|usd|rmb|\$)/(?:干吨度|[干湿]?吨|[dw]?mtu?|t)|万吨|千吨|kcal/kg|%)$|[/,:](吨|元|美元)$`)
	latinTail    = regexp.MustCompile(`^(\P{Latin}+)[a-z./]+$`)
	headerSuffix = regexp.MustCompile(`^(.{2,})(?:名称|全称|简称|信息|情况|描述)$`)
	priceTail    = regexp.MustCompile(`(?:单价|价格|价位|价)$`)
	quantityTail = regexp.MustCompile(`(?:数量|吨数|吨位|重量|货量|规模|量)$`)
)

// describe reads a header cell.
func (f *fileReader) describe(cell cells.Cell, sheet *cells.Sheet) column {
	if cell.Type != cells.Text || cell.Text != "" && cell.Text[0] >= '0' && cell.Text[0] <= '9' {
		if d, err := dateIn(cell, sheet); err == nil && d.Day != 0 {
			return column{header: cell.Text, maybe: []field{priceField}, labels: labels{date: d}, bare: true}
		}
	}
	c, seen := f.headers[cell.Text]
	if !seen && len(cell.Text) < 200 {
		c = f.describeText(cell.Text)
		f.headers[cell.Text] = c
	}
	c.header = words.Tidy(cell.Text)
	return c
}

func (f *fileReader) describeText(text string) column {
	whole := strings.Trim(words.Fold(text), "*※")
	if c := f.named(whole); c.maybe != nil || whole == "" {
		return c
	}
	var notes []string
	base := bracketed.ReplaceAllStringFunc(whole, func(note string) string {
		notes = append(notes, bracketed.FindStringSubmatch(note)[1])
		return ""
	})
	if m := trailingUnit.FindStringSubmatch(base); m != nil {
		base, notes = strings.TrimSuffix(base, m[0]), append(notes, m[1]+m[2])
	}
	if m := latinTail.FindStringSubmatch(base); m != nil && f.isWord(base[len(m[1]):], words.Terms, words.Currency) { // 单价FOB
		base, notes = m[1], append(notes, base[len(m[1]):])
	}
	c := f.named(base)
	if c.maybe == nil {
		c = f.composed(base)
	}
	for _, note := range notes {
		note = strings.TrimPrefix(note, "单位:")
		if scale, ok := words.Scale(note); ok && !c.priced() {
			c.scale, c.scaled = scale, true
		} else if c.priced() {
			c.qualify(f.composed(note).labels)
			stated, _, _ := f.Phrase(note)
			c.Phrase = c.Or(stated)
		} else if c.is(quantityField) && note != "" && !strings.ContainsAny(note, "填选吨") {
			c.maybe = nil // 数量（车） is no tonnage
		}
	}
	return c
}

// named looks a header up as a word of the vocabulary, perhaps with a prefix
// such as 今日, its translation, or a synonym after a slash.
func (f *fileReader) named(text string) (c column) {
	if meaning, ok := f.Lookup(words.Header, text); ok {
		for _, name := range strings.Fields(meaning) {
			if _, known := readers[field(name)]; known || field(name) == ignoredField {
				c.maybe = append(c.maybe, field(name))
			} else if other, ok := f.Lookup(words.Element, name); ok {
				c.maybe, c.element = []field{elementField}, calc.Element(other)
			} else {
				return f.composed(name) // the team has called it 成交价, say
			}
		}
		return c
	}
	if tokens, rest := f.Scan(strings.TrimSuffix(text, "含量"), words.Element); rest == "" && len(slices.Compact(tokens)) == 1 {
		return column{maybe: []field{elementField}, element: calc.Element(tokens[0].Meaning)}
	}
	if m := latinTail.FindStringSubmatch(text); m != nil && f.isWord(text[len(m[1]):], words.Header) {
		return f.named(m[1])
	}
	if first, second, found := strings.Cut(text, "/"); found {
		a, b := f.named(first), f.named(second)
		if a.maybe != nil && b.maybe != nil && (slices.Contains(b.maybe, a.maybe[0]) || a.is(productField, commodityField) && b.is(specField)) {
			return a
		}
	}
	for i := range text {
		if i > 0 && f.isWord(text[:i], words.HeaderPrefix) {
			// In 成交价格 the first word is no mere prefix.
			if c = f.named(text[i:]); c.maybe != nil && (!f.isWord(text[:i], words.Kind) || !c.priced() && !c.is(quantityField)) {
				return c
			}
		}
	}
	if stem := headerSuffix.ReplaceAllString(text, "$1"); stem != text {
		return f.named(stem)
	}
	return column{}
}

func (f *fileReader) isWord(text string, classes ...words.Class) bool {
	return slices.ContainsFunc(classes, func(class words.Class) bool {
		_, ok := f.Lookup(class, text)
		return ok
	})
}

// composed reads a header made of known words: 成交价, 现汇含税出厂价, 报盘量, 日照港PB粉.
func (f *fileReader) composed(text string) (c column) {
	if code, ok := f.Lookup(words.Series, text); ok {
		return column{maybe: []field{priceField}, labels: labels{series: code}, bare: true}
	}
	meaning, stem := priceField, text
	if tail := quantityTail.FindString(text); tail != "" {
		meaning, stem = quantityField, strings.TrimSuffix(text, tail)
	} else if tail := priceTail.FindString(text); tail != "" && tail != "价" {
		stem = strings.TrimSuffix(text, tail)
	}
	classes := append(words.PhraseClasses(), words.Commodity, words.Product, words.Place, words.HeaderPrefix)
	tokens, rest := f.Scan(stem, classes...)
	if rest != "" && meaning == priceField {
		tokens, rest = f.Scan(text, classes...)
	}
	phrase, err := words.PhraseOf(tokens)
	if rest != "" && rest != "焦" || err != nil {
		return c
	}
	c.Phrase, c.market = phrase, f.Innermost(tokens)
	for _, t := range tokens {
		switch t.Class {
		case words.Product:
			c.product = t.Meaning
		case words.Commodity:
			c.commodity = calc.Commodity(t.Meaning)
		}
	}
	if c.bare = stem == text && !strings.HasSuffix(text, "价"); c.labels != (labels{}) || !c.bare {
		c.maybe = []field{meaning}
	}
	return c
}

// qualify adds what an upper header or a bracket says about a column's prices.
func (l *labels) qualify(outer labels) {
	if l.date.Day == 0 {
		l.date = outer.date
	}
	l.series, l.commodity = cmp.Or(l.series, outer.series), cmp.Or(l.commodity, outer.commodity)
	l.market, l.product, l.Phrase = cmp.Or(l.market, outer.market), cmp.Or(l.product, outer.product), l.Or(outer.Phrase)
}

// under reads a header of two rows.
func (f *fileReader) under(top, bottom cells.Cell, sheet *cells.Sheet) column {
	upper, lower := f.describe(top, sheet), f.describe(bottom, sheet)
	c := lower
	switch joined := f.describe(cells.Cell{Text: top.Text + bottom.Text}, sheet); {
	case bottom.Text == "":
		return upper
	case top.Text == "":
	case upper.is(ignoredField):
		c = upper
	case joined.maybe != nil:
		c = joined
	case upper.is(quantityField) && (lower.bare || lower.maybe == nil):
		c.maybe, c.bare, c.scale, c.scaled = upper.maybe, false, upper.scale, upper.scaled
		if scale, ok := words.Scale(strings.Trim(words.Fold(bottom.Text), "()")); ok {
			c.scale, c.scaled = scale, true
		}
	case upper.priced() && (lower.priced() || lower.is(quantityField)):
		c.qualify(upper.labels)
		c.bare = c.bare && upper.bare
	case upper.maybe == nil && lower.priced() && strings.ContainsAny(top.Text, "昨上前去"):
		c = column{maybe: []field{ignoredField}}
	}
	c.header = strings.TrimSpace(words.Tidy(top.Text) + " " + words.Tidy(bottom.Text))
	return c
}

// meaning says, for people, what the column became.
func (c *column) meaning() string {
	switch c.field {
	case "":
		return "未识别，未使用"
	case elementField:
		return "化验值 " + string(c.element)
	case timeField, otherTimeField:
		return string(collectedField)
	}
	said := c.words()
	if c.inferred {
		said = append(said, "据表头的一部分和单元格的内容")
	}
	if c.scale != 0 {
		said = append(said, "×"+one.Shift(c.scale).String()+" 吨")
	}
	if len(said) == 0 {
		return string(c.field)
	}
	return string(c.field) + "（" + strings.Join(said, "、") + "）"
}
