package report

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/changes"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/params"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/shelf"
	"priceindex/report/internal/store"
)

// books are a desk's rows, decisions and parameters, brought up to date within a session.
type books struct {
	*session
	log      decision.Log
	shelf    *shelf.Shelf
	intake   *intake.Intake
	settings *params.Settings
	snapshot params.Snapshot
	method   store.BlobID // the snapshot, as the store keeps it
	pricer   *pricing.Pricer

	sources []intake.Source
	scanned []calc.Note // about the files as they are, whether or not they were new
	news    []calc.Note // that only this session can tell
	touched calc.Day    // the first day whose prices may be stale, or zero
}

// A reading says which files are looked at.
type reading struct {
	paths []string // none means the inbox
	// outside adds, if there are no paths, the files from elsewhere that day may
	// rest on, in case they have been edited where they lie.
	outside bool
	day     calc.Day
	nothing bool // look at no file at all
	lenient bool
	// furnishes says that a desk without a parameter workbook is about to get one.
	furnishes bool
}

// revisiting is the reading of a verb that acts on a day which a run has drafted.
func revisiting(day calc.Day, paths []string) reading {
	return reading{paths: paths, outside: true, day: day}
}

// open takes in the new files, and notes from which day they and the parameters
// call for new prices.
func (s *session) open(r reading) (*books, error) {
	go s.anticipate(r)
	b := &books{session: s, log: s.store.Decisions(), shelf: shelf.Open(s.store)}
	b.intake = &intake.Intake{
		Store:     s.store,
		Shelf:     b.shelf,
		Stage:     s.stage,
		Own:       s.own,
		Progress:  s.progress,
		Today:     s.today,
		Published: s.whollyPublished(),
		Lenient:   r.lenient,
	}
	if err := b.upgrade(); err != nil {
		return nil, err
	}
	if err := b.scan(r); err != nil {
		return nil, err
	}
	return b, b.refresh(b.sources)
}

// anticipate does what can be done while the files are parsed. It writes nothing,
// and leaves any error to be met again by whatever needs the result.
func (s *session) anticipate(r reading) {
	intake.Anticipate(s.own)
	if own, err := s.own(); r.furnishes && err == nil && own.Data == nil {
		_, _ = plainParameters()
	}
}

// whollyPublished returns the latest day that was published and has nothing left to publish.
func (s *session) whollyPublished() calc.Day {
	_, last := s.releases.Span()
	if s.store.Draft(last).Awaited == nil {
		return last
	}
	_, last = s.releases.Where(func(r store.Release) bool { return r.Day < last }).Span()
	return last
}

func (b *books) scan(r reading) (err error) {
	const longestWindow = 100 // days: a quarter and its holidays
	if r.nothing {
		return nil
	}
	b.sources, b.scanned, err = intake.Scan(b.root, r.paths, b.store.Files())
	if r.outside && r.paths == nil {
		day := cmp.Or(r.day, store.Get[calc.Day](b.store, store.Computed))
		b.sources = append(b.sources, intake.Outside(b.store, day-longestWindow)...)
	}
	return err
}

// refresh takes in some sources, and applies the parameters and decisions as they now are.
func (b *books) refresh(sources []intake.Source) (err error) {
	b.intake.Answers = b.log.Answers()
	b.settings, err = b.intake.Take(sources)
	if err != nil {
		return err
	}
	method := b.settings.Method
	method.Judgements = append(method.Judgements, b.log.Judgements()...)
	method.Parties = store.Get[[]string](b.store, store.Parties)
	b.pricer = &pricing.Pricer{
		Store:       b.store,
		Rows:        b.shelf.Rows(b.log),
		Method:      method,
		Releases:    b.releases,
		PresentCode: b.settings.PresentCode,
		Progress:    b.progress,
	}
	b.touch(b.shelf.Touched())
	b.touch(b.noteMethod())
	if b.namesALine(b.intake.NewParties) {
		b.touch(params.Beginning)
	}
	return b.store.Err()
}

