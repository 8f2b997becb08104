package layout

import (
	"slices"

	"priceindex/report/internal/cells"
)

// A filling finds the columns of a draft whose blank cells are those above.
type filling struct{ *draft }

// findFills marks the columns whose value is written only on the first row of its group.
func (d filling) findFills() {
	for i := range d.columns {
		c := &d.columns[i]
		c.FillsDown = d.mayFill(c) && d.isWrittenOnce(c)
	}
	for _, i := range d.columnsOfOrder() {
		d.columns[i].FillsDown = true
	}
	// A firm's type and place are written where its name is.
	firms := d.with(func(c *column) bool { return c.FillsDown && c.Meaning.isFirm() })
	for _, i := range d.meaning(FirmRole) {
		d.columns[i].FillsDown = firms != nil
	}
}

// columnsOfOrder returns the columns that an export fills only on the first line of each
// order: its number, and those that are blank wherever that is.
func (d filling) columnsOfOrder() (found []int) {
	if len(d.columns) == 0 || d.columns[0].Meaning != identifier {
		return nil
	}
	later := without(d.sample, func(row cells.Row) bool { return !isEmpty(row.At(d.columns[0].Index)) })
	for i := 0; i < len(d.columns) && later != nil; i++ {
		c := &d.columns[i]
		if !isEmptyBelow(later, c.Index) || c.Meaning.IsPrice() || c.Meaning == Quantity {
			break
		}
		found = append(found, i)
	}
	if len(found) < 2 {
		return nil
	}
	return found[1:] // two lines of one order must not share a number
}

func (d filling) mayFill(c *column) bool {
	leftOf := func(others []int) bool { return others != nil && c.Index < d.columns[others[0]].Index }
	firms := d.meaning(Submitter, Company, Seller)
	switch {
	case c.Meaning.isWhen():
		return c.profile.share(aTime) == 0
	case !leftOf(d.meaning(Price, Low, High, Message)):
		return false
	case c.Meaning == Company && len(d.meaning(Company)) > 1:
		return false
	case c.Meaning.isFirm():
		return c.Meaning != Buyer && (c.Meaning != Seller || !d.has(Buyer))
	case d.has(Series): // a row that names its series needs no market or product
		return false
	case c.Meaning.isGoods() && d.refinesAnother(c):
		return false
	case c.Meaning.among(Market, Loading, Commodity):
		return true
	case c.Meaning == Product: // a coal may go by its assay alone
		return leftOf(firms) || !d.has(Spec, Reading) || c.Index <= d.columns[0].Index+1
	default:
		return c.Meaning == Kind && leftOf(firms)
	}
}

// isWrittenOnce reports whether a column starts with a value, has gaps, and never
// repeats the value above. Whoever repeats values has left a gap by mistake.
func (d filling) isWrittenOnce(c *column) bool {
	var last string
	var above *cells.Row
	var rows, blanks int
	grouped := true
	d.records(func(row *cells.Row) bool {
		text := row.At(c.Index).Text
		switch {
		case row.At(c.Index).Struck: // it may have been written again
		case text != "":
			grouped = text != last || d.startsGroup(row, c)
			last = text
		case d.mergedAbove(row.Number, c.Index):
		default:
			grouped = last != "" && (!c.Meaning.isFirm() || d.differ(above, row))
			blanks++
		}
		rows++
		above = row
		return grouped
	})
	const oneIn = 8 // a single gap in a longer column is a slip
	return grouped && (blanks > 1 || blanks == 1 && rows <= oneIn)
}

// startsGroup reports whether a row has a new value in a column to the left that fills down.
func (d filling) startsGroup(row *cells.Row, c *column) bool {
	return slices.ContainsFunc(d.columns, func(other column) bool {
		return other.FillsDown && other.Index < c.Index && row.At(other.Index).Text != ""
	})
}

func (d filling) mergedAbove(line, index int) bool {
	const tallest = 200 // merges that start further above are not looked for
	for top := line - 1; top >= max(line-tallest, 1) && d.grid.Merges != nil; top-- {
		for _, m := range mergesIn(d.grid, top) {
			if m.Left == index {
				return m.Bottom >= line
			}
		}
	}
	return false
}

// differ reports whether two rows are of other goods, terms or days, as two of one firm's are.
func (d filling) differ(a, b *cells.Row) bool {
	return slices.ContainsFunc(d.columns, func(c column) bool {
		tells := c.Meaning.isGoods() || c.Meaning.among(Reading, Quench, Kind, Terms, Payment, Market, Item)
		tells = tells || c.Meaning.IsTime() && c.profile.share(aTime) == 0
		return tells && b.At(c.Index).Text != "" && a.At(c.Index).Text != b.At(c.Index).Text
	})
}

// refinesAnother reports whether a column of goods stands to the right of one that names
// them already, as a brand does beside its grade. A blank in it is a cargo of no brand.
func (d filling) refinesAnother(c *column) bool {
	return slices.ContainsFunc(d.meaning(Commodity, Product), func(i int) bool {
		other := &d.columns[i]
		return other.Index < c.Index && other.profile.mostly(aProduct) && !other.profile.mostly(aCommodity)
	})
}
