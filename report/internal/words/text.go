package words

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

// The common Chinese characters, which Unicode's normal forms leave as they are.
const firstHan, lastHan = 0x4E00, 0x9FFF

func isHan(r rune) bool { return r >= firstHan && r <= lastHan }

// HasDigit reports whether a text has a digit of any width.
func HasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func visible(r rune) rune {
	if unicode.Is(unicode.Cf, r) || unicode.IsControl(r) && !unicode.IsSpace(r) {
		return -1
	}
	return r
}

func unusual(r rune) bool { return r < ' ' || r >= 0x7F && (!isHan(r) || simplified(r) != r) }

// Plain returns a text in half-width lower case and simplified Chinese, with nothing invisible.
func Plain(text string) string {
	if strings.ContainsFunc(text, unusual) {
		text = strings.Map(simplified, strings.Map(visible, norm.NFKC.String(text)))
	}
	return strings.ToLower(text)
}

// Fold returns the form in which spellings are compared: plain, with no spaces.
func Fold(text string) string {
	text = Plain(text)
	if strings.ContainsFunc(text, unicode.IsSpace) {
		return strings.Join(strings.Fields(text), "")
	}
	return text
}

// Tidy returns free text as it was typed, less invisible characters and stray spaces.
func Tidy(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r == ' ' || unusual(r) }) {
		return text
	}
	return strings.Join(strings.Fields(strings.Map(visible, text)), " ")
}

// TidyLines is [Tidy] for prose, which keeps its paragraphs, one to a line.
func TidyLines(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		if line := Tidy(line); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// List splits a cell that lists several names.
func List(text string) []string {
	var names []string
	parts := func(r rune) bool { return strings.ContainsRune("、;；\n", r) }
	for _, name := range strings.FieldsFunc(text, parts) {
		if name := Tidy(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// Ditto reports whether a cell says "the same as above".
func Ditto(text string) bool {
	switch strings.TrimSpace(text) {
	case "同上", "〃", "″", "\"", "”", "“", "''", "同前", "如上", "ditto", "Ditto", "same", "Same":
		return true
	default:
		return false
	}
}

// Unchanged reports whether a price cell says "the same as before".
func Unchanged(text string) bool {
	switch Fold(text) {
	case "持平", "平", "稳", "暂稳", "持稳", "不变", "同左", "同昨", "同昨日", "未变", "unch", "unchanged":
		return true
	default:
		return false
	}
}

// maxScanned is the most bytes of a cell that are searched for words.
const maxScanned = 2000

var signs = strings.NewReplacer("−", "-", "–", "-", "—", "-", "〜", "~", "‐", "-", "﹣", "-")

// A spelling is a text in its plain form, which remembers how it was typed.
type spelling struct {
	typed, plain string
	origins      []int // for each byte of plain, and for its end, the place in typed
}

func spell(typed string) spelling {
	typed = typed[:min(len(typed), maxScanned)]
	plain := make([]byte, 0, len(typed))
	origins := make([]int, 0, len(typed)+1)
	for i, r := range typed {
		switch {
		case r == '\n':
			plain = append(plain, '\n')
		case unicode.IsSpace(r):
			plain = append(plain, ' ')
		case unusual(r):
			plain = append(plain, signs.Replace(Plain(string(r)))...)
		default:
			plain = utf8.AppendRune(plain, unicode.ToLower(r))
		}
		for len(origins) < len(plain) {
			origins = append(origins, i)
		}
	}
	return spelling{typed: typed, plain: string(plain), origins: append(origins, len(typed))}
}

// original returns a part of the plain form as it was typed.
func (s spelling) original(start, end int) string {
	return s.typed[s.origins[start]:s.origins[end]]
}

// asTyped returns a plain part of a text as it was typed, if it stands there in one piece.
func asTyped(part, text string) string {
	s := spell(text)
	at := strings.Index(s.plain, part)
	if at < 0 {
		return part
	}
	return s.original(at, at+len(part))
}
