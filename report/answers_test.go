package report

import (
	"fmt"
	"testing"

	"priceindex/calc"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/rows"
)

func (d testDesk) answerWith(q Question, choice, value string) error {
	_, err := d.Answer(AnswerOptions{Acting: analyst, Question: q.ID, Choice: choice, Value: value})
	return err
}

func TestAFirmAndADayCanBeTyped(t *testing.T) {
	d := newDesk(t)
	d.write("来价.csv", "指数,成交价,数量\nCC-LS,1500,5000\n")
	d.run()

	firm := d.question(rows.MissingFact)
	refused(t, d.answerWith(firm, "name", " "), "--value")
	refused(t, d.answerWith(firm, "name", "123"), "不像名称")
	refused(t, d.answerWith(firm, "file", "示例煤业"), "不用填写")
	ok(t, d.answerWith(firm, "name", "=示例煤业"))
	day := d.question(rows.MissingFact)
	refused(t, d.answerWith(day, "date", "上周三"), "2026-11-18")
	refused(t, d.answerWith(day, "date", "2062-10-14"), "还没有到")
	ok(t, d.answerWith(day, "date", "10月14日"))

	d.expectNoQuestion(rows.MissingFact)
	says(t, d.explained("CC-LS", calc.Date(2026, 10, 14)), "2026-10-14 =示例煤业 成交 1500")
}

func TestRowsThatFitNoSeriesAreMendedTogether(t *testing.T) {
	d := newDesk(t)
	d.write("俄煤.csv", "日期,港口,品名,出库成交价,数量,提交者\n"+
		"2026-11-18,京唐港,K4主焦煤,1280,2000,甲公司\n2026-11-18,京唐港,K4主焦煤,1290,2000,乙公司\n")
	d.run()

	q := d.question(calc.NoSeries)
	says(t, q.Choices[0].Text, "2 行的价格属性")
	ok(t, d.answerWith(q, "amend", "自提"))

	d.expectNoQuestion(calc.NoSeries)
	says(t, d.explained("PC-01", wednesday), "2 条，均值 1285")

	must(d.Undo(2, analyst))
	says(t, d.question(calc.NoSeries).Choices[0].Text, "2 行的价格属性")
}

func TestAFirmsNameStandsForItsOwnFileOnly(t *testing.T) {
	const rows = "日期,指数,成交价,数量\n2026-11-%d,CC-LS,%d,5000\n"
	d := newDesk(t)
	d.write("报价1 1117.csv", fmt.Sprintf(rows, 17, 1500))
	d.run()
	ok(t, d.answerWith(d.question(layout.MissingFact), "name", "示例煤业"))

	d.write("报价1 1118.csv", fmt.Sprintf(rows, 18, 1510))
	d.write("报价2 1118.csv", fmt.Sprintf(rows, 18, 1520))
	d.run()
	says(t, d.question(layout.MissingFact).Source.File, "报价2")
}

func TestARemarkedPriceIsAmendedInTheTrail(t *testing.T) {
	d := newDesk(t)
	d.write("焦煤.csv", "日期,指数,成交价,数量,提交者,备注\n2026-11-18,CC-LS,1540,5000,甲公司,应为1450\n")
	d.run()

	q := d.question(calc.UnreadableRow)
	says(t, q.Text, "1540", "应为1450")
	ok(t, d.answerWith(q, "amend", "1450"))

	d.expectNoQuestion(calc.UnreadableRow)
	says(t, d.explained("CC-LS", wednesday), "价格由 1540 改为 1450（决定 1")

	must(d.Undo(1, analyst))
	ok(t, d.answerWith(d.question(calc.UnreadableRow), "amend", "1540")) // the cell was right after all
	d.expectNoQuestion(calc.UnreadableRow)
	says(t, d.explained("CC-LS", wednesday), "价格 1540.0")
}

func TestAnUnknownProductIsOneSeriousQuestion(t *testing.T) {
	d := newDesk(t)
	d.write("矿石.csv", "日期,港口,品名,车板成交价,数量,提交者\n2026-11-18,青岛港,金不巴粉,750,5000,甲公司\n")
	d.run()

	q := d.question(rows.UnknownWord)
	if q.Holds == nil {
		t.Errorf("it holds up nothing: %+v", q)
	}
	d.expectNoQuestion(calc.NoSeries)

	d.answer(q, "as-typed")
	d.question(calc.NoSeries) // now that is all that is said of the row
}

func TestAnUndatedFileThatGrowsRaisesOneQuestion(t *testing.T) {
	const first = "指数,成交价,数量,提交者\nCC-LS,1500,5000,甲公司\n"
	d := newDesk(t)
	d.write("来价.csv", first)
	d.run()
	ok(t, d.answerWith(d.question(rows.MissingFact), "date", "2026-11-18"))

	d.write("来价.csv", first+"CC-LS,1510,5000,乙公司\n")
	d.run()
	q := d.question(rows.MissingFact)
	for _, other := range must(d.Questions(QuestionOptions{})) {
		if other.ID != q.ID && other.Source.File != "" && other.Holds != nil {
			t.Errorf("a second question: %s", other.Text)
		}
	}
	if q.Holds == nil {
		t.Error("the day's question holds up nothing")
	}

	ok(t, d.answerWith(q, "date", "2026-11-18"))
	says(t, d.explained("CC-LS", wednesday), "样本（2 条）", "价格 1505.0")
}
