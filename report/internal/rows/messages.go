package rows

import (
	"cmp"

	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// readMessage gives a sample for each price in a pasted message.
func (t quoting) readMessage(c *layout.Column, record *draft) {
	cell, _ := c.In(&t.record.Row)
	if cell.Text == "" {
		return
	}
	e := t.Envelope(cell.Text)
	known := words.Facts{Commodity: record.Commodity, Product: record.Product}
	m := t.Message(e.Body, known.Over(c.Facts).Over(*t.record.Facts))
	verdict := words.Verdict{Standing: t.standing(e.Body), Words: words.Tidy(e.Body)}
	sender := cmp.Or(record.firms.submitter.name, record.firms.company.name, e.Sender, t.record.Facts.Firm)
	if m.Quotes == nil || verdict.Standing == words.Unclear {
		t.doubtEarlierMessage(c, sender, verdict)
	}
	for _, q := range m.Quotes {
		d := *record
		d.Remark = joinText(d.Remark, e.Body, "；")
		if d.firms.submitter.name == "" && d.firms.company.name == "" {
			q.Firm = e.Sender
		}
		q.Date = e.When
		t.readAroundPrice(c, "", &d)
		if len(m.Quotes) == 1 && !q.Quantity.Valid {
			q.Quantity = t.quantityBeside(&d)
		}
		untyped := cmp.Or(q.Kind, d.phrase.Kind, d.side, c.Facts.Kind, t.record.Facts.Kind) == ""
		// In a message with several prices, a word such as 作废 may be about any one.
		ambiguous := len(m.Quotes) > 1 && verdict.Standing != "" && verdict.Standing != words.Counts
		if ambiguous {
			d.doubt(words.Verdict{Standing: words.Unclear, Words: verdict.Words + "（其中的 " + q.Price.String() + "）"}, c)
		} else {
			d.doubt(verdict, c)
		}
		if m.Unsure || untyped {
			d.doubt(words.Verdict{Standing: words.Unclear, Words: verdict.Words + "（其中的 " + q.Price.String() + "）"}, c)
		}
		t.lastSaid[sender] = t.emit(&d, &price{Quote: q, column: c, header: c.Facts, worded: true})
	}
}

// doubtEarlierMessage asks whether a message such as 刚才那单取消了 takes back its
// sender's last price.
func (t quoting) doubtEarlierMessage(c *layout.Column, sender string, v words.Verdict) {
	earlier := t.lastSaid[sender]
	takesBack := v.Standing == words.Void || v.Standing == words.Unclear
	if earlier == nil || earlier.Struck != "" || !takesBack {
		return
	}
	var d draft
	switch t.ask(retractionQuery(v.Words, earlier), c, &d).standing {
	case words.Void:
		earlier.Struck = v.Words
	default:
		t.writeWaits(earlier, d.waits)
	}
}
