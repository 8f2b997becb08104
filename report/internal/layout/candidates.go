package layout

import (
	"cmp"
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// A weighing chooses the meanings of all the columns of a draft together.
type weighing struct{ *draft }

// The weights of the evidence, beside the strengths of a header's hints.
const (
	unused      = 0.3  // a column is none of a sample's business
	freeText    = 0.4  // cells neither bear out nor belie a remark or a number
	cellsAlone  = 0.9  // of what cells count for under a header that says nothing
	closedMiss  = 0.5  // the cost of a cell that is no known word of its meaning
	openMiss    = 0.35 // the same, where unknown names are usual
	contrary    = 0.9  // the cost of a cell that is plainly something else
	portsFirst  = 0.2  // of two places, a port is the likelier market
	needed      = 0.5  // the reading gives the table the firm or the date that it lacks
	neededPrice = 1.0
	// nearlyAsGood is the lead within which the best reading is no better than a guess.
	nearlyAsGood = 0.08
	// enough is the share of its cells that must bear out a meaning that no name gives.
	enough = 0.6
)

// A candidate is one meaning that a column could have.
type candidate struct {
	meaning  Meaning
	score    float64
	strength float64 // of the header's hint
	share    float64 // of the cells that bear it out
}

// candidates returns what a column could mean, best first.
func (d weighing) candidates(c *column) []candidate {
	if c.decided {
		return []candidate{{meaning: c.Meaning}}
	}
	all := []candidate{{meaning: Aside, score: unused}}
	if c.profile.mostly(anAmount) {
		all[0].meaning = Beside
	}
	for _, h := range c.caption.hints {
		if found, ok := d.byHint(c, h); ok {
			all = append(all, found)
		}
	}
	all = append(all, d.byCells(c)...)
	if d.standsAside(c) {
		all = without(all, func(found candidate) bool {
			m := found.meaning
			return (m.isPlace() || m.isFirm() || m.isGoods() || m == Kind) && found.strength < byNoun
		})
	}
	if c.profile.mostly(aProduct) { // 青岛港 PB粉 is read in full as goods
		all = without(all, func(found candidate) bool { return found.meaning.isPlace() })
	}
	firmsBeside := slices.ContainsFunc(d.columns, func(other column) bool { return other.profile.mostly(aFirm) })
	if firmsBeside && c.profile.share(aPerson) == 1 {
		all = without(all, func(found candidate) bool { return found.meaning.isFirm() })
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	if c.profile.empty() { // nothing hangs on it
		return []candidate{{meaning: all[0].meaning, score: unused, strength: all[0].strength}, {meaning: Ignored}}
	}
	var seen []Meaning
	return without(all, func(found candidate) bool {
		seen = append(seen, found.meaning)
		return slices.Contains(seen[:len(seen)-1], found.meaning)
	})
}

func (d weighing) byHint(c *column, h hint) (candidate, bool) {
	n := h.meaning.nature()
	p := &c.profile
	found := candidate{meaning: h.meaning, strength: h.strength, score: h.strength + freeText}
	switch {
	case h.meaning == Reading && c.caption.element == "":
		return found, false
	case h.meaning == Beside && h.strength < byName && !p.empty() && p.share(anAmount|aBound) == 0:
		found.meaning = Ignored
		found.score = h.strength
		return found, true
	case h.meaning == Ignored && p.mostly(aProduct) && !c.caption.marks.has(past):
		found.score = h.strength / 2 // 合约 may head goods
		return found, true
	case h.meaning == Aside && h.strength < byName:
		found.score = h.strength / 2
		return found, true
	case n.bears == 0 && h.strength <= byNoun && h.meaning != Beside:
		found.score = h.strength
		return found, true
	case n.bears == 0:
		return found, true
	case p.empty():
		found.score = h.strength - closedMiss/2
		return found, h.strength >= byNoun
	}
	found.share = d.support(c, h.meaning)
	miss := closedMiss
	if n.open {
		miss = openMiss
	}
	against := p.against(n.bears)
	if h.strength > byNoun {
		against = p.against(n.bears | someProse) // a long name is no less a name
	}
	if h.strength >= byFirstSense && h.meaning == Submitter && len(c.caption.hints) > 1 && !c.caption.hinted(Unit) {
		against = p.against(n.bears | someProse | anAmount) // a submitter may go by a number
	}
	if h.strength >= byNoun && h.meaning.among(Seller, Buyer, Counterparty) {
		against = p.against(n.bears | someProse | aRole) // the other party may be just 钢厂
	}
	if h.strength == byName && !h.meaning.isGoods() && !h.meaning.isPlace() && !h.meaning.isFirm() {
		against = 0 // so that each strange cell under a plain header is asked about
	}
	numeric := n.bears.has(anAmount|aSeries) || n.bears.has(aDayNumber) && h.strength > byNoun
	if c.caption.marks.has(neighbour) && p.share(anAmount) == 1 && !numeric {
		return found, false // 盘面 heads types, or the prices of futures
	}
	found.score = h.strength + found.share - miss*(1-found.share) - contrary*against
	found.score += bonus(h.meaning, p)
	if h.meaning == Reading && inMegajoules(c.Header) { // the same heat in kilocalories needs no rounding
		found.score -= 2 * nearlyAsGood
	}
	if found.share == 0 && h.strength <= byNoun {
		found.score = min(found.score, unused-2*nearlyAsGood) // it is taken only if it is needed
	}
	unproven := found.share < enough && (h.strength < byNoun || c.caption.bare && h.meaning == Price)
	return found, !unproven || h.meaning == Company && against == 0
}

func inMegajoules(header string) bool { return strings.Contains(words.Fold(header), "mj") }

func bonus(meaning Meaning, p *profile) float64 {
	switch meaning {
	case Market:
		return portsFirst * (p.share(aGateway) - p.share(aCountry))
	case Submitter, Company:
		return -openMiss * p.share(aPerson)
	default:
		return 0
	}
}

// support returns the share of a column's cells that bear a meaning out.
func (d *draft) support(c *column, meaning Meaning) float64 {
	p := &c.profile
	share := p.share(meaning.nature().bears)
	switch {
	case meaning == Reading && (p.mostly(aProduct) || c.caption.hasClue(Product) && p.share(anAmount|aBound) == 0),
		meaning.isGoods() && c.caption.hinted(Reading) && p.share(anAmount) == 1:
		return 0
	case meaning == Reading && c.caption.hinted(Quantity) && p.values == nil && d.support(c, Quantity) == 1:
		return 0 // MT over 30,000 +/-10%
	case meaning == Reading && p.values != nil && c.caption.hints[0].strength < byName:
		if !words.Plausible(c.caption.element, p.median()) && !words.Plausible(c.caption.element, 100*p.median()) {
			return 0
		}
	case meaning == Price && c.caption.bare && c.caption.facts.Series == "" && !c.caption.facts.Premium:
		if slices.ContainsFunc(d.columns, func(other column) bool { return other.profile.share(anItem) >= enough }) {
			return share // only some of its rows are prices
		}
		fits := words.PriceRange("", "").Holds(p.median()) || d.around.Premium
		if !fits && (p.values != nil || c.caption.facts.Date.Day == 0) || d.countsTonnes(c) {
			return 0
		}
		return p.shareOf(func(t traits) bool { return t.has(anAmount) || (t == 0 || t == anAnswer) && share > 0 })
	case meaning == Quantity && (c.caption.named() || c.caption.scaled): // a number in any words bears out such a header
		return max(share, p.shareWith(func(cell cells.Cell) bool {
			_, err := Tonnes(cell, words.Tonnes)
			return err == nil
		}))
	case meaning == Price && share > 0:
		// Words such as 封矿 or 持平 stand among prices.
		return p.shareOf(func(t traits) bool { return t.has(anAmount) || t&^(aStatus|anAnswer) == 0 })
	}
	return share
}

// countsTonnes reports whether a header such as 成交 stands over tonnes, beside a price.
func (d *draft) countsTonnes(c *column) bool {
	const dearest = 2500 // round numbers above this are tonnes
	return c.profile.likeTonnes() && c.profile.median() > dearest
}
