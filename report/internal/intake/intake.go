package intake

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/params"
	"priceindex/report/internal/stage"
	"priceindex/report/internal/store"
)

// heldRows bounds the rows, as cells or as samples, that are kept in memory to
// spare reading them again. The file or day that crosses the bound is the last.
const heldRows = 100_000

// EndOfTime is later than any day.
const EndOfTime calc.Day = math.MaxInt32

// An Intake brings a store up to date with some files.
type Intake struct {
	Store    *store.Store
	Stage    *stage.Stage
	Today    calc.Day
	Progress func(string)
	// Lenient passes over an unreadable file, with a serious note, instead of failing.
	Lenient bool

	Settings *params.Settings
	Touched  calc.Day    // the first day whose rows have changed, or zero
	Notes    []calc.Note // about what happened to the files this time
	Unread   []calc.Note // the files that leniency passed over
	Taken    []store.File
	Rows     int // read from the files taken

	fresh map[[2]int64][]*calc.Sample // by file and day
	held  int
}

// Take reads the sources that are new, and again all files if the vocabulary has
// changed. own may take its time; it is not called until the files are parsed.
func (in *Intake) Take(sources []Source, own func() (Own, error)) error {
	in.fresh = map[[2]int64][]*calc.Sample{}
	candidates, err := in.findNew(sources)
	if err != nil {
		return err
	}
	desk, err := own()
	if err != nil {
		return err
	}
	// The words are needed to read the samples, and the samples' dates to know
	// which judgements a file keeps; so files with parameters are loaded twice.
	latest, pending, order := Latest(in.Store), map[string][]params.Table{}, []string(nil)
	for _, c := range candidates {
		if c.tables != nil {
			pending[c.Name], order = params.Inherit(c.tables, in.Store.Tables(latest[c.Name].ID), map[calc.Day]bool{0: true}), append(order, c.Name)
		}
	}
	if in.Settings, err = Settings(in.Store, desk, pending, order); err != nil {
		return err
	}
	if err := in.reread(); err != nil {
		return err
	}
	reload := false
	for i, c := range candidates {
		in.Progress(fmt.Sprintf("读取 %s（%d/%d）", c.Name, i+1, len(candidates)))
		reload = reload || latest[c.Name].HasTables
		if err := in.tolerate(c.Name, in.take(c, latest[c.Name])); err != nil {
			return err
		}
		c.workbook = nil
	}
	if reload {
		if in.Settings, err = Settings(in.Store, desk, nil, nil); err == nil {
			err = in.reread()
		}
	}
	return cmp.Or(err, in.Store.Err())
}

// tolerate turns a file's own fault into a note, if the intake is lenient.
func (in *Intake) tolerate(name string, err error) error {
	if !in.Lenient || !errors.As(err, new(unreadable)) {
		return err
	}
	in.Unread = append(in.Unread, calc.Note{Level: calc.Serious, Topic: NotRead, Text: "未读取 " + name + "，草稿不含它的新内容。" + err.Error()})
	return nil
}

type unreadable struct{ error }

func (u unreadable) Unwrap() error { return u.error }

// take records a candidate as a new version of its file.
func (in *Intake) take(c *candidate, previous store.File) (err error) {
	w := c.workbook
	if w == nil {
		if w, err = open(c.Name, c.Path, c.hash); err != nil {
			return unreadable{err}
		}
	}
	f := store.File{Name: c.Name, Hash: c.hash, Origin: c.Origin, Stamp: c.Stamp, ReadOn: in.Today}
	change, err := in.read(&f, w, previous)
	if err != nil {
		return err
	}
	in.Taken, in.Rows, in.Notes = append(in.Taken, f), in.Rows+change.rows, append(in.Notes, change.notes...)
	in.Touch(change.first)
	return in.Stage.Write(archive.InputPath(f), w.Data, archive.ReadOnly)
}

// open parses a file whose hash is known.
func open(name, path, hash string) (*Workbook, error) {
	data, err := Load(path)
	if err != nil {
		return nil, err
	}
	if archive.Hash(data) != hash {
		return nil, fmt.Errorf("%s：内容与先前读到的不同；如正在保存，请稍候再运行，如在档案里，请从备份恢复", path)
	}
	return Parse(name, data, false)
}

// Touch records that prices from a day on must be computed again.
func (in *Intake) Touch(day calc.Day) {
	if day != 0 && (in.Touched == 0 || day < in.Touched) {
		in.Touched = day
	}
}

// reread reads every remembered file again if the vocabulary is not the one
// that it was read with.
func (in *Intake) reread() error {
	vocabulary := in.Settings.Vocabulary()
	if store.Get[string](in.Store, store.Vocabulary) == vocabulary {
		return nil
	}
	store.Set(in.Store, store.Vocabulary, vocabulary)
	before, files := in.Store.Batches(0, EndOfTime), slices.Clone(in.Store.Files())
	files = slices.DeleteFunc(files, func(f store.File) bool { return f.Withdrawn })
	for _, f := range files {
		in.Store.DropBatches(f.ID)
	}
	clear(in.fresh)
	previous := map[string]store.File{}
	for i, f := range files {
		in.Progress(fmt.Sprintf("词汇有变，重新读取 %s（%d/%d）", f.Name, i+1, len(files)))
		w, err := open(f.Name, in.Stage.Path(archive.InputPath(f)), f.Hash)
		if err == nil {
			_, err = in.read(&f, w, previous[f.Name])
		}
		if previous[f.Name] = f; err != nil {
			return err
		}
	}
	in.Touch(firstDifference(before, in.Store.Batches(0, EndOfTime)))
	return nil
}

// firstDifference returns the first day on which other rows count, or zero.
func firstDifference(before, after []store.Batch) calc.Day {
	counts := map[store.Batch]int{}
	for i, side := range [...][]store.Batch{before, after} {
		for _, b := range side {
			if b.CopyOf == "" {
				counts[store.Batch{Day: b.Day, Name: b.Name, Content: b.Content}] += 2*i - 1
			}
		}
	}
	maps.DeleteFunc(counts, func(_ store.Batch, n int) bool { return n == 0 })
	first := EndOfTime
	for b := range counts {
		first = min(first, b.Day)
	}
	return first % EndOfTime
}

// Samples returns a batch's rows, from memory if they have just been read.
func (in *Intake) Samples(b store.Batch, periodicOnly bool) []*calc.Sample {
	if samples, held := in.fresh[[2]int64{b.File, int64(b.Day)}]; held && !periodicOnly {
		return samples
	}
	return in.Store.Rows(b, periodicOnly)
}

// Withdraw takes back every version of a file, or only the latest.
func (in *Intake) Withdraw(name string, latestOnly bool) {
	before := in.Store.Batches(0, EndOfTime)
	for _, f := range slices.Backward(slices.Clone(in.Store.Files())) {
		if f.Name == name && !f.Withdrawn {
			f.Withdrawn = true
			if in.Store.SaveFile(&f); latestOnly {
				break
			}
		}
	}
	in.Touch(firstDifference(before, in.Store.Batches(0, EndOfTime)))
}
