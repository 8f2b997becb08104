package words

import (
	"errors"
	"strings"
	"time"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// BeijingOffset is how far Beijing, like Singapore, is ahead of UTC.
const BeijingOffset = 8 * time.Hour

// A clock is the time of day at the end of a text.
type clock struct {
	stated        bool
	time          calc.Clock
	behindBeijing time.Duration
}

var (
	clockPattern = regexp.MustCompile(`(?:^|[\st日号)])\s*(上午|下午|晚上|中午|早上)?\s*(\d{1,2})\s*` +
		`(?:[:时点]\s*(?:(\d{1,2})\s*[:分]?\s*(?:(\d{1,2})(?:\.\d+)?秒?)?|(半))?\s*(am|pm)?|(am|pm))` +
		`\s*(z|gmt|utc|[+-]\d\d:?\d\d)?$`)
	// callSpan is 10:00-10:30, of which the start counts. After seconds it is a zone.
	callSpan = regexp.MustCompile(`((?:^|[^:\d])\d{1,2}:\d\d)\s*[-~至]\s*\d{1,2}:\d\d$`)
)

// cutClock takes the time off the end of a plain text.
func cutClock(text string) (c clock, rest string, err error) {
	text = callSpan.ReplaceAllString(text, "$1")
	m := clockPattern.FindStringSubmatch(text)
	if m == nil {
		return c, text, nil
	}
	hour := onFullClock(digits(m[2]), m[1]+m[6]+m[7])
	minute := digits(m[3])
	second := digits(m[4])
	if m[5] == "半" {
		minute = 30
	}
	if hour > 23 || minute > 59 || second > 59 {
		return c, "", errors.New("no such time")
	}
	rest = strings.TrimSpace(strings.TrimSuffix(text, m[0]))
	if strings.HasPrefix(m[0], "日") || strings.HasPrefix(m[0], "号") {
		rest += "日"
	}
	c = clock{stated: true, time: calc.At(hour, minute, second), behindBeijing: behindBeijing(m[8])}
	return c, strings.TrimRight(rest, ", "), nil
}

func onFullClock(hour int, partOfDay string) int {
	const noon, lateLunch = 12, 2
	afternoon := partOfDay == "下午" || partOfDay == "晚上" || partOfDay == "pm"
	switch {
	case afternoon && hour < noon, partOfDay == "中午" && hour <= lateLunch:
		return hour + noon
	case partOfDay == "am" && hour == noon:
		return 0
	default:
		return hour
	}
}

func behindBeijing(zone string) time.Duration {
	if zone == "" {
		return 0
	}
	offset := time.Duration(digits(strings.ReplaceAll(zone, ":", ""))) // as ±hhmm; zero if named
	return BeijingOffset - offset/100*time.Hour - offset%100*time.Minute
}
