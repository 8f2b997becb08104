package calc

import (
	"math"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"
)

// anyDecimal draws ordinary numbers, those at the edge of 64 bits, and longer ones.
func anyDecimal(t *rapid.T) decimal.Decimal {
	edges := []int64{0, 1, -1, 1e9, 1e17, quickLimit - 1, quickLimit, 1 - quickLimit, math.MaxInt64, math.MinInt64}
	digits := rapid.OneOf(rapid.Int64Range(-1e7, 1e7), rapid.Int64(), rapid.SampledFrom(edges))
	d := decimal.New(digits.Draw(t, "digits"), rapid.Int32Range(-20, 4).Draw(t, "exponent"))
	if rapid.IntRange(0, 9).Draw(t, "long") == 9 {
		return d.Mul(d)
	}
	return d
}

func TestQuickArithmeticIsThatOfDecimals(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := anyDecimal(t)
		got := quickOf(want)
		for range 30 {
			d := anyDecimal(t)
			if order := got.compare(quickOf(d)); order != want.Cmp(d) {
				t.Fatalf("%s compares with %s as %d", want, d, order)
			}
			switch rapid.IntRange(0, 3).Draw(t, "operation") {
			case 0:
				got = got.add(quickOf(d))
				want = want.Add(d)
			case 1:
				got = got.sub(quickOf(d))
				want = want.Sub(d)
			case 2:
				got = got.mul(quickOf(d))
				want = want.Mul(d)
			default: // start again, or the number would stay long
				got = quickOf(d)
				want = d
			}
			if !got.decimal().Equal(want) || got.decimal().Exponent() != want.Exponent() {
				t.Fatalf("got %+v, want %s with exponent %d", got, want, want.Exponent())
			}
		}
	})
}
