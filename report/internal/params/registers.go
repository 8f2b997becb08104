package params

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// Registers are the lists that no price depends on.
type Registers struct {
	BrandNames  map[string]string // each brand's first alias, by which reports call it
	Spreads     []Spread
	Tariffs     [][]string
	Agreements  map[string]string          // by submitter
	MarketSizes map[string]decimal.Decimal // by code, in 10,000 tonnes a year
	Complaints  []Complaint
	Recipients  []Recipient
}

// A Spread is one series' price less another's.
type Spread struct{ Name, Code, Less string }

// A Complaint is a complaint or a request for clarification.
type Complaint struct {
	Received, Answered                calc.Day
	Kind, From, Series, Text, Outcome string
}

// A Recipient gets the report by mail. The address is as it was typed.
type Recipient struct {
	Source        calc.Source
	Address, Name string
	Reviewer      bool
}

func (l *loader) loadRegisters() {
	l.Agreements, l.MarketSizes = map[string]string{}, map[string]decimal.Decimal{}
	l.loadSubmitters()
	for _, r := range l.last(SpreadSheet) {
		s := Spread{r.required("名称"), r.code("指数"), r.code("减去")}
		if catalogue := l.Reader.Lexicon.Catalogue; !r.bad && catalogue[s.Code].Unit.Currency != catalogue[s.Less].Unit.Currency {
			r.fail("减去", "两个指数的币种不同，不能相减")
		}
		l.Spreads = append(l.Spreads, s)
	}
	for _, r := range l.last(TariffSheet) {
		l.Tariffs = append(l.Tariffs, []string{r.text("税则号"), r.text("商品"), r.text("最惠国进口税率"), r.text("普通进口税率"), r.text("出口税率")})
	}
	for _, r := range l.rows(MarketSheet) {
		l.MarketSizes[r.code("指数")] = r.number("年交易量（万吨）")
	}
	for _, r := range l.rows(ComplaintSheet) {
		l.Complaints = append(l.Complaints, Complaint{
			r.requiredDay("收到日期"), r.day("答复日期"), cmp.Or(r.text("类型"), "投诉"), r.text("提出方"), r.text("指数"), r.text("内容"), r.text("处理结果"),
		})
	}
	for _, r := range l.rows(RecipientSheet) {
		if role := oneOf(r, "角色", "", "订户", "审核人", "停发"); role != "停发" && r.text("邮箱") != "" {
			l.Recipients = append(l.Recipients, Recipient{r.at("邮箱"), r.text("邮箱"), r.text("姓名"), role == "审核人"})
		}
	}
}

// last returns the rows of the last sheet of a name, which replaces those before it.
func (l *loader) last(sheet string) []*row {
	var last *Table
	for i := range l.Tables {
		if l.Tables[i].Sheet == sheet {
			last = &l.Tables[i]
		}
	}
	return slices.DeleteFunc(l.rows(sheet), func(r *row) bool { return r.table != last })
}

func (l *loader) loadSubmitters() {
	latest, owner := map[string]calc.Submitter{}, map[string]string{}
	for _, r := range byDate(l.rows(SubmitterSheet)) {
		s := latest[r.required("提交者")]
		s.From, s.Name, s.Reviewed = r.day(effective), r.text("提交者"), max(s.Reviewed, r.day("最近复核"))
		set(r, "别名", &s.Aliases, words.List)
		set(r, "类型", &s.Role, func(text string) calc.Role {
			role, known := l.Reader.Lexicon.RoleNamed(text)
			if !known {
				r.note(calc.Check, "类型", "%s", words.UnknownRole(text))
			}
			return role
		})
		if r.text("状态") != "" {
			if s.Barred = oneOf(r, "状态", statuses...); s.Barred == statuses[0] {
				s.Barred = ""
			}
		}
		for _, name := range append(slices.Clone(s.Aliases), s.Name) {
			if other := owner[name]; other != "" && other != s.Name {
				r.fail("别名", "“%s”已是“%s”的名称或别名；请只留一处", name, other)
			}
			owner[name] = s.Name
		}
		latest[s.Name], l.Method.Submitters = s, append(l.Method.Submitters, s)
		l.Agreements[s.Name] = cmp.Or(r.text("协议"), l.Agreements[s.Name])
	}
}
