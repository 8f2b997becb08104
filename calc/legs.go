package calc

import (
	"slices"

	"github.com/shopspring/decimal"
)

// A leg is samples whose weighted mean enters a price with a weight.
type leg struct {
	name    string
	entries []*Entry
	weigh   func(*Entry) decimal.Decimal
	weight  decimal.Decimal
}

// A blend is a rule's answer: the legs of the price and what to call it.
type blend struct {
	legs    []leg
	basis   Basis
	thin    bool
	example string
}

// combine prices a line from the samples that are left, by its series' rule.
func (d *dayRun) combine(t *Trail) {
	live := t.live()
	if live == nil {
		return
	}
	b := d.blend(t, live)
	if b.legs == nil {
		return
	}
	value, legs := b.value()
	p := t.settle(d.day, value, b.basis)
	p.Legs, p.Thin = legs, b.thin
	if b.example != "" {
		p.Examples = []string{b.example}
	}
}

// value marks the legs' samples as used and returns their exact mean.
func (b blend) value() (fraction, []Leg) {
	total, weights, legs := whole(decimal.Zero), decimal.Zero, make([]Leg, len(b.legs))
	for i, l := range b.legs {
		var mean fraction
		for _, e := range l.entries {
			e.Fate, e.Leg, e.Weight = Used, l.name, l.weigh(e)
			mean = fraction{mean.num.Add(e.Price.Decimal.Mul(e.Weight)), mean.den.Add(e.Weight)}
		}
		total, weights = total.add(mean.mul(whole(l.weight))), weights.Add(l.weight)
		legs[i] = Leg{l.name, len(l.entries), mean.round(normalisedPlaces), l.weight}
	}
	return total.over(weights), legs
}

func (d *dayRun) blend(t *Trail, live []*Entry) blend {
	switch s := t.Series; s.Rule {
	case Ladder:
		return d.ladder(s, live)
	case Tiers, Premium:
		return d.tiers(s, live)
	case OneGroup:
		return blend{legs: d.closeLegs(s, live, "", one), basis: ByClose}
	case TwoGroup:
		return d.twoGroups(t, live)
	case ExWorks:
		return latest(live)
	case Assessed:
		return d.assess(s, live)
	default:
		return settlement(live)
	}
}

func ofKind(entries []*Entry, kinds ...Kind) []*Entry {
	return filter(entries, func(e *Entry) bool { return slices.Contains(kinds, e.Sample.kind()) })
}

func equally(*Entry) decimal.Decimal { return one }

// byQuantity weighs by tonnes. A quote without any weighs the least quantity.
func (r *Rules) byQuantity(s *Series) func(*Entry) decimal.Decimal {
	assumed := one
	if p, set := r.param(QuoteWeight, s, ""); set {
		assumed = p.Value
	} else if s.MinQuantity.Decimal.IsPositive() {
		assumed = s.MinQuantity.Decimal
	}
	return func(e *Entry) decimal.Decimal {
		if e.Sample.Quantity.Valid {
			return e.Sample.Quantity.Decimal
		}
		return assumed
	}
}

// kindLegs returns the deal leg alone if there are two deals or more, and
// otherwise a leg for each type that has enough samples.
func (r *Rules) kindLegs(s *Series, live []*Entry, weights Setting, leastQuotes int) (legs []leg, dealsAlone bool) {
	weigh := r.byQuantity(s)
	if deals := ofKind(live, Deal); len(deals) >= 2 {
		return []leg{{string(Deal), deals, weigh, hundred}}, true
	}
	for _, kind := range Kinds() {
		if entries := ofKind(live, kind); len(entries) >= leastQuotes || kind == Deal && entries != nil {
			legs = append(legs, leg{string(kind), entries, weigh, r.setting(weights, s, string(kind))})
		}
	}
	return legs, false
}

func (r *Rules) ladder(s *Series, live []*Entry) blend {
	switch legs, dealsAlone := r.kindLegs(s, live, LadderWeight, 2); {
	case dealsAlone:
		return blend{legs: legs, basis: ByDeals}
	case len(legs) == 3:
		return blend{legs: legs, basis: ByDealAndQuotes}
	case len(legs) == 2 && legs[0].name == string(Bid):
		legs[0].weight, legs[1].weight = count(50), count(50)
		return blend{legs: legs, basis: ByQuotes}
	default:
		return blend{legs: legs, basis: ByPartial, thin: true}
	}
}

func (r *Rules) tiers(s *Series, live []*Entry) blend {
	legs, dealsAlone := r.kindLegs(s, live, TierWeight, 1)
	if dealsAlone {
		return blend{legs: legs, basis: ByDeals}
	}
	return blend{legs: legs, basis: ByTiers}
}

func settlement(live []*Entry) blend {
	for _, tier := range [...]struct {
		name  string
		kinds []Kind
	}{{"成交及可成交", []Kind{Deal, Tradable}}, {"询盘及报盘", []Kind{Bid, Offer}}, {string(Guide), []Kind{Guide}}} {
		if entries := ofKind(live, tier.kinds...); entries != nil {
			return blend{legs: []leg{{tier.name, entries, equally, hundred}}, basis: BySettlement}
		}
	}
	return blend{}
}
