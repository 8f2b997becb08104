package report

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"priceindex/report/internal/forms"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/params"
	"priceindex/report/internal/shortcuts"
	"priceindex/samples"
)

// BlankWorkbook is the name of the collection workbook that Init leaves in a desk.
const BlankWorkbook = "空白采集表.xlsx"

// Init makes a desk, with a blank collection workbook. It adds what an existing
// one lacks. A parameter workbook that gains sheets is first copied to the 备份 folder.
func (d *Desk) Init() error {
	return d.visit(creating, func(s *session) error {
		err := errors.Join(
			upgradeParameters(s),
			s.furnishing(nil)(),
			s.supply(BlankWorkbook, forms.Collection),
			shortcuts.Supply(s.stage),
		)
		if err != nil {
			return err
		}
		return s.commit()
	})
}

// upgradeParameters gives the parameter workbook what it lacks of the present format.
func upgradeParameters(s *session) error {
	own, err := s.own()
	if err != nil || own.Data == nil {
		return err
	}
	upgraded, changed, err := forms.Upgrade(own.Data)
	if err != nil || !changed {
		return err
	}
	if isOpen(own) {
		return errParametersOpen
	}
	return replaceParameters(s, own.Data, upgraded)
}

// replaceParameters stages a new parameter workbook, and a copy of the old one.
func replaceParameters(s *session, old, fresh []byte) error {
	if err := keepParameters(s, old); err != nil {
		return err
	}
	return s.stage.Write(ParameterFile, fresh, 0o666)
}

// keepParameters stages a copy of the parameter workbook, named by the time.
func keepParameters(s *session, old []byte) error {
	stem := strings.TrimSuffix(ParameterFile, path.Ext(ParameterFile))
	kept := path.Join(intake.Backups, stem+s.now().Format("20060102-150405")+path.Ext(ParameterFile))
	return s.supply(kept, func() ([]byte, error) { return old, nil })
}

// supply stages a file unless the desk has one of that name.
func (s *session) supply(name string, content func() ([]byte, error)) error {
	if _, err := os.Stat(s.stage.Path(name)); err == nil {
		return nil
	}
	data, err := content()
	if err != nil {
		return err
	}
	return s.stage.Write(name, data, 0o666)
}

// furnishing starts to give a new desk its inbox, parameter workbook and
// shortcuts, and returns a function that waits for that.
func (s *session) furnishing(filled []params.Table) (wait func() error) {
	parameters := func() ([]byte, error) {
		if err := shortcuts.Supply(s.stage); err != nil {
			return nil, err
		}
		if filled == nil {
			return plainParameters()
		}
		return newParameters(filled)
	}
	done := make(chan error, 1)
	go func() {
		done <- errors.Join(os.MkdirAll(filepath.Join(s.root, Inbox), 0o777), s.supply(ParameterFile, parameters))
	}()
	return func() error { return <-done }
}

// plainParameters returns the workbook that every new desk but the demo gets.
var plainParameters = sync.OnceValues(func() ([]byte, error) { return newParameters(nil) })

func newParameters(filled []params.Table) ([]byte, error) {
	defaults, err := intake.Defaults()
	if err != nil {
		return nil, err
	}
	return forms.Parameters(defaults, filled)
}

// Demo fills a new desk with three months of made-up workbooks and runs it. It
// refuses a desk that is not a demo's.
func (d *Desk) Demo() (summary *Summary, err error) {
	if err := d.visit(creating, stockDemo); err != nil {
		return nil, err
	}
	return d.Run(RunOptions{Day: samples.LastDay})
}

func stockDemo(s *session) error {
	if err := refuseRealDesk(s); err != nil {
		return err
	}
	entries, err := fs.ReadDir(samples.Files, ".")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if entry.Name() == samples.Parameters {
			continue
		}
		content := func() ([]byte, error) { return samples.Files.ReadFile(entry.Name()) }
		if err := s.supply(path.Join(Inbox, entry.Name()), content); err != nil {
			return err
		}
	}
	data, err := samples.Files.ReadFile(samples.Parameters)
	if err != nil {
		return err
	}
	parameters, err := intake.Parse(samples.Parameters, data, true)
	if err != nil {
		return err
	}
	if err := s.furnishing(parameters.Tables)(); err != nil {
		return err
	}
	return s.commit()
}

func refuseRealDesk(s *session) error {
	settings, err := s.loadSettings()
	if err != nil {
		return err
	}
	own, _ := s.own()                                      // loadSettings has read it
	waiting, _ := os.ReadDir(filepath.Join(s.root, Inbox)) // there may be no inbox
	inUse := own.Data != nil || s.store.Files() != nil || len(waiting) > 0
	if inUse && !settings.Team.SampleData {
		return fmt.Errorf("%s 已是一个工作台，示例数据不能混入其中；请另选一个空文件夹", s.root)
	}
	return nil
}
