package rows

import (
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// A memo keeps what a file's cells were found to mean, as most of them recur.
type memo struct {
	assays     map[string]assayCell
	basePorts  map[string]string
	alike      map[string][]string
	markets    map[string][]string
	blanks     map[string]bool
	otherGoods map[string]bool
	eitherSide map[string]bool
	firms      map[string]firm
	goods      map[string]words.Goods
	numbers    map[string]priceCell
	places     map[string]words.Whereabouts
	prices     map[string]priceCell
	quantities map[quantityCell]tonnage
	remarks    map[string]words.Remark
	series     map[string]string
	sides      map[string]calc.Kind
	kinds      map[string]calc.Kind
	standings  map[string]words.Standing
	roles      map[string]roleCell
}

func newMemo() *memo {
	return &memo{
		assays:     map[string]assayCell{},
		basePorts:  map[string]string{},
		alike:      map[string][]string{},
		markets:    map[string][]string{},
		blanks:     map[string]bool{},
		otherGoods: map[string]bool{},
		eitherSide: map[string]bool{},
		firms:      map[string]firm{},
		goods:      map[string]words.Goods{},
		numbers:    map[string]priceCell{},
		places:     map[string]words.Whereabouts{},
		prices:     map[string]priceCell{},
		quantities: map[quantityCell]tonnage{},
		remarks:    map[string]words.Remark{},
		series:     map[string]string{},
		sides:      map[string]calc.Kind{},
		kinds:      map[string]calc.Kind{},
		standings:  map[string]words.Standing{},
		roles:      map[string]roleCell{},
	}
}

func remember[K comparable, T any](known map[K]T, key K, work func(K) T) T {
	value, seen := known[key]
	if !seen {
		value = work(key)
		known[key] = value
	}
	return value
}

// blank reports whether a cell says nothing. 流拍 and 未成交 are no prices, but say something.
func (f *fileReader) blank(text string) bool {
	const longestWord = 48 // bytes
	if text == "" {
		return true
	}
	if text[0] >= '0' && text[0] <= '9' || len(text) > longestWord {
		return false
	}
	return remember(f.memo.blanks, text, func(text string) bool {
		return f.Blank(text) && !f.Is(text, words.Status)
	})
}

// An assayCell is what the text of a specification says.
type assayCell struct {
	assay calc.Assay
	rest  string
	err   error
}

func (f *fileReader) assay(text string) (assay calc.Assay, rest string, err error) {
	found := remember(f.memo.assays, text, func(text string) assayCell {
		assay, rest, err := f.Assay(text)
		return assayCell{assay: slices.Clip(assay), rest: rest, err: err}
	})
	return found.assay, found.rest, found.err
}

// A quantityCell is a cell under the scale of its column, and a tonnage is what it says.
type (
	quantityCell struct {
		cell  cells.Cell
		scale int32
	}
	tonnage struct {
		tonnes decimal.Decimal
		err    error
	}
)

func (f *fileReader) tonnes(cell cells.Cell, scale int32) (decimal.Decimal, error) {
	found := remember(f.memo.quantities, quantityCell{cell: cell, scale: scale}, func(quantityCell) tonnage {
		tonnes, err := layout.Tonnes(cell, scale)
		return tonnage{tonnes: tonnes, err: err}
	})
	return found.tonnes, found.err
}

func (f *fileReader) goods(text string) words.Goods { return remember(f.memo.goods, text, f.Goods) }

func (f *fileReader) whereabouts(text string) words.Whereabouts {
	return remember(f.memo.places, text, f.Whereabouts)
}

func (f *fileReader) standing(text string) words.Standing {
	return remember(f.memo.standings, text, f.Standing)
}

func (f *fileReader) side(text string) calc.Kind {
	return remember(f.memo.sides, text, func(text string) calc.Kind { return layout.Side(f.Lexicon, text) })
}
