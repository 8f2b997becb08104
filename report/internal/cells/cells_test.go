package cells

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"priceindex/samples"
)

func zipped(t testing.TB, parts map[string]string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for name, text := range parts {
		part, err := w.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = part.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// workbook wraps a worksheet part. Its styles are general, the Chinese date 58,
// a percentage, and a number format whose literal text has date letters.
func workbook(t testing.TB, properties, sheet string) []byte {
	return zipped(t, map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ` + properties + `/><sheets><sheet name="表" r:id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="/xl/s.xml"/>
			<Relationship Id="2" Type="x/sharedStrings" Target="t.xml"/><Relationship Id="3" Type="x/styles" Target="y.xml"/></Relationships>`,
		"xl/t.xml": `<x:sst><x:si><x:r><x:t>我</x:t></x:r><x:r><x:t>是</x:t></x:r><x:rPh><x:t>wo'shi</x:t></x:rPh></x:si><x:si/><x:si><x:t>A&lt;1_x005F_x000D_&#x7164;</x:t></x:si></x:sst>`,
		"xl/y.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0&quot;dmt&quot;"/></numFmts>
			<cellXfs><xf numFmtId="0"/><xf numFmtId="58"/><xf numFmtId="10"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/s.xml": sheet,
	})
}

func dump(t *testing.T, data []byte) string {
	t.Helper()
	sheets, err := Read(data)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, row := range sheets[0].Rows {
		line := fmt.Sprint(row.Number, map[bool]string{true: "h"}[row.Hidden])
		for _, c := range row.Cells {
			line += "|" + [...]string{"", "n:", "%:", "d:", "e:", "?"}[c.Type] + c.Text
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, " ") + fmt.Sprint(sheets[0].Merges)
}

const trapSheet = `<?xml version="1.0"?><n:worksheet><n:dimension ref="A1"/><n:sheetData>
	<n:row r="2"><n:c r="B2" t="s"><n:v>0</n:v></n:c><n:c t='s'><n:v>2</n:v></n:c><n:c t="inlineStr"><n:is><n:t><![CDATA[a<b]]></n:t></n:is></n:c></n:row>
	<n:row hidden="1"><n:c><n:f>7.5*278.27</n:f><n:v>2087.0249999999996</n:v></n:c><n:c s="3"><n:v>1.0</n:v></n:c><n:c s="2"><n:v>7.0000000000000001E-3</n:v></n:c></n:row>
	<n:row r="5"><n:c s="1"><n:v>46344.709027772</n:v></n:c><n:c s="1"><n:v>4.0277777777777801E-2</n:v></n:c><n:c t="e"><n:v>#N/A</n:v></n:c><n:c><n:f>A1</n:f><n:v/></n:c></n:row>
	<n:row r="1048576"><n:c r="XFD1048576" s="1"/></n:row>
	</n:sheetData><n:mergeCells><n:mergeCell ref="B2:B3"/></n:mergeCells></n:worksheet>`

func TestXLSXTraps(t *testing.T) {
	want := "2||我是|A<1_x000D_煤|a<b 3h|n:2087.025|n:1|%:0.007 5|d:2026-11-18 17:01:00|d:00:58:00|e:#N/A|?=[{2 1 3 1}]"
	if got := dump(t, workbook(t, "", trapSheet)); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got := dump(t, workbook(t, `date1904="true"`, `<worksheet><row><c s="1"><v>42735</v></c></row></worksheet>`)); got != "1|d:2021-01-01[]" {
		t.Errorf("1904: %s", got)
	}
}

func TestXLSXAgreesWithExcelize(t *testing.T) {
	data, err := samples.Files.ReadFile("煤焦台账2026年11月.xlsx")
	sheets, readErr := Read(data)
	f, openErr := excelize.OpenReader(bytes.NewReader(data))
	if err = errors.Join(err, readErr, openErr); err != nil {
		t.Fatal(err)
	}
	want, err := f.GetRows(sheets[0].Name, excelize.Options{RawCellValue: true})
	if err != nil || len(want) != len(sheets[0].Rows) {
		t.Fatalf("%d rows, want %d: %v", len(sheets[0].Rows), len(want), err)
	}
	for i, row := range sheets[0].Rows {
		if !slices.EqualFunc(row.Cells, want[i], func(c Cell, text string) bool { return c.Text == text || c.Type == Date }) {
			t.Fatalf("row %d is %v, want %q", row.Number, row.Cells, want[i])
		}
	}
}

func legacy(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/legacy.xls")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestLegacyXLS(t *testing.T) {
	want := "1|标题 3|n:1520|n:-35|n:1461.6|n:-0.25|n:2087.025|TRUE 4h|d:2026-11-18 17:00:00|%:0.13|e:#DIV/0! 5|" +
		strings.Repeat("a", 9000) + "|" + strings.Repeat("煤", 5000) + "end[{1 0 2 2}]"
	if got := dump(t, legacy(t)); got != want {
		t.Errorf("got %.200s … %s", got, got[len(got)-40:])
	}
	if sheets, _ := Read(legacy(t)); len(sheets) != 2 || !sheets[1].Hidden || sheets[1].Name != "旧" {
		t.Errorf("sheets: %v", sheets)
	}
}

func TestTextInEveryEncodingAndSeparator(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "BOM": unicode.UTF8BOM, "GB18030": simplifiedchinese.GB18030,
		"UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, separator := range []string{",", "\t", ";"} {
			data, err := e.NewEncoder().String(strings.ReplaceAll("标题\r\n\r\n规格|价格\r\n\"A1,S2\nG3\"|1520\r\n煤|#N/A\r\n", "|", separator))
			if got := dump(t, []byte(data)); err != nil || got != "1|标题 3|规格|价格 4|A1,S2\nG3|1520 5|煤|e:#N/A[]" {
				t.Errorf("%s %q: %q %v", name, separator, got, err)
			}
		}
	}
}

