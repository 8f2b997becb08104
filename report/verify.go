package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/params"
	"priceindex/report/internal/store"
)

// A Verdict is what verifying an archive found.
type Verdict struct {
	Versions, Prices int
	Head             string   // of the hash chain
	Faults           []string // none if all is well
}

// Verify checks the archive's files and chain, and computes each published price
// again from the inputs and parameters archived with it. If head is not blank,
// the chain must pass through it.
func (d *Desk) Verify(head string) (*Verdict, error) {
	v := &Verdict{}
	err := d.visit(existing, func(s *session) error {
		s.Store.Check()
		for i, r := range s.releases {
			s.progress(fmt.Sprintf("核验 %s 第 %d 版（%d/%d）", r.Day, r.Version, i+1, len(s.releases)))
			faults := archive.CheckFiles(s.root, r)
			if faults == nil {
				faults = s.verify(r, v)
			}
			v.Versions, v.Head, v.Faults = v.Versions+1, r.Head, append(v.Faults, faults...)
		}
		for _, folder := range archive.Strays(s.root, s.releases) {
			v.Faults = append(v.Faults, s.path(folder)+" 不在发布记录中；数据文件可能被换成了较旧的，请从最近的备份恢复")
		}
		for _, f := range s.Store.Files() {
			if data, err := intake.Load(s.path(archive.InputPath(f))); err != nil || archive.Hash(data) != f.Hash {
				v.Faults = append(v.Faults, s.path(archive.InputPath(f))+"（"+f.Name+"）丢失或被改动过；请从备份恢复")
			}
		}
		if head != "" && !slices.ContainsFunc(s.releases, func(r store.Release) bool { return r.Head == head }) {
			v.Faults = append(v.Faults, "校验值 "+head+" 不在这份档案的链上；档案可能被改写或缺少较新的版本")
		}
		return nil
	})
	return v, err
}

// verify checks one version, whose files are intact, against the chain so far,
// the store, and its own inputs.
func (s *session) verify(r store.Release, v *Verdict) (faults []string) {
	fault := func(format string, args ...any) {
		faults = append(faults, fmt.Sprintf("%s 第 %d 版：", r.Day, r.Version)+fmt.Sprintf(format, args...))
	}
	o, err := archive.Open(s.root, r)
	if err != nil {
		return []string{err.Error()}
	}
	if o.Previous != v.Head {
		fault("链在此中断，它记下的前一个校验值是 %s，实际是 %s", cmp.Or(o.Previous, "（无）"), cmp.Or(v.Head, "（无）"))
	}
	if o.Head = r.Head; !sameJSON(o.Release, r) {
		fault("数据文件里的发布记录与存档的不同")
	}
	result, err := replay(o)
	if err != nil {
		fault("无法重算：%v", err)
		return faults
	}
	outside := func(p store.Price) bool { return !slices.Contains(r.Groups, p.Group) }
	own := slices.DeleteFunc(slices.Clone(o.Prices), outside)
	for _, c := range differences(result.Rules, own, slices.DeleteFunc(pricesOf(result), outside)) {
		fault("%s 重算不符，%s", c.Key, describe(c))
	}
	if v.Prices += len(own); r.Version == len(s.releasesOf(r.Day)) {
		stored := slices.DeleteFunc(s.Store.Prices(r.Day), func(p store.Price) bool { return p.Version == 0 })
		for _, c := range differences(result.Rules, o.Prices, stored) {
			fault("%s 在数据文件里与存档不符，%s", c.Key, describe(c))
		}
	}
	return faults
}

func sameJSON[T any](a, b T) bool {
	x, errX := json.Marshal(a)
	y, errY := json.Marshal(b)
	return errX == nil && errY == nil && bytes.Equal(x, y)
}

// replay computes a version's day again from nothing but its own folder.
func replay(o *archive.Opened) (*calc.Result, error) {
	settings, err := params.Load(o.Tables)
	if err != nil {
		return nil, err
	}
	engine := calc.NewEngine(settings.Method, o.Earlier, o.Start)
	for _, input := range slices.SortedStableFunc(slices.Values(o.Inputs), func(a, b archive.Input) int { return cmp.Compare(a.Name, b.Name) }) {
		data, err := o.Read(input.Copy)
		if err != nil {
			return nil, err
		}
		w, err := intake.Parse(input.Name, data, false)
		if err != nil {
			return nil, err
		}
		byDay := intake.ByDay(settings.Reader.Read(input.Name, w.Sheets, input.ReadOn).Samples)
		for _, day := range input.Days {
			engine.Add(byDay[day])
		}
	}
	earlier := slices.DeleteFunc(calc.Groups(), func(g calc.Group) bool {
		return slices.Contains(o.Groups, g) || !slices.ContainsFunc(o.Prices, func(p store.Price) bool { return p.Group == g })
	})
	return engine.Price(o.Day, byGroup(earlier, o.Prices)), nil
}
