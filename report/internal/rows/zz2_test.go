package rows_test

import (
	"fmt"
	"os"
	"slices"
	"sort"
	"strings"
	"testing"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
)

func zzClone(b book) book {
	var out []*cells.Sheet
	for _, s := range b.sheets {
		c := *s
		c.Rows = slices.Clone(s.Rows)
		for i := range c.Rows {
			c.Rows[i].Cells = slices.Clone(c.Rows[i].Cells)
		}
		c.Merges = slices.Clone(s.Merges)
		c.Comments = slices.Clone(s.Comments)
		c.HiddenColumns = slices.Clone(s.HiddenColumns)
		out = append(out, &c)
	}
	b.sheets = out
	return b
}

func eachCell(b *book, f func(c *cells.Cell)) {
	for _, s := range b.sheets {
		for i := range s.Rows {
			for j := range s.Rows[i].Cells {
				if s.Rows[i].Cells[j].Text != "" {
					f(&s.Rows[i].Cells[j])
				}
			}
		}
	}
}

func insertCol(s *cells.Sheet, at int) {
	for i := range s.Rows {
		if len(s.Rows[i].Cells) > at {
			s.Rows[i].Cells = slices.Insert(s.Rows[i].Cells, at, cells.Cell{})
		}
	}
	for i, m := range s.Merges {
		if m.Left >= at {
			s.Merges[i].Left++
		}
		if m.Right >= at {
			s.Merges[i].Right++
		}
	}
	for i, c := range s.Comments {
		if c.Column >= at {
			s.Comments[i].Column++
		}
	}
	for i, c := range s.HiddenColumns {
		if c >= at {
			s.HiddenColumns[i]++
		}
	}
}

// simple returns the one plain table of a one-sheet book.
func simple(b *book) (*layout.Table, int) {
	r := b.read(nil)
	if len(r.Sheets) != 1 || len(r.Sheets[0].Tables) != 1 {
		return nil, 0
	}
	t := r.Sheets[0].Tables[0]
	h := t.LinesOf(layout.HeaderLine)
	if t.Direction != layout.Down || len(h) != 1 || t.Use != layout.Samples {
		return nil, 0
	}
	return t, h[0]
}

func addCol(b *book, header string, vals ...string) bool {
	t, h := simple(b)
	if t == nil {
		return false
	}
	s := b.sheets[0]
	at := t.Region.Right + 1
	insertCol(s, at)
	data := t.LinesOf(layout.DataLine)
	n := 0
	for i := range s.Rows {
		r := &s.Rows[i]
		text := ""
		if r.Number == h {
			text = header
		} else if slices.Contains(data, r.Number) {
			text = vals[n%len(vals)]
			n++
		} else {
			continue
		}
		for len(r.Cells) <= at {
			r.Cells = append(r.Cells, cells.Cell{})
		}
		r.Cells[at] = typed(text)
	}
	return true
}

func addRow(b *book, text string) bool {
	s := b.sheets[0]
	if len(b.sheets) != 1 {
		return false
	}
	row := cells.Row{Number: s.Rows[len(s.Rows)-1].Number + 2}
	for _, x := range strings.Split(text, "|") {
		row.Cells = append(row.Cells, typed(x))
	}
	s.Rows = append(s.Rows, row)
	return true
}

func renameHeader(b *book, name string, ms ...layout.Meaning) bool {
	t, h := simple(b)
	if t == nil {
		return false
	}
	for _, c := range t.Columns {
		if slices.Contains(ms, c.Meaning) && c.Parts == 0 && c.Facts.Empty() && c.Scale == 0 && c.Legend == nil && c.Listed == nil {
			for i := range b.sheets[0].Rows {
				if r := &b.sheets[0].Rows[i]; r.Number == h && c.Index < len(r.Cells) {
					r.Cells[c.Index] = cells.Cell{Text: name}
					return true
				}
			}
		}
	}
	return false
}

