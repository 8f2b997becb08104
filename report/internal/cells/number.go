package cells

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// formatLiterals are the parts of a number format that say nothing of its type:
// quoted and escaped text, colours, conditions and locales.
var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hHmMsS][^\]]*\]|\[[mM]agenta\]|(?i:general|g/通用格式)`)

// formatType says what a number means under a number format. The ids 27 to 36
// and 50 to 58 are the built-in Chinese dates and times.
func formatType(id int, custom map[int]string) Type {
	if code, ok := custom[id]; ok {
		code = strings.ToLower(formatLiterals.ReplaceAllString(code, ""))
		switch {
		case strings.ContainsAny(code, "ymdhs"):
			return Date
		case strings.Contains(code, "%"):
			return Percent
		}
		return Number
	}
	switch {
	case id == 9 || id == 10:
		return Percent
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return Date
	}
	return Number
}

// numberCell turns a stored number into a cell. Spreadsheets keep 15
// significant digits; the rest is noise from binary arithmetic.
func numberCell(v float64, t Type, epoch1904 bool) Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Cell{"#NUM!", Error}
	}
	if t == Date {
		if text, ok := SerialDate(v, epoch1904); ok {
			return Cell{text, Date}
		}
		t = Number
	}
	if short := strconv.FormatFloat(v, 'f', -1, 64); len(short) <= 15 {
		return Cell{short, t}
	}
	return Cell{decimal.RequireFromString(strconv.FormatFloat(v, 'e', 14, 64)).String(), t}
}

// SerialDate writes a spreadsheet's day number as a Date cell's text, rounded
// to the second and free of any time zone.
func SerialDate(serial float64, epoch1904 bool) (string, bool) {
	const lastSerial, unixSerial, serial1904, daySeconds = 2958465, 25569, 1462, 86400
	if serial < 0 || serial > lastSerial {
		return "", false
	}
	seconds, layout := int64(math.Round(serial*daySeconds)), time.DateTime
	switch {
	case seconds < daySeconds:
		layout = time.TimeOnly
	case seconds%daySeconds == 0:
		layout = time.DateOnly
	}
	if epoch1904 {
		seconds += serial1904 * daySeconds
	}
	return time.Unix(seconds-unixSerial*daySeconds, 0).UTC().Format(layout), true
}

// String returns the cell as a person would type it.
func (c Cell) String() string {
	if c.Type == Percent {
		return decimal.RequireFromString(c.Text).Shift(2).String() + "%"
	}
	return c.Text
}
