package layout

import (
	"slices"
	"sync"

	"priceindex/calc"
	"priceindex/report/internal/field"
	"priceindex/report/internal/question"
	"priceindex/report/internal/words"
)

// A Meaning is the stable code of what a column holds. That of a plain text field,
// such as the collector, is the field's own code.
type Meaning string

// The meanings that are more than plain text.
const (
	Ignored Meaning = "ignored"
	Beside  Meaning = "beside" // numbers that are no part of a sample
	Aside   Meaning = "aside"  // other text, which is searched as a remark is
	Ordinal Meaning = "ordinal"

	// The times of collection, from the surest down.
	Collected Meaning = "collected"
	Dated     Meaning = "date"
	Happened  Meaning = "happened"
	Entered   Meaning = "entered"
	Month     Meaning = "month"

	Series    Meaning = "series"
	Commodity Meaning = "commodity"
	Product   Meaning = "product"
	Quench    Meaning = "quench"
	Spec      Meaning = "spec"
	Size      Meaning = "size"
	Reading   Meaning = "reading"

	Market      Meaning = "market"
	Origin      Meaning = "origin"
	Place       Meaning = "place"
	Loading     Meaning = "loading"
	Destination Meaning = "destination"

	Price        Meaning = "price"
	Low          Meaning = "low"
	High         Meaning = "high"
	Count        Meaning = "count"
	Quantity     Meaning = "quantity"
	QuantityUnit Meaning = "quantity-unit"
	Message      Meaning = "message"
	Item         Meaning = "item" // says whether a row's numbers are prices or quantities

	Kind         Meaning = "kind"
	Sold         Meaning = "sold"
	Unit         Meaning = "unit"
	Terms        Meaning = "terms"
	Payment      Meaning = "payment"
	Taxed        Meaning = "taxed"
	Untaxed      Meaning = "untaxed"
	Delivery     Meaning = "delivery"
	Laycan       Meaning = "laycan"
	PricingMonth Meaning = "pricing-month"

	Submitter    Meaning = "submitter"
	Company      Meaning = "company"
	Seller       Meaning = "seller"
	Buyer        Meaning = "buyer"
	Counterparty Meaning = "counterparty"
	FirmRole     Meaning = "role"
	SellerRole   Meaning = "seller-role"
	BuyerRole    Meaning = "buyer-role"

	Verified   Meaning = "verified"
	Affiliated Meaning = "affiliated"
	Standard   Meaning = "standard"
	Adopted    Meaning = "adopted"
	Flag       Meaning = "flag" // a "yes" says what the header does, as under 是否长协
	Struck     Meaning = "struck"
	Kept       Meaning = "kept-for"
	Remark     Meaning = "remark"
)

// The plain text fields that the weighing knows by name.
const (
	identifier Meaning = "id"
	collector  Meaning = "collector"
	channel    Meaning = "channel"
)

// A nature is all that the weighing knows of a meaning.
type nature struct {
	meaning Meaning
	label   string // in the vocabulary, and for people
	bears   traits // what its cells are; with none, they may be anything
	open    bool   // its values may be ones that the vocabulary lacks
	evident bool   // its cells alone can show it
	single  bool   // a second column would contradict the first
	// alike is the meaning that is read in the same way, so that to choose between
	// the two changes no price.
	alike Meaning
}

const (
	anyDate  = aDate | aTime | aDayNumber
	anyGoods = aProduct | aCommodity | anAssay | aHeat
	anyTerms = someTerms | aPayment | aTax | aUnit
	anyYes   = anAnswer | aStatus
)

