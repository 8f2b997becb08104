package store

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/csv"
	"encoding/hex"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
)

// Encoded is a batch that is ready to be saved.
type Encoded struct {
	Batch
	periodic, daily []byte
}

// texts lists a sample's text fields in the order of the format.
func texts(s *calc.Sample) [25]*string {
	return [...]*string{
		&s.Fault, &s.ID, &s.Series, (*string)(&s.Commodity), &s.Market, &s.Origin, &s.Product, &s.Grade, (*string)(&s.Kind),
		(*string)(&s.Unit.Currency), (*string)(&s.Unit.Per), (*string)(&s.Terms), (*string)(&s.Payment), &s.Place, &s.Submitter,
		(*string)(&s.Role), &s.Counterparty, (*string)(&s.Verified), &s.Struck, &s.KeptFor, &s.KeptBy, &s.Collector, &s.Channel, &s.Record, &s.Remark,
	}
}

func flags(s *calc.Sample) [4]*bool {
	return [...]*bool{&s.Premium, &s.Untaxed, &s.Affiliated, &s.NonStandard}
}

// A record is: position in the batch, sheet, row, column; time, delivery day,
// pricing month, flags, price, quantity, assay; then the texts.
const recordFields = 11 + 25

// Encode writes one day's samples. Rows that name a periodic series are kept
// apart, so that a quarter's assessments load without a quarter's other rows.
func Encode(day calc.Day, samples []*calc.Sample, periodic map[string]bool) Encoded {
	e := Encoded{Batch: Batch{Day: day}, daily: make([]byte, 0, 160*len(samples))}
	content, layout := sha256.New(), sha256.New()
	var line []byte
	for i, s := range samples {
		line = append(strconv.AppendInt(line[:0], int64(i), 10), ',')
		line = appendInts(appendText(line, s.Source.Sheet), s.Source.Row, s.Source.Column)
		position := len(line)
		line = append(appendContent(line, s), '\n')
		layout.Write(line[:position])
		content.Write(line[position:])
		if periodic[s.Series] {
			e.periodic = append(e.periodic, line...)
		} else {
			e.daily = append(e.daily, line...)
		}
		if s.Kind != calc.Historical {
			e.Samples++
		}
	}
	e.Content, e.Layout = hex.EncodeToString(content.Sum(nil)[:16]), hex.EncodeToString(layout.Sum(nil)[:8])
	return e
}

// appendContent writes all that a row says, its day and position aside.
func appendContent(b []byte, s *calc.Sample) []byte {
	bits := 0
	for i, flag := range flags(s) {
		if *flag {
			bits |= 1 << i
		}
	}
	b = appendInts(b, int(s.Time), int(s.Delivery), int(s.PricingMonth), bits)
	for _, number := range [...]decimal.NullDecimal{s.Price, s.Quantity} {
		if number.Valid {
			b = calc.AppendNumber(b, number.Decimal)
		}
		b = append(b, ',')
	}
	for _, r := range s.Assay {
		b = append(calc.AppendNumber(append(append(b, r.Element...), '='), r.Value), ' ')
	}
	b = append(b, ',')
	for _, text := range texts(s) {
		b = appendText(b, *text)
	}
	return b[:len(b)-1]
}

func appendInts(b []byte, values ...int) []byte {
	for _, v := range values {
		b = append(strconv.AppendInt(b, int64(v), 10), ',')
	}
	return b
}

func appendText(b []byte, text string) []byte {
	if strings.ContainsAny(text, ",\"\r\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return append(append(b, text...), ',')
}

// A parser reads numbers, sharing equal ones, and keeps its first error.
type parser struct {
	numbers map[string]decimal.Decimal
	err     error
}

func (p *parser) int(text string) int {
	n, err := strconv.Atoi(text)
	p.err = cmp.Or(p.err, err)
	return n
}

func (p *parser) number(text string) decimal.NullDecimal {
	d, known := p.numbers[text]
	if !known && text != "" {
		var err error
		if d, err = decimal.NewFromString(text); p.numbers == nil {
			p.numbers = map[string]decimal.Decimal{}
		}
		p.numbers[text], p.err = d, cmp.Or(p.err, err)
	}
	return decimal.NullDecimal{Decimal: d, Valid: text != ""}
}

func decodeSamples(b Batch, parts ...[]byte) ([]*calc.Sample, error) {
	type placed struct {
		at     int
		sample *calc.Sample
	}
	var all []placed
	var p parser
	for _, part := range parts {
		r := csv.NewReader(bytes.NewReader(part))
		r.FieldsPerRecord, r.ReuseRecord = recordFields, true
		for {
			f, err := r.Read()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return nil, err
			}
			all = append(all, placed{p.int(f[0]), p.sample(b, f)})
		}
	}
	slices.SortFunc(all, func(x, y placed) int { return cmp.Compare(x.at, y.at) })
	samples := make([]*calc.Sample, len(all))
	for i := range all {
		samples[i] = all[i].sample
	}
	return samples, p.err
}

func (p *parser) sample(b Batch, f []string) *calc.Sample {
	s := &calc.Sample{Source: calc.Source{File: b.Name, Sheet: f[1], Row: p.int(f[2]), Column: p.int(f[3])}, Price: p.number(f[8]), Quantity: p.number(f[9])}
	s.Day, s.Time, s.Delivery, s.PricingMonth = b.Day, calc.Clock(p.int(f[4])), calc.Day(p.int(f[5])), calc.Day(p.int(f[6]))
	bits := p.int(f[7])
	for i, flag := range flags(s) {
		*flag = bits&(1<<i) != 0
	}
	for reading := range strings.FieldsSeq(f[10]) {
		element, value, _ := strings.Cut(reading, "=")
		s.Assay = append(s.Assay, calc.Reading{Element: calc.Element(element), Value: p.number(value).Decimal})
	}
	for i, text := range texts(s) {
		*text = f[11+i]
	}
	return s
}
