// Package stage makes changes to a desk's files happen whole or not at all.
//
// Files are first written and synced under a hidden folder. The store then
// commits, recording the stage's ID, and only after that do the files get their
// final names. Whoever opens the desk next finishes a committed stage and
// throws away any other.
package stage

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Folder is where a desk's stages are.
const Folder = ".暂存"

// Step is called before each write, commit and rename, and fails it by
// returning an error. Tests replace it to stop the program at every one.
var Step = func() error { return nil }

// A Stage holds files on their way into a desk. Write may be called concurrently.
type Stage struct {
	root string
	ID   string
}

// New returns an empty stage for the desk at root.
func New(root string) *Stage { return &Stage{root, rand.Text()} }

func (s *Stage) dir() string { return filepath.Join(s.root, Folder, s.ID) }

// Path returns where a file can be read now: in the stage if it is there.
func (s *Stage) Path(name string) string {
	if staged := filepath.Join(s.dir(), name); exists(staged) {
		return staged
	}
	return filepath.Join(s.root, name)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Used reports whether anything has been staged.
func (s *Stage) Used() bool { return exists(s.dir()) }

// Write stages a file, unless the desk already has these bytes under its name.
func (s *Stage) Write(name string, data []byte, mode fs.FileMode) error {
	if info, err := os.Stat(s.Path(name)); err == nil && info.Size() == int64(len(data)) {
		if old, err := os.ReadFile(s.Path(name)); err == nil && bytes.Equal(old, data) {
			return nil
		}
	}
	path := filepath.Join(s.dir(), name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return writeSynced(path, data, mode)
}

func writeSynced(path string, data []byte, mode fs.FileMode) error {
	if err := Step(); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, mode)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Sync(), f.Close())
}

// Replace writes one file anywhere, so that its name never holds half of it.
func Replace(path string, write func(*os.File) error) error {
	temporary := filepath.Join(filepath.Dir(path), "."+rand.Text()+".tmp")
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return &fs.PathError{Op: "create", Path: path, Err: errors.Unwrap(err)}
	}
	if err = errors.Join(Step(), write(f), f.Sync(), f.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
	}
	return err
}

// WriteFile is [Replace] for bytes that are at hand.
func WriteFile(path string, data []byte) error {
	return Replace(path, func(f *os.File) error {
		_, err := f.Write(data)
		return err
	})
}

// Discard throws the stage away.
func (s *Stage) Discard() {
	_ = os.RemoveAll(s.dir())            // what is left goes at the next Recover
	_ = os.Remove(filepath.Dir(s.dir())) // fails, rightly, unless it is empty
}

// Apply gives the staged files their final names. A new folder appears in one
// step. A file that cannot be replaced, as it is open in Excel, is put beside
// the old one; diverted maps its name to the one that it got.
func (s *Stage) Apply() (diverted map[string]string, err error) {
	diverted = map[string]string{}
	if s.Used() {
		if err = s.move("", diverted); err == nil {
			s.Discard()
		}
	}
	return diverted, err
}

func (s *Stage) move(folder string, diverted map[string]string) error {
	entries, err := os.ReadDir(filepath.Join(s.dir(), folder))
	for i := 0; err == nil && i < len(entries); i++ {
		name := filepath.Join(folder, entries[i].Name())
		from, to := filepath.Join(s.dir(), name), filepath.Join(s.root, name)
		if entries[i].IsDir() && exists(to) {
			err = s.move(name, diverted)
			continue
		}
		if err = Step(); err != nil {
			break
		}
		if err = os.Rename(from, to); entries[i].IsDir() {
			continue
		}
		for n := 1; n <= spareNames; n++ {
			if err == nil {
				_ = os.Remove(spare(to, n)) // an outdated stand-in, if there is one and it is closed
			} else if os.Rename(from, spare(to, n)) == nil {
				err, diverted[name] = nil, spare(name, n)
			}
		}
	}
	if dir, openErr := os.Open(filepath.Join(s.root, folder)); openErr == nil {
		_ = dir.Sync() // Windows cannot sync a folder, and need not
		_ = dir.Close()
	}
	return err
}

const spareNames = 3

func spare(name string, n int) string {
	ext := filepath.Ext(name)
	return strings.TrimSuffix(name, ext) + "（" + strings.Repeat("新", n) + "）" + ext
}

// Recover finishes the committed stage, if it is unfinished, and drops all others.
func Recover(root, committed string) error {
	if committed != "" {
		if _, err := (&Stage{root, committed}).Apply(); err != nil {
			return err
		}
	}
	return os.RemoveAll(filepath.Join(root, Folder))
}
