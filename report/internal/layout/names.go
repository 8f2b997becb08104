package layout

import (
	"cmp"
	"strings"
	"unicode"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// takeName looks a header up as a word of the vocabulary, perhaps with a prefix
// such as 今日, its translation, or a synonym after a slash.
func (s *captioner) takeName(c *caption, text string) bool {
	text = strings.TrimSpace(text)
	if meaning, ok := s.Lookup(words.Header, text); ok {
		s.takeSenses(c, meaning)
		if len(c.hints) == 1 && c.first() == Price { // the team may say so of any header
			c.marks &^= s.marksIn(text) & averaged
		}
		return true
	}
	tokens, rest := s.Scan(s.withoutBasis(text), words.Element)
	if element := words.Sole(tokens, words.Element); rest == "" && element != "" {
		c.hints = []hint{{Reading, byName}}
		c.element = calc.Element(element)
		return true
	}
	if han, latin, ok := bilingual(text); ok && s.Is(latin, words.Header, words.Element) {
		return s.takeName(c, han)
	}
	if both := conjunction.Split(text, 2); len(both) == 2 && s.takeBothNames(c, both[0], both[1]) {
		return true
	}
	if shorter := s.withoutAffix(text); shorter != text && s.takeName(c, shorter) {
		c.turnHints(c.marks &^ s.marksIn(shorter))
		return true
	}
	return false
}

// assayBasis is what may stand around the name of an element: St,ar, 灰分≤, "Ash max".
var assayBasis = regexp.MustCompile(`^(?:收到基|干基|空干基|干燥基|干燥无灰基)|含量$|[,. ](?:ar|arb|ad|adb|daf|db|d|max|min)$|[≤≥<>%]+$`)

func (s *captioner) withoutBasis(text string) string {
	if s.Is(text, words.Element) {
		return text
	}
	return assayBasis.ReplaceAllString(text, "")
}

func (s *captioner) takeSenses(c *caption, meaning string) {
	senses := strings.Fields(meaning)
	for i, label := range senses {
		strength := byOtherSense
		if len(senses) == 1 {
			strength = byName
		} else if i == 0 {
			strength = byFirstSense
		}
		if known, ok := Labelled(label); ok && known != Reading {
			c.hints = append(c.hints, hint{known, strength})
		} else if element, ok := s.Lookup(words.Element, label); ok {
			c.hints = append(c.hints, hint{Reading, strength})
			c.element = calc.Element(element)
		} else if !ok && known != Reading {
			s.takeTeamsWording(c, label)
		}
	}
}

// takeTeamsWording reads a meaning such as 成交价 or 报盘量, which the team may give a header.
func (s *captioner) takeTeamsWording(c *caption, label string) {
	name, counted := strings.CutSuffix(label, "量")
	c.facts.Phrase, _, _ = s.Phrase(name)
	c.marks = 0
	if counted {
		c.hints = append(c.hints, hint{Quantity, byName})
	} else {
		c.hints = append(c.hints, hint{Price, byName})
	}
}

var conjunction = regexp.MustCompile(`[/&及与和、+\n]| and `)

// takeBothNames reads 品名/规格 and 港口/品种, whose cells may hold either or both.
func (s *captioner) takeBothNames(c *caption, first, second string) bool {
	var a, b caption
	if !s.takeName(&a, first) || !s.takeName(&b, second) {
		return false
	}
	c.element = cmp.Or(a.element, b.element)
	c.hints = a.hints
	if a.first() == b.first() {
		return true
	}
	c.hints = nil
	for _, h := range a.hints {
		c.hints = append(c.hints, hint{h.meaning, min(h.strength, byFirstSense)})
	}
	for _, h := range b.hints {
		c.hints = append(c.hints, hint{h.meaning, min(h.strength, byOtherSense)})
	}
	return true
}

// bilingual splits 日期 Date, in either order.
func bilingual(text string) (han, latin string, ok bool) {

	first := strings.IndexFunc(text, isHan)
	if first < 0 {
		return "", "", false
	}
	end := strings.LastIndexFunc(text, isHan) + len("字")
	if end > len(text) {
		return "", "", false
	}
	latin = strings.Trim(text[:first]+text[end:], " /\n")
	return text[first:end], latin, latin != ""
}

// withoutAffix returns a header less a beginning or an ending that adds nothing.
func (s *captioner) withoutAffix(text string) string {
	for i := range text {
		if i >= len("单价") && s.Is(text[i:], words.HeaderSuffix) {
			return text[:i]
		}
	}
	for i := range text {
		if i > 0 && s.Is(text[:i], words.HeaderPrefix) && !s.Is(text[:i], words.Modifier) {
			return text[i:]
		}
	}
	return text
}

func isHan(r rune) bool { return unicode.Is(unicode.Han, r) }
