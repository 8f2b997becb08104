package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/question"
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
	nothing := effect{id: "nothing", text: "这个词不影响价格，当作没有写"}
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

// askAboutRow asks whether a row counts whose words leave that open.
func (t *tableReader) askAboutRow(c *layout.Column, d *draft) {
	text := d.verdict.Words
	const shownRunes = 60
	q := query{
		id: question.NewID(UnclearRow, words.Fold(text)), topic: UnclearRow, holds: true,
		text: fmt.Sprintf("“%s”：这样的样本计入吗？", shorten(text, shownRunes)),
	}
	// Words on tax or freight can be learnt, and a title is of many rows. Any other doubt is one row's.
	learnt := strings.ContainsAny(text, "税票运返") && !words.HasDigit(text)
	if !learnt && !d.doubtIsShared {
		f := d.firms
		names := f.submitter.name + f.company.name + f.seller.name + f.buyer.name
		q.id = question.NewID(UnclearRow, words.Fold(text), d.Day.String(), names, d.Price.Decimal.String())
		q.text = fmt.Sprintf("“%s”：这个样本计入吗？", shorten(text, shownRunes))
		q.reach = "回答只用于这一行"
	}
	if strings.HasSuffix(text, struckOut) {
		q.text = text + "，这个样本计入吗？"
	}
	q.effects = []effect{counts, leaveOut}
	if strings.ContainsAny(text, "税票") {
		q.effects = append(q.effects, effect{id: "untaxed", text: "计入，是不含税价", phrase: words.Phrase{Taxed: calc.No}})
	}
	if strings.Contains(text, "运") {
		q.effects = append(q.effects, effect{id: "delivered", text: "计入，是到厂价", phrase: words.Phrase{Terms: "到厂"}})
	}
	const firmKinds = 4 // deal, tradable, bid and offer
	q.effects = append(q.effects, kindEffects("计入，类型是")[:firmKinds]...)
	e := t.ask(q, c, d)
	d.verdict.Standing = e.standing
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
