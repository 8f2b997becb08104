package layout

import (
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/question"
)

// A doubt is a Doubt whose answers can still be applied to a draft.
type doubt struct {
	id     question.ID
	topic  calc.Topic
	text   string
	reach  string
	column int // -1 for the table as a whole
	holds  bool
	mild   bool // it needs a look, and holds up no publication
	offers []offer
	typed  typedOffer // if an answer can be typed
}

// A typedOffer is an answer that comes with its value.
type typedOffer struct {
	takes question.Input
	text  string
	apply func(d *draft, value string)
}

func (q *doubt) offerTyped(takes question.Input, text string, apply func(*draft, string)) {
	q.typed = typedOffer{takes: takes, text: text, apply: apply}
}

type offer struct {
	id    question.ChoiceID
	text  string
	apply func(*draft)
}

func (q *doubt) offer(id question.ChoiceID, text string, apply func(*draft)) {
	q.offers = append(q.offers, offer{id: id, text: text, apply: apply})
}

// steps complete a layout in order. Each settles what the evidence settles, and
// returns the first doubt that it has left, if any.
func (d *draft) steps() []func() *doubt {
	return []func() *doubt{
		sorting{d}.doubtUse,
		d.doubtRivals,
		pricing{d}.doubtPrices,
		pricing{d}.doubtTwinPrices,
		pricing{d}.doubtUnpricedRows,
		measuring{d}.doubtQuantities,
		measuring{d}.doubtHeats,
		measuring{d}.doubtScales,
		inquiry{d}.doubtAnswers,
		dating{d}.doubtDayColumns,
		dating{d}.doubtDates,
		inquiry{d}.doubtFootnotes,
		inquiry{d}.doubtStrangeFirms,
		inquiry{d}.doubtFirm,
		inquiry{d}.doubtDay,
		inquiry{d}.doubtCommodity,
		inquiry{d}.doubtStrangeMarkets,
		inquiry{d}.doubtMarket,
		inquiry{d}.doubtKind,
		inquiry{d}.doubtTerms,
	}
}

// settle completes the layout, with the one doubt that is to be asked about it.
func (d *draft) settle() *Table {
	d.table.Use = Samples
	asked, before := d.runSteps()
	t := finishing{d}.finish()
	if asked == nil || t.Use == Unread {
		return t
	}
	t.Doubt = &Doubt{
		ID: asked.id, Level: calc.Serious, Topic: asked.topic, Text: asked.text,
		Column: asked.column, Holds: asked.holds, Reach: asked.reach,
	}
	if asked.mild {
		t.Doubt.Level = calc.Check
	}
	for _, o := range asked.offers {
		if o.id == Skip && asked.typed.takes != "" {
			typed := Option{ID: question.ChoiceID(asked.typed.takes), Text: asked.typed.text, Takes: asked.typed.takes}
			t.Doubt.Options = append(t.Doubt.Options, typed)
		}
		then := before.clone()
		o.apply(then)
		then.runSteps()
		t.Doubt.Options = append(t.Doubt.Options, Option{
			ID: o.id, Text: o.text, Table: finishing{then}.finish(),
		})
	}
	return t
}

// runSteps applies the answers that there are. It returns the doubt to ask, which is
// the first that holds rows back or else the first, and the draft as that found it.
func (d *draft) runSteps() (asked *doubt, before *draft) {
	for _, step := range d.steps() {
		for d.table.Use != Unread {
			q := step()
			if q == nil || d.isSettled(q.id) {
				break
			}
			d.settled = append(d.settled, q.id)
			q.offer(Skip, "这不是样本表，不读取；以后同样的表也不读取", (*draft).dismiss)
			if !d.applyAnswer(q) && (asked == nil || q.outranks(asked)) {
				asked = q
				before = d.clone()
			}
		}
	}
	return asked, before
}

func (q *doubt) outranks(other *doubt) bool { return q.holds && !other.holds }

func (d *draft) isSettled(id question.ID) bool { return slices.Contains(d.settled, id) }

func (d *draft) applyAnswer(q *doubt) bool {
	answer := d.answer(q.id)
	for _, o := range q.offers {
		if o.id == answer {
			o.apply(d)
			return true
		}
	}
	value, typed := q.typed.takes.ValueOf(answer)
	if typed {
		q.typed.apply(d, value)
	}
	return typed
}

func (d *draft) leaveUnread(why string) {
	d.table.Use = Unread
	d.table.Why = why
}

func (d *draft) dismiss() {
	d.leaveUnread("已确认不读取")
	d.table.Dismissed = true
}

func (d *draft) clone() *draft {
	other := *d
	other.columns = slices.Clone(d.columns)
	other.settled = slices.Clone(d.settled)
	other.around.told = slices.Clone(d.around.told)
	return &other
}
