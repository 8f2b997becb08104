package intake

import (
	"errors"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/params"
	"priceindex/report/internal/store"
)

// A candidate is a source whose content the desk does not have under its name.
type candidate struct {
	Source
	hash     string
	tables   []params.Table
	workbook *Workbook // nil if it has been let go
}

// findNew parses the sources whose content is new. An old file is known by its
// size and time; one with recent rows is known only by its hash.
func (in *Intake) findNew(sources []Source) (candidates []*candidate, err error) {
	const recentDays = 14
	newest, last := in.Store.Extent().Last, map[string]store.File{}
	withdrawn, inInbox := map[[2]string]bool{}, map[string]string{} // by name and hash; the hash last read there, by name
	for _, f := range in.Store.Files() {
		if withdrawn[[2]string{f.Name, f.Hash}] = f.Withdrawn; !f.Withdrawn {
			if last[f.Name] = f; f.Origin == "" {
				inInbox[f.Name] = f.Hash
			}
		}
	}
	var failures []error
	held := 0
	for _, src := range sources {
		known := last[src.Name]
		if known.Stamp == src.Stamp && known.LastDay != 0 && known.LastDay < newest-recentDays {
			continue
		}
		c := &candidate{Source: src}
		data, err := Load(src.Path)
		switch c.hash = archive.Hash(data); {
		case err != nil:
		case c.hash == known.Hash:
			if known.Stamp != src.Stamp && known.LastDay < newest-recentDays {
				known.Stamp = src.Stamp
				in.Store.SaveFile(&known)
			}
			continue
		case c.hash == inInbox[src.Name] && src.Origin == "" && !src.Named:
			in.Notes = append(in.Notes, fileNote(calc.Info, NotRead, src.Name, "收件箱里的是旧版本，未再读取；现在用的是 %s", known.Origin))
			continue
		case withdrawn[[2]string{src.Name, c.hash}] && !src.Named:
			in.Notes = append(in.Notes, fileNote(calc.Info, NotRead, src.Name, "已撤回，未读取；如要恢复，请把它拖到程序上，或用 run 指明这个文件"))
			continue
		default:
			in.Progress("打开 " + src.Name)
			c.workbook, err = Parse(src.Name, data, false)
		}
		if err != nil {
			failures = append(failures, in.tolerate(src.Name, unreadable{err}))
			continue
		}
		c.tables, candidates = c.workbook.Tables, append(candidates, c)
		before := held
		for _, sheet := range c.workbook.Sheets {
			held += len(sheet.Rows)
		}
		if before > heldRows {
			c.workbook = nil
		}
	}
	return candidates, errors.Join(append(failures, in.Store.Err())...)
}
