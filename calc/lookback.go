package calc

import (
	"sync"

	"github.com/shopspring/decimal"
)

// A lookBack screens the rows of the publishing day before, for the prices that
// ask. It uses today's rules, so that a change of method is nobody's move.
type lookBack struct {
	lock     *sync.Mutex
	epochs   *epochs
	screener *screener
	lines    map[*Series]map[string][]*Entry
}

func (e *Engine) newLookBack(rows *rowIndex) *lookBack {
	// A trail may look back when the history has moved on, so take what it needs now.
	bases := map[Key]*Price{}
	for _, s := range rows.rules.series {
		if !s.traits().Premium {
			continue
		}
		if c, known := e.history.previous(Key{Code: s.Bases[0]}); known {
			bases[c.Key] = &Price{Close: c}
		}
	}
	return &lookBack{
		lock:     &e.working,
		epochs:   e.epochs,
		screener: newScreener(rows, func(_ *Series, key Key) *Price { return bases[key] }),
		lines:    map[*Series]map[string][]*Entry{},
	}
}

// liveIn returns, by line, a window's rows that pass a series' tests.
func (sc *screener) liveIn(series *Series, w window) map[string][]*Entry {
	lines := sc.rows.entries(series, w)
	for line, entries := range lines {
		sc.screenLine(series, line, entries, w)
		lines[line] = filter(entries, (*Entry).live)
	}
	return lines
}

// screenedBefore returns the line's rows that passed screening in the window
// before the trail's own.
func (t *Trail) screenedBefore() []*Entry {
	l := t.lookBack
	if l == nil {
		return nil
	}
	lines, known := l.lines[t.Series]
	if !known {
		if w := l.epochs.windowBefore(t.Series, t.window); w != (window{}) {
			lines = l.screener.liveIn(t.Series, w)
		}
		l.lines[t.Series] = lines
	}
	return lines[t.Line]
}

// ruleBefore is the trail's rule, for the previous publishing day.
func (t *Trail) ruleBefore() blender {
	rule := t.rule
	rule.day = t.window.after.day()
	return rule
}

// A Panel shows how the submitters moved who reported for a price both today
// and on the publishing day before. For a periodic assessment, "before" is the
// week before its period. Outliers are left out on both days.
type Panel struct {
	Day   Day        // the previous publishing day
	Moves []Movement // by submitter
	// Change is the plain mean of the moves that are like for like, or of all
	// the moves if none is. It is invalid if nobody reported on both days.
	Change decimal.NullDecimal
}

// A Movement is one submitter's mean normalised price on two days.
type Movement struct {
	Submitter   string
	Before, Now decimal.Decimal
	// Like says that both are over the same sample types and terms. Where the
	// days have none in common, they are over all of the submitter's samples.
	Like bool

	newTerms bool // it reported on none of the same terms
}

// Panel works out how the submitters of both days moved. It names them, so it
// is for the team only. It may be called from any goroutine.
func (t *Trail) Panel() Panel {
	if t.lookBack == nil {
		return Panel{}
	}
	t.lookBack.lock.Lock()
	defer t.lookBack.lock.Unlock()
	return t.panel()
}

func (t *Trail) panel() Panel {
	panel := Panel{Day: t.window.after.day()}
	live := t.live()
	if live == nil {
		return panel
	}
	before := byParty(t.ruleBefore().survivors(t.screenedBefore()))
	if len(before) == 0 {
		return panel
	}
	now := byParty(live)
	for _, party := range sortedKeys(now) {
		if before[party] != nil {
			panel.Moves = append(panel.Moves, compare(before[party], now[party]))
		}
	}
	panel.Change = meanChange(panel.Moves)
	return panel
}

// meanChange is the mean of the moves that are like for like, or of all if none is.
func meanChange(all []Movement) decimal.NullDecimal {
	if all == nil {
		return decimal.NullDecimal{}
	}
	moves := filter(all, func(m Movement) bool { return m.Like })
	if moves == nil {
		moves = all
	}
	var total fraction
	for _, m := range moves {
		total = total.including(m.Now.Sub(m.Before), one)
	}
	return decimal.NewNullDecimal(total.round(normalisedPlaces))
}

// A footing is what two prices must share to be compared like for like.
type footing struct {
	kind  Kind
	terms Terms
}

func footingOf(e *Entry) footing { return footing{kind: e.Sample.kind(), terms: e.Sample.Terms} }

// compare takes one submitter's entries of two days. Each footing that they have
// in common weighs the same on both.
func compare(before, now []*Entry) Movement {
	was := groupBy(before, footingOf)
	var from, to []decimal.Decimal
	for f, entries := range groupBy(now, footingOf) {
		if was[f] != nil {
			from = append(from, meanPrice(was[f]))
			to = append(to, meanPrice(entries))
		}
	}
	move := Movement{Submitter: now[0].party, Like: from != nil}
	if move.Like {
		move.Before = mean(from).round(normalisedPlaces)
		move.Now = mean(to).round(normalisedPlaces)
		return move
	}
	move.Before = meanPrice(before)
	move.Now = meanPrice(now)
	terms := groupBy(before, func(e *Entry) Terms { return e.Sample.Terms })
	move.newTerms = filter(now, func(e *Entry) bool { return terms[e.Sample.Terms] != nil }) == nil
	return move
}
