// Command generate writes the made-up workbooks in samples/, or a benchmark's
// workload. The same flags give the same rows.
//
//	go run ./samples/generate -out samples
//	go run ./samples/generate -out DIR -rows 5000 -days 1
package main

import (
	"flag"
	"log"

	"priceindex/calc"
	"priceindex/samples"
)

func main() {
	out := flag.String("out", ".", "folder to write into")
	rows := flag.Int("rows", 0, "write a workload of this many rows a day instead of the samples")
	days := flag.Int("days", 1, "weekdays in the workload")
	last := flag.String("last", samples.LastDay.String(), "the workload's last day")
	flag.Parse()
	day, err := calc.ParseDay(*last)
	if err == nil && *rows > 0 {
		err = writeWorkload(*out, *rows, *days, day)
	} else if err == nil {
		err = writeSamples(*out)
	}
	if err != nil {
		log.Fatal(err)
	}
}
