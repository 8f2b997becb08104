package report

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/store"
)

// A pricedDay is a day's working, and the prices that stand for it: published
// ones where there are any, and else the working's.
type pricedDay struct {
	*calc.Result
	prices []store.Price
	drift  []store.Change // how the working differs from what is published
}

// releasesOf returns a day's releases, oldest first.
func (s *session) releasesOf(day calc.Day) []store.Release {
	return slices.DeleteFunc(slices.Clone(s.releases), func(r store.Release) bool { return r.Day != day })
}

// frozen returns the groups that are published for a day.
func (s *session) frozen(day calc.Day) []calc.Group {
	return slices.DeleteFunc(calc.Groups(), func(g calc.Group) bool {
		return !slices.ContainsFunc(s.releases, func(r store.Release) bool { return r.Day == day && slices.Contains(r.Groups, g) })
	})
}

func byGroup(groups []calc.Group, prices []store.Price) map[calc.Group][]calc.Price {
	published := map[calc.Group][]calc.Price{}
	for _, g := range groups {
		published[g] = nil
	}
	for _, p := range prices {
		if slices.Contains(groups, p.Group) {
			published[p.Group] = append(published[p.Group], p.Price)
		}
	}
	return published
}

// earlier returns the stored prices that the days from first on build on.
func (s *session) earlier(first calc.Day, needs calc.Needs) []calc.Close {
	closes := s.Store.Latest(first)
	if needs.Bases != nil {
		s.Store.Closes(needs.BasesDay, first-1, func(code string) bool { return slices.Contains(needs.Bases, code) }, func(c calc.Close) { closes = append(closes, c) })
	}
	return closes
}

// price works through the days first to last and hands each to visit. Published
// prices stand, except on the days that thawed accepts, whose working stands instead.
func (s *session) price(first, last calc.Day, thawed func(calc.Day) bool, visit func(*pricedDay, *calc.Engine) error) error {
	method := s.Settings.Method
	needs := method.Needs(first, last)
	engine := calc.NewEngine(method, s.earlier(first, needs), s.Store.Extent().FirstSample)
	batches := s.Store.Batches(needs.Named, last)
	var queries []calc.Note
	for day := first; day <= last && s.Store.Err() == nil; day++ {
		if last-first > 5 {
			s.progress(fmt.Sprintf("计算 %s（%d/%d）", day, day-first+1, last-first+1))
		}
		for len(batches) > 0 && batches[0].Day <= day {
			var notes []calc.Note
			collected := batches[0].Day
			if batches, notes = s.feed(engine, batches, collected < needs.Samples); collected > method.Holidays.Latest(calc.ChinaWork, day-1) {
				queries = append(queries, notes...)
			}
		}
		priced, err := s.priceDay(engine, day, thawed != nil && thawed(day))
		if err != nil {
			return err
		}
		if method.Holidays.Open(calc.ChinaWork, day) {
			priced.Notes, queries = append(priced.Notes, queries...), nil
		}
		if err := visit(priced, engine); err != nil {
			return err
		}
	}
	return s.Store.Err()
}

// feed gives the engine the first day's batches and returns the rest.
func (s *session) feed(engine *calc.Engine, batches []store.Batch, periodicOnly bool) ([]store.Batch, []calc.Note) {
	day := batches[0].Day
	var names []string
	var rows [][]*calc.Sample
	for ; len(batches) > 0 && batches[0].Day == day; batches = batches[1:] {
		if b := batches[0]; b.CopyOf == "" {
			names, rows = append(names, b.Name), append(rows, s.Samples(b, periodicOnly))
			engine.Add(rows[len(rows)-1])
		}
	}
	return batches, intake.Overlaps(day, names, rows)
}

func (s *session) priceDay(engine *calc.Engine, day calc.Day, thawed bool) (*pricedDay, error) {
	groups := s.frozen(day)
	var published []store.Price
	if len(groups) > 0 {
		published = slices.DeleteFunc(s.Store.Prices(day), func(p store.Price) bool { return p.Version == 0 })
	}
	standing := byGroup(groups, published)
	if thawed {
		standing = nil
	}
	d := &pricedDay{Result: engine.Price(day, standing)}
	d.prices = pricesOf(d.Result)
	if len(groups) == 0 {
		return d, nil
	}
	order := map[string]int{}
	for i, series := range d.Rules.Catalogue() {
		order[series.Code] = i
	}
	for _, p := range published {
		if series := d.Rules.Series(p.Code); series == nil || series.Group() != p.Group {
			return nil, fmt.Errorf("%s 已于 %s 发布，现在的参数里却没有它，或改了它那天的截止时间；请恢复“指数”表的那一行，要停更或改时间请另加一行并填生效日期", p.Code, day)
		}
	}
	inGroups := func(p store.Price) bool { return slices.Contains(groups, p.Group) }
	d.drift = differences(d.Rules, published, slices.DeleteFunc(slices.Clone(d.prices), func(p store.Price) bool { return !inGroups(p) }))
	if !thawed {
		d.prices = append(slices.DeleteFunc(d.prices, inGroups), published...)
		slices.SortStableFunc(d.prices, func(a, b store.Price) int { return order[a.Code] - order[b.Code] })
	}
	return d, nil
}

