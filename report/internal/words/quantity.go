package words

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/report/internal/regexp"
)

// The powers of ten that turn the usual units into tonnes.
const (
	Tonnes       int32 = 0
	Thousands    int32 = 3
	TenThousands int32 = 4
)

var scales = func() map[string]int32 {
	all := map[string]int32{}
	for scale, units := range map[int32]string{
		Tonnes:       "吨 t mt 湿吨 干吨 公吨 wmt dmt ton tons tonne tonnes mts metrictons",
		Thousands:    "千吨 千 kt k kmt kwmt kdmt kts ktons '000t '000mt 000t 000mt '000 000s '000wmt",
		TenThousands: "万 万吨 万t w wt w吨 万湿吨 万干吨",
		-3:           "公斤 千克 kg",
	} {
		for unit := range strings.FieldsSeq(units) {
			all[unit] = scale
		}
	}
	return all
}()

// Scale returns the power of ten that turns a unit of quantity into tonnes.
func Scale(unit string) (int32, bool) {
	scale, ok := scales[strings.ReplaceAll(Fold(unit), "’", "'")]
	return scale, ok
}

var (
	tolerance = regexp.MustCompile(`\s*\(?(?:±|\+/?-)\s*\d+%\)?$`)
	// loads is a count of vessels, trains or lorries, or a class of vessel, beside the tonnes: 1船(5万吨).
	loads = regexp.MustCompile(`[\d一二两三四五六七八九十半]+\s*(?:条?船|列|车|节)[,/ ]*|` +
		`(?:\p{Han}{2,4}型船?|panamax|cape(?:size)?|supramax|handy(?:size|max)?)[,/ ]*`)
	// spoken is 1万5, which is 15000.
	spoken = regexp.MustCompile(`^(\d+)万(\d)千?`)
)

// Quantity reads tonnes. A unit in the cell beats the scale of the column.
func Quantity(text string, scale int32) (decimal.Decimal, error) {
	value, plain := Number(text)
	if !plain {
		var unit string
		var err error
		value, unit, err = looseQuantity(text)
		if err != nil {
			return value, fmt.Errorf("数量“%s”%w；请写成吨数，如 5000 或 0.5万吨", text, err)
		}
		if stated, known := Scale(unit); known {
			scale = stated
		} else if unit != "" {
			return value, fmt.Errorf("数量“%s”不是吨数（船、列、车的载重不一）；请改写成吨数", text)
		}
	}
	if value.IsNegative() {
		return value, fmt.Errorf("数量“%s”是负数，请改正", text)
	}
	return value.Shift(scale), nil
}

func looseQuantity(text string) (value decimal.Decimal, unit string, err error) {
	text = tolerance.ReplaceAllString(strings.TrimSpace(Plain(text)), "")
	if tonnes := loads.ReplaceAllString(text, ""); strings.ContainsAny(tonnes, "吨万t") {
		text = strings.Trim(strings.TrimPrefix(tonnes, "共"), "() ")
	}
	text = spoken.ReplaceAllString(hedges.Replace(text), "${1}.${2}万")
	if value, rest, ok := hanNumberAt(text); ok && (rest == "吨" || rest == "") {
		return value, "吨", nil
	}
	return amount(text)
}

// Bounds on a believable quantity, which catch 万吨 where 吨 was meant and the reverse.
const (
	LeastTonnes = 20
	MostTonnes  = 3_000_000
)

var (
	leastTonnes = decimal.NewFromInt(LeastTonnes)
	mostTonnes  = decimal.NewFromInt(MostTonnes)
)

// CheckTonnes refuses a quantity that no cargo has.
func CheckTonnes(typed string, tonnes decimal.Decimal) error {
	if tonnes.LessThan(leastTonnes) || tonnes.GreaterThan(mostTonnes) {
		return fmt.Errorf("数量“%s”读作 %s 吨，不合常理，吨与万吨可能写混；"+
			"请写明单位，如 5000吨 或 0.5万吨", typed, tonnes)
	}
	return nil
}
