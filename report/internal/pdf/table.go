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

// newGrid starts from the columns' stated widths, so that like tables line up,
// and lends what some do not need to those whose text would fold.
func (p *page) newGrid(t document.Table) grid {
	total := 0.0
	for _, c := range t.Columns {
		total += c.Width
	}
	g := grid{columns: t.Columns, edges: []float64{left}, size: min(8, textWidth/total*0.96)}
	spare := make([]float64, len(t.Columns))
	var surplus, lack float64
	for i, c := range t.Columns {
		stated := textWidth * c.Width / total
		need := min(stated-3*cellPad, p.measure(pen{size: g.size}, c.Title))
		for _, row := range t.Rows {
			need = max(need, p.measure(pen{size: g.size}, row[i].String()+row[i].Mark))
		}
		spare[i] = max(stated-need-4*cellPad, -stated)
		surplus, lack = surplus+max(0, spare[i]), lack+max(0, -spare[i])
	}
	for i, c := range t.Columns {
		width := textWidth * c.Width / total
		if lent := min(surplus, lack); spare[i] > 0 {
			width -= lent * spare[i] / surplus
		} else if spare[i] < 0 {
			width -= lent * spare[i] / lack
		}
		g.edges = append(g.edges, g.edges[i]+width)
	}
	return g
}

// opening returns the room that a table needs to start: all of it if it is short.
func opening(t document.Table) float64 {
	const short, few, rowHeight = 8, 3, 17
	if len(t.Rows) > short {
		return 40 + few*rowHeight
	}
	return 40 + float64(len(t.Rows))*rowHeight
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
	g := p.newGrid(t)
	if p.need(opening(t)); t.Title != "" {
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
		ink.colour = c.Colour()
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
