package calc

import (
	"github.com/shopspring/decimal"
)

// A Level says how much a note matters.
type Level int

// The levels. Serious notes stand in the way of publishing.
const (
	Info Level = iota
	Check
	Serious
)

func (l Level) String() string { return [...]string{"提示", "请核对", "严重"}[l] }

// A Topic is the stable code of a kind of note.
type Topic string

// The topics of the notes that pricing raises.
const (
	UnreadableRow    Topic = "unreadable-row"
	NoSeries         Topic = "no-series"
	AssumedTerms     Topic = "assumed-terms"
	UntypedRows      Topic = "untyped-rows"
	MissingParameter Topic = "missing-parameter"
	PossibleRepeat   Topic = "possible-repeat"
	OutlierFound     Topic = "outlier"
	ZeroSpread       Topic = "zero-spread"
	FarPrice         Topic = "far-price"
	MixedPayment     Topic = "mixed-payment"
	MixedHeats       Topic = "mixed-heats"
	HintedFirm       Topic = "hinted-firm"
	JudgementRefused Topic = "judgement-refused"
	JudgementUnused  Topic = "judgement-unused"
	JudgementDoubted Topic = "judgement-doubted"
	ImportUnused     Topic = "import-unused"
	ImportDoubted    Topic = "import-doubted"
	Followed         Topic = "related"
	CarriedOver      Topic = "carried"
	LargeMove        Topic = "large-move"
	Dominance        Topic = "dominance"
	LongStreak       Topic = "long-streak"
	ExampleParameter Topic = "example-parameter"
	ReviewDue        Topic = "review-due"
	UnknownSubmitter Topic = "unknown-submitter"
	OftenExcluded    Topic = "often-excluded"
	NoHolidayTable   Topic = "no-holiday-table"
	ImplausiblePrice Topic = "implausible-price"
	UnknownRole      Topic = "unknown-role"
	OneSubmitter     Topic = "one-submitter"
	NotBorneOut      Topic = "not-borne-out"
	MembersChanged   Topic = "members-changed"
	NarrowerBands    Topic = "narrower-bands"
	OutsideBands     Topic = "outside-bands"
	OddMoisture      Topic = "odd-moisture"
	StaleBase        Topic = "stale-base"
	Suspension       Topic = "suspension"
)

// A Note asks a person to look at something. Notes may name submitters, so
// they are for the team only.
type Note struct {
	Level  Level
	Topic  Topic
	Day    Day
	Key    Key    // the price concerned, if any
	Source Source // the cell concerned, if any
	Text   string
	About  *About `json:"-"` // nil if Key and Source say it all
}

// About is the cause behind a note, for a desk to make a question of.
type About struct {
	// Cause tells the note from others of its topic and day. It is the same in
	// every run for as long as an answer to the note should stand.
	Cause     string
	Keys      []Key               // every price that the cause could affect
	Rows      []*Sample           // the rows that it is about
	Firm      string              // the submitter that it is about
	Suggested decimal.NullDecimal // the price that the one row probably meant
	Misfit    Field               // that keeps the rows out of the nearest series
}

func (n Note) String() string {
	text := n.Text
	if n.Key.Code != "" {
		text = n.Key.String() + "：" + text
	}
	if n.Source.File != "" {
		text = n.Source.String() + "：" + text
	}
	return text
}
