package words

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"priceindex/calc"
)

// A Phrase is what words say about a price, in whatever order they were fused:
// 湿基不含税现汇出厂价, 元/吨, 成交价.
type Phrase struct {
	Kind    calc.Kind
	Terms   calc.Terms
	Payment calc.Payment
	Taxed   calc.Answer
	Unit    calc.Unit
	Premium bool
	// Collected marks terms such as 出库 that were also called 自提.
	Collected bool
}

// The meanings of the class Terms that are not plain delivery terms.
const (
	premium            = "溢价"
	PickUp  calc.Terms = "自提" // says who carries, and gives way to terms that say where
)

// PhraseClasses lists the classes that make up a phrase.
func PhraseClasses() []Class { return []Class{Kind, Terms, Payment, Tax, Measure, Currency} }

// Phrase reads a text. rest is the part that is not understood.
func (l *Lexicon) Phrase(text string) (p Phrase, rest string, err error) {
	tokens, rest := l.Scan(text, PhraseClasses()...)
	p, err = PhraseOf(tokens)
	return p, rest, err
}

// PhraseOf gathers the tokens that belong in a phrase.
func PhraseOf(tokens []Token) (p Phrase, err error) {
	for _, t := range tokens {
		if err := p.Merge(t.phrase()); err != nil {
			return p, err
		}
	}
	return p, nil
}

// SettledPhrase gathers tokens as PhraseOf does, but where they name two of a
// kind, as a title may, it settles neither.
func SettledPhrase(tokens []Token) (p Phrase) {
	for _, class := range PhraseClasses() {
		others := func(t Token) bool { return t.Class != class }
		if part, err := PhraseOf(slices.DeleteFunc(slices.Clone(tokens), others)); err == nil {
			p = p.Or(part)
		}
	}
	return p
}

func (t Token) phrase() (p Phrase) {
	switch {
	case t.Meaning == Ignored:
	case t.Class == Kind:
		p.Kind = calc.Kind(t.Meaning)
	case t.Class == Terms && t.Meaning == premium:
		p.Premium = true
	case t.Class == Terms:
		p.Terms = calc.Terms(t.Meaning)
	case t.Class == Payment:
		p.Payment = calc.Payment(t.Meaning)
	case t.Class == Tax:
		p.Taxed = calc.Answer(t.Meaning)
	case t.Class == Measure:
		p.Unit.Per = calc.Measure(t.Meaning)
	case t.Class == Currency:
		p.Unit.Currency = calc.Currency(t.Meaning)
	}
	return p
}

// Merge adds what q says, and fails if the two contradict each other. A plain 吨
// gives way to wet or dry tonnes, and 自提 to any terms that say where.
func (p *Phrase) Merge(q Phrase) error {
	p.Premium = p.Premium || q.Premium
	p.Collected = p.isCollectedWith(q)
	if p.Terms+q.Terms == "FOB平仓" || p.Terms+q.Terms == "平仓FOB" { // one is the other's translation
		p.Terms = "平仓"
		q.Terms = "平仓"
	}
	return cmp.Or(
		agree(&p.Kind, q.Kind, ""),
		agree(&p.Terms, q.Terms, PickUp),
		agree(&p.Payment, q.Payment, ""),
		agree(&p.Taxed, q.Taxed, ""),
		agree(&p.Unit.Currency, q.Unit.Currency, ""),
		agree(&p.Unit.Per, q.Unit.Per, calc.Tonne),
	)
}

func (p Phrase) isCollectedWith(q Phrase) bool {
	both := p.Terms != q.Terms && p.Terms != "" && q.Terms != ""
	return p.Collected || q.Collected || both && (p.Terms == PickUp || q.Terms == PickUp)
}

func agree[T ~string](held *T, stated, vague T) error {
	switch {
	case stated == "" || stated == *held || stated == vague && *held != "":
	case *held == "" || *held == vague:
		*held = stated
	case stated == T(calc.Yes) || stated == T(calc.No):
		return errors.New("既写了含税又写了不含税，请只留一个")
	default:
		return fmt.Errorf("既写了“%s”又写了“%s”，请只留一个", *held, stated)
	}
	return nil
}

// Or fills what p leaves unsaid from a header or title.
func (p Phrase) Or(q Phrase) Phrase {
	p.Collected = p.isCollectedWith(q)
	onBasis := q.Unit.Per == calc.WetTonne || q.Unit.Per == calc.DryTonne
	if p.Unit.Per == calc.Tonne && onBasis && q.Unit.Currency == "" {
		p.Unit.Per = q.Unit.Per // 元/吨 under a heading that says 湿基
	}
	if p.Terms == PickUp && q.Terms != "" && !Delivered(q.Terms) {
		p.Terms = q.Terms // 自提 under 出库价
	}
	p.Kind = cmp.Or(p.Kind, q.Kind)
	p.Terms = cmp.Or(p.Terms, q.Terms)
	p.Payment = cmp.Or(p.Payment, q.Payment)
	p.Taxed = cmp.Or(p.Taxed, q.Taxed)
	p.Unit.Currency = cmp.Or(p.Unit.Currency, q.Unit.Currency)
	p.Unit.Per = cmp.Or(p.Unit.Per, q.Unit.Per)
	p.Premium = p.Premium || q.Premium
	return p
}

// Delivered reports whether terms include the freight to the buyer.
func Delivered(terms calc.Terms) bool { return terms == "到厂" || terms == "CFR" || terms == "CIF" }

// Seaborne reports whether terms are those of a cargo at sea, priced in dollars.
func Seaborne(terms calc.Terms) bool { return terms == "FOB" || terms == "CFR" || terms == "CIF" }

// Words lists what the phrase says, for people.
func (p Phrase) Words() []string {
	said := []string{string(p.Kind), string(p.Terms), string(p.Payment)}
	switch p.Taxed {
	case calc.Yes:
		said = append(said, "含税")
	case calc.No:
		said = append(said, "不含税")
	}
	said = append(said, p.Unit.String())
	if p.Premium {
		said = append(said, premium)
	}
	return slices.DeleteFunc(said, func(word string) bool { return word == "" })
}
