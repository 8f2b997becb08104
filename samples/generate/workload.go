package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"priceindex/calc"
)

var tableProducts = map[calc.Commodity][]string{
	calc.Coke: {"准一级", "二级"}, calc.CokingCoal: {"主焦煤", "肥煤"}, calc.ThermalCoal: {"沫煤", "块煤"},
	"喷吹煤": {"喷吹煤"}, "无烟煤": {"中块", "末煤"}, "兰炭": {"中料", "小料"},
}

// writeWorkload writes a workbook a day whose rows are spread over every series
// that takes samples, so that a run prices the whole catalogue.
func writeWorkload(dir string, rows, days int, last calc.Day) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	m, err := newMarket(uint64(last))
	if err != nil {
		return err
	}
	fed := slices.DeleteFunc(m.series, func(s *calc.Series) bool { return s.Discontinued || s.Rule.Derived() })
	kinds := []calc.Kind{calc.Deal, calc.Deal, calc.Deal, calc.Bid, calc.Offer, calc.Tradable}
	for day := last; days > 0; day-- {
		if weekday := day.Time().Weekday(); weekday == time.Saturday || weekday == time.Sunday {
			continue
		}
		s := &sheet{name: "样本"}
		s.add("编号", "采集时间", "指数", "品名", "规格", "样本类型", "价格", "单位", "数量", "交货日期", "提交者", "提交者类型")
		for i := range rows {
			q, product := m.quote(fed[i%len(fed)], day, kinds[m.IntN(len(kinds))]), ""
			if products := tableProducts[q.series.Commodity]; q.series.Rule == calc.Table {
				product = products[m.IntN(len(products))]
			}
			unit := q.series.Unit.String()
			if q.series.Rule == calc.Premium {
				unit += "溢价"
			}
			s.add(i+1, q.at, q.series.Code, product, q.assay, string(q.kind), q.price, unit, q.tonnes, q.delivery, q.submitter, string(q.role))
		}
		days, err = days-1, cmp.Or(err, save(filepath.Join(dir, fmt.Sprintf("采集表%s.xlsx", day)), s))
	}
	return err
}