var special = []nature{
	{meaning: Price, label: "价格", bears: anAmount},
	{meaning: Low, label: "最低价", bears: anAmount},
	{meaning: High, label: "最高价", bears: anAmount},
	{meaning: Quantity, label: "数量", bears: anAmount | someTonnes},
	{meaning: QuantityUnit, label: "数量单位", bears: aScale, evident: true, single: true},
	{meaning: Unit, label: "单位", bears: aUnit, evident: true, alike: Terms},
	{meaning: Kind, label: "样本类型", bears: aKind, evident: true, alike: Terms},
	{meaning: Sold, label: "是否成交", bears: anyYes | aKind, single: true},
	{meaning: Terms, label: "价格属性", bears: someTerms | aTax, evident: true},
	{meaning: Payment, label: "付款方式", bears: aPayment, evident: true, alike: Terms},
	{meaning: Taxed, label: "含税", bears: anAnswer | aTax},
	{meaning: Untaxed, label: "是否不含税", bears: anAnswer},

	{meaning: Collected, label: "采集时间", bears: anyDate, alike: Dated},
	{meaning: Dated, label: "时间", bears: anyDate},
	{meaning: Happened, label: "其他时间", bears: anyDate, alike: Dated},
	{meaning: Entered, label: "录入时间", bears: anyDate, alike: Dated},
	{meaning: Month, label: "采集月份", bears: aMonth | aDayNumber},
	{meaning: Delivery, label: "交货日期", bears: aDate | aWindow, open: true, single: true},
	{meaning: Laycan, label: "装期", alike: Aside},
	{meaning: PricingMonth, label: "计价月份", bears: aMonth | aDate, open: true, single: true},

	{meaning: Series, label: "指数", bears: aSeries, open: true, evident: true, single: true},
	{meaning: Commodity, label: "品种", bears: anyGoods, open: true, alike: Product},
	{meaning: Product, label: "品名", bears: anyGoods, open: true, evident: true},
	{meaning: Spec, label: "规格", bears: anyGoods, open: true, alike: Product},
	{meaning: Quench, label: "熄焦方式", bears: aQuench, open: true, alike: Product},
	{meaning: Size, label: "粒度"},
	{meaning: Reading, label: "化验值", bears: anAmount | aBound | anAssay},

	{meaning: Market, label: "市场", bears: aPlace, open: true, evident: true},
	{meaning: Origin, label: "产地", bears: aSource, open: true},
	{meaning: Place, label: "交货地", bears: aPlace | someTerms, open: true},
	{meaning: Loading, label: "装货港", bears: aPlace, open: true, single: true},
	{meaning: Destination, label: "目的地", bears: aPlace, open: true, single: true},

	{meaning: Submitter, label: "提交者", bears: aFirm, open: true, single: true},
	{meaning: Company, label: "企业", bears: aFirm, open: true, evident: true, single: true},
	{meaning: Seller, label: "卖方", bears: aFirm, open: true, single: true},
	{meaning: Buyer, label: "买方", bears: aFirm, open: true, single: true},
	{meaning: Counterparty, label: "交易对手", bears: aFirm, open: true, single: true, alike: Aside},
	{meaning: FirmRole, label: "提交者类型", bears: aRole, open: true, evident: true, single: true},
	{meaning: SellerRole, label: "卖方类型", bears: aRole, open: true, single: true},
	{meaning: BuyerRole, label: "买方类型", bears: aRole, open: true, single: true},

	{meaning: Verified, label: "已核实", bears: anyYes, single: true},
	{meaning: Affiliated, label: "关联交易", bears: anyYes, single: true},
	{meaning: Standard, label: "标准条款", bears: anyYes, single: true},
	{meaning: Adopted, label: "是否采用", bears: anyYes},
	{meaning: Flag, label: "是否如表头所说", bears: anAnswer},
	{meaning: Struck, label: "剔除原因"},
	{meaning: Kept, label: "人工保留"},
	{meaning: Remark, label: "备注", alike: Aside},

	{meaning: Message, label: "消息", bears: aMessage, single: true},
	{meaning: Item, label: "行项目", bears: anItem, single: true},
	{meaning: Ordinal, label: "序号", alike: Aside},
	{meaning: Count, label: "样本数", alike: Aside},
	{meaning: Aside, label: "其他文字"},
	{meaning: Beside, label: "其他数字", alike: Aside},
	{meaning: Ignored, label: words.Ignored, alike: Aside},
}

// gathered lists the fields that are made from columns of other codes.
var gathered = []calc.Field{
	field.Day, field.Time, field.Assay, "grade", "currency", "per", "premium", "non-standard",
}

// natures holds the special meanings, then one for each other field of a sample.
var natures = sync.OnceValue(func() []nature {
	all := slices.Clone(special)
	for _, f := range field.All() {
		listed := slices.ContainsFunc(special, func(n nature) bool { return n.meaning == Meaning(f.Code) })
		if listed || slices.Contains(gathered, f.Code) {
			continue
		}
		plain := nature{meaning: Meaning(f.Code), label: f.Title, alike: Aside}
		if plain.meaning == channel { // 来源 may head channels or firms
			plain.bears = aChannel
			plain.open = true
		}
		all = append(all, plain)
	}
	return all
})

func (m Meaning) nature() nature {
	for _, n := range natures() {
		if n.meaning == m {
			return n
		}
	}
	return nature{meaning: m}
}

