package layout

import (
	"cmp"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// keyPattern finds the keys of a line. A key's value runs to the next key or cell.
var keyPattern = regexp.MustCompile(`(?:^|[\s,，;；(（])((?:\p{Han}{2,8}|致|[A-Za-z]+(?: [a-z]+)?)` +
	`(?:[(（]\p{Han}{2,6}[)）])?)\s*[:：]\s*`)

// salutation starts a letter, and is no key.
var salutation = regexp.MustCompile(`^(?:尊敬|各|广大|新老|(?i:dear))`)

// takePairs reads 填报单位：某某公司, and returns the text less the keys and the
// values that describe no price.
func (r *titleReader) takePairs(text string) string {
	keys := keyPattern.FindAllStringSubmatchIndex(text, -1)
	if keys == nil {
		return text
	}
	rest := text[:keys[0][0]]
	for i, at := range keys {
		end := len(text)
		if i+1 < len(keys) {
			end = keys[i+1][0]
		}
		value, after, _ := strings.Cut(text[at[1]:end], "\n")
		rest += " " + r.takePair(text[at[2]:at[3]], strings.Trim(value, " ，,;；")) + " " + after
	}
	return rest
}

// takePair returns what is left to be read of a key and its value.
func (r *titleReader) takePair(key, value string) string {
	c := r.caption(cells.Cell{Text: key})
	name, after := r.cutName(value)
	stated := r.Whereabouts(value)
	switch meaning := c.first(); {
	case c.marks.has(otherTime|bound|loaded|handedOver) && r.traitsOf(cells.Cell{Text: name}).has(aDate|aWindow):
		return after
	case stated.Terms != "" && stated.Rest == "" && !c.marks.has(past):
		return value
	case !c.named() && key != "致" && !c.marks.has(neighbour|past) && !strings.HasPrefix(key, "制表"):
		return key + " " + value
	case strings.Contains(key, "来源") || strings.EqualFold(key, "source"):
		if r.IsFirm(name) {
			r.said.source = name
		}
		return ""
	case strings.HasPrefix(key, "制表") && !meaning.IsTime(), key == "致":
		return ""
	case c.marks.has(past), c.marks.has(neighbour) && !meaning.IsTime():
		return ""
	case meaning.isFirm() && salutation.MatchString(key),
		meaning.isFirm() && r.traitsOf(cells.Cell{Text: name}).has(someProse|aMessage|aPlace):
		return value
	case meaning == Buyer && r.keyed.Firm != "":
		return after
	case meaning.isFirm() && r.IsPerson(name):
		r.said.source = name
		return after
	case meaning.isFirm() && !r.Is(name, words.Measure) && !unitPair.MatchString(words.Plain(name)),
		c.hinted(Submitter) && r.IsFirm(name):
		name, place := r.FirmAndPlace(name)
		r.keyed.Firm, r.keyed.Role = r.Firm(name)
		r.keyed.Role = cmp.Or(r.keyed.Role, r.roleIn(key))
		r.said.home = cmp.Or(place, r.homeOf(name))
		r.said.buys = meaning == Buyer
		return after
	case meaning.IsTime():
		return r.takeDatePair(c, value)
	case meaning == FirmRole:
		r.keyed.Role, _ = r.RoleNamed(name)
		return after
	case meaning == Origin:
		r.keyed.Origin = r.Whereabouts(name).Place
		return after
	case meaning == Taxed && r.Is(name, words.Answer):
		answer, _ := r.Lookup(words.Answer, name)
		r.keyed.Taxed = calc.Answer(answer)
		return after
	case meaning == Reading:
		return key + " " + value
	case meaning.among(Remark, Aside),
		meaning.nature().bears != 0 && !meaning.among(Delivery, Destination, Counterparty):
		return value
	default:
		return after
	}
}

// cutName takes the first word of a value, or a firm's whole name.
func (r *titleReader) cutName(value string) (name, after string) {
	if r.IsFirm(value) {
		return value, ""
	}
	name, after, _ = strings.Cut(value, " ")
	return name, after
}

func (r *titleReader) takeDatePair(key caption, value string) string {
	date, rest := words.CutDate(value, true)
	if whole, err := words.ParseDate(value); err == nil {
		date = whole
		rest = ""
	}
	if key.first() == Entered {
		r.said.stamped = words.Date{Year: date.Year, Month: date.Month, Day: date.Day}
	} else {
		r.keyed.Date = date.Over(r.keyed.Date)
		r.said.implied = key.impliedKind()
	}
	return rest
}
