package calc

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

const (
	// itemsShown is how many items a note spells out before it only counts.
	itemsShown = 8
	// causeBytes of a hash tell a day's notes apart.
	causeBytes = 8
)

// A finding is one thing that a person should look at. Findings of one topic and
// cause make one note, which reads "lead：item；item。remedy".
type finding struct {
	level Level
	topic Topic
	cause string
	// stamp holds the figures whose change ends an acceptance of the note.
	stamp string

	lead, item, remedy string

	keys      []Key // the prices that it bears on directly
	anyPrice  bool  // it might bear on any other too
	rows      []*Sample
	source    Source // if not the first row's
	firm      string
	suggested decimal.NullDecimal
	misfit    Field
}

type causeKey struct {
	topic Topic
	cause string
}

// A notebook collects one day's findings.
type notebook struct {
	day      Day
	rules    *Rules
	findings []finding
}

func newNotebook(day Day, rules *Rules) *notebook { return &notebook{day: day, rules: rules} }

func (b *notebook) add(f finding) { b.findings = append(b.findings, f) }

// lacking records that a price has no value for want of a parameter.
func (b *notebook) lacking(level Level, key Key, remedy string) {
	b.add(finding{
		level: level,
		topic: MissingParameter,
		cause: remedy,
		lead:  remedy,
		item:  b.label(key) + "因此无法计算",
		keys:  []Key{key},
	})
}

// label names a price within a sentence.
func (b *notebook) label(k Key) string { return b.rules.Title(k) + "（" + k.Code + "）" }

// notes makes a note of each cause. reach adds the prices that build on others.
func (b *notebook) notes(reach func([]Key) []Key) []Note {
	var notes []Note
	causeOf := func(f finding) causeKey { return causeKey{topic: f.topic, cause: f.cause} }
	for _, findings := range groupInOrder(b.findings, causeOf) {
		notes = append(notes, b.merge(findings, reach))
	}
	return notes
}

func (b *notebook) merge(findings []finding, reach func([]Key) []Key) Note {
	first := findings[0]
	note := Note{Topic: first.topic, Day: b.day, Source: first.source}
	about := &About{Firm: first.firm, Misfit: first.misfit}
	var items, stamps []string
	var keys []Key
	anyPrice := false
	for _, f := range findings {
		note.Level = max(note.Level, f.level)
		items = append(items, f.item)
		stamps = append(stamps, f.stamp)
		keys = append(keys, f.keys...)
		anyPrice = anyPrice || f.anyPrice
		about.Rows = append(about.Rows, f.rows...)
		if !about.Suggested.Valid {
			about.Suggested = f.suggested
		}
	}
	keys = distinct(keys)
	if anyPrice {
		keys = nil
	}
	about.Rows = distinct(about.Rows)
	about.Keys = reach(keys)
	about.Cause = digest(append(sortedSet(stamps), first.cause))
	if len(about.Rows) != 1 {
		about.Suggested = decimal.NullDecimal{}
	}
	if len(keys) == 1 {
		note.Key = keys[0]
	}
	if note.Source == (Source{}) && about.Rows != nil {
		note.Source = about.Rows[0].Source
	}
	if note.Level == Serious && keys != nil && !slices.ContainsFunc(keys, b.isPublic) {
		note.Level = Check // a trial holds up nothing that is published
	}
	note.Text = sentence(first, distinct(items), len(about.Rows))
	note.About = about
	return note
}

func (b *notebook) isPublic(k Key) bool {
	s := b.rules.Series(k.Code)
	return s == nil || !s.Trial
}

func sentence(f finding, items []string, rows int) string {
	text := f.lead
	items = filter(items, func(item string) bool { return item != "" })
	if items != nil {
		text += "：" + list(items, "；")
	} else if rows > 1 {
		text += fmt.Sprintf("（共 %d 行）", rows)
	}
	if f.remedy != "" {
		text += "。" + f.remedy
	}
	return text
}

// list joins items, and only counts those past the first few.
func list(items []string, separator string) string {
	if len(items) <= itemsShown {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%s……共 %d 项", strings.Join(items[:itemsShown], separator), separator, len(items))
}

func digest(parts []string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return hex.EncodeToString(sum[:causeBytes])
}

// identity tells a row by what it says, wherever it stands.
func (s *Sample) identity() string {
	return strings.Join([]string{
		s.ID, s.Day.String(), s.Time.String(), s.Series, s.Market, s.Product, s.Assay.String(),
		string(s.Kind), string(s.Terms), s.Submitter, s.Counterparty,
		s.Price.Decimal.String(), s.Quantity.Decimal.String(), s.Unit.String(),
	}, "|")
}

// identities tells a set of rows, in any order.
func identities(rows []*Sample) string {
	parts := make([]string, len(rows))
	for i, s := range rows {
		parts[i] = s.identity()
	}
	slices.Sort(parts)
	return digest(parts)
}
