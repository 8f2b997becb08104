package calc

import (
	"cmp"
	"slices"
	"strings"
)

// A router finds the series that rows feed under one day's rules.
type router struct {
	rules *Rules

	// What has been worked out so far.
	fits   map[fitKey][]*Series
	grades map[gradeKey][]*Series
}

func newRouter(rules *Rules) *router {
	return &router{rules: rules, fits: map[fitKey][]*Series{}, grades: map[gradeKey][]*Series{}}
}

// A routing is the series that a row feeds, and a doubt about that, if any.
type routing struct {
	series  []*Series
	topic   Topic
	query   string
	doubted []*Series // those that the query is about
}

// route finds the series that a row feeds: the one that it names, or else
// every one that it fits, rivals giving way to each other.
func (r *router) route(s *Sample) routing {
	if s.Series != "" {
		return r.routeByName(s.Series)
	}
	key := r.keyOf(s)
	result := r.settleRivals(r.fitting(key), key.product, s.Assay)
	r.keepPremiumApart(&result, s)
	if s.Terms == "" {
		result.assumeTerms()
	}
	return result
}

// candidates returns the series that a row may feed, before rivals are settled.
func (r *router) candidates(s *Sample) []*Series {
	if s.Series != "" {
		return r.routeByName(s.Series).series
	}
	return r.fitting(r.keyOf(s))
}

func (r *router) routeByName(name string) routing {
	series := r.rules.Series(name)
	switch {
	case series == nil:
		return routing{query: "没有名为“" + name + "”的指数，或它尚未生效；请改用 series 命令列出的代码或名称"}
	case series.Discontinued:
		return routing{query: series.Code + " 已停更，不再接收样本"}
	case series.Rule.Derived():
		return routing{query: series.Code + " 由 " + strings.Join(series.Bases, "、") + " 推算，不接收样本"}
	default:
		return routing{series: []*Series{series}}
	}
}

// keepPremiumApart keeps a figure that is a premium only by its size out of
// the series of outright prices.
func (r *router) keepPremiumApart(route *routing, s *Sample) {
	quoted := func(series *Series) bool { return !series.Trial && r.rules.quotesPremium(series, s) }
	if s.Unit.Per == "" && slices.ContainsFunc(route.series, quoted) {
		route.series = filter(route.series, func(series *Series) bool { return series.traits().Premium })
	}
}

// assumeTerms keeps a row that states no terms in the series that need some,
// provided that they agree on them. A trial series has no say in that.
func (r *routing) assumeTerms() {
	needing := filter(r.series, func(s *Series) bool { return s.Terms != nil })
	if public := filter(needing, isPublic); public != nil {
		needing = public
	}
	if needing == nil {
		return
	}
	r.doubted = needing
	terms, agreed := commonTerms(needing)
	r.series = filter(r.series, func(s *Series) bool {
		return s.Terms == nil || agreed && slices.Contains(s.Terms, terms)
	})
	if agreed {
		r.topic = AssumedTerms
		r.query = "未填价格属性，已按“" + string(terms) + "”计入 " + codes(needing) + "；如不对，请更正价格属性"
	} else {
		r.topic = NoSeries
		r.query = "未填价格属性，无法在 " + codes(needing) + " 之间选择；请给出价格属性（如出库、平仓、车板、CFR）"
	}
}

// commonTerms returns the first terms that all the series take.
func commonTerms(series []*Series) (Terms, bool) {
	for _, terms := range series[0].Terms {
		refuses := func(s *Series) bool { return !slices.Contains(s.Terms, terms) }
		if !slices.ContainsFunc(series, refuses) {
			return terms, true
		}
	}
	return "", false
}

func isPublic(s *Series) bool { return !s.Trial }

// Doubts returns what can be said against a row without pricing anything: that
// it cannot be read, or that it is not clear which series it feeds.
func (r *Rules) Doubts(s *Sample) []Note {
	if s.Kind == Historical || s.Struck != "" {
		return nil
	}
	note := Note{Level: Serious, Topic: UnreadableRow, Day: s.Day, Source: s.Source}
	note.Text = s.incomplete()
	if note.Text == "" {
		note.Level = Check
		note.Topic, note.Text = r.router.query(s, r.router.route(s))
	}
	if note.Text == "" {
		return nil
	}
	return []Note{note}
}

