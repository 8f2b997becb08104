// Package proof checks an archive, and keeps two findings apart.
//
// Integrity is whether the files, the chain, and all in the store that a later
// price builds on are as they were written. Recomputation is whether a version's
// evidence gives its prices again: a difference is a fault under the revisions
// that made the version, and under later ones only what "would differ today".
package proof

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/rows"
	"priceindex/report/internal/store"
)

// Revisions are those of this program.
var Revisions = archive.Revisions{Reader: rows.Revision, Calculation: calc.Revision}

// Findings are what a check has found.
type Findings struct {
	Versions    int
	Prices      int // that were computed again
	Earlier     int // versions that earlier revisions made
	Faults      []string
	WouldDiffer []string
}

func (f *Findings) fault(format string, args ...any) {
	f.Faults = append(f.Faults, fmt.Sprintf(format, args...))
}

func (f *Findings) add(more Findings) {
	f.Versions += more.Versions
	f.Prices += more.Prices
	f.Earlier += more.Earlier
	f.Faults = append(f.Faults, more.Faults...)
	f.WouldDiffer = append(f.WouldDiffer, more.WouldDiffer...)
}

// A Chain is a desk's releases, to be checked against their folders and the store.
type Chain struct {
	Root     string
	Store    *store.Store
	Releases store.Releases
	Progress func(string)
}

// Check checks every version. If head is not blank, the chain must pass through it.
func (c Chain) Check(head string, found *Findings) {
	log := c.Store.Decisions()
	for i, folder := range ahead(c.Releases, c.examine) {
		c.Progress(fmt.Sprintf("核验 %s（%d/%d）", archive.Title(c.Releases[i]), i+1, len(c.Releases)))
		if folder.version != nil {
			c.compare(i, folder, log, found)
		}
		found.add(folder.found)
	}
	for _, folder := range archive.Strays(c.Root, c.Releases) {
		found.fault("%s 不在发布记录中；数据文件可能被换成了较旧的，请从最近的备份恢复", folder)
	}
	isHead := func(r store.Release) bool { return r.Head == head }
	if head != "" && !slices.ContainsFunc(c.Releases, isHead) {
		found.fault("校验值 %s 不在这份档案的链上；档案可能被改写或缺少较新的版本", head)
	}
}

// An examined folder is all that a version shows without the store.
type examined struct {
	version  *archive.Version  // nil if its files are not intact
	evidence *archive.Evidence // of a daily version
	found    Findings
}

func (c Chain) examine(release store.Release) examined {
	e := examined{found: Findings{Versions: 1, Faults: archive.CheckFiles(c.Root, release)}}
	if e.found.Faults != nil {
		return e
	}
	if err := e.read(c.Root, release); err != nil {
		e.found.fault("%s：%v", archive.Title(release), err)
	}
	return e
}

// read opens a version whose files are intact, and works its prices out again.
func (e *examined) read(root string, release store.Release) error {
	version, err := archive.Open(root, release)
	if err != nil {
		return err
	}
	e.version = version
	if release.Kind == store.Weekly || release.Kind == store.Monthly {
		return recomputePeriod(version, &e.found)
	}
	if release.Kind != store.Daily {
		return nil
	}
	evidence, err := version.Evidence()
	if err != nil {
		return err
	}
	e.evidence = evidence
	recompute(version, evidence, &e.found)
	return nil
}

