package calc

import (
	"maps"
	"slices"
)

// An Engine prices one day after another. It is not safe for concurrent use.
type Engine struct {
	method     *Method
	history    *history
	start      Day
	rules      map[Day]*Rules // by epoch
	pool       map[Day]*collection
	imports    map[Day][]*Sample
	judgements map[Day][]*Judgement
}

// NewEngine returns an engine that knows the earlier prices given, in any
// order: at least the latest of each line, and what [Method.Needs] asks for.
// Nothing is carried or derived before start, the day of the first sample.
func NewEngine(m *Method, earlier []Close, start Day) *Engine {
	e := &Engine{
		method: m, history: newHistory(m, earlier), start: start, rules: map[Day]*Rules{},
		pool: map[Day]*collection{}, imports: map[Day][]*Sample{}, judgements: map[Day][]*Judgement{},
	}
	for i := range m.Imports {
		e.imports[m.Imports[i].Day] = append(e.imports[m.Imports[i].Day], &m.Imports[i])
	}
	for i := range m.Judgements {
		e.judgements[m.Judgements[i].Day] = append(e.judgements[m.Judgements[i].Day], &m.Judgements[i])
	}
	return e
}

// Add hands over samples in the order of their rows. All of a collection day's
// samples must be in before a day that draws on them is priced.
func (e *Engine) Add(samples []*Sample) {
	for _, s := range samples {
		if s.Kind == Historical {
			e.imports[s.Day] = append(e.imports[s.Day], s)
			continue
		}
		if e.pool[s.Day] == nil {
			e.pool[s.Day] = &collection{}
		}
		e.pool[s.Day].samples = append(e.pool[s.Day].samples, s)
	}
}

// Latest returns the latest price of every line, in key order.
func (e *Engine) Latest() []Close { return e.history.all() }

// dayRun is the state of pricing one day.
type dayRun struct {
	*Engine
	*Rules
	method    *Method
	day       Day
	result    *Result
	published map[Group][]Price
	sheets    map[string]*worksheet // of the series that publish today
}

// A worksheet is one series' trails for the day, and how far they have got.
type worksheet struct {
	series       *Series
	after, until moment // the collection window; zero if only an import brought the series here
	trails       map[string]*Trail
	sampled      bool
	finished     bool
	final        map[string]*Price // what other prices build on, by line
}

func (w *worksheet) trail(line string) *Trail {
	if w.trails[line] == nil {
		w.trails[line] = &Trail{Key: Key{w.series.Code, line}, Series: w.series}
	}
	return w.trails[line]
}

func (w *worksheet) sorted() []*Trail {
	trails := make([]*Trail, 0, len(w.trails))
	for _, line := range slices.Sorted(maps.Keys(w.trails)) {
		trails = append(trails, w.trails[line])
	}
	return trails
}

// Price works out every price of a day. Call it for days in ascending order.
//
// The groups in published are frozen: the result shows what the inputs would
// give now, but other groups and later days build on the published prices.
func (e *Engine) Price(day Day, published map[Group][]Price) *Result {
	rules := e.rulesOn(day)
	d := &dayRun{e, rules, e.method, day, &Result{Day: day, Rules: rules}, published, map[string]*worksheet{}}
	d.openWindows()
	d.gather()
	d.admitImports()
	for _, s := range rules.series {
		if w := d.sheets[s.Code]; w != nil {
			d.finish(w)
			d.result.Trails = append(d.result.Trails, filter(w.sorted(), func(t *Trail) bool { return t.Price != nil || t.Entries != nil })...)
		}
	}
	d.dashboard()
	d.warn()
	d.remember()
	return d.result
}

func (e *Engine) rulesOn(day Day) *Rules {
	epoch := e.method.epoch(day)
	if e.rules[epoch] == nil {
		e.rules[epoch] = e.method.On(epoch)
	}
	return e.rules[epoch]
}

// fromSamples takes each line through the stages that need samples.
func (d *dayRun) fromSamples(w *worksheet) {
	if w.sampled || w.series.Rule.Derived() {
		return
	}
	w.sampled = true
	for _, t := range w.sorted() {
		for _, e := range t.Entries {
			d.screen(w.series, e)
		}
		d.testOutliers(t)
		d.combine(t)
		d.capMove(t)
	}
	d.judge(w)
}

// finish gives each line that still lacks a price the next best one. Series
// call on each other for their bases; a circle of them finds no price.
func (d *dayRun) finish(w *worksheet) {
	if w.finished {
		return
	}
	w.finished = true
	if w.until != 0 {
		d.fromSamples(w)
	}
	d.takeImports(w)
	if w.until != 0 {
		if w.series.Rule.Derived() {
			d.derive(w)
		} else {
			d.fallBack(w)
		}
	}
	w.final = map[string]*Price{}
	for line, t := range w.trails {
		if t.Price != nil {
			d.disclose(t)
			w.final[line] = t.Price
		}
	}
}

// today returns the price of this day that a price of series s builds on,
// whatever its basis, or nil.
func (d *dayRun) today(s *Series, key Key) *Price {
	if p, frozen := d.frozen(s, key); frozen {
		return p
	}
	w := d.sheets[key.Code]
	if w == nil {
		return nil
	}
	d.finish(w)
	return w.final[key.Line]
}

// frozen reports whether key lies in a published group other than that of s,
// and returns its price there. Within a group the working builds on itself, so
// that a result shows all that a correction would change.
func (d *dayRun) frozen(s *Series, key Key) (*Price, bool) {
	other := d.Series(key.Code)
	if other == nil || other.Group() == s.Group() {
		return nil, false
	}
	group, frozen := d.published[other.Group()]
	if i := slices.IndexFunc(group, func(p Price) bool { return p.Key == key }); i >= 0 {
		return &group[i], true
	}
	return nil, frozen
}

// remember moves the day's prices into the history and drops old samples.
func (d *dayRun) remember() {
	for _, t := range d.result.Trails {
		if _, frozen := d.published[t.Series.Group()]; t.Price != nil && !frozen {
			d.history.add(t.Price.Close)
		}
	}
	for _, group := range d.published {
		for i := range group {
			d.history.add(group[i].Close)
		}
	}
	d.forget()
}
