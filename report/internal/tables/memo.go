package tables

import (
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// memos keep what a table's cells were found to mean, as most of them recur.
type memos struct {
	places, series, roles map[string]outcome[string]
	goods                 map[string]outcome[words.Goods]
	phrases               map[string]outcome[words.Phrase]
	prices                map[string]outcome[words.Price]
	blanks                map[string]outcome[bool]
	queried               map[string]bool
	row                   int // the one being read
}

type outcome[T any] struct {
	value T
	err   error
}

func remember[T any](memo *map[string]outcome[T], key string, work func(string) (T, error)) (T, error) {
	o, known := (*memo)[key]
	if !known {
		if o.value, o.err = work(key); *memo == nil {
			*memo = map[string]outcome[T]{}
		}
		(*memo)[key] = o
	}
	return o.value, o.err
}

func (t *table) blank(text string) bool {
	const longestWord = 24
	if text == "" || len(text) > longestWord {
		return strings.TrimSpace(text) == "" || len(text) < 2*longestWord && text[0] >= 0x80 && t.Blank(text)
	}
	if text[0] >= '0' && text[0] <= '9' {
		return false
	}
	blank, _ := remember(&t.memo.blanks, text, func(text string) (bool, error) { return t.Blank(text), nil })
	return blank
}

// queryOnce asks about a value at the first cell that has it.
func (t *table) queryOnce(c *column, key, format string, args ...any) {
	if t.memo.queried == nil {
		t.memo.queried = map[string]bool{}
	}
	if !t.memo.queried[key] && len(t.memo.queried) < 200 {
		t.memo.queried[key] = true
		t.note(calc.Check, DoubtfulCell, t.at(t.memo.row, c.index), format, args...)
	}
}
