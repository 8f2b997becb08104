// Package compliance makes the index committee's workbook for a span of days.
package compliance

import (
	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/document"
	"priceindex/report/internal/params"
	"priceindex/report/internal/store"
)

// A Book gathers the days, one after another.
type Book struct {
	settings *params.Settings
	releases []store.Release
	from, to calc.Day
	rules    *calc.Rules // on the last day

	days, unpublished int
	judgements        [][]document.Cell
	order             []calc.Key
	lines             map[calc.Key]*line
	parties           map[string]*party
	sources           map[string]map[string]bool // by code, the submitters whose samples passed
	tonnes            map[string]decimal.Decimal // by code, of the deals that passed
}

// line is one price's record over the span.
type line struct {
	days, sampled, dominated int
	bases                    map[calc.Basis]int
	topShares, topShare      decimal.Decimal // their sum, and the highest
	dominatedRun, carriedRun int             // the longest
	carriedUntil             calc.Day
}

type party struct {
	entries int
	fates   map[calc.Fate]int
}

// New starts a workbook.
func New(settings *params.Settings, releases []store.Release, from, to calc.Day) *Book {
	return &Book{
		settings: settings, releases: releases, from: from, to: to, rules: settings.Method.On(to),
		lines: map[calc.Key]*line{}, parties: map[string]*party{}, sources: map[string]map[string]bool{}, tonnes: map[string]decimal.Decimal{},
	}
}

// Add counts a day: its samples by its working, and its prices as they stand.
func (b *Book) Add(r *calc.Result, prices []store.Price) {
	r.Entries(func(key calc.Key, e *calc.Entry) {
		name := r.Rules.Party(e.Sample.Submitter)
		if e.Fate == calc.Deferred {
			return
		}
		if b.parties[name] == nil {
			b.parties[name] = &party{fates: map[calc.Fate]int{}}
		}
		b.parties[name].entries++
		if b.parties[name].fates[e.Fate]++; e.Fate.Excluded() {
			return
		}
		if b.sources[key.Code] == nil {
			b.sources[key.Code] = map[string]bool{}
		}
		if b.sources[key.Code][name] = true; e.Sample.Kind == calc.Deal && e.Fate != calc.Reference {
			b.tonnes[key.Code] = b.tonnes[key.Code].Add(e.Sample.Quantity.Decimal)
		}
	})
	computed, draft := false, false
	for _, p := range prices {
		if p.Basis != calc.ByImport {
			computed, draft = true, draft || p.Version == 0
			b.addPrice(p)
			b.addJudgement(r, p)
		}
	}
	if computed {
		b.days++
	}
	if draft {
		b.unpublished++
	}
	for _, n := range r.Notes {
		if n.Topic == calc.JudgementRefused || n.Topic == calc.JudgementUnused {
			b.judgements = append(b.judgements, []document.Cell{document.Day(r.Day), text(r.Rules.Title(n.Key)), text("未采用"), {}, text(n.Text + "（" + n.Source.String() + "）")})
		}
	}
}

func (b *Book) addPrice(p store.Price) {
	l := b.lines[p.Key]
	if l == nil {
		l = &line{bases: map[calc.Basis]int{}}
		b.lines[p.Key], b.order = l, append(b.order, p.Key)
	}
	l.days++
	l.bases[p.Basis]++
	if p.Samples > 0 {
		l.sampled, l.topShares, l.topShare = l.sampled+1, l.topShares.Add(p.TopShare), decimal.Max(l.topShare, p.TopShare)
	}
	if p.Dominated > 0 {
		l.dominated, l.dominatedRun = l.dominated+1, max(l.dominatedRun, p.Dominated)
	}
	if p.Unsampled > 0 && p.Unsampled >= l.carriedRun {
		l.carriedRun, l.carriedUntil = p.Unsampled, p.Day
	}
}

func (b *Book) addJudgement(r *calc.Result, p store.Price) {
	kind, grounds, author, approver := p.Basis.Label(), p.Grounds, "", ""
	switch {
	case p.Basis == calc.ByJudgement:
		for _, j := range b.settings.Method.Judgements {
			if j.Day == p.Day && j.Key == p.Key && j.Grounds == p.Grounds {
				author, approver = j.Author, j.Approver
			}
		}
	case p.Basis == calc.ByRelated:
		grounds, author = "按"+r.Rules.Title(calc.Key{Code: p.Followed})+"的涨跌推算", "程序"
		for _, release := range b.releases {
			if release.Day == p.Day && release.Version == p.Version {
				approver = release.Reviewer
			}
		}
	case p.Kept > 0:
		kind = "人工保留"
		r.Entries(func(key calc.Key, e *calc.Entry) {
			if s := e.Sample; key == p.Key && e.Fate == calc.Used && s.KeptFor != "" {
				grounds, author, approver = s.KeptFor, s.Collector, s.KeptBy
			}
		})
	default:
		return
	}
	b.judgements = append(b.judgements, []document.Cell{
		document.Day(p.Day), text(r.Rules.Title(p.Key)), text(kind), document.Number(document.Amount, p.Value, -1), text(grounds), text(author), text(approver),
	})
}
