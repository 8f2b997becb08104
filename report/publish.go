package report

import (
	"cmp"
	"errors"
	"fmt"
	"os/user"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/audit"
	"priceindex/report/internal/store"
	"priceindex/report/internal/words"
)

// A SignOff says who stands behind a publication.
type SignOff struct {
	Reviewer string
	Preparer string // blank means the one in the settings, or the user's login name
	// AcceptWarnings publishes in spite of serious notes, and records them.
	AcceptWarnings bool
}

// PublishOptions say what to publish.
type PublishOptions struct {
	SignOff
	Day    calc.Day     // zero means the day that a run would report
	Groups []calc.Group // none means all that have prices and are not yet published
	Delay  string       // a notice of why it is late
}

// A Publication is a version that has been archived.
type Publication struct {
	Day     calc.Day
	Version int
	Groups  []calc.Group
	Prices  int
	Head    string // of the archive's hash chain
	Folder  string
	Notes   []calc.Note // that were open, most serious first
	// Changes and Later are set by a correction: what it changed, and the
	// published figures of later days that rest on that.
	Changes, Later []string
}

// A WarningsError refuses a publication while serious notes are open.
type WarningsError struct {
	Notes []calc.Note // all that are open, most serious first
}

func (e *WarningsError) Error() string {
	return fmt.Sprintf("还有 %d 项严重事项，没有发布。请处理后重新运行；审核人确认可以接受的，加上 --accept-warnings，清单会记入档案", len(serious(e.Notes)))
}

func serious(notes []calc.Note) (texts []string) {
	for _, n := range notes {
		if n.Level == calc.Serious {
			texts = append(texts, n.String())
		}
	}
	return texts
}

// Publish freezes and archives a day's draft, exactly as it was computed.
func (d *Desk) Publish(o PublishOptions) (p *Publication, err error) {
	err = d.visit(existing, func(s *session) error {
		p, err = s.publish(o)
		return err
	})
	return p, err
}

func (s *session) publish(o PublishOptions) (*Publication, error) {
	d, err := s.unchangedDraft(o.Day)
	if err != nil {
		return nil, err
	}
	r := s.nextRelease(d.Day, o.SignOff)
	r.Delay = words.Tidy(o.Delay)
	for i := range d.prices {
		if p := &d.prices[i]; p.Version == 0 && (o.Groups == nil || slices.Contains(o.Groups, p.Group)) {
			p.Version, r.Groups = r.Version, append(r.Groups, p.Group)
		}
	}
	if r.Groups = slices.DeleteFunc(calc.Groups(), func(g calc.Group) bool { return !slices.Contains(r.Groups, g) }); len(r.Groups) == 0 {
		if r.Version > 1 {
			return nil, fmt.Errorf("%s 要发布的价格都已发布；如需更改，请用 correct", d.Day)
		}
		return nil, fmt.Errorf("%s 没有可发布的价格；请核对日期和分组", d.Day)
	}
	s.Store.SavePrices(d.Day, d.prices)
	return s.release(d, r, o.SignOff)
}

// unchangedDraft returns a day's working, if it is the one that was last
// computed and, where a draft was rendered, the one that the draft shows.
func (s *session) unchangedDraft(asked calc.Day) (*pricedDay, error) {
	if err := s.revisit(asked, nil); err != nil {
		return nil, err
	}
	day := cmp.Or(asked, s.reportDay(0))
	if day == 0 {
		return nil, errors.New("工作台里还没有价格；请先放入工作簿并运行 run")
	}
	again := "；请先运行 run --date " + day.String() + "，看过新的草稿再发布"
	switch computed := store.Get[calc.Day](s.Store, store.Computed); {
	case day > computed:
		return nil, errors.New(day.String() + " 还没有草稿" + again)
	case s.Touched != 0 && s.Touched <= day:
		return nil, errors.New("草稿生成之后，输入或参数有了变化" + s.changedFiles() + again)
	}
	saved, shown := digest(s.Store.Prices(day)), s.Store.Rendered(day)
	d, _, err := s.recompute(day, nil) // also the later days, if new files for those were waiting
	if err == nil && (digest(d.prices) != saved || shown != "" && shown != saved) {
		err = errors.New("草稿生成之后，它的输入或之前的价格有了变化" + again)
	}
	return d, err
}

func (s *session) changedFiles() (list string) {
	for _, f := range s.Taken {
		list += "（" + cmp.Or(f.Origin, f.Name) + "）"
	}
	return list
}

func (s *session) nextRelease(day calc.Day, o SignOff) store.Release {
	login := ""
	if u, err := user.Current(); err == nil {
		login = u.Username[strings.LastIndexByte(u.Username, '\\')+1:]
	}
	return store.Release{
		Day: day, Version: len(s.releasesOf(day)) + 1, Issue: s.issue(day), At: s.now(),
		Reviewer: words.Tidy(o.Reviewer), Preparer: cmp.Or(words.Tidy(o.Preparer), s.Settings.Team.Preparer, login),
	}
}

// openNotes returns the day's notes that bear on a release's groups.
func (s *session) openNotes(d *pricedDay, r store.Release) []calc.Note {
	notes := slices.DeleteFunc(s.review(d), func(n calc.Note) bool {
		series := d.Rules.Series(n.Key.Code)
		return series != nil && !slices.Contains(r.Groups, series.Group())
	})
	if r.Reviewer == r.Preparer {
		notes = append(notes, calc.Note{Level: calc.Serious, Topic: sameReviewer, Text: "审核人就是编制人；方法要求由另一位资深人员审核"})
	}
	return audit.MostSeriousFirst(notes)
}
