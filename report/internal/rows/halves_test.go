package rows_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"priceindex/calc"
)

// longSheet has 2,400 deals, with the same troubles in both halves and one more in the second.
func longSheet() example {
	odd := map[int]string{
		10:   "2026-12-18|秦皇岛|Q5500|成交|||甲公司|平仓",
		20:   "2026-12-18|秦皇岛|Q5500|成交|800|三车|甲公司|平仓",
		30:   "2026-12-18|秦皇岛|Q5500|成交|800|5000|甲公司|甲式",
		2010: "2026-12-18|秦皇岛|Q5500|成交|||甲公司|平仓",
		2020: "2026-12-18|秦皇岛|Q5500|成交|800|三车|甲公司|平仓",
		2025: "2026-12-18|秦皇岛|Q5500|成交|800|5000|甲公司|乙式",
		2030: "2026-12-18|秦皇岛|Q5500|成交|800|5000|甲公司|甲式",
	}
	lines := []string{"日期|市场|规格|类型|价格|数量|提交者|价格属性"}
	for row := 2; row <= 2401; row++ {
		line, isOdd := odd[row]
		if !isOdd {
			line = fmt.Sprintf("2026-12-18|秦皇岛|Q5500|成交|%d|5000|甲公司|平仓", 790+row%20)
		}
		lines = append(lines, line)
	}
	return example{file: "采集表", sheet: "动力煤", cells: strings.Join(lines, "\n")}
}

func TestALongTableIsReadAsIfInOrder(t *testing.T) {
	r := longSheet().read(nil)

	byRow := func(a, b *calc.Sample) int { return a.Source.Row - b.Source.Row }
	if len(r.Samples) != 2398 || !slices.IsSortedFunc(r.Samples, byRow) {
		t.Errorf("got %d samples, want 2398 in the order of their rows", len(r.Samples))
	}
	var said []string
	for _, n := range r.Notes {
		said = append(said, n.Source.Cell()+" "+n.Text)
	}
	for _, q := range r.Questions {
		said = append(said, q.Source.Cell()+" "+strings.Join(q.Evidence, " "))
		if !slices.Contains(r.Consulted, q.ID) {
			t.Errorf("the question at %s is not among those consulted", q.Source.Cell())
		}
	}
	want := [][2]string{{" 第 10、2010 行", "没有价格"}, {"F20 ", "同列还有 F2020"}, {"H30 E30", " E2030"}, {"H2025 E2025", ""}}
	fits := func(text string, parts [2]string) bool {
		return strings.HasPrefix(text, parts[0]) && strings.Contains(text, parts[1])
	}
	if !slices.EqualFunc(said, want, fits) {
		t.Errorf("got\n%s\nwant %q", strings.Join(said, "\n"), want)
	}
}
