// Package words understands what people type into one cell: the vocabulary of
// coal, coke and ore desks, and their ways of writing prices, dates and assays.
package words

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"priceindex/calc"
)

// A Class is a kind of word. Its value is what the 词汇 sheet calls it.
type Class string

// The classes.
const (
	Header       Class = "列名"
	HeaderPrefix Class = "列名前缀"
	HeaderSuffix Class = "列名后缀"
	HeaderClue   Class = "列名线索"
	Kind         Class = "样本类型"
	Commodity    Class = "品种"
	Product      Class = "品名"
	Place        Class = "地点"
	Series       Class = "指数"
	Terms        Class = "价格属性"
	Payment      Class = "付款方式"
	Tax          Class = "含税"
	Measure      Class = "计量"
	Currency     Class = "币种"
	Answer       Class = "是否"
	Role         Class = "提交者类型"
	NoPrice      Class = "无价"
	Element      Class = "指标"
)

// Classes lists the classes.
func Classes() []Class {
	return []Class{Header, HeaderPrefix, HeaderSuffix, HeaderClue, Kind, Commodity, Product, Place, Series, Terms, Payment, Tax, Measure, Currency, Answer, Role, NoPrice, Element}
}

// Ignored is the meaning of a word that is understood and says nothing.
const Ignored = "忽略"

// A Lexicon maps spellings to meanings. Once filled, it is safe for concurrent use.
type Lexicon struct {
	words   map[Class]map[string]string
	longest map[Class]int // in bytes

	Products  map[string]*calc.Product
	Places    map[string]calc.Place
	Catalogue map[string]*calc.Series // by code
}

// New returns an empty lexicon.
func New() *Lexicon {
	return &Lexicon{
		words: map[Class]map[string]string{}, longest: map[Class]int{},
		Products: map[string]*calc.Product{}, Places: map[string]calc.Place{}, Catalogue: map[string]*calc.Series{},
	}
}

// Add teaches a spelling, replacing any earlier meaning.
func (l *Lexicon) Add(class Class, spelling, meaning string) {
	if l.words[class] == nil {
		l.words[class] = map[string]string{}
	}
	if spelling = Fold(spelling); spelling != "" {
		l.words[class][spelling] = meaning
		l.longest[class] = max(l.longest[class], len(spelling))
	}
}

// Lookup returns the meaning of a whole text.
func (l *Lexicon) Lookup(class Class, text string) (string, bool) {
	meaning, ok := l.words[class][Fold(text)]
	return meaning, ok
}

// Blank reports whether a text is empty or says that there is nothing: "-", "暂无".
func (l *Lexicon) Blank(text string) bool {
	if text != "" && text[0] >= '0' && text[0] <= '9' {
		return false
	}
	text = Fold(text)
	_, none := l.words[NoPrice][text]
	return none || text == ""
}

// maxScanned is the most bytes of a cell that can be a name or title.
const maxScanned = 1000

// A Token is a word that was found in a longer text.
type Token struct {
	Class   Class
	Meaning string
}

// Scan takes the longest known word at each point of a text; of two as long,
// the one whose class is listed first. rest is what no word or punctuation explains.
func (l *Lexicon) Scan(text string, classes ...Class) (tokens []Token, rest string) {
	var unknown strings.Builder
	spaced := map[int]bool{} // where a space stood, which may part two Latin words
	var folded string
	for _, part := range strings.Fields(Plain(text[:min(len(text), maxScanned)])) {
		spaced[len(folded)] = true
		folded += part
	}
	for i := 0; i < len(folded); {
		token, size := l.longestAt(folded, i, classes, spaced)
		if size > 0 {
			tokens = append(tokens, token)
		} else {
			var r rune
			if r, size = utf8.DecodeRuneInString(folded[i:]); !unicode.IsPunct(r) && r != '+' && r != '|' {
				unknown.WriteRune(r)
			}
		}
		i += size
	}
	return tokens, unknown.String()
}

// longestAt finds the longest word at a position. A Latin word must stand alone.
func (l *Lexicon) longestAt(text string, at int, classes []Class, spaced map[int]bool) (token Token, size int) {
	boundary := func(i int) bool {
		return i == 0 || i == len(text) || !isLetter(text[i-1]) || !isLetter(text[i]) || spaced[i]
	}
	for _, class := range classes {
		for end := min(len(text), at+l.longest[class]); end > at+size && boundary(at); end-- {
			if meaning, ok := l.words[class][text[at:end]]; ok && boundary(end) {
				token, size = Token{class, meaning}, end-at
			}
		}
	}
	return token, size
}

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

func invisible(r rune) bool {
	return unicode.Is(unicode.Cf, r) || unicode.IsControl(r) && !unicode.IsSpace(r)
}

// Plain returns a text in half-width lower case, with nothing invisible.
func Plain(text string) string {
	for i := range len(text) {
		if c := text[i]; c >= utf8.RuneSelf || c < ' ' {
			return strings.Map(func(r rune) rune {
				if invisible(r) {
					return -1
				}
				return unicode.ToLower(r)
			}, norm.NFKC.String(text))
		}
	}
	return strings.ToLower(text)
}

// Fold returns the form in which spellings are compared: plain, with no spaces.
func Fold(text string) string {
	if text = Plain(text); strings.ContainsFunc(text, unicode.IsSpace) {
		return strings.Join(strings.Fields(text), "")
	}
	return text
}

// Tidy returns free text as it was typed, less invisible characters and stray spaces.
func Tidy(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || (r < 0x4E00 || r > 0x9FFF) && r >= 0x7F }) {
		return text
	}
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if invisible(r) {
			return -1
		}
		return r
	}, text)), " ")
}

// List splits a cell that lists several names.
func List(text string) []string {
	var names []string
	for _, name := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("、;；\n", r) }) {
		if name = Tidy(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// Teach words the row of the 词汇 sheet that would explain a spelling.
func Teach(class Class, spelling, meaning string) string {
	return fmt.Sprintf("在“词汇”表加一行：类别“%s”，写法“%s”，含义“%s”", class, spelling, meaning)
}
