package layout

import (
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A heading gives each column of a draft its caption and its profile.
type heading struct{ *draft }

// findColumns gives each column that has a header or cells its caption and profile.
func (d heading) findColumns() {
	for j := range max(width(d.tiers), width(d.sample)) {
		if d.indexes != nil && !slices.Contains(d.indexes, j) {
			continue
		}
		c := column{Column: Column{Index: j}, caption: d.captionAt(d.tiers, j)}
		c.profile = d.profileOf(&c.Column, d.sample)
		if c.profile.empty() && len(d.sample) < len(d.body) {
			c.profile = d.profileOf(&c.Column, d.rowsWith(j))
		}
		if c.caption.text != "" || !c.profile.empty() {
			d.columns = append(d.columns, d.inParts(c)...)
		}
	}
	for i := range d.columns {
		d.columns[i].Header = d.columns[i].caption.text
		d.takeComments(&d.columns[i])
		d.takeLegend(&d.columns[i])
		d.takeTicks(&d.columns[i])
	}
	parties(d).takeWinnerForSeller()
	d.nameSiblings()
	dating(d).settleHeaderDays()
	d.doubtSmallA()
	d.takeAnswers()
}

// rowsWith returns the first records that have a value in a column that is seldom filled.
func (d heading) rowsWith(index int) (rows []cells.Row) {
	for i := 0; i < len(d.body) && len(rows) < sampleRows; i++ {
		if row := &d.body[i]; row.At(index).Text != "" && filled(row) > 1 && !isTotal(row.At(firstFilled(row)).Text) {
			rows = append(rows, *row)
		}
	}
	return rows
}

func (d heading) inParts(whole column) []column {
	named := !whole.profile.empty() && whole.profile.shareWith(func(c cells.Cell) bool {
		assay, _, err := d.Assay(c.Text)
		return err == nil && assay != nil
	}) == 1
	if whole.caption.hinted(Reading) && named && strings.Contains(whole.caption.text, "/") {
		whole.caption.hints = []hint{{Spec, byName}} // each reading has its name in the cell
		return []column{whole}
	}
	if d.takeListed(&whole) {
		return []column{whole}
	}
	captions := d.partsOf(whole.caption, &whole.profile)
	if captions == nil {
		return []column{whole}
	}
	parts := make([]column, len(captions))
	for i, c := range captions {
		parts[i] = column{Column: Column{Index: whole.Index, Part: i, Parts: len(parts)}, caption: c}
		parts[i].MayLackLast = captions[len(captions)-1].hinted(Quantity, Buyer)
		parts[i].profile = d.profileOf(&parts[i].Column, d.sample)
	}
	return parts
}

// takeListed reads a header such as 等级（灰/硫/CSR）, whose cells have a name before the numbers.
func (d heading) takeListed(c *column) bool {
	base, notes := cutNotes(words.Plain(c.caption.text))
	named := d.caption(cells.Cell{Text: base})
	if notes == nil || !named.hinted(Commodity, Product, Spec) || c.profile.share(anAmount) > 0 {
		return false
	}
	var listed []calc.Element
	for _, name := range strings.FieldsFunc(notes[0], func(r rune) bool { return strings.ContainsRune("/-、,", r) }) {
		element, known := d.Lookup(words.Element, name)
		if !known {
			return false
		}
		listed = append(listed, calc.Element(element))
	}
	if len(listed) < 2 {
		return false
	}
	c.Listed = listed
	c.caption.hints = named.hints
	c.profile = d.profileOf(&c.Column, d.sample)
	return true
}

// takeComments reads a comment on a header as a note in brackets.
func (d heading) takeComments(c *column) {
	for _, comment := range d.commentsOn(c) {
		said := d.readFootnotes([]cells.Row{{Cells: []cells.Cell{{Text: "注：" + comment}}}})
		if c.caption.priced() {
			c.caption.facts.Phrase = c.caption.facts.Or(said.all.Phrase)
			d.notes.unclear = append(d.notes.unclear, said.unclear...)
		}
		if said.all.scale != 0 && !c.caption.scaled {
			c.caption.scale = said.all.scale
			c.caption.scaled = true
		}
	}
}

// takeTicks reads a header such as 成交 or 长协 over ticks as saying so of the ticked rows.
func (d heading) takeTicks(c *column) {
	if c.profile.share(anAnswer) < 1 || c.profile.share(aStatus) == 1 {
		return
	}
	if role, known := d.Lookup(words.Role, lastWord(c.Header)); known {
		c.tickFor(words.Facts{Role: calc.Role(role)})
		return
	}
	if c.caption.named() && !c.caption.priced() {
		return
	}
	if c.caption.hinted(Taxed, Untaxed) { // under which a "no" says something too
		return
	}
	phrase, rest, _ := d.Phrase(lastWord(c.Header))
	if rest == "" && phrase != (words.Phrase{}) {
		c.tickFor(words.Facts{Phrase: phrase})
	}
}

func (c *column) tickFor(facts words.Facts) {
	c.caption = caption{text: c.caption.text, hints: []hint{{Flag, byName}}, facts: facts}
}

// lastWord returns the lowest row of a header.
func lastWord(header string) string { return header[strings.LastIndex(header, " ")+1:] }

// nameSiblings takes an unknown header among firms, or among brands, for one more.
func (d heading) nameSiblings() {
	firms := d.with(func(c *column) bool { return c.caption.priced() && c.caption.facts.Firm != "" })
	known := d.with(func(c *column) bool {
		return c.caption.priced() && c.caption.facts.Firm+c.caption.facts.Product != ""
	})
	for i := range d.columns {
		c := &d.columns[i]
		name := d.strangeLabel(c)
		if name == "" || !c.profile.mostly(anAmount) || known == nil || !d.pricedLikeOthers(c) {
			continue
		}
		if !slices.Contains(known, i) && d.isSummaryOf(i, known) {
			c.caption.hints = []hint{{Beside, byName}}
			continue
		}
		if figureName.MatchString(name) && !c.caption.priced() && !c.caption.hinted(Quantity) {
			continue
		}
		if firms != nil {
			c.caption.facts.Firm = name
		} else {
			c.caption.facts.Product = d.Goods(name).Product
		}
		c.caption.strange = ""
		if !c.caption.priced() && !c.caption.hinted(Quantity) {
			c.caption.hints = []hint{{Price, byNoun}}
			c.caption.bare = true
		}
	}
}

// figureName is how the name of a figure ends, and that of a firm or a brand does not.
var figureName = regexp.MustCompile(`[数值计率差位果估布议识]$`)

// strangeLabel returns the row of a header that is a name, and not a known one.
func (d heading) strangeLabel(c *column) string {
	if c.caption.strange == "" || c.caption.marks.has(neighbour|past|averaged) {
		return ""
	}
	for _, tier := range d.tiers {
		if own := d.caption(tier.At(c.Index)); own.strange != "" && !own.named() {
			return own.text
		}
	}
	return ""
}

// pricedLikeOthers reports whether a column's amounts are of the size of some prices'.
func (d heading) pricedLikeOthers(c *column) bool {
	return c.caption.hinted(Quantity) || slices.ContainsFunc(d.columns, func(other column) bool {
		ratio := c.profile.median() / other.profile.median()
		return other.Index != c.Index && other.caption.priced() && ratio > 0.5 && ratio < 2
	})
}

// doubtSmallA keeps the dilatometer's a from being read as ash, whose symbol is A.
func (d heading) doubtSmallA() {
	symbol := func(c column) string { return strings.TrimRight(c.Header, "/%％()（） ,") }
	allSmall := slices.ContainsFunc(d.columns, func(c column) bool { return symbol(c) == "s" })
	for i, c := range d.columns {
		if (symbol(c) == "a" || strings.HasSuffix(symbol(c), " a")) && !allSmall {
			d.columns[i].caption.hints = []hint{{Beside, byName}}
		}
	}
}
