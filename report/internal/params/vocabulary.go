package params

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// PlaceSheet holds the places.
const PlaceSheet = "地点"

var placeSchema = Schema{
	Name: PlaceSheet,
	Help: "程序不认识的地名，以及它属于哪个市、省或国家。多个别名以“、”分开。",
	Columns: []Column{
		need("地点"),
		need("所属"),
		{Name: "类型", Choices: []string{"港口", "口岸", "国家"}},
		{Name: "别名"},
	},
}

// WordSheet holds the vocabulary.
const WordSheet = "词汇"

var wordSchema = Schema{
	Name: WordSheet,
	Help: "程序不认识的表头或用词。多数情况下回答程序的提问即可；想一次教会几个词，可写在这里。",
	Columns: []Column{
		{Name: "类别", Required: true, Choices: texts(words.Classes())},
		need("写法"),
		need("含义"),
	},
}

// RuleSheet holds the rules for worksheets.
const RuleSheet = "工作表"

var ruleSchema = Schema{
	Name: RuleSheet,
	Help: "忽略某些工作表，或给没有相应列的表一个默认值。文件和工作表可用 * 通配，留空表示全部。",
	Columns: []Column{
		{Name: "文件"},
		{Name: "工作表"},
		{Name: "忽略", Choices: yesNo},
		{Name: "默认样本类型", Choices: texts(calc.Kinds())},
		{Name: "默认价格属性"},
		{Name: "默认提交者"},
	},
}

// ClassSheet holds the classes of coal.
const ClassSheet = "煤类"

var classSchema = Schema{
	Name:    ClassSheet,
	Private: true,
	Help:    "没有品名的煤按 GB/T 5751-2009 归类（已内置）；写在这里的条件优先，如 V>10 V<=20 G<=5。",
	Columns: []Column{
		need("品名"),
		need("条件"),
	},
}

// aliasOnly are the classes whose meanings are defined on sheets of their own.
var aliasOnly = []words.Class{words.Series, words.Product, words.Place}

func (l *loader) loadWords() {
	lexicon := l.Reader.Lexicon
	for _, r := range l.rows(WordSheet) {
		class := oneOf(r, "类别", words.Classes()...)
		meaning := r.text("含义")
		if r.bad || slices.Contains(aliasOnly, class) {
			continue
		}
		if r.table.File != BuiltIn {
			meaning = r.meaning(class)
		}
		for _, spelling := range words.List(r.required("写法")) {
			lexicon.Add(class, spelling, meaning)
		}
	}
}

// meaning reads what the team says a word means, in any known wording.
func (r *row) meaning(class words.Class) string {
	if !class.HasMeanings() {
		return ""
	}
	lexicon := r.Reader.Lexicon
	text := r.required("含义")
	if isMeaning(class, text) {
		return text
	}
	if meaning, known := lexicon.Lookup(class, text); known {
		return meaning
	}
	if class == words.Header && namesFigure(lexicon, text) {
		return text
	}
	if slices.Contains(extensible, class) || class == words.Element && elementName.MatchString(text) {
		lexicon.Add(class, text, text)
		return text
	}
	const mostShown = 12
	examples := slices.DeleteFunc(lexicon.Meanings(class), func(m string) bool { return strings.Contains(m, " ") })
	r.fail("含义", "“%s”不是一种%s的含义；请只填一个程序认识的词，如 %s", text, class,
		strings.Join(examples[:min(len(examples), mostShown)], "、"))
	return ""
}

// extensible are the classes in which the team's catalogue may need a new meaning.
var extensible = []words.Class{words.Commodity, words.Terms, words.Role, words.Currency}

// isMeaning reports whether a text is one of the meanings that the reader itself defines.
func isMeaning(class words.Class, text string) bool {
	switch class {
	case words.Header, words.HeaderClue:
		_, known := layout.Labelled(text)
		return known
	case words.Modifier:
		return layout.IsModifier(text)
	case words.Status:
		return text == words.Ignored || slices.Contains(words.Standings(), words.Standing(text))
	case words.Verb:
		return slices.Contains(calc.Kinds(), calc.Kind(text))
	default:
		return text == words.Ignored && slices.Contains(words.PhraseClasses(), class)
	}
}

