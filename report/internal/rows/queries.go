package rows

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// The effects that many queries have.
var (
	counts   = effect{id: "count", text: "照常计入", standing: words.Counts}
	leaveOut = effect{id: "leave-out", text: "不计入", standing: words.Void}
	asTyped  = effect{id: "as-typed", text: "都不是，照原样记录"}
)

func wordQuery(about, text, wording string) query {
	return query{id: question.NewID(UnknownWord, about, words.Fold(text)), topic: UnknownWord, text: wording, holds: true}
}

func kindEffects(wording string) (all []effect) {
	for _, kind := range calc.Kinds() {
		all = append(all, effect{id: layout.KindCode(kind), text: wording + string(kind), phrase: words.Phrase{Kind: kind}})
	}
	return all
}

// valueEffects offers each of some names as the answer.
func valueEffects(names []string) (all []effect) {
	for _, name := range names {
		all = append(all, effect{id: question.ChoiceID(name), text: name, value: name})
	}
	return all
}

var paymentEffects = []effect{
	{id: "cash", text: "按现汇计", phrase: words.Phrase{Payment: calc.Cash}},
	{id: "acceptance", text: "按承兑计", phrase: words.Phrase{Payment: calc.Acceptance}},
}

var taxEffects = []effect{
	{id: "taxed", text: "是含税价", phrase: words.Phrase{Taxed: calc.Yes}},
	{id: "untaxed", text: "是不含税价", phrase: words.Phrase{Taxed: calc.No}},
}

func unitEffects() (all []effect) {
	for _, unit := range []string{"元/吨", "元/湿吨", "元/干吨", "美元/吨", "美元/湿吨", "美元/干吨", "美元/干吨度"} {
		all = append(all, effect{id: question.ChoiceID(unit), text: unit, phrase: words.Phrase{Unit: calc.ParseUnit(unit)}})
	}
	return all
}

func (t *tableReader) termsEffects() (all []effect) {
	for _, name := range t.Meanings(words.Terms) {
		phrase, _ := words.PhraseOf([]words.Token{{Class: words.Terms, Meaning: name}}) // one word cannot contradict itself
		all = append(all, effect{id: question.ChoiceID(name), text: name, phrase: phrase})
	}
	return all
}

// askAboutPhrase returns what a cell of types, terms, payment or units is taken to say.
func (t *tableReader) askAboutPhrase(c *layout.Column, text string, known words.Whereabouts, d *draft) words.Phrase {
	text = words.Tidy(text)
	q := wordQuery(string(c.Meaning), text, fmt.Sprintf("%s“%s”是什么意思？", c.Meaning.Label(), text))
	rest := known.Phrase // what the cell says besides the point in question
	switch c.Meaning {
	case layout.Terms:
		q.effects = slices.Concat(t.termsEffects(), taxEffects)
		if known.Terms == "" && !risky.MatchString(text) { // it can have a line of its own in a market's table
			q.holds = false
			rest.Terms = calc.Terms(text)
		}
		own := asTyped
		own.phrase.Terms = calc.Terms(text)
		q.effects = append(q.effects, own)
	case layout.Payment:
		rest.Payment = ""
		q.effects = paymentEffects
		q.matters = func(s *calc.Sample) bool { return !words.Seaborne(s.Terms) } // a cargo is paid by letter of credit
	case layout.Unit:
		q.effects = unitEffects()
	case layout.Taxed:
		q.effects = taxEffects
	default:
		rest.Kind = ""
		q.effects = kindEffects("")
	}
	nothing := effect{id: "nothing", text: "不影响价格，照常计入"}
	if c.Meaning == layout.Kind {
		nothing.text = "不是类型；别处也没写类型的，按可成交价计"
	}
	q.effects = append(slices.Clip(q.effects), nothing, leaveOut)
	e := t.ask(q, c, d)
	d.doubt(words.Verdict{Standing: e.standing, Words: text}, c)
	if e.id != "" && rest.Terms == calc.Terms(text) {
		rest.Terms = ""
	}
	if e.phrase.Terms != "" {
		rest.Terms = ""
	}
	return e.phrase.Or(rest)
}

func (t *tableReader) askYesOrNo(c *layout.Column, text string, d *draft) calc.Answer {
	text = words.Tidy(text)
	q := wordQuery(string(c.Meaning), text, fmt.Sprintf("“%s”列的“%s”算“是”还是“否”？", c.Header, text))
	q.effects = []effect{{id: "yes", text: "是", value: string(calc.Yes)}, {id: "no", text: "否", value: string(calc.No)}}
	return calc.Answer(t.ask(q, c, d).value)
}

// askBlank asks whether a row counts that has no tick where others have.
func (t *tableReader) askBlank(c *layout.Column, d *draft) {
	q := wordQuery("blank", c.Header, fmt.Sprintf("“%s”列有的行填了“是”，有的空着。空着的行计入吗？", c.Header))
	q.effects = []effect{counts, leaveOut}
	d.doubt(words.Verdict{Standing: t.ask(q, c, d).standing, Words: "“" + c.Header + "”未填"}, c)
}

