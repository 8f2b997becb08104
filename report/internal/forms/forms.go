// Package forms makes the workbooks that a team types into.
package forms

import (
	"cmp"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/document"
	"priceindex/report/internal/params"
	"priceindex/report/internal/words"
	"priceindex/report/internal/xlsx"
)

const asText, asDate = "@", "yyyy-mm-dd"

var widths = map[string]float64{
	"项目": 7, "内容": 26, "说明": 24, "依据": 20, "规格": 22, "典型指标": 22, "别名": 26, "名称": 12, "指数": 9, "相关指数": 9, "减去": 9, "代码": 9,
	"品名": 10, "提交者": 12, "邮箱": 14, "写法": 12, "商品": 14, "归入指数": 10, "处理结果": 16, "条件": 14, "适用": 7, "对象": 7, "市场": 8,
}

func columnsOf(all []params.Column) (columns []document.Column, form *xlsx.Form) {
	form = &xlsx.Form{Choices: map[int][]string{}, Formats: map[int]string{}}
	for i, c := range all {
		columns = append(columns, document.Column{Title: c.Name, Width: cmp.Or(widths[c.Name], max(5.5, float64(len([]rune(c.Name)))+1))})
		form.Choices[i] = c.Choices
		if c.Date {
			form.Formats[i] = asDate
		} else if slices.Contains([]string{"对象", "交货天数", "截止时间", "写法", "工作表", "税则号", "规格", "编号", "计价月份"}, c.Name) {
			form.Formats[i] = asText // or Excel would make dates of 2026-12 and 7-45
		}
	}
	return columns, form
}

// Parameters returns a desk's parameter workbook. It starts with the built-in
// rows that are meant to be edited, then the rows of filled; a row of 设置
// there replaces that item's default.
func Parameters(defaults, filled []params.Table) ([]byte, error) {
	book := xlsx.Book{Title: "方法参数", Sheets: []xlsx.Sheet{guide()}}
	for _, schema := range params.Schemas() {
		rows := rowsOf(filled, schema)
		if schema.Name == params.TeamSheet {
			rows = teamRows(rows)
		} else if schema.Shown {
			rows = append(rowsOf(defaults, schema), rows...)
		}
		s := xlsx.Sheet{Name: schema.Name}
		s.Columns, s.Form = columnsOf(schema.Columns)
		s.Form.Help, s.Rows = schema.Help, slices.Values(typed(rows, s.Form))
		book.Sheets = append(book.Sheets, s)
	}
	catalogue := xlsx.Sheet{Name: params.CatalogueSheet, Above: []string{"供查阅，修改此表不起作用；新增或修改指数请写在“指数”表。"}, FrozenColumns: 2}
	catalogue.Columns, _ = columnsOf(params.SeriesColumns())
	catalogue.Columns[1].Width = 20
	rows := rowsOf(defaults, params.Schema{Name: params.SeriesSheet, Columns: params.SeriesColumns()})
	catalogue.Rows = slices.Values(typed(rows, &xlsx.Form{}))
	book.Sheets = append(book.Sheets, catalogue)
	return book.Bytes()
}

func teamRows(given [][]string) (rows [][]string) {
	for _, item := range params.TeamItems() {
		value := item.Default
		if i := slices.IndexFunc(given, func(row []string) bool { return row[0] == item.Name }); i >= 0 {
			value = given[i][1]
		}
		rows = append(rows, []string{item.Name, value, item.Help})
	}
	return rows
}

