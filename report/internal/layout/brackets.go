package layout

import (
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// cutNotes takes the brackets and the unit off a header.
func cutNotes(text string) (base string, notes []string) {
	for _, m := range bracketed.FindAllStringSubmatch(text, -1) {
		notes = append(notes, strings.TrimSpace(m[1]))
	}
	base = strings.Trim(bracketed.ReplaceAllString(text, " "), " \n≤≥<>=≦≧")
	if m := trailingUnit.FindStringSubmatch(base); m != nil {
		base = strings.TrimSpace(strings.TrimSuffix(base, m[0]))
		notes = append(notes, m[1]+m[2])
	}
	return base, notes
}

// takeNote reads what a header has in brackets: a unit, terms, a date or a symbol.
func (s *captioner) takeNote(c *caption, note string) {
	scale, isUnit := words.Scale(note)
	element, isElement := s.Lookup(words.Element, note)
	if marks := s.marksIn(note); !marks.has(neighbour) { // （较上周） is a change beside today's price
		c.marks |= marks & past
	}
	switch {
	case isUnit && !c.priced():
		c.scale = scale
		c.scaled = true
		if !c.hinted(Quantity, Beside, Reading, Ignored) && !c.marks.has(neighbour) {
			c.hints = append(slices.Clone(c.hints), hint{Quantity, byNoun + 0.1})
		}
	case (note == "mm" || note == "毫米") && c.hinted(Size):
		c.hints = []hint{{Size, byName}}
	case reporting.MatchString(note) && c.hinted(Company, Seller, Buyer, Counterparty): // 中标单位（报送）
		c.hints = []hint{{Submitter, byName}}
	case s.namesParty(note) && !c.priced() && !c.hinted(Quantity): // 甲方（出卖人）
		c.hints = s.readBase(note).hints
	case note == "h" || note == "小时": // 结焦时间（h） is no time of day
		c.hints = []hint{{Beside, byName}}
	case countedIn.MatchString(note), strings.HasPrefix(note, "折") && c.priced():
		c.marks |= neighbour // 数量（车） is no tonnage
	case c.element == calc.Heat && strings.Contains(note, "gar"):
		c.element = words.GrossHeat
	case isElement && (c.hinted(Reading) && len(note) > 2 || !c.named() && !c.bare):
		c.hints = []hint{{Reading, byName}}
		c.element = calc.Element(element)
	default:
		s.takeNoteFacts(c, note)
	}
	c.turnHints(c.marks & past)
	if countedIn.MatchString(note) || strings.HasPrefix(note, "折") {
		c.turnHints(c.marks & neighbour)
	}
}

func (s *captioner) takeNoteFacts(c *caption, note string) {
	date, rest := words.CutDate(note, false)
	facts, _ := s.Names(rest)
	if date.Day != 0 {
		facts.Date = date
	}
	if standing := s.Standing(note); standing == words.NonStandard {
		facts.Standing = words.Verdict{Standing: standing, Words: note}
	}
	c.facts = c.facts.Over(facts)
	perTonne := facts.Unit.Currency != "" && facts.Unit.Per != ""
	if perTonne && !c.named() && !c.bare {
		c.hints = append(slices.Clone(c.hints), hint{c.marks.turn(Price), byNoun})
	}
}

var reporting = regexp.MustCompile(`^(?:信息|数据|样本)?(?:报送|上报|填报|提交|提供|来?源)(?:方|人|者|单位)?$`)

func (s *captioner) namesParty(text string) bool {
	label, _ := s.Lookup(words.Header, text)
	meaning, _ := Labelled(label)
	return meaning.among(Seller, Buyer)
}
