package report

import (
	"errors"
	"fmt"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/review"
)

// RunOptions say what a run reads and which day it reports.
type RunOptions struct {
	Paths  []string    // files and folders; none means the inbox
	Day    calc.Day    // zero means the latest working day with samples, never after today
	From   calc.Day    // if set, compute again from this day even if nothing has changed
	Period calc.Period // Weekly or Monthly adds that edition
	Extras bool        // adds the group editions and the files for WeChat
}

// A Summary is what a run did.
type Summary struct {
	Day       calc.Day // zero if the desk has nothing to price yet
	Published bool     // the day's report is the published one, not a draft

	// Files and Rows count what was new to the desk.
	Files, Rows int
	// Used, Unweighted, Excluded and Deferred count the day's rows, each once.
	Used, Unweighted, Excluded, Deferred int
	Prices                               int
	Notes                                []calc.Note // most serious first
	Reports                              []string    // paths of the public files
	Audits                               []string    // paths of the workbooks for the team

	Questions int // that are open
	// ChangedRows and ChangedPrices count what differs from the day's draft before.
	ChangedRows, ChangedPrices int
}

// Run reads what is new, computes the days that it touches, and renders the report day.
func (d *Desk) Run(o RunOptions) (summary *Summary, err error) {
	return visitFor(d, creating, func(s *session) (*Summary, error) { return s.run(o, false) })
}

func (s *session) run(o RunOptions, lenient bool) (*Summary, error) {
	if summary, same := repeat(s, o); same {
		return summary, nil
	}
	b, err := s.open(reading{paths: o.Paths, lenient: lenient, furnishes: true})
	if err != nil {
		return nil, err
	}
	b.touch(o.From)
	furnished := s.furnishing(nil)
	folder, err := draftDay(b, o)
	if err := errors.Join(err, furnished()); err != nil {
		return nil, err
	}
	folder.remember(o)
	return folder.commit()
}

// draftDay computes the report day and stages its files.
func draftDay(b *books, o RunOptions) (*folder, error) {
	day := b.reportDay(o.Day)
	var elsewhere []calc.Note
	priced, err := b.compute(day, func(d *pricing.Day) {
		if d.Day != day {
			elsewhere = append(elsewhere, rowNotes(b, d)...)
		}
	})
	if err != nil {
		return nil, err
	}
	if priced != nil {
		markShown(b, priced)
	}
	f, err := stageFolder(b, priced, o.Period, elsewhere)
	if err != nil || priced == nil {
		return f, err
	}
	if o.Day != 0 && o.Day != day {
		text := fmt.Sprintf("%s 不是工作日，报告的是它之前的 %s", o.Day, day)
		f.tell(calc.Note{Level: calc.Check, Topic: dateQueried, Text: text})
	}
	if !o.Extras {
		return f, nil
	}
	extras, err := extraReports(b, priced, o.Period)
	if err != nil {
		return nil, err
	}
	f.summary.Reports = append(f.summary.Reports, namesOf(extras)...)
	_, err = b.render(reportFolder(day), extras)
	return f, err
}

// rowNotes returns a day's open notes about rows, to be told on another day.
func rowNotes(b *books, d *pricing.Day) []calc.Note {
	accepted := b.log.Accepted()
	list := review.OfNotes(d.Rules, slices.DeleteFunc(slices.Clone(d.Notes), func(n calc.Note) bool {
		return n.Level < calc.Check || n.Source.File == ""
	}))
	return list.Where(func(it review.Item) bool { return !accepted[it.ID] }).Notes()
}

// count gives each row its best fate in any series.
func (sum *Summary) count(r *calc.Result) {
	ranks := map[calc.Fate]int{calc.Deferred: 1, calc.Outranked: 2, calc.Reference: 2, calc.Used: 3}
	tallies := [...]*int{&sum.Excluded, &sum.Deferred, &sum.Unweighted, &sum.Used}
	best := map[*calc.Sample]int{}
	r.Entries(func(_ calc.Key, e *calc.Entry) {
		best[e.Sample] = max(best[e.Sample], ranks[e.Fate])
	})
	for _, rank := range best {
		*tallies[rank]++
	}
}
