package review

import (
	"fmt"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/field"
	"priceindex/report/internal/question"
)

// The IDs of the choices that notes offer. One about a row among several has
// that row's ID after a hyphen.
const (
	accept question.ChoiceID = "accept"
	stand  question.ChoiceID = "stand"
	strike question.ChoiceID = "strike"
	keep   question.ChoiceID = "keep"
	amend  question.ChoiceID = "amend"
	undo   question.ChoiceID = "undo"
)

// mostRowChoices is the most rows that each get choices of their own. With more,
// the commands strike and amend still reach each.
const mostRowChoices = 6

// saidOnce are the topics whose cause outlasts the day.
var saidOnce = []calc.Topic{calc.ReviewDue, calc.OftenExcluded, calc.UnknownSubmitter, calc.LongStreak}

// SaidOnce reports whether an item is not to be repeated once a day has been published with it.
func (it Item) SaidOnce() bool { return slices.Contains(saidOnce, it.Topic) }

// A remedy is what can be decided about the rows of one topic's notes.
type remedy struct {
	accept   string // what accepting means
	amend    bool
	strike   bool
	keep     bool
	together bool // its rows share their fate
}

var remedies = map[calc.Topic]remedy{
	calc.UnreadableRow:    {amend: true, strike: true, together: true},
	calc.ImplausiblePrice: {amend: true, strike: true, together: true},
	calc.OutlierFound:     {accept: "已核对，照此剔除", amend: true, keep: true},
	calc.ZeroSpread:       {accept: "已核对，照此剔除", keep: true, together: true},
	calc.FarPrice:         {accept: "已核实，照常计入", amend: true, strike: true},
	calc.PossibleRepeat:   {accept: "是不同的成交，都计入", strike: true},
	calc.OneSubmitter:     {accept: "已核实，照此发布", amend: true, strike: true, together: true},
	calc.LargeMove:        {accept: "已核实，照此发布", amend: true, strike: true},
	calc.MissingParameter: {accept: "知道了，这些行今天不计入", strike: true, together: true},
	calc.NoSeries:         {accept: "知道了，照此处理", strike: true, together: true},
}

// OfNotes returns notes as items. Those above Info become questions.
func OfNotes(rules *calc.Rules, notes []calc.Note) (list List) {
	for _, n := range notes {
		it := Item{Note: n, ID: idOf(n), Groups: groupsOf(rules, n)}
		if n.About != nil {
			it.Rows = n.About.Rows
			it.Evidence = evidenceOf(it.Rows)
		}
		if n.Level > calc.Info {
			it.Choices = choicesOf(n)
		}
		list = append(list, it)
	}
	return list
}

func idOf(n calc.Note) question.ID {
	day := n.Day.String()
	if slices.Contains(saidOnce, n.Topic) || n.Topic == calc.HintedFirm { // which stands until it is answered
		day = ""
	}
	if n.About != nil && n.About.Cause != "" {
		return question.NewID(n.Topic, day, n.About.Cause)
	}
	return question.NewID(n.Topic, day, n.String())
}

// groupsOf returns the groups of the prices that a note names, or else all.
func groupsOf(rules *calc.Rules, n calc.Note) []calc.Group {
	keys := []calc.Key{n.Key}
	if n.About != nil {
		keys = append(keys, n.About.Keys...)
	}
	named := map[calc.Group]bool{}
	for _, key := range keys {
		if series := rules.Series(key.Code); series != nil {
			named[series.Group()] = true
		}
	}
	if len(named) == 0 {
		return calc.Groups()
	}
	return inOrder(named)
}

func evidenceOf(rows []*calc.Sample) (lines []string) {
	const most = 12
	for _, s := range rows[:min(len(rows), most)] {
		lines = append(lines, fmt.Sprintf("%s（%s），行标识 %s", s.Source, field.Brief(s), s.Row))
	}
	if len(rows) > most {
		lines = append(lines, fmt.Sprintf("……另有 %d 行", len(rows)-most))
	}
	return lines
}

