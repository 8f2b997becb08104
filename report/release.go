package report

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os/user"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/audit"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/ledger"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/proof"
	"priceindex/report/internal/review"
	"priceindex/report/internal/store"
	"priceindex/report/internal/trail"
	"priceindex/report/internal/words"
)

var errNoReviewer = errors.New("请写明审核人")

// A version is a day's release on its way into the archive.
type version struct {
	release store.Release
	day     *pricing.Day
	open    review.List // that concern its groups
}

func loginName() string {
	u, err := user.Current()
	if err != nil {
		return ""
	}
	return u.Username[strings.LastIndexByte(u.Username, '\\')+1:] // without a Windows domain
}

// nextRelease starts the record of a day's next daily version.
func nextRelease(b *books, day calc.Day, o SignOff) store.Release {
	return store.Release{
		Day:       day,
		Version:   len(b.releases.Of(day)) + 1,
		Issue:     issueNumber(b, day),
		At:        b.now(),
		Reviewer:  words.Tidy(o.Reviewer),
		Preparer:  cmp.Or(words.Tidy(o.Preparer), b.settings.Team.Preparer, loginName()),
		Decisions: len(b.log),
	}
}

// gatherOpen finds the items that concern the version. A correction is itself
// the answer to those about published days.
func (v *version) gatherOpen(b *books) error {
	list, err := reviewOf(b, v.day)
	if err != nil {
		return err
	}
	v.open = list.Where(func(it review.Item) bool {
		answered := v.release.Correction != nil && (it.Topic == review.ReachesPublished || it.Topic == review.Drifted)
		return it.Concerns(v.release.Groups) && !answered
	})
	v.open = append(v.open, review.Told(reviewerNotes(v.release)...)...)
	v.open = append(v.open, review.Told(v.coverageNotes(b)...)...)
	if v.release.Correction != nil {
		in := dayInput(b, v.day)
		in.Groups = b.releases.Frozen(in.Day)
		v.open = append(v.open, review.Told(unseenNotes(b, in, b.releases.Of(in.Day)...)...)...)
	}
	v.open = v.open.Sorted()
	v.release.Accepted = len(serious(v.open.Notes()))
	return nil
}

// reviewerNotes objects to a reviewer who prepared the version.
func reviewerNotes(r store.Release) []calc.Note {
	if r.Reviewer == "" || r.Reviewer != r.Preparer {
		return nil
	}
	const text = "审核人就是编制人；方法要求由另一位资深人员审核"
	return []calc.Note{{Level: calc.Serious, Topic: sameReviewer, Text: text}}
}

// coverageNotes objects to a version that has prices, of which its report would print none.
func (v *version) coverageNotes(b *books) []calc.Note {
	prices := pricing.In(v.release.Groups, v.day.Prices)
	printed := func(p store.Price) bool { return isPrinted(b.settings.Team, v.day.Rules, p.Code) }
	if len(prices) == 0 || v.release.Correction != nil || slices.ContainsFunc(prices, printed) {
		return nil
	}
	text := fmt.Sprintf("要发布的 %d 个价格都不在“报告范围”之内，读者在报告里看不到它们；"+
		"如要刊出，请在参数工作簿的“设置”表把它们的品种加入报告范围", len(prices))
	return []calc.Note{{Level: calc.Serious, Topic: uncovered, Text: text}}
}

// passGate refuses a version that has no reviewer, has serious items open, or
// would build on a store that disagrees with the archive.
func (v *version) passGate(b *books, o SignOff) error {
	if v.release.Reviewer == "" {
		return errNoReviewer
	}
	if err := v.gatherOpen(b); err != nil {
		return err
	}
	if v.release.Accepted > 0 && !o.AcceptWarnings {
		return &WarningsError{Notes: v.open.Notes()}
	}
	return checkFoundation(b, v.release.Day)
}

// checkFoundation fails if the prices on which a day builds have been tampered with.
func checkFoundation(b *books, day calc.Day) error {
	faults, err := b.chain().CheckBefore(day, b.settings.PresentCode)
	if err == nil && faults != nil {
		err = fmt.Errorf("没有发布：%s。可运行 verify 查看全部", faults[0])
	}
	return err
}

func (s *session) chain() proof.Chain {
	return proof.Chain{Root: s.root, Store: s.store, Releases: s.releases, Progress: s.progress}
}

