package layout

import (
	"cmp"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A numberStyle is the way in which a heading is numbered. Headings of one style
// are of one level.
type numberStyle int

var numberings = []*regexp.Regexp{
	regexp.MustCompile(`^[一二三四五六七八九十]+[、.．]`),
	regexp.MustCompile(`^[(（][一二三四五六七八九十]+[)）]`),
	regexp.MustCompile(`^\d{1,2}(?:、|[.．] ?(\pL))`),
	regexp.MustCompile(`^[(（]\d{1,2}[)）]`),
	regexp.MustCompile(`^(?:表|Table ?)[\d一二三四五六七八九十]+[:：.]?|^[A-H][.、)] ?`),
}

func cutNumbering(text string) (numberStyle, string) {
	for i, pattern := range numberings {
		if pattern.MatchString(text) {
			return numberStyle(i + 1), pattern.ReplaceAllString(text, "$1")
		}
	}
	return 0, text
}

// nameSetting reads the name of a file or a sheet.
func (s *titler) nameSetting(name, origin string) setting {
	r := titleReader{titler: s, isName: true}
	return r.read([]string{strings.ReplaceAll(name, "_", " ")}, origin+"“"+name+"”")
}

// rowSetting reads a title or a heading.
func (s *titler) rowSetting(row *cells.Row, origin string) setting {
	parts := texts(row)
	if s.isPaired(row) {
		for i := 0; i < len(parts); i += 2 {
			parts[i] = strings.TrimRight(parts[i], ":：") + "："
		}
	}
	r := titleReader{titler: s, isName: len(parts) == 1 && s.traitsOf(row.At(firstFilled(row))).has(aDate|aDayNumber)}
	return r.read(parts, origin+"“"+rowText(row)+"”")
}

// A titleReader takes one line apart. Where the line names two of a kind, such as
// two ports, it settles neither.
type titleReader struct {
	*titler
	isName bool // names admit shorter dates than titles
	said   setting
	keyed  words.Facts
}

func (r *titleReader) read(parts []string, origin string) setting {
	text := strings.Join(parts, "\n")
	r.said.wording = text
	r.said.style, text = cutNumbering(text)
	text = r.takePairs(text)
	text = otherDay.ReplaceAllString(text, " ")
	text = sinceYear.ReplaceAllString(text, " ")
	text = r.takeSeries(text)
	text = r.takeFirm(text)
	r.said.Date, text = words.CutDate(text, r.isName)
	if r.said.Date.Day == 0 && r.keyed.Date.Day == 0 {
		r.said.Date = cmp.Or(r.eitherWayDay(r.said.wording), r.said.Date)
	}
	text = r.takeUnits(words.Plain(text))
	r.takeNames(text)
	r.said.Facts = r.keyed.Over(r.said.Facts)
	r.said.keyed = r.keyed.Firm != ""
	r.said.keyedDay = r.keyed.Date.Day != 0
	r.said.tell(origin)
	return r.said
}

// otherDay is a date in a title that is not the day of the prices.
var otherDay = regexp.MustCompile(`(?i)(?:有效期?[至到]|截止到?|交货期|船期|装期|valid (?:until|till|to|through))\s*` +
	`(?:\d[-\d/.年月日号]*(?: [a-z]{3,9}(?: 20\d\d)?)?)|` +
	`\d{1,2}月份?(?:[上中下]旬|[初中底])?(?:到港|到货|交货|船期|装期|装船)|[a-z]{3,9} (?:arrival|loading|laycan|delivery)\b`)

// sinceYear is the year in which a file was begun.
var sinceYear = regexp.MustCompile(`20\d\d年?(?:至今|起|以来|开始|建|版|启用)|(?i:since) 20\d\d`)

func (r *titleReader) takeSeries(text string) string {
	tokens, _ := r.Scan(text, words.Series)
	if code := words.Sole(tokens, words.Series); r.Catalogue[code] != nil {
		r.said.Series = code
	}
	return text
}

func (r *titleReader) takeFirm(text string) string {
	date, undated := words.CutDate(text, r.isName)
	if date == (words.Date{}) {
		undated = text
	}
	name, _ := r.CutFirm(undated)
	if whole := strings.TrimSpace(undated); name == "" && r.isName && r.isWholeFirm(whole) {
		name = whole
	}
	if name == "" || r.said.Series != "" {
		return text
	}
	r.said.Firm = name
	r.said.home = cmp.Or(r.said.home, r.homeOf(name))
	return strings.Replace(text, name, " ", 1)
}

// severalWords finds what no firm's name has: an English word in lower case, or a space in Chinese.
var severalWords = regexp.MustCompile(`(?:^| )[a-z]{3}|\p{Han} +\p{Han}`)

// isWholeFirm reports whether the name of a file or a sheet is no more than a firm's.
func (s *titler) isWholeFirm(name string) bool {
	dealings, _ := s.Scan(name, words.Kind)
	describes := s.roleIn(name) != "" || dealings != nil || severalWords.MatchString(name)
	return len(name) > len("跑矿") && s.IsFirm(name) && !describes
}

// homeOf returns the place in a firm's name, or "".
func (s *titler) homeOf(firm string) string {
	tokens, _ := s.Scan(firm, words.Place)
	if place := s.Innermost(tokens); s.Domestic(place) {
		return place
	}
	return ""
}

var (
	unitPair = regexp.MustCompile(`(?:美元|美金|人民币|元|usd|rmb|cny|us\$|\$|¥)\s*(?:/|每|per)\s*` +
		`(?:干吨度|[干湿]?吨|[dw]?mtu?|t(?:onne|on)?)`)
	bulkUnit = regexp.MustCompile(`(?:^|[^\d.])(万吨|\bkt\b|千吨)`)
)

func (r *titleReader) takeUnits(text string) string {
	var units []calc.Unit
	for _, pair := range unitPair.FindAllString(text, -1) {
		stated, _, _ := r.Phrase(pair)
		units = append(units, stated.Unit)
	}
	if len(slices.Compact(units)) == 1 {
		r.said.Unit = units[0]
	}
	text = unitPair.ReplaceAllString(text, " ")
	if m := bulkUnit.FindStringSubmatch(text); m != nil {
		r.said.scale, _ = words.Scale(m[1])
		text = strings.Replace(text, m[1], " ", 1)
	}
	return text
}

var (
	ledger = regexp.MustCompile(`(?:采购|销售|购销|进货|出货|[买卖][煤焦矿货]|合同|订单|签约|purchases?|sales).{0,8}` +
		`(?:[账帐]|明细|记录|流水|清单|登记|导出|ledger|log|book|register)|^(?:采购|销售|purchases|sales)$|` +
		`(?:招标|竞拍|竞价|拍卖|开标)结果|(?:tender|auction) results?`)
	priceLetter = regexp.MustCompile(`调价函|调价通知|提涨函`)
	// manyKinds is a title's way of naming more than one type in one word.
	manyKinds = regexp.MustCompile(`询报|报询|买卖盘|成交.{0,2}[询报]价|[询报]价.{0,2}成交`)
	// mended says that the rows are the right ones, where in a row it casts doubt.
	mended = regexp.MustCompile(`更正|改为|correct`)
	// mixed says that not all the rows are what a word in the title is.
	mixed = regexp.MustCompile(`现货|[及与和含/、+]|对比|\b(?:spot|and|vs)\b`)
)

func (r *titleReader) takeNames(text string) {
	facts, pieces := r.Names(text, words.Filler)
	facts.Unit = titleUnit(pieces)
	facts.Assay = withoutLabels(facts.Assay)
	whole, stated := r.Lookup(words.Kind, strings.Trim(text, " ()【】[]:"))
	switch {
	case stated && whole != words.Ignored && (!r.isName || !r.Is(text, words.Filler)):
		facts.Kind = calc.Kind(whole)
	case manyKinds.MatchString(text):
		facts.Kind = ""
	case slices.ContainsFunc(pieces, isSideWord):
		facts.Kind = ""
	}
	if ledger.MatchString(strings.TrimSpace(text)) {
		r.said.implied = calc.Deal
	} else if priceLetter.MatchString(text) {
		r.said.implied = calc.Offer
	}
	facts.Role = r.roleIn(text)
	if !strings.Contains(r.said.wording, "\n") && !r.marksIn(text).has(neighbour) {
		facts.Lot = r.LotIn(r.said.wording)
	}
	if facts.Unit.Per != "" && r.said.Unit.Per == calc.Tonne {
		r.said.Unit.Per = facts.Unit.Per
	}
	r.said.Facts = r.said.Over(facts)
	r.said.marks = r.marksIn(text)
	_, pieces = r.Names(text, words.Filler, words.Role, words.Status)
	r.said.plain = words.Unexplained(pieces) == ""
	r.takeStanding(text, words.Unexplained(pieces))
}

// withoutLabels drops what only looks like a reading in a name or a title: v2, S1组, A4打印,
// 2026Q4. A reading that stands alone is taken only if it is plainly a grade.
func withoutLabels(assay calc.Assay) calc.Assay {
	return without(assay, func(r calc.Reading) bool {
		switch r.Element {
		case calc.Heat, words.GrossHeat:
			return !words.IsHeat(r.Value)
		case calc.Iron, calc.Strength:
			return false
		case calc.Sulphur:
			return len(assay) == 1 && r.Value.IsInteger()
		default:
			return len(assay) == 1
		}
	})
}

// isSideWord finds a word for a type that is too short to be one in a title: the 卖 of 拍卖.
func isSideWord(p words.Piece) bool { return p.Class == words.Kind && len(p.Text) <= len("卖") }

// titleUnit takes only the words that can be nothing but a price's unit.
func titleUnit(pieces []words.Piece) calc.Unit {
	var tokens []words.Token
	for i, p := range pieces {
		beforePrice := i+1 < len(pieces) && strings.HasPrefix(pieces[i+1].Text, "价") && p.Text != "吨"
		basis := p.Class == words.Measure && (strings.HasSuffix(p.Text, "基") || beforePrice)
		money := p.Class == words.Currency && len(p.Text) >= len("usd") && p.Text != "元" && p.Text != "万元"
		if basis || money {
			tokens = append(tokens, p.Token)
		}
	}
	return words.SettledPhrase(tokens).Unit
}

// takeStanding reads a title such as 长协台账, whose rows are none of the spot market's.
// One with many words besides, which are not understood, decides nothing and is asked about.
func (r *titleReader) takeStanding(text, besides string) {
	sure := len(besides) <= len("仅供留底") || strings.HasPrefix(text, "以下")
	for _, p := range r.Pieces(text, words.Status) {
		standing := words.Standing(p.Meaning)
		if p.Class != words.Status || standing == words.Counts || standing == words.Unsold {
			continue
		}
		disclaims := strings.Contains(p.Text, "参考")
		if mended.MatchString(p.Text) || disclaims || standing == words.Unclear && (r.isName || !r.said.plain) {
			continue
		}
		if r.Standing(text) == "" || mixed.MatchString(text) {
			return
		}
		r.said.Standing = words.Verdict{Standing: words.Unclear, Words: words.Tidy(text)}
		if sure {
			r.said.Standing.Standing = r.Standing(text)
		}
	}
}
