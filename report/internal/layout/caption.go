package layout

import (
	"cmp"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// How strongly a header speaks for a meaning. Cells that all bear one out add 1.
const (
	byName       = 1.0  // the header is a word of the vocabulary, with this one meaning
	byFirstSense = 0.85 // it has several, and this is listed first
	byOtherSense = 0.75
	byNoun       = 0.6  // it ends in such a word
	byClue       = 0.35 // it has a part that points that way
)

// A hint is a meaning that a header speaks for.
type hint struct {
	meaning  Meaning
	strength float64
}

// A caption is what a header says, before any cell is looked at.
type caption struct {
	text    string
	hints   []hint
	element calc.Element
	facts   words.Facts
	marks   marks
	scale   int32
	scaled  bool
	// bare marks a header that is only a date, a name or a type, and so heads
	// prices only if such numbers stand under it.
	bare    bool
	strange string // the words that are not understood
	group   string // the label that stands over it
}

// hinted reports whether the header, by its name or noun, says one of the meanings.
func (c *caption) hinted(meanings ...Meaning) bool {
	return slices.ContainsFunc(c.hints, func(h hint) bool {
		return h.strength >= byNoun && h.meaning.among(meanings...)
	})
}

// hasClue reports whether any part of the header points to a meaning.
func (c *caption) hasClue(meaning Meaning) bool {
	return slices.ContainsFunc(c.hints, func(h hint) bool { return h.meaning == meaning })
}

// named reports whether the header is worded as headers are.
func (c *caption) named() bool {
	return !c.bare && slices.ContainsFunc(c.hints, func(h hint) bool { return h.strength >= byNoun })
}

// impliedKind returns the type of sample that a header such as 成交日期 suggests. Any price
// can be had by 询价, which is to ask for it.
func (c *caption) impliedKind() calc.Kind {
	if strings.Contains(c.text, "询价") {
		return ""
	}
	return cmp.Or(c.facts.Kind, c.marks.implied())
}

func (c *caption) priced() bool { return c.hinted(Price, Low, High) }

// first returns the meaning that the header speaks for most, or "".
func (c *caption) first() Meaning {
	if c.hints == nil {
		return ""
	}
	return slices.MaxFunc(c.hints, func(a, b hint) int { return cmp.Compare(a.strength, b.strength) }).meaning
}

func (c *caption) turnHints(m marks) {
	c.hints = slices.Clone(c.hints)
	for i := range c.hints {
		c.hints[i].meaning = m.turn(c.hints[i].meaning)
	}
}

func bareCaption(facts words.Facts) caption {
	return caption{hints: []hint{{Price, byNoun}}, facts: facts, bare: true}
}

// A captioner reads headers, and remembers what each said.
type captioner struct {
	*words.Lexicon
	captions map[cells.Cell]caption
}

// caption reads one cell of a header.
func (s *captioner) caption(cell cells.Cell) caption {
	const longest = 300 // bytes, as in a questionnaire
	key := cells.Cell{Text: cell.Text, Type: cell.Type}
	if cell.Format != nil && cell.Type != cells.Date {
		key = cells.Cell{Text: cell.Shown()}
	}
	c, seen := s.captions[key]
	if seen || isEmpty(key) {
		return c
	}
	if len(key.Text) <= longest {
		c = s.readCaption(key)
	}
	c.text = words.Tidy(key.Text)
	s.captions[key] = c
	return c
}

func (s *captioner) readCaption(cell cells.Cell) caption {
	if s.Is(cell.Text, words.Header) {
		return s.readWords(cell.Text)
	}
	if code, _ := s.Lookup(words.Series, cell.Text); s.Catalogue[code] != nil {
		return bareCaption(words.Facts{Series: code})
	}
	if d, ok := headerDate(cell); ok {
		return bareCaption(words.Facts{Date: d})
	}
	c := s.readWords(cell.Text)
	name, rest := s.CutFirm(cell.Text)
	switch {
	case c.strange == "" || c.hints != nil && c.hints[0].strength > byNoun:
		return c
	case s.IsFirm(cell.Text) && !asking.MatchString(cell.Text):
		// 合作煤矿 heads firms and 示例煤矿 heads prices, which the cells will tell.
		firm := bareCaption(words.Facts{})
		firm.facts.Firm, firm.facts.Role = s.Firm(cell.Text)
		firm.hints = append(firm.hints, c.hints...)
		return firm
	case name != "":
		if own := s.readWords(rest); own.strange == "" && own.hinted(Price, Quantity) {
			own.facts.Firm = name
			return own
		}
	}
	return c
}

// headerDate reads a header that is a day or a time of day.
func headerDate(cell cells.Cell) (words.Date, bool) {
	if !words.HasDigit(cell.Text) {
		return words.Date{}, false
	}
	if value, number := words.Number(cell.Text); number && value.IsInteger() && len(cell.Text) <= 2 {
		const lastDay = 31
		day := int(value.IntPart())
		return words.Date{Day: day}, day >= 1 && day <= lastDay
	}
	text, _ := dateText(cell, false)
	d, err := words.ParseDate(text)
	if value, number := words.Number(cell.Text); number && value.IsInteger() && value.IntPart()%100 == 0 {
		return d, false // a round number of tonnes, not a day counted from 1900
	}
	return d, err == nil
}

var (
	// asking is the wording of a questionnaire around the name of a field.
	asking = regexp.MustCompile(`(?i)^\s*(?:q?\d{1,2}[a-z]?\s*[、.．:：)）]|q\d{1,2}\s|第\d+题[:：]?)\s*|` +
		`^(?:如果?|若)(?:有|无|没有|是|否)?(?:成交)?[,，]|请问|请(?:填写|选择|输入|注明|提供)|` +
		`您的?|贵(?:司|公司|单位|企业|矿|厂)的|是?多少|是什么|[是为]?[?？]|[(（]自动[)）]|` +
		`[(（\[【](?:必填|选填|单选题?|多选题?|填空题?)[)）\]】]|[*※]|[:：]\s*$`)
	bracketed    = regexp.MustCompile(`[(\[【〔]([^()\[\]【】〔〕]*)[)\]】〕]`)
	trailingUnit = regexp.MustCompile(`[/,: ]?((?:美[元金]|人民币|元|usd|rmb|cny|yuan|us\$|[$¥]) ?/ ?` +
		`(?:干?吨度|[干湿]?吨|[dw]?mtu?|t)|` +
		`万吨|千吨|kcal/kg|kcal|mj/kg|%|'000 ?(?:[wd]?m)?t)$|[/,: ](吨|湿吨|干吨|元|美元|kt|[wd]?mt|t|车|列|船)$`)
	countedIn = regexp.MustCompile(`^(?:车|列|船|节|手|笔|艘|条|天|家|个|次|辆|公里|km|万元|车数|lots?|days?)$`)
)

// beforeArrow is the old price in a header such as 成交价（降前→本单）, whose cells have both.
var beforeArrow = regexp.MustCompile(`(\()[^()]*(?:→|->)|^[^()]*价格?\s*(?:→|->)`)

// spokenNouns are the questions that stand for the name of a field.
var spokenNouns = strings.NewReplacer(
	"多少钱一吨", "价", "多少钱", "价", "什么价", "价", "啥价", "价", "多少吨", "量(吨)", "多少万吨", "量(万吨)", "多少量", "量",
)

// readWords reads a header that is made of words.
func (s *captioner) readWords(text string) caption {
	whole := spokenNouns.Replace(strings.TrimSpace(words.Plain(text)))
	whole = beforeArrow.ReplaceAllString(whole, "$1")
	if !s.Is(whole, words.Header) && !strings.Contains(whole, "焦") || asking.MatchString(whole) {
		whole = cmp.Or(strings.TrimSpace(asking.ReplaceAllString(whole, "")), whole)
	}
	base := whole
	var notes []string
	if !s.Is(whole, words.Header) {
		base, notes = cutNotes(whole)
	}
	date, undated := words.CutDate(base, false)
	if date.Day != 0 {
		base = strings.TrimSpace(undated)
	}
	c := s.readBase(base)
	if date.Day != 0 {
		c.facts.Date = date
	}
	for _, note := range notes {
		s.takeNote(&c, strings.TrimPrefix(note, "单位:"))
	}
	if c.hints == nil && c.strange == "" && (!c.facts.Empty() || s.Is(base, words.HeaderPrefix)) {
		c.hints = []hint{{Price, byNoun}}
		c.bare = true
	}
	if c.hinted(Quantity) && c.marks.has(offered) && !strings.Contains(base, "成交") { // 竞拍量 is what was put up
		c.facts.Kind = ""
	}
	// 平仓含税 ends as a column of yes and no would, and heads prices if numbers stand under it.
	f := c.facts
	if (f.Terms != "" || f.Payment != "" || f.Taxed != "") && c.strange == "" && c.hinted(Taxed, Terms, Payment) {
		c.hints = append(slices.Clone(c.hints), hint{c.marks.turn(Price), byNoun})
	}
	return c
}

func (s *captioner) readBase(base string) caption {
	if scale, isUnit := words.Scale(base); isUnit && !s.Is(base, words.Header) {
		return s.unitCaption(base, scale)
	}
	c := caption{marks: s.marksIn(base)}
	if scale, isUnit := words.Scale(base); isUnit && scale != words.Tonnes {
		c.scale = scale
		c.scaled = true
	}
	c.facts, _ = s.Names(base)
	if s.takeName(&c, base) {
		return c
	}
	goods := s.Goods(base)
	if s.Known(goods) && !goods.Vague && goods.Product != "" && goods.Product == c.facts.Product {
		return c // 准一级湿熄焦 heads its prices, though it ends as 熄焦 does
	}
	_, pieces := s.Names(base, words.HeaderPrefix, words.HeaderSuffix, words.Filler, words.Role, words.Verb)
	c.strange = words.Unexplained(pieces)
	if c.strange != "" && slices.ContainsFunc(pieces, isSideWord) { // the 卖 of 卖成价 makes no offer
		c.facts.Kind = ""
	}
	s.takeNoun(&c, base)
	if c.hints != nil || c.strange != "" {
		s.takeClues(&c, base)
	}
	s.elementClue(&c, base)
	c.turnHints(c.marks)
	if c.marks.has(neighbour|past) && !c.named() {
		c.hints = append(c.hints, hint{Beside, byNoun})
	}
	return c
}

func (s *captioner) unitCaption(unit string, scale int32) caption {
	c := caption{scale: scale, scaled: true, bare: true, hints: []hint{{Quantity, byNoun}}}
	if element, also := s.Lookup(words.Element, unit); also { // Mt is tonnes, or moisture
		c.hints = append(c.hints, hint{Reading, byFirstSense})
		c.element = calc.Element(element)
	}
	if strings.ContainsAny(unit, "干湿") { // 湿吨 may as well head prices
		c.facts.Phrase, _, _ = s.Phrase(unit)
		c.hints = []hint{{Quantity, byClue}}
	}
	return c
}
