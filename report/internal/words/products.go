package words

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// soleProduct returns the one product that tokens name, however many ways, or "".
func (l *Lexicon) soleProduct(tokens []Token) string {
	found := ""
	for _, t := range tokens {
		if t.Class != Product {
			continue
		}
		found = l.Narrower(found, t.Meaning)
		if found == "" {
			return ""
		}
	}
	return found
}

// Narrower returns the one of two products that the other only describes, as 主焦煤
// describes K4 and 粉矿 describes PBF, or "". A blank one describes any.
func (l *Lexicon) Narrower(a, b string) string {
	switch {
	case a == "" || a == b || l.describes(a, b):
		return b
	case b == "" || l.describes(b, a):
		return a
	default:
		return ""
	}
}

func (l *Lexicon) describes(wide, narrow string) bool {
	w := l.Products[wide]
	n := l.Products[narrow]
	if w == nil || n == nil {
		return false
	}
	if n.Index == wide || slices.Contains(n.Classes, wide) {
		return true
	}
	if index := l.Products[n.Index]; index != nil && slices.Contains(index.Classes, wide) {
		return true
	}
	isClassOfCoal := w.Origin == "" && w.Commodity != calc.IronOre && w.Commodity != calc.Coke
	return isClassOfCoal && n.Origin != "" && n.Commodity != calc.IronOre
}

// shortQuench is the 干 or 湿 after a grade of coke, as in 准一干.
var shortQuench = regexp.MustCompile(`([一二三级(])([干湿])(?:焦|\))?$`)

func (l *Lexicon) knownGoods(text string) (Goods, bool) {
	if name, ok := l.Lookup(Product, text); ok {
		return Goods{Product: name, Vague: l.Is(text, Commodity)}, true
	}
	if name, ok := l.Lookup(Commodity, text); ok {
		return Goods{Commodity: calc.Commodity(name), Product: name, Vague: true}, true
	}
	folded := shortQuench.ReplaceAllString(Fold(text), "${1}${2}熄")
	how := Quenching(folded)
	grade := cokeWords.ReplaceAllString(quenching.ReplaceAllString(folded, ""), "")
	name, _ := l.Lookup(Product, grade)
	if l.CommodityOf(Goods{Product: name}) == calc.Coke || grade == "" && how != "" {
		return Goods{Commodity: calc.Coke, Product: name + how}, true
	}
	return Goods{}, false
}

// Known reports whether goods are ones that the catalogue has a name for.
func (l *Lexicon) Known(g Goods) bool { return g.Commodity != "" || l.Products[g.Product] != nil }

// CommodityOf returns the commodity that goods are known or likely to be, or "".
func (l *Lexicon) CommodityOf(g Goods) calc.Commodity {
	if p := l.Products[g.Product]; p != nil {
		return p.Commodity
	}
	if Quenching(g.Product) != "" {
		return calc.Coke
	}
	return cmp.Or(g.Commodity, g.Likely)
}

// CommodityByAssay returns the commodity that is measured by such readings, or "".
func CommodityByAssay(assay calc.Assay) calc.Commodity {
	has := func(elements ...calc.Element) bool {
		return slices.ContainsFunc(assay, func(r calc.Reading) bool {
			return slices.Contains(elements, r.Element)
		})
	}
	// Coking leaves under 3% of volatile matter; anthracite and PCI coal have under 20%.
	volatiles, _ := assay.Get(calc.Volatiles)
	coked := volatiles.LessThan(decimal.NewFromInt(3))
	lean := has(calc.Volatiles) && volatiles.LessThan(decimal.NewFromInt(20))
	switch {
	case has(calc.Iron):
		return calc.IronOre
	case has(calc.Caking, "Y", "CSN"), has(calc.Strength) && !coked:
		return calc.CokingCoal
	case has(calc.Strength, "M40", "M25", "M10"):
		return calc.Coke
	case has(calc.Heat, GrossHeat) && !lean && !has(calc.Grindability, "FC"):
		return calc.ThermalCoal
	default:
		return ""
	}
}

// Quenching returns 干熄 or 湿熄 if a text says how coke was quenched.
func Quenching(text string) string {
	if !strings.ContainsAny(text, "熄息qQ") {
		return ""
	}
	switch quenching.FindString(Fold(text)) {
	case "":
		return ""
	case "湿熄", "水熄":
		return "湿熄"
	default:
		return "干熄"
	}
}

// IsOtherGoods reports whether a cell names something that is sold beside coal, coke and
// ore, as tar and scrap are. A short word must stand alone: 中煤平朔 is a mine's coal.
func (l *Lexicon) IsOtherGoods(text string) bool {
	if charge.MatchString(text) {
		return true
	}
	pieces := l.Pieces(text, OtherGoods, Product, Commodity)
	return slices.ContainsFunc(pieces, func(p Piece) bool {
		alone := !strings.ContainsFunc(strings.Replace(Plain(text), p.Text, "", 1), isHan)
		return p.Class == OtherGoods && (alone || len(p.Text) > len("中煤"))
	})
}

// charge is a line of an invoice that is for no goods.
var charge = regexp.MustCompile(`^[^含(（]*(?:费用?|利息|贴息|违约金|保证金|补差|扣款)$`)