func choicesOf(n calc.Note) []Choice {
	r, known := remedies[n.Topic]
	var choices []Choice
	switch {
	case n.About == nil:
	case n.Topic == calc.UnknownRole:
		choices = roleChoices(n.About.Firm)
	default:
		choices = slices.Concat(misfitChoices(n.About), r.choices(n.About))
	}
	if !known || choices == nil {
		r.accept = "已核对，照此发布"
	}
	if r.accept != "" {
		choices = append(choices, acceptance(r.accept))
	}
	return choices
}

func acceptance(text string) Choice {
	return Choice{
		Choice:  question.Choice{ID: accept, Text: text},
		Decides: decision.Decision{Kind: decision.Accept},
	}
}

// misfitChoices offer to mend, in all a note's rows at once, what keeps them out of a series.
func misfitChoices(about *calc.About) []Choice {
	f, known := field.Named(string(about.Misfit))
	if !known {
		return nil
	}
	c := Choice{Decides: decision.Decision{Kind: decision.Amend}, Rows: about.Rows, Field: f.Code}
	c.ID = amend
	c.Text = fmt.Sprintf("改正这 %d 行的%s", len(about.Rows), f.Title)
	return []Choice{c}
}

func roleChoices(firm string) (choices []Choice) {
	roles := []struct {
		id   question.ChoiceID
		role calc.Role
		text string
	}{
		{id: "miner", role: calc.Miner, text: "是煤矿"},
		{id: "trader", role: calc.Trader, text: "是贸易商"},
		{id: "other", role: "其他", text: "都不是（电厂、钢厂等），不计入产地价格"},
	}
	for _, r := range roles {
		choices = append(choices, Choice{
			Choice:  question.Choice{ID: r.id, Text: firm + r.text},
			Decides: decision.Decision{Kind: decision.Role, Firm: firm, Role: r.role},
		})
	}
	return choices
}

func (r remedy) choices(about *calc.About) (choices []Choice) {
	rows := about.Rows
	if len(rows) == 1 {
		return r.forRow(rows[0], about, "", "这一行")
	}
	if len(rows) > 1 && (r.together || r.keep) {
		choices = r.forRows(rows, "", fmt.Sprintf("这 %d 行", len(rows)))
	}
	if len(rows) > mostRowChoices {
		return choices
	}
	for _, row := range rows {
		name := " " + row.Source.String() + " "
		choices = append(choices, r.forRow(row, &calc.About{}, "-"+question.ChoiceID(row.Row), name)...)
	}
	return choices
}

func (r remedy) forRow(row *calc.Sample, about *calc.About, suffix question.ChoiceID, name string) (choices []Choice) {
	rows := []*calc.Sample{row}
	if code := fieldToAmend(row); r.amend && code != "" {
		f, _ := field.Named(string(code))
		c := Choice{Decides: decision.Decision{Kind: decision.Amend}, Rows: rows, Field: code}
		c.ID = amend + suffix
		c.Text = "改正" + name + "的" + f.Title
		if about.Suggested.Valid && code == field.Price {
			c.Suggested = about.Suggested
			c.Text = "已核实，把" + name + "的价格改为 " + about.Suggested.Decimal.String()
		}
		choices = append(choices, c)
	}
	return append(choices, r.forRows(rows, suffix, name)...)
}

func (r remedy) forRows(rows []*calc.Sample, suffix question.ChoiceID, name string) (choices []Choice) {
	if r.strike {
		choices = append(choices, Choice{
			Choice:  question.Choice{ID: strike + suffix, Text: "剔除" + name},
			Decides: decision.Decision{Kind: decision.Strike},
			Rows:    rows,
		})
	}
	if r.keep {
		choices = append(choices, Choice{
			Choice:  question.Choice{ID: keep + suffix, Text: "已核实，保留" + name + "（须有理由和审核人，会披露）"},
			Decides: decision.Decision{Kind: decision.Keep},
			Rows:    rows,
		})
	}
	return choices
}

// fieldToAmend returns the first field that keeps a row out, or else its price.
// It is blank if no value would mend the row.
func fieldToAmend(s *calc.Sample) calc.Field {
	switch {
	case len(s.Unread) > 0:
		return s.Unread[0]
	case s.Fault != "":
		return ""
	case !s.Price.Valid:
		return field.Price
	case s.Submitter == "":
		return field.Submitter
	default:
		return field.Price
	}
}
