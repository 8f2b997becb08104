package cells

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// significantDigits is how many a spreadsheet keeps. The rest of a stored number
// is noise from binary arithmetic.
const significantDigits = 15

// numberCell turns a stored number into the cell that a style makes of it.
func numberCell(value float64, style *style, epoch1904 bool) Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Cell{Text: "#NUM!", Type: Error}
	}
	section := style.format.sectionFor(value)
	cell := Cell{Type: section.kind, Format: section.shows}
	if cell.Type == Date {
		if text, ok := SerialDate(value, epoch1904); ok {
			return Cell{Text: text, Type: Date}
		}
		cell.Type = Number
	}
	cell.Text = plainDecimal(value)
	return cell
}

func plainDecimal(value float64) string {
	if value >= 1 && value <= math.MaxInt32 && value == math.Trunc(value) { // as most are
		return strconv.Itoa(int(value))
	}
	if short := strconv.FormatFloat(value, 'f', -1, 64); len(short) <= significantDigits {
		return short
	}
	rounded := strconv.FormatFloat(value, 'e', significantDigits-1, 64)
	return decimal.RequireFromString(rounded).String()
}

func boolCell(value bool) Cell {
	if value {
		return Cell{Text: "TRUE"}
	}
	return Cell{Text: "FALSE"}
}

// Days as a spreadsheet numbers them.
const (
	lastSerial = 2958465 // 9999-12-31
	unixSerial = 25569   // 1970-01-01
	serial1904 = 1462    // 1904-01-01, from which old Macs counted
	daySeconds = 24 * 60 * 60
)

// SerialDate writes a spreadsheet's day number as a Date cell's text, rounded
// to the second and free of any time zone.
func SerialDate(serial float64, epoch1904 bool) (string, bool) {
	if serial < 0 || serial > lastSerial {
		return "", false
	}
	seconds := int64(math.Round(serial * daySeconds))
	unix := seconds - unixSerial*daySeconds
	if epoch1904 {
		unix += serial1904 * daySeconds
	}
	// This one layout has a fast way through package time.
	date, clock, _ := strings.Cut(time.Unix(unix, 0).UTC().Format(time.RFC3339), "T")
	clock = strings.TrimSuffix(clock, "Z")
	switch {
	case seconds < daySeconds:
		return clock, true
	case seconds%daySeconds == 0:
		return date, true
	default:
		return date + " " + clock, true
	}
}