func pricesOf(r *calc.Result) (prices []store.Price) {
	for _, t := range r.Trails {
		if t.Price != nil {
			prices = append(prices, store.Price{Price: *t.Price, Group: t.Series.Group()})
		}
	}
	return prices
}

// The figures that a change can be in.
const (
	valueFigure      = "价格"
	changeFigure     = "涨跌"
	disclosureFigure = "信息披露"
)

// differences lists, for each price that differs, the first figure in which it does.
func differences(rules *calc.Rules, old, now []store.Price) (changes []store.Change) {
	before := map[calc.Key]*store.Price{}
	for i := range old {
		before[old[i].Key] = &old[i]
	}
	add := func(p store.Price, figure string, from, to decimal.NullDecimal) {
		changes = append(changes, store.Change{Day: p.Day, Key: p.Key, Name: rules.Title(p.Key), Figure: figure, Old: from, New: to})
	}
	for _, p := range now {
		was, value := before[p.Key], decimal.NewNullDecimal(p.Value)
		delete(before, p.Key)
		switch {
		case was == nil:
			add(p, valueFigure, decimal.NullDecimal{}, value)
		case !was.Value.Equal(p.Value):
			add(p, valueFigure, decimal.NewNullDecimal(was.Value), value)
		case was.Change.Valid != p.Change.Valid || !was.Change.Decimal.Equal(p.Change.Decimal):
			add(p, changeFigure, was.Change, p.Change)
		case disclosed(was.Price) != disclosed(p.Price):
			add(p, disclosureFigure, value, value)
		}
	}
	for _, p := range old {
		if before[p.Key] != nil {
			add(p, valueFigure, decimal.NewNullDecimal(p.Value), decimal.NullDecimal{})
		}
	}
	return changes
}

// disclosed sums up the basis and the samples that a price rests on.
func disclosed(p calc.Price) string {
	return fmt.Sprint(p.Basis, p.Submitters, p.Samples, p.Volume, p.Low.Decimal, p.High.Decimal, p.Mean.Decimal)
}

// digest fingerprints prices, however far they have been released.
func digest(prices []store.Price) string {
	bare := make([]*calc.Price, len(prices))
	for i := range prices {
		bare[i] = &prices[i].Price
	}
	data, _ := json.Marshal(bare) // the store has marshalled the same values
	return archive.Hash(data)
}

// working prices one day without saving anything.
func (s *session) working(day calc.Day) (priced *pricedDay, err error) {
	err = s.price(day, day, nil, func(d *pricedDay, _ *calc.Engine) error { priced = d; return nil })
	return priced, err
}

// recompute prices and saves every day that has been touched or not yet
// computed, up to day, and returns day's working with the problems of the others.
// Drafts after day are redone too if they were touched, so that none is stale.
// amend, if set, thaws day and may change its prices before they are saved.
func (s *session) recompute(day calc.Day, amend func(*pricedDay) error) (priced *pricedDay, others []calc.Note, err error) {
	computed, last := store.Get[calc.Day](s.Store, store.Computed), day
	s.Touch(computed + 1)
	if s.Touched <= computed {
		last = max(last, min(computed, s.Today))
		for _, r := range s.releases {
			last = max(last, r.Day)
		}
		s.Store.DropDaysAfter(last)
		computed = last
	}
	store.Set(s.Store, store.Computed, max(computed, last))
	thawed := func(d calc.Day) bool { return amend != nil && d == day }
	err = s.price(min(max(s.Touched, s.firstDay()), day), last, thawed, func(d *pricedDay, engine *calc.Engine) error {
		if thawed(d.Day) {
			if err := amend(d); err != nil {
				return err
			}
		}
		if d.Day == day {
			priced = d
		} else {
			others = append(others, slices.DeleteFunc(d.Notes, func(n calc.Note) bool { return n.Level < calc.Check || n.Source.File == "" })...)
		}
		s.Store.SaveDay(d.Day, d.prices, engine.Latest(), d.drift)
		return nil
	})
	return priced, others, err
}

// firstDay returns the first day that has, or had, anything to price.
func (s *session) firstDay() calc.Day {
	days := append(s.Store.Days(0, intake.EndOfTime), s.Store.Extent().First)
	for i := range s.Settings.Method.Imports {
		days = append(days, s.Settings.Method.Imports[i].Day)
	}
	return slices.Min(append(slices.DeleteFunc(days, func(d calc.Day) bool { return d == 0 }), intake.EndOfTime))
}