// namesFigure reports whether a text is worded as 成交价, 报盘量 or an element is.
func namesFigure(lexicon *words.Lexicon, text string) bool {
	classes := append(words.PhraseClasses(), words.Element)
	tokens, rest := lexicon.Scan(strings.TrimSuffix(text, "量"), classes...)
	return rest == "" && tokens != nil
}

var elementName = regexp.MustCompile(`^[A-Za-z]\w*$`)

// loadAliases takes the words for series, products and places, once those are known.
func (l *loader) loadAliases() {
	for _, r := range l.rows(WordSheet) {
		class := words.Class(r.text("类别"))
		meaning := r.text("含义")
		switch {
		case !slices.Contains(aliasOnly, class):
			continue
		case class == words.Product:
			meaning = l.Reader.Lexicon.Goods(r.required("含义")).Product
		case class == words.Place || meaning != words.Ignored:
			r.required("含义")
			meaning = r.word("含义", class)
		}
		for _, spelling := range words.List(r.required("写法")) {
			l.Reader.Lexicon.Add(class, spelling, meaning)
		}
	}
}

func (l *loader) loadPlaces() {
	lexicon := l.Reader.Lexicon
	l.Method.Places = lexicon.Places
	for _, r := range l.rows(PlaceSheet) {
		kind := oneOf(r, "类型", "", "港口", "口岸", "国家")
		place := calc.Place{Parent: r.word("所属", words.Place), Port: kind == "港口", Abroad: kind == "国家"}
		if kind == "口岸" { // a crossing lies in no domestic market; it implies an origin
			place.Origin = place.Parent
			place.Parent = ""
		}
		for _, name := range words.List(r.required("地点")) {
			lexicon.Places[name] = place
			r.states(placeRow{Name: name, Place: place})
			for _, spelling := range append(words.List(r.text("别名")), name) {
				lexicon.Add(words.Place, spelling, name)
			}
		}
	}
}

var classTest = regexp.MustCompile(`^([A-Za-z]+)(>|<=)(\d+(?:\.\d+)?)$`)

func (l *loader) loadClasses() {
	var builtIn []calc.CoalClass
	for _, r := range l.rows(ClassSheet) {
		class := calc.CoalClass{Product: r.required("品名")}
		for _, condition := range strings.Fields(r.required("条件")) {
			m := classTest.FindStringSubmatch(condition)
			if m == nil {
				r.fail("条件", "条件“%s”无法识别；请写成 V>10 或 V<=20，以空格分开", condition)
				break
			}
			test := calc.ClassTest{Element: calc.Element(m[1])}
			limit := decimal.NewNullDecimal(decimal.RequireFromString(m[3]))
			if m[2] == ">" {
				test.Above = limit
			} else {
				test.UpTo = limit
			}
			class.Tests = append(class.Tests, test)
		}
		r.states(class)
		if r.table.File == BuiltIn {
			builtIn = append(builtIn, class)
		} else {
			l.Method.CoalClasses = append(l.Method.CoalClasses, class)
		}
	}
	l.Method.CoalClasses = append(l.Method.CoalClasses, builtIn...)
}

func (l *loader) loadSheetRules() {
	for _, r := range l.rows(RuleSheet) {
		l.Reader.Rules = append(l.Reader.Rules, layout.SheetRule{
			File:      r.text("文件"),
			Sheet:     r.text("工作表"),
			Ignore:    r.yes("忽略"),
			Submitter: r.text("默认提交者"),
			Kind:      calc.Kind(r.word("默认样本类型", words.Kind)),
			Terms:     calc.Terms(r.word("默认价格属性", words.Terms)),
		})
	}
}
