package calc

// A gatherer hands each sample to the lines that it feeds on one day.
type gatherer struct {
	sheets worksheets
	rows   *rowIndex
	notes  *notebook
}

// gather returns the rows collected since the last working day that reach no line.
func (g gatherer) gather(today Day) (aside []*Entry) {
	holidays := g.rows.rules.holidays()
	if !holidays.Open(ChinaWork, today) {
		return nil
	}
	fresh := holidays.Latest(ChinaWork, today-1) + 1
	named, unnamed := g.openings(fresh)
	for day := named.day(); day <= today; day++ {
		for _, s := range g.rows.collections[day].rows() {
			if s.Series == "" && s.moment() <= unnamed {
				continue
			}
			route := g.rows.rules.router.route(s)
			taken := g.deliver(s, route)
			if day < fresh || taken && route.query == "" {
				continue
			}
			entry := g.setAside(s, route)
			if !taken {
				aside = append(aside, entry)
			}
		}
	}
	return aside
}

// openings returns the moments after which a row can matter: one that names its
// series, and one that does not.
func (g gatherer) openings(fresh Day) (named, unnamed moment) {
	unnamed = momentOf(fresh, 0) - 1
	named = unnamed
	for _, w := range g.sheets {
		named = min(named, w.window.after)
		if w.series.takesUnnamedRows() {
			unnamed = min(unnamed, w.window.after)
		}
	}
	return named, unnamed
}

func (g gatherer) deliver(s *Sample, route routing) (taken bool) {
	for _, series := range route.series {
		w := g.sheets[series.Code]
		if w == nil || !w.window.holds(s.moment()) {
			continue
		}
		line, e := g.rows.enter(series, s)
		t := w.trail(line)
		t.Entries = append(t.Entries, e)
		taken = true
	}
	return taken
}

func (g gatherer) setAside(s *Sample, route routing) *Entry {
	aside := g.rows.rules.newEntry(s)
	if why := s.incomplete(); why != "" {
		aside.exclude(verdict{fate: Unreadable, why: why}) // the review speaks of it
		return aside
	}
	topic, query := g.rows.rules.router.query(s, route)
	if query != "" && s.Struck == "" {
		g.ask(s, topic, query, route)
	}
	if route.series == nil {
		aside.exclude(verdict{fate: Unmatched, why: query})
		return aside
	}
	aside.Fate = Deferred
	aside.Why = g.deferredTo(route.series[0], s)
	return aside
}

// ask adds a row to the one note of all the rows that raise the same doubt.
func (g gatherer) ask(s *Sample, topic Topic, query string, route routing) {
	f := finding{level: Check, topic: topic, cause: query, lead: query, rows: []*Sample{s}}
	f.keys = keysOf(route.doubted)
	f.misfit = g.rows.rules.router.fieldInDoubt(s, route)
	g.notes.add(f)
}

func (g gatherer) deferredTo(series *Series, s *Sample) string {
	from := s.Day
	if s.moment() > momentOf(s.Day, series.Cutoff) {
		from++
	}
	return "计入 " + g.rows.rules.holidays().Next(series, from).String() + " 的 " + series.Code
}
