package layout

import (
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// footnotes is what the notes under a table say.
type footnotes struct {
	all      setting
	provisos []Proviso
	unclear  []unclearNote
}

// An unclearNote could change the prices, and is not understood well enough to apply.
type unclearNote struct {
	text   string
	phrase words.Phrase // what it would say of every price
}

var (
	noteLabel = regexp.MustCompile(`(?i)^[(（]?(?:注释|注意|备注|(?:填[写表报])?说明|附注|注|口径|notes?|remarks?|nb)\d?[:：.\s]*`)
	// signature is what may stand beside the name of the firm that signs a table.
	signature = regexp.MustCompile(`^(?:[\s\d年月日./-]|销售|运销|经营|市场|采购|供应|[部处科]|中心|[(（]?[盖公]?章[)）]?)*$`)
	sentences = regexp.MustCompile(`[;；。\n]|\. `)
	// itemNumber starts the next item of a note. The 7. of 7.08 does not.
	itemNumber = regexp.MustCompile(`\s\d(?:[、)）]|\.(\D))`)
	universal  = regexp.MustCompile(`以上|上述|本表|表中|所有|全部|一律|未注明|未标注|注明外|其[余他它]|^价格?[均为是]|^单位|^均|` +
		`\ball\b|unless|^prices?\b`)
	// noteFillers is the grammar of a footnote.
	noteFillers = regexp.MustCompile(`以上|上述|本表|表中|所有|全部|一律|除|特别|另有|未注明|未标注|注明|外|其[余他它]|的|者|` +
		`[均皆都仅为是系按指及和与带标号*]|计价?|单位|数量|执行|口径|\b(?:all|are|is|in|on|unless|otherwise|stated|noted|` +
		`quoted|basis|and|volumes?|per)\b`)
	byLooks   = regexp.MustCompile(`[红黄灰蓝绿橙]色|标[红黄灰蓝绿]|[红黄灰蓝绿][字底]|底色|斜体|加粗|\b(?:red|yellow|grey|highlighted|shaded)\b`)
	byOrdinal = regexp.MustCompile(`(?:第|序号|\bno\.? ?|#)(\d{1,3})[笔条行项号]?`)
)

// readFootnotes reads the lines under a table.
func (s *titler) readFootnotes(rows []cells.Row) (f footnotes) {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i] = withoutCommentary(rows[i])
		if filled(&rows[i]) == 0 {
			continue
		}
		text := strings.Join(texts(&rows[i]), "\n")
		if !noteLabel.MatchString(text) && s.isKeyed(&rows[i]) && s.Standing(text) == "" {
			said := s.rowSetting(&rows[i], "表下的一行")
			if !said.plain && said.Kind != "" { // 部长意见：… makes no opinions of the prices
				said.Kind = ""
				said.told = nil
				said.tell("表下的一行“" + rowText(&rows[i]) + "”")
			}
			f.all = f.all.over(said)
			continue
		}
		if signed, _ := s.CutFirm(text); signed != "" && signature.MatchString(strings.Replace(text, signed, "", 1)) {
			said := s.rowSetting(&rows[i], "落款")
			f.all = f.all.over(setting{Facts: words.Facts{Date: said.Date}, source: signed, home: said.home, told: said.told})
			continue
		}
		text = itemNumber.ReplaceAllString(noteLabel.ReplaceAllString(text, ""), "\n$1")
		for _, sentence := range sentences.Split(text, -1) {
			_, sentence = cutNumbering(strings.TrimSpace(sentence))
			s.readSentence(sentence, &f)
		}
	}
	return f
}

// readSentence reads the clauses of a sentence, each of which speaks of the rows
// that the one before it did, unless it names others.
func (s *titler) readSentence(sentence string, f *footnotes) {
	var scope Proviso
	for _, clause := range words.Clauses(sentence) {
		plain := words.Plain(clause)
		if m := handover.FindStringSubmatch(plain); m != nil && !scope.scoped() && s.takeHandover(m[1], clause, f) {
			continue
		}
		if universal.MatchString(plain) {
			scope = Proviso{}
		} else if own := s.scopeOf(clause); own.scoped() {
			scope = own
		}
		if s.readStanding(clause, scope, f) {
			continue
		}
		r := titleReader{titler: s}
		said := r.read([]string{noteFillers.ReplaceAllString(plain, " ")}, "注释“"+clause+"”")
		said.Standing = words.Verdict{}
		said.Role = ""
		said.Firm = "" // only a signature or a key says whose table it is
		said.home = ""
		said.marks = 0
		s.applyClause(clause, said, scope, f)
	}
}

