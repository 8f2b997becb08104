// Package intake takes a team's files into a desk by the desk's rules: a new
// version replaces the days that it holds, a copy counts once, and nothing is
// read twice.
package intake

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/store"
)

// A desk's places.
const (
	Inbox         = "收件箱"
	Reports       = "日报"
	ParameterFile = "方法参数.xlsx"
)

// The topics of the notes about files.
const (
	NotRead  calc.Topic = "file-not-read"
	OpenFile calc.Topic = "file-open"
	Replaced calc.Topic = "file-replaced"
	Copied   calc.Topic = "file-copied"
	Overlap  calc.Topic = "file-overlap"
)

// A Source is a file that was given to a run.
type Source struct {
	Name   string // within the folder that was given; the desk knows it by this
	Path   string
	Origin string // Path, or blank in the inbox, which moves with the desk
	Stamp  string // its size and time
	Named  bool   // given by its own path, not found in a folder
}

// extensions are those of the files in a folder that are tried. Their content,
// not the extension, decides how they are read.
var extensions = []string{".xlsx", ".xlsm", ".xls", ".et", ".csv", ".tsv", ".txt", ".htm", ".html", ".xlsb", ".ods"}

// Stamp sums up a file's size and time.
func Stamp(info fs.FileInfo) string { return fmt.Sprint(info.Size(), "@", info.ModTime().UnixNano()) }

func fileNote(level calc.Level, topic calc.Topic, name, format string, args ...any) calc.Note {
	return calc.Note{Level: level, Topic: topic, Source: calc.Source{File: name}, Text: fmt.Sprintf(format, args...)}
}

// Scan lists the workbooks among files and folders, or in the inbox of the desk
// at root if there are none.
func Scan(root string, paths []string) (sources []Source, notes []calc.Note, err error) {
	inbox := filepath.Join(root, Inbox)
	if _, err := os.Stat(inbox); paths == nil && err == nil {
		paths = []string{inbox}
	}
	own := []string{filepath.Join(root, ParameterFile), filepath.Join(root, Reports), filepath.Join(root, archive.Root)}
	seen, taken := map[string]bool{}, map[string]bool{}
	var visit func(top, path string, depth int) error
	visit = func(top, path string, depth int) error {
		const deepest = 12 // a link may lead in a circle
		info, err := os.Stat(path)
		if err != nil {
			return cannotOpen(path, err)
		}
		if seen[path] || depth > deepest || slices.Contains(own, path) {
			return nil
		}
		seen[path] = true
		if info.IsDir() {
			entries, err := os.ReadDir(path)
			for i := 0; err == nil && i < len(entries); i++ {
				if !archive.Litter(entries[i].Name()) {
					err = visit(top, filepath.Join(path, entries[i].Name()), depth+1)
				}
			}
			return err
		}
		name := nameOf(path, top, inbox, taken)
		if depth > 0 && !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) || !info.Mode().IsRegular() {
			notes = append(notes, fileNote(calc.Info, NotRead, name, "不是工作簿，未读取"))
		} else if !strings.HasPrefix(info.Name(), "~$") {
			source := Source{Name: name, Path: path, Stamp: Stamp(info), Named: depth == 0}
			if !within(inbox, path) {
				source.Origin = path
			}
			sources, notes = append(sources, source), append(notes, lockNote(name, path)...)
		}
		return nil
	}
	for _, path := range paths {
		if path, err = filepath.Abs(path); err == nil {
			err = visit(path, path, 0)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return sources, notes, nil
}

func within(folder, path string) bool {
	return strings.HasPrefix(path, folder+string(filepath.Separator))
}

// Outside returns the files that were read from outside the inbox, are still
// there, and have parameters or rows from a day on.
func Outside(s *store.Store, from calc.Day) (sources []Source) {
	latest := Latest(s)
	for _, f := range s.Files() {
		if f.Origin == "" || latest[f.Name].ID != f.ID || !f.HasTables && f.LastDay < from {
			continue
		}
		if info, err := os.Stat(f.Origin); err == nil {
			sources = append(sources, Source{Name: f.Name, Path: f.Origin, Origin: f.Origin, Stamp: Stamp(info)})
		}
	}
	return sources
}

// nameOf names a file by its path within the inbox, or else within the folder
// given. Two files of one run never share a name, or one would replace the other.
func nameOf(path, top, inbox string, taken map[string]bool) string {
	if within(inbox, path) {
		top = inbox
	} else if top == path {
		top = filepath.Dir(path)
	}
	for {
		name := filepath.ToSlash(strings.TrimLeft(strings.TrimPrefix(path, top), string(filepath.Separator)))
		if name = strings.ToValidUTF8(name, "_"); !taken[name] || top == filepath.Dir(top) {
			taken[name] = true
			return name
		}
		top = filepath.Dir(top)
	}
}

// lockNote speaks of a file that Excel or WPS has open.
func lockNote(name, path string) []calc.Note {
	if _, err := os.Stat(filepath.Join(filepath.Dir(path), "~$"+filepath.Base(path))); err != nil {
		return nil
	}
	return []calc.Note{fileNote(calc.Check, OpenFile, name, "正在 Excel/WPS 中打开，读到的是最近一次保存的内容；如有改动，请保存后再运行")}
}

func cannotOpen(path string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s：找不到这个文件或文件夹；请核对路径", path)
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("%s：没有读取权限；请检查文件的权限", path)
	default:
		return fmt.Errorf("%s：无法读取，可能正被 Excel/WPS 独占或还在复制；请关闭它或稍候再试（%w）", path, errors.Unwrap(err))
	}
}
