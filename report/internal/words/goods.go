package words

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// Goods is what a product or commodity cell says.
type Goods struct {
	Commodity calc.Commodity // only if a word for one was used
	Product   string
	Vague     bool // the word may be no more than a commodity's name, as 焦煤 may
	Grade     string
	Assay     calc.Assay
	Market    string
	Origin    string
	Quantity  decimal.NullDecimal
	Phrase
	// Likely is the commodity that a part of an unknown name shows.
	Likely calc.Commodity
	// Plainer is the known product in a name such as 低硫瘦煤, where a reading of
	// sulphur would say the same as the rest of the name.
	Plainer string
}

var (
	quenching = regexp.MustCompile(`干熄|湿熄|水熄|干息|cdq`)
	cokeWords = regexp.MustCompile(`冶金焦炭|冶金焦|焦炭|焦|[()/,、-]`)
	// nameFillers add nothing to a known name.
	nameFillers = regexp.MustCompile(`^(?:精煤|洗精煤|精|煤|粉|矿|产|进口|国产|现货|远期|优质|` +
		`fmg|bhp|rio|tinto|vale|力拓|必和必拓|淡水河谷|fines|coal|blend|brand|chinese|any|premium|` +
		`bf|grade|cargo|冶金|煤炭|内贸|外贸|品牌|主流|不限)*$`)
	descriptors = regexp.MustCompile(`^(?:[特超]?[低中高]+[硫灰]|水洗|洗|精煤|煤)+$`)
	nameParts   = []struct {
		pattern   *regexp.Regexp
		commodity calc.Commodity
	}{
		{regexp.MustCompile(`焦[粒粉丁末沫]|[干湿]熄|铸造焦|捣固焦|顶装焦`), calc.Coke},
		{regexp.MustCompile(`无烟`), "无烟煤"},
		{regexp.MustCompile(`主焦|配焦|蒙\d|蒙[三四五]`), calc.CokingCoal},
		{regexp.MustCompile(`[优大]混|[末沫面]煤|籽煤|烟煤|长焰|褐煤|不粘`), calc.ThermalCoal},
		{regexp.MustCompile(`精粉|球团|粉矿|块矿|巴粗|lump|pellet|fines`), calc.IronOre},
	}
)

// countryMarks are the characters that stand for a country before a product, as in 俄K10.
var countryMarks = map[string]string{"俄": "俄罗斯", "澳": "澳大利亚", "美": "美国", "加": "加拿大", "蒙": "蒙古国"}

// infixes stand within a brand's name and leave it the same brand: 纽曼筛后块.
var infixes = strings.NewReplacer("筛后", "", "过筛", "", "未筛", "", "原装", "", "高品", "", "标准", "", "牌", "")

// whenDue is a note on arrival after a name: PB粉（1月上旬到港）.
var whenDue = regexp.MustCompile(`[(（][^()（）]*(?:到港|到货|船期|装船|在途)[^()（）]*[)）]`)

// Goods reads a product's name, with whatever else its cell says: 青岛港 61.5%PB粉.
// An unknown name stays as it was typed.
func (l *Lexicon) Goods(text string) Goods {
	if goods, ok := l.knownGoods(text); ok {
		return goods
	}
	s := spell(whenDue.ReplaceAllString(text, ""))
	classes := []Class{Product, Commodity, Place, Terms, Payment, Tax}
	r := goodsReader{Lexicon: l, spelling: s, pieces: l.split(s.plain, classes, l.figureAt)}
	for i := range r.pieces {
		r.take(i)
	}
	r.settleName()
	return r.goods
}

// A goodsReader sorts the pieces of a cell into a name and the facts around it.
type goodsReader struct {
	*Lexicon
	spelling
	pieces []Piece
	goods  Goods
	name   []Piece
	source []Piece // places that are written as a part of the name
	iron   []Piece // numbers that are the iron content, if the name is an ore's
}

func (r *goodsReader) take(i int) {
	g := &r.goods
	r.preferReading(i)
	switch p := r.pieces[i]; {
	case p.Class == readingFigure:
		g.Assay = Fill(g.Assay, calc.Assay{p.reading()})
	case p.Class == numberFigure && IsHeat(p.value):
		g.Assay = Fill(g.Assay, calc.Assay{{Element: calc.Heat, Value: p.value}})
	case (p.Class == numberFigure || p.Class == percentFigure) && IsIron(p.value):
		r.iron = append(r.iron, p)
	case p.Class == gradeFigure && !r.followsUnknown(i):
		g.Grade = strings.TrimSpace(g.Grade + " " + p.Text)
	case p.Class == tonnesFigure && roughly(p.value) >= LeastTonnes:
		g.Quantity = decimal.NewNullDecimal(p.value)
	case p.Class == Unknown && countryMarks[p.Text] != "" && i+1 < len(r.pieces) && r.pieces[i+1].Class == Product:
		g.Origin = countryMarks[p.Text]
	case p.Class == Place:
		r.takePlace(i)
	case p.phrase() != Phrase{}:
		g.Phrase = g.Or(p.phrase())
	case p.Class != Mark && p.Meaning != Ignored:
		r.name = append(r.name, p)
	}
}

