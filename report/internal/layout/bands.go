package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// outlineHeading finds goods or a market in a column of firms, or a firm in a column of goods,
// over the records that are set in under it. A price beside goods is their firms', averaged.
func (r *lineReader) outlineHeading(row *cells.Row) (said setting, heads bool) {
	if len(r.labels) == 0 || firstFilled(row) != r.labels[0] || filled(row) == 1 {
		return said, false
	}
	cell := row.At(r.labels[0])
	ofFirms := r.with(func(c *column) bool { return c.Index == r.labels[0] && c.Meaning.isFirm() }) != nil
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
