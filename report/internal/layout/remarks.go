package layout

import (
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// thisRow finds the words by which a line of its own speaks of the record above it.
var thisRow = regexp.MustCompile(`[此该本这那](?:一?[单笔条行]|船|批)|上一?[行条笔单]|最后一[单笔条行]|[↑└↳]|` +
	`\b(?:this|above|last) (?:deal|trade|cargo|offer|bid|line|row)\b`)

// standsUnder reports whether a row is one text right under a record.
func (s *cutter) standsUnder(rows []cells.Row, at int) bool {
	if at <= 0 || at >= len(rows) || filled(&rows[at]) > 2 || rows[at].Number != rows[at-1].Number+1 {
		return false
	}
	text := words.Plain(rowText(&rows[at]))
	ofMany := universal.MatchString(noteLabel.ReplaceAllString(text, "")) || strings.Contains(text, "以下")
	return !ofMany && s.holdsData(&rows[at-1]) && !s.holdsData(&rows[at])
}

// isRemark reports whether a line among the records is a remark on the one above it. It
// says so, or is a note or a piece of bad news that is set in under that record.
func (s *cutter) isRemark(rows []cells.Row, at int) bool {
	if !s.standsUnder(rows, at) {
		return false
	}
	text := words.Plain(rowText(&rows[at]))
	setIn := firstFilled(&rows[at]) > firstFilled(&rows[at-1])
	labelled := noteLabel.MatchString(text)
	// Where lines and records take turns, the first of them tells remarks from headings.
	recurs := (s.standsUnder(rows, at+2) || s.standsUnder(rows, at-2)) && (labelled || setIn && s.holdsData(&rows[0]))
	alone := filled(&rows[at]) == 1
	return thisRow.MatchString(text) || recurs || setIn && (labelled || alone && s.Standing(text) == words.Void)
}

// endsInRemark reports whether the first line after a table's records is a remark on the
// last of them, and no footnote.
func (s *cutter) endsInRemark(rows []cells.Row, end int) bool {
	if !s.isRemark(rows, end) {
		return false
	}
	for at := range end {
		if s.isRemark(rows, at) {
			return true
		}
	}
	return thisRow.MatchString(words.Plain(rowText(&rows[end])))
}

// takeRemark gives the record above a line the remark that the line holds.
func (r *lineReader) takeRemark(at int) {
	if r.table.Remarks == nil {
		r.table.Remarks = map[int]string{}
	}
	r.table.Remarks[r.body[at-1].Number] = strings.TrimSpace(noteLabel.ReplaceAllString(rowText(&r.body[at]), ""))
}
