package rows_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/rows"
)

// A book is a workbook of testdata, with its true samples. Both are model-written.
type book struct {
	Name, File string
	Samples    []truth
	sheets     []*cells.Sheet
}

// A truth is one true sample. Each field lists its right values; a firm with none may be any.
type truth struct {
	Day, Price, Tonnes, Kind, Firm []string
	Feeds, MayFeed                 []string
}

// A found sample is one as it was read, with the series that admitted it to their outlier test.
type found struct {
	*calc.Sample
	fed []string
}

func loadBooks(t testing.TB, folder string) (books []book) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, "truth.json"))
	if err == nil {
		err = json.Unmarshal(data, &books)
	}
	for i := 0; i < len(books) && err == nil; i++ {
		data, err = os.ReadFile(filepath.Join(folder, books[i].File))
		if err == nil {
			books[i].Name = filepath.Base(folder) + "/" + books[i].Name
			books[i].sheets, err = cells.Read(data)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return books
}

func (b book) read(answers question.Answers) *rows.Reading {
	r := reader()
	r.Answers = answers
	return r.Read(b.File, b.sheets, calc.Date(2026, 12, 19))
}

// priced runs the samples through the calculation, up to the first day after a weekend.
func priced(samples []*calc.Sample) (all []found) {
	const weekend = 3
	fed := map[*calc.Sample][]string{}
	var days []calc.Day
	for _, s := range samples {
		for later := range calc.Day(weekend + 1) {
			days = append(days, s.Day+later)
		}
	}
	slices.Sort(days)
	if days == nil {
		return nil
	}
	engine := calc.NewEngine(settings().Method, nil, days[0])
	engine.Add(samples)
	for _, day := range slices.Compact(days) {
		for _, trail := range engine.Price(day, nil).Trails {
			for _, e := range trail.Entries {
				if e.Fate == calc.Used || e.Fate == calc.Outranked || e.Fate == calc.Outlier {
					fed[e.Sample] = append(fed[e.Sample], trail.Code)
				}
			}
		}
	}
	for _, s := range samples {
		all = append(all, found{Sample: s, fed: fed[s]})
	}
	return all
}

func isNumber(got decimal.NullDecimal, right []string) bool {
	return slices.ContainsFunc(right, func(text string) bool {
		if text == "" || !got.Valid {
			return text == "" && !got.Valid
		}
		return got.Decimal.Equal(decimal.RequireFromString(text))
	})
}

// regions are the series that are made from others, and that any sample may feed.
var regions = []string{"TC-EAST", "TC-NW", "TC-NORTH", "TC-CENTRAL", "TC-SW", "TC-HUBS"}

// wrongFields names the fields in which a sample differs from the truth.
func (want truth) wrongFields(s found) (wrong []string) {
	for name, right := range map[string]bool{
		"day":    slices.Contains(want.Day, s.Day.String()),
		"tonnes": isNumber(s.Quantity, want.Tonnes),
		"type":   slices.Contains(want.Kind, string(cmp.Or(s.Kind, calc.Tradable))),
		"firm":   want.Firm == nil || slices.Contains(want.Firm, s.Submitter),
	} {
		if !right {
			wrong = append(wrong, name)
		}
	}
	for _, code := range s.fed {
		if !slices.Contains(slices.Concat(want.Feeds, want.MayFeed, regions), code) {
			wrong = append(wrong, "feeds "+code)
		}
	}
	for _, code := range want.Feeds {
		if !slices.Contains(s.fed, code) {
			wrong = append(wrong, "misses "+code)
		}
	}
	slices.Sort(wrong)
	return wrong
}

// faults pairs each truth with the likest sample of its price, and lists what is wrong.
func (b book) faults(r *rows.Reading) (faults []string) {
	const fields = 12 // more than can be wrong
	samples := priced(r.Samples)
	left := slices.Clone(b.Samples)
	for allowed := range fields {
		left = slices.DeleteFunc(left, func(want truth) bool {
			at := slices.IndexFunc(samples, func(s found) bool {
				return isNumber(s.Price, want.Price) && len(want.wrongFields(s)) <= allowed
			})
			if at < 0 {
				return false
			}
			if s := samples[at]; allowed > 0 || s.Fault != "" {
				faults = append(faults, fmt.Sprint(s.Source.Cell(), " ", summary(s.Sample), ": ", want.wrongFields(s)))
			}
			samples = slices.Delete(samples, at, at+1)
			return true
		})
	}
	for _, want := range left {
		faults = append(faults, fmt.Sprint("not read: ", want.Day[0], " ", want.Price[0]))
	}
	for _, s := range samples {
		if s.fed != nil {
			faults = append(faults, fmt.Sprint(s.Source.Cell(), " ", summary(s.Sample), ": is no sample, and feeds ", s.fed))
		}
	}
	return faults
}

// mended reports whether so many more answers, at most, can make the book right.
func (b book) mended(answers question.Answers, most int) bool {
	r := b.read(answers)
	if b.faults(r) == nil {
		return true
	}
	for i := 0; i < len(r.Questions) && most > 0; i++ {
		for _, choice := range r.Questions[i].Choices {
			more := maps.Clone(answers)
			more[r.Questions[i].ID] = b.answerWith(choice)
			if b.mended(more, most-1) {
				return true
			}
		}
	}
	return false
}

// answerWith returns a choice as a person who knows the first sample would give it.
func (b book) answerWith(choice question.Choice) question.ChoiceID {
	typed := b.Samples[0].Day
	if choice.Takes == question.Name {
		typed = b.Samples[0].Firm
	}
	if choice.Takes == "" || typed == nil {
		return choice.ID
	}
	answer, _ := choice.Takes.Answer(typed[0], today) // a truth's day is a whole date
	return answer
}

// asked gives, for each book that rightly raises questions, how many.
var asked = map[string]int{
	"batch4/b4_assessments":              1, // a note on the terminal's columns that were not imported
	"batch4/b4_coke_years":               1, // a hidden row
	"batch6/b6_premium_blocks":           1, // a note on a delivery date in free words
	"batch6/b6_veteran_flags":            2, // a hidden row, and a note on the terminal's columns
	"batch4/b4_usd_mixed":                1, // a note on a delivery date in free words
	"batch23/cc_rail_wagons":             1, // a hidden row
	"batch26/tc_hidden_history":          1, // hidden rows
	"batch28/pci_series_columns":         1, // a price that is #N/A
	"batch30/cc_north_american":          1, // prices under a header that is mostly of futures
	"batch30/ck_broker_tape":             1, // a footnote on grey rows
	"batch46/cc_contract_review":         1, // a deal that was not signed
	"batch49/io_sheet_per_port":          1, // a template with an example in it
	"batch51/ck_contracts":               1, // 送到 and 厂内 in one cell
	"batch55/io_three_units":             1, // a firm whose name ends as goods do
	"batch57/tc_mines_across_with_specs": 2, // the weather among the prices
	"batch64/cc_broker_ladder":           1, // a brand under an English name
	"batch64/cc_washery_daily":           1, // a table of output beside the orders
	"batch65/cc_blend_orders":            1, // a row of averages with a name of its own
	"batch65/tc_group_messages":          1, // messages beside the figures taken from them
	"batch30/ck_pivot":                   1, // a pivot table's averages

}

// testedBooks loads one batch in four, or all of them in CI and with -every-addition.
func testedBooks(t *testing.T) (books []book) {
	t.Helper()
	truths, _ := filepath.Glob(filepath.Join("testdata", "batch*", "truth.json")) // the pattern is sound
	stride := 4
	if os.Getenv("CI") == "true" || *everyAddition {
		stride = 1
	}
	for i := 0; i < len(truths); i += stride {
		books = append(books, loadBooks(t, filepath.Dir(truths[i]))...)
	}
	if books == nil {
		t.Fatal("no batches")
	}
	return books
}

func TestBatchesOfWorkbooks(t *testing.T) {
	for _, b := range testedBooks(t) {
		t.Run(b.Name, func(t *testing.T) {
			t.Parallel()
			b.check(t)
		})
	}
}

// said returns all that a reading puts before the analyst.
func said(r *rows.Reading) []string {
	_, texts := loud(r)
	if !r.HasTable() {
		texts = append(texts, "the file has no table")
	}
	for _, s := range r.Samples {
		if s.Fault != "" {
			texts = append(texts, s.Fault)
		}
	}
	return texts
}

// check wants a book right with no question, unless it is known to need some.
func (b book) check(t *testing.T) {
	const mostAnswers = 2
	r := b.read(nil)
	faults := b.faults(r)
	said := said(r)
	verdict := "right with no help, but asks"
	switch {
	case faults == nil:
	case b.mended(question.Answers{}, mostAnswers):
		verdict = "right after answers"
	case said == nil:
		t.Fatalf("silently wrong:\n%s\n%s", strings.Join(faults, "\n"), r.Describe())
	default:
		t.Fatalf("wrong, and asks:\n%s\n%s", strings.Join(slices.Concat(faults, said), "\n"), r.Describe())
	}
	if len(said) != asked[b.Name] {
		t.Errorf("%s:\n%s\n%s", verdict, strings.Join(slices.Concat(faults, said), "\n"), r.Describe())
	}
}