// Label returns the meaning as the vocabulary and the messages word it.
func (m Meaning) Label() string { return m.nature().label }

// Field returns the sample's field of a meaning that is plain text.
func (m Meaning) Field() (field.Field, bool) {
	if slices.ContainsFunc(special, func(n nature) bool { return n.meaning == m }) {
		return field.Field{}, false
	}
	return field.Named(string(m))
}

// Labelled returns the meaning that the vocabulary gives this label.
func Labelled(label string) (Meaning, bool) {
	for _, n := range natures() {
		if n.label == label {
			return n.meaning, true
		}
	}
	return "", false
}

func (m Meaning) among(meanings ...Meaning) bool { return slices.Contains(meanings, m) }

// IsPrice reports whether the meaning is a price or a bound of one.
func (m Meaning) IsPrice() bool { return m == Price || m == Low || m == High }

// IsTime reports whether the meaning is a time of collection.
func (m Meaning) IsTime() bool { return m.among(Collected, Dated, Happened, Entered) }

func (m Meaning) isWhen() bool  { return m.IsTime() || m == Month }
func (m Meaning) isFirm() bool  { return m.among(Submitter, Company, Seller, Buyer) }
func (m Meaning) isGoods() bool { return m.among(Series, Commodity, Product, Spec) }
func (m Meaning) isPlace() bool { return m.among(Market, Origin, Place, Loading, Destination) }

// A Choice is a meaning that a person can give to any column.
type Choice struct {
	ID    question.ChoiceID
	Label string

	meaning Meaning
	kind    calc.Kind
	element calc.Element
	scale   int32
}

var kindCodes = map[calc.Kind]question.ChoiceID{
	calc.Deal:       "deal",
	calc.Tradable:   "tradable",
	calc.Bid:        "bid",
	calc.Offer:      "offer",
	calc.Guide:      "guide",
	calc.Indicative: "indicative",
	calc.Opinion:    "opinion",
}

// KindCode returns the stable code of a sample type among the choices of a question.
func KindCode(kind calc.Kind) question.ChoiceID { return kindCodes[kind] }

// Choices lists the answers to a column's question.
func Choices(lexicon *words.Lexicon) []Choice {
	var all []Choice
	for _, n := range natures() {
		plain := Choice{ID: question.ChoiceID(n.meaning), Label: n.label, meaning: n.meaning}
		switch n.meaning {
		case Price:
			all = append(all, plain)
			all = append(all, priceChoices()...)
		case Quantity:
			all = append(all, quantityChoices...)
		case Reading:
			all = append(all, readingChoices(lexicon)...)
		default:
			all = append(all, plain)
		}
	}
	return all
}

func priceChoices() (all []Choice) {
	for _, kind := range calc.Kinds() {
		all = append(all, Choice{
			ID: "price-" + KindCode(kind), Label: "价格（" + string(kind) + "）", meaning: Price, kind: kind,
		})
	}
	return all
}

var quantityChoices = []Choice{
	{ID: "quantity", Label: "数量（吨）", meaning: Quantity, scale: words.Tonnes},
	{ID: "quantity-1k", Label: "数量（千吨）", meaning: Quantity, scale: words.Thousands},
	{ID: "quantity-10k", Label: "数量（万吨）", meaning: Quantity, scale: words.TenThousands},
}

func readingChoices(lexicon *words.Lexicon) (all []Choice) {
	for _, name := range lexicon.Meanings(words.Element) {
		all = append(all, Choice{
			ID: question.ChoiceID("reading-" + name), Label: "化验值 " + name,
			meaning: Reading, element: calc.Element(name),
		})
	}
	return all
}

// Chosen returns the one of [Choices] that says what the column is read as.
func (c *Column) Chosen() question.ChoiceID {
	switch {
	case c.Meaning == Price && KindCode(c.Facts.Kind) != "":
		return "price-" + KindCode(c.Facts.Kind)
	case c.Meaning == Reading:
		return question.ChoiceID("reading-" + c.Element)
	case c.Meaning == Quantity:
		for _, choice := range quantityChoices {
			if choice.scale == c.Scale {
				return choice.ID
			}
		}
	}
	return question.ChoiceID(c.Meaning)
}

// unproven returns what is left of a meaning that only a part of a header gives. Only
// a whole name makes a column of firms the submitter's in preference to another.
func (m Meaning) unproven() Meaning {
	if m == Submitter {
		return Company
	}
	return m
}
