package document

import (
	"math"

	"github.com/shopspring/decimal"

	"priceindex/calc"
)

// Float returns a number for drawing. No price is computed from it.
func Float(value decimal.Decimal) float64 {
	if value.NumDigits() > 15 || value.Exponent() > 0 {
		return value.InexactFloat64()
	}
	return float64(value.CoefficientInt64()) / math.Pow10(int(-value.Exponent()))
}

// Axis returns round limits, and a step between labels, that hold the lines'
// points from a day on.
func Axis(lines []*Line, from calc.Day) (low, high, step float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, l := range lines {
		for _, p := range l.Since(from) {
			low, high = min(low, Float(p.Value)), max(high, Float(p.Value))
		}
	}
	if low > high {
		return 0, 1, 1
	}
	rough := max(high-low, math.Abs(high)/100, 1e-3) / 6
	step = math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range [...]float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	return (math.Ceil(low/step) - 1) * step, (math.Floor(high/step) + 1) * step, step
}

// Trend returns a line's points from a day on as x and y from 0 to 1, y upwards.
// A lone point lies at the right.
func (l *Line) Trend(from calc.Day) (points [][2]float64) {
	closes := l.Since(from)
	low, high, _ := Axis([]*Line{l}, from)
	for _, c := range closes {
		x := 1.0
		if days := closes[len(closes)-1].Day - closes[0].Day; days > 0 {
			x = float64(c.Day-closes[0].Day) / float64(days)
		}
		points = append(points, [2]float64{x, (Float(c.Value) - low) / (high - low)})
	}
	return points
}
