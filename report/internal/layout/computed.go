package layout

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// rounding is how far a figure that a sheet has worked out may lie from the exact one.
const rounding = 1.0

// sumsUp reports whether a row that names nothing holds the sum of the quantities above
// it. If it has a word, such as 全天, its price must be their average too.
func (r *lineReader) sumsUp(at int) bool {
	row := &r.body[at]
	said := 0
	for _, c := range row.Cells {
		if c.Text == "" || c.Type == cells.Number || c.Type == cells.Percent || strings.HasSuffix(c.Text, "%") {
			continue
		}
		said++
		if t := r.traitsOf(c); said > 1 || t.has(aFirm|aKind|aDate|aTime|aSeries) || t.has(anyGoods) && r.priced(row) {
			return false
		}
	}
	if !r.has(Quantity) {
		return false
	}
	index := r.columns[r.meaning(Quantity)[0]].Index
	added := r.addedUpIn(at, index)
	return len(added) > 1 && (said == 0 || !r.priced(row) || r.isAverageOf(row, added, index))
}

// addedUpIn returns the rows just above one whose quantities add up to its own.
func (r *lineReader) addedUpIn(at, index int) []cells.Row {
	const mostAdded = 500 // rows
	left, _ := words.Number(r.body[at].At(index).Text)
	for i := at - 1; i >= max(at-mostAdded, 0) && left.IsPositive(); i-- {
		above, _ := words.Number(r.body[i].At(index).Text)
		left = left.Sub(above)
		if left.IsZero() {
			return r.body[i:at]
		}
	}
	return nil
}

// isAverageOf reports whether a row's price is the plain or weighted average of others'.
func (r *lineReader) isAverageOf(row *cells.Row, others []cells.Row, quantity int) bool {
	var prices, weights []float64
	for i := range others {
		if price, priced := r.amountIn(others[i].At(r.amounts[0])); priced {
			weight, _ := r.amountIn(others[i].At(quantity))
			prices = append(prices, price)
			weights = append(weights, weight)
		}
	}
	own, _ := r.amountIn(row.At(r.amounts[0]))
	return math.Abs(own-stat.Mean(prices, weights)) <= rounding || math.Abs(own-stat.Mean(prices, nil)) <= rounding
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
