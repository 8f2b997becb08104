package calc

import (
	"maps"
	"slices"
)

// A Review is the periodic review of a submitter, or of a family's
// specifications and differentials.
type Review struct {
	Name      string
	Submitter bool
	Last      Day // zero if none is on record
	Days      int // that may pass between two
}

// Overdue lists the reviews that are overdue on a day. Changing a specification
// or a differential counts as reviewing it.
func (r *Rules) Overdue(day Day) []Review {
	var all []Review
	for _, s := range r.series {
		if s.Spec == nil || s.Discontinued {
			continue
		}
		i := slices.IndexFunc(all, func(review Review) bool { return review.Name == s.Family })
		if i < 0 {
			i, all = len(all), append(all, Review{Name: s.Family, Days: int(r.setting(MethodReviewDays, s, "").IntPart())})
		}
		confirmed, _ := r.param(MethodReviewed, s, "")
		all[i].Last = max(all[i].Last, s.From, confirmed.From)
		for _, l := range s.Spec {
			if bands := r.bandsFor(s, l.Element); bands != nil {
				all[i].Last = max(all[i].Last, bands[0].From)
			}
		}
	}
	days := int(r.setting(SubmitterDays, &Series{}, "").IntPart())
	for _, name := range slices.Sorted(maps.Keys(r.submitters)) {
		if s := r.submitters[name]; s.Name == name && s.Barred == "" {
			all = append(all, Review{name, true, max(s.Reviewed, s.From), days})
		}
	}
	return filter(all, func(review Review) bool { return int(day-review.Last) > review.Days })
}