// compare holds one version's folder against the chain and the store.
func (c Chain) compare(i int, folder examined, log decision.Log, found *Findings) {
	release := c.Releases[i]
	title := archive.Title(release)
	version := folder.version
	if previous := c.Releases[:i].Head(); version.Previous != previous {
		const none = "（无）"
		found.fault("%s：链在此中断，它记下的前一个校验值是 %s，实际是 %s",
			title, cmp.Or(version.Previous, none), cmp.Or(previous, none))
	}
	if !sameJSON(version.Release, release) {
		found.fault("%s：数据文件里的发布记录与存档的不同", title)
	}
	if folder.evidence == nil {
		return
	}
	for _, d := range folder.evidence.Decisions {
		if d.Number < 1 || d.Number > len(log) || !sameJSON(d, log[d.Number-1]) {
			found.fault("%s：数据文件里的决定 %d 与存档的不同", title, d.Number)
		}
	}
	if c.Releases[i+1:].Of(release.Day) == nil {
		found.Faults = append(found.Faults, c.comparePrices(release, folder.evidence.Prices)...)
	}
}

// comparePrices holds a day's published prices in the store against its latest version.
func (c Chain) comparePrices(release store.Release, archived []store.Price) (faults []string) {
	prices := c.Store.Prices(release.Day)
	stored := map[calc.Key]store.Price{}
	for _, p := range prices {
		if p.Version > 0 {
			stored[p.Key] = p
		}
	}
	differs := func(key calc.Key) {
		faults = append(faults, fmt.Sprintf("%s：%s 在数据文件里与存档不符；请从备份恢复", archive.Title(release), key))
	}
	for _, p := range archived {
		if !sameJSON(p, stored[p.Key]) {
			differs(p.Key)
		}
		delete(stored, p.Key)
	}
	for _, p := range prices {
		if _, extra := stored[p.Key]; extra {
			differs(p.Key)
		}
	}
	return faults
}

// CheckBefore makes the quick checks that a publication needs: that the prices on
// which a day builds are those of the last version before it, and of the drafts since.
func (c Chain) CheckBefore(day calc.Day, presentCode func(string) string) ([]string, error) {
	const reach = 40 // days; `verify` goes all the way
	earlier := c.Releases.OfKind(store.Daily).Where(func(r store.Release) bool { return r.Day < day })
	_, published := earlier.Span()
	found := &Findings{}
	CheckCloses(c.Store, max(published, day-reach), day-1, presentCode, found)
	if published == 0 {
		return found.Faults, nil
	}
	versions := earlier.Of(published)
	release := versions[len(versions)-1]
	version, err := archive.Open(c.Root, release)
	if err != nil {
		return nil, err
	}
	archived, err := version.Prices()
	if err != nil {
		return nil, err
	}
	return append(found.Faults, c.comparePrices(release, archived)...), nil
}

// CheckCloses holds the running state of the days first to last against their
// prices: each line's close is the day's price, or else its close of the day before.
func CheckCloses(st *store.Store, first, last calc.Day, presentCode func(string) string, found *Findings) {
	byKey := func(closes []calc.Close) map[calc.Key]calc.Close {
		keyed := make(map[calc.Key]calc.Close, len(closes))
		for _, c := range closes {
			c.Code = presentCode(c.Code)
			keyed[c.Key] = c
		}
		return keyed
	}
	before := byKey(st.Latest(first))
	for _, day := range st.Days(first, last) {
		expected := before
		for _, p := range pricing.Renamed(st.Prices(day), presentCode) {
			expected[p.Key] = p.Close
		}
		stored := byKey(st.Latest(day + 1))
		var wrong []string
		for key, c := range stored {
			if !sameJSON(c, expected[key]) {
				wrong = append(wrong, key.String())
			}
		}
		for key, c := range expected {
			mayExpire := key.Line != "" && c.Day < day
			if _, kept := stored[key]; !kept && !mayExpire {
				wrong = append(wrong, key.String())
			}
		}
		if wrong != nil {
			found.fault("%s：数据文件里留给以后各天的价格与当天的不符（%s 等 %d 项）；请运行 run --from %[1]s 重算",
				day, slices.Min(wrong), len(wrong))
		}
		before = stored
	}
}

func sameJSON[T any](a, b T) bool {
	x, errX := json.Marshal(a)
	y, errY := json.Marshal(b)
	return errX == nil && errY == nil && bytes.Equal(x, y)
}
