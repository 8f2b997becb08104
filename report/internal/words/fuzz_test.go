package words_test

import (
	"slices"
	"testing"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

func FuzzValues(f *testing.F) {
	seeds := []string{
		"1,500-1,520元/吨左右", "1月指数+1.5", "2026年11月18日 14：30", "5#,A≤10%,V:26-28%", "0.5万吨", "61.5%PB粉", "山西临汾",
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		l := lexicon()
		l.Goods(text)
		l.PlaceNamed(text)
		if p, err := l.Price(text); err == nil && len(p.Value.String()) > 150 {
			t.Errorf("price %s", p.Value)
		}
		if q, err := words.Quantity(text, 0); err == nil && q.IsNegative() {
			t.Errorf("quantity %s", q)
		}
		if d, err := words.ParseDate(text); err == nil && d.Year != 0 && d.Resolve(0) == 0 {
			t.Errorf("date %+v does not exist", d)
		}
		if a, _, err := l.Assay(text); err == nil {
			if again, _, err := l.Assay(a.String()); err != nil || again.String() != a.String() {
				t.Errorf("assay %s reads back as %s: %v", a, again, err)
			}
		}
	})
}

func FuzzMessages(f *testing.F) {
	f.Add("[09:41] 示例矿业：青岛港PB粉793成交1万吨，超特报680")
	f.Add("Example Ore 10:15: PBF 170kt Jan index +1.5 CFR Qingdao, offered")
	f.Add("秦港5500卡平仓805，一万五，昨天800")
	f.Fuzz(func(t *testing.T, text string) {
		l := lexicon()
		e := l.Envelope(text)
		for _, q := range l.Message(e.Body, words.Facts{}).Quotes {
			if q.Quantity.Decimal.IsNegative() {
				t.Errorf("%s tonnes", q.Quantity.Decimal)
			}
			if !words.HasDigit(words.Plain(text)) && !q.Price.IsZero() {
				t.Errorf("a price of %s with no digit", q.Price)
			}
		}
	})
}

func FuzzSentences(f *testing.F) {
	f.Add("示例焦化有限公司 二〇二六年十一月六日 准一级干熄焦出厂报价（不含税）")
	f.Add("买方毁单，非长协；不含税价1327")
	f.Add("12月15日-25日到港")
	f.Fuzz(func(t *testing.T, text string) {
		l := lexicon()
		l.Names(text)
		l.CutFirm(text)
		l.LeadingName(text)
		l.FirmAndPlace(text)
		l.KindAndRest(text)
		l.LotIn(text)
		words.CutAside(text)
		words.CutDate(text, true)
		if standing := l.Remark(text).Standing; standing == words.Dropped {
			t.Errorf("a remark is left at %s", standing)
		}
		if kind := l.KindIn(text); kind != "" && !slices.Contains(calc.Kinds(), kind) {
			t.Errorf("type %s", kind)
		}
		if w, err := words.Unsettled.Window(text); err == nil && w.After < 0 {
			t.Errorf("window %+v", w)
		}
	})
}
