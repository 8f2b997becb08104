package store

import (
	"encoding/json"
	"time"

	"priceindex/calc"
)

// A Release is one published version of a day's report.
type Release struct {
	Day                calc.Day
	Version, Issue     int
	Groups             []calc.Group // whose prices this version froze
	At                 time.Time
	Preparer, Reviewer string
	Delay              string      `json:",omitempty"` // the notice, if it was late
	Accepted           int         `json:",omitempty"` // serious warnings that were accepted
	Correction         *Correction `json:",omitempty"`
	Head               string      `json:"-"` // of the hash chain, up to and including this version
}

// A Correction is what a corrected version changed, and why.
type Correction struct {
	Reason  string
	Changes []Change
	// After is the latest day that had been published. The reports that follow
	// repeat the notice until one of them is published.
	After calc.Day
}

// Releases returns every release in the order in which they were made.
func (s *Store) Releases() (all []Release) {
	var head, summary string
	s.each("SELECT head, summary FROM releases ORDER BY seq", nil, func() {
		r := Release{Head: head}
		s.damaged(json.Unmarshal([]byte(summary), &r))
		all = append(all, r)
	}, &head, &summary)
	return all
}

// SaveRelease appends a release.
func (s *Store) SaveRelease(r Release) {
	s.exec("INSERT INTO releases VALUES (NULL, ?, ?, ?, ?)", r.Day, r.Version, r.Head, string(s.json(r)))
}

// Delivered returns the addresses that a version has reached.
func (s *Store) Delivered(r Release) map[string]bool {
	reached := map[string]bool{}
	var address string
	s.each("SELECT address FROM deliveries WHERE day = ? AND version = ? AND failure = ''", args{r.Day, r.Version}, func() { reached[address] = true }, &address)
	return reached
}

// SaveDelivery records one attempt; failure is blank if the server took the mail.
func (s *Store) SaveDelivery(r Release, address string, at time.Time, failure string) {
	s.exec("INSERT INTO deliveries VALUES (?, ?, ?, ?, ?)", r.Day, r.Version, address, at.Format(time.RFC3339), failure)
}
