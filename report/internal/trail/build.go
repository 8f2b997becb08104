package trail

import (
	"slices"
	"sync"

	"priceindex/calc"
)

// Of returns the working behind a result. It shares the result's samples.
func Of(result *calc.Result) Day { return Begin(result)() }

// Begin starts on [Of] in the background, and returns the function that finishes it.
// The caller may use the result meanwhile: the panels, which fill its rules' caches,
// are left until then.
func Begin(result *calc.Result) (finish func() Day) {
	var day Day
	var influences [][]Influence
	var working sync.WaitGroup
	working.Go(func() { day = Outline(result) })
	working.Go(func() {
		for _, t := range result.Trails {
			influences = append(influences, influencesOf(t))
		}
	})
	return func() Day {
		var panels []*Panel
		for _, t := range result.Trails {
			panels = append(panels, panelOf(t))
		}
		working.Wait()
		for i := range result.Trails {
			day.Prices[i].Influences = influences[i]
			day.Prices[i].Panel = panels[i]
		}
		return day
	}
}

// Outline is Of without the submitters' influences and moves, which take most
// of its time.
func Outline(result *calc.Result) Day {
	b := builder{
		day:    result.Day,
		rules:  result.Rules,
		series: map[*calc.Series]*Series{},
		steps:  map[stepKey]*Step{},
	}
	day := Day{Day: result.Day, Aside: b.entries(result.Aside)}
	for _, t := range result.Trails {
		day.Prices = append(day.Prices, b.price(t))
	}
	for _, last := range result.Suspended {
		b.suspend(&day, last)
	}
	day.attach(result.Notes)
	return day
}

// Bare returns what can be shown of a price that was archived without its
// working, as in format 1: its legs, its disclosure and its change.
func Bare(price calc.Price, series *calc.Series) Price {
	return Price{
		Key:     price.Key,
		Day:     price.Day,
		Series:  seriesOf(series),
		Outcome: outcomeOf(&price),
		Bare:    true,
	}
}

// A builder makes one copy of each series and step, however often it is used.
type builder struct {
	day    calc.Day
	rules  *calc.Rules
	series map[*calc.Series]*Series
	steps  map[stepKey]*Step
}

type stepKey struct {
	name string
	op   byte
	expr string
}

func (b *builder) shared(series *calc.Series) *Series {
	if b.series[series] == nil {
		b.series[series] = seriesOf(series)
	}
	return b.series[series]
}

func (b *builder) price(t *calc.Trail) Price {
	price := Price{
		Key:     t.Key,
		Day:     b.day,
		Series:  b.shared(t.Series),
		Entries: b.entries(t.Entries),
		Formula: formulaOf(t),
	}
	for _, input := range t.Inputs {
		price.Inputs = append(price.Inputs, inputOf(input))
	}
	if t.Low.Valid {
		price.Fences = &Fences{Low: t.Low.Decimal, High: t.High.Decimal}
	}
	if t.Price != nil {
		price.Outcome = outcomeOf(t.Price)
		price.Outcome.Exact = t.Exact
	}
	if j := t.Judgement; j != nil {
		price.Judgement = &Judgement{
			Source:   j.Source,
			Category: j.Category,
			Author:   j.Author,
			Approver: j.Approver,
		}
	}
	return price
}

func (b *builder) suspend(day *Day, last calc.Close) {
	at := slices.IndexFunc(day.Prices, func(p Price) bool { return p.Key == last.Key })
	if at < 0 {
		at = len(day.Prices)
		series := b.shared(b.rules.Series(last.Code))
		day.Prices = append(day.Prices, Price{Key: last.Key, Day: b.day, Series: series})
	}
	day.Prices[at].Suspended = new(inputOf(last))
}

func inputOf(c calc.Close) Input { return Input{Key: c.Key, Day: c.Day, Value: c.Value} }

func formulaOf(t *calc.Trail) string {
	return t.Arithmetic(func(input calc.Close) string {
		return placeholder(slices.IndexFunc(t.Inputs, func(other calc.Close) bool {
			return other.Key == input.Key && other.Day == input.Day
		}))
	})
}

func (b *builder) entries(entries []*calc.Entry) []Entry {
	if len(entries) == 0 {
		return nil
	}
	plain := make([]Entry, len(entries))
	for i, e := range entries {
		plain[i] = Entry{
			Sample:  e.Sample,
			Party:   b.rules.Party(e.Sample.Submitter),
			Fate:    FateOf(e.Fate),
			Why:     e.Why,
			Steps:   b.stepsOf(e),
			Price:   e.Price,
			Assumed: e.Assumed,
		}
		if e.Fate == calc.Used {
			plain[i].Leg = e.Leg
			plain[i].Weight = e.Weight
		}
	}
	return plain
}

func (b *builder) stepsOf(e *calc.Entry) []*Step {
	if len(e.Steps) == 0 {
		return nil
	}
	steps := make([]*Step, len(e.Steps))
	for i, s := range e.Steps {
		key := stepKey{name: s.Name, op: s.Op, expr: s.Expr}
		step := b.steps[key]
		if step == nil {
			step = &Step{Name: s.Name, Op: string(s.Op), Expr: s.Expr, Operand: s.Operand()}
			b.steps[key] = step
		}
		steps[i] = step
	}
	return steps
}

func seriesOf(s *calc.Series) *Series {
	return &Series{
		Name:        s.Name,
		Family:      s.Family,
		Group:       s.Group(),
		Rule:        s.Rule,
		Commodity:   s.Commodity,
		Markets:     s.Markets,
		Product:     s.Product,
		Terms:       s.Terms,
		Payment:     s.Payment,
		Unit:        s.Unit.String(),
		Tick:        s.Tick,
		Places:      s.Places(),
		MinQuantity: s.MinQuantity,
		Delivery:    s.Delivery,
		Cutoff:      s.Cutoff.String(),
		Calendar:    s.Calendar,
		Frequency:   s.Frequency,
		Outliers:    s.Outliers,
		Spec:        s.Spec.String(),
		Bases:       s.Bases,
	}
}

func outcomeOf(p *calc.Price) *Outcome {
	outcome := &Outcome{
		Value:        p.Value,
		Change:       p.Change,
		Basis:        p.Basis,
		Uncapped:     p.Uncapped,
		Unsampled:    p.Unsampled,
		Thin:         p.Thin,
		Provisional:  p.Provisional,
		Examples:     p.Examples,
		Followed:     p.Followed,
		Grounds:      p.Grounds,
		Age:          p.Age,
		Trial:        p.Trial,
		MethodEffect: p.MethodEffect,
		Disclosure:   disclosureOf(&p.Disclosure),
	}
	for _, l := range p.Legs {
		leg := Leg{Name: l.Name, Samples: l.Samples, Mean: l.Mean, Weight: l.Weight}
		outcome.Legs = append(outcome.Legs, leg)
	}
	for _, part := range p.Parts {
		outcome.Parts = append(outcome.Parts, Part{
			Code:    part.Code,
			Percent: part.Percent,
			Carried: part.Carried,
		})
	}
	return outcome
}

func disclosureOf(d *calc.Disclosure) Disclosure {
	disclosure := Disclosure{
		Submitters: d.Submitters,
		Samples:    d.Samples,
		Volume:     d.Volume,
		Low:        d.Low,
		High:       d.High,
		Mean:       d.Mean,
		TopShare:   d.TopShare,
	}
	for _, x := range d.Excluded {
		exclusion := Exclusion{Fate: FateOf(x.Fate), Samples: x.Samples}
		disclosure.Excluded = append(disclosure.Excluded, exclusion)
	}
	return disclosure
}
