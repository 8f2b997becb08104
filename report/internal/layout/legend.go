package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
)

var (
	// legendEntry is 成=成交, or "B = bid".
	legendEntry = regexp.MustCompile(`([^\s=＝,，;；、:：(（/]{1,8})\s*(?:[=＝]|表示|代表)\s*` +
		`(\p{Han}[^\s=＝,，;；、。)）/]*|[A-Za-z]+(?: [a-z]{3,})?)`)
	// numberedEntry is the 1成交 of 类型（1成交 2报盘）.
	numberedEntry = regexp.MustCompile(`\b([\dA-Z])[-.:：]?(\p{Han}{2,6})`)
)

// legendIn returns the codes that a text explains.
func legendIn(text string, pattern *regexp.Regexp) map[string]string {
	legend := map[string]string{}
	for _, m := range pattern.FindAllStringSubmatch(text, -1) {
		legend[m[1]] = m[2]
	}
	return legend
}

// takeLegend has a column read through the legend that explains most of its cells,
// whether that stands in its header, in a comment on it, or around the table.
func (d heading) takeLegend(c *column) {
	own := c.caption.text + "\n" + strings.Join(d.commentsOn(c), "\n")
	for _, legend := range []map[string]string{
		legendIn(own, legendEntry),
		legendIn(own, numberedEntry),
		legendIn(d.textAround(), legendEntry),
	} {
		unexplained := without(c.profile.cells, func(cell cells.Cell) bool { return legend[cell.Text] != "" })
		isSerial := c.caption.hinted(Ordinal, Reading, Quantity, Price)
		if 2*len(unexplained) < len(c.profile.cells) && !isSerial {
			c.Legend = legend
			c.profile = d.profileOf(&c.Column, d.sample)
			return
		}
	}
}

// textAround returns the table's titles and notes, a line to a cell.
func (d *draft) textAround() string {
	var lines []string
	for _, row := range slices.Concat(d.above, d.below) {
		lines = append(lines, texts(&row)...)
	}
	return strings.Join(lines, "\n")
}

// commentsOn returns the comments on a column's header, and what a row of hints says under it.
func (d heading) commentsOn(c *column) (all []string) {
	for _, tier := range d.tiers {
		for _, comment := range d.grid.CommentsIn(tier.Number) {
			if comment.Column == c.Index {
				all = append(all, comment.Text)
			}
		}
	}
	for _, row := range d.hints {
		if cell := row.At(c.Index); !isEmpty(cell) {
			all = append(all, cell.Text)
		}
	}
	return all
}
