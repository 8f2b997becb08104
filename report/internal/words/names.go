package words

import (
	"regexp"
	"slices"
	"strings"

	"priceindex/calc"
)

var placeFillers = regexp.MustCompile(`^(?:省|市|县|区|地区|州|盟|自治区|自治州|市场|口岸|口|港区|产区|一带|周边|进口)*$`)

// PlaceNamed returns the place that a cell names, or the text itself if it is
// unknown. Of 山西省临汾市 it takes the innermost; of 山西某县, the province.
func (l *Lexicon) PlaceNamed(text string) (string, bool) {
	if place, ok := l.Lookup(Place, text); ok {
		return place, true
	}
	tokens, rest := l.Scan(text, Place)
	place := l.Innermost(tokens)
	if place != "" && !placeFillers.MatchString(rest) {
		_, size := l.longestAt(Fold(text), 0, []Class{Place}, nil)
		if size == 0 || strings.Contains(rest, "港") && !l.Places[place].Port { // 唐山港 is not in the city's market
			place = ""
		}
	}
	if place == "" {
		return Tidy(text), false
	}
	return place, true
}

// Innermost returns the place among tokens that lies in all the others, or "".
// A port counts as lying in any place of its province.
func (l *Lexicon) Innermost(tokens []Token) string {
	inner := ""
	for _, t := range tokens {
		switch {
		case t.Class != Place || t.Meaning == inner:
		case inner == "" || l.within(t.Meaning, inner):
			inner = t.Meaning
		case !l.within(inner, t.Meaning):
			return ""
		}
	}
	return inner
}

func (l *Lexicon) within(place, outer string) bool {
	if p := l.Places[place]; p.Port && !l.Places[outer].Port && l.Places[outer].Parent == p.Parent && p.Parent != "" {
		return true
	}
	for range 8 {
		if place = l.Places[place].Parent; place == outer || l.Places[place].Origin == outer {
			return true
		}
	}
	return false
}

// Domestic reports whether a place is known to lie in China.
func (l *Lexicon) Domestic(place string) bool { return place != "" && l.within(place, "中国") }

// PortOf returns the port that shares a city's name, or the place itself.
func (l *Lexicon) PortOf(place string) string {
	if port := place + "港"; place != "" && l.Places[port].Port {
		return port
	}
	return place
}

// RoleNamed returns the kind of submitter that a cell names, as 贸易商（港口）
// names a trader, or the text itself if it is unknown.
func (l *Lexicon) RoleNamed(text string) (calc.Role, bool) {
	if name, ok := l.Lookup(Role, text); ok {
		return calc.Role(name), true
	}
	head, _, _ := strings.Cut(Fold(text), "(")
	if tokens, _ := l.Scan(head, Role); len(slices.Compact(tokens)) == 1 && !strings.Contains(head, "非") {
		return calc.Role(tokens[0].Meaning), true
	}
	return calc.Role(Tidy(text)), false
}

// UnknownRole words the query about a role, whose rows the pithead indices would
// otherwise leave out unremarked.
func UnknownRole(text string) string {
	return "提交者类型“" + text + "”未识别，坑口指数不会使用它的样本；请" + Teach(Role, text, "煤矿、贸易商 或 其他")
}

// Goods is what a product or commodity cell says.
type Goods struct {
	Commodity calc.Commodity // only if a word for one was used
	Product   string
	Assay     calc.Assay
	Vague     bool // the word may be no more than a commodity's name, as 焦煤 may
}

var (
	quenching = regexp.MustCompile(`干熄|湿熄|水熄|干息|cdq`)
	cokeWords = regexp.MustCompile(`冶金焦炭|冶金焦|焦炭|焦|[()/,、-]`)
	leadingFe = regexp.MustCompile(`^(\d\d(?:\.\d+)?)%?(\D+)$|^(\D+?)\(?(\d\d(?:\.\d+)?)%?\)?$`)
)

// Goods reads a product's name. An unknown one stays as it was typed.
func (l *Lexicon) Goods(text string) Goods {
	if goods, ok := l.knownGoods(text); ok {
		return goods
	}
	if assay, rest, err := l.Assay(text); err == nil && assay != nil { // 5500大卡动力煤
		if goods, ok := l.knownGoods(rest); ok || rest == "" {
			goods.Assay = assay
			return goods
		}
	}
	if m := leadingFe.FindStringSubmatch(Fold(text)); m != nil { // 61.5%PB粉
		if name, ok := l.Lookup(Product, m[2]+m[3]); ok && l.Products[name] != nil && l.Products[name].Commodity == calc.IronOre {
			iron, _ := Number(m[1] + m[4])
			return Goods{Product: name, Assay: calc.Assay{{Element: calc.Iron, Value: iron}}}
		}
	}
	if tokens, rest := l.Scan(text, Product, Commodity); rest == "" { // PB粉(PBF)
		names := slices.Compact(slices.DeleteFunc(tokens, func(t Token) bool { return t.Class != Product }))
		if len(names) == 1 {
			return Goods{Product: names[0].Meaning}
		}
	}
	return Goods{Product: Tidy(text)}
}

func (l *Lexicon) knownGoods(text string) (Goods, bool) {
	if name, ok := l.Lookup(Product, text); ok {
		_, vague := l.Lookup(Commodity, text)
		return Goods{Product: name, Vague: vague}, true
	}
	if name, ok := l.Lookup(Commodity, text); ok {
		return Goods{Commodity: calc.Commodity(name), Product: name, Vague: true}, true
	}
	folded := Fold(text)
	how := Quenching(folded)
	grade := cokeWords.ReplaceAllString(quenching.ReplaceAllString(folded, ""), "")
	name, ok := l.Lookup(Product, grade)
	if ok && l.Products[name] != nil && l.Products[name].Commodity == calc.Coke || grade == "" && how != "" {
		return Goods{Commodity: calc.Coke, Product: name + how}, true
	}
	return Goods{}, false
}

// Quenching returns 干熄 or 湿熄 if a text says how coke was quenched.
func Quenching(text string) string {
	switch quenching.FindString(Fold(text)) {
	case "":
		return ""
	case "湿熄", "水熄":
		return "湿熄"
	default:
		return "干熄"
	}
}
