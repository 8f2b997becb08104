package report

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"priceindex/report/internal/intake"
)

// Watch runs once, and again whenever the inbox, the parameters or the date
// have changed and then stayed the same for one interval, until ctx is done. It
// polls, because network shares send no events. An unreadable file is passed
// over with a serious note, and a failed run is tried again; tell hears of each
// outcome but a failure's repeats. Watch never publishes.
func (d *Desk) Watch(ctx context.Context, interval time.Duration, tell func(*Summary, error)) {
	const retryAfter = 15 // intervals
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	var seen, handled, lastFailure string
	for wait := 0; ; wait-- {
		if state := d.state(); state != seen {
			seen = state
		} else if state != handled || wait == 0 {
			var summary *Summary
			err := d.visit(creating, func(s *session) (err error) {
				s.Lenient = true
				summary, err = s.run(RunOptions{})
				return err
			})
			if failure := fmt.Sprint(err, state); err == nil || failure != lastFailure {
				tell(summary, err)
				lastFailure = failure
			}
			if handled, wait = state, -1; err != nil {
				wait = retryAfter
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

// state sums up all that a run depends on, without reading any file.
func (d *Desk) state() string {
	root, _ := filepath.Abs(d.Dir) // the run reports what is wrong with it
	sources, _, err := intake.Scan(root, nil)
	parameters := ""
	if info, err := os.Stat(filepath.Join(root, ParameterFile)); err == nil {
		parameters = intake.Stamp(info)
	}
	return fmt.Sprint(d.today(), sources, err, parameters)
}
