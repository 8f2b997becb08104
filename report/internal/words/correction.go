package words

import (
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/report/internal/regexp"
)

// A Correction is a remark that its row's price or quantity is wrong.
type Correction struct {
	OfQuantity bool
	Value      decimal.NullDecimal // that it should be, if it says
}

var (
	rightValue = regexp.MustCompile(`(?:实为|实际(?:成交|结算|执行)?价?格?[是为]?|[更改]正[为成]|改[为成到]?|应该?[为是]|` +
		`(?:说|而|才|其实|\d)是|^按|should be|corrected to|actually)\s*(\d[\d,]*(?:\.\d+)?)(\D?)`)
	wrongValue = regexp.MustCompile(`(?:[价量]|价格|吨数)(?:有误|不对|[写填记录报]?错了?$)`)
	ofQuantity = regexp.MustCompile(`数量|吨数|成交量|\b(?:qty|quantity|tonnage)\b`)
)

// correctionIn reads a clause such as 应为1450, 不是1540是1450 or 数量有误.
func correctionIn(clause string) (c Correction, corrects bool) {
	if otherTime.MatchString(clause) {
		return c, false
	}
	c.OfQuantity = ofQuantity.MatchString(clause)
	m := rightValue.FindStringSubmatch(clause)
	if m == nil {
		return c, wrongValue.MatchString(clause)
	}
	c.Value.Decimal, c.Value.Valid = Number(m[1])
	c.OfQuantity = c.OfQuantity || m[2] == "吨" && !strings.HasPrefix(clause, "按")
	return c, m[2] != "吨" || c.OfQuantity
}
