package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A placing settles the market of a sample, and its place of delivery.
type placing struct{ *tableReader }

// places are those that a record names besides its market, origin and place of delivery.
type places struct {
	loading     string
	destination string
	withTerms   string // as in CFR青岛
	withGoods   string // as in 青岛港 PB粉
	withFirm    string // as in 示例煤业（鸡西）
	ofGoods     string // as in 印度球团

	unknown   string // the text of a market or place of delivery that is not known, or not all
	unknownAt *layout.Column
}

func readPlace(into func(*draft) *string) cellReader {
	return func(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
		w := t.whereabouts(cell.Text)
		if w.Rest != "" && c.Meaning == layout.Market && t.namesGoods(cell.Text) {
			readProduct(t, c, cell, d)
			return
		}
		if w.Rest != "" {
			w.Unit = calc.Unit{} // a letter of a strange name is no tonne
			d.doubt(words.Verdict{Standing: t.standing(cell.Text), Words: words.Tidy(cell.Text)}, c)
		}
		d.goods.phrase = d.goods.phrase.Or(w.Phrase)
		name := w.Place
		switch {
		case name == "" && w.Rest == "" && w.Terms != "": // 厂内自提
			return
		case name == "":
			name = words.Tidy(cell.Text)
		case isOnlyForPorts(c):
			name = t.PortOf(name)
		}
		doubtful := w.Place == "" || w.Rest != "" && t.IsProvince(w.Place)
		if doubtful && (c.Meaning == layout.Market || c.Meaning == layout.Place || c.Meaning == layout.Loading) {
			d.places.unknown = words.Tidy(cell.Text)
			d.places.unknownAt = c
		}
		t.addPlace(into(d), name, c, d)
	}
}

// namesGoods reports whether a cell of places says what lies there: 青岛港 PB粉, 秦皇岛5500卡.
func (t *tableReader) namesGoods(text string) bool {
	g := t.goods(text)
	return t.Known(g) || g.Assay != nil && g.Product == ""
}

func isOnlyForPorts(c *layout.Column) bool {
	return strings.Contains(c.Header, "港") && !strings.ContainsAny(c.Header, "/地市区") ||
		strings.HasSuffix(c.Header, "ort")
}

// addPlace joins 省份 and 城市, or 市场 and 港口.
func (t *tableReader) addPlace(held *string, name string, c *layout.Column, d *draft) {
	_, known := t.Places[name]
	_, heldKnown := t.Places[*held]
	switch inner := t.Inner(*held, name); {
	case inner != "":
		*held = inner
	case known && heldKnown:
		d.fail(c, fmt.Errorf("同一行写了“%s”和“%s”两个不相属的地点，请核对", *held, name))
	case known:
		*held = name
	}
}

var (
	// portTerms show that a city's name stands for its port.
	portTerms = []calc.Terms{"平仓", "出库", "CFR", "FOB", "CIF"}
	// originTerms show that goods are sold where they come from.
	originTerms = []calc.Terms{"", "出厂", "坑口", "车板"}
)

// completePlaces settles a sample's market and place of delivery, once its terms are known.
func (t placing) completePlaces(d *draft, own, around *words.Facts) {
	d.Origin = cmp.Or(own.Origin, d.Origin, d.places.ofGoods, around.Origin)
	d.Market = t.narrowed(own.Market, t.narrowed(d.Market, d.places.withGoods))
	t.takeRoute(d, around.Market)
	if !t.isKnown(d.Market) && d.Market != "" && !strings.Contains(d.Market, "港") {
		d.Market = cmp.Or(around.Market, d.Market) // a township under its county's title
	}
	if d.Market == "" && t.isSoldAtOrigin(d) && t.givesWay(around.Market, d.Origin) {
		d.Market = d.Origin
	}
	if slices.Contains(portTerms, d.Terms) && t.Places[around.Market].Port && t.isInland(d.Market) {
		d.Origin = cmp.Or(d.Origin, d.Market) // 货源地 吕梁, in a table of 天津港平仓
		d.Market = around.Market
	}
	if d.Market == "" {
		d.Market = d.places.withFirm
	}
	if !t.leavesTitledPlace(d, around.Market) {
		d.Market = t.narrowed(d.Market, around.Market)
	}
	t.askAboutPlace(d)
	if d.Market != "" && !t.Places[d.Place].Port && t.Within(d.Place, d.Market) { // 唐山 in a table of 河北
		d.Market = d.Place
	}
	t.takeHome(d)

	named := t.Catalogue[d.Series]
	atPort := named != nil && named.Markets != nil && t.Places[named.Markets[0]].Port
	if atPort || d.Commodity == calc.IronOre || slices.Contains(portTerms, d.Terms) {
		d.Market = t.PortOf(d.Market)
		d.Place = t.PortOf(d.Place)
	}
	if d.Terms == "CFR" && d.Series == "" {
		t.takeBasePort(d)
	}
}

// leavesTitledPlace reports whether a price is at a place outside the one in a title: it is
// handed over there, or delivered there from the title's.
func (t placing) leavesTitledPlace(d *draft, titled string) bool {
	outside := d.Market == "" && t.isKnown(d.Place) && t.Inner(t.PortOf(d.Place), t.PortOf(titled)) == ""
	return outside && (!words.Delivered(d.Terms) || t.Within(d.places.loading, titled))
}

