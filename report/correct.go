package report

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/store"
	"priceindex/report/internal/words"
)

// CorrectOptions say which published day to correct, and why.
type CorrectOptions struct {
	SignOff
	Day    calc.Day
	Reason string
	Paths  []string // of mended workbooks; none means the inbox and wherever they were read from
}

// Correct issues a new version of a published day from the inputs and
// parameters as they are now, with a notice of what changed. The old version stays.
func (d *Desk) Correct(o CorrectOptions) (p *Publication, err error) {
	err = d.visit(existing, func(s *session) error {
		p, err = s.correct(o)
		return err
	})
	return p, err
}

func (s *session) correct(o CorrectOptions) (*Publication, error) {
	correction := &store.Correction{Reason: words.Tidy(o.Reason)}
	if len(s.releasesOf(o.Day)) == 0 {
		return nil, fmt.Errorf("%s 还没有发布，不需要勘误；改好工作簿后运行 run 即可", o.Day)
	} else if correction.Reason == "" {
		return nil, errors.New("请写明更正的原因")
	}
	if err := s.revisit(o.Day, o.Paths); err != nil {
		return nil, err
	}
	r := s.nextRelease(o.Day, o.SignOff)
	r.Groups, r.Correction = s.frozen(o.Day), correction
	for _, earlier := range s.releases {
		correction.After = max(correction.After, earlier.Day)
	}
	s.Touch(o.Day)
	d, _, err := s.recompute(o.Day, func(d *pricedDay) error { return s.amend(d, r) })
	if err != nil {
		return nil, err
	}
	later, err := s.resting(o.Day, correction.After)
	if err != nil {
		return nil, err
	}
	p, err := s.release(d, r, o.SignOff)
	if err == nil {
		p.Changes, p.Later = describeAll(correction.Changes), describeAll(later)
	}
	return p, err
}

func describeAll(changes []store.Change) (lines []string) {
	for _, c := range changes {
		lines = append(lines, c.Name+"："+describe(c))
	}
	return lines
}

// amend makes the day's working its published prices, and records what that changes.
func (s *session) amend(d *pricedDay, r store.Release) error {
	if d.drift == nil {
		return fmt.Errorf("按现在的输入和参数，%s 已发布的价格没有任何变化；请先改好工作簿或参数", d.Day)
	}
	changed := map[calc.Key]bool{}
	for _, old := range s.Store.Prices(d.Day) {
		changed[old.Key] = old.Corrected
	}
	for _, c := range d.drift {
		changed[c.Key] = true
	}
	for i := range d.prices {
		if p := &d.prices[i]; slices.Contains(r.Groups, p.Group) {
			p.Version, p.Corrected = r.Version, changed[p.Key]
		}
	}
	r.Correction.Changes, d.drift = slices.Concat(d.drift, s.averagesAfter(d, r.Correction.After), s.spreadsAfter(d)), nil
	return nil
}

// averagesAfter returns the week and month figures, as of the latest published
// day, that move with a day's corrected values.
func (s *session) averagesAfter(d *pricedDay, asOf calc.Day) (changes []store.Change) {
	monthStart, monthEnd := calc.Monthly.Span(d.Day)
	closes := s.Store.ClosesByLine(monthStart-7, min(monthEnd+7, asOf))
	for _, c := range d.drift {
		series := d.Rules.Series(c.Code)
		if c.Figure != valueFigure || series.Frequency != calc.Daily {
			continue
		}
		figures := func(period calc.Period, value decimal.NullDecimal) (price, average decimal.NullDecimal) {
			run := slices.DeleteFunc(slices.Clone(closes[c.Key]), func(o calc.Close) bool { return o.Day == d.Day })
			if value.Valid {
				run = append(run, calc.Close{Day: d.Day, Value: value.Decimal})
				slices.SortFunc(run, func(a, b calc.Close) int { return int(a.Day - b.Day) })
			}
			first, _ := period.Span(d.Day)
			for _, p := range s.Settings.Method.Holidays.PeriodPrices(series, period, run, asOf) {
				if p.First == first {
					return p.Price, decimal.NewNullDecimal(p.Average)
				}
			}
			return price, average
		}
		for i, period := range [...]calc.Period{calc.Weekly, calc.Monthly} {
			oldPrice, oldAverage := figures(period, c.Old)
			newPrice, newAverage := figures(period, c.New)
			name, until := [...]string{"周", "月"}[i], ""
			if _, last := period.Span(d.Day); min(last, asOf) > d.Day { // the day's own report shows them as of that day
				until = min(last, asOf).Time().Format("（至1月2日）")
			}
			changes = appendMoved(appendMoved(changes, c, name+"价格"+until, oldPrice, newPrice), c, name+"均价"+until, oldAverage, newAverage)
		}
	}
	return changes
}

func appendMoved(changes []store.Change, c store.Change, figure string, old, now decimal.NullDecimal) []store.Change {
	if c.Figure, c.Old, c.New = figure, old, now; old.Valid == now.Valid && old.Decimal.Equal(now.Decimal) {
		return changes
	}
	return append(changes, c)
}

// spreadsAfter returns the published spreads that move with a day's corrected values.
func (s *session) spreadsAfter(d *pricedDay) (changes []store.Change) {
	old, groups := s.Store.Prices(d.Day), s.frozen(d.Day)
	for _, spread := range s.Settings.Spreads {
		of := func(prices []store.Price) decimal.NullDecimal {
			find := func(code string) int {
				return slices.IndexFunc(prices, func(p store.Price) bool { return p.Key == calc.Key{Code: code} && slices.Contains(groups, p.Group) })
			}
			if i, j := find(spread.Code), find(spread.Less); i >= 0 && j >= 0 {
				return decimal.NewNullDecimal(prices[i].Value.Sub(prices[j].Value))
			}
			return decimal.NullDecimal{}
		}
		changes = appendMoved(changes, store.Change{Day: d.Day, Name: spread.Name}, "价差", of(old), of(d.prices))
	}
	return changes
}

// resting returns the published figures after a day that would change if each
// later day were corrected in its turn.
func (s *session) resting(day, last calc.Day) (changes []store.Change, err error) {
	err = s.price(day+1, last, func(calc.Day) bool { return true }, func(d *pricedDay, _ *calc.Engine) error {
		changes = append(changes, d.drift...)
		return nil
	})
	return changes, err
}
