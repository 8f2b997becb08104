// Package question holds what the program asks a person, as plain values.
package question

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"
	"unicode"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// An ID names a question. It is the same in every run, and on every desk, for
// as long as the same answer should apply.
type ID string

// NewID returns the ID of the question that these parts single out.
func NewID(topic calc.Topic, parts ...string) ID {
	const typeable = 4 // bytes: short enough to type, long enough for one desk
	sum := sha256.Sum256([]byte(string(topic) + "\x00" + strings.Join(parts, "\x00")))
	return ID("q" + hex.EncodeToString(sum[:typeable]))
}

// A ChoiceID is the stable code of one answer to a question.
type ChoiceID string

// Answers holds the choice that stands for each question that has been answered.
type Answers map[ID]ChoiceID

// A Question is a note that needs a person. One cause makes one question,
// however many rows it touches.
type Question struct {
	ID     ID
	Level  calc.Level
	Topic  calc.Topic
	Source calc.Source // where to look first
	Text   string
	// Evidence is the cells, rows and figures that bear on it, a line each.
	Evidence []string `json:",omitempty"`
	// Rows are those of its source's sheet that count meanwhile, though the answer may change them.
	Rows []int `json:",omitempty"`
	// Days are the collection days of the rows that it could affect. With none,
	// it bears on every day for which its file is in use.
	Days []calc.Day `json:",omitempty"`
	// Commodities are those of the rows that it could affect. With none, it
	// could affect any.
	Commodities []calc.Commodity `json:",omitempty"`
	Choices     []Choice
}

// A Choice is one answer. Each that is offered must be safe to take.
type Choice struct {
	ID   ChoiceID
	Text string
	// Preview shows the first rows as they would be read, a line each.
	Preview []string `json:",omitempty"`
	// Recommended marks a good guess. Where there is none, no choice has it.
	Recommended bool `json:",omitempty"`
	// Takes is what must be typed with the answer, if anything.
	Takes Input `json:",omitempty"`
}

// An Input is a kind of value that is typed in answer to a question.
type Input string

// The inputs.
const (
	Name Input = "name"
	Date Input = "date"
)

// Answer returns the answer that holds a typed value. A date is an answer as it stands,
// so that one that was offered on its day still stands when it no longer is.
func (in Input) Answer(typed string, today calc.Day) (ChoiceID, error) {
	typed = words.Tidy(typed)
	if in == Date {
		return dayAnswer(typed, today)
	}
	if !strings.ContainsFunc(typed, unicode.IsLetter) {
		return "", fmt.Errorf("“%s”不像名称；请写企业的名称", typed)
	}
	return ChoiceID(string(in) + ":" + typed), nil
}

func dayAnswer(typed string, today calc.Day) (ChoiceID, error) {
	date, err := words.ParseDate(typed)
	day := date.Resolve(today)
	switch {
	case err != nil || day == 0:
		return "", fmt.Errorf("“%s”不是完整的日期；请写成 2026-11-18", typed)
	case day > today:
		return "", fmt.Errorf("%s 还没有到；请核对年份和月份", day)
	default:
		return ChoiceID(day.String()), nil
	}
}

// ValueOf returns the value in an answer, if it holds one of this kind.
func (in Input) ValueOf(answer ChoiceID) (string, bool) {
	switch in {
	case "":
		return "", false
	case Date:
		_, err := words.ParseDate(string(answer))
		return string(answer), err == nil
	default:
		return strings.CutPrefix(string(answer), string(in)+":")
	}
}

// Note returns the question as a line of the review list.
func (q Question) Note() calc.Note {
	return calc.Note{Level: q.Level, Topic: q.Topic, Source: q.Source, Text: q.Text}
}
