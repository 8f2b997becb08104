package words

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// Facts say what a price is of. They come from a row, or from around it.
type Facts struct {
	Date      Date // Day is zero if only a month or a year was given
	Series    string
	Commodity calc.Commodity
	Product   string
	Assay     calc.Assay
	Market    string
	Origin    string
	Firm      string
	Role      calc.Role
	Standing  Verdict
	Lot       decimal.NullDecimal // the tonnes that a heading asks prices for
	Phrase
}

// Over lets inner facts speak first, and outer ones fill the gaps.
func (f Facts) Over(outer Facts) Facts {
	f.Date = f.Date.Over(outer.Date)
	if f.Commodity == "" || outer.Commodity == "" || f.Commodity == outer.Commodity {
		if f.Product == "" || outer.Product == "" || f.Product == outer.Product {
			f.Assay = Fill(f.Assay, outer.Assay)
		}
		coke := cmp.Or(gradeOfCoke(f.Product, outer.Product), gradeOfCoke(outer.Product, f.Product))
		f.Product = cmp.Or(coke, f.Product, outer.Product)
		f.Series = cmp.Or(f.Series, outer.Series)
	}
	f.Commodity = cmp.Or(f.Commodity, outer.Commodity)
	f.Market = cmp.Or(f.Market, outer.Market)
	f.Origin = cmp.Or(f.Origin, outer.Origin)
	f.Firm = cmp.Or(f.Firm, outer.Firm)
	f.Role = cmp.Or(f.Role, outer.Role)
	f.Standing = cmp.Or(f.Standing, outer.Standing)
	if !f.Lot.Valid {
		f.Lot = outer.Lot
	}
	f.Phrase = f.Or(outer.Phrase)
	return f
}

// gradeOfCoke joins 准一级 and 干熄, or returns "" if the two are not such a pair.
func gradeOfCoke(grade, how string) string {
	if how == "" || !strings.HasSuffix(grade, "级") || Quenching(how) != how {
		return ""
	}
	return grade + how
}

// Words lists what the facts say, for people.
func (f Facts) Words() []string {
	said := []string{
		f.Date.String(), f.Series, string(f.Commodity), f.Market, f.Product, f.Assay.String(),
		f.Firm, string(f.Role), string(f.Standing.Standing),
	}
	if f.Origin != "" {
		said = append(said, f.Origin+"产")
	}
	said = slices.DeleteFunc(said, func(word string) bool { return word == "" })
	if f.Lot.Valid {
		said = append(said, f.Lot.Decimal.String()+"吨")
	}
	return append(said, f.Phrase.Words()...)
}

func (f Facts) String() string { return strings.Join(f.Words(), "、") }

// Empty reports whether the facts say nothing.
func (f Facts) Empty() bool { return len(f.Words()) == 0 }

// Names finds the goods, places and terms in a title or header, and returns all
// its pieces. The classes of first are tried before those. Where the text names
// two of a kind, such as two ports, it settles neither.
func (l *Lexicon) Names(text string, first ...Class) (Facts, []Piece) {
	classes := slices.Concat(first, []Class{Commodity, Product, Place}, PhraseClasses())
	pieces := l.split(spell(text).plain, classes, l.figureAt)
	tokens := Tokens(pieces)
	f := Facts{Phrase: SettledPhrase(tokens), Product: l.soleProduct(tokens)}
	f.Commodity = calc.Commodity(Sole(tokens, Commodity))
	f.Market, f.Origin = l.placesAmong(pieces)
	f.Product = withQuenching(f.Product, text)
	ore := cmp.Or(l.CommodityOf(Goods{Product: f.Product}), f.Commodity) == calc.IronOre
	f.Assay = readingsAmong(pieces, ore)
	for i, p := range pieces {
		switch {
		case p.Class == Unknown && cokeRemains.MatchString(p.Text) && f.Product != "":
			pieces[i].Class = Filler
		case p.Class == numberFigure, p.Class == percentFigure, p.Class == tonnesFigure:
			pieces[i].Class = Unknown
		}
	}
	return f, pieces
}

// LotIn returns the tonnes in a heading, if a clause of it says no more than them.
func (l *Lexicon) LotIn(heading string) (lot decimal.NullDecimal) {
	for _, clause := range Clauses(heading) {
		tonnes, rest, weighed := tonnesAt(strings.TrimLeft(Plain(clause), "采购招标数量: "))
		if weighed && rest == "" {
			lot = decimal.NewNullDecimal(tonnes)
		}
	}
	return lot
}

// cokeRemains is what is left of 准一级干熄焦 without its grade.
var cokeRemains = regexp.MustCompile(`^(?:[干湿水]熄|焦)+$`)

func withQuenching(product, text string) string {
	how := Quenching(text)
	both := strings.Count(text, "熄") > 1 || strings.Contains(text, "干湿熄")
	if how == "" || both {
		return product
	}
	return strings.TrimSuffix(product, how) + how
}

// placesAmong tells the market from where the goods come from.
func (l *Lexicon) placesAmong(pieces []Piece) (market, origin string) {
	var markets, origins []Token
	for i, p := range pieces {
		made := i+1 < len(pieces) && pieces[i+1].Text == "产"
		switch {
		case p.Class != Place || p.Meaning == China:
		case made || l.Places[p.Meaning].Abroad:
			origins = append(origins, p.Token)
		default:
			markets = append(markets, p.Token)
		}
	}
	market = l.Innermost(markets)
	if len(markets) > 1 && joinsPlaces(pieces) { // 晋东南及阳泉 is not all in 阳泉
		market = ""
	}
	return market, l.Innermost(origins)
}

