package report

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/question"
	"priceindex/report/internal/review"
)

// A Question is a note that needs a person. It stands until it is answered or
// its cause is gone, and keeps its ID meanwhile.
type Question struct {
	calc.Note
	ID       string
	Evidence []string     // cells, rows and figures, a line each
	Holds    []calc.Group // that cannot be published on the day until it is answered
	Rows     []calc.RowID
	Choices  []Choice
}

// A Choice is one answer to a question.
type Choice struct {
	ID, Text    string
	Recommended bool
	Preview     []string // the first rows as they would be read
	// NeedsValue and NeedsApprover say what the answer must come with. An approver needs a reason too.
	NeedsValue, NeedsApprover bool
	// Moves are the prices that it would change, if Tried.
	Moves []Change
	Tried bool
}

// QuestionOptions say which day's questions to list.
type QuestionOptions struct {
	Day calc.Day // zero means the report day
	// Effects tries the choices, as far as that is quick, to say what each does to prices.
	Effects bool
}

// Questions returns the open questions, most serious first, as a run would find
// them now. It changes nothing.
func (d *Desk) Questions(o QuestionOptions) ([]Question, error) {
	list, err := visitFor(d, existing, func(s *session) (review.List, error) {
		b, priced, err := s.view(o.Day)
		if err != nil {
			return nil, err
		}
		return reviewOf(b, priced)
	})
	list = list.Where(review.Item.Asks)
	questions := questionsOf(list)
	if err == nil && o.Effects {
		d.tryChoices(o.Day, list, questions)
	}
	return questions, err
}

func questionsOf(list review.List) (questions []Question) {
	for _, it := range list {
		q := Question{Note: it.Note, ID: string(it.ID), Evidence: it.Evidence}
		if it.Level == calc.Serious {
			q.Holds = it.Groups
		}
		for _, row := range it.Rows {
			q.Rows = append(q.Rows, row.Row)
		}
		for _, c := range it.Choices {
			q.Choices = append(q.Choices, Choice{
				ID:            string(c.ID),
				Text:          c.Text,
				Recommended:   c.Recommended,
				Preview:       c.Preview,
				NeedsValue:    c.NeedsValue(),
				NeedsApprover: c.NeedsApprover(),
				Tried:         movesNothing(c),
			})
		}
		questions = append(questions, q)
	}
	return questions
}

func movesNothing(c review.Choice) bool {
	return c.Decides.Kind == decision.Accept || c.Decides.Kind == decision.Stand
}

// tryChoices previews choices, each at the cost of pricing the day again.
func (d *Desk) tryChoices(day calc.Day, list review.List, questions []Question) {
	const mostTried = 30
	tried := 0
	for i, it := range list {
		for j, c := range it.Choices {
			if movesNothing(c) || c.NeedsValue() || tried == mostTried {
				continue
			}
			tried++
			o := AnswerOptions{Acting: Acting{Day: day, Preview: true}, Question: string(it.ID), Choice: string(c.ID)}
			if outcome, err := d.Answer(o); err == nil { // a real answer would say what is wrong
				questions[i].Choices[j].Moves = outcome.Moves
				questions[i].Choices[j].Tried = true
			}
		}
	}
}

// AnswerOptions answer one question.
type AnswerOptions struct {
	Acting
	Question, Choice string
	Value            string // for a choice that needs one, or in place of the suggested price
	Approver         string
}

// Answer records an answer, and brings the draft up to date.
func (d *Desk) Answer(o AnswerOptions) (*Outcome, error) {
	return d.decide(o.Acting, func(dr *decider) ([]decision.Decision, error) {
		it, err := dr.findQuestion(question.ID(strings.ToLower(strings.TrimSpace(o.Question))))
		if err != nil {
			return nil, err
		}
		i := slices.IndexFunc(it.Choices, func(c review.Choice) bool { return string(c.ID) == o.Choice })
		if i < 0 {
			return nil, noSuchChoice(it, o.Choice)
		}
		return dr.answer(it, it.Choices[i], o)
	})
}

func noSuchChoice(it review.Item, typed string) error {
	message := fmt.Sprintf("问题 %s 没有“%s”这个选项；可选的有：", it.ID, typed)
	for _, c := range it.Choices {
		message += fmt.Sprintf("\n  %s  %s", c.ID, c.Text)
	}
	return errors.New(message)
}

// findQuestion looks among the day's questions and, if no day was named, among
// those of the recent days that are not out yet.
func (dr *decider) findQuestion(id question.ID) (review.Item, error) {
	const recent = 45 // days
	b := dr.books
	priced, err := b.compute(dr.day, nil)
	if err != nil {
		return review.Item{}, err
	}
	if it, found, err := questionIn(b, priced, id); found || err != nil {
		return it, err
	}
	for _, day := range slices.Backward(b.store.AwaitedDays(dr.day-recent, dr.day+recent)) {
		if dr.acting.Day != 0 || day == dr.day {
			continue
		}
		priced, err := b.pricer.Working(day)
		if err != nil {
			return review.Item{}, err
		}
		if it, found, err := questionIn(b, priced, id); found || err != nil {
			dr.day = day
			return it, err
		}
	}
	return review.Item{}, fmt.Errorf("没有编号为 %s 的问题，它可能已经回答或已不存在；请用 questions 查看，别的日期的问题请加上 --date", id)
}

func questionIn(b *books, priced *pricing.Day, id question.ID) (it review.Item, found bool, err error) {
	list, err := reviewOf(b, priced)
	i := slices.IndexFunc(list, func(it review.Item) bool { return it.ID == id && it.Asks() })
	if i < 0 {
		return it, false, err
	}
	return list[i], true, err
}

// answer returns the decisions that a choice makes.
func (dr *decider) answer(it review.Item, c review.Choice, o AnswerOptions) ([]decision.Decision, error) {
	made := c.Decides
	made.Question = it.ID
	made.Choice = c.ID
	if c.NeedsValue() && strings.TrimSpace(o.Value) == "" {
		return nil, errors.New("这个选项须用 --value 写明内容")
	}
	if o.Value != "" && c.Takes == "" && made.Kind != decision.Amend {
		return nil, fmt.Errorf("选项 %s 不用填写内容；请去掉 --value，或换一个选项", c.ID)
	}
	if c.Takes != "" {
		typed, err := c.Takes.Answer(o.Value, dr.today)
		made.Choice = typed
		made.What = it.String() + " → " + strings.TrimSpace(o.Value)
		return []decision.Decision{made}, err
	}
	if c.Rows == nil {
		made.What = it.String() + " → " + c.Text
		if made.Kind == decision.Role {
			made.What = c.Text
			made.Day = dr.books.whollyPublished() + 1
		}
		return []decision.Decision{made}, nil
	}
	row := RowOptions{Acting: o.Acting, Field: string(c.Field), Value: o.Value, Approver: o.Approver}
	if o.Value == "" && c.Suggested.Valid {
		row.Value = c.Suggested.Decimal.String()
	}
	var all []decision.Decision
	for _, sample := range c.Rows {
		row.Row = string(sample.Row)
		d, err := dr.onRow(made, row)
		if err != nil {
			return nil, err
		}
		all = append(all, d)
	}
	return all, nil
}