// noteMethod records the parameters, and returns the first day that they change, or zero.
func (b *books) noteMethod() calc.Day {
	b.snapshot = b.settings.Snapshot()
	b.method = store.Keep(b.store, b.snapshot)
	old := store.Get[store.BlobID](b.store, store.Method)
	store.Set(b.store, store.Method, b.method)
	switch old {
	case b.method:
		return 0
	case 0:
		return params.Beginning
	}
	differences := params.Diff(store.Kept[params.Snapshot](b.store, old), b.snapshot)
	if differences == nil {
		return 0
	}
	return differences[0].First
}

// namesALine reports whether a line's name holds one of some firms', as it could
// while the desk did not know them for firms.
func (b *books) namesALine(firms []string) bool {
	if firms == nil {
		return false
	}
	bare := func(text string) string { return strings.ToLower(strings.ReplaceAll(text, " ", "")) }
	var lines strings.Builder
	for _, c := range b.store.Latest(pricing.EndOfTime) {
		lines.WriteString(bare(c.Line) + "\n")
	}
	rules := b.settings.Method.On(b.today)
	inALine := func(form string) bool { return strings.Contains(lines.String(), bare(form)) }
	return slices.ContainsFunc(firms, func(firm string) bool {
		return slices.ContainsFunc(rules.NameForms(firm), inALine)
	})
}

// touch records that prices from a day on must be computed again.
func (b *books) touch(day calc.Day) {
	if day != 0 && (b.touched == 0 || day < b.touched) {
		b.touched = day
	}
}

// reportDay returns the working day to report: the one asked for, or else the
// latest that has a sample or a judgement, and never after today. It is zero if
// none was asked for and there is nothing to price.
func (b *books) reportDay(asked calc.Day) calc.Day {
	method := b.settings.Method
	extent := b.pricer.Rows.Extent()
	newest := extent.LastSample
	for _, j := range method.Judgements {
		if j.Day <= b.today {
			newest = max(newest, j.Day)
		}
	}
	if newest == 0 {
		newest = extent.Last
		for i := range method.Imports {
			newest = max(newest, method.Imports[i].Day)
		}
	}
	_, published := b.releases.Span()
	day := cmp.Or(asked, min(max(newest, published), b.today))
	if day == 0 {
		return 0
	}
	return method.Holidays.Latest(calc.ChinaWork, day)
}

// compute prices and saves every day that has been touched or not yet computed,
// up to day, and returns day's working. Drafts after day are redone too if they
// were touched, so that none is stale. visit, if set, sees each day before it is saved.
func (b *books) compute(day calc.Day, visit func(*pricing.Day)) (priced *pricing.Day, err error) {
	if day == 0 {
		b.store.DropDaysAfter(0)
		store.Set(b.store, store.Computed, day)
		return nil, nil
	}
	first, last := b.pricer.Span(b.touched, day, b.today)
	b.touched = 0
	tracker := b.tracker()
	err = b.pricer.Walk(first, last, pricing.Frozen, func(d *pricing.Day) error {
		if visit != nil {
			visit(d)
		}
		if d.Day == day {
			priced = d
		}
		tracker.Note(d)
		b.pricer.Save(d)
		return nil
	})
	return priced, err
}

func (b *books) tracker() *changes.Tracker {
	return &changes.Tracker{
		Store:    b.store,
		Shelf:    b.shelf,
		Log:      b.log,
		Holidays: b.settings.Method.Holidays,
		Method:   b.method,
		Round:    b.state(),
	}
}

// state names all that a view of the desk depends on.
func (b *books) state() string {
	const typeable = 16
	own, _ := b.own() // refresh has reported its error
	newest := b.store.File(b.store.NextFile() - 1)
	facts := fmt.Append(nil, newest.ID, newest.Hash, len(b.log), b.releases.Head(), b.method, " ", archive.Hash(own.Data))
	return archive.Hash(facts)[:typeable]
}

// ErrStale refuses to act on a view of the desk that is out of date.
var ErrStale = errors.New("看到的内容已经过时：此后文件、参数或决定有了变化；请刷新后再试。未作任何改动")

// checkSeen fails if the desk is no longer in a state that a person saw.
func (b *books) checkSeen(seen string) error {
	if seen != "" && seen != b.state() {
		return ErrStale
	}
	return nil
}
