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

// captionAt reads a column's header through all its rows, which are spread.
func (s *captioner) captionAt(tiers []cells.Row, index int) (c caption) {
	for i := len(tiers) - 1; i >= 0; i-- {
		cell := tiers[i].At(index)
		switch upper := s.caption(cell); {
		case upper.text == "" || upper.text == c.text:
		case c.text == "":
			c = upper
		default:
			c = s.under(upper, c)
		}
	}
	return c
}

// under reads a header of two rows.
func (s *captioner) under(upper, lower caption) caption {
	var c caption
	switch {
	case s.Is(upper.text+lower.text, words.Header, words.Element):
		c = s.caption(cells.Cell{Text: upper.text + lower.text})
	case isOnlyUnit(lower) && upper.bare:
		c = s.unitUnder(upper, lower)
	case isOnlyUnit(lower):
		c = s.caption(cells.Cell{Text: upper.text + "(" + strings.Trim(lower.text, "()（）") + ")"})
	case upper.first() == Ignored && (lower.priced() || lower.hinted(Quantity) || !lower.named()):
		c = upper
	case lower.named():
		c = s.qualified(lower, upper)
	default:
		c = s.instanceOf(upper, lower)
	}
	c.text = upper.text + " " + lower.text
	c.group = upper.text
	return c
}

// unitUnder reads a unit under a firm, a day or a type: 元/吨 heads its price, and 吨 its tonnes.
func (s *captioner) unitUnder(c, unit caption) caption {
	text := strings.Trim(words.Fold(unit.text), "()")
	if scale, weighs := words.Scale(text); weighs && unit.hinted(Quantity) {
		c.hints = []hint{{Quantity, byName}}
		c.bare = false
		c.scale = scale
		c.scaled = true
		return c
	}
	s.takeNote(&c, text)
	return c
}

// onBasis is a percentage with the basis of its assay.
var onBasis = regexp.MustCompile(`^%[,(]?(?:ar|arb|ad|adb|daf|db|d|max|min)$`)

// isOnlyUnit reports whether a header's lower half says no more than 元/吨 or %.
func isOnlyUnit(c caption) bool {
	text := strings.Trim(words.Fold(c.text), "()")
	_, weighs := words.Scale(text)
	return weighs || trailingUnit.FindString(text) == text || text == "大卡" || onBasis.MatchString(text)
}

// qualified reads a name under a group's label: 单价 under 成交情况 or under 买方.
func (s *captioner) qualified(c, group caption) caption {
	c.facts = c.facts.Over(group.facts)
	c.marks |= group.marks
	if !c.scaled {
		c.scale = group.scale
		c.scaled = group.scaled
	}
	if !c.hinted(Reading) {
		c.turnHints(group.marks)
	}
	numeric := c.priced() || c.hinted(Quantity)
	switch {
	case numeric && !group.named() && !group.bare && group.facts.Kind == "":
		c.strange = cmp.Or(c.strange, group.strange)
	case !numeric && group.hinted(Buyer, Seller) && c.hinted(Submitter):
		c.hints = group.hints
	}
	return c
}

// instanceOf reads a date, a name or a type under the label of what it is one of.
func (s *captioner) instanceOf(group, c caption) caption {
	c.facts = c.facts.Over(group.facts)
	c.marks |= group.marks
	switch {
	case group.hinted(Quantity, Beside) && !group.bare:
		c.hints = group.hints
		c.bare = false
		c.scale = group.scale
		c.scaled = group.scaled
	case group.priced() && !c.hinted(Beside):
		c.hints = []hint{{group.first(), byNoun}}
		c.bare = group.bare
	case c.bare:
		c.strange = group.strange
		c.turnHints(group.marks)
	case group.hinted(Company, Submitter, Seller):
		c = bareCaption(words.Facts{Firm: c.text})
	case group.hinted(Product, Commodity):
		c = bareCaption(words.Facts{Product: c.text})
	}
	if group.hinted(Company) && c.facts.Firm != "" {
		c.facts.Role = cmp.Or(c.facts.Role, s.roleIn(group.text))
	}
	return c
}

// partsOf returns the captions of a header such as 灰/硫 or 价格（现汇/承兑）, if the
// cells under it have as many parts.
func (s *captioner) partsOf(c caption, p *profile) []caption {
	if parties := s.partiesOf(c, p); parties != nil {
		return parties
	}
	list := words.Plain(c.text)
	rest := ""
	for _, m := range bracketed.FindAllStringSubmatch(list, -1) {
		if strings.Contains(m[1], "/") && !trailingUnit.MatchString(m[1]) {
			rest = strings.Replace(list, m[0], "", 1)
			list = m[1]
		}
	}
	if rest == "" {
		var notes []string
		list, notes = cutNotes(list)
		rest = strings.Join(notes, " ")
	}
	names := splitCell(list)
	if len(names) < 2 || !hasParts(p, len(names)) {
		return nil
	}
	var parts []caption
	for _, name := range names {
		part := s.caption(cells.Cell{Text: name + "(" + rest + ")"})
		if !part.hinted(Price, Low, High, Quantity, Reading) {
			return nil
		}
		part.text = c.text + "：" + name
		parts = append(parts, part)
	}
	return parts
}

// partiesOf returns the captions of a header such as 卖方→买方, whose cells name both.
func (s *captioner) partiesOf(c caption, p *profile) (parties []caption) {
	names := splitCell(c.text)
	paired := p.shareWith(func(cell cells.Cell) bool { return len(splitCell(cell.Text)) == len(names) })
	if len(names) != 2 || paired < enough {
		return nil
	}
	for _, name := range names {
		party := s.caption(cells.Cell{Text: name})
		if !party.hinted(Seller, Buyer) {
			return nil
		}
		parties = append(parties, party)
	}
	return parties
}

func hasParts(p *profile, n int) bool {
	matching := 0
	for _, cell := range p.cells {
		parts := splitCell(cell.Text)
		wordy := slices.ContainsFunc(parts, func(part string) bool { return len(part) > 1 && !words.HasDigit(part) })
		if len(parts) == n && !wordy && words.HasDigit(cell.Text) {
			matching++
		}
	}
	return matching > 0 && 2*matching >= len(p.cells)
}

// roleIn returns the one type of firm that a header or title speaks of, or "".
func (s *captioner) roleIn(text string) calc.Role {
	pieces := s.Pieces(text, words.Product, words.Commodity, words.Terms, words.Filler, words.Role)
	pieces = without(pieces, func(p words.Piece) bool { return p.Text == "矿" || p.Text == "贸易" })
	switch role := calc.Role(words.Sole(words.Tokens(pieces), words.Role)); role {
	case "其他", "终端":
		return ""
	default:
		return role
	}
}
