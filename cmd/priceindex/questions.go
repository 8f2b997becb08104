package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"priceindex/calc"
	"priceindex/report"
)

func questionsCommand(a *app) *cobra.Command {
	o := report.QuestionOptions{Effects: true}
	var asJSON bool
	c := &cobra.Command{Use: "questions", Short: "列出待回答的问题、各选项及其对价格的影响", Args: noArguments}
	a.dayFlag(c, &o.Day, "date", "哪个`日期`的问题，默认是最近的草稿")
	c.Flags().BoolVar(&asJSON, "json", false, "以 JSON 输出")
	c.RunE = func(*cobra.Command, []string) error {
		questions, err := a.desk.Questions(o)
		if err != nil {
			return err
		}
		if asJSON {
			return a.writeJSON(questionsAsJSON(questions))
		}
		a.printQuestions(questions)
		return nil
	}
	return c
}

func (con *console) printQuestions(questions []report.Question) {
	if len(questions) == 0 {
		con.say("没有待回答的问题。")
		return
	}
	for _, q := range questions {
		con.say("%s［%s］%s", q.ID, q.Level, q.Note)
		for _, line := range q.Evidence {
			con.say("    %s", line)
		}
		if len(q.Holds) > 0 {
			con.say("    回答之前不能发布：%s", groupList(q.Holds))
		}
		for _, c := range q.Choices {
			con.printChoice(c)
		}
		con.say("")
	}
	con.say("回答：priceindex answer 问题编号 选项 --by 姓名 [--reason 理由]")
}

func (con *console) printChoice(c report.Choice) {
	text := c.Text
	switch {
	case c.Recommended:
		text += "（建议）"
	case c.NeedsValue:
		text += "（加 --value 内容）"
	case c.NeedsApprover:
		text += "（加 --reason 和 --approver）"
	}
	con.say("  · %s%s", pad(c.ID, 10), text)
	for _, line := range c.Preview {
		con.say("        读作 %s", line)
	}
	if c.Tried {
		con.say("        %s", effectOf(c.Moves))
	}
}

// effectOf sums up what a choice does to prices.
func effectOf(moves []report.Change) string {
	const most = 3
	if len(moves) == 0 {
		return "价格不变"
	}
	var parts []string
	for _, m := range moves[:min(len(moves), most)] {
		part := fmt.Sprintf("%s %s %s → %s", m.Day, m.Subject, m.Old, m.New)
		if m.Remark != "" {
			part += "（" + m.Remark + "）"
		}
		parts = append(parts, part)
	}
	if len(moves) > most {
		parts = append(parts, fmt.Sprintf("另有 %d 个价格", len(moves)-most))
	}
	return strings.Join(parts, "；")
}

func groupList(groups []calc.Group) string {
	names := make([]string, len(groups))
	for i, group := range groups {
		names[i] = string(group)
	}
	return strings.Join(names, "、")
}

// The JSON's keys are a promise; more may be added.
type (
	questionJSON struct {
		ID       string       `json:"id"`
		Level    string       `json:"level"`
		Serious  bool         `json:"serious"`
		Topic    calc.Topic   `json:"topic"`
		Day      calc.Day     `json:"day,omitzero"`
		Text     string       `json:"text"`
		Evidence []string     `json:"evidence,omitempty"`
		Rows     []calc.RowID `json:"rows,omitempty"`
		Holds    []string     `json:"holds,omitempty"`
		Choices  []choiceJSON `json:"choices"`
	}
	choiceJSON struct {
		ID            string       `json:"id"`
		Text          string       `json:"text"`
		Recommended   bool         `json:"recommended,omitempty"`
		NeedsValue    bool         `json:"needs_value,omitempty"`
		NeedsApprover bool         `json:"needs_approver,omitempty"`
		Preview       []string     `json:"preview,omitempty"`
		Effect        string       `json:"effect,omitempty"`
		Moves         []changeJSON `json:"moves,omitempty"`
	}
)

var groupCodes = map[calc.Group]string{calc.ThermalGroup: "thermal", calc.CoalGroup: "coal", calc.OreGroup: "ore"}

func questionsAsJSON(questions []report.Question) []questionJSON {
	all := []questionJSON{}
	for _, q := range questions {
		out := questionJSON{
			ID:       q.ID,
			Level:    q.Level.String(),
			Serious:  q.Level == calc.Serious,
			Topic:    q.Topic,
			Day:      q.Day,
			Text:     q.String(),
			Evidence: q.Evidence,
			Rows:     q.Rows,
		}
		for _, group := range q.Holds {
			out.Holds = append(out.Holds, groupCodes[group])
		}
		for _, c := range q.Choices {
			out.Choices = append(out.Choices, choiceAsJSON(c))
		}
		all = append(all, out)
	}
	return all
}

func choiceAsJSON(c report.Choice) choiceJSON {
	out := choiceJSON{
		ID:            c.ID,
		Text:          c.Text,
		Recommended:   c.Recommended,
		NeedsValue:    c.NeedsValue,
		NeedsApprover: c.NeedsApprover,
		Preview:       c.Preview,
		Moves:         changesAsJSON(c.Moves),
	}
	if c.Tried {
		out.Effect = effectOf(c.Moves)
	}
	return out
}

func (con *console) writeJSON(value any) error {
	encoder := json.NewEncoder(con.results())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
