package calc

import "github.com/shopspring/decimal"

// A span is an inclusive range. An invalid end is open.
type span struct{ low, high decimal.NullDecimal }

func between(low, high decimal.Decimal) span {
	return span{low: decimal.NewNullDecimal(low), high: decimal.NewNullDecimal(high)}
}

func (s span) holds(v decimal.Decimal) bool {
	if s.low.Valid && quickOf(v).compare(quickOf(s.low.Decimal)) < 0 {
		return false
	}
	return !s.high.Valid || quickOf(v).compare(quickOf(s.high.Decimal)) <= 0
}

func (s span) String() string {
	switch {
	case !s.low.Valid:
		return s.high.Decimal.String() + " 以下"
	case !s.high.Valid:
		return s.low.Decimal.String() + " 以上"
	default:
		return s.low.Decimal.String() + " 至 " + s.high.Decimal.String()
	}
}

// within returns the part of s that lies in other.
func (s span) within(other span) span {
	if other.low.Valid && (!s.low.Valid || other.low.Decimal.GreaterThan(s.low.Decimal)) {
		s.low = other.low
	}
	if other.high.Valid && (!s.high.Valid || other.high.Decimal.LessThan(s.high.Decimal)) {
		s.high = other.high
	}
	return s
}

// empty reports whether the span has no length.
func (s span) empty() bool {
	return s.low.Valid && s.high.Valid && s.low.Decimal.GreaterThanOrEqual(s.high.Decimal)
}

// without returns the parts of s on either side of other.
func (s span) without(other span) []span {
	var parts []span
	if other.low.Valid {
		parts = append(parts, s.within(span{high: other.low}))
	}
	if other.high.Valid {
		parts = append(parts, s.within(span{low: other.high}))
	}
	return filter(parts, func(part span) bool { return !part.empty() })
}
