package layout

import (
	"fmt"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// bearsOnPrice finds the yes-or-no headers that may keep a row out or change its price.
var bearsOnPrice = regexp.MustCompile(`[税票用效计算纳核确执协标剔废]|成交|关联|现货|指数|\b(?:use|valid|incl|excl|count|vat|tax|firm)`)

// doubtAnswers asks what a "yes" or a "no" says under a header that is not understood.
func (d inquiry) doubtAnswers() *doubt {
	d.dropInvoices()
	for _, at := range d.meaning(Aside) {
		c := &d.columns[at]
		id := d.columnsQuestion("answers", []int{at})
		unknown := c.profile.share(anAnswer) == 1 && c.profile.share(aStatus) < 1 && !c.decided
		if !unknown || !bearsOnPrice.MatchString(words.Plain(c.Header)) || d.isSettled(id) || !d.hasPrices() {
			continue
		}
		q := &doubt{id: id, topic: UnknownColumn, column: at, holds: true, text: d.title(at) + "的“是”和“否”说的是什么？"}
		for _, choice := range []struct {
			meaning Meaning
			text    string
		}{
			{Ignored, "与价格无关，各行照常计入"},
			{Adopted, "填“否”的行不计入"},
			{Struck, "填“是”的行不计入"},
			{Taxed, "填“否”的是不含税价"},
			{Untaxed, "填“是”的是不含税价"},
			{Sold, "填“是”的是成交"},
		} {
			q.offer(question.ChoiceID(choice.meaning), choice.text, func(d *draft) { d.columns[at].decide(choice.meaning) })
		}
		return q
	}
	return nil
}

// dropInvoices sets aside a column that says whether an invoice has been written yet,
// beside a price that is said to be taxed.
func (d inquiry) dropInvoices() {
	taxed := d.says(func(f words.Facts) bool { return f.Taxed == calc.Yes })
	for _, i := range d.meaning(Taxed, Aside, Terms) {
		c := &d.columns[i]
		written := c.profile.shareWith(func(cell cells.Cell) bool { return strings.HasPrefix(cell.Text, "已开") }) > 0
		if taxed && written && !c.decided {
			c.Meaning = Ignored
			c.Evidence = "是开票的进度"
		}
	}
}

// doubtFootnotes asks about a note that could change the prices, and is not understood.
func (d inquiry) doubtFootnotes() *doubt {
	for _, note := range d.notes.unclear {
		id := question.NewID(MissingFact, "footnote", words.Fold(note.text))
		if d.isSettled(id) || !d.hasPrices() {
			continue
		}
		q := &doubt{id: id, topic: MissingFact, column: -1, holds: true}
		if note.phrase == (words.Phrase{}) {
			q.text = fmt.Sprintf("注释“%s”说有些行不计入，但程序看不到颜色和字体。怎样处理？", note.text)
			q.offer(Read, "各行都先计入，不该计入的再逐行剔除", func(*draft) {})
			return q
		}
		q.text = fmt.Sprintf("注释“%s”适用于表里所有的价格吗？", note.text)
		q.offer("apply", "适用，都是"+strings.Join(note.phrase.Words(), "、"), func(d *draft) {
			d.around.Phrase = d.around.Or(note.phrase)
		})
		q.offer(Read, "不适用，照表里写的读", func(*draft) {})
		return q
	}
	return nil
}
