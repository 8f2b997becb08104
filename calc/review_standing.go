package calc

import (
	"fmt"
	"slices"
)

// This file's notes are of things that last. Their causes leave the day out, so
// that a desk can say each once.

// leastForExclusionRate is the fewest samples in a day from which a
// submitter's share of exclusions says anything.
const leastForExclusionRate = 5

func checkDominance(r review) {
	for _, t := range r.priced() {
		days := r.rules.number(StreakDays, t.Series)
		if t.dominant == "" || t.Price.Dominated < days {
			continue
		}
		r.add(finding{
			level: Check,
			topic: LongStreak,
			stamp: t.String() + t.dominant,
			keys:  []Key{t.Key},
			lead: fmt.Sprintf("一家提交者连续 %d 期以上占权重超过 %s%%",
				days, asPercent(r.rules.setting(DominanceShare, t.Series, ""))),
			item: fmt.Sprintf("%s，%s占 %s%%，已 %d 期",
				r.label(t.Key), t.dominant, t.Price.TopShare, t.Price.Dominated),
			remedy: "如无改善，按方法应提前六个月公告停更",
		})
	}
}

// blames reports whether a fate speaks against the submitter, and not only
// against a row's fitness for one series or against the desk's parameters.
func (f Fate) blames() bool {
	return slices.Contains([]Fate{Unreadable, Unverified, Affiliated, OffTerms, Implausible, Outlier}, f)
}

func checkSubmitters(r review) {
	// A row is sound if any series had nothing against it.
	sound := map[string]map[*Sample]bool{}
	r.Entries(func(_ Key, e *Entry) {
		if e.party == "" || e.Sample.Struck != "" {
			return
		}
		rows := sound[e.party]
		if rows == nil {
			rows = map[*Sample]bool{}
			sound[e.party] = rows
		}
		rows[e.Sample] = !e.Fate.blames() || rows[e.Sample]
	})
	for _, party := range sortedKeys(sound) {
		r.checkExclusions(party, sound[party])
		if len(r.rules.submitters) > 0 && r.rules.submitters[party] == nil {
			r.add(finding{
				level:  Check,
				topic:  UnknownSubmitter,
				stamp:  party,
				lead:   "有提交者不在名册中，样本照常使用",
				item:   party,
				remedy: "请在“提交者”表登记，或加为别名",
			})
		}
	}
}

func (r review) checkExclusions(party string, sound map[*Sample]bool) {
	excluded := 0
	for _, passed := range sound {
		if !passed {
			excluded++
		}
	}
	limit := count(len(sound)).Mul(r.rules.setting(ExclusionShare, everySeries, ""))
	if len(sound) < leastForExclusionRate || count(excluded).LessThanOrEqual(limit) {
		return
	}
	r.add(finding{
		level:  Check,
		topic:  OftenExcluded,
		cause:  party,
		firm:   party,
		lead:   fmt.Sprintf("%s的 %d 条样本有 %d 条被剔除", party, len(sound), excluded),
		remedy: "请复核该提交者",
	})
}

func checkOverdue(r review) {
	inUse := map[string]bool{}
	for _, t := range r.Trails {
		if t.Entries != nil {
			inUse[t.Series.Family] = true
		}
	}
	for _, due := range r.rules.Overdue(r.day) {
		if due.Last == 0 && int(r.day-r.start) <= due.Days {
			continue // with none on record, the time runs from the desk's first day
		}
		f := finding{
			level: Info,
			topic: ReviewDue,
			stamp: due.Name + due.Last.String(),
			item:  fmt.Sprintf("%s（超过 %d 天）", due.Name, due.Days),
		}
		switch {
		case due.Submitter:
			f.cause = "submitters"
			f.lead = "提交者到期未复核"
			f.remedy = "复核后请更新“提交者”表的最近复核日期"
		case inUse[due.Name]:
			f.cause = due.Name
			f.lead = "规格和升贴水到期未复核"
			f.remedy = "复核后请在“参数”表加一行“" + string(MethodReviewed) + "”"
		default:
			continue
		}
		r.add(f)
	}
}

func checkHolidays(r review) {
	year := Yearly.Label(r.day)
	holidays := r.rules.holidays()
	say := func(text string) {
		r.add(finding{level: Check, topic: NoHolidayTable, cause: text, lead: text})
	}
	if !covers(holidays.China, r.day) {
		say("没有 " + year + " 年的中国节假日表，暂按周一至周五发布")
	}
	seaborne := func(t *Trail) bool { return t.Series.Calendar == ChinaSingapore }
	if slices.ContainsFunc(r.Trails, seaborne) && !covers(holidays.Singapore, r.day) {
		say("没有 " + year + " 年的新加坡节假日表，远期铁矿石暂不避开新加坡假日")
	}
}
