package pdf

import (
	"bytes"
	"testing"
	"time"

	"github.com/jung-kurt/gofpdf"

	"priceindex/report/internal/typeface"
)

// written returns three pages, one blank, whose text has the words that frame a file's parts.
func written(t *testing.T, compress bool) []byte {
	t.Helper()
	const framing = "\nendstream\nendobj\nxref\n0000000009 00000 n \ntrailer\nstartxref\n"
	day := time.Date(2026, 12, 18, 0, 0, 0, 0, time.UTC)
	f := gofpdf.New("P", "pt", "A4", "")
	f.SetCompression(compress)
	f.SetCatalogSort(true)
	f.SetCreationDate(day)
	f.SetModificationDate(day)
	f.SetTitle(framing, false)
	f.AddUTF8FontFromBytes("song", "", fontFile(typeface.Rare))
	f.AddPage()
	f.SetFont("song", "", 9)
	f.Text(left, top, "价格")
	f.AddPage()
	f.AddPage()
	f.RawWriteStr(framing)
	var out bytes.Buffer
	if err := f.Output(&out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestPagesAreCompressedAsGofpdfWould(t *testing.T) {
	got, err := compressPages(written(t, false), 3)
	if err != nil {
		t.Fatal(err)
	}
	if want := written(t, true); !bytes.Equal(got, want) {
		t.Errorf("got %d bytes that differ from gofpdf's %d", len(got), len(want))
	}
}
