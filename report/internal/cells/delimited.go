package cells

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"priceindex/report/internal/regexp"
)

// separatorLine is a first line by which an export tells Excel its delimiter.
// Excel does not show it, so rows are counted from the next.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([^"\r\n])"?[,;\t ]*\r?\n`)

// readDelimited reads CSV or TSV. Every cell is Text, or an Error by its name.
func readDelimited(text string, b *budget) ([]*Sheet, error) {
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	if longestLine(text) > maxTokenBytes {
		return nil, tooLarge()
	}
	var delimiter rune
	if match := separatorLine.FindStringSubmatch(head(text)); match != nil {
		text = text[len(match[0]):]
		delimiter = []rune(match[1])[0]
	} else {
		delimiter = delimiterOf(text)
	}
	sheet, err := parseDelimited(text, delimiter, strictQuotes, b)
	if errors.Is(err, csv.ErrBareQuote) { // an inch mark, or a space before a quote
		sheet, err = parseDelimited(text, delimiter, lazyQuotes, &budget{})
	}
	var unpaired *csv.ParseError
	if errors.As(err, &unpaired) {
		return nil, damaged(fmt.Sprintf("第 %d 行的引号没有配对", unpaired.StartLine))
	}
	if err != nil {
		return nil, err
	}
	return []*Sheet{sheet}, nil
}

type quoting bool

const (
	strictQuotes quoting = false
	lazyQuotes   quoting = true
)

func newCSVReader(text string, delimiter rune, quotes quoting) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = delimiter
	r.FieldsPerRecord = -1
	r.LazyQuotes = quotes == lazyQuotes
	r.ReuseRecord = true
	return r
}

func parseDelimited(text string, delimiter rune, quotes quoting, budget *budget) (*Sheet, error) {
	b := newBuilder(&Sheet{Delimiter: delimiter}, budget)
	r := newCSVReader(text, delimiter, quotes)
	r.TrimLeadingSpace = !unicode.IsSpace(delimiter)
	folded := 0 // line breaks inside cells, which start no row
	var widths lastWidths
	for {
		fields, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		line, _ := r.FieldPos(0)
		row := line - folded
		for column, field := range fields {
			breaks := strings.Count(field, "\n")
			folded += breaks
			if breaks > 0 && quotes == lazyQuotes && strings.ContainsRune(field, delimiter) {
				return nil, &csv.ParseError{StartLine: line, Err: csv.ErrQuote} // it has swallowed rows
			}
			if err := b.set(row, column, textCell(field)); err != nil {
				return nil, err
			}
		}
		widths.add(len(fields))
	}
	if !strings.HasSuffix(text, "\n") && widths.endShort() {
		return nil, damaged("最后一行中途截断")
	}
	return b.sheet, nil
}

// lastWidths are the numbers of fields in the last three records.
type lastWidths [3]int

func (w *lastWidths) add(width int) { *w = lastWidths{w[1], w[2], width} }

// endShort reports whether the last record breaks off, and is not just a footnote.
func (w *lastWidths) endShort() bool { return w[0] == w[1] && w[2] < w[1] && w[2] > 1 }

func longestLine(text string) (longest int) {
	for line := range strings.Lines(text) {
		longest = max(longest, len(line))
	}
	return longest
}

// textCell undoes ="…", by which exports keep digits as text, and knows errors by name.
func textCell(text string) Cell {
	if inner, ok := strings.CutPrefix(text, `="`); ok {
		text = strings.TrimSuffix(inner, `"`)
	}
	if isErrorName(text) {
		return Cell{Text: text, Type: Error}
	}
	return Cell{Text: text}
}

func isErrorName(text string) bool {
	if len(text) < len("#N/A") || text[0] != '#' {
		return false
	}
	return text == "#N/A" || text == "#NAME?" || strings.HasSuffix(text, "!")
}

// The start of a file, from which its delimiter is told.
const (
	sampleLines = 50
	sampleBytes = 64 << 10
)

// delimiterOf picks the separator that splits the most of the first lines alike,
// and among equals the one that makes the most fields.
func delimiterOf(text string) rune {
	best := ','
	var bestLines, bestWidth int
	for _, delimiter := range "\t,;|" {
		r := newCSVReader(text[:min(len(text), sampleBytes)], delimiter, lazyQuotes)
		linesByWidth := map[int]int{}
		for range sampleLines {
			fields, err := r.Read()
			if err != nil {
				break
			}
			width := len(fields)
			linesByWidth[width]++
			lines := linesByWidth[width]
			if width > 1 && (lines > bestLines || lines == bestLines && width > bestWidth) {
				best = delimiter
				bestLines = lines
				bestWidth = width
			}
		}
	}
	return best
}
