package pdf

import (
	"strings"

	"priceindex/report/internal/document"
)

const cellPad = 2.5

// A grid is a table's columns on the page.
type grid struct {
	columns []document.Column
	edges   []float64
	size    float64
}

func newGrid(columns []document.Column) grid {
	total := 0.0
	for _, c := range columns {
		total += c.Width
	}
	g := grid{columns: columns, edges: []float64{left}, size: min(8, textWidth/total*0.96)}
	for i, c := range columns {
		g.edges = append(g.edges, g.edges[i]+textWidth*c.Width/total)
	}
	return g
}

// room returns where a column's text starts and how wide it may be. Text after
// a column of numbers stands off from it.
func (g grid) room(i int) (x, width float64) {
	x = g.edges[i] + cellPad
	if i > 0 && g.columns[i-1].Numeric && !g.columns[i].Numeric {
		x += cellPad
	}
	return x, g.edges[i+1] - cellPad - x
}

func (p *page) table(t document.Table) {
	g := newGrid(t.Columns)
	if p.need(70); t.Title != "" {
		p.text(pen{8, document.Grey, false}, left, p.y+8, t.Title)
		p.y += 13
	}
	head := make([]document.Cell, len(t.Columns))
	for i, c := range t.Columns {
		head[i] = document.Text(c.Title)
	}
	drawHead := func() { p.row(g, head, pen{g.size, white, true}, document.Navy, nil) }
	drawHead()
	for i, row := range t.Rows {
		p.row(g, row, pen{g.size, document.Ink, false}, [...]string{"", document.Tint}[i%2], drawHead)
	}
	p.rule(document.Rule, 0.6, left, right, p.y)
	if p.y += 3; t.Footnotes != nil {
		p.paragraph(smallPen, "", smallPen, strings.Join(t.Footnotes, " "))
	}
	p.y += 5
}

// row draws one row, on a new page under a repeated head if it does not fit. A
// row taller than a page runs on over several.
func (p *page) row(g grid, cells []document.Cell, pen pen, fill string, drawHead func()) {
	leading, padding := g.size*1.3, g.size*0.35
	lines, count := make([][]string, len(cells)), 1
	for i, c := range cells {
		if _, width := g.room(i); c.Kind == document.Plain {
			lines[i] = p.wrap(pen, c.Text, width+0.5, 0)
		} else {
			lines[i] = []string{c.String()}
		}
		count = max(count, len(lines[i]))
	}
	const headRoom = 40
	perPage := int((bottom - top - headRoom) / leading)
	for first := 0; first < count; first += perPage {
		n := min(perPage, count-first)
		height := float64(n)*leading + 2*padding
		if p.need(height) && drawHead != nil {
			drawHead()
		}
		if fill != "" {
			p.box(fill, left, p.y, textWidth, height)
		}
		for i, c := range cells {
			part := lines[i][min(first, len(lines[i])):min(first+n, len(lines[i]))]
			y := p.y + padding + float64(n-len(part))*leading/2 + g.size*1.02
			for _, line := range part {
				p.cell(g, i, c, pen, y, line)
				y += leading
			}
		}
		p.y += height
	}
}

func (p *page) cell(g grid, i int, c document.Cell, ink pen, y float64, text string) {
	x, width := g.room(i)
	if c.Direction() != 0 {
		ink.colour = colourOf(c)
	}
	if !g.columns[i].Numeric {
		p.text(ink, x, y, text)
		return
	}
	// A mark stands to the left, so that the digits of a column stay in line.
	mark := pen{g.size * 0.72, document.Grey, false}
	if over := (p.measure(ink, text) + p.measure(mark, c.Mark)) / (width + cellPad); over > 1 {
		ink.size, mark.size = ink.size/over, mark.size/over
	}
	p.textTo(mark, p.textTo(ink, x+width, y, text)-1.5, y-0.5, c.Mark)
}
