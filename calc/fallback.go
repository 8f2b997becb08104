package calc

import "slices"

// admitImports opens a worksheet with no window for each series that has an
// imported price on a day on which it does not otherwise publish.
func (d *dayRun) admitImports() {
	for _, row := range d.imports[d.day] {
		s := d.Series(row.Series)
		if s == nil {
			d.note(Check, ImportUnused, Key{Code: row.Series}, row.Source, "历史价格未导入：该指数在 %s 尚未生效；请在“指数”表把生效日期提前", d.day)
		} else if d.sheets[s.Code] == nil {
			d.sheets[s.Code] = &worksheet{series: s, trails: map[string]*Trail{}}
		}
	}
}

// takeImports uses imported prices where the day's samples gave none. An
// imported value stays as it was published, on the tick or not.
func (d *dayRun) takeImports(w *worksheet) {
	for _, row := range d.imports[d.day] {
		if row.Series != w.series.Code {
			continue
		}
		t, value := w.trail(row.Product), row.Price.Decimal
		if t.Price == nil {
			t.expr = value.String()
			t.settle(d.day, whole(value), ByImport).Value = value
		} else if !t.Price.Value.Equal(value) {
			d.note(Check, ImportUnused, t.Key, row.Source, "历史价格 %s 未采用：当日已有价格 %s（%s）", value, t.Price.Value, t.Price.Basis.Label())
		}
	}
}

// fallBack lets each line that has an earlier price, and none today, follow a
// related market or else carry.
func (d *dayRun) fallBack(w *worksheet) {
	s := w.series
	for line := range d.history.latest[s.Code] {
		w.trail(line)
	}
	for _, t := range w.sorted() {
		previous, known := d.history.previous(t.Key)
		if t.Price != nil || !known || s.Rule.Lined() && previous.Unsampled >= int(d.setting(LineCarryDays, s, "").IntPart()) {
			continue
		}
		if !d.follow(t, previous) {
			t.expr = t.input(previous)
			t.settle(d.day, whole(previous.Value), ByCarry)
		}
		t.Price.Unsampled = previous.Unsampled + 1
	}
}

func (d *dayRun) follow(t *Trail, previous Close) bool {
	for _, code := range d.method.Related[t.Code] {
		key := Key{Code: code}
		if other := d.Series(code); other != nil && other.Rule.Lined() {
			key.Line = t.Line
		}
		now := d.ownPrice(t.Series, key)
		if before, known := d.history.previous(key); now != nil && known && !before.Value.IsZero() {
			t.expr = t.input(previous) + "*" + t.input(now.Close) + "/" + t.input(before)
			p := t.settle(d.day, fraction{previous.Value.Mul(now.Value), before.Value}, ByRelated)
			p.Followed, p.Examples = code, slices.Clone(now.Examples)
			if related := d.sheets[code]; related != nil && related.trails[key.Line] != nil {
				p.Examples = append(p.Examples, related.trails[key.Line].examples()...)
			}
			return true
		}
	}
	return false
}

// ownPrice returns a line's price of today if it came from its own samples.
func (d *dayRun) ownPrice(asking *Series, key Key) *Price {
	p, frozen := d.frozen(asking, key)
	if w := d.sheets[key.Code]; !frozen && w != nil && w.until != 0 {
		d.fromSamples(w)
		if t := w.trails[key.Line]; t != nil {
			p = t.Price
		}
	}
	if p == nil || p.Legs == nil {
		return nil
	}
	return p
}
