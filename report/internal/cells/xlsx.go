package cells

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"
)

// An xlsxFile is an open workbook package.
type xlsxFile struct {
	parts     map[string]*zip.File // by lower-case path
	strings   []string
	styles    []Type
	epoch1904 bool
	budget    *budget
}

type relationships struct {
	Items []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

func readXLSX(data []byte, b *budget) ([]*Sheet, error) {
	x, err := openXLSX(data, b)
	if err != nil {
		return nil, err
	}
	var book struct {
		Properties struct {
			Date1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links relationships
	if err := errors.Join(x.decode("xl/workbook.xml", &book), x.decode("xl/_rels/workbook.xml.rels", &links)); err != nil {
		return nil, damaged("工作簿目录无法读取")
	}
	x.epoch1904 = isTrue(book.Properties.Date1904)
	worksheets := map[string]string{}
	for _, link := range links.Items {
		target := path.Join("xl", link.Target)
		if strings.HasPrefix(link.Target, "/") {
			target = link.Target[1:]
		}
		switch worksheets[link.ID] = ""; path.Base(link.Type) {
		case "worksheet":
			worksheets[link.ID] = target
		case "sharedStrings":
			err = x.readStrings(target)
		case "styles":
			err = x.readStyles(target)
		}
		if err != nil {
			return nil, err
		}
	}
	var sheets []*Sheet
	for _, entry := range book.Sheets {
		target, linked := worksheets[entry.ID]
		if linked && target == "" {
			continue // a chart or macro sheet
		}
		delete(worksheets, entry.ID)
		sheet := &Sheet{Name: entry.Name, Hidden: entry.State != "" && entry.State != "visible", Epoch1904: x.epoch1904}
		if err := x.readSheet(target, sheet); err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

func isTrue(value string) bool { return value == "1" || value == "true" }

func openXLSX(data []byte, b *budget) (*xlsxFile, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged("压缩包缺少结尾")
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	x := &xlsxFile{parts: map[string]*zip.File{}, budget: b}
	var unpacked uint64 // archive/zip fails a part that outgrows its declared size
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, MaxUnpackedBytes+1); unpacked > MaxUnpackedBytes {
			return nil, tooLarge()
		}
		x.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	switch {
	case x.parts["xl/workbook.xml"] != nil:
		return x, nil
	case x.parts["xl/workbook.bin"] != nil:
		return nil, refuse(Foreign, "这是 .xlsb 二进制工作簿")
	case x.parts["content.xml"] != nil:
		return nil, refuse(Foreign, "这是 OpenDocument 文件")
	case x.parts["word/document.xml"] != nil:
		return nil, refuse(Foreign, "这是 Word 文档，不是工作簿")
	default:
		return nil, refuse(Foreign, "这是压缩包，里面没有工作簿的内容")
	}
}

func (x *xlsxFile) open(name string) (io.ReadCloser, error) {
	if part := x.parts[strings.ToLower(name)]; part != nil {
		if r, err := part.Open(); err == nil {
			return r, nil
		}
	}
	return nil, damaged("缺少 " + name)
}

func (x *xlsxFile) decode(name string, into any) error {
	r, err := x.open(name)
	if err != nil {
		return err
	}
	defer r.Close()
	if xml.NewDecoder(io.LimitReader(r, maxPartBytes)).Decode(into) != nil {
		return damaged(name + " 无法读取")
	}
	return nil
}

// scan visits a part's tags, and fails unless the part is whole: its root is
// closed and its checksum is right.
func (x *xlsxFile) scan(name, root, what string, visit func(*scanner) error) error {
	r, err := x.open(name)
	if err != nil {
		return err
	}
	defer r.Close()
	s, whole := newScanner(r), false
	for s.next() {
		if whole = s.closes(root); !whole {
			if err := visit(s); err != nil {
				return err
			}
		}
	}
	if !whole || !errors.Is(s.err, io.EOF) {
		return damaged(what + "中途截断")
	}
	return nil
}

func (x *xlsxFile) readStrings(name string) error {
	return x.scan(name, "sst", "文字表", func(s *scanner) error {
		if s.opens("si") {
			if x.strings = append(x.strings, s.richText("si")); len(x.strings) > maxCells/2 {
				return tooLarge()
			}
		}
		return nil
	})
}

func (x *xlsxFile) readStyles(name string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := x.decode(name, &styles); err != nil {
		return err
	}
	custom := map[int]string{}
	for _, f := range styles.Formats {
		custom[f.ID] = f.Code
	}
	for _, style := range styles.Cells {
		x.styles = append(x.styles, formatType(style.Format, custom))
	}
	return nil
}
