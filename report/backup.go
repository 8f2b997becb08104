package report

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"priceindex/report/internal/archive"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/stage"
)

// Backup writes the desk, as it is at one moment, to a zip file and returns its
// path. A blank file means one named by the time, in the desk's 备份 folder.
func (d *Desk) Backup(file string) (string, error) {
	err := d.visit(existing, func(s *session) (err error) {
		if s.Store.Check(); s.Store.Err() != nil { // a damaged store must not pass for a backup
			return s.Store.Err()
		}
		if file == "" {
			file = filepath.Join(s.root, "备份", "备份"+s.now().Format("20060102-150405")+".zip")
			err = os.MkdirAll(filepath.Dir(file), 0o777)
		}
		return cmp.Or(err, stage.Replace(file, func(f *os.File) error {
			w := zip.NewWriter(f)
			for _, top := range [...]string{ParameterFile, Inbox, intake.Reports, archive.Root} {
				if err := s.pack(w, top); err != nil {
					return err
				}
			}
			return w.Close()
		}))
	})
	return file, err
}

func (s *session) pack(w *zip.Writer, top string) error {
	desk := os.DirFS(s.root)
	return fs.WalkDir(desk, top, func(name string, entry fs.DirEntry, err error) error {
		if name == top && errors.Is(err, fs.ErrNotExist) {
			return nil
		} else if err != nil || entry.IsDir() || archive.Litter(entry.Name()) {
			return err
		}
		s.progress("备份 " + name)
		from, err := desk.Open(name)
		if err != nil {
			return err
		}
		defer from.Close()
		info, err := from.Stat()
		if err != nil {
			return err
		}
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: info.ModTime()}
		header.SetMode(info.Mode())
		to, err := w.CreateHeader(header)
		if err == nil {
			_, err = io.Copy(to, from)
		}
		return err
	})
}

// Restore unpacks a backup into the desk's folder, which must be new or empty.
// The desk appears whole or not at all.
func (d *Desk) Restore(file string) error {
	root, err := filepath.Abs(d.Dir)
	if err != nil {
		return err
	}
	if entries, _ := os.ReadDir(root); len(entries) > 0 {
		return fmt.Errorf("%s 不是空文件夹；请用 --dir 指定一个新文件夹，以免覆盖现有的数据", root)
	}
	backup, err := zip.OpenReader(file)
	if err != nil {
		return fmt.Errorf("%s 不是完整的备份文件；请换一份（%w）", file, err)
	}
	defer backup.Close()
	if _, err := fs.Stat(backup, archive.StoreFile); err != nil {
		return fmt.Errorf("%s 里没有 %s，不是本程序的备份", file, archive.StoreFile)
	}
	partial := root + ".恢复中"
	defer func() { _ = os.RemoveAll(partial) }() // the next restore clears it too
	err = errors.Join(os.RemoveAll(partial), os.CopyFS(partial, backup), os.MkdirAll(filepath.Join(partial, Inbox), 0o777))
	for _, f := range backup.File {
		if err == nil && f.Mode()&0o200 == 0 && !strings.HasSuffix(f.Name, "/") {
			err = os.Chmod(filepath.Join(partial, f.Name), archive.ReadOnly)
		}
	}
	if err == nil {
		_ = os.Remove(root) // it is empty, if it is there at all
		err = os.Rename(partial, root)
	}
	return worded(root, err)
}
