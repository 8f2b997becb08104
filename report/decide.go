package report

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/changes"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/params"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/store"
	"priceindex/report/internal/words"
)

// Acting says who decides and why, and how the desk is to take it.
type Acting struct {
	By, Reason string
	Day        calc.Day // the day in hand; zero means the report day
	// Preview says what would happen and changes nothing. It needs no name.
	Preview bool
	// Quiet leaves the day's reports and audit workbook to the next run.
	Quiet bool
	// Seen, if set, is the state of the desk that the person saw; any other fails with [ErrStale].
	Seen string
}

// A Decision is an entry of the desk's log: what, who, when and why.
type Decision struct {
	Number       int    // by which it is undone
	Kind, Label  string // its stable code, such as "strike", and that in words
	Day          calc.Day
	What         string
	Row          calc.RowID
	By, Approver string
	At           time.Time
	Reason       string
	UndoneBy     int // the number of the decision that undid it, or zero
}

// An Outcome is what deciding did, or would do.
type Outcome struct {
	Decisions []Decision
	// Moves are the prices that change. A published one does not; its Remark says that it would.
	Moves []Change
	Days  []RowCount // on which more or fewer rows now count
	// Excluded is the fate of a row that has been amended or kept, if it counts nowhere even so.
	Excluded string
	Summary  *Summary // nil if the reports were not rendered
	State    string   // of the desk afterwards, or for a preview as it is
}

// A RowCount is how many rows counted on a collection day, before and after.
type RowCount struct {
	Day           calc.Day
	Before, After int
	Published     bool
}

// Decisions returns the desk's log, oldest first.
func (d *Desk) Decisions() ([]Decision, error) {
	return visitFor(d, existing, func(s *session) ([]Decision, error) {
		log := s.store.Decisions()
		return decisionsOf(log, log), nil
	})
}

func decisionsOf(log, some decision.Log) (all []Decision) {
	for _, d := range some {
		undoing, _ := log.UndoneBy(d.Number)
		all = append(all, Decision{
			Number:   d.Number,
			Kind:     string(d.Kind),
			Label:    d.Kind.Label(),
			Day:      d.Day,
			What:     d.What,
			Row:      d.Row.ID,
			By:       d.By,
			Approver: d.Approver,
			At:       d.At,
			Reason:   d.Reason,
			UndoneBy: undoing.Number,
		})
	}
	return all
}

// A decider takes decisions into the books.
type decider struct {
	books  *books
	acting Acting
	day    calc.Day
	today  calc.Day
	// check, if set, may refuse the decisions once it sees the day's new working.
	check func(*pricing.Day) error
}

// decide records the decisions that draw returns, and brings the prices up to date.
func (d *Desk) decide(a Acting, draw func(*decider) ([]decision.Decision, error)) (*Outcome, error) {
	a.By = words.Tidy(a.By)
	a.Reason = words.Tidy(a.Reason)
	if a.By == "" && !a.Preview {
		return nil, errors.New("请写明是谁作的决定")
	}
	return visitFor(d, existing, func(s *session) (*Outcome, error) {
		b, err := s.open(revisiting(a.Day, nil))
		if err != nil {
			return nil, err
		}
		if err := b.checkSeen(a.Seen); err != nil {
			return nil, err
		}
		dr := &decider{books: b, acting: a, day: b.reportDay(a.Day), today: s.today}
		made, err := draw(dr)
		if err != nil {
			return nil, err
		}
		return dr.take(made)
	})
}

func (dr *decider) take(made []decision.Decision) (*Outcome, error) {
	b := dr.books
	if b.touched != 0 || dr.day > store.Get[calc.Day](b.store, store.Computed) {
		if _, err := b.compute(dr.day, nil); err != nil { // so that the moves are the decisions' alone
			return nil, err
		}
	}
	outcome := &Outcome{State: b.state()}
	heads := b.store.PageHeads()
	first := len(b.log)
	for _, d := range made {
		dr.record(d)
	}
	if err := dr.apply(b.log[first:]); err != nil {
		return nil, err
	}
	priced, err := dr.reprice(outcome)
	if err != nil {
		return nil, err
	}
	outcome.Decisions = decisionsOf(b.log, b.log[first:])
	outcome.Excluded = stillExcluded(priced, made[0])
	outcome.Days = rowCounts(b, heads)
	if dr.acting.Preview {
		return outcome, nil
	}
	outcome.State = b.state()
	if dr.acting.Quiet {
		return outcome, b.commit()
	}
	if priced != nil {
		markShown(b, priced)
	}
	folder, err := stageFolder(b, priced, calc.Daily, nil)
	if err != nil {
		return nil, err
	}
	outcome.Summary, err = folder.commit()
	return outcome, err
}

func (dr *decider) record(d decision.Decision) {
	b := dr.books
	d.Number = len(b.log) + 1
	d.At = b.now()
	d.By = cmp.Or(dr.acting.By, "（预览）")
	d.Reason = cmp.Or(d.Reason, dr.acting.Reason)
	d.Day = cmp.Or(d.Day, dr.day)
	if d.Kind == decision.Withdraw {
		d.Rows = b.pricer.Rows.Decided(b.log)
	}
	b.log = append(b.log, d)
	b.store.SaveDecision(d)
}

