package words

import (
	"cmp"
	"fmt"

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
}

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
		var one Phrase
		switch {
		case t.Meaning == Ignored:
		case t.Class == Kind:
			one.Kind = calc.Kind(t.Meaning)
		case t.Class == Terms && t.Meaning == "溢价":
			one.Premium = true
		case t.Class == Terms:
			one.Terms = calc.Terms(t.Meaning)
		case t.Class == Payment:
			one.Payment = calc.Payment(t.Meaning)
		case t.Class == Tax:
			one.Taxed = calc.Answer(t.Meaning)
		case t.Class == Measure:
			one.Unit.Per = calc.Measure(t.Meaning)
		case t.Class == Currency:
			one.Unit.Currency = calc.Currency(t.Meaning)
		}
		if err := p.Merge(one); err != nil {
			return p, err
		}
	}
	return p, nil
}

// Merge adds what q says, and fails if the two contradict each other. A plain 吨
// gives way to wet or dry tonnes, and 自提 to any terms that say where.
func (p *Phrase) Merge(q Phrase) error {
	p.Premium = p.Premium || q.Premium
	return cmp.Or(
		agree(&p.Kind, q.Kind, ""), agree(&p.Terms, q.Terms, "自提"), agree(&p.Payment, q.Payment, ""), agree(&p.Taxed, q.Taxed, ""),
		agree(&p.Unit.Currency, q.Unit.Currency, ""), agree(&p.Unit.Per, q.Unit.Per, calc.Tonne),
	)
}

func agree[T ~string](held *T, stated, vague T) error {
	switch {
	case stated == "" || stated == *held || stated == vague && *held != "":
	case *held == "" || *held == vague:
		*held = stated
	case stated == T(calc.Yes) || stated == T(calc.No):
		return fmt.Errorf("既写了含税又写了不含税，请只留一个")
	default:
		return fmt.Errorf("既写了“%s”又写了“%s”，请只留一个", *held, stated)
	}
	return nil
}

// Or fills what p leaves unsaid from a header or title.
func (p Phrase) Or(q Phrase) Phrase {
	if p.Unit.Per == calc.Tonne && (q.Unit.Per == calc.WetTonne || q.Unit.Per == calc.DryTonne) && q.Unit.Currency == "" {
		p.Unit.Per = q.Unit.Per // 元/吨 under a heading that says 湿基
	}
	return Phrase{
		Kind: cmp.Or(p.Kind, q.Kind), Terms: cmp.Or(p.Terms, q.Terms), Payment: cmp.Or(p.Payment, q.Payment), Taxed: cmp.Or(p.Taxed, q.Taxed),
		Unit:    calc.Unit{Currency: cmp.Or(p.Unit.Currency, q.Unit.Currency), Per: cmp.Or(p.Unit.Per, q.Unit.Per)},
		Premium: p.Premium || q.Premium,
	}
}

// Words lists what the phrase says, for people.
func (p Phrase) Words() []string {
	var said []string
	tax := map[calc.Answer]string{calc.Yes: "含税", calc.No: "不含税"}[p.Taxed]
	for _, word := range [...]string{string(p.Kind), string(p.Terms), string(p.Payment), tax, p.Unit.String()} {
		if word != "" {
			said = append(said, word)
		}
	}
	if p.Premium {
		said = append(said, "溢价")
	}
	return said
}
