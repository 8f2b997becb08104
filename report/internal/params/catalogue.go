package params

import (
	"cmp"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// SeriesSheet holds the catalogue.
const SeriesSheet = "指数"

var seriesSchema = Schema{
	Name:    SeriesSheet,
	Help:    "新增指数，或从某日起修改指数。只填要改的列，留空的沿用原值，填“无”则清空；新增时可在“参照”填一个相近指数的代码。",
	Columns: append([]Column{fromColumn, {Name: "参照"}}, SeriesColumns()...),
}

var (
	rules       = calc.AllRules()
	calendars   = []calc.Calendar{calc.ChinaWork, calc.ChinaTrade, calc.ChinaSingapore}
	frequencies = []calc.Period{calc.Daily, calc.Weekly, calc.Monthly, calc.Quarterly}
)

// SeriesColumns lists the catalogue's columns; each Alias is its name in CSV.
func SeriesColumns() []Column {
	return []Column{
		{Name: "代码", Alias: "code", Required: true},
		{Name: "名称", Alias: "name"},
		{Name: "系列", Alias: "family"},
		{Name: "方法", Alias: "method", Choices: texts(rules)},
		{Name: "品种", Alias: "commodity"},
		{Name: "市场", Alias: "market"},
		{Name: "品名", Alias: "product"},
		{Name: "价格属性", Alias: "terms"},
		{Name: "付款方式", Alias: "payment", Choices: []string{"现汇", "承兑", none}},
		{Name: "单位", Alias: "unit"},
		{Name: "最小变动", Alias: "tick"},
		{Name: "最小数量", Alias: "min_qty"},
		{Name: "交货天数", Alias: "delivery_days"},
		{Name: "截止时间", Alias: "cutoff"},
		{Name: "日历", Alias: "calendar", Choices: texts(calendars)},
		{Name: "频率", Alias: "frequency", Choices: texts(frequencies)},
		{Name: "离群值检验", Alias: "outliers", Choices: []string{"iqr", "2sd", none}},
		{Name: "规格", Alias: "spec"},
		{Name: "基准", Alias: "base"},
		{Name: "状态", Alias: "status", Choices: []string{"active", "trial", "discontinued"}},
	}
}

var codePattern = regexp.MustCompile(`^[A-Za-z0-9][\w.-]*$`)

func (l *loader) loadSeries() {
	rows := byDate(l.rows(SeriesSheet))
	l.Method.Series = make([]calc.Series, len(rows))
	for i, r := range rows {
		s := &l.Method.Series[i]
		r.startSeries(s)
		r.readSeries(s)
		r.readNumbers(s)
		r.enterSeries(s)
	}
	for i, r := range rows {
		r.checkSeries(&l.Method.Series[i])
	}
}

// startSeries starts from the series' earlier row, or else from its 参照.
func (r *row) startSeries(s *calc.Series) {
	catalogue := r.Reader.Lexicon.Catalogue
	code := r.required("代码")
	if !codePattern.MatchString(code) {
		r.fail("代码", "代码只能用字母、数字和“-”，如 IO-61AU")
	}
	if known, ok := r.Reader.Lexicon.Lookup(words.Series, code); ok && strings.EqualFold(known, code) {
		code = known
	}
	if model := cmp.Or(catalogue[code], catalogue[r.text("参照")]); model != nil {
		*s = *model
	} else if r.text("参照") != "" {
		r.fail("参照", "没有“%s”这个指数；请填“%s”表里的代码", r.text("参照"), CatalogueSheet)
	}
	s.From = r.day(effective)
	s.Code = code
}

// enterSeries makes a series known to the rows that follow.
func (r *row) enterSeries(s *calc.Series) {
	lexicon := r.Reader.Lexicon
	if other, taken := lexicon.Lookup(words.Series, s.Name); taken && other != s.Code {
		r.fail("名称", "名称“%s”已是 %s 的名称，请另起一个", s.Name, other)
	}
	r.states(s)
	r.families[s.Family] = s
	lexicon.Catalogue[s.Code] = s
	lexicon.Add(words.Series, s.Code, s.Code)
	lexicon.Add(words.Series, s.Name, s.Code)
	lexicon.Add(words.Commodity, string(s.Commodity), string(s.Commodity))
}

func (r *row) readSeries(s *calc.Series) {
	lexicon := r.Reader.Lexicon
	set(r, "名称", &s.Name, asTyped)
	set(r, "系列", &s.Family, asTyped)
	set(r, "品名", &s.Product, asTyped)
	set(r, "基准", &s.Bases, items)
	set(r, "方法", &s.Rule, func(string) calc.Rule { return oneOf(r, "方法", rules...) })
	set(r, "日历", &s.Calendar, func(string) calc.Calendar { return oneOf(r, "日历", calendars...) })
	set(r, "频率", &s.Frequency, func(string) calc.Period { return oneOf(r, "频率", frequencies...) })
	set(r, "离群值检验", &s.Outliers, func(string) calc.OutlierTest {
		return oneOf(r, "离群值检验", calc.Interquartile, calc.TwoDeviations)
	})
	if r.text("状态") != "" {
		status := oneOf(r, "状态", "active", "trial", "discontinued", none)
		s.Trial = status == "trial"
		s.Discontinued = status == "discontinued"
	}
	set(r, "付款方式", &s.Payment, func(string) calc.Payment {
		return calc.Payment(r.word("付款方式", words.Payment))
	})
	set(r, "品种", &s.Commodity, func(text string) calc.Commodity {
		name, _ := lexicon.Lookup(words.Commodity, text)
		return calc.Commodity(cmp.Or(name, text))
	})
	set(r, "市场", &s.Markets, r.markets)
	set(r, "价格属性", &s.Terms, r.seriesTerms)
}

func (r *row) markets(text string) []string {
	var markets []string
	for _, item := range items(text) {
		name, known := r.Reader.Lexicon.Lookup(words.Place, item)
		if !known {
			r.fail("市场", "不认识地点“%s”；请先在“%s”表加上它", item, PlaceSheet)
		}
		markets = append(markets, name)
	}
	return markets
}

func (r *row) seriesTerms(text string) []calc.Terms {
	var terms []calc.Terms
	for _, item := range items(text) {
		name, known := r.Reader.Lexicon.Lookup(words.Terms, item)
		if !known {
			r.fail("价格属性", "不认识“%s”；请先%s", item, words.Teach(words.Terms, item, item))
		}
		terms = append(terms, calc.Terms(name))
	}
	return terms
}

func (r *row) readNumbers(s *calc.Series) {
	if r.text("最小变动") != "" {
		s.Tick = r.number("最小变动")
	}
	if r.text("最小数量") != "" {
		s.MinQuantity = r.optional("最小数量", false)
	}
	set(r, "单位", &s.Unit, r.seriesUnit)
	set(r, "交货天数", &s.Delivery, r.deliveryDays)
	set(r, "截止时间", &s.Cutoff, func(text string) calc.Clock {
		d, _ := words.ParseDate(text) // checkSeries asks for a time if this is none
		return d.Time
	})
	set(r, "规格", &s.Spec, func(string) calc.Spec { return r.spec("规格") })
}

// seriesUnit leaves blank what it does not know, for checkSeries to ask.
func (r *row) seriesUnit(text string) calc.Unit {
	unit := calc.ParseUnit(text)
	currency, _ := r.Reader.Lexicon.Lookup(words.Currency, string(unit.Currency))
	per, _ := r.Reader.Lexicon.Lookup(words.Measure, string(unit.Per))
	return calc.Unit{Currency: calc.Currency(currency), Per: calc.Measure(per)}
}

var dayRange = regexp.MustCompile(`^(\d{1,3})[-~至](\d{1,3})$`)

func (r *row) deliveryDays(text string) *calc.DayRange {
	m := dayRange.FindStringSubmatch(words.Fold(text))
	if m == nil {
		r.fail("交货天数", "“%s”不是天数范围；请写成 14至56", text)
		return nil
	}
	low, _ := strconv.Atoi(m[1]) // the pattern admits only digits
	high, _ := strconv.Atoi(m[2])
	if low > high {
		r.fail("交货天数", "“%s”的起止颠倒了；请写成 14至56", text)
	}
	return &calc.DayRange{Min: low, Max: high}
}

var specMarks = strings.NewReplacer("，", ",", "【", "[", "】", "]", "＝", "=", ", ", ",")

func (r *row) spec(column string) calc.Spec {
	spec, err := calc.ParseSpec(specMarks.Replace(r.text(column)))
	if err != nil {
		r.fail(column, "%v", err)
	}
	for i := range spec {
		typed := string(spec[i].Element)
		name, known := r.Reader.Lexicon.Lookup(words.Element, typed)
		if !known {
			r.fail(column, "不认识指标“%s”；请改正，或先%s", typed, words.Teach(words.Element, typed, typed))
		}
		spec[i].Element = calc.Element(name)
	}
	return spec
}

func (r *row) checkSeries(s *calc.Series) {
	expect := func(column string, filled bool) {
		if !filled {
			r.fail(column, "%s 的“%s”没有填或无法识别；请照“%s”表的写法补上，或在“参照”填一个相近的指数",
				s.Code, column, CatalogueSheet)
		}
	}
	needsBase := s.Rule.Traits().NeedsBases
	expect("名称", s.Name != "")
	expect("系列", s.Family != "")
	expect("方法", s.Rule != "")
	expect("品种", s.Commodity != "")
	expect("单位", s.Unit.Currency != "" && s.Unit.Per != "")
	expect("最小变动", s.Tick.IsPositive())
	expect("截止时间", s.Cutoff != 0)
	expect("日历", s.Calendar != "")
	expect("频率", s.Frequency != "")
	expect("基准", s.Bases != nil || !needsBase)
	for _, code := range s.Bases {
		if base := r.Reader.Lexicon.Catalogue[code]; base == nil || code == s.Code || base.Rule.Lined() {
			r.fail("基准", "“%s”不能作基准；请填另一个指数的代码", code)
		}
	}
}

// SeriesRow writes a series in the columns of [SeriesColumns].
func SeriesRow(s *calc.Series) []string {
	status := "active"
	if s.Discontinued {
		status = "discontinued"
	} else if s.Trial {
		status = "trial"
	}
	return []string{
		s.Code,
		s.Name,
		s.Family,
		string(s.Rule),
		string(s.Commodity),
		strings.Join(s.Markets, " "),
		s.Product,
		strings.Join(texts(s.Terms), " "),
		string(s.Payment),
		s.Unit.String(),
		s.Tick.String(),
		optionalText(s.MinQuantity),
		rangeText(s.Delivery),
		s.Cutoff.String(),
		string(s.Calendar),
		string(s.Frequency),
		string(s.Outliers),
		s.Spec.String(),
		strings.Join(s.Bases, " "),
		status,
	}
}