// apply brings the books into line with new decisions. Those on rows need no
// file or parameter to be looked at again.
func (dr *decider) apply(made decision.Log) error {
	b := dr.books
	reload := false
	for _, d := range made {
		inForce := d.Kind != decision.Undo
		if !inForce {
			d = b.log[d.Undoes-1]
		}
		switch d.Kind {
		case decision.Answer:
			b.intake.Reconsider(d.Question)
			for _, id := range d.Versions {
				b.intake.Reenter(id)
			}
			reload = true
		case decision.Withdraw:
			b.intake.SetWithdrawn(d.Versions, inForce)
			reload = true
		case decision.Judge:
			reload = true
		case decision.Role:
			b.touch(max(d.Day, params.Beginning))
		case decision.Strike, decision.Keep, decision.Amend:
			b.touch(b.pricer.Rows.Home(d.Row))
			b.touch(d.MovesTo())
			b.touch(d.Day)
		default:
		}
	}
	b.pricer.Rows = b.shelf.Rows(b.log)
	if !reload {
		return nil
	}
	return b.refresh(nil)
}

// reprice computes the prices again, and notes in the outcome those that move.
func (dr *decider) reprice(outcome *Outcome) (*pricing.Day, error) {
	b := dr.books
	wasReportDay := dr.acting.Day == 0 && dr.check == nil
	if wasReportDay { // rows may have come or gone
		dr.day = b.reportDay(0)
	}
	if dr.day == 0 { // no row is left, and so no price
		for _, day := range b.store.Days(0, pricing.EndOfTime) {
			emptied := &pricing.Day{Result: &calc.Result{Rules: b.settings.Method.On(day)}}
			outcome.Moves = append(outcome.Moves, draftMoves(emptied, b.store.Prices(day))...)
		}
	}
	drift := map[calc.Day][]store.Change{}
	for _, c := range b.store.Drift() {
		drift[c.Day] = append(drift[c.Day], c)
	}
	priced, err := b.compute(dr.day, func(d *pricing.Day) {
		outcome.Moves = append(outcome.Moves, draftMoves(d, b.store.Prices(d.Day))...)
		outcome.Moves = append(outcome.Moves, publishedMoves(drift[d.Day], d.Drift)...)
	})
	if err == nil && dr.check != nil {
		err = dr.check(priced)
	}
	return priced, err
}

// draftMoves lists how a day's prices differ from those that it had.
func draftMoves(d *pricing.Day, had []store.Price) (moves []Change) {
	for _, c := range pricing.Differences(d.Rules, had, d.Prices) {
		if c.Figure == pricing.ValueFigure {
			move := changeOf(changes.OfFigure(c))
			move.Remark = weakBasis(d, c.Key)
			moves = append(moves, move)
		}
	}
	return moves
}

// publishedMoves compares what would differ from a day's published prices, before and now.
func publishedMoves(before, now []store.Change) (moves []Change) {
	add := func(c store.Change, remark string) {
		move := changeOf(changes.OfFigure(c))
		move.Remark = remark
		moves = append(moves, move)
	}
	was := valuesByKey(before)
	is := valuesByKey(now)
	for _, c := range now {
		old, differed := was[c.Key]
		known := differed && pricing.Equal(old, c.New)
		if c.Figure == pricing.ValueFigure && !known {
			add(c, "已发布，勘误后才会改变")
		}
	}
	for _, c := range before {
		_, differs := is[c.Key]
		if c.Figure == pricing.ValueFigure && !differs {
			c.Old, c.New = c.New, c.Old
			add(c, "重算的结果回到已发布的数字")
		}
	}
	return moves
}

// valuesByKey returns the new value of each price that differs in its value.
func valuesByKey(all []store.Change) map[calc.Key]decimal.NullDecimal {
	values := map[calc.Key]decimal.NullDecimal{}
	for _, c := range all {
		if c.Figure == pricing.ValueFigure {
			values[c.Key] = c.New
		}
	}
	return values
}

func rowCounts(b *books, before map[calc.Day]store.PageHead) (counts []RowCount) {
	after := b.store.PageHeads()
	days := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.Sort(days)
	for _, day := range slices.Compact(days) {
		if before[day].Rows != after[day].Rows {
			counts = append(counts, RowCount{
				Day:       day,
				Before:    before[day].Rows,
				After:     after[day].Rows,
				Published: b.releases.Of(day) != nil,
			})
		}
	}
	return counts
}

// Undo undoes the decision of this number, or with zero the latest that stands.
// Those that the same answer made about other rows are undone with it.
func (d *Desk) Undo(number int, a Acting) (*Outcome, error) {
	return d.decide(a, func(dr *decider) ([]decision.Decision, error) {
		log := dr.books.log
		target, err := undoable(log, number)
		if err != nil {
			return nil, err
		}
		var undoings []decision.Decision
		for _, made := range log.InForce(target.Kind) {
			if made.Number == target.Number || isOfSameAnswer(made, target) {
				what := fmt.Sprintf("撤销决定 %d（%s：%s）", made.Number, made.Kind.Label(), made.What)
				undoings = append(undoings, decision.Decision{Kind: decision.Undo, Undoes: made.Number, What: what})
			}
		}
		return undoings, nil
	})
}

// isOfSameAnswer reports whether one answer made both decisions, as it does for each of its rows.
func isOfSameAnswer(a, b decision.Decision) bool {
	return a.Question != "" && a.Question == b.Question && a.Choice == b.Choice && a.At.Equal(b.At)
}

func undoable(log decision.Log, number int) (decision.Decision, error) {
	for _, d := range slices.Backward(log) {
		undoing, undone := log.UndoneBy(d.Number)
		switch {
		case number == 0 && (undone || d.Kind == decision.Undo), number != 0 && d.Number != number:
		case undone:
			return d, fmt.Errorf("决定 %d 已被决定 %d 撤销", number, undoing.Number)
		case d.Kind == decision.Undo:
			return d, fmt.Errorf("决定 %d 本身就是撤销，不能再撤销；请重新作出原来的决定", number)
		default:
			return d, nil
		}
	}
	return decision.Decision{}, errors.New("没有可撤销的这项决定；decisions 命令可列出全部决定和编号")
}
