package calc

import "github.com/shopspring/decimal"

// An Influence is one submitter's part in a price.
type Influence struct {
	Submitter string
	Samples   int             // that passed every test
	Mean      decimal.Decimal // of their normalised prices
	Weight    decimal.Decimal // in the price, in percent to one decimal
	// Without is what the others' samples give, on the tick and before any cap.
	// The outlier test is not run again. It is invalid if they give no price.
	Without decimal.NullDecimal
}

// Influences works out how far each submitter moves a price that came from its
// own samples. It names them, so it is for the team only.
func (t *Trail) Influences() []Influence {
	if t.blend.legs == nil {
		return nil
	}
	live := t.live()
	sums := newLegSums(t.blend)
	weights := shares(t.blend, partyOf)
	own := byParty(live)
	influences := make([]Influence, 0, len(own))
	for _, party := range sortedKeys(own) {
		without, kept := sums.without(party, t.Series.Tick)
		if !kept {
			without = t.rule.price(notOf(live, party))
		}
		influences = append(influences, Influence{
			Submitter: party,
			Samples:   len(own[party]),
			Mean:      meanPrice(own[party]),
			Weight:    weights[party].Round(1),
			Without:   without,
		})
	}
	return influences
}

// legSums hold a blend's sums, in all and by submitter, so that a submitter can
// be taken out without adding the others up again.
type legSums struct {
	blend   blend
	totals  []weighing
	byParty []map[string]weighing
}

func newLegSums(b blend) legSums {
	sums := legSums{blend: b}
	for _, l := range b.legs {
		var total weighing
		parts := map[string]weighing{}
		for _, e := range l.entries {
			total = total.including(e.Price.Decimal, e.Weight)
			parts[e.party] = parts[e.party].including(e.Price.Decimal, e.Weight)
		}
		sums.totals = append(sums.totals, total)
		sums.byParty = append(sums.byParty, parts)
	}
	return sums
}

// without returns the price less one submitter. It reports false if so few are
// left in a leg that the rule might choose other legs.
func (s legSums) without(party string, tick decimal.Decimal) (decimal.NullDecimal, bool) {
	means := make([]fraction, len(s.totals))
	for i, total := range s.totals {
		own, reported := s.byParty[i][party]
		others := len(s.byParty[i]) - 1
		if reported && others < max(enoughDeals, enoughQuotes, s.blend.legs[i].leastSubmitters) {
			return decimal.NullDecimal{}, false
		}
		means[i] = total.without(own).mean()
	}
	return decimal.NewNullDecimal(s.blend.weigh(means).toTick(tick)), true
}

// shares splits a blend's weight by a property of its samples, in percent.
func shares[K comparable](b blend, by func(*Entry) K) map[K]decimal.Decimal {
	var all decimal.Decimal
	for _, l := range b.legs {
		all = all.Add(l.weight)
	}
	result := map[K]decimal.Decimal{}
	for _, l := range b.legs {
		var total quick
		parts := map[K]quick{}
		for _, e := range l.entries {
			key := by(e)
			weight := quickOf(l.weigh(e))
			parts[key] = parts[key].add(weight)
			total = total.add(weight)
		}
		legPercent := quickOf(asPercent(l.weight))
		base := total.decimal().Mul(all)
		for key, part := range parts {
			result[key] = result[key].Add(part.mul(legPercent).decimal().DivRound(base, workingPlaces))
		}
	}
	return result
}

// heaviest returns the submitter with the largest share; of equals, the first by name.
func heaviest(weights map[string]decimal.Decimal) (party string, share decimal.Decimal) {
	for name, weight := range weights {
		order := weight.Cmp(share)
		if order > 0 || order == 0 && name < party {
			party = name
			share = weight
		}
	}
	return party, share
}
