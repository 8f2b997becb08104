package calc

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
)

// A fitKey is all that fitting looks at, so rows that share one share the work.
type fitKey struct {
	commodity             Commodity
	market, place, origin string
	product               string
	terms                 Terms
	currency              Currency
	premium, assayed      bool
	mayBeNamed            bool // its submitter has agreed to an enterprise's line
}

func (r *router) keyOf(s *Sample) fitKey {
	key := fitKey{
		commodity: s.Commodity,
		market:    s.Market,
		place:     s.place(),
		origin:    r.country(s.Origin),
		product:   r.productOf(s),
		terms:     s.Terms,
		currency:  s.Unit.Currency,
		premium:   s.isPremium() && s.PricingMonth == 0,
		assayed:   len(s.Assay) > 0,
	}
	if p := r.rules.products[key.product]; p != nil {
		key.commodity = cmp.Or(key.commodity, p.Commodity)
		key.origin = cmp.Or(key.origin, p.Origin)
	}
	if key.commodity == "" && namesSmallCoke(s.Product) {
		key.commodity = Coke
	}
	places := r.rules.method.Places
	key.origin = cmp.Or(key.origin, places[s.Market].Origin, places[s.Place].Origin)
	if known := r.rules.registered(s.Submitter); known != nil {
		key.mayBeNamed = known.Public == Yes
	}
	return key
}

// productOf returns a row's product, or the class of a coal that has no name.
func (r *router) productOf(s *Sample) string {
	product := s.Product
	if product == string(s.Commodity) {
		product = ""
	}
	if _, how := quench(product); how == "" && isDryQuenched(s.Grade) {
		return product + dryQuenched
	}
	if product == "" && (s.Commodity == "" || s.Commodity == CokingCoal) {
		return r.classify(s.Assay)
	}
	return product
}

// country returns the country that a place of origin lies in or implies.
func (r *router) country(place string) string {
	if implied := r.rules.method.Places[place].Origin; implied != "" {
		return implied
	}
	if chain := r.rules.lineage(place); chain != nil {
		return chain[len(chain)-1]
	}
	return ""
}

// fitting returns every series that a row fits.
func (r *router) fitting(k fitKey) []*Series {
	fits, known := r.fits[k]
	if !known {
		fits = filter(r.rules.series, func(s *Series) bool { return r.isOpenTo(s, k) && r.misfit(s, k) == 0 })
		fits = r.nearestTables(k, fits)
		r.fits[k] = fits
	}
	return fits
}

// isOpenTo reports whether a series could take such a row without being named.
func (r *router) isOpenTo(s *Series, k fitKey) bool {
	if s.Commodity != k.commodity || s.Discontinued || !s.takesUnnamedRows() {
		return false
	}
	if s.traits().EnterpriseLines {
		return k.mayBeNamed
	}
	return r.rules.members[s] == nil
}

// misfits are the respects in which a row does not fit a series.
type misfits uint

const (
	wrongPlace misfits = 1 << iota
	wrongProduct
	wrongTerms
	wrongCurrency
)

func (m misfits) count() int { return bits.OnesCount(uint(m)) }

// nearerThan prefers fewer misfits, and then the right place.
func (m misfits) nearerThan(other misfits) bool {
	if m.count() != other.count() {
		return m.count() < other.count()
	}
	return m&wrongPlace == 0 && other&wrongPlace != 0
}

func (m misfits) describe(s *Sample) string {
	var parts []string
	mention := func(respect misfits, field, stated string) {
		switch {
		case m&respect == 0:
		case stated == "":
			parts = append(parts, field+"（未填）")
		default:
			parts = append(parts, field+"“"+stated+"”")
		}
	}
	mention(wrongPlace, "市场", s.place())
	mention(wrongProduct, "品名", s.Product)
	mention(wrongTerms, "价格属性", string(s.Terms))
	mention(wrongCurrency, "币种", string(s.Unit.Currency))
	return strings.Join(parts, "、")
}

func (r *router) misfit(s *Series, k fitKey) (wrong misfits) {
	if !r.fitsPlace(s, k) {
		wrong |= wrongPlace
	}
	if !r.fitsProduct(s, k) || k.premium && !s.traits().Premium {
		wrong |= wrongProduct
	}
	if !r.fitsTerms(s, k) {
		wrong |= wrongTerms
	}
	if !fitsCurrency(s, k) {
		wrong |= wrongCurrency
	}
	return wrong
}

// dollarTerms mark a price with no unit as one that a yuan table cannot take.
var dollarTerms = []Terms{"CFR", "FOB", "CIF"}

func fitsCurrency(s *Series, k fitKey) bool {
	if k.currency != "" {
		return k.currency == s.Unit.Currency
	}
	return !s.traits().MarketTable || !slices.Contains(dollarTerms, k.terms)
}

func (r *router) fitsPlace(s *Series, k fitKey) bool {
	switch {
	case s.Markets == nil:
		return true
	case r.rules.goesByOrigin(s):
		return slices.Contains(s.Markets, k.origin) || slices.Contains(s.Markets, k.market)
	case s.traits().MarketTable: // it shows its market, wherever the cargo goes
		return r.rules.depth(s, cmp.Or(k.market, k.place)) >= 0
	case r.rules.depth(s, k.place) >= 0:
		return !s.traits().inland || !r.rules.method.Places[k.place].Port
	}
	_, priced := r.rules.Param(PlaceDifferential, s, k.place)
	return priced && k.place != ""
}

func (r *Rules) goesByOrigin(s *Series) bool {
	return s.traits().MarketTable && len(s.Markets) > 0 && r.method.Places[s.Markets[0]].Abroad
}

// nearestTables keeps a county's rows out of its city's table when it has one of its own.
func (r *router) nearestTables(k fitKey, fits []*Series) []*Series {
	place := cmp.Or(k.market, k.place)
	nearest := deepestPlace
	for _, s := range fits {
		if depth := r.rules.depth(s, place); s.traits().MarketTable && !s.Trial && depth >= 0 {
			nearest = min(nearest, depth)
		}
	}
	return filter(fits, func(s *Series) bool {
		return !s.traits().MarketTable || r.rules.depth(s, place) <= nearest
	})
}

// fitsTerms lets a row without terms through only where its place or currency
// leaves little doubt: not into a province's delivered price, say, nor into the
// list of enterprises' own prices.
func (r *router) fitsTerms(s *Series, k fitKey) bool {
	switch {
	case s.Terms == nil:
		return true
	case k.terms != "":
		return r.rules.takesTerms(s, k.terms)
	case s.Unit.Currency == Dollar:
		return k.currency == Dollar || slices.Contains(s.Markets, k.place)
	default:
		return len(s.Terms) > 1 || slices.Contains(s.Markets, k.place)
	}
}

// takesTerms reports whether a series lists the terms, or has a differential for them.
func (r *Rules) takesTerms(s *Series, terms Terms) bool {
	if s.Terms == nil || slices.Contains(s.Terms, terms) {
		return true
	}
	_, priced := r.termsDifferential(s, terms)
	return priced
}

// termsDifferential returns what is added to a price on the given terms. One
// entered for a code applies to any terms. One entered for a family applies only
// among the several terms that a series lists, because a family may also have a
// series for each of them.
func (r *Rules) termsDifferential(s *Series, terms Terms) (Param, bool) {
	p, ok := r.entered(TermsDifferential, s, string(terms))
	if !ok || s.Terms == nil {
		return Param{}, false
	}
	among := len(s.Terms) > 1 && slices.Contains(s.Terms, terms)
	return p, among || p.Scope == s.Code
}
