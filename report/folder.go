package report

import (
	"maps"
	"path/filepath"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/audit"
	"priceindex/report/internal/changes"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/review"
	"priceindex/report/internal/store"
	"priceindex/report/internal/trail"
)

// A folder is a day's folder of reports on its way into the desk, and the summary of it.
type folder struct {
	books   *books
	summary *Summary
	lasting []calc.Note // those of its notes that a second run would have too

	rendered archive.Files
}

func reportFolder(day calc.Day) string { return intake.Reports + "/" + day.String() + "/" }

// stageFolder stages a day's draft, or its published report, with the audit
// workbook. elsewhere holds the notes of other days that were computed with it.
// With no day there is only a summary.
func stageFolder(b *books, d *pricing.Day, period calc.Period, elsewhere []calc.Note) (*folder, error) {
	sum := &Summary{Files: len(b.intake.Taken), Rows: b.intake.Rows}
	f := &folder{books: b, summary: sum}
	var finishTrail func() trail.Day
	if d != nil {
		finishTrail = trail.Begin(d.Result)
	}
	list, err := reviewOf(b, d)
	if err != nil {
		return nil, err
	}
	sum.Questions = len(list.Where(review.Item.Asks))
	if d == nil {
		sum.Notes = slices.Concat(list.Notes(), newsOf(b, b.today))
		return f, nil
	}
	reports, banner, notes := dayReports(b, d, period)
	press := b.newPress(reportFolder(d.Day))
	press.start(reports)
	list = append(list, review.Told(notes...)...)
	news := untold(append(newsOf(b, d.Day), elsewhere...), list.Notes())
	book := auditOf(b, d, finishTrail, list, banner, reportFolder(d.Day))
	audits := []renderer{auditRenderer(d.Day, book)}
	if slices.ContainsFunc(news, func(n calc.Note) bool { return n.Level >= calc.Check }) {
		audits = append(audits, otherDaysRenderer(d, news, banner))
	}
	press.start(audits)

	sum.Day = d.Day
	sum.Published = isPublished(b, d)
	sum.Prices = len(d.Prices)
	f.lasting = list.Notes()
	sum.Notes = slices.Concat(f.lasting, news)
	sum.Reports = namesOf(reports)
	sum.Audits = namesOf(audits)
	sum.count(d.Result)
	sum.countChanges(book.sinceDraft)
	f.rendered, err = press.wait()
	return f, err
}

// untold leaves out the notes that have been told, as are those of an earlier day that hold this one up.
func untold(notes, told []calc.Note) []calc.Note {
	said := map[string]bool{}
	for _, n := range told {
		said[n.Day.String()+n.String()] = true
	}
	return slices.DeleteFunc(notes, func(n calc.Note) bool { return said[n.Day.String()+n.String()] })
}

// tell adds a note that a second run would have too.
func (f *folder) tell(note calc.Note) {
	f.summary.Notes = append(f.summary.Notes, note)
	f.lasting = append(f.lasting, note)
}

// isPublished reports whether a day is out, with nothing left in draft.
func isPublished(b *books, d *pricing.Day) bool {
	isDraft := func(p store.Price) bool { return p.Version == 0 }
	return b.releases.Of(d.Day) != nil && !slices.ContainsFunc(d.Prices, isDraft)
}

// markShown records that a person can now see a day's prices and commentary.
func markShown(b *books, d *pricing.Day) {
	draft := b.store.Draft(d.Day)
	draft.Shown = seenDigests(d.Prices)
	b.store.SaveDraft(d.Day, draft)
	markRead(b, dayInput(b, d))
}

func otherDaysRenderer(d *pricing.Day, notes []calc.Note, banner string) renderer {
	in := audit.Input{Banner: banner, Items: audit.Items(notes, d.Rules)}
	return renderer{
		name: archive.TeamFolder + "其他日期的待核事项.xlsx",
		make: func() ([]byte, error) { return audit.Review("其他日期", in) },
	}
}

func (sum *Summary) countChanges(all []changes.Change) {
	for _, c := range all {
		switch c.Kind {
		case changes.RowAdded, changes.RowEdited, changes.RowRemoved:
			sum.ChangedRows++
		case changes.Price:
			sum.ChangedPrices++
		default:
		}
	}
}

// commit commits the session, and returns the summary.
func (f *folder) commit() (*Summary, error) {
	if err := f.books.commit(); err != nil {
		return nil, err
	}
	f.summary.conclude(f.books.session)
	return f.summary, nil
}

// conclude turns the summary's names into paths, once the files are in place.
func (sum *Summary) conclude(s *session) {
	for _, names := range [...][]string{sum.Reports, sum.Audits} {
		for i, name := range names {
			names[i] = s.path(reportFolder(sum.Day) + name)
		}
	}
	sum.Notes = audit.MostSeriousFirst(append(sum.Notes, divertedNotes(s)...))
}

// divertedNotes speaks of the files that could not be replaced as they were open.
func divertedNotes(s *session) (notes []calc.Note) {
	for _, name := range slices.Sorted(maps.Keys(s.diverted)) {
		notes = append(notes, calc.Note{
			Level:  calc.Serious,
			Topic:  reportOpen,
			Source: calc.Source{File: filepath.Base(name)},
			Text:   "正被打开，无法更新，它仍是旧内容；新内容在“" + filepath.Base(s.diverted[name]) + "”。关闭它后再运行一次即可",
		})
	}
	return notes
}
