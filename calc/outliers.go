package calc

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/shopspring/decimal"
)

const (
	leastForQuartiles = 4
	// leastForDeviations is the fewest samples of which one can lie more than
	// two sample standard deviations from their mean.
	leastForDeviations = 6
)

var (
	// quartileReach is how many interquartile ranges the fences stand off.
	quartileReach = decimal.New(15, -1)
	// deviationsSquared is the square of the two standard deviations allowed.
	deviationsSquared = count(4)
	quarter           = decimal.New(25, -2)
)

// fences are the outcome of an outlier test. The zero value shuts nothing out.
type fences struct {
	span
	outside    func(decimal.Decimal) bool
	effective  bool // there were enough samples for the test to act
	zeroSpread bool // the quartiles are equal
}

func (f fences) shutOut(e *Entry) bool { return f.outside != nil && f.outside(e.Price.Decimal) }

func (b blender) fences(live []*Entry) fences {
	switch test := b.series.Outliers; {
	case test == Interquartile && len(live) >= leastForQuartiles:
		return b.quartileFences(prices(live))
	case test == TwoDeviations && len(live) > 1:
		return b.deviationFences(prices(live))
	default:
		return fences{}
	}
}

func (b blender) quartileFences(values []decimal.Decimal) fences {
	slices.SortFunc(values, decimal.Decimal.Cmp)
	exclusive := b.rules.enabled(ExclusiveQuartile, b.series, "")
	lower := quartile(values, 1, exclusive)
	upper := quartile(values, 3, exclusive)
	reach := upper.Sub(lower).Mul(quartileReach)
	reach = decimal.Max(reach, b.rules.setting(LeastFence, b.series, ""))
	inside := between(lower.Sub(reach), upper.Add(reach))
	return fences{
		span:       inside,
		outside:    func(v decimal.Decimal) bool { return !inside.holds(v) },
		effective:  true,
		zeroSpread: lower.Equal(upper),
	}
}

// quartile is Excel's QUARTILE.INC, or QUARTILE.EXC, of sorted values.
func quartile(sorted []decimal.Decimal, which int, exclusive bool) decimal.Decimal {
	position := (len(sorted) - 1) * which // in quarters of a place
	if exclusive {
		position = (len(sorted)+1)*which - 4
	}
	below := sorted[position/4]
	if position%4 == 0 {
		return below
	}
	gap := sorted[position/4+1].Sub(below)
	return below.Add(gap.Mul(quarter).Mul(count(position % 4)))
}

// deviationFences tests exactly, by comparing squares. The span takes a square
// root, and is for showing only.
func (b blender) deviationFences(values []decimal.Decimal) fences {
	average := mean(values)
	n := quickOf(average.den)
	sum := quickOf(average.num)
	scaledSquare := func(v decimal.Decimal) quick { // (n × deviation)²
		deviation := quickOf(v).mul(n).sub(sum)
		return deviation.mul(deviation)
	}
	var squares quick
	for _, v := range values {
		squares = squares.add(scaledSquare(v))
	}
	freedom := n.sub(quickOf(one))
	if b.rules.enabled(PopulationSD, b.series, "") {
		freedom = n
	}
	limit := squares.mul(quickOf(deviationsSquared))
	reach := squareRoot(ratio(limit.decimal(), freedom.mul(n).mul(n).decimal()))
	middle := average.round(normalisedPlaces)
	return fences{
		span:      between(middle.Sub(reach), middle.Add(reach)),
		outside:   func(v decimal.Decimal) bool { return scaledSquare(v).mul(freedom).compare(limit) > 0 },
		effective: len(values) >= leastForDeviations,
	}
}

// squareRoot is cut off after the places of a normalised price.
func squareRoot(f fraction) decimal.Decimal {
	scaled := f.round(2 * normalisedPlaces).Shift(2 * normalisedPlaces)
	return decimal.NewFromBigInt(new(big.Int).Sqrt(scaled.BigInt()), -normalisedPlaces)
}

// markOutlier excludes an outlier, unless it is kept with approval.
func (t *Trail) markOutlier(e *Entry) {
	s := e.Sample
	places := t.Series.Unit.Places()
	e.Why = fmt.Sprintf("标准化价格 %s 在 %s 至 %s 之外",
		e.Price.Decimal.Round(places), t.Low.Decimal.Round(places), t.High.Decimal.Round(places))
	if s.mayBeKept() {
		e.kept = true
		e.Why += "，经" + s.KeptBy + "审核保留：" + s.KeptFor
		return
	}
	e.Fate = Outlier
	e.slip = likelySlip(s.Price.Decimal, e.Price.Decimal, t.fences.span)
	e.Why += e.slip.text
	if why := s.whyNotKept(); why != "" {
		e.Why += "；" + why
	}
}

// survivors returns the entries that the outlier test would leave, and changes none.
func (b blender) survivors(screened []*Entry) []*Entry {
	f := b.fences(screened)
	return filter(screened, func(e *Entry) bool { return !f.shutOut(e) || e.Sample.mayBeKept() })
}
