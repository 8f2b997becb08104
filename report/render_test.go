package report

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"priceindex/calc"
	"priceindex/samples"
)

func pdfText(t *testing.T, file string, flags ...string) string {
	return string(must(exec.Command(tool(t, "pdftotext"), append(flags, file, "-")...).Output()))
}

func TestThePDF(t *testing.T) {
	_, s := demo(t)
	pages := strings.Split(strings.TrimSuffix(pdfText(t, s.Reports[0], "-raw"), "\f"), "\f")
	for i, page := range pages {
		page = strings.Join(strings.Fields(page), "")
		if footer := "第" + strconv.Itoa(i+1) + "页，共" + strconv.Itoa(len(pages)) + "页"; !strings.Contains(page, footer) || !strings.Contains(page, "草稿·示例数据") {
			t.Errorf("page %d lacks its number or its standing", i+1)
		}
		if strings.Contains(page, "100%/100%") && !strings.Contains(page, "定价依据") {
			t.Errorf("page %d has disclosure rows without their head", i+1)
		}
	}
	for _, m := range regexp.MustCompile(`([一二三四五六七八九]、\S+) (\d+)`).FindAllStringSubmatch(pages[0], -1) {
		if !strings.Contains(pages[must(strconv.Atoi(m[2]))-1], m[1]) {
			t.Errorf("the contents put %s on page %s", m[1], m[2])
		}
	}
	if data := must(os.ReadFile(s.Reports[0])); len(data) > 2<<20 || !strings.Contains(string(data), "/Outlines") || !strings.Contains(pages[0], "九、") {
		t.Errorf("%d bytes, or no bookmarks or contents", len(data))
	}
}

func TestPublicFilesNameNoSubmitter(t *testing.T) {
	_, s := demo(t)
	// The demo's traders are all 商贸; of its miners only two have ex-works prices.
	names := regexp.MustCompile(`示例..(商贸|矿业)`)
	for _, text := range []string{unpacked(s.Reports[1]), string(must(os.ReadFile(s.Reports[2]))), pdfText(t, s.Reports[0], "-raw")} {
		for _, name := range names.FindAllString(text, -1) {
			if name != "示例青禾矿业" && name != "示例望川矿业" {
				t.Fatalf("%s is named", name)
			}
		}
	}
	if !strings.Contains(unpacked(s.Audits[0]), "商贸") {
		t.Error("the search would not have found a name")
	}
}

const hostile = `=1+1</script><script>window.pwned=1</script>__f__alert(1)__f__😀_x0041_&"{nb}`

// hostileDesk has typed text in a line's name, a judgement's grounds and the publisher.
func hostileDesk(t *testing.T) (d testDesk, s *Summary, grounds string) {
	d, grounds = newDesk(t), strings.Repeat("当地煤矿因安全检查停止销售，参考邻近市场ABC 123的走势；", 12)+"完"
	d.write("a.csv", "日期,指数,品名,价格,提交者\n2026-11-16,MK-077,\""+strings.ReplaceAll(hostile, `"`, `""`)+"\",1500,甲公司\n")
	d.enter("主观判断", "日期=2026-11-16", "指数=CC-MS", "价格=1400", "原因类别=政策", "依据="+grounds, "判断人=甲", "审核人=乙")
	d.enter("设置", "项目=发布单位", "内容=</title>&P😀")
	return d, d.run(), grounds
}

func TestTypedTextStaysText(t *testing.T) {
	d, s, grounds := hostileDesk(t)
	if csv := d.export(ExportOptions{}); !strings.Contains(csv, `"'=1+1</script>`) {
		t.Errorf("CSV:\n%s", csv)
	}
	var rows []struct{ Line string }
	if ok(t, json.Unmarshal([]byte(d.export(ExportOptions{Format: JSON})), &rows)); rows[1].Line != hostile {
		t.Errorf("JSON: %v", rows)
	}
	f := must(excelize.OpenFile(s.Reports[1]))
	if value, formula := must(f.GetCellValue("市场价格", "C4")), must(f.GetCellFormula("市场价格", "C4")); value != hostile || formula != "" {
		t.Errorf("XLSX: %q, formula %q", value, formula)
	}
	for _, file := range []string{s.Reports[1], s.Audits[0], d.at(ParameterFile)} {
		for decoder := xml.NewDecoder(strings.NewReader(unpacked(file))); ; {
			if _, err := decoder.Token(); errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%s: %v", file, err)
			}
		}
	}
	text := strings.Join(strings.Fields(pdfText(t, s.Reports[0], "-raw")), "")
	if !strings.Contains(text, strings.ReplaceAll(hostile, "😀", "□")) || !strings.Contains(text, strings.ReplaceAll(grounds, " ", "")) {
		t.Errorf("the PDF has lost characters:\n%s", text)
	}
}