func rowsOf(tables []params.Table, schema params.Schema) (rows [][]string) {
	for _, t := range tables {
		for i := 0; t.Sheet == schema.Name && i < len(t.Rows); i++ {
			row := make([]string, len(schema.Columns))
			for j, c := range schema.Columns {
				row[j] = t.Get(t.Rows[i], c.Name)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// typed turns texts into the numbers and dates that a person would have typed.
func typed(rows [][]string, form *xlsx.Form) [][]document.Cell {
	out := make([][]document.Cell, len(rows))
	for i, row := range rows {
		out[i] = make([]document.Cell, len(row))
		for j, text := range row {
			out[i][j] = document.Text(text)
			if form.Formats[j] == asDate {
				if day, err := calc.ParseDay(text); err == nil {
					out[i][j] = document.Day(day)
				}
			} else if text != "" && text[0] <= '9' && form.Formats[j] != asText {
				if value, ok := words.Number(text); ok {
					out[i][j] = document.Number(document.Amount, value, -1)
				}
			}
		}
	}
	return out
}

func guide() xlsx.Sheet {
	var rows [][]string
	for _, s := range params.Schemas() {
		rows = append(rows, []string{"工作表", s.Name, s.Help})
	}
	for _, h := range params.SettingHelps() {
		help := h.Help
		if h.Object != "" {
			help += "。对象填" + h.Object
		}
		if value, ok := h.Name.Default(""); ok {
			help += "。默认 " + value.String() + "（本程序的约定）"
		}
		rows = append(rows, []string{"“参数”表的名称", string(h.Name), strings.TrimSuffix(help, "。") + "。"})
	}
	return xlsx.TableSheet(params.GuideSheet, document.Table{
		Title:   "方法参数：改动时请另加一行并填生效日期，以前的日子仍按以前的行计算",
		Columns: document.Columns("类别:9 名称:9 说明:46"),
		Rows:    typed(rows, &xlsx.Form{}),
	})
}

// Collection returns a blank workbook for collecting samples.
func Collection() ([]byte, error) {
	var kinds []string
	for _, k := range calc.Kinds() {
		kinds = append(kinds, string(k))
	}
	yesNo := []string{"是", "否"}
	s := xlsx.Sheet{Name: "样本"}
	s.Columns, s.Form = columnsOf([]params.Column{
		{Name: "采集时间"}, {Name: "品种", Choices: []string{"炼焦煤", "喷吹煤", "冶金焦", "动力煤", "无烟煤", "兰炭", "铁矿石"}}, {Name: "市场"}, {Name: "品名"}, {Name: "规格"},
		{Name: "样本类型", Choices: kinds}, {Name: "价格"}, {Name: "单位", Choices: []string{"元/吨", "元/湿吨", "元/干吨", "美元/吨", "美元/湿吨", "美元/干吨", "美元/干吨度"}},
		{Name: "数量（吨）"}, {Name: "价格属性", Choices: []string{"出厂", "车板", "坑口", "到厂", "出库", "平仓", "自提", "CFR", "FOB", "CIF", "溢价"}},
		{Name: "付款方式", Choices: []string{"现汇", "承兑"}}, {Name: "含税", Choices: yesNo}, {Name: "提交者"}, {Name: "提交者类型", Choices: []string{"煤矿", "贸易商", "钢厂", "焦化厂", "洗煤厂", "电厂"}},
		{Name: "指数"}, {Name: "产地"}, {Name: "交货地"}, {Name: "交货日期", Date: true}, {Name: "计价月份"}, {Name: "交易对手"},
		{Name: "已核实", Choices: yesNo}, {Name: "关联交易", Choices: yesNo}, {Name: "标准条款", Choices: yesNo}, {Name: "剔除原因"}, {Name: "人工保留"}, {Name: "审核人"},
		{Name: "采集人"}, {Name: "渠道"}, {Name: "原始记录"}, {Name: "编号"}, {Name: "备注"},
	})
	s.Columns[0].Width, s.Form.Formats[0] = 9, "yyyy-mm-dd hh:mm"
	s.Form.Help = "一行一个样本。必填：采集时间、价格、提交者，以及品种和市场（或指数代码）；成交须有数量。用不到的列可以删去。"
	return (&xlsx.Book{Title: "采集表", Sheets: []xlsx.Sheet{s}}).Bytes()
}
