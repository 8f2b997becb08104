package calc

import "github.com/shopspring/decimal"

// A PeriodPrice is one line's price and average for a week, month or year.
type PeriodPrice struct {
	First   Day                 // of the period
	Price   decimal.NullDecimal // invalid for a month in which no week has ended
	Average decimal.Decimal
	Days    int  // daily prices in the period
	ToDate  bool // the period has publishing days after the date of the data
}

// PeriodPrices sums up one line of a daily series. The closes are in date order
// and complete up to asOf.
func (h Holidays) PeriodPrices(s *Series, p Period, closes []Close, asOf Day) []PeriodPrice {
	var periods []PeriodPrice
	for len(closes) > 0 {
		first, last := p.Span(closes[0].Day)
		n := 1
		for n < len(closes) && closes[n].Day <= last {
			n++
		}
		ends, daily := h.parts(s, p, closes[:n], closes[n:], asOf)
		period := PeriodPrice{First: first, Average: mean(daily).round(s.Unit.Places()), Days: n, ToDate: h.Latest(s.Calendar, last) > asOf}
		if ends != nil {
			period.Price = decimal.NewNullDecimal(mean(ends).round(s.Unit.Places()))
		}
		periods, closes = append(periods, period), closes[n:]
	}
	return periods
}

// parts returns the values whose means are a period's price and its average.
func (h Holidays) parts(s *Series, p Period, closes, later []Close, asOf Day) (ends, daily []decimal.Decimal) {
	if p == Yearly {
		for _, month := range h.PeriodPrices(s, Monthly, closes, asOf) {
			if daily = append(daily, month.Average); month.Price.Valid {
				ends = append(ends, month.Price.Decimal)
			}
		}
		return ends, daily
	}
	_, periodEnd := p.Span(closes[0].Day)
	for i, c := range closes {
		daily = append(daily, c.Value)
		_, sunday := Weekly.Span(c.Day)
		if i+1 < len(closes) && closes[i+1].Day <= sunday || i+1 == len(closes) && len(later) > 0 && later[0].Day <= sunday {
			continue
		}
		// A week still running belongs to the month in which it will end.
		if weekEnd := h.Latest(s.Calendar, sunday); weekEnd <= periodEnd {
			ends = append(ends, c.Value)
		}
	}
	return ends, daily
}
