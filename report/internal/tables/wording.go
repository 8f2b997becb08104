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

var (
	bracketed    = regexp.MustCompile(`[(\[【〔]([^()\[\]【】〔〕]*)[)\]】〕]`)
	trailingUnit = regexp.MustCompile(`[/,:]?((?:美元|元|usd|rmb|\$)/(?:干吨度|[干湿]?吨|[dw]?mtu?|t)|万吨|千吨|kcal/kg|%)$|[/,:](吨|元|美元)$`)
	latinTail    = regexp.MustCompile(`^(\P{Latin}+)[a-z./]+$`)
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
	if stem := f.stem(base); c.maybe == nil && stem != base {
		c = f.composed(stem)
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
			if IsField(name) {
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
	if stem := f.stem(text); stem != text {
		return f.named(stem)
	}
	return column{}
}

// stem returns a header less an ending that adds nothing, such as 名称.
func (f *fileReader) stem(text string) string {
	for i := range text {
		if i >= len("单价") && f.isWord(text[i:], words.HeaderSuffix) {
			return text[:i]
		}
	}
	return text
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
	if scale, ok := words.Scale(text); ok {
		if c.scale, c.scaled, c.bare = scale, true, true; strings.HasSuffix(text, "吨") && !strings.ContainsAny(text, "干湿") {
			c.maybe = []field{quantityField} // 湿吨 alone may as well head prices
		}
		return c
	}
	if day := longDate.FindString(text); day != "" { // 11月17日价格
		date, err := words.ParseDate(day)
		if c = f.composed(strings.Replace(text, day, "", 1)); err != nil || c.date.Day != 0 {
			return column{}
		}
		c.date = date
		return c
	}
	heat, text := f.takeHeat(text)
	meaning, stem := priceField, text
	if tail := quantityTail.FindString(text); tail != "" {
		meaning, stem = quantityField, strings.ReplaceAll(strings.TrimSuffix(text, tail), tail+"/", "/")
	} else if tail := priceTail.FindString(text); tail != "" && tail != "价" {
		stem = strings.TrimSuffix(text, tail)
	}
	classes := append(words.PhraseClasses(), words.Commodity, words.Product, words.Place, words.HeaderPrefix)
	tokens, rest := f.Scan(stem, classes...)
	if rest != "" && meaning == priceField {
		tokens, rest = f.Scan(text, classes...)
	}
	phrase, err := words.PhraseOf(tokens)
	anyKind := err != nil && strings.Contains(text, "/") // 成交价/报价, or 买/卖
	if anyKind {
		phrase, err = words.PhraseOf(slices.DeleteFunc(slices.Clone(tokens), func(t words.Token) bool { return t.Class == words.Kind }))
	}
	if rest != "" && rest != "焦" || err != nil {
		return c
	}
	c.Phrase, c.market, c.heat = phrase, f.Innermost(tokens), heat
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
	if anyKind && meaning == priceField && c.labels == (labels{}) {
		c.maybe, c.bare = []field{priceField, kindField}, false
	}
	return c
}

// qualify adds what an upper header or a bracket says about a column's prices.
func (l *labels) qualify(outer labels) {
	if l.date.Day == 0 {
		l.date = outer.date
	}
	l.series, l.commodity, l.heat = cmp.Or(l.series, outer.series), cmp.Or(l.commodity, outer.commodity), cmp.Or(l.heat, outer.heat)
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
		c.qualify(upper.labels)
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
