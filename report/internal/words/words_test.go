package words_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"priceindex/calc"
	"priceindex/report/internal/params"
	"priceindex/report/internal/words"
)

var lexicon = sync.OnceValue(func() *words.Lexicon {
	defaults, err := params.Defaults()
	if err != nil {
		panic(err)
	}
	settings, err := params.Load(defaults)
	if err != nil {
		panic(err)
	}
	return settings.Reader.Lexicon
})

// table checks each text's reading; "!" stands for an error.
func table(t *testing.T, read func(string) (string, error), examples map[string]string) {
	t.Helper()
	for text, want := range examples {
		got, err := read(text)
		if err != nil {
			got = "!"
		}
		if got = strings.TrimSpace(got); got != want {
			t.Errorf("%q is %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestPrices(t *testing.T) {
	table(t, func(text string) (string, error) {
		p, err := lexicon().Price(text)
		said := fmt.Sprint(p.Value, " ", strings.Join(p.Words(), " "))
		if p.Month.Month != 0 {
			said += fmt.Sprint("M", p.Month.Month)
		}
		return said, err
	}, map[string]string{
		"1,520":               "1520",
		"１５２０":                "1520",
		"492→502":             "502",
		"由1560降至1510":         "1510",
		"1510↓50":             "1510",
		"816（报）":              "816 报盘",
		"1 520":               "1520",
		"1520元/吨":             "1520 元/吨",
		"$103.5":              "103.5 美元",
		"US$103.5/dmt CFR":    "103.5 CFR 美元/干吨",
		"1500-1520":           "1510",
		"875-880左右":           "877.5",
		"1500元～1520元":         "1510 元",
		"约1520（承兑）":           "1520 承兑",
		"2087.0249999999996":  "2087.025",
		"1月指数+1.5":            "1.5 M1",
		"2026年12月普氏62%指数-0.8": "-0.8 M12",
		"12月指数平水":             "0 M12",
		"-1.5":                "-1.5",
		"12月指数加1.5":           "1.5 M12",
		"12月指数贴水0.5":          "-0.5 M12",
		"103.5美元每干公吨":         "103.5 美元/干吨",
		"1461,6":              "!",
		"1.640":               "!",
		"1500 1520":           "!",
		"1520涨20":             "!",
		"1520-1500":           "!",
		"5%":                  "!",
		"(1520)":              "!",
		"15.2.0":              "!",
		"电议":                  "!",
	})
}

func TestQuantities(t *testing.T) {
	table(t, func(text string) (string, error) {
		q, err := words.Quantity(text, 4)
		return q.String(), err
	}, map[string]string{
		"0.5":      "5000",
		"5000吨":    "5000",
		"0.5万吨":    "5000",
		"3,000 t":  "3000",
		"1-2万":     "15000",
		"17万吨±10%": "170000",
		"2船":       "!",
		"1列":       "!",
		"-1":       "!",
		"若干":       "!",
	})
}

func TestDates(t *testing.T) {
	table(t, func(text string) (string, error) {
		d, err := words.ParseDate(text)
		return d.Resolve(calc.Date(2027, 1, 5)).String() + " " + map[bool]string{true: d.Time.String()}[d.Timed], err
	}, map[string]string{
		"2026.11.18":                "2026-11-18",
		"20261118":                  "2026-11-18",
		"2026年11月18日 14：30":         "2026-11-18 14:30",
		"2026年11月18日14点半":           "2026-11-18 14:30",
		"11月18日（周三）":                "2026-11-18",
		"1/4":                       "2027-01-04",
		"26年11月18日":                 "2026-11-18",
		"11/18/2026 2:30 PM":        "2026-11-18 14:30",
		"18-Nov-2026":               "2026-11-18",
		"2026-11-18T09:01:00Z":      "2026-11-18 17:01",
		"2026-11-18T17:00:00+08:00": "2026-11-18 17:00",
		"下午3:05":                    "15:05",
		"202611181430":              "2026-11-18 14:30",
		"2026-11-18 14:30左右":        "2026-11-18 14:30",
		"2026年11月18日上午":             "2026-11-18",
		"2026-02-29":                "!",
		"03/04/2026":                "!",
		"26/11/18":                  "!",
		"2026-11-18 25:00":          "!",
		"2206-11-18":                "!",
		"13月1日":                     "!",
		"昨天":                        "!",
	})
}

func TestAssays(t *testing.T) {
	table(t, func(text string) (string, error) {
		a, rest, err := lexicon().Assay(text)
		return a.String() + " " + rest, err
	}, map[string]string{
		"A13/S0.72/MT0/CSR60":           "A13,S0.72,CSR60,MT0",
		"A<10.5、V<28、G>78":              "A10.5,V28,G78",
		"5#,A≤10%,V:26-28%":             "A10,V27 5#",
		"M25>88%_CSR52-55%":             "CSR53.5,M25:88",
		"硫:0.6,挥发分18-23":                "V20.5,S0.6",
		"Q5500K":                        "Q5500",
		"5500大卡 0.8S":                   "Q5500,S0.8",
		"A10V25S0.6G80":                 "A10,V25,S0.6,G80",
		"61.5%Fe SiO2 4.5 Al2O3≤2.3":    "Fe61.5,SiO2:4.5,Al2O3:2.3",
		"灰分(Ad)12.5 St,d 0.7 粒度40-80mm": "A12.5,S0.7 粒度40-80mm",
		"Qnet,ar≥5500kcal/kg 全水8":       "Q5500,MT8",
		"水洗":                            "水洗",
		"S0,72":                         "!",
		"A13 A12":                       "!",
		"Q23":                           "!",
		"Fe0.62":                        "!",
		"13/0.7":                        "!",
	})
}

func TestFusedTerms(t *testing.T) {
	table(t, func(text string) (string, error) {
		p, rest, err := lexicon().Phrase(text)
		return strings.Join(p.Words(), " ") + " " + rest, err
	}, map[string]string{
		"出厂承兑含税价":    "出厂 承兑 含税",
		"湿基不含税现汇出厂价": "出厂 现汇 不含税 /湿吨",
		"车板含税价":      "车板 含税",
		"现金自提出厂":     "出厂 现汇",
		"港口现汇出库价":    "出库 现汇",
		"还盘":         "询盘",
		"可成交价":       "可成交",
		"未成交":        "成交 未",
		"现汇承兑":       "!",
		"出厂/到厂":      "!",
	})
}

func TestPlaces(t *testing.T) {
	table(t, func(text string) (string, error) {
		place, known := lexicon().PlaceNamed(text)
		return place + map[bool]string{false: "?"}[known], nil
	}, map[string]string{
		"山西省临汾市":    "临汾",
		"内蒙古鄂尔多斯准旗": "准格尔旗",
		"唐山曹妃甸":     "曹妃甸港",
		"罗经港":       "罗泾港",
		"甘其毛都口岸":    "甘其毛都",
		"山西某县":      "山西",
		"唐山港":       "唐山港?",
		"日照港/青岛港":   "日照港/青岛港?",
		"火星":        "火星?",
	})
}

func TestRoles(t *testing.T) {
	table(t, func(text string) (string, error) {
		role, known := lexicon().RoleNamed(text)
		return string(role) + map[bool]string{false: "?"}[known], nil
	}, map[string]string{
		"煤矿企业":    "煤矿",
		"贸易商（港口）": "贸易商",
		"电力生产企业":  "电力生产企业?",
		"非煤矿":     "非煤矿?",
		"散户":      "散户?",
	})
}

func TestEveryMarketOfTheCatalogueKnowsItsProvince(t *testing.T) {
	l := lexicon()
	for _, s := range l.Catalogue {
		for _, market := range s.Markets {
			top, steps := market, 0
			for ; l.Places[top].Parent != ""; steps++ {
				top = l.Places[top].Parent
			}
			if !l.Places[top].Abroad && market != "中国" && (top != "中国" || steps < 2) { // province, region, country
				t.Errorf("%s of %s lies in no province", market, s.Code)
			}
		}
	}
}
