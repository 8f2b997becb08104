package rows

import (
	"cmp"
	"errors"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/field"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// risky finds the words beside known terms that may change what those mean.
var risky = regexp.MustCompile(`[\d不未非无税票另扣返加减或到送运]`)

// readPhrase reads a cell of types, terms, payment or units, which may hold any of them.
func readPhrase(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	if side := t.side(cell.Text); side != "" {
		d.side = side
		return
	}
	w := t.whereabouts(cell.Text)
	if (c.Meaning == layout.Kind || c.Meaning == layout.Sold) && (w.Kind == "" || w.Rest != "" || w.Err != nil) {
		if kind := remember(t.memo.kinds, cell.Text, t.KindIn); kind != "" {
			w = words.Whereabouts{Phrase: words.Phrase{Kind: kind, Terms: w.Terms, Payment: w.Payment, Taxed: w.Taxed}}
		} else if kind, rest := t.KindAndRest(cell.Text); kind != "" {
			w = words.Whereabouts{Phrase: words.Phrase{Kind: kind}}
			t.takeRemark(c, rest, d)
		}
	}
	standing := t.standing(cell.Text)
	d.doubt(words.Verdict{Standing: standing, Words: words.Tidy(cell.Text)}, c)
	settled := w.Terms != "" && c.Meaning == layout.Terms || w.Payment != "" && c.Meaning == layout.Payment
	if w.Rest != "" && w.Kind != "" && t.side(w.Rest) != "" { // Buyer's bid
		w.Rest = ""
	}
	switch {
	case standing == words.Unsold:
		w.Kind = t.quotedKind(cell.Text)
	case w.Err == nil && (w.Rest == "" || standing != "" || settled && !risky.MatchString(w.Rest)):
	default:
		w.Phrase = t.askAboutPhrase(c, cell.Text, w, d)
	}
	if w.Terms != "" || w.Rest == "" {
		d.places.withTerms = cmp.Or(d.places.withTerms, w.Place)
	}
	if w.Kind != "" && w.Kind != calc.Deal && remember(t.memo.eitherSide, cell.Text, ofEitherSide.MatchString) {
		d.eitherSide = true
	}
	d.addPhrase(c, w.Phrase)
}

// ofEitherSide finds the words for an offer that a buyer's order goes by as well.
var ofEitherSide = regexp.MustCompile(`(?i)挂[单盘牌]|报价|实盘|quot`)

// addPhrase joins what one column says to the others. A bid or an offer that another
// column calls done is a deal.
func (d *draft) addPhrase(c *layout.Column, p words.Phrase) {
	if d.phrase.Kind == calc.Deal || p.Kind == calc.Deal {
		isSide := func(kind calc.Kind) bool { return kind == calc.Bid || kind == calc.Offer || kind == calc.Guide }
		if isSide(d.phrase.Kind) || isSide(p.Kind) {
			d.phrase.Kind = calc.Deal
			p.Kind = calc.Deal
		}
	}
	d.fail(c, d.phrase.Merge(p))
}

func readTax(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	if meaning, ok := t.Lookup(words.Answer, cell.String()); ok {
		d.addPhrase(c, words.Phrase{Taxed: calc.Answer(meaning)})
		return
	}
	readPhrase(t, c, cell, d)
}

func readQuantityUnit(_ *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	d.scale, d.scaled = words.Scale(cell.Text)
	if !d.scaled {
		d.failAbout(field.Quantity, c, errors.New("数量单位“"+cell.Text+"”不是吨或万吨；请把数量改写成吨数"))
	}
}

// decisivePhrase returns what a header says of its prices that another column of prices
// says otherwise. No row can overrule that.
func decisivePhrase(table *layout.Table, c *layout.Column) (p words.Phrase) {
	own := c.Facts.Phrase
	for i := range table.Columns {
		if !c.Meaning.IsPrice() || !table.Columns[i].Meaning.IsPrice() {
			continue
		}
		other := table.Columns[i].Facts.Phrase
		keepIfOther(&p.Kind, own.Kind, other.Kind)
		keepIfOther(&p.Terms, own.Terms, other.Terms)
		keepIfOther(&p.Payment, own.Payment, other.Payment)
		keepIfOther(&p.Taxed, own.Taxed, other.Taxed)
		keepIfOther(&p.Unit, own.Unit, other.Unit)
	}
	return p
}

func keepIfOther[T comparable](into *T, own, other T) {
	if own != other {
		*into = own
	}
}

// completePhrase settles a sample's type, terms and unit: the nearer a word stands to
// the price, the more it counts.
func (t *tableReader) completePhrase(d *draft, p *price, around *words.Facts) {
	// A price's own cell may tell it from the others in its record, but not contradict them.
	stated := d.phrase
	if t.hasOnePrice() && !p.worded {
		d.fail(p.column, stated.Merge(p.Phrase))
	} else {
		stated = p.Or(p.decisive).Or(stated)
	}
	phrase := stated.Or(d.goods.phrase).Or(d.remark.Phrase).Or(p.header.Phrase)
	if phrase.Kind == calc.Guide && p.header.Kind == calc.Deal { // 挂牌 is how it was sold
		phrase.Kind = calc.Deal
	}
	phrase.Kind = cmp.Or(phrase.Kind, p.weighedAs)
	outer := around.Phrase
	outer.Premium = outer.Premium && p.Price.LessThan(mostTitledPremium) // a title may be of both
	phrase = phrase.Or(outer)
	if (stated.Kind == "" || d.eitherSide) && d.side != "" && phrase.Kind != calc.Deal {
		phrase.Kind = d.side
	}
	if phrase.Terms == "FOB" && phrase.Unit.Currency == calc.Yuan { // as coastal cargoes are also called
		phrase.Terms = "平仓"
	}
	if d.remark.OnPremium && p.Price.LessThan(mostPremium) {
		phrase.Premium = true
	}
	setPhrase(&d.Sample, phrase)
	d.statedKind = stated.Kind
	d.collected = phrase.Collected
}

// settlePickUp chooses between 出库 and 自提, where a price is called both. At a port
// they are one thing, which coke goes by under the first name and coal under the second.
func (d *draft) settlePickUp() {
	if d.collected && d.Terms == "出库" && d.Commodity != calc.Coke && d.Commodity != "" {
		d.Terms = words.PickUp
	}
}

func (t *tableReader) hasOnePrice() bool {
	return len(t.table.Quotes) == 1 && len(t.table.Quotes[0].Prices) <= 1
}

func setPhrase(s *calc.Sample, p words.Phrase) {
	s.Kind = p.Kind
	s.Terms = p.Terms
	s.Payment = p.Payment
	s.Untaxed = p.Taxed == calc.No
	s.Unit = p.Unit
	s.Premium = p.Premium
}

// quotedKind returns the type that a cell such as 未成交，仅报价 gives besides its "no".
func (t *tableReader) quotedKind(text string) calc.Kind {
	kind := remember(t.memo.remarks, text, t.Remark).Kind
	for _, clause := range words.Clauses(text) {
		kind = cmp.Or(kind, remember(t.memo.kinds, clause, t.KindIn))
	}
	if kind == calc.Deal {
		return ""
	}
	return kind
}

// mostTitledPremium is less than any outright price of lump or pellets.
var mostTitledPremium = decimal.NewFromInt(75)