var morphs = map[string]func(b *book) bool{
	"text": func(b *book) bool {
		eachCell(b, func(c *cells.Cell) {
			if c.Type == cells.Number && c.Format == nil {
				c.Type = cells.Text
			}
		})
		return true
	},
	"indent": func(b *book) bool {
		for _, s := range b.sheets {
			insertCol(s, 0)
		}
		return true
	},
	"spacer": func(b *book) bool {
		t, _ := simple(b)
		if t == nil || len(t.Columns) < 4 {
			return false
		}
		insertCol(b.sheets[0], t.Columns[len(t.Columns)-2].Index)
		return true
	},
	"spacer2": func(b *book) bool {
		t, _ := simple(b)
		if t == nil || len(t.Columns) < 4 {
			return false
		}
		insertCol(b.sheets[0], t.Columns[2].Index)
		return true
	},
	"spaces": func(b *book) bool {
		eachCell(b, func(c *cells.Cell) {
			if c.Type == cells.Text {
				c.Text += " "
			}
		})
		return true
	},
	"reverse": func(b *book) bool {
		t, h := simple(b)
		s := b.sheets[0]
		if t == nil || s.Comments != nil || s.HiddenColumns != nil || slices.ContainsFunc(s.Merges, func(m cells.Merge) bool { return m.Top >= h && m.Top <= t.Region.Bottom }) || slices.ContainsFunc(t.Columns, func(c layout.Column) bool { return c.FillsDown }) || len(t.Quotes) != 1 || t.Bands != nil {
			return false
		}
		for i := range s.Rows {
			if r := &s.Rows[i]; r.Number == h || slices.Contains(t.LinesOf(layout.DataLine), r.Number) || slices.Contains(t.LinesOf(layout.TotalLine), r.Number) {
				for len(r.Cells) <= t.Region.Right {
					r.Cells = append(r.Cells, cells.Cell{})
				}
				slices.Reverse(r.Cells[t.Region.Left : t.Region.Right+1])
			}
		}
		return true
	},
	"col-person": func(b *book) bool { return addCol(b, "跟单", "小王", "李婷") },
	"col-lots":   func(b *book) bool { return addCol(b, "上月发货(吨)", "12000", "8000", "30000") },
	"col-city":   func(b *book) bool { return addCol(b, "公司注册地", "天津", "太原", "青岛") },
	"col-firm":   func(b *book) bool { return addCol(b, "车队", "示例顺达物流", "示例通运运输公司") },
	"col-date":   func(b *book) bool { return addCol(b, "回电", "2026-12-19", "2026-12-18") },
	"col-mood": func(b *book) bool {
		return addCol(b, "市场氛围", "成交一般", "询盘增多", "报价坚挺，观望为主", "下游拿货积极")
	},
	"col-yes":   func(b *book) bool { return addCol(b, "老客户", "是", "否") },
	"col-days":  func(b *book) bool { return addCol(b, "合作年限", "5", "12", "3") },
	"foot-sign": func(b *book) bool { return addRow(b, "制表：小王||审核：李敏||打印日期：2026-12-19") },
	"foot-view": func(b *book) bool {
		return addRow(b, "简评：长协兑现良好，部分竞拍流拍，港口承兑价偏弱，预计下周到厂价上涨20元。")
	},
	"foot-legal": func(b *book) bool {
		return addRow(b, "本表版权归示例资讯有限公司所有，未经许可不得转载，数据仅供内部使用。")
	},
	"h-firm":   func(b *book) bool { return renameHeader(b, "老板", layout.Submitter, layout.Company) },
	"h-goods":  func(b *book) bool { return renameHeader(b, "东西", layout.Product, layout.Commodity) },
	"h-place":  func(b *book) bool { return renameHeader(b, "哪儿", layout.Market) },
	"h-qty":    func(b *book) bool { return renameHeader(b, "大小", layout.Quantity) },
	"h-kind":   func(b *book) bool { return renameHeader(b, "咋样", layout.Kind) },
	"h-day":    func(b *book) bool { return renameHeader(b, "何时", layout.Dated, layout.Happened, layout.Collected) },
	"h-price":  func(b *book) bool { return renameHeader(b, "钱", layout.Price) },
	"h-remark": func(b *book) bool { return renameHeader(b, "补一句", layout.Remark) },
	"one-row":  func(b *book) bool { return false },
}

func TestZMorph(t *testing.T) {
	books := zzBooks(t, "testdata/batch[345]?")
	var names []string
	for n := range morphs {
		if strings.Contains(n, os.Getenv("M")) {
			names = append(names, n)
		}
	}
	sort.Strings(names)
	for k, n := range names {
		tally := map[string]int{}
		shown := map[string]int{}
		for i, o := range books {
			if (i+k)%3 != 0 || asked[o.Name] > 0 {
				continue
			}
			b := zzClone(o)
			if !morphs[n](&b) {
				continue
			}
			v, faults, said, _ := b.verdict()
			tally[v]++
			if v != "right" && shown[v] < 2+map[string]int{"SILENT": 1, "right-asks": -1, "answers": -1}[v] {
				shown[v]++
				fmt.Printf("  %s %s: %s | %s\n", v, b.Name, strings.Join(faults[:min(1, len(faults))], ""), strings.Join(said[:min(1, len(said))], ""))
			}
		}
		fmt.Println("^^", n, tally)
	}
}
