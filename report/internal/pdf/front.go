package pdf

import (
	"strconv"
	"strings"

	"priceindex/report/internal/document"
)

func (p *page) masthead() {
	const height = 104
	d := p.doc
	p.box(document.Navy, 0, 0, pageWidth, height)
	pale := pen{10, "C9D6E6", false}
	p.text(pale, left, 38, p.shorten(pale, d.Publisher, textWidth))
	big := pen{25, white, true}
	big.size = min(big.size, big.size*(textWidth-150)/p.measure(big, d.Title))
	p.text(big, left, 68, d.Title)
	p.text(pale, left, 89, d.Dateline)
	status := p.statusPen(9.5)
	width := p.measure(status, d.Banner()) + 18
	p.box(white, right-width, 50, width, 20)
	p.text(status, right-width+9, 63.5, d.Banner())
	p.y = height + 18
}

func (p *page) headlines() {
	const gap, height, pad = 10.0, 84.0, 11.0
	const width = (textWidth - gap) / 2
	for i, h := range p.doc.Headlines {
		x, y := left+float64(i%2)*(width+gap), p.y
		p.box(document.Tint, x, y, width, height)
		name := pen{9.5, document.Ink, true}
		p.text(name, x+pad, y+19, p.shorten(name, h.Line.Name, width-2*pad))
		end := p.text(pen{20, document.Navy, true}, x+pad, y+45, h.Price.String())
		p.text(smallPen, end+4, y+45, strings.TrimSpace(h.Line.Unit+" "+h.Price.Mark))
		if change := h.Change.String(); change != "" {
			arrow := [...]string{"▼ ", "", "▲ "}[h.Change.Direction()+1]
			p.text(pen{9, h.Change.Colour(), false}, x+pad, y+61, arrow+change+"   "+h.Percent.String())
		}
		if average := h.Average.String(); average != "" {
			p.text(pen{7.5, document.Grey, false}, x+pad, y+75, h.AverageLabel+" "+average)
		}
		p.trend(h.Line, x+width-pad-104, y+28, 104, 46)
		if i%2 == 1 || i == len(p.doc.Headlines)-1 {
			p.y += height + gap
		}
	}
	if p.doc.Headlines != nil {
		p.y -= 5
		p.paragraph(smallPen, "", smallPen, "走势为近三个月；红涨绿跌。"+p.doc.Legend)
	}
}

func (p *page) heading(title string) {
	p.need(60)
	p.text(pen{11.5, document.Navy, true}, left, p.y+19, title)
	p.rule(document.Navy, 0.8, left, right, p.y+25)
	p.y += 31
}

func (p *page) notices() {
	if p.doc.Notices != nil {
		p.heading("公告")
	}
	for _, n := range p.doc.Notices {
		lead := pen{bodyPen.size, document.Navy, true}
		if n.Urgent {
			lead.colour = document.Rise
		}
		if p.paragraph(lead, n.Label, bodyPen, n.Text); n.Table != nil {
			p.table(*n.Table)
		}
	}
}

type entry struct {
	title string
	page  int
	y     float64
}

// contents is room kept for the table of contents until the pages are known.
type contents struct {
	page    int
	y       float64
	entries []entry
}

const contentsLine = 16.0

func (p *page) reserveContents() contents {
	rows := float64((len(p.doc.Chapters) + 1) / 2)
	p.need(31 + rows*contentsLine)
	p.heading("目录")
	return contents{p.PageNo(), p.y, make([]entry, len(p.doc.Chapters))}
}

func (p *page) fillContents(c contents) {
	const gap = 30.0
	const width = (textWidth - gap) / 2
	p.revisit(c.page)
	rows, pen := (len(c.entries)+1)/2, pen{9, document.Ink, false}
	for i, e := range c.entries {
		x, y := left+float64(i/rows)*(width+gap), c.y+float64(i%rows)*contentsLine
		from, to := p.text(pen, x, y+11, e.title), p.textTo(pen, x+width, y+11, strconv.Itoa(e.page))
		p.rule(document.Rule, 0.5, from+6, to-6, y+9)
		link := p.AddLink()
		p.SetLink(link, e.y, e.page)
		p.Link(x, y, width, contentsLine, link)
	}
}
