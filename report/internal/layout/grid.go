package layout

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

func isEmpty(c cells.Cell) bool {
	for _, r := range c.Text {
		if r > '\u3000' || !unicode.IsSpace(r) { // that is the last of the spaces
			return false
		}
	}
	return true
}

func filled(row *cells.Row) (n int) {
	for _, c := range row.Cells {
		if !isEmpty(c) {
			n++
		}
	}
	return n
}

// firstFilled returns the index of a row's first value, or -1.
func firstFilled(row *cells.Row) int {
	return slices.IndexFunc(row.Cells, func(c cells.Cell) bool { return !isEmpty(c) })
}

// texts returns a row's values, tidied.
func texts(row *cells.Row) (all []string) {
	for _, c := range row.Cells {
		if text := words.Tidy(c.Shown()); text != "" {
			all = append(all, text)
		}
	}
	return all
}

func rowText(row *cells.Row) string { return strings.Join(texts(row), " ") }

// put sets a cell of a row, which grows to hold it.
func put(row *cells.Row, index int, c cells.Cell) {
	if grow := index + 1 - len(row.Cells); grow > 0 {
		row.Cells = append(row.Cells, make([]cells.Cell, grow)...)
	}
	row.Cells[index] = c
}

// only returns those of the rows that have values in some columns, without the others.
func only(rows []cells.Row, keep func(index int) bool) []cells.Row {
	var kept []cells.Row
	for _, row := range rows {
		own := cells.Row{Number: row.Number, Hidden: row.Hidden}
		for j, c := range row.Cells {
			if c.Text != "" && keep(j) {
				put(&own, j, c)
			}
		}
		if own.Cells != nil {
			kept = append(kept, own)
		}
	}
	return kept
}

// shown returns a sheet without its hidden columns, and with its merges in order.
// A merged cell that starts in a hidden column still shows in the others.
func shown(sheet *cells.Sheet) *cells.Sheet {
	view := *sheet
	view.Merges = sortedMerges(sheet.Merges)
	view.Rows = withTicksRead(sheet.Rows)
	if sheet.HiddenColumns == nil {
		return &view
	}
	view.Rows = slices.Clone(view.Rows)
	for i, m := range view.Merges {
		left := m.Left
		for left < m.Right && sheet.ColumnHidden(left) {
			left++
		}
		if row := rowNumbered(view.Rows, m.Top); row != nil && left != m.Left {
			row.Cells = slices.Clone(row.Cells)
			put(row, left, row.At(m.Left))
			view.Merges[i].Left = left
		}
	}
	view.Rows = only(view.Rows, func(j int) bool { return !sheet.ColumnHidden(j) })
	return &view
}

func sortedMerges(merges []cells.Merge) []cells.Merge {
	return slices.SortedFunc(slices.Values(merges), func(a, b cells.Merge) int {
		return cmp.Compare(a.Top, b.Top)
	})
}

// rowFrom returns the place of the first row whose number is no less than this.
func rowFrom(rows []cells.Row, number int) int {
	at, _ := slices.BinarySearchFunc(rows, number, func(r cells.Row, number int) int {
		return cmp.Compare(r.Number, number)
	})
	return at
}

func rowNumbered(rows []cells.Row, number int) *cells.Row {
	if at := rowFrom(rows, number); at < len(rows) && rows[at].Number == number {
		return &rows[at]
	}
	return nil
}

// mergesIn returns the merges that start in a row of a sheet that is shown.
func mergesIn(sheet *cells.Sheet, number int) []cells.Merge {
	byTop := func(m cells.Merge, top int) int { return cmp.Compare(m.Top, top) }
	first, _ := slices.BinarySearchFunc(sheet.Merges, number, byTop)
	end, _ := slices.BinarySearchFunc(sheet.Merges, number+1, byTop)
	return sheet.Merges[first:end]
}

// reach returns the last column that a cell covers.
func reach(sheet *cells.Sheet, number, index int) int {
	for _, m := range mergesIn(sheet, number) {
		if m.Left == index {
			return m.Right
		}
	}
	return index
}

// transposed returns some rows of a sheet with rows and columns changing places.
func transposed(sheet *cells.Sheet, top, bottom int) *cells.Sheet {
	lines := map[int]*cells.Row{}
	for _, row := range sheet.Rows[rowFrom(sheet.Rows, top):rowFrom(sheet.Rows, bottom+1)] {
		for j, c := range row.Cells {
			if c.Text == "" {
				continue
			}
			if lines[j] == nil {
				lines[j] = &cells.Row{Number: j + 1}
			}
			put(lines[j], row.Number-1, c)
		}
	}
	turned := &cells.Sheet{Name: sheet.Name, Epoch1904: sheet.Epoch1904}
	for _, j := range slices.Sorted(maps.Keys(lines)) {
		turned.Rows = append(turned.Rows, *lines[j])
	}
	for _, m := range sheet.Merges {
		if m.Top >= top && m.Top <= bottom {
			m = cells.Merge{Top: m.Left + 1, Left: m.Top - 1, Bottom: m.Right + 1, Right: m.Bottom - 1}
			turned.Merges = append(turned.Merges, m)
		}
	}
	turned.Merges = sortedMerges(turned.Merges)
	return turned
}

// The lines of a form, once its labels and values are laid out as a table.
const (
	labelLine = 1
	valueLine = 2
)

// formValues returns the one record of a form.
func formValues(sheet *cells.Sheet, places []cells.Position) cells.Row {
	values := cells.Row{Number: valueLine}
	for _, at := range places {
		var c cells.Cell
		if row := rowNumbered(sheet.Rows, at.Row); row != nil {
			c = row.At(at.Column)
		}
		if _, value, keyed := cutKey(c.Text); keyed && c.Type == cells.Text {
			c.Text = value
		}
		values.Cells = append(values.Cells, c)
	}
	return values
}

// without returns the values that fail a test, or nil if none does.
func without[T any](all []T, drop func(T) bool) (kept []T) {
	for _, value := range all {
		if !drop(value) {
			kept = append(kept, value)
		}
	}
	return kept
}

var (
	emptyBox  = regexp.MustCompile(`[□☐○]\s*[^\s□☐○☑■☒✓√●]*`)
	tickedBox = regexp.MustCompile(`[☑■☒✓√●]`)
)

// withTicksRead reduces each cell such as ☑煤矿 □贸易商, in a sheet as short as a form, to
// what is ticked.
func withTicksRead(rows []cells.Row) []cells.Row {
	hasBoxes := func(c cells.Cell) bool { return strings.ContainsAny(c.Text, "□☐") }
	rowHasBoxes := func(row cells.Row) bool { return slices.ContainsFunc(row.Cells, hasBoxes) }
	if len(rows) > mostFields || !slices.ContainsFunc(rows, rowHasBoxes) {
		return rows
	}
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].Cells = slices.Clone(rows[i].Cells)
		for j, c := range rows[i].Cells {
			if hasBoxes(c) {
				ticked := emptyBox.ReplaceAllString(c.Text, "")
				rows[i].Cells[j].Text = words.Tidy(tickedBox.ReplaceAllString(ticked, ""))
			}
		}
	}
	return rows
}
