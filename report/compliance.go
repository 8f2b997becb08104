package report

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"priceindex/calc"
	"priceindex/report/internal/compliance"
	"priceindex/report/internal/stage"
	"priceindex/report/internal/store"
)

// Compliance writes the index committee's workbook for the days from and to,
// either of which may be zero for "all", and returns its path. A blank file
// means one in the desk's 合规 folder.
func (d *Desk) Compliance(from, to calc.Day, file string) (string, error) {
	err := d.visit(existing, func(s *session) error {
		if err := s.loadSettings(); err != nil {
			return err
		}
		computed := store.Get[calc.Day](s.Store, store.Computed)
		start := s.Store.Extent().FirstSample
		if from, to = cmp.Or(from, start), cmp.Or(to, computed); from == 0 || from > to {
			return errors.New("这段时间没有样本；请核对 --from 和 --to")
		}
		book := compliance.New(s.Settings, s.releases, from, to)
		err := s.price(max(from, s.firstDay()), min(to, computed), nil, func(d *pricedDay, _ *calc.Engine) error {
			book.Add(d.Result, s.Store.Prices(d.Day))
			return nil
		})
		if file == "" && err == nil {
			file = filepath.Join(s.root, "合规", fmt.Sprintf("合规报告%s至%s.xlsx", from, to))
			err = os.MkdirAll(filepath.Dir(file), 0o777)
		}
		if err != nil {
			return err
		}
		data, err := book.Bytes()
		if err != nil {
			return err
		}
		return stage.WriteFile(file, data)
	})
	return file, err
}