func TestTheWorkbookHasRealNumbersAndItsSetUp(t *testing.T) {
	_, s := demo(t)
	f := must(excelize.OpenFile(s.Reports[1]))
	raw, shown := must(f.GetCellValue("冶金焦", "F4", excelize.Options{RawCellValue: true})), must(f.GetCellValue("冶金焦", "F4"))
	if raw != "-0.0311" || shown != "-3.11%" || !must(f.GetPanes("冶金焦")).Freeze {
		t.Errorf("the first percent is %s, shown as %s", raw, shown)
	}
	if day := must(f.GetCellValue("历史价格", "A3", excelize.Options{RawCellValue: true})); day != strconv.Itoa(int(calc.Date(2026, 8, 31))) {
		t.Errorf("the first day is %s", day)
	}
	for _, want := range []string{"<lineChart>", "<autoFilter", "Print_Titles", `fitToWidth="1"`} {
		if !strings.Contains(unpacked(s.Reports[1]), want) {
			t.Errorf("no %s", want)
		}
	}
}

// recalculated has LibreOffice compute a workbook's formulas, with their saved
// values taken out first so that it must.
func recalculated(t *testing.T, file string, edit func(*excelize.File)) *excelize.File {
	office, dir, f := tool(t, "soffice", "libreoffice"), t.TempDir(), must(excelize.OpenFile(file))
	ok(t, f.UpdateLinkedValue())
	edit(f)
	ok(t, f.SaveAs(filepath.Join(dir, "in.xlsx")))
	out, err := exec.Command(office, "-env:UserInstallation=file://"+filepath.ToSlash(dir)+"/profile", "--headless",
		"--convert-to", "xlsx", "--outdir", filepath.Join(dir, "out"), filepath.Join(dir, "in.xlsx")).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return must(excelize.OpenFile(filepath.Join(dir, "out", "in.xlsx")))
}

func TestTheAuditWorkbookRecomputesThePrices(t *testing.T) {
	d, s := demo(t)
	published := d.export(ExportOptions{From: samples.LastDay})
	rows := must(recalculated(t, s.Audits[0], func(*excelize.File) {}).GetRows("价格"))[1:]
	for _, row := range rows {
		if want := "," + row[0] + "," + strings.ReplaceAll(row[1], `"`, "") + ","; !regexp.MustCompile(regexp.QuoteMeta(want) + `[^,]*,[^,]*,` + row[6] + ",").MatchString(strings.NewReplacer(`"`, "").Replace(published)) {
			t.Errorf("LibreOffice gets %v", row)
		}
	}
	if len(rows) != s.Prices {
		t.Errorf("%d rows for %d prices", len(rows), s.Prices)
	}
	moved := recalculated(t, s.Audits[0], func(f *excelize.File) { // the first sample of the composite's first base
		ok(t, f.SetCellInt("样本", "E2", 9000))
	})
	if gap := must(moved.GetCellValue("价格", "I2", excelize.Options{RawCellValue: true})); !decimal.RequireFromString(gap).IsPositive() {
		t.Errorf("raising a raw price moved the composite by %s", gap)
	}
}

func TestWeeklyAndMonthlyEditions(t *testing.T) {
	d := newDesk(t)
	d.drop("a.csv", "12,CC-LS,1480", "13,CC-LS,1490", "16,CC-LS,1500", "17,CC-LS,1511")
	for period, wants := range map[calc.Period][]string{
		calc.Weekly:  {"价格周报2026-W47", "截至11月17日", "周价格 1511.0 元/湿吨，较上周上涨 21.0。本周 2 个发布日均价 1505.50"},
		calc.Monthly: {"价格月报2026-11", "月价格 1500.50 元/湿吨。本月 4 个发布日均价 1495.25"},
	} {
		file := must(d.Run(RunOptions{Period: period})).Reports[2]
		for _, want := range wants {
			if !strings.Contains(file+string(must(os.ReadFile(file))), want) {
				t.Errorf("%s lacks %s", file, want)
			}
		}
	}
	if got := d.export(ExportOptions{Period: calc.Yearly}); !strings.HasSuffix(got, "2026,CC-LS,,低硫主焦煤价格指数,元/湿吨,1500.50,1495.25,4,to-date\n") {
		t.Errorf("year:\n%s", got)
	}
}