func (p Proviso) scoped() bool { return p.Marked || p.Ordinal != 0 || !p.When.Empty() }

func (s *titler) scopeOf(clause string) (p Proviso) {
	p.Marked = strings.ContainsAny(clause, "*＊")
	if m := byOrdinal.FindStringSubmatch(words.Plain(clause)); m != nil {
		p.Ordinal, _ = strconv.Atoi(m[1]) // the pattern admits only digits
	}
	var rest string
	p.When.Firm, rest = s.CutFirm(clause)
	named, _ := s.Names(rest, words.Filler)
	p.When.Market = named.Market
	p.When.Product = named.Product
	p.When.Commodity = named.Commodity
	return p
}

// howToFill finds a form's instructions, which speak of no row in particular.
var howToFill = regexp.MustCompile(`请[划删注标]|[不勿][要必用]?[填报]`)

// readStanding takes a clause that says that some rows do not count.
func (s *titler) readStanding(clause string, scope Proviso, f *footnotes) bool {
	standing := s.Standing(clause)
	if standing == "" || standing == words.Counts || standing == words.Unsold {
		return false
	}
	plain := words.Plain(clause)
	switch {
	case howToFill.MatchString(plain):
	case byLooks.MatchString(plain):
		f.unclear = append(f.unclear, unclearNote{text: clause})
	case scope.Marked:
		scope.When = words.Facts{}
		scope.Then.Standing = words.Verdict{Standing: standing, Words: clause}
		f.provisos = append(f.provisos, scope)
	case scope.scoped():
		// Which of a firm's or a market's rows is meant is for a person to say.
		scope.Then.Standing = words.Verdict{Standing: words.Unclear, Words: clause}
		f.provisos = append(f.provisos, scope)
	case standing == words.NonStandard && strings.Contains(plain, "均为"):
		f.all.Standing = words.Verdict{Standing: standing, Words: clause}
	}
	return true
}

// surcharge says what other terms would cost, and so that the prices are not on them.
var surcharge = regexp.MustCompile(`另加|加收|加价|加贴|上浮|另[议计算]`)

var telling = regexp.MustCompile(`均为|均是|均按|一律`)

func (s *titler) applyClause(clause string, said setting, scope Proviso, f *footnotes) {
	matters := said.Taxed == calc.No || said.Payment == calc.Acceptance || said.Unit.Currency == calc.Dollar
	figured := words.HasDigit(strings.NewReplacer("13%", "", "6个月", "").Replace(clause))
	sure := said.plain || telling.MatchString(clause) && !figured && !strings.ContainsAny(clause, "除非")
	switch {
	case scope.scoped() && said.Phrase != words.Phrase{} && (sure || scope.When.Firm != "" && !figured):
		scope.Then.Phrase = said.Phrase
		f.provisos = append(f.provisos, scope)
		f.all.told = append(f.all.told, "注释“"+clause+"” → 所指的行："+scope.Then.String())
	case scope.scoped() && !matters:
	case sure:
		f.takeForAll(said)
	case matters && !figured && !surcharge.MatchString(clause):
		f.unclear = append(f.unclear, unclearNote{text: clause, phrase: said.Phrase})
	}
}

// takeForAll adds a clause on every price. Two that differ speak of different ones.
func (f *footnotes) takeForAll(said setting) {
	if said.Terms != "" && f.all.Terms != "" && said.Terms != f.all.Terms {
		said.Phrase = words.Phrase{}
		f.all.Terms = ""
	}
	f.all = f.all.over(said)
}

func (f footnotes) and(other footnotes) footnotes {
	f.all = f.all.over(other.all)
	f.provisos = slices.Concat(f.provisos, other.provisos)
	f.unclear = slices.Concat(f.unclear, other.unclear)
	return f
}

// handover is a clause that says where all the goods are.
var handover = regexp.MustCompile(`^(?:(?:提货|交货|发货|装车|交割|交收|自提)(?:地点|地址|地|点|港)|[厂矿地]址|产地)均?[:为在是](.+)`)

func (s *titler) takeHandover(where, clause string, f *footnotes) bool {
	named, _ := s.Names(where)
	said := setting{Facts: words.Facts{Market: named.Market, Origin: named.Origin, Phrase: named.Phrase}}
	said.tell("注释“" + clause + "”")
	f.all = f.all.over(said)
	return named.Market != ""
}
