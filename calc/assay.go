package calc

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// An Element is one measured quality, by its usual symbol.
type Element string

// The elements that rules refer to.
const (
	Ash          Element = "A"
	Volatiles    Element = "V"
	Sulphur      Element = "S"
	Caking       Element = "G"
	Strength     Element = "CSR"
	Moisture     Element = "MT"
	Heat         Element = "Q"
	Grindability Element = "HGI"
	Iron         Element = "Fe"
	Silica       Element = "SiO2"
	Alumina      Element = "Al2O3"
	Phosphorus   Element = "P"
)

// A Reading is one element's value: a percentage, or kcal/kg for Heat.
type Reading struct {
	Element Element
	Value   decimal.Decimal
}

// An Assay holds a cargo's readings, at most one for each element.
type Assay []Reading

// Get returns the reading for e.
func (a Assay) Get(e Element) (decimal.Decimal, bool) {
	for _, r := range a {
		if r.Element == e {
			return r.Value, true
		}
	}
	return decimal.Decimal{}, false
}

var readingOrder = []Element{Heat, Iron, Silica, Alumina, Ash, Volatiles, Phosphorus, Sulphur, Caking, Strength, Grindability, Moisture}

// String writes the readings in a fixed order, however they were typed.
func (a Assay) String() string {
	rank := func(e Element) uint { return uint(slices.Index(readingOrder, e)) } // unlisted ones go last
	sorted := slices.Clone(a)
	slices.SortFunc(sorted, func(x, y Reading) int {
		return cmp.Or(cmp.Compare(rank(x.Element), rank(y.Element)), cmp.Compare(x.Element, y.Element))
	})
	var b []byte
	for _, r := range sorted {
		b = append(r.appendTo(b), ',')
	}
	return string(b[:max(0, len(b)-1)])
}

func (r Reading) appendTo(b []byte) []byte {
	if b = append(b, r.Element...); b[len(b)-1] >= '0' && b[len(b)-1] <= '9' {
		b = append(b, ':')
	}
	return AppendNumber(b, r.Value)
}

func (r Reading) String() string { return string(r.appendTo(nil)) }

// A Limit is one element of a specification: its typical value and the
// inclusive range that is admitted. An invalid end is open.
type Limit struct {
	Reading
	Min, Max decimal.NullDecimal
}

func (l Limit) admits(v decimal.Decimal) bool {
	return (!l.Min.Valid || v.GreaterThanOrEqual(l.Min.Decimal)) && (!l.Max.Valid || v.LessThanOrEqual(l.Max.Decimal))
}

func (l Limit) ranged() bool { return l.Min.Valid || l.Max.Valid }

func (l Limit) String() string {
	text := string(l.Element) + "=" + l.Value.String()
	if !l.ranged() {
		return text
	}
	end := func(d decimal.NullDecimal) string {
		if d.Valid {
			return d.Decimal.String()
		}
		return ""
	}
	return text + "[" + end(l.Min) + "," + end(l.Max) + "]"
}

// A Spec is a specification.
type Spec []Limit

var limitPattern = regexp.MustCompile(`^([A-Za-z]\w*)=(\d+(?:\.\d+)?)(?:\[(\d+(?:\.\d+)?)?,(\d+(?:\.\d+)?)?\])?$`)

// ParseSpec reads a specification such as "A=10[9,11] V=37[37,] MT=8".
func ParseSpec(text string) (Spec, error) {
	var spec Spec
	for _, field := range strings.Fields(text) {
		m := limitPattern.FindStringSubmatch(field)
		if m == nil {
			return nil, fmt.Errorf("规格“%s”无法识别，请写成 A=10[9,11] 的形式（典型值[下限,上限]），各项以空格分开", field)
		}
		end := func(s string) decimal.NullDecimal {
			d, err := decimal.NewFromString(s)
			return decimal.NullDecimal{Decimal: d, Valid: err == nil}
		}
		limit := Limit{Reading{Element(m[1]), end(m[2]).Decimal}, end(m[3]), end(m[4])}
		if _, twice := spec.Typical(limit.Element); twice || !limit.admits(limit.Value) {
			return nil, fmt.Errorf("规格“%s”重复，或典型值不在其范围内，请改正", field)
		}
		spec = append(spec, limit)
	}
	return spec, nil
}

// Typical returns the typical value of e.
func (s Spec) Typical(e Element) (decimal.Decimal, bool) {
	for _, l := range s {
		if l.Element == e {
			return l.Value, true
		}
	}
	return decimal.Decimal{}, false
}

func (s Spec) String() string {
	parts := make([]string, len(s))
	for i, l := range s {
		parts[i] = l.String()
	}
	return strings.Join(parts, " ")
}

// misses counts the readings that lie outside their ranges.
func (s Spec) misses(a Assay) int {
	n := 0
	for _, l := range s {
		if v, ok := a.Get(l.Element); ok && !l.admits(v) {
			n++
		}
	}
	return n
}
