package rows

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// goods is what a record's cells say of its product, besides the sample's own fields.
type goods struct {
	commodity calc.Commodity // as the product's name shows it
	vague     bool           // the product so far is a commodity's name
	plainer   string
	quench    string
	other     string         // the name of goods that no series is of
	column    *layout.Column // of the product's name
	assay     calc.Assay     // as a part of the name, as in 61.5%PB粉
	phrase    words.Phrase
	quantity  decimal.NullDecimal // as in 17万吨PB粉
}

func readSeries(t *tableReader, _ *layout.Column, cell cells.Cell, d *draft) {
	d.Series = remember(t.memo.series, cell.Text, func(text string) string {
		code, known := t.Lookup(words.Series, text)
		switch {
		case code == words.Ignored:
			return ""
		case known:
			return code
		default:
			return words.Tidy(text)
		}
	})
}

func readCommodity(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	if g := t.goods(cell.Text); g.Vague && g.Assay == nil {
		name, _ := t.Lookup(words.Commodity, cell.Text)
		if name != "" {
			d.Commodity = calc.Commodity(name)
			return
		}
	}
	readProduct(t, c, cell, d)
}

func readProduct(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	g := t.goods(cell.Text)
	if !t.Known(g) && remember(t.memo.otherGoods, cell.Text, t.IsOtherGoods) {
		d.goods.other = words.Tidy(cell.Text)
	}
	if standing := t.standing(cell.Text); standing != "" && !t.Known(g) {
		d.doubt(words.Verdict{Standing: standing, Words: words.Tidy(cell.Text)}, c)
	}
	d.goods.commodity = cmp.Or(d.goods.commodity, g.Commodity, g.Likely)
	d.goods.assay = words.Fill(d.goods.assay, g.Assay)
	d.goods.phrase = d.goods.phrase.Or(g.Phrase)
	if g.Quantity.Valid {
		d.goods.quantity = g.Quantity
	}
	d.places.withGoods = cmp.Or(d.places.withGoods, g.Market)
	d.places.ofGoods = cmp.Or(d.places.ofGoods, g.Origin)
	d.Grade = joinText(d.Grade, g.Grade, " ")
	before := d.Product
	t.addProduct(d, g)
	if d.Product != before {
		d.goods.column = c
	}
}

// addProduct joins a name to the one that the record has: 粉矿 and PB粉, 准一级 and 干熄焦.
func (t *tableReader) addProduct(d *draft, g words.Goods) {
	switch {
	case g.Product == d.Product || g.Product == "":
	case d.Product == "" || d.goods.vague:
		d.Product = g.Product
		d.goods.vague = g.Vague
		d.goods.plainer = g.Plainer
	case g.Vague:
	case t.compound(d.Product, g.Product) != "":
		d.Product = t.compound(d.Product, g.Product)
	case t.Known(g) && !t.Known(t.goods(d.Product)), t.Products[g.Product] != nil && t.isNarrower(g.Product, d.Product):
		d.Grade = joinText(d.Grade, d.Product, " ")
		d.Product = g.Product
	default:
		d.Grade = joinText(d.Grade, g.Product, " ")
	}
}

func (t *tableReader) isNarrower(product, than string) bool {
	return t.Narrower(product, than) == product
}

// compound returns the product that two names make together, in either order, or "".
func (t *tableReader) compound(a, b string) string {
	for _, both := range []string{a + b, b + a} {
		if g := t.goods(both); t.Is(both, words.Product) || g.Commodity == calc.Coke && !g.Vague {
			return g.Product
		}
	}
	return ""
}

func readQuench(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	text := strings.TrimSuffix(strings.TrimSuffix(cell.Text, "熄焦"), "法")
	if text == "干" || text == "湿" || text == "水" {
		text += "熄"
	}
	d.goods.quench = words.Quenching(text)
	if d.goods.quench == "" {
		t.takeRemark(c, cell.Text, d)
	}
}

func readSize(_ *tableReader, _ *layout.Column, cell cells.Cell, d *draft) {
	size := words.Tidy(cell.Text)
	if words.HasDigit(size) && !strings.Contains(words.Plain(size), "mm") {
		size += "mm"
	}
	d.Grade = joinText(d.Grade, size, " ")
}

