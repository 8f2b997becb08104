package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/document"
	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/xlsx"
)

func (in *Input) changeSheet() xlsx.Sheet {
	sheet := xlsx.Sheet{
		Name:    "变动",
		Title:   in.Trail.Day.String() + " 变动",
		Above:   []string{in.caution() + in.tally() + "见“待核事项”。"},
		Columns: document.Columns("比较:7 类别:4 日期:6.5 对象:20 原来:9n 现在:9n 位置:16 行标识:6 说明:18"),
		Wrap:    true,
	}
	var rows []row
	for _, section := range in.Changes {
		sheet.Above = append(sheet.Above, section.summary())
		for _, c := range section.Changes {
			rows = append(rows, row{
				text(section.Title), text(c.Kind), document.Day(c.Day), text(c.Subject),
				value(c.Old), value(c.New),
				files(in.Files).place(c.Source), text(c.Row), text(c.Remark),
			})
		}
	}
	if len(in.Changes) == 0 {
		sheet.Above = append(sheet.Above, "没有可比较的上一稿或已发布的版本。")
	}
	sheet.Rows = slices.Values(rows)
	return sheet
}

// summary counts a section's changes by kind.
func (s Section) summary() string {
	if len(s.Changes) == 0 {
		return s.Title + "：没有变动。"
	}
	var kinds []string
	counts := map[string]int{}
	for _, c := range s.Changes {
		if counts[c.Kind] == 0 {
			kinds = append(kinds, c.Kind)
		}
		counts[c.Kind]++
	}
	parts := make([]string, len(kinds))
	for i, kind := range kinds {
		parts[i] = fmt.Sprintf("%s %d 项", kind, counts[kind])
	}
	return s.Title + "：" + strings.Join(parts, "，") + "。"
}

// plainNumber is text that a spreadsheet shows unchanged as a number, unlike an
// 编号 of 007 or of twenty digits.
var plainNumber = regexp.MustCompile(`^-?(?:0|[1-9]\d{0,8})(?:\.(\d{1,6}))?$`)

func value(written string) document.Cell {
	match := plainNumber.FindStringSubmatch(written)
	if match == nil {
		return text(written)
	}
	return amount(decimal.RequireFromString(written), int32(len(match[1])))
}

func (in *Input) tally() string {
	counts := map[calc.Level]int{}
	for _, item := range in.Items {
		counts[item.Level]++
	}
	return fmt.Sprintf("严重 %d 项，请核对 %d 项，提示 %d 项，",
		counts[calc.Serious], counts[calc.Check], counts[calc.Info])
}

const howToAnswer = "答复的方法：运行 priceindex answer 问题编号 选项 --by 姓名。" +
	"选项是冒号前的字样；理由、审核人和新值的写法见 answer --help。"

func (in *Input) reviewSheet(subject string) xlsx.Sheet {
	sheet := xlsx.Sheet{
		Name:    "待核事项",
		Title:   subject + " 待核事项",
		Above:   []string{in.caution() + in.tally() + "严重的排在最前。"},
		Columns: document.Columns("级别:3.5 日期:6 代码:7 名称:12 位置:13 事项:36 问题编号:6 可选答复:19"),
		Wrap:    true,
	}
	var rows []row
	for _, item := range bySeriousness(in.Items, func(item Item) calc.Note { return item.Note }) {
		rows = append(rows, row{
			text(item.Level.String()), document.Day(item.Day), text(item.Key.Code), text(item.Name),
			files(in.Files).place(item.Source), text(item.Text),
			text(item.Question), choices(item.Choices),
		})
	}
	if slices.ContainsFunc(in.Items, func(item Item) bool { return item.Question != "" }) {
		sheet.Above = append(sheet.Above, howToAnswer)
	}
	sheet.Rows = slices.Values(rows)
	return sheet
}

func choices(all []question.Choice) document.Cell {
	lines := make([]string, len(all))
	for i, choice := range all {
		lines[i] = string(choice.ID) + "：" + choice.Text
		if choice.Recommended {
			lines[i] += "（建议）"
		}
	}
	return text(strings.Join(lines, "\n"))
}

func (in *Input) decisionSheet() xlsx.Sheet {
	table := DecisionTable(in.Decisions, in.Files)
	sheet := xlsx.TableSheet(table.Title, table)
	sheet.Title = in.Trail.Day.String() + " " + table.Title
	sheet.Above = []string{in.caution()}
	if len(in.Decisions) == 0 {
		sheet.Above = append(sheet.Above, "这一天的价格没有经过人工处理。")
	}
	return sheet
}

// DecisionTable lists decisions, with links into the files that have paths.
func DecisionTable(decisions []Decision, paths map[string]string) document.Table {
	table := document.Table{
		Title:   "人工处理",
		Columns: document.Columns("编号:3 类别:5 日期:6 行标识:6 位置:13 内容:24 处理人:4 审核人:4 时间:9 理由:13 撤销:12"),
	}
	for _, d := range decisions {
		at := ""
		if !d.At.IsZero() {
			at = d.At.Format("2006-01-02 15:04")
		}
		table.Rows = append(table.Rows, row{
			text(d.ID), text(d.Kind), document.Day(d.Day), text(d.Row), files(paths).place(d.Source),
			text(d.What), text(d.By), text(d.Approver), text(at), text(d.Why), text(d.Undone),
		})
	}
	return table
}
