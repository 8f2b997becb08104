package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

var changing = regexp.MustCompile(`[\d\s.年月日号/_()（）-]+|副本|copy`)

// keyOf returns a header as it is from one day to the next.
func keyOf(c *column) string {
	if c.caption.facts.Date.Day != 0 {
		return "日期" + changing.ReplaceAllString(weekdays.ReplaceAllString(words.Fold(c.Header), ""), "")
	}
	return cmp.Or(words.Fold(c.Header), "#"+strconv.Itoa(c.Index))
}

var weekdays = regexp.MustCompile(`(?:星期|周)[一二三四五六日天]|:`)

// signature returns the table's headers, each once, as a key to remember answers by.
func (d *draft) signature() []string {
	var keys []string
	for i := range d.columns {
		if key := keyOf(&d.columns[i]); !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// takeAnswers gives columns the meanings that a person has chosen for them. Those
// chosen before one more column was added still stand.
func (d *draft) takeAnswers() {
	const mostVaried = 24 // headers; the look-ups grow as their square
	signature := d.signature()
	signatures := [][]string{signature}
	for i := 0; i < len(signature) && len(signature) <= mostVaried; i++ {
		signatures = append(signatures, slices.Delete(slices.Clone(signature), i, i+1))
	}
	d.table.Question = question.NewID(NoTable, signature...)
	seen := map[string]int{}
	for i := range d.columns {
		c := &d.columns[i]
		key := keyOf(c)
		if c.caption.facts.Date.Day == 0 {
			seen[key]++
		}
		idUnder := func(signature []string) question.ID {
			return question.NewID(UnknownColumn, slices.Concat(signature, []string{key, strconv.Itoa(seen[key])})...)
		}
		c.Question = idUnder(signature)
		for _, earlier := range signatures {
			if !c.decided && slices.Contains(earlier, key) {
				d.choose(c, d.answer(idUnder(earlier)))
			}
		}
	}
}

// choose gives a column one of [Choices], if the answer is one.
func (d *draft) choose(c *column, answer question.ChoiceID) {
	if answer == "" {
		return
	}
	for _, choice := range Choices(d.Lexicon) {
		if choice.ID != answer {
			continue
		}
		c.decide(choice.meaning)
		c.caption.facts.Kind = cmp.Or(choice.kind, c.caption.facts.Kind)
		c.caption.element = choice.element
		c.caption.scale = choice.scale
		c.caption.scaled = choice.meaning == Quantity
	}
}

func (c *column) decide(meaning Meaning) {
	c.Meaning = meaning
	c.Evidence = "人工确认"
	c.decided = true
	c.caption.strange = ""
	c.caption.marks &^= secondary | averaged
}

// tableQuestion returns the ID of a doubt about a table with just these headers.
func (d *draft) tableQuestion(parts ...string) question.ID {
	return question.NewID(NoTable, append(d.signature(), parts...)...)
}

// columnsQuestion returns the ID of a doubt about some columns. Its answer stands in
// any table that has the same doubt, whatever its other columns.
func (d *draft) columnsQuestion(about string, columns []int) question.ID {
	parts := []string{about}
	for _, i := range columns {
		parts = append(parts, keyOf(&d.columns[i]))
		if d.columns[i].Header == "" {
			parts = append(parts, d.signature()...)
		}
	}
	slices.Sort(parts[1:])
	return question.NewID(UnknownColumn, parts...)
}

// title names a column in a question.
func (d *draft) title(at int) string {
	c := &d.columns[at]
	if c.Header == "" {
		return fmt.Sprintf("没有表头的第 %d 列（如“%s”）", c.Index+1, c.profile.example())
	}
	return fmt.Sprintf("“%s”（如“%s”）", c.Header, c.profile.example())
}

func (d *draft) titlesOf(columns []int) string {
	var names []string
	for _, i := range columns {
		names = append(names, d.title(i))
	}
	return strings.Join(names, "、")
}

// choiceOf returns the ID of the answer that picks a column, wherever it stands.
func (d *draft) choiceOf(code string, at int) question.ChoiceID {
	key := keyOf(&d.columns[at])
	earlier := without(d.with(func(c *column) bool { return keyOf(c) == key }), func(i int) bool { return i >= at })
	if len(earlier) > 0 {
		key += "#" + strconv.Itoa(len(earlier)+1)
	}
	return question.ChoiceID(code + ":" + unsafeInShell.ReplaceAllString(key, ""))
}

var unsafeInShell = regexp.MustCompile(`[^\pL\pN#]`)
