// Package review makes a day's review list: every note, and of those that need
// a person, a question with its choices and the groups that it holds up.
package review

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/question"
)

// The topics of the notes that the desk raises.
const (
	Drifted          calc.Topic = "published-would-differ"
	Upgraded         calc.Topic = "upgraded"
	Unpublished      calc.Topic = "day-unpublished"
	ReachesPublished calc.Topic = "parameter-reaches-published"
	AmendedElsewhere calc.Topic = "amendment-contradicted"
)

// An Item is one line of the review list. It is a question if it has choices.
type Item struct {
	calc.Note
	ID       question.ID
	Evidence []string
	Choices  []Choice
	// Groups are those whose prices of the day it could affect.
	Groups []calc.Group
	Rows   []*calc.Sample
}

// A Choice is one answer, and what taking it decides.
type Choice struct {
	question.Choice
	// Decides is the decision, as far as the question determines it. One about
	// rows is made for each of Rows.
	Decides decision.Decision
	Rows    []*calc.Sample
	// Field is what an amendment sets, to Suggested unless a value is given.
	Field     calc.Field
	Suggested decimal.NullDecimal
}

// NeedsValue reports whether the answer must come with a value.
func (c Choice) NeedsValue() bool {
	return c.Takes != "" || c.Decides.Kind == decision.Amend && !c.Suggested.Valid
}

// NeedsApprover reports whether the answer must name an approver and give grounds.
func (c Choice) NeedsApprover() bool { return c.Decides.Kind == decision.Keep }

// Asks reports whether the item needs an answer.
func (it Item) Asks() bool { return it.Choices != nil }

// Concerns reports whether the item could affect any of some groups.
func (it Item) Concerns(groups []calc.Group) bool {
	return slices.ContainsFunc(it.Groups, func(g calc.Group) bool { return slices.Contains(groups, g) })
}

// Holds reports whether the item stands in the way of publishing some groups.
func (it Item) Holds(groups []calc.Group) bool {
	return it.Level == calc.Serious && it.Concerns(groups)
}

// A List is a day's items.
type List []Item

// Notes returns the items as notes.
func (l List) Notes() []calc.Note {
	notes := make([]calc.Note, len(l))
	for i, it := range l {
		notes[i] = it.Note
	}
	return notes
}

// Where returns the items that keep accepts.
func (l List) Where(keep func(Item) bool) (kept List) {
	for _, it := range l {
		if keep(it) {
			kept = append(kept, it)
		}
	}
	return kept
}

// Sorted returns the items most serious first, those of one topic together.
func (l List) Sorted() List {
	first := map[calc.Topic]int{calc.UnreadableRow: -1}
	for i, it := range l {
		if _, seen := first[it.Topic]; !seen {
			first[it.Topic] = i
		}
	}
	return slices.SortedStableFunc(slices.Values(l), func(a, b Item) int {
		return cmp.Or(cmp.Compare(b.Level, a.Level), cmp.Compare(first[a.Topic], first[b.Topic]))
	})
}

// Told returns notes as items that need no answer, and concern every group.
func Told(notes ...calc.Note) (list List) {
	for _, n := range notes {
		list = append(list, Item{Note: n, Groups: calc.Groups()})
	}
	return list
}

// inOrder lists the groups of a set in the order of their deadlines.
func inOrder(set map[calc.Group]bool) []calc.Group {
	return slices.DeleteFunc(calc.Groups(), func(g calc.Group) bool { return !set[g] })
}
