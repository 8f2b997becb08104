package layout

import (
	"fmt"
	"slices"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A sorting tells a table of samples from the others that a file holds.
type sorting struct{ *draft }

// plainlySamples reports whether a table has both prices and firms.
func (d *draft) plainlySamples() bool {
	priced := slices.ContainsFunc(d.prices(), func(i int) bool { return !d.columns[i].caption.marks.has(averaged) })
	return (priced || d.has(Message)) && (d.hasFirm() || d.has(Counterparty)) &&
		!d.has(Count) && !template.MatchString(d.grid.Name)
}

var (
	summary  = regexp.MustCompile(`(?i)汇总|统计|透视|均价|分析|走势|对比|评述|点评|简评|summary|pivot|average|chart`)
	template = regexp.MustCompile(`(?i)说明|模[板版]|样例|样表|范例|填.示例|^示例$|template|example|readme|instruction`)
)

// doubtUse leaves unread the tables that stand beside samples in a working file.
func (d sorting) doubtUse() *doubt {
	parties(d).settleParties()
	switch answer := d.answer(d.table.Question); {
	case answer == Skip:
		d.dismiss()
	case answer == Read, d.with(func(c *column) bool { return c.decided && c.Meaning.IsPrice() }) != nil:
	case d.isSummary():
		d.leaveUnread("是由样本算出的汇总，不是样本")
	case !d.hasFirm() && d.isOtherFigures(), d.isForComparison():
		d.leaveUnread("是库存、运费、期货之类的数字，不是样本")
	case template.MatchString(d.grid.Name) && d.hasSamples() && d.prices() != nil:
		q := &doubt{
			id: d.tableQuestion("template", d.grid.Name), topic: NoTable, column: -1, holds: true, mild: true,
			text: fmt.Sprintf("工作表“%s”像是模板或说明，其中的价格是真实的样本吗？", d.grid.Name),
		}
		q.offer(Read, "是样本，照常读取", func(*draft) {})
		return q
	}
	return nil
}

func (d sorting) isSummary() bool {
	averages := d.with(func(c *column) bool { return c.caption.marks.has(averaged) && c.profile.mostly(anAmount) })
	onlyAverages := averages != nil && !slices.ContainsFunc(d.meaning(Price), func(i int) bool {
		return !d.columns[i].caption.marks.has(averaged)
	})
	titled := summary.MatchString(d.grid.Name) || summary.MatchString(d.lastTitle())
	if !d.hasSamples() || d.plainlySamples() {
		return false
	}
	if d.hasFirm() {
		return d.has(Count) || onlyAverages && titled
	}
	return titled || d.has(Count, Message) || averages != nil
}

func (d sorting) isOtherFigures() bool {
	beside := d.with(func(c *column) bool { return c.Meaning == Beside && c.caption.marks.has(neighbour) })
	name := d.marksIn(d.grid.Name)
	const several = 2
	return d.hasSamples() && (name.has(neighbour) || d.around.marks.has(neighbour) && len(beside) >= several)
}

var spot = regexp.MustCompile(`现货|价格?[及与和、]|[及与和、].*价格|[询报采]价|[询报]盘|样本|physical|spot|bid|offer`)

// isForComparison reports whether a table beside the samples has no column of firms, and
// is one of futures, freights or stocks by its title or its contracts.
func (d sorting) isForComparison() bool {
	isOnlyOne := d.sampleTables == 1 && d.plainlySamples()
	hasFirms := d.has(Submitter, Company, Seller, Buyer, Counterparty, Message)
	if !d.hasSamples() || isOnlyOne || hasFirms || len(d.columns) == 0 {
		return false
	}
	contracts := d.with(func(c *column) bool {
		return c.profile.share(anAmount) == 0 && !c.profile.empty() && futuresCode.MatchString(c.profile.cells[0].Text)
	})
	titled := func(title string) bool { return comparison.MatchString(title) && !spot.MatchString(title) }
	byTitle := titled(words.Plain(d.lastTitle())) || titled(words.Plain(d.grid.Name))
	return byTitle || contracts != nil && !d.has(Market) || d.namesFigures(&d.columns[0])
}

// namesFigures reports whether a column, by its header or its cells, lists freights, stocks and the like.
func (d sorting) namesFigures(c *column) bool {
	isFigure := func(cell cells.Cell) bool { return d.marksIn(words.Plain(cell.Text)).has(neighbour) }
	headed := c.caption.marks.has(neighbour) && c.profile.share(anAmount|aKind) == 0
	return headed || c.profile.shareWith(isFigure) >= enough
}

var priceWords = regexp.MustCompile(`(?i)价|成交|[询报]盘|price|bid|offer|deal|trade`)

// isTitledPrices reports whether the table's sheet or its own title speaks of prices.
func (d *draft) isTitledPrices() bool {
	return priceWords.MatchString(d.grid.Name) || priceWords.MatchString(d.lastTitle())
}

func (d *draft) lastTitle() string {
	if len(d.above) == 0 {
		return ""
	}
	return rowText(&d.above[len(d.above)-1])
}
