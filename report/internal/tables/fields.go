package tables

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

var one = decimal.New(1, 0)

// A draft is a row as far as its labels have been read.
type draft struct {
	calc.Sample
	phrase                 words.Phrase
	goodsCommodity         calc.Commodity // as the product's name shows it
	vague                  bool           // its product so far is a commodity's name
	quench                 string
	company, seller, buyer string
	ordinal                string
	scale                  int32
	scaled                 bool
	times                  [3]words.Date // by how surely the column is the time of collection
	delivery, deliveryEnd  words.Date
	month                  words.Date
}

// A reader takes one cell, which is not blank, into a draft.
type reader func(t *table, c *column, cell cells.Cell, d *draft) error

func text(into func(*draft) *string) reader {
	return func(_ *table, _ *column, cell cells.Cell, d *draft) error {
		if held, value := into(d), words.Tidy(cell.Text); *held == "" {
			*held = value
		} else {
			*held += "；" + value
		}
		return nil
	}
}

func answer(take func(*draft, calc.Answer)) reader {
	return func(t *table, c *column, cell cells.Cell, d *draft) error {
		meaning, ok := t.Lookup(words.Answer, cell.Text)
		if !ok {
			return fmt.Errorf("%s“%s”不是“是”或“否”；请改正，或%s", c.field, cell.Text, words.Teach(words.Answer, cell.Text, "是 或 否"))
		}
		take(d, calc.Answer(meaning))
		return nil
	}
}

func place(into func(*draft) *string) reader {
	return func(t *table, _ *column, cell cells.Cell, d *draft) error {
		name, _ := remember(&t.memo.places, cell.Text, func(text string) (string, error) {
			name, _ := t.PlaceNamed(text)
			return name, nil
		})
		held := into(d)
		if *held != "" { // 省份 and 城市, or 市场 and 港口
			_, known := t.Places[name]
			inner := t.Innermost([]words.Token{{Class: words.Place, Meaning: *held}, {Class: words.Place, Meaning: name}})
			if _, heldKnown := t.Places[*held]; inner == "" && known && heldKnown {
				return fmt.Errorf("同一行写了“%s”和“%s”两个不相属的地点；请把其中一列的表头改为“产地”或“交货地”", *held, name)
			} else if !known {
				inner = *held
			}
			name = cmp.Or(inner, name)
		}
		*held = name
		return nil
	}
}

func moment(rank int) reader {
	return func(t *table, _ *column, cell cells.Cell, d *draft) error {
		date, err := dateIn(cell, t.sheet)
		held := &d.times[rank]
		if held.Day == 0 {
			held.Year, held.Month, held.Day = date.Year, date.Month, date.Day
		}
		if !held.Timed && (date.Day == 0 || date.Day == held.Day) {
			held.Time, held.Timed = date.Time, date.Timed
		}
		return err
	}
}

var readers = map[field]reader{
	collectedField: moment(0), timeField: moment(1), otherTimeField: moment(2),
	seriesField: readSeries, commodityField: readCommodity, productField: readProduct, specField: readSpec, elementField: readElement,
	kindField: readPhrase, termsField: readPhrase, paymentField: readPhrase, unitField: readPhrase, taxField: readTax,
	deliveryField: readDelivery, monthField: readMonth, roleField: readRole, quantityUnitField: readQuantityUnit,
	struckField: readStruck, keptField: readKept, quenchField: readQuench,
	priceField: nil, lowField: nil, highField: nil, quantityField: nil, // read for each quote

	marketField:       place(func(d *draft) *string { return &d.Market }),
	originField:       place(func(d *draft) *string { return &d.Origin }),
	placeField:        place(func(d *draft) *string { return &d.Place }),
	verifiedField:     answer(func(d *draft, a calc.Answer) { d.Verified = a }),
	affiliatedField:   answer(func(d *draft, a calc.Answer) { d.Affiliated = a == calc.Yes }),
	standardField:     answer(func(d *draft, a calc.Answer) { d.NonStandard = a == calc.No }),
	idField:           text(func(d *draft) *string { return &d.ID }),
	ordinalField:      text(func(d *draft) *string { return &d.ordinal }),
	sizeField:         text(func(d *draft) *string { return &d.Grade }),
	submitterField:    text(func(d *draft) *string { return &d.Submitter }),
	companyField:      text(func(d *draft) *string { return &d.company }),
	sellerField:       text(func(d *draft) *string { return &d.seller }),
	buyerField:        text(func(d *draft) *string { return &d.buyer }),
	counterpartyField: text(func(d *draft) *string { return &d.Counterparty }),
	approverField:     text(func(d *draft) *string { return &d.KeptBy }),
	collectorField:    text(func(d *draft) *string { return &d.Collector }),
	channelField:      text(func(d *draft) *string { return &d.Channel }),
	recordField:       text(func(d *draft) *string { return &d.Record }),
	remarkField:       text(func(d *draft) *string { return &d.Remark }),
}

// IsField reports whether a column can be given this meaning in the vocabulary.
func IsField(meaning string) bool {
	_, ok := readers[field(meaning)]
	return ok || field(meaning) == ignoredField
}
