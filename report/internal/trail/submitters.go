package trail

import (
	"github.com/shopspring/decimal"

	"priceindex/calc"
)

// An Influence is one submitter's part in a price that came from its own samples.
type Influence struct {
	Party   string
	Samples int             // that passed every test
	Mean    decimal.Decimal // of their normalised prices
	Weight  decimal.Decimal // in the price, in percent
	// Without is what the others' samples give, on the tick and before any cap.
	// It is invalid if they give no price.
	Without decimal.NullDecimal `json:",omitzero"`
}

// Effect returns how far a submitter moves the price, before any cap.
func (o *Outcome) Effect(i Influence) decimal.NullDecimal {
	if !i.Without.Valid {
		return decimal.NullDecimal{}
	}
	value := o.Value
	if o.Uncapped.Valid {
		value = o.Uncapped.Decimal
	}
	return decimal.NewNullDecimal(value.Sub(i.Without.Decimal))
}

// A Panel shows how the submitters moved who reported for a price both on its
// day and on the publishing day before.
type Panel struct {
	Day   calc.Day // the earlier one
	Moves []Move
	// Change is the mean of the moves that are like for like, or of all if none is.
	Change decimal.Decimal
}

// A Move is one submitter's mean normalised price on the two days.
type Move struct {
	Party       string
	Before, Now decimal.Decimal
	Unlike      bool `json:",omitempty"` // the days have no sample type and terms in common
}

// Change returns how far the submitter moved.
func (m Move) Change() decimal.Decimal { return m.Now.Sub(m.Before) }

func influencesOf(t *calc.Trail) []Influence {
	if t.Price == nil {
		return nil
	}
	var influences []Influence
	for _, i := range t.Influences() {
		influences = append(influences, Influence{
			Party:   i.Submitter,
			Samples: i.Samples,
			Mean:    i.Mean,
			Weight:  i.Weight,
			Without: i.Without,
		})
	}
	return influences
}

func panelOf(t *calc.Trail) *Panel {
	worked := t.Panel()
	if len(worked.Moves) == 0 {
		return nil
	}
	panel := &Panel{Day: worked.Day, Change: worked.Change.Decimal}
	for _, m := range worked.Moves {
		panel.Moves = append(panel.Moves, Move{
			Party:  m.Submitter,
			Before: m.Before,
			Now:    m.Now,
			Unlike: !m.Like,
		})
	}
	return panel
}
