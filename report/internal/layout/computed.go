package layout

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// rounding is how far a figure that a sheet has worked out may lie from the exact one.
const rounding = 1.0

// sumsUp reports whether a row that names nothing holds the sum of the records above it in
// some column. A record may do so by chance, so one with a price must look like no record.
func (r *lineReader) sumsUp(at int) bool {
	row := &r.body[at]
	word, plain := loneWord(row)
	if !plain || word >= 0 && r.traitsOf(row.At(word)).has(aFirm|aKind|aDate|aTime|aSeries|aPlace) {
		return false
	}
	if r.priced(row) && r.mayBeRecord(row, word) {
		return false
	}
	summed := r.meaning(Quantity)
	if word >= 0 && len(r.labels) > 1 {
		summed = r.meaning(Quantity, Beside)
	}
	return slices.ContainsFunc(summed, func(i int) bool {
		added := r.addedUpIn(at, r.columns[i].Index)
		return len(added) > 1 && (!r.priced(row) || r.liesAmong(row, added))
	})
}

// loneWord returns the index of a row's one cell that is no number, or -1. plain is false if it has more.
func loneWord(row *cells.Row) (index int, plain bool) {
	index = -1
	for j, c := range row.Cells {
		if c.Text == "" || c.Type == cells.Number || strings.Trim(c.Text, "0123456789,.% ") == "" {
			continue
		}
		if index >= 0 {
			return index, false
		}
		index = j
	}
	return index, true
}

// ofAll is a part of a word for all the rows, which no firm or brand is called by.
var ofAll = regexp.MustCompile(`(?i)[计均]$|^[总共累]|^全[天日省市县旗部场]|样本$|\b(?:total|sum|all|overall)\b`)

// mayBeRecord reports whether a row has a name of its own, or one that is merged down to it.
func (r *lineReader) mayBeRecord(row *cells.Row, word int) bool {
	if word >= 0 && ofAll.MatchString(row.At(word).Text) {
		return false
	}
	return slices.ContainsFunc(r.labels, func(j int) bool {
		return j == word || filling{r.draft}.mergedAbove(row.Number, j)
	})
}

// addedUpIn returns the records just above a row whose numbers in a column add up to its own.
func (r *lineReader) addedUpIn(at, index int) (added []cells.Row) {
	const mostAdded = 500 // rows
	left, _ := words.Number(r.body[at].At(index).Text)
	totals := r.table.LinesOf(TotalLine)
	for i := at - 1; i >= max(at-mostAdded, 0) && left.IsPositive(); i-- {
		above, counts := words.Number(r.body[i].At(index).Text)
		if !counts || slices.Contains(totals, r.body[i].Number) {
			continue
		}
		added = append(added, r.body[i])
		left = left.Sub(above)
	}
	if !left.IsZero() {
		return nil
	}
	return added
}

// liesAmong reports whether a row's price could be an average of some others'.
func (r *lineReader) liesAmong(row *cells.Row, others []cells.Row) bool {
	own, _ := r.amountIn(row.At(r.amounts[0]))
	var lower, higher bool
	for i := range others {
		price, priced := r.amountIn(others[i].At(r.amounts[0]))
		lower = lower || priced && price <= own
		higher = higher || priced && price >= own
	}
	return lower && higher
}

// summaries are what a sheet works out from the prices in a row, which are in order.
var summaries = []func([]float64) float64{
	func(prices []float64) float64 { return stat.Mean(prices, nil) },
	func(prices []float64) float64 { return (prices[(len(prices)-1)/2] + prices[len(prices)/2]) / 2 },
	slices.Min[[]float64],
	slices.Max[[]float64],
}

// isSummaryOf reports whether a column is, in every row, the average or the median of
// some others, or their lowest or highest.
func (d *draft) isSummaryOf(at int, others []int) bool {
	return slices.ContainsFunc(summaries, func(summary func([]float64) float64) bool {
		telling := 0
		for row := range d.sample {
			own, filled := d.valueIn(row, at)
			prices := d.valuesIn(row, others)
			if filled != (prices != nil) || filled && math.Abs(own-summary(prices)) > rounding/2 {
				return false
			}
			if len(slices.Compact(prices)) > 1 {
				telling++
			}
		}
		return telling > 1 || telling == 1 && len(d.sample) == 1
	})
}

// valuesIn returns the amounts that some columns have in a sampled row, in order.
func (d *draft) valuesIn(row int, columns []int) (values []float64) {
	for _, i := range columns {
		if value, filled := d.valueIn(row, i); filled {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return values
}
