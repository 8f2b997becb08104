package rows

import (
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/field"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// A draft is a record as far as it has been read. Each of its prices takes a copy,
// so its slices are clipped before they grow.
type draft struct {
	calc.Sample
	phrase     words.Phrase // by the columns that are for it
	side       calc.Kind    // by 买 or 卖
	eitherSide bool         // its type is worded so that the side decides
	collected  bool         // its terms were also called 自提
	remark     words.Remark // by its free text
	statedKind calc.Kind    // by the record itself, and not a header or title
	goods      goods
	places     places
	firms      firms
	dates      dates

	ordinal string
	scale   int32 // by a column of units
	scaled  bool

	verdict   words.Verdict
	verdictAt *layout.Column
	// doubtIsShared says that the verdict is from a title, a header or a footnote.
	doubtIsShared bool
	corrections   []correction
	faults        []fault
	shifted       bool // its cells are out of place, so that nothing else is worth saying
	waits         []wait
}

// A fault is why a row cannot be read.
type fault struct {
	column *layout.Column
	fields []calc.Field // that would mend it
	err    error
	// disputed says that the value was read, and stays in the sample until it is amended.
	disputed bool
}

func (f fault) isBesidePriceAndDay() bool {
	return !slices.Contains(f.fields, field.Price) && !slices.Contains(f.fields, field.Day)
}

// fieldsOf gives the field that a column's fault is about. A fault in any other
// column costs nothing.
var fieldsOf = map[layout.Meaning]calc.Field{
	layout.Collected:    field.Day,
	layout.Dated:        field.Day,
	layout.Happened:     field.Day,
	layout.Series:       field.Series,
	layout.Commodity:    field.Commodity,
	layout.Product:      field.Product,
	layout.Quench:       field.Product,
	layout.Spec:         field.Assay,
	layout.Reading:      field.Assay,
	layout.Market:       field.Market,
	layout.Loading:      field.Market,
	layout.Origin:       "origin",
	layout.Place:        "place",
	layout.Price:        field.Price,
	layout.Low:          field.Price,
	layout.High:         field.Price,
	layout.Message:      field.Price,
	layout.Quantity:     field.Quantity,
	layout.QuantityUnit: field.Quantity,
	layout.Kind:         field.Kind,
	layout.Sold:         field.Kind,
	layout.Unit:         "currency",
	layout.Terms:        field.Terms,
	layout.Payment:      field.Payment,
	layout.Taxed:        "untaxed",
	layout.Untaxed:      "untaxed",
	layout.PricingMonth: field.PricingMonth,
	layout.Submitter:    field.Submitter,
	layout.Company:      field.Submitter,
	layout.Seller:       field.Submitter,
	layout.Verified:     "verified",
	layout.Affiliated:   "affiliated",
	layout.Standard:     "non-standard",
	layout.Adopted:      "struck",
	layout.Struck:       "struck",
}

// fail records a fault about a column's own field, if there is an error.
func (d *draft) fail(c *layout.Column, err error) {
	if err == nil {
		return
	}
	code, known := fieldsOf[c.Meaning]
	if !known {
		code = field.Price
	}
	d.failAbout(code, c, err)
}

func (d *draft) failAbout(code calc.Field, c *layout.Column, err error) {
	if !d.shifted {
		d.faults = append(slices.Clip(d.faults), fault{column: c, fields: []calc.Field{code}, err: err})
	}
}

// doubt records what a cell says on whether the row counts.
func (d *draft) doubt(v words.Verdict, c *layout.Column) {
	if prevails := d.verdict.Or(v); prevails != d.verdict {
		d.verdict = prevails
		d.verdictAt = c
	}
}

// A cellReader takes one cell, which is not blank, into a draft.
type cellReader func(t *tableReader, c *layout.Column, cell cells.Cell, d *draft)

// readerOf returns the reader of a meaning. Prices and quantities have none, as they
// are read for each quote.
func readerOf(meaning layout.Meaning) cellReader {
	if f, plain := meaning.Field(); plain {
		return plainText(f)
	}
	return map[layout.Meaning]cellReader{
		layout.Ordinal: readOrdinal,

		layout.Collected:    readMoment(0),
		layout.Dated:        readMoment(1),
		layout.Happened:     readMoment(2),
		layout.Entered:      readMoment(3),
		layout.Month:        readMonth,
		layout.Delivery:     readDelivery,
		layout.PricingMonth: readPricingMonth,

		layout.Series:    readSeries,
		layout.Commodity: readCommodity,
		layout.Product:   readProduct,
		layout.Quench:    readQuench,
		layout.Spec:      readSpec,
		layout.Size:      readSize,
		layout.Reading:   readElement,

		layout.Market:      readPlace(func(d *draft) *string { return &d.Market }),
		layout.Origin:      readPlace(func(d *draft) *string { return &d.Origin }),
		layout.Place:       readPlace(func(d *draft) *string { return &d.Place }),
		layout.Loading:     readPlace(func(d *draft) *string { return &d.places.loading }),
		layout.Destination: readPlace(func(d *draft) *string { return &d.places.destination }),

		layout.Kind:         readPhrase,
		layout.Terms:        readPhrase,
		layout.Payment:      readPhrase,
		layout.Unit:         readPhrase,
		layout.Taxed:        readTax,
		layout.QuantityUnit: readQuantityUnit,

		layout.Submitter:    readFirm(func(d *draft) *firm { return &d.firms.submitter }),
		layout.Company:      readFirm(func(d *draft) *firm { return &d.firms.company }),
		layout.Seller:       readFirm(func(d *draft) *firm { return &d.firms.seller }),
		layout.Buyer:        readFirm(func(d *draft) *firm { return &d.firms.buyer }),
		layout.Counterparty: readFirm(func(d *draft) *firm { return &d.firms.counterparty }),
		layout.FirmRole:     readRole(func(d *draft) *calc.Role { return &d.Role }),
		layout.SellerRole:   readRole(func(d *draft) *calc.Role { return &d.firms.sellerRole }),
		layout.BuyerRole:    readRole(func(d *draft) *calc.Role { return &d.firms.buyerRole }),

		layout.Verified:   readAnswer(takeVerified),
		layout.Affiliated: readAnswer(takeAffiliated),
		layout.Standard:   readAnswer(takeStandard),
		layout.Adopted:    readAnswer(takeAdopted),
		layout.Sold:       readSold,
		layout.Untaxed:    readAnswer(takeUntaxed),
		layout.Flag:       readAnswer(takeFlag),
		layout.Struck:     readStruck,
		layout.Kept:       readKept,
		layout.Remark:     readRemark,
		layout.Aside:      readAside,
	}[meaning]
}

// plainText joins a cell to whatever its field already has.
func plainText(f field.Field) cellReader {
	return func(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
		if err := f.Set(&d.Sample, joinText(f.Text(&d.Sample), cell.Text, "；")); err != nil {
			t.lose(c, err)
		}
	}
}

func joinText(held, typed, separator string) string {
	typed = words.Tidy(typed)
	if held == "" || typed == "" {
		return held + typed
	}
	return held + separator + typed
}

func readOrdinal(_ *tableReader, _ *layout.Column, cell cells.Cell, d *draft) {
	d.ordinal = joinText(d.ordinal, cell.Text, "；")
}

func valid(value decimal.Decimal) decimal.NullDecimal { return decimal.NewNullDecimal(value) }
