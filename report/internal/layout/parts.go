package layout

import (
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// In returns a column's cell in a row. whole is false if the cell lacks the parts
// that its header names.
func (c *Column) In(row *cells.Row) (cell cells.Cell, whole bool) {
	cell = row.At(c.Index)
	if cell.Format != nil && cell.Format.Hides {
		return cells.Cell{}, true
	}
	if meant, coded := c.Legend[cell.Text]; coded {
		return cells.Cell{Text: meant, Struck: cell.Struck}, true
	}
	if text, lettered := cutOptionLetter(cell.Text); lettered {
		cell.Text = text
	} else if cell.Type == cells.Text {
		cell.Text = withoutCode(cell.Text)
	}
	if c.Listed != nil {
		cell.Text = c.withElementsNamed(cell.Text)
	}
	if c.Parts == 0 || cell.Text == "" {
		return cell, true
	}
	parts := splitCell(cell.Text)
	if c.MayLackLast && len(parts) == c.Parts-1 {
		parts = append(parts, "")
	}
	if len(parts) != c.Parts {
		return cell, false
	}
	cell.Text = parts[c.Part]
	return cell, true
}

var listOfNumbers = regexp.MustCompile(`[\d.]+%?(?:\s*[/／]\s*[\d.]+%?)+`)

// withElementsNamed writes 13/0.7/60 as A13/S0.7/CSR60.
func (c *Column) withElementsNamed(text string) string {
	return listOfNumbers.ReplaceAllStringFunc(text, func(list string) string {
		values := splitCell(list)
		if len(values) != len(c.Listed) || list == "1/3" {
			return list
		}
		for i, element := range c.Listed {
			values[i] = string(element) + ":" + values[i]
		}
		return " " + strings.Join(values, "/")
	})
}

var partSigns = strings.NewReplacer("／", "/", "→", "/", "->", "/")

func splitCell(text string) []string {
	parts := strings.Split(partSigns.Replace(text), "/")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	return parts
}

// cutOptionLetter takes the A. off a questionnaire's answer.
func cutOptionLetter(text string) (string, bool) {
	if text == "" || text[0] < 'A' || text[0] > 'H' {
		return text, false
	}
	for _, separator := range []string{".", "、", "．"} {
		if rest, found := strings.CutPrefix(text[1:], separator); found && len(rest) > 2 && rest[1] != '.' {
			return strings.TrimSpace(rest), rest[0] < '0' || rest[0] > '9' || strings.ContainsAny(rest, "焦煤粉卡")
		}
	}
	return text, false
}

// coded is an entry of a drop-down list that starts with its code: 01-阿克苏, A1-主焦煤.
var coded = regexp.MustCompile(`^[A-Z]{0,2}\d{1,2}[-_](\p{Han}{2}.*)$`)

func withoutCode(text string) string {
	const longestCode = len("AB01-")
	start := text[:min(len(text), longestCode)]
	dash := max(strings.IndexByte(start, '-'), strings.IndexByte(start, '_'))
	if dash < 0 || !words.HasDigit(start[:dash]) { // as in a series' own code, which many rows have
		return text
	}
	return coded.ReplaceAllString(text, "$1")
}