// askAboutHidden asks once whether a table's hidden rows count. They do until then, as a
// filter that was left on hides them too.
func (t *tableReader) askAboutHidden(d *draft) {
	q := query{
		id: question.NewID(HiddenCells, t.name, string(t.table.Question)), topic: HiddenCells,
		reach:   "回答只用于这个名字的文件里的这张表",
		text:    "这张表有隐藏的行，暂照常计入。隐藏的行计入吗？",
		effects: []effect{counts, leaveOut},
		mild:    true,
	}
	c := &t.table.Columns[0]
	d.doubt(words.Verdict{Standing: t.ask(q, c, d).standing, Words: "隐藏行"}, c)
}

func (t *tableReader) askAboutRole(c *layout.Column, typed calc.Role, d *draft) calc.Role {
	q := wordQuery("role", string(typed), fmt.Sprintf("提交者类型“%s”是哪一类？坑口指数只使用煤矿和贸易商的样本", typed))
	q.holds = false
	q.mild = true // the calculation asks if a price hangs on it
	q.matters = func(s *calc.Sample) bool {
		return (s.Commodity == "" || s.Commodity == calc.ThermalCoal) && !words.Seaborne(s.Terms)
	}
	q.effects = valueEffects(t.Meanings(words.Role))
	return cmp.Or(calc.Role(t.ask(q, c, d).value), typed)
}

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
// then by whether the file has named them already.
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
			score++
		}
		return score
	}
	return slices.SortedStableFunc(slices.Values(markets), func(a, b string) int { return likeness(b) - likeness(a) })
}

// askAboutProduct asks about a name that is not known, and is like some that are.
func (t *tableReader) askAboutProduct(d *draft) {
	if d.goods.column == nil || d.Series != "" || d.Product == "" || t.Known(t.goods(d.Product)) {
		return
	}
	alike := remember(t.memo.alike, d.Product+string(d.Commodity), func(string) []string {
		return t.productsLike(d.Product, d.Commodity)
	})
	if alike == nil {
		return
	}
	q := wordQuery("product", d.Product, fmt.Sprintf("品名“%s”不在品牌表里。它是下面哪一个的别名吗？", d.Product))
	q.holds = false
	q.effects = append(valueEffects(alike), asTyped)
	if name := t.ask(q, d.goods.column, d).value; name != "" {
		d.Product = name
		d.Commodity = cmp.Or(d.Commodity, t.CommodityOf(words.Goods{Product: name}))
	}
}

// ofOtherForm finds raw coal and small coke, which no name of washed coal or lump coke stands for.
var ofOtherForm = regexp.MustCompile(`[原粒丁]|焦[粉末沫面]`)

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

// askAboutRow asks whether a row counts whose words leave that open.
func (t *tableReader) askAboutRow(c *layout.Column, d *draft) {
	text := d.verdict.Words
	const shownRunes = 60
	q := query{
		id: question.NewID(UnclearRow, words.Fold(text)), topic: UnclearRow, holds: true,
		text: fmt.Sprintf("“%s”：这样的样本计入吗？", shorten(text, shownRunes)),
	}
	if strings.HasSuffix(text, struckOut) { // a line through a cell is no word to learn
		q.id = question.NewID(UnclearRow, append(t.recordTexts(), text)...)
		q.text = text + "，这个样本计入吗？"
		q.reach = "回答只用于这一行"
	}
	q.effects = []effect{counts, leaveOut}
	if strings.ContainsAny(text, "税票") {
		q.effects = append(q.effects, effect{id: "untaxed", text: "计入，是不含税价", phrase: words.Phrase{Taxed: calc.No}})
	}
	if strings.Contains(text, "运") {
		q.effects = append(q.effects, effect{id: "delivered", text: "计入，是到厂价", phrase: words.Phrase{Terms: "到厂"}})
	}
	for _, price := range words.PricesNear(text, d.Price.Decimal) {
		id := question.ChoiceID("price-" + price.String())
		q.effects = append(q.effects, effect{id: id, text: "计入，价格是 " + price.String(), price: valid(price)})
	}
	const firmKinds = 4 // deal, tradable, bid and offer
	q.effects = append(q.effects, kindEffects("计入，类型是")[:firmKinds]...)
	e := t.ask(q, c, d)
	d.verdict.Standing = e.standing
	if e.price.Valid {
		d.Remark = joinText(d.Remark, "表里的价格是 "+d.Price.Decimal.String()+"，已按回答改正", "；")
		d.Price = e.price
	}
	d.Kind = cmp.Or(e.phrase.Kind, d.Kind)
	d.Terms = cmp.Or(e.phrase.Terms, d.Terms)
	d.Untaxed = d.Untaxed || e.phrase.Taxed == calc.No
}

func retractionQuery(text string, earlier *calc.Sample) query {
	const shownRunes = 60
	return query{
		id:    question.NewID(UnclearRow, words.Fold(text), summary(earlier)),
		topic: UnclearRow, holds: true,
		text:    fmt.Sprintf("同一家随后说“%s”。它之前的这个样本还计入吗？", shorten(text, shownRunes)),
		effects: []effect{counts, leaveOut},
	}
}
