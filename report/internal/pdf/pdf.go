// Package pdf lays a report out on A4 pages.
package pdf

import (
	"bytes"
	"fmt"

	"github.com/jung-kurt/gofpdf"

	"priceindex/report/internal/document"
)

// The page, in points.
const (
	pageWidth, pageHeight = 595.28, 841.89
	left, right           = 38.0, pageWidth - 38
	top, bottom           = 60.0, pageHeight - 50
	textWidth             = right - left
	white                 = "FFFFFF"
)

var (
	bodyPen  = pen{8.5, document.Ink, false}
	smallPen = pen{7, document.Grey, false}
)

// A page is the document being drawn, and the place on it.
type page struct {
	*gofpdf.Fpdf
	doc           *document.Document
	regular, bold *face
	face          *face // in use
	pen           pen
	y             float64
}

// Report renders a report. The same document gives the same bytes.
func Report(d *document.Document) ([]byte, error) {
	p := &page{Fpdf: gofpdf.New("P", "pt", "A4", ""), doc: d}
	p.SetCatalogSort(true)
	p.SetAutoPageBreak(false, 0)
	p.SetCreationDate(d.Day.Time())
	p.SetModificationDate(d.Day.Time())
	if p.loadFaces(); p.Err() {
		return nil, p.Error()
	}
	p.SetTitle(p.drawable(d.Title+" "+d.Day.String()), true)
	p.SetAuthor(p.drawable(d.Publisher), true)
	p.SetCreator("priceindex", false)
	p.newPage()
	p.bookmark("首页", 0)
	p.masthead()
	p.headlines()
	p.notices()
	contents := p.reserveContents()
	p.newPage()
	for i := range d.Chapters {
		contents.entries[i] = p.chapter(i)
	}
	pages := p.PageNo()
	p.fillContents(contents)
	for n := 1; n <= pages; n++ {
		p.frame(n, pages)
	}
	var out bytes.Buffer
	err := p.Output(&out)
	return out.Bytes(), err
}

func (p *page) newPage() {
	p.AddPage()
	p.y = top
}

// revisit goes back to an earlier page, on which no state can be taken for granted.
func (p *page) revisit(n int) {
	p.SetPage(n)
	p.face, p.pen = nil, pen{}
	p.SetFillColor(rgb(white))
}

// need starts a new page unless there is room, and reports whether it did.
func (p *page) need(height float64) bool {
	full := p.y+height > bottom && p.y > top
	if full {
		p.newPage()
	}
	return full
}

func (p *page) bookmark(title string, level int) {
	p.use(bodyPen, p.regular) // gofpdf encodes the title by the font in use
	p.Bookmark(p.drawable(title), level, p.y)
}

func (p *page) box(colour string, x, y, w, h float64) {
	p.SetFillColor(rgb(colour))
	p.Rect(x, y, w, h, "F")
}

func (p *page) rule(colour string, weight, x1, x2, y float64) {
	p.box(colour, x1, y-weight/2, x2-x1, weight)
}

// frame draws what every page has: the running head, the number and the watermark.
func (p *page) frame(n, pages int) {
	d := p.doc
	p.revisit(n)
	if n > 1 {
		p.text(smallPen, left, top-22, p.shorten(smallPen, d.Title+" · "+d.Dateline, textWidth*0.7))
		p.textTo(p.statusPen(7), right, top-22, d.Banner())
		p.rule(document.Rule, 0.5, left, right, top-16)
	}
	p.text(smallPen, left, bottom+26, p.shorten(smallPen, d.Publisher, textWidth*0.7))
	p.textTo(smallPen, right, bottom+26, fmt.Sprintf("第 %d 页，共 %d 页", n, pages))
	if d.Draft {
		mark := pen{130, document.Grey, true}
		p.TransformBegin()
		p.SetAlpha(0.07, "Normal")
		p.TransformRotate(35, pageWidth/2, pageHeight/2)
		p.text(mark, (pageWidth-p.measure(mark, "草稿"))/2, pageHeight/2+45, "草稿")
		p.TransformEnd()
	}
}

func (p *page) statusPen(size float64) pen {
	if p.doc.Draft || p.doc.SampleData {
		return pen{size, document.Rise, true}
	}
	return pen{size, document.Navy, true}
}

func (p *page) chapter(i int) entry {
	c := p.doc.Chapters[i]
	p.need(32 + sectionOpening(c.Sections[0]))
	e := entry{title: chapterNumber(i) + c.Title, page: p.PageNo(), y: p.y}
	p.bookmark(e.title, 0)
	p.text(pen{14, document.Navy, true}, left, p.y+16, e.title)
	p.rule(document.Navy, 1.2, left, right, p.y+23)
	p.y += 32
	for _, s := range c.Sections {
		p.section(s)
	}
	p.y += 6
	return e
}

func chapterNumber(i int) string {
	if numerals := []rune("一二三四五六七八九十"); i < len(numerals) {
		return string(numerals[i]) + "、"
	}
	return fmt.Sprintf("%d、", i+1)
}

func sectionOpening(s document.Section) float64 {
	if s.Tables == nil {
		return 70
	}
	return 19 + opening(s.Tables[0])
}

func (p *page) section(s document.Section) {
	p.need(sectionOpening(s))
	p.bookmark(s.Title, 1)
	p.box(document.Navy, left, p.y+2.5, 2.5, 10)
	p.text(pen{10.5, document.Ink, true}, left+7, p.y+11.5, s.Title)
	p.y += 19
	for _, t := range s.Tables {
		p.table(t)
	}
	if s.Chart != nil {
		p.chart(s.Chart)
	}
	for _, para := range s.Paragraphs {
		p.paragraph(pen{bodyPen.size, document.Navy, true}, para.Lead, bodyPen, para.Text)
	}
	p.y += 9
}

// paragraph sets a lead-in and its text across the page.
func (p *page) paragraph(leadPen pen, lead string, pen pen, text string) {
	height, indent := pen.size*1.6, p.measure(leadPen, lead)+pen.size*0.7
	if lead == "" || indent > textWidth*0.8 {
		lead, text, indent = "", lead+text, 0
	}
	lines := p.wrap(pen, text, textWidth, indent)
	p.need(height * float64(min(len(lines), 3)))
	for i, line := range lines {
		if p.need(height); i == 0 {
			p.text(leadPen, left, p.y+pen.size*1.1, lead)
		}
		p.text(pen, left+indent, p.y+pen.size*1.1, line)
		p.y, indent = p.y+height, 0
	}
	p.y += pen.size * 0.35
}
