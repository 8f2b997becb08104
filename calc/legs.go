package calc

import (
	"cmp"

	"github.com/shopspring/decimal"
)

// A leg is samples whose weighted mean enters a price with a weight.
type leg struct {
	name    string
	entries []*Entry
	weigh   func(*Entry) decimal.Decimal
	weight  decimal.Decimal

	leastSubmitters int // if the rule chose it for having that many
}

func (l leg) mean() fraction {
	var total weighing
	for _, e := range l.entries {
		total = total.including(e.Price.Decimal, l.weigh(e))
	}
	return total.mean()
}

// A blend is a rule's answer: the legs of the price and what to call it. One
// with no legs is no price.
type blend struct {
	legs    []leg
	basis   Basis
	thin    bool
	example string  // the example parameter that it rests on
	lacks   Setting // the parameter for want of which there is no price

	passedOver func(*Entry) string // why an entry is in no leg, where that is not plain
}

// weigh combines a mean for each leg.
func (b blend) weigh(means []fraction) fraction {
	if len(means) == 1 { // its weight cancels out
		return means[0]
	}
	total := whole(decimal.Zero)
	weights := decimal.Zero
	for i, l := range b.legs {
		total = total.add(means[i].mul(whole(l.weight)))
		weights = weights.Add(l.weight)
	}
	return total.over(weights)
}

// value returns the exact mean of the legs, and each leg as it is published.
func (b blend) value() (fraction, []Leg) {
	means := make([]fraction, len(b.legs))
	legs := make([]Leg, len(b.legs))
	for i, l := range b.legs {
		means[i] = l.mean()
		legs[i] = Leg{
			Name:    l.name,
			Samples: len(l.entries),
			Mean:    means[i].round(normalisedPlaces),
			Weight:  l.weight,
		}
	}
	return b.weigh(means), legs
}

// mark writes into the live entries what the blend made of them.
func (b blend) mark(live []*Entry) {
	for _, l := range b.legs {
		for _, e := range l.entries {
			e.Fate = Used
			e.Leg = l.name
			e.Weight = l.weigh(e)
		}
	}
	if b.passedOver == nil {
		return
	}
	for _, e := range live {
		if e.Fate != Used {
			e.Why = cmp.Or(b.passedOver(e), e.Why)
		}
	}
}

// A blender applies one series' rule to samples. It changes none of them, so
// it can also say what other samples would have given.
type blender struct {
	rules  *Rules
	series *Series
	day    Day
}

func (b blender) blend(live []*Entry) blend {
	if len(live) == 0 {
		return blend{}
	}
	return b.series.traits().blend(b, live)
}

// price returns what entries give, on the tick.
func (b blender) price(live []*Entry) decimal.NullDecimal {
	blended := b.blend(live)
	if blended.legs == nil {
		return decimal.NullDecimal{}
	}
	value, _ := blended.value()
	return decimal.NewNullDecimal(value.toTick(b.series.Tick))
}

func equally(*Entry) decimal.Decimal { return one }

// byQuantity weighs by tonnes. A quote without any weighs the least quantity.
func (b blender) byQuantity() func(*Entry) decimal.Decimal {
	assumed := one
	if p, set := b.rules.Param(QuoteWeight, b.series, ""); set {
		assumed = p.Value
	} else if least := b.series.MinQuantity.Decimal; least.IsPositive() {
		assumed = least
	}
	return func(e *Entry) decimal.Decimal {
		if e.Sample.Quantity.Valid {
			return e.Sample.Quantity.Decimal
		}
		return assumed
	}
}
