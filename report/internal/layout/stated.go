package layout

import (
	"cmp"
	"slices"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A column under a header that is not understood must not overrule, by its cells alone,
// what the sheet says plainly elsewhere. The steps here see to that.

// How such a column is read until the answer.
const (
	takenMeanwhile = "回答之前，先当作是"
	leftMeanwhile  = "回答之前，先不读这一列"
)

// isGuess reports whether a column has its meaning from its cells, or from a part of its header.
func (c *column) isGuess() bool {
	return !c.decided && c.caption.strange != "" && !c.profile.empty()
}

// doubtStrangeMarkets asks about places that lie elsewhere than the title's market, or than
// those that a plain header or the goods give. Before the price they are likely to be markets.
func (d inquiry) doubtStrangeMarkets() *doubt {
	for _, at := range d.meaning(Market, Origin, Place) {
		c := &d.columns[at]
		id := d.columnsQuestion("market", []int{at})
		ports := c.profile.mostly(aGateway) && !d.IsGateway(d.around.Market)
		plain := ports || c.profile.mostly(aCountry) || c.Meaning != Market && c.caption.hints != nil
		if !c.isGuess() || plain || d.isSettled(id) || !d.hasPrices() {
			continue
		}
		elsewhere := d.isPlacedElsewhere(c)
		if !elsewhere && (!d.followsPrice(c) || c.caption.hints != nil) {
			continue
		}
		q := &doubt{id: id, topic: UnknownColumn, column: at, text: d.title(at) + "是价格所在的市场吗？" + takenMeanwhile}
		if elsewhere && d.followsPrice(c) {
			q.text = d.title(at) + "是价格所在的市场吗？" + leftMeanwhile
			c.Meaning = Aside
		}
		q.offer("no", "不是，市场以别处写的为准", func(d *draft) { d.columns[at].decide(Aside) })
		q.offer("yes", "是", func(d *draft) {
			d.columns[at].decide(Market)
			d.around.Market = ""
		})
		return q
	}
	return nil
}

func (d inquiry) isPlacedElsewhere(c *column) bool {
	for _, f := range d.allFacts() {
		within := func(cell cells.Cell) bool { return d.Inner(d.placeIn(cell.Text), f.Market) != "" }
		share := c.profile.shareWith(within)
		if f.Market != "" && !d.IsProvince(f.Market) && (share == 0 || share < enough && d.followsPrice(c)) {
			return true
		}
	}
	if d.followsPrice(c) && !c.caption.hasClue(Market) {
		other := d.has(Series, Origin, Place, Loading, Destination) || len(d.meaning(Market)) > 1 || d.listsPlaces()
		titled := d.says(func(f words.Facts) bool { return f.Market+f.Origin+f.Series != "" })
		return other || titled || d.around.home != ""
	}
	return slices.ContainsFunc(d.meaning(Place, Loading, Product, Commodity, Terms), func(j int) bool {
		other := &d.columns[j]
		if other.Meaning.isGoods() {
			return d.Goods(other.profile.cells[0].Text).Market != ""
		}
		return !other.isGuess() && other.profile.mostly(aPlace) && !weighing(d).nested(c, other)
	})
}

// ofReporting is a part of a header that points to whoever gave the price.
var ofReporting = regexp.MustCompile(`(?i)[报供信息源访采样询答复线谁来]|反馈|source|inform|report|contact|heard|who|from|by\b`)

// doubtStrangeFirms asks who submitted the prices, where a column of firms would take the
// place of the firm whose table it is, or of its sellers.
func (d inquiry) doubtStrangeFirms() *doubt {
	if d.has(Submitter) || !d.hasPrices() {
		return nil
	}
	plain := d.meaning(Seller, Buyer, Counterparty)
	owner := cmp.Or(d.around.source, d.around.Firm)
	if d.around.named && d.around.source == "" {
		owner = ""
	}
	elsewhere := plain != nil || owner != "" || d.says(namesFirm) || d.hasSender() || d.pricesHaveFirms()
	for _, at := range d.meaning(Company) {
		c := &d.columns[at]
		if !c.isGuess() || c.caption.named() || ofReporting.MatchString(c.Header) {
			continue
		}
		if !elsewhere && (!d.followsPrice(c) || c.caption.hints != nil) {
			continue
		}
		q := &doubt{
			id: d.columnsQuestion("submitter", []int{at}), topic: UnknownColumn, column: at,
			text: d.title(at) + "是提供价格的企业吗？" + takenMeanwhile,
		}
		if elsewhere {
			q.text = d.title(at) + "是提供价格的企业吗？" + leftMeanwhile
			c.Meaning = Aside
		}
		q.offer("no", "不是", func(d *draft) { d.columns[at].decide(Aside) })
		q.offer("yes", "是", func(d *draft) { d.columns[at].decide(Submitter) })
		return q
	}
	return nil
}