func TestHTMLSavedAsXLS(t *testing.T) {
	page := `<html><style>td{}</style><h1>标题</h1><table><tr><th rowspan=2>甲<th colspan="2">乙<tr><td>1&nbsp;<td>a<br>&lt;b</table>`
	if got := dump(t, []byte(page)); got != "1|标题 2|甲|乙 3||1|a <b[{2 0 3 0} {2 1 2 2}]" {
		t.Errorf("got %s", got)
	}
}

func TestRefusals(t *testing.T) {
	whole, old := workbook(t, "", trapSheet), legacy(t)
	locked := bytes.Replace(old, []byte{0xE1, 0, 2, 0}, []byte{recordFilePass, 0, 2, 0}, 1)
	for name, c := range map[string]struct {
		data []byte
		want Cause
	}{
		"empty":                 {nil, Empty},
		"half a zip":            {whole[:len(whole)/2], Damaged},
		"half a sheet in a zip": {workbook(t, "", trapSheet[:len(trapSheet)/2]), Damaged},
		"half a legacy file":    {old[:len(old)/2], Damaged},
		"half a page":           {[]byte("<table><tr><td>1"), Damaged},
		"half a line":           {[]byte("a,b,c\n1,2,3\n4,5"), Damaged},
		"an open quote":         {[]byte("a,b\n\"1,2\n3,4\n"), Damaged},
		"room made, not filled": {make([]byte, 9000), Damaged},
		"a password":            {locked, Encrypted},
		"company encryption":    {whole[4:], Encrypted},
		"a PDF":                 {[]byte("%PDF-1.7"), Foreign},
		"a Word file":           {zipped(t, map[string]string{"word/document.xml": ""}), Foreign},
		"too many rows":         {[]byte(strings.Repeat("1\n", maxRows+1)), TooLarge},
	} {
		var refusal *Refusal
		if _, err := Read(c.data); !errors.As(err, &refusal) || refusal.Cause != c.want {
			t.Errorf("%s: %v, want %s", name, err, c.want)
		}
	}
}

func TestAPartThatDeclaresTooMuchIsNotUnpacked(t *testing.T) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: MaxUnpackedBytes + 1})
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	var refusal *Refusal
	if _, err := Read(out.Bytes()); !errors.As(err, &refusal) || refusal.Cause != TooLarge {
		t.Errorf("got %v", err)
	}
}

// sound checks what every reader promises: a refusal, or rows in order.
func sound(t *testing.T, sheets []*Sheet, err error) {
	if err != nil && !errors.As(err, new(*Refusal)) {
		t.Fatalf("not a refusal: %v", err)
	}
	for i := 0; err == nil && i < len(sheets); i++ {
		if !slices.IsSortedFunc(sheets[i].Rows, func(a, b Row) int { return a.Number - b.Number }) {
			t.Fatal("rows out of order")
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(legacy(f))
	f.Add([]byte("a;b\n\"1\"\"\";2\n"))
	f.Add([]byte("<table><tr><td rowspan=2>a<td colspan=2>b<tr><td>c</table>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		sheets, err := Read(data)
		sound(t, sheets, err)
	})
}

func FuzzBIFF(f *testing.F) {
	f.Add(legacy(f)[512:])
	f.Fuzz(func(t *testing.T, stream []byte) {
		sheets, err := readBIFF(stream, &budget{})
		sound(t, sheets, err)
	})
}

func FuzzWorksheet(f *testing.F) {
	f.Add(trapSheet)
	f.Fuzz(func(t *testing.T, sheet string) {
		sheets, err := Read(workbook(t, "", sheet))
		sound(t, sheets, err)
	})
}
