package layout

import (
	"slices"
	"strconv"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// A profile is what a sample of a column's cells are.
type profile struct {
	cells  []cells.Cell
	traits []traits
	values []float64 // of those that are amounts
}

func (s *examiner) profileOf(c *Column, rows []cells.Row) (p profile) {
	for i := range rows {
		cell, _ := c.In(&rows[i])
		if isEmpty(cell) || words.Ditto(cell.Text) || cell.Type == cells.Error || cell.Type == cells.NoResult {
			continue
		}
		t := s.traitsOf(cell)
		if cell.Type == cells.Text && s.Blank(cell.Text) && !t.has(anAnswer|aStatus) {
			continue
		}
		p.cells = append(p.cells, cell)
		p.traits = append(p.traits, t)
		if value, ok := s.amountIn(cell); ok && t.has(anAmount) {
			p.values = append(p.values, value)
		}
	}
	return p
}

func (s *examiner) amountIn(c cells.Cell) (float64, bool) {
	if value, err := strconv.ParseFloat(c.Text, 64); err == nil {
		return value, true
	}
	if price, err := s.Price(c.Text); err == nil {
		return price.Value.InexactFloat64(), true
	}
	if !s.traitsOf(c).has(anAmount) {
		return 0, false
	}
	quotes := s.Message(c.Text, words.Facts{}).Quotes // 8万吨@198.5
	if quotes == nil {
		return 0, false
	}
	return quotes[0].Price.InexactFloat64(), true
}

// share returns the part of the cells that have any of the traits.
func (p *profile) share(some traits) float64 {
	return p.shareOf(func(t traits) bool { return t.has(some) })
}

// against returns the part of the cells that are plainly something else.
func (p *profile) against(bears traits) float64 {
	const weak = aDayNumber | aWindow | aMonth | aBound | anItem | aPerson | aStatus
	return p.shareOf(func(t traits) bool { return !t.has(bears) && t&^weak != 0 })
}

func (p *profile) shareOf(test func(traits) bool) float64 {
	n := 0
	for _, t := range p.traits {
		if test(t) {
			n++
		}
	}
	return float64(n) / float64(max(len(p.traits), 1))
}

func (p *profile) shareWith(test func(cells.Cell) bool) float64 {
	return float64(len(p.cells)-len(without(p.cells, test))) / float64(max(len(p.cells), 1))
}

// mostly reports whether more than half of the cells have any of the traits.
func (p *profile) mostly(some traits) bool { return p.share(some) > 0.5 }

func (p *profile) empty() bool { return len(p.cells) == 0 }

// median returns the middle of the amounts other than zero.
func (p *profile) median() float64 {
	sorted := without(slices.Sorted(slices.Values(p.values)), func(v float64) bool { return v == 0 })
	if len(sorted) == 0 {
		return 0
	}
	return sorted[len(sorted)/2]
}

// likeTonnes reports whether the amounts are round lots, as prices seldom all are.
func (p *profile) likeTonnes() bool {
	const lot, least = 100, 500
	const oneIn = 5 // may be an odd lot
	odd := without(p.values, func(v float64) bool { return v >= least && v <= words.MostTonnes && int(v)%lot == 0 })
	return len(p.values) > 0 && oneIn*len(odd) <= len(p.values)
}

// example returns the first cell, for a message.
func (p *profile) example() string {
	const shownRunes = 20
	if p.empty() {
		return ""
	}
	return shorten(words.Tidy(p.cells[0].Shown()), shownRunes)
}

// likeTypes reports whether the cells are short words of no known meaning.
func (p *profile) likeTypes() bool {
	const longest = len("实盘成交价")
	return !p.empty() && p.share(^traits(0)) == 0 &&
		!slices.ContainsFunc(p.cells, func(c cells.Cell) bool { return len(c.Text) > longest })
}

// constant reports whether all the cells are the same.
func (p *profile) constant() bool {
	return !slices.ContainsFunc(p.cells, func(c cells.Cell) bool { return c.Text != p.cells[0].Text })
}
