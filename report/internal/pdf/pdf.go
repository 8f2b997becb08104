// Package pdf lays a document out on A4 pages.
package pdf

import (
	"bytes"

	"github.com/jung-kurt/gofpdf"

	"priceindex/report/internal/document"
)

// The page, in points.
const (
	pageWidth  = 595.28
	pageHeight = 841.89
	left       = 36.0
	right      = pageWidth - left
	top        = 58.0
	bottom     = pageHeight - 46
	textWidth  = right - left
)

const (
	white = "FFFFFF"
	pale  = "C9D6E6" // text on navy
	mist  = "E3E9F1" // behind a heading
)

// Report renders a document. The same document gives the same bytes.
func Report(d *document.Document) ([]byte, error) {
	f := gofpdf.New("P", "pt", "A4", "")
	f.SetCatalogSort(true)
	f.SetCompression(false) // compressPages does that
	f.SetAutoPageBreak(false, 0)
	f.SetCreationDate(d.Day.Time())
	f.SetModificationDate(d.Day.Time())
	f.SetTitle(basicPlane(d.Title+" "+d.Day.String()), true)
	f.SetAuthor(basicPlane(d.Publisher), true)
	f.SetCreator("priceindex", false)

	pages := newFlow(f)
	cover{flow: pages, doc: d}.draw()
	entries := body{flow: pages, doc: d}.draw()

	frame := frame{canvas: pages.canvas, doc: d, pages: f.PageNo()}
	drawContents(pages, entries)
	pages.links.fill(pages.canvas)
	for n := 1; n <= frame.pages; n++ {
		frame.draw(n)
	}
	var out bytes.Buffer
	if err := f.Output(&out); err != nil {
		return nil, err
	}
	return compressPages(out.Bytes(), f.PageCount())
}