var unknownReading = regexp.MustCompile(`\pL[<>≤≥:=]*[\d.]+%?(?: |$)`)

func readSpec(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	if r, bare := bareReading(cell); bare {
		d.fail(c, d.addReadings(calc.Assay{r}))
		return
	}
	assay, rest, err := t.assay(cell.Text)
	if err == nil && rest == "" {
		d.fail(c, d.addReadings(assay))
		return
	}
	switch g := t.goods(cell.Text); {
	case t.Known(g) || g.Product == "" && g.Assay != nil:
		readProduct(t, c, cell, d)
	case err != nil:
		d.fail(c, err)
	default:
		d.fail(c, d.addReadings(assay))
		d.goods.commodity = cmp.Or(d.goods.commodity, g.Likely)
		t.readRestOfSpec(c, rest, d)
	}
}

// bareReading reads a number that can be only one thing in a specification.
func bareReading(cell cells.Cell) (calc.Reading, bool) {
	const leastHeat = 1000 // nothing else runs into thousands
	text, percent := strings.CutSuffix(cell.String(), "%")
	value, bare := words.Number(text)
	switch {
	case bare && !percent && value.GreaterThan(decimal.NewFromInt(leastHeat)):
		return calc.Reading{Element: calc.Heat, Value: value}, true
	case bare && percent && words.IsIron(value):
		return calc.Reading{Element: calc.Iron, Value: value}, true
	default:
		return calc.Reading{}, false
	}
}

func (t *tableReader) readRestOfSpec(c *layout.Column, rest string, d *draft) {
	if g := t.goods(rest); t.Known(g) {
		readProduct(t, c, cells.Cell{Text: rest}, d)
		return
	}
	d.Grade = joinText(d.Grade, rest, " ")
	t.takeRemark(c, rest, d)
	if unknownReading.MatchString(rest) {
		t.lose(c, errors.New("规格中的“"+rest+"”不是已知的化验指标"))
	}
}

func (d *draft) addReadings(assay calc.Assay) (err error) {
	if d.Assay == nil && len(assay) > 1 {
		d.Assay = assay
		return nil
	}
	for _, r := range assay {
		d.Assay, err = words.With(d.Assay, r)
		if err != nil {
			return err
		}
	}
	return nil
}

// kilojoules is how many a kilocalorie is.
var kilojoules = decimal.RequireFromString("4.1868")

func readElement(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	r, err := t.ReadingOf(c.Element, cell.Text)
	if err != nil && t.isAssay(cell.Text) {
		readSpec(t, c, cell, d)
		return
	}
	if err != nil && (!words.HasDigit(cell.Text) || !t.isSpecified(c.Element)) {
		t.lose(c, err)
		return
	}
	switch {
	case err != nil:
		d.fail(c, err)
		return
	case cell.Type == cells.Percent:
		r.Value = r.Value.Shift(2)
	case c.Megajoule:
		r.Value = r.Value.Shift(3).DivRound(kilojoules, 0)
	}
	d.fail(c, d.addReadings(calc.Assay{r}))
}

func (t *tableReader) isAssay(text string) bool {
	assay, rest, err := t.Assay(text)
	return err == nil && rest == "" && len(assay) > 1
}

// isSpecified reports whether any series goes by an element.
func (t *tableReader) isSpecified(element calc.Element) bool {
	for _, series := range t.Catalogue {
		if _, listed := series.Spec.Typical(element); listed {
			return true
		}
	}
	return false
}