// isSoldAtOrigin reports whether a price is stated to be where the goods come from.
func (t placing) isSoldAtOrigin(d *draft) bool {

	stated := d.Terms != "" && slices.Contains(originTerms, d.Terms) && d.Series == "" && d.Place == ""
	return stated && t.Domestic(d.Origin) && d.Commodity != calc.IronOre
}

// givesWay reports whether the market of a title is beaten by a row's own origin. A port is
// not, as goods come to it from elsewhere.
func (t placing) givesWay(titled, origin string) bool {
	return !t.IsGateway(t.PortOf(titled)) && !t.Within(titled, origin)
}

// narrowed returns a place, or another that lies within it or stands in for a blank.
func (t placing) narrowed(place, other string) string {
	if place == "" || other != "" && !t.Places[place].Port && t.Within(other, place) {
		return other
	}
	return place
}

// takeRoute decides by the terms whether the price is where a cargo starts or ends.
func (t placing) takeRoute(d *draft, titled string) {
	p := &d.places
	imported := t.Foreign(p.loading) && p.destination != ""
	delivered := words.Delivered(d.Terms) || d.Terms == "" && (imported || d.Market == "" && p.loading == "")
	switch {
	case delivered:
		d.Place = cmp.Or(d.Place, p.destination)
		d.Origin = cmp.Or(d.Origin, p.loading)
	case p.loading != "" && t.Inner(d.Market, p.loading) == "" && slices.Contains(portTerms, d.Terms):
		d.Origin = cmp.Or(d.Origin, d.Market)
		d.Market = p.loading
	case d.Market == "" && !t.IsGateway(titled) && t.isLanded(d):
		d.Market = p.destination
	default:
		d.Market = t.narrowed(d.Market, p.loading)
	}
	switch {
	case p.withTerms == "":
	case p.unknown == d.Market && !t.isKnown(d.Market): // 远期 or 港口现货, beside CFR青岛
		d.Market = p.withTerms
	case t.Inner(t.PortOf(d.Market), t.PortOf(p.withTerms)) != "":
		d.Market = t.narrowed(d.Market, p.withTerms)
	default:
		d.Place = cmp.Or(d.Place, p.withTerms)
	}
}

func (t placing) isInland(place string) bool {
	return t.Domestic(place) && !t.IsGateway(t.PortOf(place))
}

func (t placing) isKnown(place string) bool {
	_, known := t.Places[place]
	return known
}

// isLanded reports whether goods are sold from the port where they were discharged.
func (t placing) isLanded(d *draft) bool {
	imported := d.Commodity == calc.IronOre || t.Foreign(d.Origin)
	atPort := t.Places[d.places.destination].Port && t.Domestic(d.places.destination)
	fromYard := d.Terms == words.PickUp || d.Terms == "出库"
	return atPort && (fromYard && d.places.loading == "" && d.Origin == "" || imported && !words.Seaborne(d.Terms))
}

// takeHome makes the place where goods come from the market of goods that are sold there.
func (t placing) takeHome(d *draft) {
	if d.Series != "" || d.Place != "" {
		return
	}
	soldThere := slices.Contains(originTerms, d.Terms) || d.Terms == "自提" && d.Market == ""
	if soldThere && t.Domestic(d.Origin) && d.Commodity != calc.IronOre {
		d.Market = t.narrowed(d.Market, d.Origin)
	}
	if d.Terms == "FOB" && t.Foreign(d.Origin) {
		d.Market = cmp.Or(d.Market, d.Origin)
	}
	if c := d.goods.column; d.Market == "" && c != nil && placeAndGoods.MatchString(c.Header) {
		d.Market = d.places.ofGoods
	}
	if d.Market != "" {
		return
	}
	d.Market = cmp.Or(t.table.Directory[d.Submitter].Place, t.table.Home)
	if t.table.HomeMarkets {
		tokens, _ := t.Scan(d.Submitter, words.Place)
		d.Market = t.Innermost(tokens)
	}
}

// placeAndGoods is a header whose cells have the market before the goods.
var placeAndGoods = regexp.MustCompile(`地[点区]|市场|港口|区域`)

// mainPorts are the places that, after CFR, stand for a commodity's base port.
var mainPorts = []string{"", words.China, "华北"}

// takeBasePort reads CFR China as the one port on which the commodity's indices are based.
func (t placing) takeBasePort(d *draft) {
	place := cmp.Or(d.Place, d.Market)
	if !slices.Contains(mainPorts, place) && (d.Place != "" || !t.Places[place].Abroad || place != d.Origin) {
		return
	}
	port := remember(t.memo.basePorts, string(d.Commodity), func(string) string {
		var ports []string
		for _, s := range t.Catalogue {
			based := len(s.Markets) == 1 && t.Places[s.Markets[0]].Port && slices.Contains(s.Terms, "CFR")
			if based && s.Commodity == d.Commodity && !slices.Contains(ports, s.Markets[0]) {
				ports = append(ports, s.Markets[0])
			}
		}
		if len(ports) != 1 {
			return ""
		}
		return ports[0]
	})
	if port != "" {
		d.Market = port
		d.Place = ""
	}
}
