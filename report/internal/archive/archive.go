// Package archive lays out the published versions as plain files, and checks them.
//
// Each version is a folder with a SHA256SUMS file, which sha256sum can check.
// The folder's record names the head before it, and the SHA-256 of SHA256SUMS is
// the new head, so a head vouches for every version up to its own.
package archive

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/params"
	"priceindex/report/internal/stage"
	"priceindex/report/internal/store"
)

// The archive's place in a desk, and the files of a version besides its reports.
const (
	Root       = "档案"
	StoreFile  = Root + "/数据.sqlite"
	IndexFile  = Root + "/目录.html"
	inputsRoot = Root + "/输入"

	SumsFile     = "SHA256SUMS"
	MailHTMLFile = "邮件正文.html"
	MailTextFile = "邮件正文.txt"
	recordFile   = "发布记录.json"
	tablesFile   = "内部/参数.json"
	pricesFile   = "内部/价格.json"
	earlierFile  = "内部/前期价格.json"

	// FormatVersion is the version of a folder's layout.
	FormatVersion = 1
	// ReadOnly is the mode of archived files.
	ReadOnly = 0o444
)

// Hash returns the SHA-256 of data in hex.
func Hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// InputPath returns where a desk keeps an input, by its hash.
func InputPath(f store.File) string {
	return inputsRoot + "/" + f.Hash + strings.ToLower(path.Ext(f.Name))
}

// Folder returns a version's folder within the desk.
func Folder(r store.Release) string {
	return fmt.Sprintf("%s/%s/%s/第%d版", Root, calc.Yearly.Label(r.Day), r.Day, r.Version)
}

// A Record says how a version came about.
type Record struct {
	Format int
	store.Release
	Program  string
	Previous string   // the head before this version
	Subject  string   // of its mail
	Reports  []string // the public files
	Warnings []string // the serious ones that were accepted
	Start    calc.Day // the desk's first sample day
	Inputs   []Input
}

// An Input is a workbook whose rows for some collection days counted.
type Input struct {
	Name   string // as the desk knew it
	Copy   string // within the folder
	ReadOn calc.Day
	Days   []calc.Day
}

// A Version is a folder's content.
type Version struct {
	Record
	Tables  []params.Table // the parameters in force, built-in ones included
	Earlier []calc.Close   // the earlier prices that the day built on
	Prices  []store.Price  // all that had been published for the day
}

func (v *Version) parts() map[string]any {
	return map[string]any{recordFile: &v.Record, tablesFile: &v.Tables, earlierFile: &v.Earlier, pricesFile: &v.Prices}
}

// Stage stages a version with its other files, and returns the new head.
func (v *Version) Stage(s *stage.Stage, files map[string][]byte) (head string, err error) {
	files, v.Format = maps.Clone(files), FormatVersion
	for name, part := range v.parts() {
		if files[name], err = json.Marshal(part); name == recordFile {
			files[name], err = json.MarshalIndent(part, "", "  ")
		}
		if err != nil {
			return "", err
		}
	}
	var sums []byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		sums = fmt.Appendf(sums, "%s  %s\n", Hash(files[name]), name)
		if err := s.Write(path.Join(Folder(v.Release), name), files[name], ReadOnly); err != nil {
			return "", err
		}
	}
	return Hash(sums), s.Write(path.Join(Folder(v.Release), SumsFile), sums, ReadOnly)
}

// An Opened version reads a folder's files, each checked against the head.
type Opened struct {
	Version
	dir  string
	sums map[string]string
}

// Open reads a release's folder in the desk at root.
func Open(root string, r store.Release) (*Opened, error) {
	o, err := openSums(root, r)
	if err != nil {
		return nil, err
	}
	for _, name := range [...]string{recordFile, tablesFile, earlierFile, pricesFile} {
		data, err := o.Read(name)
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal(data, o.parts()[name]); o.Format > FormatVersion {
			return nil, store.NewerError{Version: o.Format}
		} else if err != nil {
			return nil, fmt.Errorf("%s 无法读取：%w", filepath.Join(o.dir, name), err)
		}
	}
	return o, nil
}

// openSums reads a folder's list of files, checked against the release's head.
func openSums(root string, r store.Release) (*Opened, error) {
	o := &Opened{dir: filepath.Join(root, Folder(r)), sums: map[string]string{SumsFile: r.Head}}
	data, err := o.Read(SumsFile)
	for line := range strings.Lines(string(data)) {
		hash, name, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "  ")
		o.sums[name] = hash
	}
	return o, err
}

// Read returns one of the folder's files, unless it has changed since it was archived.
func (o *Opened) Read(name string) ([]byte, error) {
	file := filepath.Join(o.dir, name)
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("%s 丢失或无法读取；请从备份恢复", file)
	}
	if Hash(data) != o.sums[name] {
		return nil, fmt.Errorf("%s 在存档后被改动过；请从备份恢复", file)
	}
	return data, nil
}
