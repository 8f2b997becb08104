package audit

import (
	"fmt"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/document"
)

// Explain writes one price's working, from each sample's cell to the tick.
func Explain(t *calc.Trail, notes []calc.Note) string {
	var b strings.Builder
	say := func(format string, args ...any) { fmt.Fprintf(&b, format+"\n", args...) }
	s, p := t.Series, t.Price
	say("%s（%s）", strings.TrimSpace(s.Name+" "+t.Line), s.Code)
	if p == nil {
		say("  没有价格：样本不足以定价，也没有可沿用的上期价格")
	} else if say("  价格 %s %s，定价依据：%s（%s）", document.Fixed(p.Value, s.Places()), s.Unit, p.Basis.Label(), p.Basis); p.Change.Valid {
		say("  上期 %s，涨跌 %s", p.Value.Sub(p.Change.Decimal), document.Number(document.Change, p.Change.Decimal, s.Places()))
	}
	if s.Spec != nil {
		say("  规格 %s", s.Spec)
	}
	if t.Entries != nil {
		say("\n样本（%d 条）", len(t.Entries))
	}
	for i, e := range t.Entries {
		explainEntry(say, i+1, e)
	}
	if t.Low.Valid {
		say("\n离群值检验（%s）：围栏 %s 至 %s，恰在围栏上的保留", map[calc.OutlierTest]string{calc.Interquartile: "四分位距", calc.TwoDeviations: "两倍标准差"}[s.Outliers], t.Low.Decimal, t.High.Decimal)
	} else if s.Outliers != "" && t.Entries != nil {
		say("\n离群值检验：样本太少，未进行")
	}
	if p != nil {
		explainPrice(say, t)
	}
	for _, n := range notes {
		if n.Key == t.Key && n.Topic != calc.OutlierFound {
			n.Key = calc.Key{}
			say("［%s］%s", n.Level, n)
		}
	}
	return b.String()
}

var signs = strings.NewReplacer("*", " × ", "/", " ÷ ")

func explainEntry(say func(string, ...any), number int, e *calc.Entry) {
	s := e.Sample
	tonnes := ""
	if s.Quantity.Valid {
		tonnes = s.Quantity.Decimal.String() + "吨"
	}
	say("%3d. 【%s】%s", number, e.Fate, s.Source)
	say("     %s", strings.Join(strings.Fields(fmt.Sprintln(collected(s.Day.String(), s.Time), s.Submitter, s.Kind,
		document.Optional(document.Amount, s.Price, -1), s.Unit, tonnes, s.Product, s.Assay, s.Terms, s.Payment)), " "))
	for _, step := range e.Steps {
		say("       %s %s = %s（%s）", strings.TrimSpace(signs.Replace(string(step.Op))), signs.Replace(step.Expr), step.Operand(), step.Name)
	}
	if e.Fate == calc.Used {
		say("     标准化价格 %s，计入“%s”，权重 %s", e.Price.Decimal, e.Leg, e.Weight)
	} else if e.Price.Valid && e.Fate != calc.Outlier {
		say("     标准化价格 %s", e.Price.Decimal)
	}
	if why := remarks(e); why != "" {
		say("     %s", why)
	}
}

func explainPrice(say func(string, ...any), t *calc.Trail) {
	p := t.Price
	say("\n定价")
	for _, leg := range p.Legs {
		say("  %s：%d 条，均值 %s，分项权重 %s", leg.Name, leg.Samples, leg.Mean, leg.Weight)
	}
	for _, input := range t.Inputs {
		say("  %s %s：%s", input.Day, input.Key, input.Value)
	}
	if p.Grounds != "" {
		say("  主观判断的依据：%s", p.Grounds)
	}
	if len(t.Inputs) > 1 {
		say("  %s", signs.Replace(t.Arithmetic(func(c calc.Close) string { return c.Value.String() })))
	}
	if p.Uncapped.Valid {
		say("  取整前 %s，取整为 %s，超过涨跌幅上限，限为 %s", t.Exact.Decimal, p.Uncapped.Decimal, p.Value)
	} else if p.Basis != calc.ByImport {
		say("  取整前 %s，按最小变动 %s 四舍五入，得 %s", t.Exact.Decimal, t.Series.Tick, document.Fixed(p.Value, t.Series.Places()))
	}
}
