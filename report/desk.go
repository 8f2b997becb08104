// Package report is a price reporting team's desk and what can be done at it:
// run, check, explain, publish, correct, verify and send.
//
// Each method either happens whole or changes nothing, and waits while another
// process works at the same desk. Errors and notes are in Chinese, for users.
package report

import (
	"time"

	"priceindex/calc"
	"priceindex/report/internal/intake"
)

// A desk's places, within its folder.
const (
	Inbox         = intake.Inbox
	ParameterFile = intake.ParameterFile
)

// A Desk is a folder with an inbox, a parameter workbook, reports and an
// archive. It is made on first use.
type Desk struct {
	Dir string
	// Program is the version that publications record.
	Program string
	// Now, if set, replaces the clock.
	Now func() time.Time
	// Progress, if set, is told what long work is doing.
	Progress func(string)
}

var beijing = time.FixedZone("", 8*60*60)

func (d *Desk) now() time.Time {
	now := time.Now
	if d.Now != nil {
		now = d.Now
	}
	return now().In(beijing).Truncate(time.Second)
}

func (d *Desk) today() calc.Day { return calc.Date(d.now().Date()) }

func (d *Desk) progress(text string) {
	if d.Progress != nil {
		d.Progress(text)
	}
}
