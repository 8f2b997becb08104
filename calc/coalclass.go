package calc

import "github.com/shopspring/decimal"

// A CoalClass is one row of GB/T 5751-2009.
type CoalClass struct {
	Product string // the trade's name for the class
	Tests   []ClassTest
}

// A ClassTest admits readings above Above and up to UpTo. An invalid end is open.
type ClassTest struct {
	Element     Element
	Above, UpTo decimal.NullDecimal
	// IfGiven lets a coal without this reading pass. It marks the upper limits
	// on Y and b, which the standard measures only for strongly caking coals.
	IfGiven bool
}

// classify names the first class whose tests an assay passes, or returns "".
func (r *Rules) classify(a Assay) string {
	if len(a) == 0 {
		return ""
	}
classes:
	for _, class := range r.method.CoalClasses {
		for _, t := range class.Tests {
			v, given := a.Get(t.Element)
			if !given && t.IfGiven {
				continue
			}
			if !given || t.Above.Valid && v.LessThanOrEqual(t.Above.Decimal) || t.UpTo.Valid && v.GreaterThan(t.UpTo.Decimal) {
				continue classes
			}
		}
		return class.Product
	}
	return ""
}
