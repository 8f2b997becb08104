package layout

import (
	"strings"
	"unicode"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// takeNoun finds what a compound header is a kind of. In Chinese and in English that
// is its last noun: 钢厂所在地 is a place, and "Deal date" a date.
func (s *captioner) takeNoun(c *caption, base string) {
	pieces := s.Pieces(base, words.Header, words.Element, words.HeaderSuffix, words.Product, words.Place)
	at := len(pieces) - 1
	for at >= 0 && !isNoun(pieces[at]) && s.trails(pieces[at], c) {
		at--
	}
	if at < 0 || !isNoun(pieces[at]) {
		return
	}
	noun := pieces[at]
	var own caption
	followed := strings.ContainsFunc(words.Unexplained(pieces[at:]), func(r rune) bool { return r > unicode.MaxLatin1 })
	switch {
	case noun.Class == words.Header:
		s.takeSenses(&own, noun.Meaning)
	case c.facts.Assay != nil: // Q5000 is a grade, and no column of heats
		return
	case len(noun.Text) == len("水") && (c.marks.has(neighbour) || c.facts.Premium): // 较山东升水
		return
	case !hasLatin(words.Unexplained(pieces)) || len(noun.Text) > len("sn"):
		own = caption{hints: []hint{{Reading, byName}}, element: calc.Element(noun.Meaning)}
	}
	if followed && !own.hinted(Price, Quantity, Reading) { // 单价含税 is a price, and 卖家报 no seller
		return
	}
	c.element = own.element
	for _, h := range own.hints {
		c.hints = append(c.hints, hint{h.meaning.unproven(), byNoun})
	}
	if c.hinted(Price, Low, High, Quantity) {
		before := strings.Replace(base, noun.Text, " ", 1)
		_, rest := s.Names(before, words.HeaderPrefix, words.HeaderSuffix, words.Filler, words.Role, words.Modifier)
		if words.Unexplained(rest) == "" {
			c.strange = ""
		}
	}
}

func isNoun(p words.Piece) bool { return p.Class == words.Header || p.Class == words.Element }

// trails reports whether a piece may follow a header's noun.
func (s *captioner) trails(p words.Piece, c *caption) bool {
	return p.Class != words.Unknown || hasLatin(p.Text) || len(p.Text) == 1 ||
		!strings.Contains(c.strange, p.Text) && !c.facts.Empty() && s.marksIn(p.Text) == 0
}

func hasLatin(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= 'a' && r <= 'z' })
}

var negated = regexp.MustCompile(`[不未非无免待需]|\b(?:not?|non|un\w+)\b`)

// takeClues adds the meanings that any part of a header points to.
func (s *captioner) takeClues(c *caption, base string) {
	tokens, _ := s.Scan(base, words.HeaderClue, words.Header)
	for _, token := range tokens {
		for label := range strings.FieldsSeq(token.Meaning) {
			meaning, known := Labelled(label)
			if known && meaning.nature().bears != 0 && meaning != Reading {
				c.hints = append(c.hints, hint{meaning.unproven(), byClue})
			}
		}
	}
	if negated.MatchString(yesOrNo.ReplaceAllString(base, "")) { // a "yes" under 未开税票 is a "no" under 税票
		c.hints = without(c.hints, func(h hint) bool { return h.meaning.nature().bears.has(anAnswer) })
	}
	s.takeYesOrNo(c, base)
}

// yesOrNo is the wording that makes a question of a statement.
var yesOrNo = regexp.MustCompile(`^(?:今[天日]|当[天日]|本[周笔单])?(?:有没有|有无|有)?新?|是否有?|是不是|与否|标[记志]|了?[吗么]$|了没有?$`)

// takeYesOrNo reads a header such as 是否长协, under which a "yes" says what it does.
func (s *captioner) takeYesOrNo(c *caption, base string) {
	subject := yesOrNo.ReplaceAllString(base, "")
	subject = strings.TrimSuffix(strings.TrimSpace(subject), "否")
	var standing words.Standing
	for _, p := range s.Pieces(subject, words.Status) {
		if p.Class == words.Status && !negated.MatchString(strings.Replace(subject, p.Text, "", 1)) {
			standing = s.Standing(p.Text)
		}
	}
	phrase, rest, _ := s.Phrase(strings.TrimLeft(subject, "为已"))
	add := func(meaning Meaning) { c.hints = append(c.hints, hint{meaning, byClue + 0.1}) }
	switch {
	case standing == words.Counts && subject == base: // 完成 alone may be of anything
	case standing == words.Counts:
		add(Adopted)
	case standing != "":
		c.facts.Standing = words.Verdict{Standing: standing, Words: subject}
		add(Flag)
	case phrase.Kind == calc.Deal && (rest == "" || subject != base && !negated.MatchString(rest)):
		add(Sold)
	case rest != "":
	case phrase != words.Phrase{}:
		add(Flag)
	}
}

// elementClue reads a header that names one element among words that are not understood:
// 合同硫分上限. Its numbers must then bear it out.
func (s *captioner) elementClue(c *caption, base string) {
	pieces := without(s.Pieces(base, words.Element, words.Header, words.Product, words.Commodity, words.Place),
		func(p words.Piece) bool { return p.Class != words.Element || len(p.Text) < len("灰") })
	element := words.Sole(words.Tokens(pieces), words.Element)
	if element != "" && !c.named() && c.facts.Assay == nil && !c.marks.has(neighbour|past) && !c.facts.Premium {
		c.hints = append(c.hints, hint{Reading, byClue})
		c.element = calc.Element(element)
	}
}
