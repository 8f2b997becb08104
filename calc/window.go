package calc

import "slices"

const (
	// queryDays is how far before its period an assessment looks for a
	// submitter's last price.
	queryDays = 7
	// contractDays reaches back over five quarterly prices.
	contractDays = 470
)

// Needs says how much of the past the pricing of some days draws on.
type Needs struct {
	Samples  Day      // every sample collected from this day on
	Named    Day      // and, from this day on, those that name a series that is not daily
	Bases    []string // every price of these series
	BasesDay Day      // from this day on
}

// Needs returns what an engine must be given to price the days first to last.
func (m *Method) Needs(first, last Day) Needs {
	n := Needs{Samples: m.Holidays.Latest(ChinaSingapore, first-1), BasesDay: first - contractDays}
	n.Named = n.Samples
	for i := range m.Series {
		s := &m.Series[i]
		if s.Frequency == Daily && s.Rule != Contract {
			continue
		}
		due := m.Holidays.Next(s, first)
		switch {
		case due > last:
		case s.Rule == Contract:
			n.Bases = append(n.Bases, s.Bases...)
		case s.Rule == Assessed:
			n.Named = min(n.Named, m.Holidays.previous(s, due)-queryDays)
		case !s.Rule.Derived():
			n.Samples = min(n.Samples, m.Holidays.previous(s, due))
		}
	}
	n.Named = min(n.Named, n.Samples)
	return n
}

// Periodic returns the codes and names of the series that are ever not daily.
func (m *Method) Periodic() map[string]bool {
	names := map[string]bool{}
	for i := range m.Series {
		if s := &m.Series[i]; s.Frequency != Daily {
			names[s.Code], names[s.Name] = true, true
		}
	}
	return names
}

// openWindows starts a worksheet for each series that publishes today. Its
// window opens at the cut-off that was in force on its previous publishing day.
func (d *dayRun) openWindows() {
	if d.start == 0 || d.day < d.start {
		return
	}
	then := map[Day]*Rules{}
	for _, s := range d.series {
		if s.Discontinued || !d.method.Holidays.publishes(s, d.day) {
			continue
		}
		before, cutoff := d.method.Holidays.previous(s, d.day), s.Cutoff
		if then[before] == nil {
			then[before] = d.rulesOn(before)
		}
		if old := then[before].Series(s.Code); old != nil {
			cutoff = old.Cutoff
		}
		d.sheets[s.Code] = &worksheet{series: s, after: momentOf(before, cutoff), until: momentOf(d.day, s.Cutoff), trails: map[string]*Trail{}}
	}
}

// gather hands each sample to the lines that it feeds today, and sets aside
// those collected since the last working day that reach none.
func (d *dayRun) gather() {
	if d.start == 0 || d.day < d.start || !d.method.Holidays.Open(ChinaWork, d.day) {
		return
	}
	fresh := d.method.Holidays.Latest(ChinaWork, d.day-1) + 1
	routed := momentOf(fresh, 0) - 1 // an earlier row matters only if it names its series
	earliest := routed
	for _, w := range d.sheets {
		if earliest = min(earliest, w.after); w.series.Rule != Assessed && !w.series.Rule.Derived() {
			routed = min(routed, w.after)
		}
	}
	for day := Day(earliest / 1440); day <= d.day; day++ {
		if d.pool[day] == nil {
			continue
		}
		for _, s := range d.pool[day].samples {
			if s.Series != "" || s.moment() > routed {
				d.deliver(s, day >= fresh)
			}
		}
	}
}

func (d *dayRun) deliver(s *Sample, fresh bool) {
	r := d.route(s)
	taken := false
	for _, series := range r.series {
		if w := d.sheets[series.Code]; w != nil && s.moment() > w.after && s.moment() <= w.until {
			t := w.trail(d.line(series, s))
			t.Entries = append(t.Entries, &Entry{Sample: s})
			taken = true
		}
	}
	if !fresh || taken && r.query == "" {
		return
	}
	aside := &Entry{Sample: s, Fate: Unmatched}
	for _, doubt := range d.Doubts(s) {
		if aside.Why = doubt.Text; doubt.Topic == UnreadableRow {
			aside.Fate = Unreadable // warnOfRows speaks of it
		} else {
			d.note(doubt.Level, doubt.Topic, Key{}, s.Source, "%s", doubt.Text)
		}
	}
	if r.series != nil && aside.Fate != Unreadable {
		aside.Fate, aside.Why = Deferred, d.deferredTo(r.series[0], s)
	}
	if !taken {
		d.result.Aside = append(d.result.Aside, aside)
	}
}

func (d *dayRun) deferredTo(series *Series, s *Sample) string {
	from := s.Day
	if s.moment() > momentOf(s.Day, series.Cutoff) {
		from++
	}
	return "计入 " + d.method.Holidays.Next(series, from).String() + " 的 " + series.Code
}

// forget drops the samples that no later day can draw on.
func (d *dayRun) forget() {
	delete(d.imports, d.day)
	needs := d.method.Needs(d.day+1, d.day+100)
	periodic := d.method.Periodic()
	for day, c := range d.pool {
		if day < needs.Named {
			delete(d.pool, day)
		} else if day < needs.Samples && !c.thinned {
			*c = collection{thinned: true, samples: slices.Clone(filter(c.samples, func(s *Sample) bool { return periodic[s.Series] }))}
		}
	}
}
