package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// labels say what a price is of. They come from a row, or from around it.
type labels struct {
	date      words.Date // Day is zero if only a month or a year was given
	series    string
	commodity calc.Commodity
	market    string
	product   string
	heat      int64 // in kilocalories, by which thermal grades are named
	submitter string
	words.Phrase
}

// A context is what titles, headings and names say about the rows under them.
type context struct {
	labels
	scale     int32    // of quantities
	told      []string // for people: what was taken from where
	explained bool     // the text had nothing in it but such words
}

// over lets an inner context speak first, and an outer one fill the gaps.
func (c context) over(outer context) context {
	if c.date.Month == 0 {
		if c.date.Month = outer.date.Month; c.date.Day == 0 {
			c.date.Day = outer.date.Day
		}
	} else if c.date.Day == 0 && c.date.Month == outer.date.Month {
		c.date.Day = outer.date.Day
	}
	c.date.Year = cmp.Or(c.date.Year, outer.date.Year)
	if c.commodity == "" || c.commodity == outer.commodity {
		if c.product == "" {
			c.heat = cmp.Or(c.heat, outer.heat)
		}
		c.product, c.series = cmp.Or(c.product, outer.product), cmp.Or(c.series, outer.series)
	}
	c.commodity, c.market, c.submitter = cmp.Or(c.commodity, outer.commodity), cmp.Or(c.market, outer.market), cmp.Or(c.submitter, outer.submitter)
	c.Phrase, c.scale = c.Or(outer.Phrase), cmp.Or(c.scale, outer.scale)
	c.told = append(slices.Clone(outer.told), c.told...)
	return c
}

func ruleContext(r SheetRule) context {
	c := context{labels: labels{submitter: r.Submitter, Phrase: words.Phrase{Kind: r.Kind, Terms: r.Terms}}}
	c.tell("“工作表”表")
	return c
}

// A textKind says where a text stands. Names admit shorter dates than titles.
type textKind bool

const fromName, fromTitle textKind = true, false

var (
	longDate    = regexp.MustCompile(`(?:\d{4}|\b\d\d)\s*年\s*\d{1,2}\s*月\s*\d{1,2}\s*[日号]?|\d{4}[-/.]\d{1,2}[-/.]\d{1,2}|\b20\d{6}\b|\d{1,2}月\d{1,2}[日号]?`)
	shortDate   = regexp.MustCompile(`(?:^|[^\da-z.])((\d{1,2})[-.](\d{1,2})|([01]\d)([0-3]\d))(?:$|[^\da-z.%#大万])`)
	yearMonth   = regexp.MustCompile(`\b(20\d\d)(?:[-.年]?(\d{1,2})(?:月|\b)|年|\b)|(\d{1,2})月`)
	onlyDay     = regexp.MustCompile(`^(\d{1,2})[日号]$`)
	keyValue    = regexp.MustCompile(`(\p{Han}{2,6})\s*:\s*([^\s:]+)`)
	unitPair    = regexp.MustCompile(`(?:美元|美金|人民币|元|usd|rmb|\$|¥)\s*/\s*(?:干吨度|[干湿]?吨|[dw]?mtu?|t)`)
	numbering   = regexp.MustCompile(`^(?:[一二三四五六七八九十]+[、.]|\([一二三四五六七八九十\d]+\)|\d{1,2}、|表\d+:?)`)
	titleFiller = regexp.MustCompile(`价格|价|行情|市场|地区|省|市|港口|现货|远期|进口|国产|采集|记录|明细|汇总|台账|数据|样本|信息|日报|日期|单位|品种|表|星期.|周.`)
	// A title that says 报价表 or 市场价 names no sample type.
	kindInTitle = regexp.MustCompile(`可成交|成交|询盘|报盘|还盘|指导价`)
)

// contextOf reads a title, heading, sheet name or file name. Where it names two
// of a kind, such as two ports, it settles neither.
func (f *fileReader) contextOf(text string, kind textKind, origin string) context {
	var c context
	rest := strings.ReplaceAll(words.Plain(text), "_", " ")
	rest = keyValue.ReplaceAllStringFunc(rest, func(pair string) string { return f.takePair(pair, text, &c) })
	rest = numbering.ReplaceAllString(strings.TrimSpace(rest), "")
	if tokens, _ := f.Scan(rest, words.Series); len(tokens) == 1 {
		c.series = tokens[0].Meaning
	}
	rest = c.takeDate(rest, kind)
	if units := slices.Compact(unitPair.FindAllString(rest, -1)); len(units) == 1 {
		c.Phrase, _, _ = f.Phrase(units[0])
	}
	if rest = unitPair.ReplaceAllString(rest, " "); strings.Contains(rest, "万吨") {
		c.scale, rest = 4, strings.ReplaceAll(rest, "万吨", " ")
	}
	if stated, ok := f.Lookup(words.Kind, rest); ok {
		c.Kind, rest = calc.Kind(stated), ""
	} else if kinds := slices.Compact(kindInTitle.FindAllString(rest, -1)); len(kinds) == 1 && !strings.ContainsAny(rest, "报询") || len(kinds) == 1 && kinds[0] != "成交" {
		stated, _ := f.Lookup(words.Kind, kinds[0])
		c.Kind, rest = calc.Kind(stated), kindInTitle.ReplaceAllString(rest, " ")
	}
	rest = f.takeNames(rest, &c)
	c.explained = titleFiller.ReplaceAllString(rest, "") == ""
	c.tell(origin + "“" + words.Tidy(text) + "”")
	return c
}

