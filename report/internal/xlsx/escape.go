package xlsx

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// mostCharacters is half of what a cell holds, as each may take two units.
const mostCharacters = 16_000

// escapeLike is text that a spreadsheet would take for an escaped character.
var escapeLike = regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)

// appendText appends a cell's text, so that a spreadsheet shows it as it is.
func appendText(b []byte, text string) []byte {
	if isOrdinary(text) {
		return append(b, text...)
	}
	if len(text) > mostCharacters && utf8.RuneCountInString(text) > mostCharacters {
		text = string([]rune(text)[:mostCharacters]) + "……"
	}
	if strings.Contains(text, "_x") {
		text = escapeLike.ReplaceAllString(text, "_x005F_$1")
	}
	return appendEscaped(b, text)
}

// isOrdinary spots, in one pass, most of the text that is written as it is.
func isOrdinary(text string) bool {
	for _, r := range text {
		if r < ' ' || r >= utf8.RuneError || r == '_' || r == '<' || r == '>' || r == '&' || r == '"' {
			return false
		}
	}
	return len(text) <= mostCharacters
}

func appendAttribute(b []byte, name, value string) []byte {
	b = append(append(append(b, ' '), name...), `="`...)
	return append(appendEscaped(b, value), '"')
}

// noncharacters are valid UTF-8, but not XML. Both begin with noncharacterStart.
var noncharacters = strings.NewReplacer("\uFFFE", "\uFFFD", "\uFFFF", "\uFFFD")

const noncharacterStart = "\xEF\xBF"

// appendEscaped appends text as XML. Control characters become spaces.
func appendEscaped(b []byte, text string) []byte {
	if !utf8.ValidString(text) || strings.Contains(text, noncharacterStart) {
		text = noncharacters.Replace(strings.ToValidUTF8(text, "\uFFFD"))
	}
	start := 0
	for i := range len(text) {
		var escape string
		switch c := text[i]; {
		case c > '>':
			continue
		case c == '<':
			escape = "&lt;"
		case c == '>':
			escape = "&gt;"
		case c == '&':
			escape = "&amp;"
		case c == '"':
			escape = "&quot;"
		case c >= ' ' || c == '\n':
			continue
		default:
			escape = " "
		}
		b = append(append(b, text[start:i]...), escape...)
		start = i + 1
	}
	return append(b, text[start:]...)
}
