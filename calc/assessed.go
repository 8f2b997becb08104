package calc

import (
	"slices"

	"github.com/shopspring/decimal"
)

// assess weighs the period's samples by their type.
func (d *dayRun) assess(s *Series, live []*Entry) blend {
	if days, set := d.param(AssessmentDays, s, ""); set {
		opens := momentOf(d.day-Day(days.Value.IntPart()), s.Cutoff)
		for _, e := range live {
			if e.Sample.moment() <= opens {
				e.Why = "早于“" + string(AssessmentDays) + "”"
			}
		}
		if live = filter(live, func(e *Entry) bool { return e.Sample.moment() > opens }); live == nil {
			return blend{}
		}
	}
	weigh := func(e *Entry) decimal.Decimal { return d.setting(AssessedWeight, s, string(e.Sample.kind())) }
	return blend{legs: []leg{{"按类型加权", live, weigh, hundred}}, basis: ByAssessment}
}

// queryAssessed asks about prices far from their submitter's last or from the
// others' mean. An assessment excludes nothing for that.
func (d *dayRun) queryAssessed(t *Trail, live []*Entry) {
	if len(live) == 0 {
		return
	}
	share := d.setting(QueryShare, t.Series, "")
	live = slices.Clone(live)
	slices.SortStableFunc(live, func(a, b *Entry) int { return int(a.Sample.moment() - b.Sample.moment()) })
	sums, counts := map[string]decimal.Decimal{}, map[string]int{}
	for _, e := range live {
		party := d.Party(e.Sample.Submitter)
		sums[party], counts[party] = sums[party].Add(e.Price.Decimal), counts[party]+1
	}
	total, last := mean(prices(live)).num, d.lastPrices(t.Series)
	for _, e := range live {
		party, price := d.Party(e.Sample.Submitter), e.Price.Decimal
		others := fraction{total.Sub(sums[party]), count(len(live) - counts[party])}
		if before, known := last[party]; known && further(price, before, share) {
			d.note(Check, FarPrice, t.Key, e.Sample.Source, "价格 %s 与该提交者上次的 %s 相差超过 %s%%，已计入；请向其核实", price, before, share.Shift(2))
		} else if !others.den.IsZero() && further(price.Mul(others.den), others.num, share) {
			d.note(Check, FarPrice, t.Key, e.Sample.Source, "价格 %s 与其他提交者的均值 %s 相差超过 %s%%，已计入；请向其核实", price, others.round(2), share.Shift(2))
		}
		last[party] = price
	}
}

// naming returns the rows that name a series and fall in a window, in order.
func (d *dayRun) naming(series *Series, after, until moment) []*Sample {
	var rows []*Sample
	for day := Day(after / 1440); day <= Day(until/1440); day++ {
		if c := d.pool[day]; c != nil {
			rows = append(rows, filter(c.samples, func(s *Sample) bool {
				return (s.Series == series.Code || s.Series == series.Name) && s.moment() > after && s.moment() <= until
			})...)
		}
	}
	return rows
}

// screened returns the rows that pass a series' tests, raising no notes.
func (d *dayRun) screened(series *Series, rows []*Sample) []*Entry {
	defer func(n int) { d.result.Notes = d.result.Notes[:n] }(len(d.result.Notes))
	var t Trail
	for _, s := range rows {
		e := &Entry{Sample: s}
		d.screen(series, e)
		t.Entries = append(t.Entries, e)
	}
	return t.live()
}

// lastPrices returns each submitter's last price in the days before the window.
func (d *dayRun) lastPrices(series *Series) map[string]decimal.Decimal {
	last := map[string]decimal.Decimal{}
	if opens := d.sheets[series.Code].after; series.Frequency != Daily {
		for _, e := range d.screened(series, d.naming(series, opens-queryDays*1440, opens)) {
			last[d.Party(e.Sample.Submitter)] = e.Price.Decimal
		}
	}
	return last
}

// dashboard assesses each assessed series on this one day's samples.
func (d *dayRun) dashboard() {
	for _, s := range d.series {
		if s.Rule != Assessed || s.Discontinued || !d.method.Holidays.Open(s.Calendar, d.day) {
			continue
		}
		before := d.method.Holidays.Latest(s.Calendar, d.day-1)
		if live := d.screened(s, d.naming(s, momentOf(before, s.Cutoff), momentOf(d.day, s.Cutoff))); live != nil {
			if b := d.assess(s, live); b.legs != nil {
				value, _ := b.value()
				d.result.Dashboard = append(d.result.Dashboard, Close{Key: Key{Code: s.Code}, Day: d.day, Value: value.toTick(s.Tick)})
			}
		}
	}
}