// joinsPlaces reports whether two places are named as a list, and not one within the other.
func joinsPlaces(pieces []Piece) bool {
	for i := 1; i+1 < len(pieces); i++ {
		between := pieces[i-1].Class == Place && pieces[i+1].Class == Place
		if between && slices.Contains([]string{"及", "与", "和", "、", "+", "&", "and"}, pieces[i].Text) {
			return true
		}
	}
	return false
}

// readingsAmong gathers the elements that are given once. It takes a bare number
// for the heat or iron content that it can only be, and marks its piece so.
func readingsAmong(pieces []Piece, ore bool) calc.Assay {
	const gradeStep = 50 // named grades of heat are round numbers
	var assay calc.Assay
	var twice []calc.Element
	for i, p := range pieces {
		bare := p.Class == numberFigure
		switch {
		case bare && IsHeat(p.value) && p.value.IntPart()%gradeStep == 0:
			p.Token = Token{Class: readingFigure, Meaning: string(calc.Heat)}
		case ore && (bare || p.Class == percentFigure) && IsIron(p.value):
			p.Token = Token{Class: readingFigure, Meaning: string(calc.Iron)}
		case p.Class != readingFigure:
			continue
		}
		pieces[i] = p
		var err error
		assay, err = With(assay, p.reading())
		if err != nil {
			twice = append(twice, p.reading().Element)
		}
	}
	return slices.DeleteFunc(assay, func(r calc.Reading) bool {
		return slices.Contains(twice, r.Element)
	})
}

var (
	longDate = regexp.MustCompile(`(?i)(?:\d{4}|\b\d\d)\s*年\s*\d{1,2}\s*月\s*\d{1,2}\s*[日号]?` +
		`|\d{4}[-/.]\d{1,2}[-/.]\d{1,2}|\b20\d\d[01]\d[0-3]\d\b|\d{1,2}\s*月\s*\d{1,2}\s*[日号]` +
		`|\d{1,2}月\d{1,2}\b|\b\d{1,2}/\d{1,2}/20\d\d\b` +
		`|\b` + dayInEnglish + `[- ]?` + monthName + `(?:[- ,]*20\d\d|-?\d\d)?\b` +
		`|\b` + monthName + `\.? ` + dayInEnglish + `\b(?:,? 20\d\d\b)?`)
	yearMonth = regexp.MustCompile(`(?i)\b(20\d\d)(?:[-./年]?(\d{1,2})(?:月份?|\b)|年度?|\b)` +
		`|(\d{1,2})月份?|\b(` + monthName + `)(?:\b|\d\d\b)`)
	shortDate = regexp.MustCompile(`(?i)(?:^|[^\da-z.])((\d{1,2})[-./](\d{1,2})|([01]\d)([0-3]\d))` +
		`(?:$|[^\da-z.%#大万])`)
	spanEnd = regexp.MustCompile(`^\s*[-~至到—–]\s*\d`)
	// loneDate is a short date that stands apart from the words of a title.
	loneDate = regexp.MustCompile(`(?:^|[\s(（:：])\d{1,2}[-./]\d{1,2}(?:$|[\s)）日])|^\d{1,2}[./]\d{1,2}\p{Han}` +
		`|\p{Han}\d{1,2}[./]\d{1,2}$`)
)

// CutDate takes the date out of a title. A name, unlike a title, may have one as
// short as 1218. Of a span of days it keeps the month.
func CutDate(text string, isName bool) (d Date, rest string) {
	text = inDigits(text)
	if found := longDate.FindAllStringIndex(text, -1); found != nil {
		if _, err := ParseDate(text[found[0][0]:found[0][1]]); err != nil && len(found) > 1 {
			found = found[1:] // 02/12/2026（12月2日）
		}
		first := text[found[0][0]:found[0][1]]
		last := found[len(found)-1]
		d, _ = ParseDate(first) // one that does not exist settles nothing
		before := strings.TrimSpace(text[:found[0][0]])
		spanned := spanEnd.MatchString(text[found[0][1]:]) || spanStart.MatchString(before)
		other, _ := ParseDate(text[last[0]:last[1]])
		if spanned || other.Month != d.Month || other.Day != d.Day {
			d.Day = 0
		}
		return d, longDate.ReplaceAllString(text, " ")
	}
	for _, m := range yearMonth.FindAllStringSubmatch(text, 2) {
		d.Year = max(d.Year, digits(m[1])) // a file that is kept from 2021 to 2026 is in 2026 now
		if m[4] != "" {
			d.Month = monthNumber(strings.ToLower(m[4]))
		} else if month := digits(m[2] + m[3]); month <= months {
			d.Month = cmp.Or(d.Month, month)
		}
	}
	rest = yearMonth.ReplaceAllString(text, " ")
	if m := onlyDay.FindStringSubmatch(Fold(asides.ReplaceAllString(rest, ""))); m != nil {
		d.Day = digits(m[1])
		return d, ""
	}
	return cutShortDate(d, rest, isName)
}

// spanStart is the 14- of 14-18 Dec.
var spanStart = regexp.MustCompile(`(?:^|\s)\d{1,2}\s*[-~–]$`)

func cutShortDate(d Date, text string, isName bool) (Date, string) {
	at := shortDate.FindStringSubmatchIndex(text)
	if at == nil || strings.HasPrefix(text[at[2]:], "1/3焦") || !isName && !loneDate.MatchString(text) {
		return d, text
	}
	m := shortDate.FindStringSubmatch(text)
	short, err := ParseDate(m[2] + m[4] + "/" + m[3] + m[5])
	if err != nil {
		return d, text
	}
	before := text[:at[2]]
	after := text[at[3]:]
	d.Month = short.Month
	if !spanEnd.MatchString(after) && !shortDate.MatchString(after) {
		d.Day = short.Day
	}
	return d, before + " " + after
}
