package tables

import (
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// A field is what a column holds. Its value is its meaning in the vocabulary.
type field string

const (
	idField           field = "编号"
	ordinalField      field = "序号"
	collectedField    field = "采集时间"
	timeField         field = "时间"
	otherTimeField    field = "其他时间"
	seriesField       field = "指数"
	commodityField    field = "品种"
	productField      field = "品名"
	quenchField       field = "熄焦方式"
	marketField       field = "市场"
	originField       field = "产地"
	specField         field = "规格"
	sizeField         field = "粒度"
	elementField      field = "化验值"
	kindField         field = "样本类型"
	priceField        field = "价格"
	lowField          field = "最低价"
	highField         field = "最高价"
	unitField         field = "单位"
	quantityField     field = "数量"
	quantityUnitField field = "数量单位"
	termsField        field = "价格属性"
	paymentField      field = "付款方式"
	taxField          field = "含税"
	placeField        field = "交货地"
	deliveryField     field = "交货日期"
	monthField        field = "计价月份"
	submitterField    field = "提交者"
	companyField      field = "企业"
	sellerField       field = "卖方"
	buyerField        field = "买方"
	roleField         field = "提交者类型"
	counterpartyField field = "交易对手"
	verifiedField     field = "已核实"
	affiliatedField   field = "关联交易"
	standardField     field = "标准条款"
	struckField       field = "剔除原因"
	keptField         field = "人工保留"
	approverField     field = "审核人"
	collectorField    field = "采集人"
	channelField      field = "渠道"
	recordField       field = "原始记录"
	remarkField       field = "备注"
	ignoredField      field = words.Ignored
)

// A column is what a header says, and later what the cells below confirm.
type column struct {
	index    int
	header   string
	maybe    []field // what the header may mean; none if it is unknown
	field    field   // what it was settled as
	element  calc.Element
	labels         // of the prices or quantities in it
	scale    int32 // of a quantity
	scaled   bool
	inferred bool // its header is unknown but for a part, which its cells bear out
	// bare marks a header that is only a date, a name or a type, and so heads
	// prices only if numbers stand under it.
	bare bool
}

func (c *column) is(fields ...field) bool {
	return len(c.maybe) > 0 && slices.Contains(fields, c.maybe[0])
}

func (c *column) priced() bool { return c.is(priceField, lowField, highField) }

// meaning says, for people, what the column became.
func (c *column) meaning() string {
	switch c.field {
	case "":
		return "未识别，未使用"
	case elementField:
		return "化验值 " + string(c.element)
	case timeField, otherTimeField:
		return string(collectedField)
	}
	said := c.words()
	if c.inferred {
		said = append(said, "据表头的一部分和单元格的内容")
	}
	if c.scale != 0 {
		said = append(said, "×"+one.Shift(c.scale).String()+" 吨")
	}
	if len(said) == 0 {
		return string(c.field)
	}
	return string(c.field) + "（" + strings.Join(said, "、") + "）"
}
