package words

import (
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// The classes of figures: the pieces of a text that are numbers with their units.
const (
	numberFigure  Class = "#number"
	percentFigure Class = "#percent"
	readingFigure Class = "#reading" // its meaning is the element
	gradeFigure   Class = "#grade"
	tonnesFigure  Class = "#tonnes"
	loadsFigure   Class = "#loads"
)

var (
	tonnageUnit = regexp.MustCompile(`^ ?(?:万[湿干]?吨|万t|万|w吨|千吨|[湿干]?吨|(?:kt|k|w|[wd]?mt|tonnes?|tons?|t)\b)`)
	loadsUnit   = regexp.MustCompile(`^ ?(?:条?船|列|车皮?|节)`)
)

// figureAt reads a number with the name or unit that says what it is.
func (l *Lexicon) figureAt(plain string, at int) Piece {
	if joins(plain, at) != apart {
		return Piece{}
	}
	s := plain[at:]
	figure := func(class Class, value decimal.Decimal, rest string) Piece {
		return Piece{Token: Token{Class: class}, value: value, end: len(plain) - len(rest)}
	}
	if r, size := l.readingAt(plain, at); size > 0 && Plausible(r.Element, roughly(r.Value)) {
		p := figure(readingFigure, r.Value, s[size:])
		p.Meaning = string(r.Element)
		return p
	}
	if grade := gradePattern.FindString(s); grade != "" {
		return figure(gradeFigure, decimal.Zero, s[len(grade):])
	}
	if tonnes, rest, ok := tonnesAt(s); ok {
		return figure(tonnesFigure, tonnes, rest)
	}
	value, rest, ok := valueAt(s)
	if !ok {
		value, rest, ok = hanNumberAt(s)
	}
	switch unit := loadsUnit.FindString(rest); {
	case !ok:
		return Piece{}
	case unit != "" && !strings.HasPrefix(rest[len(unit):], "板"):
		return figure(loadsFigure, value, rest[len(unit):])
	case !isDigit(s[0]):
		return Piece{}
	case strings.HasPrefix(rest, "%"):
		return figure(percentFigure, value, rest[1:])
	default:
		return figure(numberFigure, value, rest)
	}
}

func tonnesAt(s string) (tonnes decimal.Decimal, rest string, ok bool) {
	if m := spoken.FindString(s); m != "" && joins(s, len(m)) == apart {
		tonnes, err := Quantity(m, Tonnes)
		return tonnes, strings.TrimPrefix(s[len(m):], "吨"), err == nil
	}
	if value, rest, ok := hanNumberAt(s); ok {
		spelled := s[:len(s)-len(rest)]
		rest, weighed := strings.CutPrefix(rest, "吨")
		sized := weighed || strings.ContainsAny(spelled, "千万")
		return value, rest, sized && strings.IndexAny(spelled, "百千万") != 0
	}
	value, rest, ok := valueAt(s)
	if !ok {
		return value, s, false
	}
	unit := tonnageUnit.FindString(rest)
	scale, weighed := Scale(unit)
	rest = rest[len(unit):]
	return value.Shift(scale), rest, weighed && !strings.HasPrefix(rest, "元")
}

func (p Piece) reading() calc.Reading {
	return calc.Reading{Element: calc.Element(p.Meaning), Value: p.value}
}

// IsHeat reports whether a bare number can only be a thermal coal's grade, as 5500 can.
func IsHeat(value decimal.Decimal) bool {
	const lowest, highest = 2800, 7500
	return value.IsInteger() && between(value, lowest, highest)
}

// IsIron reports whether a bare number beside an ore's name is its iron content.
func IsIron(value decimal.Decimal) bool {
	const lowest, highest = 45, 70
	return between(value, lowest, highest)
}
