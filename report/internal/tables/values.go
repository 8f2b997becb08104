package tables

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

func readSeries(t *table, _ *column, cell cells.Cell, d *draft) error {
	d.Series, _ = remember(&t.memo.series, cell.Text, func(text string) (string, error) {
		if code, ok := t.Lookup(words.Series, text); ok {
			return code, nil
		}
		return words.Tidy(text), nil
	})
	return nil
}

func readCommodity(t *table, c *column, cell cells.Cell, d *draft) error {
	if name, ok := t.Lookup(words.Commodity, cell.Text); ok {
		d.Commodity = calc.Commodity(name)
		return nil
	}
	if goods := t.goods(cell.Text); goods.Commodity == "" && goods.Assay == nil && t.Products[goods.Product] == nil && t.has(productField) {
		return fmt.Errorf("品种“%s”无法识别；请改正，或%s", cell.Text, words.Teach(words.Commodity, cell.Text, "炼焦煤、冶金焦、动力煤、铁矿石等"))
	}
	return readProduct(t, c, cell, d)
}

func (t *table) goods(text string) words.Goods {
	goods, _ := remember(&t.memo.goods, text, func(text string) (words.Goods, error) { return t.Goods(text), nil })
	return goods
}

func readProduct(t *table, _ *column, cell cells.Cell, d *draft) error {
	goods := t.goods(cell.Text)
	d.goodsCommodity = cmp.Or(d.goodsCommodity, goods.Commodity)
	switch both := d.Product + goods.Product; {
	case goods.Product == d.Product || goods.Product == "":
	case d.Product == "" || d.vague:
		d.Product, d.vague = goods.Product, goods.Vague
	case goods.Vague:
	case t.isWord(both, words.Product) || t.goods(both).Commodity == calc.Coke:
		d.Product = t.goods(both).Product
	case t.Products[goods.Product] != nil && (t.Products[d.Product] == nil || t.Products[goods.Product].Index != ""):
		d.Product, d.Grade = goods.Product, strings.TrimSpace(d.Grade+" "+d.Product) // 粉矿 and PB粉
	default:
		d.Grade = strings.TrimSpace(d.Grade + " " + goods.Product)
	}
	return d.addReadings(goods.Assay)
}

func (d *draft) addReadings(assay calc.Assay) (err error) {
	for _, r := range assay {
		if d.Assay, err = words.With(d.Assay, r); err != nil {
			return err
		}
	}
	return nil
}

func readQuench(_ *table, _ *column, cell cells.Cell, d *draft) error {
	d.quench = words.Quenching(cell.Text)
	return nil
}

func readSpec(t *table, c *column, cell cells.Cell, d *draft) error {
	typed := cell.Text
	if value, bare := words.Number(typed); bare && cell.Type != cells.Percent && value.GreaterThan(decimal.New(1000, 0)) {
		typed = "Q" + typed // in a specification, only heat runs into thousands
	}
	assay, rest, err := t.Assay(typed)
	if err != nil {
		if goods := t.goods(cell.Text); t.Products[goods.Product] == nil {
			return err
		}
		return readProduct(t, c, cell, d)
	}
	if rest != "" {
		if goods := t.goods(rest); t.Products[goods.Product] != nil || goods.Commodity != "" {
			err = readProduct(t, c, cells.Cell{Text: rest}, d)
		} else if d.Grade = strings.TrimSpace(d.Grade + " " + rest); unknownReading.MatchString(rest) {
			t.queryOnce(c, rest, "规格中的“%s”不是已知的化验指标，未用于计算；如是，请%s", rest, words.Teach(words.Element, strings.TrimRight(rest, "0123456789.%<>≤≥:="), "A、S、CSR 等"))
		}
	}
	if d.Assay == nil {
		d.Assay = assay
		return err
	}
	return cmp.Or(err, d.addReadings(assay))
}

var unknownReading = regexp.MustCompile(`\pL[<>≤≥:=]*[\d.]+%?(?: |$)`)

func readElement(t *table, c *column, cell cells.Cell, d *draft) error {
	r, err := t.ReadingOf(c.element, cell.Text)
	if err != nil {
		return err
	}
	if cell.Type == cells.Percent {
		r.Value = r.Value.Shift(2)
	}
	d.Assay, err = words.With(d.Assay, r)
	return err
}

