package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/audit"
	"priceindex/report/internal/changes"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/review"
	"priceindex/report/internal/trail"
)

// An auditBook is what a day's audit workbook is made from.
type auditBook struct {
	audit.Input
	sinceDraft []changes.Change
}

// auditOf gathers a day's audit workbook, which is to lie within a folder of the desk.
// finishTrail is from [trail.Begin].
func auditOf(b *books, d *pricing.Day, finishTrail func() trail.Day, list review.List, banner, folder string) auditBook {
	book := auditBook{Input: audit.Input{
		Published: publishedValues(b, d),
		Banner:    banner,
		Decisions: auditDecisions(b.log, decisionsBehind(b, d)),
		Files:     sourceLinks(b, d, folder+archive.TeamFolder),
	}}
	for _, it := range list {
		item := audit.Item{Note: it.Note, Name: d.Rules.Title(it.Key)}
		for _, c := range it.Choices {
			item.Question = it.ID
			item.Choices = append(item.Choices, c.Choice)
		}
		book.Items = append(book.Items, item)
	}
	tracker := b.tracker()
	since, first := tracker.SinceDraft(d.Day, d.Rules)
	book.sinceDraft = since
	book.Changes = []audit.Section{auditSection("与上一稿相比", since)}
	if first {
		book.Changes[0].Title += "（这是当天的第一稿）"
	}
	if b.releases.Of(d.Day) != nil {
		sincePublication := tracker.SincePublication(d.Day, d.Rules)
		book.Changes = append(book.Changes, auditSection("与发布时相比", sincePublication))
	}
	book.Trail = finishTrail()
	return book
}

func publishedValues(b *books, d *pricing.Day) map[calc.Key]decimal.Decimal {
	values := map[calc.Key]decimal.Decimal{}
	for _, price := range d.Prices {
		if price.Version > 0 {
			price.Code = b.settings.PresentCode(price.Code)
			values[price.Key] = price.Value
		}
	}
	return values
}

func auditRenderer(day calc.Day, book auditBook) renderer {
	return renderer{
		name: archive.TeamFolder + "审核表" + day.String() + ".xlsx",
		make: func() ([]byte, error) { return audit.Workbook(book.Input) },
	}
}

func auditSection(title string, all []changes.Change) audit.Section {
	section := audit.Section{Title: title}
	for _, c := range all {
		section.Changes = append(section.Changes, audit.Change{
			Kind:    c.Kind.Label(),
			Day:     c.Day,
			Subject: c.Subject,
			Old:     c.Old,
			New:     c.New,
			Source:  c.Source,
			Row:     c.Row,
			Remark:  c.Remark,
		})
	}
	return section
}

// decisionsBehind returns the decisions, undone or not, that are about a day or its rows.
func decisionsBehind(b *books, d *pricing.Day) (behind decision.Log) {
	if len(b.log) == 0 {
		return nil
	}
	decided := map[calc.RowID]bool{}
	firms := map[string]bool{}
	d.Entries(func(_ calc.Key, e *calc.Entry) {
		if e.Sample.Decided != "" {
			decided[e.Sample.Row] = true
			firms[e.Sample.Submitter] = true
		}
	})
	delete(firms, "") // most decisions name no firm
	for _, made := range b.log {
		undoes := func(earlier decision.Decision) bool { return earlier.Number == made.Undoes }
		bears := made.Day == d.Day || decided[made.Row.ID] || firms[made.Firm]
		if bears || slices.ContainsFunc(behind, undoes) {
			behind = append(behind, made)
		}
	}
	return behind
}

// auditDecisions words some of a log's decisions.
func auditDecisions(log, some decision.Log) (worded []audit.Decision) {
	for _, d := range some {
		line := audit.Decision{
			ID:       strconv.Itoa(d.Number),
			Kind:     d.Kind.Label(),
			Day:      d.Day,
			Row:      d.Row.ID,
			Source:   d.Row.Source,
			What:     d.What,
			By:       d.By,
			Approver: d.Approver,
			At:       d.At,
			Why:      d.Reason,
		}
		if undoing, undone := log.UndoneBy(d.Number); undone {
			line.Undone = undoing.Signature()
		}
		worded = append(worded, line)
	}
	return worded
}

// sourceLinks returns, as seen from a folder of the desk, the kept copy of each
// file behind a day. It is the copy that was read, so its cells are where the
// trail says. A name that stands for two files gets no link.
func sourceLinks(b *books, d *pricing.Day, folder string) map[string]string {
	type dayFile struct {
		day  calc.Day
		name string
	}
	used := map[dayFile]bool{}
	days := map[calc.Day]bool{}
	d.Entries(func(_ calc.Key, e *calc.Entry) {
		used[dayFile{day: e.Sample.Day, name: e.Sample.Source.File}] = true
		days[e.Sample.Day] = true
	})
	up := strings.Repeat("../", strings.Count(folder, "/"))
	links := map[string]string{}
	var ambiguous []string
	for day := range days {
		for _, id := range b.shelf.Sources(day, false) {
			file := b.store.File(id)
			if !used[dayFile{day: day, name: file.Name}] {
				continue
			}
			link := up + archive.InputPath(file.Version)
			if other, seen := links[file.Name]; seen && other != link {
				ambiguous = append(ambiguous, file.Name)
			}
			links[file.Name] = link
		}
	}
	for _, name := range ambiguous {
		delete(links, name)
	}
	return links
}
