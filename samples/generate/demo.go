package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/encoding/simplifiedchinese"

	"priceindex/calc"
	"priceindex/samples"
)

const madeUp = "示例数据，企业和价格均属虚构"

// workingDays lists a month of 2026 as China worked it.
func workingDays(month time.Month) (days []calc.Day) {
	first, last := calc.Monthly.Span(calc.Date(2026, month, 1))
	for day := first; day <= last; day++ {
		weekend := day.Time().Weekday() == time.Saturday || day.Time().Weekday() == time.Sunday
		holiday := day == calc.Date(2026, 9, 25) || day >= calc.Date(2026, 10, 1) && day <= calc.Date(2026, 10, 7)
		if !weekend && !holiday || day == calc.Date(2026, 9, 20) || day == calc.Date(2026, 10, 10) {
			days = append(days, day)
		}
	}
	return days
}

func writeSamples(dir string) error {
	m, err := newMarket(1)
	if err != nil {
		return err
	}
	var all []calc.Day
	for month := time.September; month <= time.November; month++ {
		days, name := workingDays(month), fmt.Sprintf("2026年%d月.xlsx", month)
		all = append(all, days...)
		err = errors.Join(err,
			save(filepath.Join(dir, "煤焦台账"+name), m.ledger(days)), save(filepath.Join(dir, "铁矿石"+name), m.seaborneOre(days), m.portOre(days)),
			save(filepath.Join(dir, "动力煤"+name), m.thermal(days)...), save(filepath.Join(dir, "市场行情"+name), m.marketTables(days)))
	}
	return errors.Join(err, m.assessments(filepath.Join(dir, "国际评估.csv"), all),
		save(filepath.Join(dir, "历史导出.xlsx"), m.terminalExport()), save(filepath.Join(dir, samples.Parameters), parameters()...))
}

func (m *market) where(keep func(*calc.Series) bool) []*calc.Series {
	return slices.DeleteFunc(slices.Clone(m.series), func(s *calc.Series) bool { return s.Discontinued || s.Rule.Derived() || !keep(s) })
}

func (m *market) coded(prefixes ...string) []*calc.Series {
	return m.where(func(s *calc.Series) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(s.Code, p) })
	})
}

// day returns a day's quotes for a series: mostly a few deals, some thin days
// and a few with nothing.
func (m *market) day(s *calc.Series, day calc.Day) (quotes []quote) {
	const d, b, o = calc.Deal, calc.Bid, calc.Offer
	days := [][]calc.Kind{{d, d}, {d, d, d}, {d, d, d, o}, {d, d, b}, {d, d}, {d, d, d, d}, {d, d, d}, {d, b, b, o, o}, {d, b, b, o, o}, {b, b, o, o}, {d, o}, {}}
	if s.Rule == calc.Settlement || s.Rule == calc.Premium {
		days = [][]calc.Kind{{d}, {d, d}, {d, d}, {d, d}, {d, d}, {o}, {b, o}, {d}, {d, o}, {d, d}, {d, d}, {d, d}, {d, d, d}, {d, d}, {}}
	}
	for _, kind := range days[m.IntN(len(days))] {
		quotes = append(quotes, m.quote(s, day, kind))
	}
	return quotes
}

