package pdf

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

var errUnexpected = errors.New("gofpdf wrote a file of an unexpected form")

// compressPages turns a file that gofpdf wrote uncompressed into the one that it
// would have written compressed. It uses one compressor, where gofpdf makes a new
// one, of over a megabyte, for each page.
func compressPages(file []byte, pages int) ([]byte, error) {
	tableAt := bytes.LastIndex(file, []byte("\nxref\n")) + 1
	table, rest, _ := bytes.Cut(file[tableAt:], []byte("trailer\n"))
	trailer, _, whole := bytes.Cut(rest, []byte("startxref\n"))
	numbers := objectsIn(table)
	if !whole || len(numbers) == 0 {
		return nil, errUnexpected
	}
	bounds := append(slices.Sorted(maps.Keys(numbers)), tableAt)
	compressor, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // the level is valid
	out := bytes.Clone(file[:bounds[0]])
	starts := make([]int, len(numbers))
	for i, start := range bounds[:len(numbers)] {
		number := numbers[start]
		object := file[start:bounds[i+1]]
		starts[number-1] = len(out)
		if isContent(number, pages) {
			object = compressed(number, object, compressor)
		}
		out = append(out, object...)
	}
	return appendEnd(out, starts, trailer), nil
}

// objectsIn returns the numbers of a cross-reference table's objects, by where they start.
func objectsIn(table []byte) map[int]int {
	numbers := map[int]int{}
	for line := range bytes.Lines(table) {
		digits, inUse := bytes.CutSuffix(line, []byte(" 00000 n \n"))
		if start, err := strconv.Atoi(string(digits)); inUse && err == nil {
			numbers[start] = len(numbers) + 1
		}
	}
	return numbers
}

// isContent reports whether an object is what a page shows. Two objects come
// before the pages, and then each page has itself and its content.
func isContent(number, pages int) bool { return number%2 == 0 && number > 2 && number <= 2+2*pages }

func compressed(number int, object []byte, compressor *zlib.Writer) []byte {
	const end = "\nendstream\nendobj\n"
	_, content, _ := bytes.Cut(bytes.TrimSuffix(object, []byte(end)), []byte("stream\n"))
	var stream bytes.Buffer
	compressor.Reset(&stream)
	_, _ = compressor.Write(content) // a buffer takes every write
	_ = compressor.Close()
	return fmt.Appendf(nil, "%d 0 obj\n<</Filter /FlateDecode /Length %d>>\nstream\n%s%s",
		number, stream.Len(), stream.Bytes(), end)
}

// appendEnd appends the cross-reference table of objects that start at these places, and the trailer.
func appendEnd(out []byte, starts []int, trailer []byte) []byte {
	tableAt := len(out)
	out = fmt.Appendf(out, "xref\n0 %d\n0000000000 65535 f \n", len(starts)+1)
	for _, start := range starts {
		out = fmt.Appendf(out, "%010d 00000 n \n", start)
	}
	return fmt.Appendf(out, "trailer\n%sstartxref\n%d\n%%%%EOF\n", trailer, tableAt)
}
