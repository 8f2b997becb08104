package intake

import (
	"maps"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/params"
	"priceindex/report/internal/store"
)

// A change is what one version did to the desk.
type change struct {
	first calc.Day // on which other rows now count
	rows  int
	notes []calc.Note
}

// ByDay sorts samples by collection day. Those with none come under zero.
func ByDay(samples []*calc.Sample) map[calc.Day][]*calc.Sample {
	days := map[calc.Day][]*calc.Sample{}
	for _, s := range samples {
		days[s.Day] = append(days[s.Day], s)
	}
	return days
}

// read saves a version of a file: its notes, its parameter sheets, and its rows
// for each day on which they differ from those of the version before.
func (in *Intake) read(f *store.File, w *Workbook, previous store.File) (c change, err error) {
	reading, err := w.Understand(in.Settings.Reader, f.ReadOn)
	if err != nil {
		return c, unreadable{err}
	}
	w.All, w.Sheets = nil, nil // the cells are no longer needed, and are large
	in.learnParties(reading.Samples)
	byDay := ByDay(reading.Samples)
	for _, s := range byDay[0] { // no day can list these, so the file does
		reading.Notes = append(reading.Notes, calc.Note{Level: calc.Serious, Topic: calc.UnreadableRow, Source: s.Source, Text: s.Fault})
	}
	delete(byDay, 0)
	days, holds := slices.Sorted(maps.Keys(byDay)), map[calc.Day]bool{}
	f.LastDay = 0
	for _, day := range days {
		f.LastDay, holds[day] = day, true
	}
	tables := params.Inherit(w.Tables, in.Store.Tables(previous.ID), holds)
	f.HasTables, c.rows = tables != nil, len(reading.Samples)
	in.Store.SaveFile(f)
	in.Store.SaveReading(f.ID, reading.Notes, tables)
	if days == nil {
		return c, nil
	}
	before, old := in.Store.Batches(days[0], f.LastDay), map[calc.Day]store.Batch{}
	for _, b := range before {
		if b.Name == f.Name {
			old[b.Day] = b
		}
	}
	periodic := in.Settings.Method.Periodic()
	for _, day := range days {
		e := store.Encode(day, byDay[day], periodic)
		if e.Content == old[day].Content && e.Layout == old[day].Layout {
			continue
		}
		in.Store.SaveBatch(f.ID, e)
		if in.held <= heldRows {
			in.fresh[[2]int64{f.ID, int64(day)}], in.held = byDay[day], in.held+len(byDay[day])
		}
		if lost := old[day].Samples - e.Samples; lost > 0 {
			level := map[bool]calc.Level{false: calc.Info, true: calc.Check}[lost > e.Samples]
			c.notes = append(c.notes, fileNote(level, Replaced, f.Name, "新版本里 %s 只有 %d 行，已取代旧版本的 %d 行；如非本意，可用 withdraw --latest 退回旧版本", day, e.Samples, old[day].Samples))
		}
	}
	after := in.Store.Batches(days[0], f.LastDay)
	c.first, c.notes = firstDifference(before, after), append(c.notes, copies(after, f)...)
	if len(old) > 0 {
		c.notes = append(c.notes, in.leftBehind(previous, holds)...)
	}
	return c, nil
}

// learnParties remembers the names that public files must keep out of free text.
func (in *Intake) learnParties(samples []*calc.Sample) {
	names := map[string]bool{}
	for _, s := range samples {
		names[s.Submitter], names[s.Counterparty] = true, true
	}
	all := slices.AppendSeq(store.Get[[]string](in.Store, store.Parties), maps.Keys(names))
	slices.Sort(all)
	store.Set(in.Store, store.Parties, slices.Compact(all))
}

func copies(batches []store.Batch, f *store.File) []calc.Note {
	var originals []string
	days := 0
	for _, b := range batches {
		if b.File == f.ID && b.CopyOf != "" {
			originals, days = append(originals, b.CopyOf), days+1
		}
	}
	if days == 0 {
		return nil
	}
	slices.Sort(originals)
	return []calc.Note{fileNote(calc.Info, Copied, f.Name, "有 %d 天的行与 %s 完全相同，只计一次", days, strings.Join(slices.Compact(originals), "、"))}
}

// leftBehind speaks of the days that an edited file held and no longer holds.
// Their rows still count, which is wrong if the edit was to mend their date.
func (in *Intake) leftBehind(previous store.File, holds map[calc.Day]bool) []calc.Note {
	var days []string
	for _, day := range in.Store.DaysOf(previous.ID) {
		if !holds[day] {
			days = append(days, day.String())
		}
	}
	if days == nil {
		return nil
	}
	return []calc.Note{fileNote(calc.Check, Replaced, previous.Name,
		"新版本不含 %s，旧版本里这些日期的行仍然计入；如那是写错的日期，请先 withdraw 这个文件，再用 run 指明它重新读取", strings.Join(days, "、"))}
}

// Overlaps queries the files that share most of one day's rows, as a renamed and
// then edited copy does with its original: its changed rows would count twice.
func Overlaps(day calc.Day, names []string, rows [][]*calc.Sample) (notes []calc.Note) {
	type likeness struct {
		time                               calc.Clock
		kind                               calc.Kind
		submitter, series, market, product string
		price                              int64
	}
	type origin struct {
		file   int
		sample *calc.Sample
	}
	first := map[likeness]origin{}
	for i := 0; len(rows) > 1 && i < len(rows); i++ {
		alike, same := map[int]int{}, map[int]int{}
		for _, s := range rows[i] {
			key := likeness{s.Time, s.Kind, s.Submitter, s.Series, s.Market, s.Product, s.Price.Decimal.Shift(4).IntPart()}
			if earlier, seen := first[key]; !seen {
				first[key] = origin{i, s}
			} else if earlier.file != i && s.Kind != calc.Historical {
				if alike[earlier.file]++; s.Equal(earlier.sample) {
					same[earlier.file]++
				}
			}
		}
		for _, j := range slices.Sorted(maps.Keys(alike)) {
			if smaller := min(len(rows[i]), len(rows[j])); 2*alike[j] >= smaller && same[j] < smaller {
				n := fileNote(calc.Serious, Overlap, names[i], "%s 的行有 %d 行与 %s 重合，像是同一份表的两个版本，不完全相同的行两边都已计入；请用 withdraw 撤回过时的一份", day, alike[j], names[j])
				notes = append(notes, n)
			}
		}
	}
	return notes
}
