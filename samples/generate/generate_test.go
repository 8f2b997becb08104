package main

import (
	"bytes"
	"testing"

	"priceindex/report"
)

func TestTheCommittedSamplesAreTheGeneratorsOwn(t *testing.T) {
	fresh := t.TempDir()
	if err := writeSamples(fresh); err != nil {
		t.Fatal(err)
	}
	desk := report.Desk{Dir: t.TempDir()}
	read := func(folder string) []byte {
		var out bytes.Buffer
		if _, err := desk.Check(&out, report.CheckOptions{Paths: []string{folder}, CSV: true}); err != nil {
			t.Fatal(err)
		}
		return out.Bytes()
	}
	if got := read(fresh); len(got) < 1e6 || !bytes.Equal(got, read("..")) {
		t.Error("the samples are out of date; run go generate ./samples")
	}
}