// preferReading takes CSR65, which is also the name of an export grade, for one reading
// among others.
func (r *goodsReader) preferReading(i int) {
	p := r.pieces[i]
	figure := r.figureAt(r.plain, p.start)
	if p.Class != Product || figure.Class != readingFigure || figure.end != p.end {
		return
	}
	isAnother := func(other Piece) bool {
		return other.start != p.start && (other.Class == Product || other.Class == readingFigure)
	}
	if slices.ContainsFunc(r.pieces, isAnother) {
		r.pieces[i].Token = figure.Token
		r.pieces[i].value = figure.value
	}
}

func (r *goodsReader) followsUnknown(i int) bool {
	return i > 0 && r.pieces[i-1].Class == Unknown && r.pieces[i-1].end == r.pieces[i].start
}

func (r *goodsReader) takePlace(i int) {
	p := r.pieces[i]
	g := &r.goods
	attached := i+1 < len(r.pieces) && r.pieces[i+1].start == p.end && r.pieces[i+1].Class != Mark
	switch {
	case strings.HasSuffix(p.Text, "煤"): // 蒙煤 is a name too
		r.name = append(r.name, p)
		g.Origin = p.Meaning
	case r.IsGateway(p.Meaning), !attached && !r.Foreign(p.Meaning) && r.name == nil:
		g.Market = cmp.Or(r.Inner(g.Market, p.Meaning), g.Market)
	default:
		r.source = append(r.source, p)
		g.Origin = cmp.Or(r.Inner(g.Origin, p.Meaning), g.Origin)
	}
}

func (r *goodsReader) settleName() {
	g := &r.goods
	named, known := r.knownName()
	if !known {
		r.keepAsTyped()
		return
	}
	g.Commodity = named.Commodity
	g.Product = named.Product
	g.Vague = named.Vague
	if r.CommodityOf(named) != calc.IronOre {
		return
	}
	if r.Domestic(g.Origin) && r.Places[r.PortOf(g.Origin)].Port { // 青岛PB粉
		g.Market = g.Origin
		g.Origin = ""
	}
	if len(r.iron) == 1 {
		g.Assay = Fill(g.Assay, calc.Assay{{Element: calc.Iron, Value: r.iron[0].value}})
	}
}

func (r *goodsReader) knownName() (Goods, bool) {
	name := joined(r.name)
	for _, longer := range []string{joined(r.iron) + name, joined(r.source) + name, name, infixes.Replace(name)} {
		if goods, ok := r.knownGoods(longer); ok {
			return goods, true
		}
	}
	if !nameFillers.MatchString(r.unknownPart()) {
		return Goods{}, false
	}
	tokens := Tokens(r.name)
	goods := Goods{Commodity: calc.Commodity(Sole(tokens, Commodity))}
	goods.Product = r.soleProduct(tokens)
	if goods.Product == "" && !slices.ContainsFunc(tokens, isProduct) {
		goods.Product = string(goods.Commodity)
		goods.Vague = true
		return goods, goods.Commodity != "" || r.name == nil && r.iron == nil && r.source == nil
	}
	return goods, goods.Product != ""
}

func isProduct(t Token) bool { return t.Class == Product }

func (r *goodsReader) unknownPart() string {
	return joined(slices.DeleteFunc(slices.Clone(r.name), func(p Piece) bool {
		return p.Class == Product || p.Class == Commodity || p.Class == Place
	}))
}

func (r *goodsReader) keepAsTyped() {
	g := &r.goods
	if _, thermal := g.Assay.Get(calc.Heat); thermal && r.source == nil {
		g.Origin = "" // 蒙煤5500 comes from Inner Mongolia
	}
	parts := slices.Concat(r.name, r.source, r.iron)
	byStart := func(a, b Piece) int { return a.start - b.start }
	start := slices.MinFunc(parts, byStart).start
	end := slices.MaxFunc(parts, byStart).end
	if strings.Count(r.plain[start:end], "(") > strings.Count(r.plain[start:end], ")") {
		end = len(r.plain)
	}
	g.Product = Tidy(r.original(start, end))
	if g.Assay == nil && g.Market == "" && g.Grade == "" && g.Phrase == (Phrase{}) {
		g.Product = Tidy(r.typed)
	}

	tokens := Tokens(r.name)
	inner := r.soleProduct(tokens)
	g.Likely = cmp.Or(calc.Commodity(Sole(tokens, Commodity)), likelyFrom(joined(r.name)))
	g.Likely = cmp.Or(g.Likely, r.CommodityOf(Goods{Product: inner}))
	if descriptors.MatchString(r.unknownPart()) {
		g.Plainer = inner
	}
}

func likelyFrom(name string) calc.Commodity {
	for _, part := range nameParts {
		if part.pattern.MatchString(name) {
			return part.commodity
		}
	}
	return ""
}

func joined(pieces []Piece) string {
	var text strings.Builder
	for _, p := range pieces {
		text.WriteString(p.Text)
	}
	return text.String()
}
