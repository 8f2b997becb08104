package store

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
)

// A Price is a price and how far it has been released.
type Price struct {
	calc.Price
	Group     calc.Group
	Version   int  `json:",omitempty"` // of the day's report that froze it; zero for a draft
	Corrected bool `json:",omitempty"`
}

// A Change is a published figure beside another value for it.
type Change struct {
	Day calc.Day
	calc.Key
	Name     string
	Figure   string // which figure: 价格, 涨跌, 月均价 and so on
	Old, New decimal.NullDecimal
}

// SaveDay keeps a day's prices, with the latest price of every line as of that
// day, from which the next day starts. A day with no prices has no row.
func (s *Store) SaveDay(day calc.Day, prices []Price, latest []calc.Close, drift []Change) {
	if len(prices) == 0 {
		s.exec("DELETE FROM days WHERE day = ?", day)
	} else {
		s.exec("INSERT INTO days VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET closes = ?2, prices = ?3 WHERE closes != ?2 OR prices != ?3",
			day, pack(encodeCloses(latest)), pack(s.json(prices)))
	}
	if drift == nil {
		s.exec("DELETE FROM drift WHERE day = ?", day)
	} else {
		s.exec("INSERT INTO drift VALUES (?1, ?2) ON CONFLICT DO UPDATE SET changes = ?2 WHERE changes != ?2", day, string(s.json(drift)))
	}
}

// SavePrices records how far a saved day's prices have been released.
func (s *Store) SavePrices(day calc.Day, prices []Price) {
	s.exec("UPDATE days SET prices = ? WHERE day = ?", pack(s.json(prices)), day)
}

// DropDaysAfter forgets the drafts past a day.
func (s *Store) DropDaysAfter(day calc.Day) { s.exec("DELETE FROM days WHERE day > ?", day) }

// Days lists the days from first to last that have prices.
func (s *Store) Days(first, last calc.Day) (days []calc.Day) {
	var day calc.Day
	s.each("SELECT day FROM days WHERE day BETWEEN ? AND ? ORDER BY day", args{first, last}, func() { days = append(days, day) }, &day)
	return days
}

// Prices returns a day's prices.
func (s *Store) Prices(day calc.Day) (prices []Price) {
	var blob []byte
	if s.row("SELECT prices FROM days WHERE day = ?", args{day}, &blob) {
		s.unpackJSON(blob, &prices)
	}
	return prices
}

// Drift returns every published figure that the inputs would now change.
func (s *Store) Drift() (all []Change) {
	var text string
	s.each("SELECT changes FROM drift ORDER BY day", nil, func() {
		var changes []Change
		s.damaged(json.Unmarshal([]byte(text), &changes))
		all = append(all, changes...)
	}, &text)
	return all
}

// Latest returns the latest price of every line before a day.
func (s *Store) Latest(before calc.Day) (closes []calc.Close) {
	var blob []byte
	if s.row("SELECT closes FROM days WHERE day < ? ORDER BY day DESC LIMIT 1", args{before}, &blob) {
		var p parser
		p.closes(s.unpack(blob), "", func(string) bool { return true }, func(c calc.Close) { closes = append(closes, c) })
		s.damaged(p.err)
	}
	return closes
}

// Closes visits the prices of the days first to last, in date order, for the
// series that want accepts.
func (s *Store) Closes(first, last calc.Day, want func(code string) bool, visit func(calc.Close)) {
	var day calc.Day
	var blob []byte
	var p parser
	s.each("SELECT day, closes FROM days WHERE day BETWEEN ? AND ? ORDER BY day", args{first, last}, func() {
		p.closes(s.unpack(blob), strconv.Itoa(int(day)), want, visit)
	}, &day, &blob)
	s.damaged(p.err)
}

// ClosesByLine returns every line's prices of the days first to last, in date order.
func (s *Store) ClosesByLine(first, last calc.Day) map[calc.Key][]calc.Close {
	closes := map[calc.Key][]calc.Close{}
	s.Closes(first, last, func(string) bool { return true }, func(c calc.Close) { closes[c.Key] = append(closes[c.Key], c) })
	return closes
}

// encodeCloses writes a line for each: day, code, value, the two streaks and the
// line's name, which has no line break because all text is tidied when read.
func encodeCloses(closes []calc.Close) []byte {
	var b []byte
	for _, c := range closes {
		b = append(append(appendInts(b, int(c.Day)), c.Code...), ',')
		b = appendInts(append(calc.AppendNumber(b, c.Value), ','), c.Unsampled, c.Dominated)
		b = append(append(b, c.Line...), '\n')
	}
	return b
}

// closes visits the wanted lines: all of them, or those of one day.
func (p *parser) closes(data []byte, day string, want func(string) bool, visit func(calc.Close)) {
	for line := range strings.Lines(string(data)) {
		var f [5]string
		f[0], line, _ = strings.Cut(line, ",")
		if f[1], line, _ = strings.Cut(line, ","); day != "" && f[0] != day || !want(f[1]) {
			continue
		}
		for i := 2; i < len(f); i++ {
			f[i], line, _ = strings.Cut(line, ",")
		}
		visit(calc.Close{
			Key: calc.Key{Code: f[1], Line: strings.TrimSuffix(line, "\n")}, Day: calc.Day(p.int(f[0])),
			Value: p.number(f[2]).Decimal, Unsampled: p.int(f[3]), Dominated: p.int(f[4]),
		})
	}
}

// Rendered returns the digest of the prices that a day's draft last showed, or "".
func (s *Store) Rendered(day calc.Day) (digest string) {
	s.row("SELECT digest FROM drafts WHERE day = ?", args{day}, &digest)
	return digest
}

// SetRendered records the prices that a day's draft now shows.
func (s *Store) SetRendered(day calc.Day, digest string) {
	s.exec("INSERT INTO drafts VALUES (?1, ?2) ON CONFLICT DO UPDATE SET digest = ?2 WHERE digest != ?2", day, digest)
}
