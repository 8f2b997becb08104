package words

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"
)

// A Token is a word that was found in a longer text.
type Token struct {
	Class   Class
	Meaning string
}

// A Piece is a stretch of a text: a known word, or what lies between such words.
type Piece struct {
	Token
	Text       string // in its plain form
	start, end int
	value      decimal.Decimal // of a figure
}

// The classes of the pieces that are no words of the vocabulary.
const (
	Unknown Class = "?"
	Mark    Class = "." // punctuation
)

// Scan takes the longest known word at each point of a text; of two as long,
// the one whose class is listed first. rest is what no word or punctuation explains.
func (l *Lexicon) Scan(text string, classes ...Class) (tokens []Token, rest string) {
	for _, p := range l.Pieces(text, classes...) {
		switch p.Class {
		case Unknown:
			rest += p.Text
		case Mark:
		default:
			tokens = append(tokens, p.Token)
		}
	}
	return tokens, rest
}

// Pieces splits a text as Scan does, and keeps the order of all its parts.
func (l *Lexicon) Pieces(text string, classes ...Class) []Piece {
	return l.split(spell(text).plain, classes, nil)
}

// A figureFinder reads a figure at a position, or returns the zero Piece.
type figureFinder func(plain string, at int) Piece

func (l *Lexicon) split(plain string, classes []Class, figureAt figureFinder) []Piece {
	var pieces []Piece
	for at := 0; at < len(plain); {
		if plain[at] == ' ' {
			at++
			continue
		}
		p := l.wordAt(plain, at, classes)
		if figureAt != nil {
			if figure := figureAt(plain, at); figure.end > p.end {
				p = figure
			}
		}
		if p.end == 0 {
			p = strayAt(plain, at)
		}
		p.start = at
		last := len(pieces) - 1
		if p.Class == Unknown && last >= 0 && pieces[last].Class == Unknown && pieces[last].end == at {
			p.start = pieces[last].start
			pieces = pieces[:last]
		}
		p.Text = plain[p.start:p.end]
		pieces = append(pieces, p)
		at = p.end
	}
	return pieces
}

// strayAt takes one character that starts no word, or a number's decimal point.
func strayAt(plain string, at int) Piece {
	r, size := utf8.DecodeRuneInString(plain[at:])
	class := Unknown
	if (unicode.IsPunct(r) || strings.ContainsRune("+|>→\n", r)) && joins(plain, at) != byNumber {
		class = Mark
	}
	return Piece{Token: Token{Class: class}, end: at + size}
}

// wordAt finds the longest word at a position. A word may have spaces in it, and
// must not start or end within a Latin word or a number.
func (l *Lexicon) wordAt(plain string, at int, classes []Class) (found Piece) {
	if joins(plain, at) != apart {
		return found
	}
	first, _ := utf8.DecodeRuneInString(plain[at:])
	var buffer [96]byte
	for _, class := range classes {
		g := l.classes[class]
		reach := g.reach[first]
		word := buffer[:0]
		for end := at; end < len(plain) && len(word) < reach; {
			_, size := utf8.DecodeRuneInString(plain[end:])
			character := plain[end : end+size]
			end += size
			if character == " " || character == "\n" {
				continue
			}
			word = append(word, character...)
			meaning, known := g.meanings[string(word)]
			if known && end > found.end && joins(plain, end) == apart {
				found = Piece{Token: Token{Class: class, Meaning: meaning}, end: end}
			}
		}
	}
	return found
}

// A joint is how two neighbouring bytes of a text belong together.
type joint int

const (
	apart joint = iota
	byWord
	byNumber
)

func joins(plain string, at int) joint {
	if at == 0 || at >= len(plain) {
		return apart
	}
	before := plain[at-1]
	after := plain[at]
	switch {
	case isLetter(before) && isLetter(after):
		return byWord
	case isDigit(before) && isDigit(after):
		return byNumber
	case isDigit(before) && after == '.' && at+1 < len(plain) && isDigit(plain[at+1]):
		return byNumber
	case before == '.' && isDigit(after) && at > 1 && isDigit(plain[at-2]):
		return byNumber
	default:
		return apart
	}
}

// Tokens returns the known words among pieces.
func Tokens(pieces []Piece) []Token {
	var tokens []Token
	for _, p := range pieces {
		if p.Class != Unknown && p.Class != Mark {
			tokens = append(tokens, p.Token)
		}
	}
	return tokens
}

// Unexplained joins the pieces that are neither words nor punctuation.
func Unexplained(pieces []Piece) string {
	var rest strings.Builder
	for _, p := range pieces {
		if p.Class == Unknown {
			rest.WriteString(p.Text)
		}
	}
	return rest.String()
}

// Sole returns the one meaning that the tokens of a class have, or "" if they
// have none or several.
func Sole(tokens []Token, class Class) string {
	found := ""
	for _, t := range tokens {
		if t.Class != class || t.Meaning == Ignored || t.Meaning == found {
			continue
		}
		if found != "" {
			return ""
		}
		found = t.Meaning
	}
	return found
}