func readPhrase(t *table, c *column, cell cells.Cell, d *draft) error {
	p, err := remember(&t.memo.phrases, string(c.field)+cell.Text, func(string) (words.Phrase, error) {
		p, rest, err := t.Phrase(cell.Text)
		switch {
		case err != nil || rest == "":
			return p, err
		case c.field == termsField && p == words.Phrase{}:
			t.queryOnce(c, cell.Text, "价格属性“%s”未识别，只能在行情表里单列一行；如它是出厂、车板等的别名，请%s", cell.Text, words.Teach(words.Terms, cell.Text, "出厂、车板、平仓等"))
			return words.Phrase{Terms: calc.Terms(words.Tidy(cell.Text))}, nil
		}
		class, meanings := words.Terms, words.Ignored
		switch c.field {
		case kindField:
			class, meanings = words.Kind, "成交、可成交、询盘、报盘、指导价、意向 或 意见"
		case paymentField:
			class, meanings = words.Payment, "现汇 或 承兑"
		case unitField:
			class, meanings = words.Measure, "吨、湿吨 或 干吨"
		default:
		}
		return p, fmt.Errorf("%s“%s”中的“%s”无法识别；请改正，或%s", c.field, cell.Text, rest, words.Teach(class, rest, meanings))
	})
	return cmp.Or(err, d.phrase.Merge(p))
}

func readTax(t *table, c *column, cell cells.Cell, d *draft) error {
	if meaning, ok := t.Lookup(words.Answer, cell.Text); ok {
		return d.phrase.Merge(words.Phrase{Taxed: calc.Answer(meaning)})
	}
	return readPhrase(t, c, cell, d)
}

func readQuantityUnit(_ *table, _ *column, cell cells.Cell, d *draft) error {
	if d.scale, d.scaled = words.Scale(cell.Text); !d.scaled {
		return fmt.Errorf("数量单位“%s”不是吨或万吨；请把数量改写成吨数", cell.Text)
	}
	return nil
}

var dateRange = regexp.MustCompile(`^(.+?[日号]|.+?月\d+|\d+[/.]\d+(?:[/.]\d+)?)[-~至到](.+)$|^(.+)[~至到](.+)$`)

func readDelivery(t *table, _ *column, cell cells.Cell, d *draft) (err error) {
	folded := words.Fold(cell.Text)
	if folded == "现货" || folded == "即期" {
		return nil
	}
	if d.delivery, err = dateIn(cell, t.sheet); err == nil && d.delivery.Month != 0 {
		return nil
	}
	if m := dateRange.FindStringSubmatch(folded); m != nil { // a laycan stands for its middle day
		var endErr error
		d.delivery, err = words.ParseDate(m[1] + m[3])
		if d.deliveryEnd, endErr = words.ParseDate(m[2] + m[4]); err == nil && endErr == nil && d.delivery.Month != 0 {
			d.deliveryEnd.Month = cmp.Or(d.deliveryEnd.Month, d.delivery.Month)
			return nil
		}
	}
	return fmt.Errorf("交货日期“%s”不是确切的日期；请写成 2026-12-20 或 12月15日-12月25日", cell.Text)
}

func readMonth(t *table, _ *column, cell cells.Cell, d *draft) (err error) {
	if cell.Type == cells.Number && strings.HasSuffix(cell.Text, ".1") {
		return errors.New("计价月份“" + cell.Text + "”分不清是 1 月还是 10 月；请写成 2026-10")
	}
	if d.month, err = words.Month(cell.Text); err != nil {
		if date, dateErr := dateIn(cell, t.sheet); dateErr == nil && date.Year != 0 {
			d.month, err = words.Date{Year: date.Year, Month: date.Month, Day: 1}, nil
		}
	}
	return err
}

func readRole(t *table, c *column, cell cells.Cell, d *draft) error {
	name, _ := remember(&t.memo.roles, cell.Text, func(text string) (string, error) {
		role, known := t.RoleNamed(text)
		if !known {
			t.queryOnce(c, text, "%s", words.UnknownRole(text))
		}
		return string(role), nil
	})
	d.Role = calc.Role(name)
	return nil
}

func readStruck(t *table, _ *column, cell cells.Cell, d *draft) error {
	// 未核实 is a "no" to 已核实, but a reason under 剔除原因.
	if meaning, _ := t.Lookup(words.Answer, cell.Text); calc.Answer(meaning) != calc.No || len([]rune(cell.Text)) > 1 && cell.Text[0] >= 0x80 && cell.Text != "不是" {
		d.Struck = words.Tidy(cell.Text)
	}
	return nil
}

var approval = regexp.MustCompile(`[,;，；(（\s]*(?:审核人?|批准人?|复核人?)\s*[:：]\s*([^,;，；()（）\s]+)[)）]?`)

func readKept(t *table, _ *column, cell cells.Cell, d *draft) error {
	if m := approval.FindStringSubmatch(cell.Text); m != nil {
		d.KeptBy = m[1]
	}
	if !t.isWord(cell.Text, words.Answer) { // a bare 是 gives no grounds
		d.KeptFor = words.Tidy(approval.ReplaceAllString(cell.Text, ""))
	}
	return nil
}
