package cells

import (
	"strconv"
	"strings"

	"priceindex/report/internal/regexp"
)

// A numberFormat is a parsed format code, such as [>=10000]0\.0000"万吨";0"吨".
type numberFormat struct {
	sections []section // for numbers; at least one
	text     *Format   // what it adds to text
}

// A section is the part of a format code between semicolons.
type section struct {
	kind      Type
	shows     *Format
	condition *condition
}

// A condition such as [>=10000] says to which values a section applies.
type condition struct {
	operator string
	limit    float64
}

var (
	generalFormat = &numberFormat{sections: []section{{kind: Number}}}
	percentFormat = &numberFormat{sections: []section{{kind: Percent}}}
	dateFormat    = &numberFormat{sections: []section{{kind: Date}}}
)

// formatOf returns the format of an id: the workbook's own, or else a built-in one.
// The ids 27 to 36 and 50 to 58 are the Chinese dates and times. The built-in
// currencies show the sign of whichever system opens them, and so say nothing.
func formatOf(id int, custom map[int]*numberFormat) *numberFormat {
	switch {
	case custom[id] != nil:
		return custom[id]
	case id == 9 || id == 10:
		return percentFormat
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return dateFormat
	}
	return generalFormat
}

// sectionFor picks a value's section. Without conditions, the first is for positive
// numbers, the second for negative ones and the third for zero.
func (f *numberFormat) sectionFor(value float64) *section {
	last := len(f.sections) - 1
	for i := range last {
		s := &f.sections[i]
		switch {
		case s.condition != nil:
			if s.condition.holds(value) {
				return s
			}
		case i == 0 && (value > 0 || value == 0 && last == 1), i == 1 && value < 0:
			return s
		}
	}
	if s := &f.sections[last]; s.condition == nil || s.condition.holds(value) {
		return s
	}
	return &generalFormat.sections[0]
}

func (c *condition) holds(value float64) bool {
	switch {
	case value < c.limit:
		return strings.Contains(c.operator, "<")
	case value > c.limit:
		return strings.Contains(c.operator, ">")
	}
	return strings.Contains(c.operator, "=")
}

var (
	// formatToken matches quoted text, an escaped character, padding, a bracket,
	// the name of the general format, a Chinese weekday, an exponent, or any one character.
	formatToken = regexp.MustCompile(`(?s)"[^"]*"?|[\\!_*].|\[[^\]]*\]|` +
		`(?i:general|g/通用格式|a{3,}|e[+-]0*)|.`)

	conditionToken = regexp.MustCompile(`^\[([<>=]{1,2})\s*(-?[0-9.]+)\]$`)
	dateToken      = regexp.MustCompile(`^(?i:[ymdhs]|a{3,}|\[(h+|m+|s+)\])$`)
)

// Excel allows no more than these in a format code.
const (
	maxFormatBytes    = 1024
	maxNumberSections = 3
)

func parseFormat(code string) *numberFormat {
	if code == "" || len(code) > maxFormatBytes {
		return generalFormat
	}
	parts := []*sectionParser{{}}
	for _, token := range formatToken.FindAllString(code, -1) {
		if token == ";" {
			parts = append(parts, &sectionParser{})
		} else {
			parts[len(parts)-1].take(token)
		}
	}
	format := &numberFormat{}
	for i, part := range parts {
		switch {
		case part.forText, i == maxNumberSections:
			format.text = part.shows()
		case i < maxNumberSections:
			format.sections = append(format.sections, part.section())
		}
	}
	if format.sections == nil { // a number under @"吨" is shown as text is
		format.sections = []section{{kind: Number, shows: format.text}}
	}
	return format
}

// A sectionParser reads one section, a token at a time.
type sectionParser struct {
	condition      *condition
	prefix, suffix string
	hasValue       bool // a placeholder has been seen
	forText        bool
	date, percent  bool
	realPoint      bool // the decimal point has been seen
	falsePoint     bool // a point has been written as text among the digits
	shifted        int  // digits between a false point and the real one
	innerTexts     int  // texts among the digits
	commas         int  // since the last digit; each divides by a thousand
}

func (p *sectionParser) take(token string) {
	lower := strings.ToLower(token)
	switch {
	case token == "0", token == "#", token == "?", lower == "general", lower == "g/通用格式":
		p.digit()
	case token == "@":
		p.forText = true
		p.hasValue = true
	case token == ".":
		p.realPoint = true
	case token == ",":
		p.commas++
	case token == "%":
		p.percent = true
	case dateToken.MatchString(token):
		p.date = true
	case token[0] == '[':
		p.bracket(token)
	case token[0] == '"':
		p.literal(strings.Trim(token, `"`))
	case token[0] == '\\', token[0] == '!':
		p.literal(token[1:])
	case token[0] == '_', token[0] == '*', lower[0] == 'e' && len(token) > 1:
		// Padding and exponents leave the value what it is.
	default:
		p.literal(token)
	}
}

func (p *sectionParser) digit() {
	if p.suffix == "." || !p.hasValue && p.prefix == "." {
		p.falsePoint = true
		p.prefix = strings.TrimSuffix(p.prefix, ".")
	}
	if p.falsePoint && !p.realPoint {
		p.shifted++
	}
	if p.suffix != "" {
		p.innerTexts++
	}
	p.hasValue = true
	p.suffix = "" // text among the digits, as in 0"万"0000, only groups them
	p.commas = 0
}

func (p *sectionParser) literal(text string) {
	if p.hasValue {
		p.suffix += text
	} else {
		p.prefix += text
	}
}

// bracket reads a condition or a currency such as [$¥-804], and passes over colours.
func (p *sectionParser) bracket(token string) {
	if currency, ok := strings.CutPrefix(token, "[$"); ok {
		sign, _, _ := strings.Cut(strings.TrimSuffix(currency, "]"), "-")
		p.literal(sign)
		return
	}
	if match := conditionToken.FindStringSubmatch(token); match != nil {
		if limit, err := strconv.ParseFloat(match[2], 64); err == nil {
			p.condition = &condition{operator: match[1], limit: limit}
		}
	}
}

func (p *sectionParser) section() section {
	switch {
	case p.date:
		return section{kind: Date, condition: p.condition}
	case p.percent:
		return section{kind: Percent, shows: p.shows(), condition: p.condition}
	}
	return section{kind: Number, shows: p.shows(), condition: p.condition}
}

// signs are what formats put around a number to show its sign or direction.
const signs = " \u00a0\u3000+-()（）▲▼△▽↑↓"

// shows returns nil if the section adds nothing to the value.
func (p *sectionParser) shows() *Format {
	if !p.hasValue {
		return &Format{Prefix: strings.TrimSpace(p.prefix), Hides: true}
	}
	if p.innerTexts > 1 { // a mask, as for 20261118 under 0000\.00\.00
		return nil
	}
	format := Format{
		Prefix: strings.Trim(p.prefix, signs),
		Suffix: strings.Trim(p.suffix, signs),
		Scale:  -p.shifted - 3*p.commas,
	}
	if format == (Format{}) {
		return nil
	}
	return &format
}
