package xlsx

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"priceindex/report/internal/document"
)

const fontName = "微软雅黑"

type role uint8

const (
	body role = iota
	head
	title
	aside
)

// A style is all that can differ between cells.
type style struct {
	role        role
	kind        document.Kind
	places      int32
	mark        string
	format      string
	colour      string
	right, wrap bool
	bare        bool // no border, for cells that are yet to be typed in
}

func (s style) numberFormat() string {
	digits := "0"
	if s.places > 0 {
		digits += "." + strings.Repeat("0", int(s.places))
	}
	switch s.kind {
	case document.Date:
		return "yyyy-mm-dd"
	case document.Tonnes:
		return "#,##0"
	case document.Change:
		return "+" + digits + ";-" + digits + ";" + digits
	case document.Percent:
		return "+" + digits + "%;-" + digits + "%;" + digits + "%"
	case document.Share:
		return digits + "%"
	case document.Amount:
		if s.places < 0 {
			return ""
		} else if s.mark != "" {
			return `"` + s.mark + ` "` + digits + `;"` + s.mark + ` "-` + digits
		}
		return digits
	default:
		return s.format
	}
}

func (w *writer) style(s style) int {
	id, known := w.styles[s]
	if known {
		return id
	}
	x := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: 10, Color: s.colour},
		Alignment: &excelize.Alignment{Vertical: "center", WrapText: s.wrap || s.role != body, Horizontal: map[bool]string{true: "right", false: "left"}[s.right]},
	}
	if format := s.numberFormat(); format != "" {
		x.CustomNumFmt = &format
	}
	switch s.role {
	case head:
		x.Font.Bold, x.Font.Color, x.Alignment.Horizontal = true, "FFFFFF", "center"
		x.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{document.Navy}}
	case title:
		x.Font.Bold, x.Font.Size, x.Font.Color = true, 15, document.Navy
	case aside:
		x.Font.Color = document.Grey
	default:
		if !s.right { // LibreOffice drops a right indent from some cells, which leaves a column ragged
			x.Alignment.Indent = 1
		}
		if !s.bare {
			x.Border = []excelize.Border{{Type: "bottom", Color: document.Rule, Style: 1}}
		}
	}
	id, err := w.file.NewStyle(x)
	w.check(err)
	w.styles[s] = id
	return id
}