// ledger is one row to a sample, routed by commodity, market, product and assay.
func (m *market) ledger(days []calc.Day) *sheet {
	s := &sheet{name: "台账"}
	s.add("煤焦价格采集台账（" + madeUp + "）")
	s.add("采集时间", "品种", "市场", "品名", "质量指标", "类型", "价格", "单位", "数量（吨）", "交货方式", "交货日期", "报价单位", "企业类型", "剔除原因")
	towns := map[string][]string{"山西": {"临汾", "吕梁", "长治"}, "山东": {"济宁"}}
	for _, day := range days {
		for _, series := range m.coded("CC-", "FC-", "PCI-", "FCB-01", "FCB-04", "FCB-12", "PCIB-01", "PCIB-04", "PC-0", "CK-RZ", "CK-QD-CK", "CK-TJ", "CK-SD", "CK-TS", "CKX", "TP-") {
			quotes := m.day(series, day)
			switch {
			case series.Code == "CK-RZ-CK-Q1" && day == samples.LastDay: // the outlier: two digits swapped
				quotes = nil
				for range 5 {
					quotes = append(quotes, m.quote(series, day, calc.Deal))
				}
				quotes[2].price = 1750
			case series.Code == "CC-GAS-YA" && day == samples.LastDay, series.Code == "CK-TJ-PC-G1" && day == samples.LastDay:
				quotes = nil // left to a judgement, and to a related market
			}
			for _, q := range quotes {
				if choices := towns[q.market]; choices != nil {
					q.market = choices[int(math.Abs(scatter(series.Code))*100)%len(choices)]
				}
				if series.Rule == calc.Settlement && series.Unit.Currency == calc.Dollar && q.market != "" {
					q.market = "日照港"
				}
				product, struck := series.Product, ""
				if strings.HasSuffix(product, "硫主焦煤") {
					product = "主焦煤"
				}
				if m.IntN(120) == 0 {
					struck = "买卖双方说法不一"
				}
				s.add(q.at, string(series.Commodity), q.market, product, q.assay, string(q.kind), q.price, series.Unit.String(), q.tonnes,
					string(q.terms())+string(series.Payment), q.delivery, q.submitter, string(q.role), struck)
			}
		}
	}
	return s
}

var brands = map[string]string{
	"PBF": "PB粉", "NHGF": "纽曼粉", "JMBF": "金布巴粉", "MACF": "麦克粉", "BRBF": "巴混", "IOCJ": "卡粉", "SSF": "超特粉", "FBF": "混合粉", "PBL": "PB块", "NBL": "纽曼块",
}

// seaborneOre takes its commodity and port from its title.
func (m *market) seaborneOre(days []calc.Day) *sheet {
	s := &sheet{name: "远期"}
	s.add("青岛港铁矿石远期现货（CFR）", nil, nil, madeUp)
	s.add("时间", "品牌", "化验", "类型", "价格", "单位", "数量（万吨）", "到港日期", "提交者")
	for _, day := range days {
		for _, series := range m.coded("IOB-PBF", "IOB-NHGF", "IOB-MACF", "IOB-BRBF", "IOB-IOCJ", "IOB-FBF", "IO-635", "IO-58IN", "IOP-") {
			for _, q := range m.day(series, day) {
				unit := series.Unit.String()
				if series.Rule == calc.Premium {
					unit += "（溢价）"
				}
				s.add(q.at, cmp.Or(brands[series.Product], series.Product), q.assay, string(q.kind), q.price, unit, float64(q.tonnes)/1e4, q.delivery, q.submitter)
			}
		}
	}
	return s
}

// portOre has deals and offers side by side under a header of two rows, and its ports merged down.
func (m *market) portOre(days []calc.Day) *sheet {
	s := &sheet{name: "港口", merges: [][2]string{{"A2", "A3"}, {"B2", "B3"}, {"C2", "C3"}, {"D2", "D3"}, {"E2", "F2"}, {"G2", "H2"}}}
	s.add("港口铁矿石现货（车板含税，元/湿吨）", nil, nil, madeUp)
	s.add("日期", "港口", "品牌", "贸易商", "成交", nil, "报盘")
	s.add(nil, nil, nil, nil, "价格", "数量", "价格", "数量")
	for _, day := range days {
		for _, port := range []string{"QD", "RZ", "CFD", "JT", "TJ"} {
			first := len(s.rows) + 1
			for _, series := range slices.Repeat(m.coded("IOSB-"+port+"-"), 2) {
				deal, offer := m.quote(series, day, calc.Deal), m.quote(series, day, calc.Offer)
				cells := row{day.Time(), nil, brands[series.Product], deal.submitter, deal.price, deal.tonnes, offer.price, offer.tonnes}
				if len(s.rows)+1 == first {
					cells[1] = deal.market
				}
				if n := m.IntN(8); n == 0 {
					cells[4], cells[5] = "—", "—"
				} else if n > 1 {
					cells = cells[:6]
				}
				s.add(cells...)
			}
			s.merges = append(s.merges, [2]string{fmt.Sprint("B", first), fmt.Sprint("B", len(s.rows))})
		}
	}
	return s
}

