package calc

import (
	"cmp"
	"math/bits"

	"github.com/shopspring/decimal"
)

// A quick is a number within a loop over samples. Its arithmetic gives exactly
// what a decimal's does, but allocates nothing while the digits fit 64 bits, as
// they nearly always do. The zero value is zero.
type quick struct {
	digits   int64 // less than quickLimit either way, so that a sum of two cannot overflow
	exponent int32
	long     *decimal.Decimal // in place of those, if it has more digits
}

const quickLimit = 1e18 // the first number with more than int64Digits

func quickOf(d decimal.Decimal) quick {
	if d.NumDigits() > int64Digits {
		return quick{long: new(d)}
	}
	return quick{digits: d.CoefficientInt64(), exponent: d.Exponent()}
}

func (q quick) decimal() decimal.Decimal {
	if q.long != nil {
		return *q.long
	}
	return decimal.New(q.digits, q.exponent)
}

func (q quick) add(r quick) quick {
	if a, b, exponent, fit := aligned(q, r); fit && magnitude(a+b) < quickLimit {
		return quick{digits: a + b, exponent: exponent}
	}
	return quickOf(q.decimal().Add(r.decimal()))
}

func (q quick) sub(r quick) quick { return q.add(r.mul(quick{digits: -1})) }

func (q quick) mul(r quick) quick {
	if digits, fits := multiply(q.digits, r.digits); fits && q.long == nil && r.long == nil {
		return quick{digits: digits, exponent: q.exponent + r.exponent}
	}
	return quickOf(q.decimal().Mul(r.decimal()))
}

func (q quick) compare(r quick) int {
	if a, b, _, fit := aligned(q, r); fit {
		return cmp.Compare(a, b)
	}
	return q.decimal().Cmp(r.decimal())
}

// aligned returns two numbers' digits at the lower of their exponents, if both fit.
func aligned(q, r quick) (a, b int64, exponent int32, fit bool) {
	exponent = min(q.exponent, r.exponent)
	a, aFits := q.digitsAt(exponent)
	b, bFits := r.digitsAt(exponent)
	return a, b, exponent, aFits && bFits
}

func (q quick) digitsAt(exponent int32) (digits int64, fits bool) {
	digits = q.digits
	fits = q.long == nil
	for at := q.exponent; at > exponent && fits; at-- {
		digits, fits = multiply(digits, 10)
	}
	return digits, fits
}

func multiply(a, b int64) (digits int64, fits bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low < quickLimit
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// A weighing is a weighted mean while it is added up. It starts as the zero value.
type weighing struct{ values, weights quick }

func (w weighing) including(value, weight decimal.Decimal) weighing {
	by := quickOf(weight)
	return weighing{values: w.values.add(quickOf(value).mul(by)), weights: w.weights.add(by)}
}

func (w weighing) without(part weighing) weighing {
	return weighing{values: w.values.sub(part.values), weights: w.weights.sub(part.weights)}
}

func (w weighing) mean() fraction { return ratio(w.values.decimal(), w.weights.decimal()) }