// query words the doubt about where a readable row goes, if there is one.
func (r *router) query(s *Sample, route routing) (Topic, string) {
	if route.series == nil && route.query == "" {
		return NoSeries, r.nearest(s)
	}
	return cmp.Or(route.topic, NoSeries), route.query
}

// fieldInDoubt returns the field whose value could settle where a row goes.
func (r *router) fieldInDoubt(s *Sample, route routing) Field {
	key := r.keyOf(s)
	_, wrong := r.nearestTo(key)
	switch {
	case s.Series != "":
		return "series"
	case key.commodity == "":
		return "product"
	case route.query != "" && s.Terms == "":
		return "terms"
	case wrong&wrongPlace != 0 && s.Place != "":
		return "place"
	case wrong&wrongPlace != 0:
		return "market"
	case wrong&wrongTerms != 0:
		return "terms"
	case wrong == wrongCurrency:
		return "currency"
	default:
		return "product"
	}
}

// nearest explains why a row feeds nothing.
func (r *router) nearest(s *Sample) string {
	key := r.keyOf(s)
	if key.commodity == "" {
		return "看不出" + cmp.Or(s.Product, "此行") + "是什么品种；请给出品名或指数"
	}
	for _, series := range r.rules.series {
		ended := series.Discontinued && series.takesUnnamedRows() && series.Commodity == key.commodity
		if ended && r.misfit(series, key) == 0 {
			return r.routeByName(series.Code).query
		}
	}
	best, wrong := r.nearestTo(key)
	if best == nil {
		return "目录中没有品种为“" + string(key.commodity) + "”的指数；可在“指数”表新增"
	}
	nearest := "不属于任何指数。最接近的是 " + best.Code + "（" + best.Name + "），但"
	switch {
	case wrong&wrongProduct != 0 && namesSmallCoke(s.Product):
		return "焦粒、焦丁、焦粉不计入块焦指数，此市场也没有行情表可以列出它"
	case wrong == wrongCurrency:
		return nearest + "它以" + string(best.Unit.Currency) + "计价，程序不换算币种；请核对此行的单位"
	case wrong == wrongProduct && key.product == "" && !key.premium:
		return nearest + "此行没有可据以归类的品名或化验指标；请补上"
	default:
		return nearest + wrong.describe(s) + "不符；请核对此行，或在“地点”“品牌”“词汇”表补充写法"
	}
}

// nearestTo returns the series with the fewest misfits. Of equals it takes the
// one whose market is most like the row's.
func (r *router) nearestTo(key fitKey) (best *Series, fewest misfits) {
	around := r.rules.lineage(key.place)
	likest := 0
	for _, series := range r.rules.series {
		if !r.isOpenTo(series, key) {
			continue
		}
		wrong := r.misfit(series, key)
		if best != nil && fewest.nearerThan(wrong) {
			continue
		}
		likeness := r.likeness(series, around)
		if best == nil || wrong.nearerThan(fewest) || likeness > likest {
			best = series
			fewest = wrong
			likest = likeness
		}
	}
	return best, fewest
}

// likeness counts what a series' market shares with a place, given as its
// lineage: the places that hold both, and being a port or not.
func (r *router) likeness(s *Series, around []string) int {
	if len(s.Markets) == 0 || len(around) == 0 {
		return 0
	}
	holdsBoth := func(place string) bool { return slices.Contains(around, place) }
	shared := len(filter(r.rules.lineage(s.Markets[0]), holdsBoth))
	if r.rules.atPort(s) == r.rules.method.Places[around[0]].Port {
		shared += deepestPlace
	}
	return shared
}

func codes(series []*Series) string {
	names := make([]string, len(series))
	for i, s := range series {
		names[i] = s.Code
	}
	return strings.Join(names, "、")
}