// issue archives versions whose prices have been saved, refreshes their days'
// folders and the index, and commits.
func issue(b *books, versions ...*version) (*Publication, error) {
	first := len(b.releases)
	for _, v := range versions { // a notice that they share speaks of them all
		b.releases = append(b.releases, v.release)
	}
	b.pricer.Releases = b.releases
	var notes []calc.Note
	for i, v := range versions {
		if err := v.archive(b, first+i); err != nil {
			return nil, err
		}
		b.tracker().Publish(v.day, v.release.Groups)
		b.agree(v.release.Groups)
		review.MarkTold(b.store, v.open, v.release.Day)
		notes = append(notes, v.open.Notes()...)
	}
	for _, v := range versions {
		if _, err := stageFolder(b, v.day, calc.Daily, nil); err != nil {
			return nil, err
		}
	}
	if err := b.stageIndex(); err != nil {
		return nil, err
	}
	if err := b.commit(); err != nil {
		return nil, err
	}
	last := versions[len(versions)-1]
	return &Publication{
		Day:     last.release.Day,
		Version: last.release.Version,
		Groups:  last.release.Groups,
		Prices:  len(last.published()),
		Head:    b.releases.Head(),
		Folder:  b.path(archive.Folder(last.release)),
		Notes:   audit.MostSeriousFirst(append(divertedNotes(b.session), notes...)),
	}, nil
}

func (v *version) published() []store.Price {
	return pricing.Where(v.day.Prices, func(p store.Price) bool { return p.Version > 0 })
}

// archive stages the version, which has a place among the session's releases.
func (v *version) archive(b *books, place int) error {
	rendered, err := renderVersion(b, v.day, v.release)
	if err != nil {
		return err
	}
	book := auditOf(b, v.day, trail.Begin(v.day.Result), v.open, rendered.banner, archive.Folder(v.release)+"/")
	audits, err := b.render("", []renderer{auditRenderer(v.day.Day, book)})
	if err != nil {
		return err
	}
	maps.Copy(rendered.files, audits)

	needs := b.settings.Method.Needs(v.day.Day, v.day.Day)
	evidence := v.evidence(b, needs, b.releases[:place])
	evidence.Trail = book.Trail.Only(v.release.Groups...)
	if err := evidence.Add(rendered.files); err != nil {
		return err
	}
	record := archive.Record{Warnings: serious(v.open.Notes()), Start: b.pricer.Start()}
	record.Inputs, err = copyInputs(b, v.day.Day, needs, rendered.files)
	if err != nil {
		return err
	}
	return b.archiveAt(place, record, rendered)
}

// archiveAt completes the record of one of the session's releases, stages its
// folder, and adds it to the chain.
func (s *session) archiveAt(place int, record archive.Record, rendered rendering) (err error) {
	record.Release = s.releases[place]
	record.Program = s.Program
	record.Revisions = proof.Revisions
	record.Previous = s.releases[:place].Head()
	record.Editions = rendered.editions
	record.Subject = rendered.editions[0].Subject
	record.Reports = rendered.editions[0].Attachments
	s.releases[place].Head, err = archive.Stage(s.stage, record, rendered.files)
	s.store.SaveRelease(s.releases[place])
	return err
}

// evidence gathers all that is needed to compute the version's prices again.
func (v *version) evidence(b *books, needs calc.Needs, earlier store.Releases) *archive.Evidence {
	e := &archive.Evidence{
		Tables:  b.settings.Tables,
		Earlier: b.pricer.Earlier(v.day.Day, needs),
		Prices:  v.published(),
		Parties: b.settings.Method.Parties,
	}
	for collected := needs.Named; collected <= v.day.Day; collected++ {
		e.Samples = append(e.Samples, b.pricer.Needed(collected, needs)...)
	}
	archived := 0
	for _, r := range earlier.OfKind(store.Daily) {
		archived = r.Decisions
	}
	wanted := map[int]bool{}
	for _, d := range slices.Concat(decisionsBehind(b, v.day), b.log.InForce(decision.Answer)) {
		isOtherDaysDoubt := d.Kind == decision.Answer && d.Versions != nil && d.Day != v.day.Day
		wanted[d.Number] = !isOtherDaysDoubt
	}
	for _, d := range b.log {
		if wanted[d.Number] || d.Number > archived {
			e.Decisions = append(e.Decisions, d)
		}
	}
	return e
}

// copyInputs adds the workbooks behind a day to a version's files, and lists them.
func copyInputs(b *books, day calc.Day, needs calc.Needs, files archive.Files) (inputs []archive.Input, err error) {
	own, err := b.own()
	if err != nil {
		return nil, err
	}
	if own.Data != nil {
		files[archive.TeamFolder+ParameterFile] = own.Data
	}
	days := map[ledger.VersionID][]calc.Day{}
	for _, f := range intake.WithTables(b.store) {
		days[f.ID] = nil
	}
	for collected := needs.Named; collected <= day; collected++ {
		for _, id := range b.shelf.Sources(collected, collected < needs.Samples) {
			days[id] = append(days[id], collected)
		}
	}
	if err := b.store.Err(); err != nil {
		return nil, err
	}
	for _, id := range slices.Sorted(maps.Keys(days)) {
		f := b.store.File(id)
		name := archive.CopyName(f.Version)
		files[name], err = intake.LoadKnown(b.stage.Path(archive.InputPath(f.Version)), f.Hash)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, archive.Input{Name: f.Name, Copy: name, ReadOn: f.ReadOn, Days: days[id]})
	}
	return inputs, nil
}