// thermal has a sheet for each day, with the date in its name.
func (m *market) thermal(days []calc.Day) (sheets []*sheet) {
	for _, day := range days {
		s := &sheet{name: day.Time().Format("1月2日")}
		s.add("动力煤价格采集（" + madeUp + "）")
		s.add("时间", "地区", "发热量", "类型", "价格（元/吨）", "数量", "价格属性", "企业", "企业性质")
		for _, series := range m.coded("TC-SX", "TC-SD", "TC-AH", "TC-SN", "TC-NM", "TC-QHD", "TC-CFD", "TC-GZH") {
			for _, q := range m.day(series, day) {
				heat := 5400 + 100*m.IntN(3)
				s.add(q.at.Format("15:04"), q.market, heat, string(q.kind), math.Round(q.price*float64(heat)/5500), q.tonnes, string(q.terms()), q.submitter, string(q.role))
			}
		}
		for n, series := range m.coded("TC-SX", "TC-SD") {
			s.add("16:00", series.Markets[0], 5500, "挂牌价", 5*math.Round(level(series, day)/5)+10, nil, "出厂", company(calc.Miner, n), string(calc.Miner))
		}
		sheets = append(sheets, s)
	}
	return sheets
}

// marketTables stacks a table for each commodity, with the dates across.
func (m *market) marketTables(days []calc.Day) *sheet {
	s := &sheet{name: "行情"}
	s.add("产地市场出厂价（元/吨）", nil, nil, madeUp)
	for i, codes := range [][]string{{"MK-122", "MK-135", "MK-136"}, {"MK-029", "MK-036"}, {"MK-030", "MK-031"}, {"MK-154", "MK-155"}} {
		all, head := m.coded(codes...), row{"市场", "品名", "报价方"}
		for _, day := range days {
			head = append(head, day.Time())
		}
		s.add()
		s.add(string([]rune("一二三四")[i]) + "、" + string(all[0].Commodity))
		s.add(head...)
		for _, series := range all {
			for grade, product := range tableProducts[series.Commodity] {
				for n := range 2 {
					cells := row{series.Markets[0], product, company(calc.Trader, i+3*n)}
					for _, day := range days {
						if cells = append(cells, 10*math.Round((level(series, day)-90*float64(grade))/10)+float64(10*n)); m.IntN(15) == 0 {
							cells[len(cells)-1] = "暂无"
						}
					}
					s.add(cells...)
				}
			}
		}
	}
	return s
}

// assessments writes a CSV file in GBK whose rows name their series.
func (m *market) assessments(file string, days []calc.Day) error {
	text := madeUp + "\r\n日期,指数名称,价格类型,价格,交货日期,信息来源\r\n"
	kinds := []calc.Kind{calc.Deal, calc.Bid, calc.Offer, calc.Indicative, calc.Opinion}
	for _, day := range days {
		for _, series := range m.coded("AS-") {
			if q := m.quote(series, day, kinds[m.IntN(len(kinds))]); series.Frequency == calc.Weekly || m.IntN(4) == 0 {
				delivery := strings.TrimPrefix(q.delivery.Format("2006/1/2"), "0001/1/1")
				text += fmt.Sprintf("%s,%s,%s,%v,%s,%s\r\n", day.Time().Format("2006/1/2"), series.Name, q.kind, q.price, delivery, q.submitter)
			}
		}
	}
	data, err := simplifiedchinese.GBK.NewEncoder().Bytes([]byte(text))
	return cmp.Or(err, os.WriteFile(file, data, 0o666))
}

// terminalExport is August, as a data terminal exports history.
func (m *market) terminalExport() *sheet {
	s := &sheet{name: "导出"}
	s.add(madeUp)
	s.add("指标名称", "澳洲粉矿：62%Fe：远期现货价格指数（日）", "PB粉：61.5%Fe：品牌价格：青岛港（日）")
	for _, day := range workingDays(time.August) {
		s.add(day.Time(), tidy(math.Round(level(m.coded("IO-62AU")[0], day)*20)/20), math.Round(level(m.coded("IOSB-QD-PBF")[0], day)))
	}
	return s
}
