package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A quoting groups the prices of a draft with their quantities.
type quoting struct{ *draft }

// session tells one of a day's prices from another: 上午, 第二笔, 成交价2.
var session = regexp.MustCompile(`上午|下午|早盘|午盘|尾盘|第.[笔单]|[价量格]\d$|\b[ap]m\b`)

// subjectOf returns what a column's numbers are of, apart from the form that they are in.
func (d *draft) subjectOf(c *column) []string {
	f := c.caption.facts
	f.Taxed = ""
	f.Payment = ""
	f.Unit = calc.Unit{}
	f.Role = ""
	said := f.Words()
	if f.Date.Timed {
		said = append(said, f.Date.Time.String())
	}
	if part := session.FindString(words.Plain(c.Header)); part != "" {
		said = append(said, strings.TrimLeft(part, "价量格"))
	}
	if standing := d.Standing(c.Header); standing == words.NonStandard {
		said = append(said, string(standing))
	}
	return said
}

// quotes groups the columns of prices, and gives each group its quantities.
func (d quoting) quotes() (all []Quote) {
	var subjects []string
	for _, i := range d.with(func(c *column) bool { return c.Meaning.IsPrice() }) {
		c := &d.columns[i]
		subject := strings.Join(d.subjectOf(c), " ")
		if c.decided && c.Meaning == Price || d.hasOwnQuantity(i) {
			subject += strconv.Itoa(i)
		}
		at := slices.Index(subjects, subject)
		if at < 0 {
			at = len(all)
			subjects = append(subjects, subject)
			all = append(all, Quote{})
		}
		if c.Meaning == Price {
			all[at].Prices = append(all[at].Prices, i)
		} else {
			all[at].Bounds = append(all[at].Bounds, i)
		}
	}
	all = d.foldBounds(all)
	for i := range all {
		slices.SortStableFunc(all[i].Prices, func(a, b int) int { return d.formRank(a) - d.formRank(b) })
	}
	for i := range all {
		all[i].Quantities = d.quantitiesOf(all, i)
	}
	return all
}

// hasOwnQuantity reports whether a price is one of several that each have a quantity
// under their own label, as 现汇 and 承兑 may: those are separate cargoes.
func (d quoting) hasOwnQuantity(at int) bool {
	if d.headsOneCargo(d.columns[at].caption.group) {
		return true
	}
	own := d.columns[at].caption.facts.Payment
	return own != "" && slices.ContainsFunc(d.meaning(Quantity), func(i int) bool {
		return d.columns[i].caption.facts.Payment == own
	})
}

// headsOneCargo reports whether a label stands over just one price and one quantity.
func (d quoting) headsOneCargo(label string) bool {
	quantities := d.with(func(c *column) bool { return c.caption.group == label && c.Meaning == Quantity })
	prices := d.with(func(c *column) bool { return c.caption.group == label && c.Meaning.IsPrice() })
	return label != "" && len(quantities) == 1 && len(prices) == 1
}

// foldBounds drops a lowest and highest that stand beside the prices that they bound.
func (d quoting) foldBounds(all []Quote) []Quote {
	subject := func(q Quote) []string { return d.subjectOf(&d.columns[q.first()]) }
	return without(all, func(bounds Quote) bool {
		return bounds.Prices == nil && slices.ContainsFunc(all, func(q Quote) bool {
			return q.Prices != nil && isWithin(subject(bounds), subject(q))
		})
	})
}

// isWithin reports whether all that part says is also said by whole.
func isWithin(part, whole []string) bool {
	return !slices.ContainsFunc(part, func(word string) bool { return !slices.Contains(whole, word) })
}

// formRank puts the form of a price first that needs the fewest conversions.
func (d quoting) formRank(at int) int {
	if d.columns[at].caption.facts.Taxed == calc.No {
		return 1
	}
	return 0
}

func (q Quote) first() int { return slices.Concat(q.Prices, q.Bounds)[0] }

// Columns returns the places of all the quote's prices.
func (q Quote) Columns() []int { return slices.Concat(q.Prices, q.Bounds) }

// quantitiesOf returns the quantities that may go with a quote, the likeliest first.
func (d quoting) quantitiesOf(all []Quote, at int) []int {
	quantities := d.with(func(c *column) bool { return c.Meaning == Quantity })
	found := without(quantities, func(i int) bool {
		return len(all) > 1 && !d.goesWith(i, all, at)
	})
	kind := cmp.Or(d.columns[all[at].first()].caption.facts.Kind, d.around.Kind)
	slices.SortStableFunc(found, func(a, b int) int { return d.quantityRank(a, kind) - d.quantityRank(b, kind) })
	return found
}

func (d *draft) quantityRank(at int, kind calc.Kind) int {
	c := &d.columns[at].caption
	own := cmp.Or(c.facts.Kind, c.marks.implied())
	switch {
	case own != "" && kind != "" && own != kind:
		return 4
	case c.strange != "" && ofHolding.MatchString(c.text):
		return 4
	case c.marks.has(secondary), c.strange != "":
		return 3
	case strings.Contains(c.text, "干"), strings.Contains(words.Plain(c.text), "dmt"):
		return 3
	case own == "":
		return 2
	case c.facts.Kind == "":
		return 1
	default:
		return 0
	}
}

// goesWith reports whether a quantity belongs to one of several quotes: by what its
// header names, or else by standing next to it.
func (d quoting) goesWith(quantity int, all []Quote, at int) bool {
	c := &d.columns[quantity]
	price := &d.columns[all[at].first()]
	if label := price.caption.group; d.headsOneCargo(label) {
		return c.caption.group == label
	}
	if own := c.caption.facts.Payment; own != "" && price.caption.facts.Payment != own {
		return false
	}
	named := d.subjectOf(c)
	if kind := c.caption.marks.implied(); len(named) == 0 && kind != "" && price.caption.facts.Kind != "" {
		named = []string{string(kind)}
	}
	if price.caption.facts.Kind == "" {
		named = without(named, func(word string) bool { return word == string(c.caption.facts.Kind) })
	}
	if !isWithin(named, d.subjectOf(price)) {
		return false
	}
	alike := d.with(func(other *column) bool {
		return other.Meaning == Quantity && slices.Equal(d.subjectOf(other), d.subjectOf(c)) &&
			other.caption.facts.Payment == c.caption.facts.Payment && other.caption.marks.implied() == c.caption.marks.implied()
	})
	if len(alike) == 1 && (len(named) > 0 || d.isShared(quantity, all)) {
		return true
	}
	return d.nearestQuote(quantity, all, alike[0] < all[0].first()) == at
}

// isShared reports whether a lone quantity serves every quote: it stands at an end of
// them, or is filled where the price next to it is not.
func (d quoting) isShared(quantity int, all []Quote) bool {
	between := all[0].first() < quantity && quantity < all[len(all)-1].first()
	if !between && len(d.meaning(Quantity)) == 1 {
		return true
	}
	next := all[d.nearestQuote(quantity, all, false)].first()
	return len(d.meaning(Quantity)) == 1 && len(d.pairs(quantity, next)) < len(d.columns[quantity].profile.values)
}

// nearestQuote returns the quote to the left of a quantity, or to its right where
// quantities come first.
func (d quoting) nearestQuote(quantity int, all []Quote, quantitiesFirst bool) int {
	after := slices.IndexFunc(all, func(q Quote) bool { return q.first() > quantity })
	switch {
	case after < 0:
		return len(all) - 1
	case quantitiesFirst:
		return after
	default:
		return max(after-1, 0)
	}
}
