package rows

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// askAboutPlace asks where a market lies that is not known, or only by its province.
func (t *tableReader) askAboutPlace(d *draft) {
	c := d.places.unknownAt
	if c == nil || d.Series != "" || d.Terms == "FOB" || c.Meaning == layout.Loading && words.Delivered(d.Terms) {
		return
	}
	place := &d.Market
	if c.Meaning == layout.Place {
		place = &d.Place
	}
	_, known := t.Places[*place]
	if known && !t.IsProvince(*place) {
		return
	}
	markets := remember(t.memo.markets, string(d.Commodity), func(string) []string {
		if d.Commodity == "" {
			return layout.Markets(t.Lexicon, nil)
		}
		return layout.Markets(t.Lexicon, []calc.Commodity{d.Commodity})
	})
	if known {
		markets = slices.DeleteFunc(slices.Clone(markets), func(market string) bool { return !t.Within(market, *place) })
	}
	if len(markets) == 0 {
		return
	}
	q := wordQuery("place "+string(d.Commodity), d.places.unknown, fmt.Sprintf("地点“%s”属于哪个市场？", d.places.unknown))
	q.holds = false
	markets = remember(t.memo.markets, string(q.id), func(string) []string {
		return t.likeliestFirst(markets, d.places.unknown)
	})
	q.effects = append(valueEffects(markets), asTyped)
	*place = cmp.Or(t.ask(q, c, d).value, *place)
}

// likeliestFirst orders markets by the characters that they share with what was typed, and
// by whether the file has named them already.
func (f *fileReader) likeliestFirst(markets []string, typed string) []string {
	named := map[string]bool{}
	for _, w := range f.memo.places {
		named[w.Place] = true
	}
	likeness := func(market string) (score int) {
		for _, r := range market {
			if strings.ContainsRune(typed, r) {
				score += 2
			}
		}
		if named[market] {
			score += 3 // more than the 港 that so many share
		}
		return score
	}
	return slices.SortedStableFunc(slices.Values(markets), func(a, b string) int { return likeness(b) - likeness(a) })
}

// askAboutProduct asks about a name that is not known, if it is like some that are, or if
// its goods go by brand or grade and so could feed no index without one.
func (t *tableReader) askAboutProduct(d *draft) {
	if d.goods.column == nil || d.Series != "" || d.Product == "" || t.Known(t.goods(d.Product)) {
		return
	}
	alike := remember(t.memo.alike, d.Product+string(d.Commodity)+string(d.Terms), func(string) []string {
		return t.productsFor(d.Product, d.Commodity, d.Terms)
	})
	if alike == nil {
		return
	}
	q := wordQuery("product", d.Product, fmt.Sprintf("不认识品名“%s”。它是下面哪一个的别名吗？", d.Product))
	q.holds = false
	q.effects = append(valueEffects(alike), asTyped)
	if name := t.ask(q, d.goods.column, d).value; name != "" {
		d.Product = name
		d.Commodity = cmp.Or(d.Commodity, t.CommodityOf(words.Goods{Product: name}))
	}
}

// ofOtherForm finds raw coal and small coke, which no name of washed coal or lump coke stands for.
var ofOtherForm = regexp.MustCompile(`[原粒丁]|焦[粉末沫面]`)

// productsFor returns the known products that a name could stand for.
func (f *fileReader) productsFor(name string, commodity calc.Commodity, terms calc.Terms) []string {
	alike := f.productsLike(name, commodity)
	graded := commodity == "" || commodity == calc.IronOre || commodity == calc.Coke
	graded = graded && f.goods(name).Likely == ""
	branded := commodity == calc.CokingCoal && words.Seaborne(terms)
	if alike != nil || !graded && !branded || ofOtherForm.MatchString(name) {
		return alike
	}
	commodity = cmp.Or(commodity, commodityByEnding[name[max(len(name)-len("粉"), 0):]])
	for _, known := range slices.Sorted(maps.Keys(f.Products)) {
		if f.Products[known].Commodity == commodity {
			alike = append(alike, known)
		}
	}
	return alike
}

var commodityByEnding = map[string]calc.Commodity{"焦": calc.Coke, "粉": calc.IronOre, "矿": calc.IronOre}

// productsLike returns the known products whose names share most of a name's characters.
func (f *fileReader) productsLike(name string, commodity calc.Commodity) (alike []string) {
	if words.Quenching(name) != "" || commodity == calc.ThermalCoal || ofOtherForm.MatchString(name) {
		return nil
	}
	for _, known := range slices.Sorted(maps.Keys(f.Products)) {
		if commodity != "" && f.Products[known].Commodity != commodity {
			continue
		}
		if slices.ContainsFunc(f.Spellings(words.Product, known), func(s string) bool { return resembles(name, s) }) {
			alike = append(alike, known)
		}
	}
	return alike
}

// level tells one grade from the next: 低挥发 is no other name for 中挥发.
var level = regexp.MustCompile(`[低中高][硫灰挥]`)

// resembles reports whether two names differ in no more than a character in three,
// leaving aside the words that most names have.
func resembles(a, b string) bool {
	common := strings.NewReplacer("煤", "", "矿", "", "精", "", "fines", "", "lump", "")
	short := []rune(common.Replace(words.Fold(a)))
	long := []rune(common.Replace(b))
	if level.FindString(a) != level.FindString(b) && level.MatchString(a) && level.MatchString(b) {
		return false
	}
	if len(short) > len(long) {
		short, long = long, short
	}
	shared := 0
	rest := long
	for _, r := range short {
		if at := slices.Index(rest, r); at >= 0 {
			shared++
			rest = rest[at+1:]
		}
	}
	return shared >= 2 && 3*shared >= 2*len(short) && 2*shared >= len(long)
}
