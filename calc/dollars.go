package calc

import (
	"errors"

	"github.com/shopspring/decimal"
)

// DollarsPerDryTonne restates a port ore price in yuan per wet tonne, to two
// decimals. It reports whether the moisture is an example, and its error names
// what is missing.
func (r *Rules) DollarsPerDryTonne(s *Series, price decimal.Decimal) (dollars decimal.Decimal, example bool, err error) {
	var values [3]decimal.Decimal
	for i, name := range [...]Setting{PortFee, VAT, ExchangeRate} {
		p, ok := r.param(name, s, "")
		if !ok {
			return dollars, false, errors.New(missing(name, s, ""))
		}
		values[i] = p.Value
	}
	fee, tax, rate := values[0], values[1], values[2]
	typical := &Entry{Sample: &Sample{}}
	water, ok := r.reading(s, typical, Moisture)
	divisor := one.Add(tax).Mul(one.Sub(percent(water))).Mul(rate)
	if !ok || !divisor.IsPositive() {
		return dollars, false, errors.New(s.Code + " 缺少典型水分 MT，请在“品牌”表补上")
	}
	return fraction{price.Sub(fee), divisor}.round(2), typical.examples != nil, nil
}

// VAT returns the general rate of value-added tax.
func (r *Rules) VAT() decimal.Decimal { return r.setting(VAT, &Series{}, "") }