// takePair reads "填报单位：某某公司", and hides the names in such pairs from
// the search for places.
func (f *fileReader) takePair(pair, original string, c *context) string {
	m := keyValue.FindStringSubmatch(pair)
	fields, _ := f.Lookup(words.Header, m[1])
	switch first, _, _ := strings.Cut(fields, " "); {
	case m[1] == "数据来源" || m[1] == "来源" || strings.HasPrefix(m[1], "制表") || field(first) == collectorField:
	case field(first) == submitterField || field(first) == companyField:
		c.submitter = m[2]
		for _, typed := range strings.FieldsFunc(original, func(r rune) bool { return strings.ContainsRune(" :：\u3000", r) }) {
			if words.Plain(typed) == m[2] {
				c.submitter = typed
			}
		}
	default:
		return pair
	}
	return " "
}

func (c *context) takeDate(text string, kind textKind) (rest string) {
	number := func(s string) int { n, _ := strconv.Atoi(s); return n } // the patterns admit only digits
	dates := slices.Compact(longDate.FindAllString(text, -1))
	if rest = longDate.ReplaceAllString(text, " "); len(dates) > 0 {
		var err error
		if c.date, err = words.ParseDate(dates[0]); err != nil {
			c.date = words.Date{}
		} else if len(dates) > 1 || strings.ContainsAny(rest, "至~") {
			c.date.Day = 0
		}
		return rest
	}
	if m := yearMonth.FindStringSubmatch(rest); m != nil && number(m[2]+m[3]) <= 12 {
		c.date.Year, c.date.Month, rest = number(m[1]), number(m[2]+m[3]), yearMonth.ReplaceAllString(rest, " ")
	}
	if m := onlyDay.FindStringSubmatch(strings.TrimSpace(rest)); m != nil {
		c.date.Day = number(m[1])
		return ""
	}
	if m := shortDate.FindAllStringSubmatch(rest, -1); len(m) == 1 && (kind == fromName || strings.TrimSpace(rest) == m[0][1]) {
		if d, err := words.ParseDate(m[0][2] + m[0][4] + "-" + m[0][3] + m[0][5]); err == nil {
			c.date.Month, c.date.Day, rest = d.Month, d.Day, strings.Replace(rest, m[0][1], " ", 1)
		}
	}
	return rest
}

var heatInName = regexp.MustCompile(`q\s*\d{4}(?:kcal|大卡|k)?|\d{4}\s*(?:kcal|大卡|卡|k)`)

// takeHeat finds the one thermal grade, such as Q5500, that a text names.
func (f *fileReader) takeHeat(text string) (heat int64, rest string) {
	named := heatInName.FindAllString(text, -1)
	if len(named) != 1 {
		return 0, text
	}
	assay, _, _ := f.Assay(named[0]) // an implausible one gives none
	value, _ := assay.Get(calc.Heat)
	return value.IntPart(), heatInName.ReplaceAllString(text, " ")
}

// takeNames finds the commodity, product, place and terms in a text.
func (f *fileReader) takeNames(text string, c *context) (rest string) {
	c.heat, text = f.takeHeat(text)
	tokens, rest := f.Scan(text, words.Commodity, words.Product, words.Place, words.Terms, words.Payment, words.Tax)
	sole := func(class words.Class) string {
		found := ""
		for _, t := range tokens {
			if t.Class == class && t.Meaning != words.Ignored && t.Meaning != found {
				if found != "" {
					return ""
				}
				found = t.Meaning
			}
		}
		return found
	}
	c.commodity, c.product, c.market = calc.Commodity(sole(words.Commodity)), sole(words.Product), f.Innermost(tokens)
	if c.market == "中国" {
		c.market = ""
	}
	if how := words.Quenching(rest); how != "" && !strings.Contains(strings.Replace(rest, how, "", 1), "熄") {
		c.product, rest = strings.TrimSuffix(c.product, how)+how, strings.Replace(rest, how, "", 1)
	}
	if c.product != "" {
		rest = strings.TrimSuffix(rest, "焦")
	}
	stated, _ := words.PhraseOf([]words.Token{
		{Class: words.Terms, Meaning: sole(words.Terms)}, {Class: words.Payment, Meaning: sole(words.Payment)}, {Class: words.Tax, Meaning: sole(words.Tax)},
	})
	for word, per := range map[string]calc.Measure{"湿基": calc.WetTonne, "干基": calc.DryTonne} {
		if strings.Contains(rest, word) && strings.Count(rest, "基") == 1 && c.Unit.Per != calc.DryTonneUnit {
			c.Unit.Per, rest = per, strings.Replace(rest, word, "", 1)
		}
	}
	c.Phrase = c.Or(stated)
	return rest
}

// words lists what labels say, for people.
func (l labels) words() []string {
	var said []string
	for _, part := range [...]struct {
		n    int
		unit string
	}{{l.date.Year, "年"}, {l.date.Month, "月"}, {l.date.Day, "日"}} {
		if part.n != 0 {
			said = []string{strings.Join(said, "") + strconv.Itoa(part.n) + part.unit}
		}
	}
	said = append(said, l.series, string(l.commodity), l.market, l.product, l.submitter)
	if l.heat != 0 {
		said = append(said, string(calc.Heat)+strconv.FormatInt(l.heat, 10))
	}
	return append(slices.DeleteFunc(said, func(s string) bool { return s == "" }), l.Words()...)
}

func (c *context) tell(origin string) {
	said := c.words()
	if c.scale != 0 {
		said = append(said, "数量以万吨计")
	}
	if len(said) > 0 {
		c.told = []string{origin + " → " + strings.Join(said, "、")}
	}
}
