package rows_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
)

var everyAddition = flag.Bool("every-addition", false, "try each addition on every workbook, and not on a sample")

// An addition is something that a collector may add to a table, and that says nothing of its samples.
type addition struct {
	header string   // of a column after the last
	cells  []string // that it holds, in turn
	footer string   // or a line under the table
}

// The headers are ones that the vocabulary lacks, so that only the cells can mislead.
var additions = []addition{
	{header: "跟单", cells: []string{"小王", "李婷"}},
	{header: "上月发货(吨)", cells: []string{"12000", "8000", "30000"}},
	{header: "老家", cells: []string{"太原", "武汉", "沈阳"}},
	{header: "车队", cells: []string{"示例顺达物流", "示例通运运输公司"}},
	{header: "回电", cells: []string{"2026-12-19"}},
	{header: "怎么说", cells: []string{"成交一般", "询盘增多", "报价坚挺，观望为主"}},
	{header: "老客户", cells: []string{"是", "否"}},
	{header: "合作年限", cells: []string{"5", "12", "3"}},
	{footer: "制表：小王||审核：李敏||部长意见：同意"},
	{footer: "简评：长协兑现良好，部分竞拍流拍，港口承兑价偏弱，预计下周到厂价上涨20元。"},
	{footer: "本表版权归示例资讯有限公司所有，未经许可不得转载。"},
}

// with returns a book with an addition, if it is one table under a header of one row.
func (b book) with(a addition) (book, bool) {
	found := b.read(nil).Sheets
	if len(found) != 1 || len(found[0].Tables) != 1 {
		return b, false
	}
	table := found[0].Tables[0]
	header := table.LinesOf(layout.HeaderLine)
	if table.Direction != layout.Down || len(header) != 1 {
		return b, false
	}
	sheet := *b.sheets[0]
	sheet.Rows = slices.Clone(sheet.Rows)
	b.sheets = []*cells.Sheet{&sheet}
	if a.footer != "" {
		footer := grid("", a.footer).Rows[0]
		footer.Number = sheet.Rows[len(sheet.Rows)-1].Number + 2
		sheet.Rows = append(sheet.Rows, footer)
		return b, true
	}
	for i, row := range sheet.Rows {
		if at := slices.Index(table.LinesOf(layout.DataLine), row.Number); at >= 0 {
			sheet.Rows[i] = withCell(row, table.Region.Right+1, a.cells[at%len(a.cells)])
		} else if row.Number == header[0] {
			sheet.Rows[i] = withCell(row, table.Region.Right+1, a.header)
		}
	}
	return b, !sheet.ColumnHidden(table.Region.Right + 1)
}

func withCell(row cells.Row, index int, text string) cells.Row {
	wider := make([]cells.Cell, max(index+1, len(row.Cells)))
	copy(wider, row.Cells)
	wider[index] = typed(text)
	row.Cells = wider
	return row
}

// A workbook that is read right must stay so after an addition, or else the reader must ask.
func TestNoAdditionMisleadsInSilence(t *testing.T) {
	const sampled = 25 // workbooks for each addition
	books := testedBooks(t)
	random := rand.New(rand.NewPCG(1, 1))
	for _, a := range additions {
		order := random.Perm(len(books))
		if !*everyAddition {
			order = order[:sampled]
		}
		t.Run(a.header+a.footer, func(t *testing.T) {
			t.Parallel()
			for _, i := range order {
				b, fits := books[i].with(a)
				if !fits {
					continue
				}
				r := b.read(nil)
				if faults := b.faults(r); faults != nil && said(r) == nil {
					t.Errorf("%s: %s", b.Name, faults[0])
				}
			}
		})
	}
}
