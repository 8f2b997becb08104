package layout

import (
	"cmp"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A titler reads what stands around the blocks of a file.
type titler struct {
	cutter
	file  string
	today calc.Day
	cover setting // what a first sheet with no table says of those that follow
}

// takeCover reads the keys and values of a cover sheet, such as 采价日期：….
func (s *titler) takeCover(sheet *cells.Sheet) {
	const mostRows = 20
	if len(sheet.Rows) > mostRows {
		return
	}
	var said setting
	for i := range sheet.Rows {
		if row := &sheet.Rows[i]; s.isKeyed(row) && !instruction.MatchString(rowText(row)) {
			said = said.over(s.rowSetting(row, "工作表“"+sheet.Name+"”的"))
		}
	}
	// Instructions have keys too, but neither a real day nor a real firm.
	if !template.MatchString(sheet.Name) || said.keyedDay && (said.Firm == "" || s.IsFirm(said.Firm)) {
		s.cover = said
	}
}

// settings returns what stands around each block of a sheet.
func (s *titler) settings(sheet *cells.Sheet, blocks []*block) []setting {
	file := s.nameSetting(stem(s.file), "文件名")
	// A file's name says less of its type and standing than any header does.
	file.implied = cmp.Or(file.implied, file.Kind)
	file.Kind = ""
	file.Role = ""
	file.marks = 0
	if file.Standing.Standing != "" {
		file.Standing.Standing = words.Unclear
	}
	outer := s.nameSetting(sheet.Name, "工作表名").over(file)

	outer.named = outer.Firm != ""
	outer = outer.signedBy(s.cover)
	all := make([]setting, len(blocks))
	var shared, own, carried setting
	for i, b := range blocks {
		switch {
		case i == 0 || b.grid != blocks[i-1].grid && b.direction == Down:
			shared, own = s.firstTitles(b, nextHeading(blocks[i:]))
			carried = setting{}
		case len(b.above) > 0:
			own = s.titles(b.above)
		}
		// A date or a firm, unlike a commodity, holds until another is given.
		carried.Date = own.Date.Over(carried.Date)
		carried.Firm = cmp.Or(own.Firm, carried.Firm)
		titled := own.over(carried).over(shared)
		all[i] = titled.over(outer)
		all[i].Terms = cmp.Or(titled.Terms, outer.Terms) // even 自提 beats a word in a name
		for _, label := range b.heading {
			row := cells.Row{Cells: []cells.Cell{{Text: label}}}
			all[i] = s.rowSetting(&row, "标题").over(all[i])
		}
	}
	return all
}

// nextHeading returns the titles of the next table under the first, if it has any.
func nextHeading(blocks []*block) []cells.Row {
	first := blocks[0]
	for _, b := range blocks[1:] {
		sameRows := len(b.above) > 0 && len(first.above) > 0 && b.above[0].Number == first.above[0].Number
		if len(b.above) > 0 && !sameRows && (b.grid == first.grid || b.direction != Down) {
			return b.above
		}
	}
	return nil
}

// firstTitles parts the lines above a sheet's first table into those that hold for
// the whole sheet and the table's own, which are like the next table's.
func (s *titler) firstTitles(b *block, next []cells.Row) (shared, own setting) {
	rows := without(b.above, func(r cells.Row) bool {
		return slices.Contains(s.strays(b), r.Number)
	})
	following := s.titles(next)
	for i := len(rows) - 1; i >= max(len(rows)-len(next), 0); i-- {
		if s.rowSetting(&rows[i], "").isPeerOf(following) || i > 0 && len(next) == 1 && !s.isKeyed(&rows[i]) {
			return s.titles(rows[:i]), s.titles(rows[i:])
		}
	}
	return s.titles(rows), setting{}
}

func (s *titler) titles(rows []cells.Row) (said setting) {
	for i := range rows {
		if isFootnote(rowText(&rows[i]), false) && !s.isPaired(&rows[i]) {
			said = said.over(s.readFootnotes(rows[i : i+1]).all)
			continue
		}
		row := withoutCommentary(rows[i])
		if filled(&row) == 0 {
			continue
		}
		line := s.rowSetting(&row, "标题")
		if said.keyed && (!line.keyed || line.buys) {
			line.Firm = ""
			line.home = ""
		}
		if !line.keyedDay && (said.keyedDay || said.Date.Day != 0 && line.Date.Day == 0) {
			line.Date = words.Date{}
		}
		said = line.over(said)
	}
	return said
}

var (
	marketTalk = regexp.MustCompile(`(?i)偏[弱强]|[上下][涨跌行移]|走[弱强高低]|预计|持稳|暂稳|情绪|氛围|观望|开工率|环比|主力|` +
		`后市|震荡|回落|反弹|\b(?:sentiment|outlook|softer|firmer|expected)\b`)
	ofTheTable = regexp.MustCompile(`(?i)如下|[下本]表|表中|以[上下]|均为|\b(?:below|above|all prices)\b`)
)

// withoutCommentary leaves of a text on the market only the sentences that speak of the
// table. The terms, places and firms in the others are not the table's.
func withoutCommentary(row cells.Row) cells.Row {
	row.Cells = slices.Clone(row.Cells)
	for j, c := range row.Cells {
		if len(words.Clauses(c.Text)) > 1 && marketTalk.MatchString(c.Text) && !noteLabel.MatchString(c.Text) {
			kept := without(strings.Split(c.Text, "。"), func(text string) bool { return !ofTheTable.MatchString(text) })
			row.Cells[j].Text = strings.Join(kept, "。")
		}
	}
	return row
}

// isPeerOf reports whether two headings are of one level, so that each ends the other.
func (s setting) isPeerOf(other setting) bool {
	both := func(a, b string) bool { return a != "" && b != "" }
	if s.style != 0 && other.style != 0 {
		return s.style == other.style
	}
	return s.Date.Day != 0 && other.Date.Day != 0 ||
		both(string(s.Commodity), string(other.Commodity)) ||
		both(s.Market, other.Market) ||
		both(s.Product+s.Assay.String(), other.Product+other.Assay.String()) ||
		both(s.Firm, other.Firm) ||
		both(string(s.Kind)+string(s.Standing.Standing), string(other.Kind)+string(other.Standing.Standing)) ||
		both(string(s.Terms), string(other.Terms))
}

// A setting is what titles, headings and names say about the rows under them.
type setting struct {
	words.Facts
	// The facts that hold only for want of better.
	keyed    bool        // its firm follows a key such as 填报单位：
	buys     bool        // that key is 买方：, which gives way to any other
	keyedDay bool        // its day follows a key such as 报价日期：
	named    bool        // its firm is only in the name of the file or the sheet
	home     string      // the place in the firm's name
	source   string      // the firm after 数据来源：
	stamped  words.Date  // the date after 打印时间：
	implied  calc.Kind   // as 采购台账 implies deals
	scale    int32       // of quantities
	marks    marks       // of its words, as a header's
	wording  string      // its text, to tell one table from another
	told     []string    // for people: what was taken from where
	plain    bool        // the text had nothing in it but such words
	style    numberStyle // of its numbering
}

// over lets an inner setting speak first, and an outer one fill the gaps.
func (s setting) over(outer setting) setting {
	s.keyed = s.keyed || s.Firm == "" && outer.keyed
	s.named = s.named || s.Firm == "" && outer.named
	s.keyedDay = s.keyedDay || s.Date.Day == 0 && outer.keyedDay
	s.Facts = s.Over(outer.Facts)
	s.home = cmp.Or(s.home, outer.home)
	s.source = cmp.Or(s.source, outer.source)
	s.stamped = cmp.Or(s.stamped, outer.stamped)
	s.implied = cmp.Or(s.implied, outer.implied)
	s.scale = cmp.Or(s.scale, outer.scale)
	s.marks |= outer.marks
	s.wording = outer.wording + " " + s.wording
	s.told = slices.Concat(outer.told, s.told)
	return s
}

// signedBy adds what stands under a table. A firm or a day that has its key there beats
// one that is only found among the words of a title or a name.
func (s setting) signedBy(foot setting) setting {
	if foot.keyed && !s.keyed {
		s.Firm = ""
		s.home = ""
		s.named = false
	}
	if foot.keyedDay && !s.keyedDay && s.Date.Day == 0 {
		s.Date = words.Date{}
	}
	return s.over(foot)
}

func (s *setting) tell(origin string) {
	said := s.Words()
	if s.scale == words.TenThousands {
		said = append(said, "数量以万吨计")
	}
	if len(said) > 0 {
		s.told = []string{origin + " → " + strings.Join(said, "、")}
	}
}

func ruleSetting(r SheetRule) (s setting) {
	s.Firm = r.Submitter
	s.Kind = r.Kind
	s.Terms = r.Terms
	s.tell("“工作表”表")
	return s
}
