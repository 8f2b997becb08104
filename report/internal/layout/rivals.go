package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"priceindex/report/internal/question"
)

// doubtRivals asks which of the readings that came out level is right.
func (d *draft) doubtRivals() *doubt {
	if d.rivals == nil || !d.hasPrices() {
		return nil
	}
	var differing []int
	for i := range d.columns {
		if slices.ContainsFunc(d.rivals, func(r []candidate) bool { return r[i].meaning != d.rivals[0][i].meaning }) {
			differing = append(differing, i)
		}
	}
	q := &doubt{
		id: d.columnsQuestion("rivals", differing), topic: UnknownColumn, column: differing[0], holds: true,
		text: d.titlesOf(differing) + "有不止一种读法，哪一种对？",
	}
	for _, rival := range d.rivals {
		var codes, parts []string
		for _, i := range differing {
			codes = append(codes, string(d.choiceOf(string(rival[i].meaning), i)))
			parts = append(parts, fmt.Sprintf("“%s”是%s", d.columns[i].Header, submitterOr(rival[i].meaning).Label()))
		}
		slices.Sort(codes)
		q.offer(question.ChoiceID(strings.Join(codes, "+")), strings.Join(parts, "，"), func(d *draft) {
			for _, i := range differing {
				d.columns[i].decide(rival[i].meaning)
			}
		})
	}
	return q
}

func submitterOr(meaning Meaning) Meaning {
	if meaning == Company {
		return Submitter
	}
	return meaning
}

// rivalsAmong returns the best reading and those that come close to it and would give
// other samples, or nil if none does.
func rivalsAmong(readings []reading) (rivals [][]candidate) {
	const most = 4
	var seen []string
	for _, r := range readings {
		effect := effectOf(r.chosen)
		if readings[0].score-r.score < nearlyAsGood && !slices.Contains(seen, effect) && len(rivals) < most {
			seen = append(seen, effect)
			rivals = append(rivals, r.chosen)
		}
	}
	if len(rivals) < 2 {
		return nil
	}
	return rivals
}

func effectOf(chosen []candidate) string {
	submitted := slices.ContainsFunc(chosen, func(c candidate) bool { return c.meaning == Submitter })
	firms := without(chosen, func(c candidate) bool { return !c.meaning.isFirm() })
	bestGoods := 0.0
	for _, c := range chosen {
		if c.meaning.isGoods() {
			bestGoods = max(bestGoods, c.share)
		}
	}
	var effect strings.Builder
	for _, c := range chosen {
		meaning := cmp.Or(c.meaning.nature().alike, c.meaning)
		switch {
		case meaning == Company && submitted, meaning == Terms: // terms are also read from other text
			meaning = Aside
		case meaning == Product && c.share < min(bestGoods, enough): // another column names the goods
			meaning = Aside
		case meaning == Company, meaning.isFirm() && len(firms) == 1:
			meaning = Submitter
		}
		effect.WriteString(string(meaning) + " ")
	}
	return effect.String()
}