// completeGoods fills in what a record leaves to its column's header and its titles.
func (t *tableReader) completeGoods(d *draft, own, around *words.Facts) {
	if own.Product != "" {
		t.addProduct(d, words.Goods{Product: own.Product})
	}
	sameCommodity := d.Commodity == "" || around.Commodity == "" || d.Commodity == around.Commodity
	onlyQuench := d.Product == words.Quenching(d.Product)
	if sameCommodity && (onlyQuench || d.goods.vague && t.isKindOf(around.Product, d)) {
		t.addProduct(d, words.Goods{Product: around.Product})
	}
	d.Assay = words.Fill(words.Fill(words.Fill(d.Assay, own.Assay), d.goods.assay), d.remark.Assay)
	if around.Product == "" || around.Product == d.Product {
		d.Assay = words.Fill(d.Assay, around.Assay)
	}
	if _, stated := d.Assay.Get(calc.Sulphur); stated && d.goods.plainer != "" && t.Products[d.Product] == nil {
		d.Product = d.goods.plainer
	}
	if how := cmp.Or(d.goods.quench, d.remark.Quench); how != "" && words.Quenching(d.Product) == "" {
		d.Product = strings.TrimPrefix(d.Product, string(calc.Coke)) + how
	}
	if d.Commodity == "" {
		d.Commodity = t.commodityOf(d, cmp.Or(own.Commodity, around.Commodity))
	}
	t.takeRemarkedProduct(d)
	t.joinOrigin(d)
	t.readExportGradeAtHome(d)
	t.askAboutProduct(d)
}

// takeRemarkedProduct asks about a row whose remark is the name of another product.
func (t *tableReader) takeRemarkedProduct(d *draft) {
	said := d.remark.Product
	own := strings.TrimSuffix(d.Product, words.Quenching(d.Product))
	if said == "" || t.Products[own] == nil || t.Narrower(own, said) != "" {
		return
	}
	if t.CommodityOf(words.Goods{Product: said}) == d.Commodity && d.Commodity != calc.ThermalCoal {
		d.doubt(words.Verdict{Standing: words.Unclear, Words: "品名是" + own + "，备注却写" + said}, d.goods.column)
	}
}

// joinOrigin gives a brand the name that it has with its row's own origin: 俄罗斯 and K4.
func (t *tableReader) joinOrigin(d *draft) {
	origin := cmp.Or(d.Origin, d.places.ofGoods)
	if origin == "" || d.Series != "" || !t.Places[origin].Abroad {
		return
	}
	name, known := t.Lookup(words.Product, origin+d.Product)
	if known && t.Products[d.Product] != nil && t.Products[d.Product].Origin == origin {
		d.Product = name
	}
}

// readExportGradeAtHome takes CSR65 for a reading, where the coke is sold in yuan and so
// goes by the domestic grades.
func (t *tableReader) readExportGradeAtHome(d *draft) {
	atHome := d.Terms != "" && !words.Seaborne(d.Terms) && d.Series == ""
	if !atHome || !strings.HasPrefix(d.Product, string(calc.Strength)) {
		return
	}
	if assay, rest, err := t.Assay(d.Product); err == nil && rest == "" {
		d.Assay = words.Fill(d.Assay, assay)
		d.Product = ""
	}
}

// isKindOf reports whether a title's product is of the commodity that a record names.
func (t *tableReader) isKindOf(product string, d *draft) bool {
	return product != "" && t.CommodityOf(t.goods(product)) == t.CommodityOf(t.goods(d.Product))
}

// eitherUse lists the coking coals that are also sold for burning or injection.
var eitherUse = []string{"气煤", "瘦煤", "贫瘦煤"}

// commodityOf weighs what a product's name implies against what its title says.
func (t *tableReader) commodityOf(d *draft, titled calc.Commodity) calc.Commodity {
	implied := d.goods.commodity
	if p := t.Products[d.Product]; p != nil {
		implied = p.Commodity
	} else if words.Quenching(d.Product) != "" {
		implied = calc.Coke
	}
	isCoal := func(c calc.Commodity) bool { return c != "" && c != calc.Coke && c != calc.IronOre }
	// 块煤 and 沫煤 are sizes, of whichever coal the title or the name says.
	isSize := implied == calc.ThermalCoal && !d.goods.vague && titled != calc.CokingCoal
	switch {
	case d.Series != "" && (isCoal(implied) || implied == ""):
		return ""
	case implied == "":
		return cmp.Or(titled, words.CommodityByAssay(d.Assay))
	case isCoal(titled) && (isSize || slices.Contains(eitherUse, d.Product)):
		return titled
	case titled == "喷吹煤" && implied == "无烟煤" && !strings.Contains(d.Product, "块"): // no lump is injected
		return titled
	case titled == "兰炭" && t.Products[d.Product] == nil:
		return titled
	default:
		return implied
	}
}
