package cells

import (
	"encoding/binary"
	"math"
	"unicode/utf16"
)

// The BIFF8 record types that are read.
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordDateMode   = 0x0022
	recordFilePass   = 0x002F
	recordContinue   = 0x003C
	recordBoundSheet = 0x0085
	recordMulRK      = 0x00BD
	recordRichLabel  = 0x00D6
	recordXF         = 0x00E0
	recordMerges     = 0x00E5
	recordSST        = 0x00FC
	recordLabelSST   = 0x00FD
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRow        = 0x0208
	recordRK         = 0x027E
	recordFormat     = 0x041E
	recordBOF        = 0x0809
)

// A record is a BIFF record with its continuations. Reading past its end
// yields zeros and sets short.
type record struct {
	id    int
	data  []byte
	more  [][]byte
	short bool
}

// nextRecord splits the first record off a stream, or returns nil.
func nextRecord(stream []byte) (*record, []byte) {
	var r *record
	for len(stream) >= 4 {
		id, size := int(binary.LittleEndian.Uint16(stream)), int(binary.LittleEndian.Uint16(stream[2:]))
		if r != nil && id != recordContinue || len(stream) < 4+size {
			break
		}
		if r == nil {
			r = &record{id: id, data: stream[4 : 4+size]}
		} else {
			r.more = append(r.more, stream[4:4+size])
		}
		stream = stream[4+size:]
	}
	return r, stream
}

func (r *record) exhausted() bool { return len(r.data) == 0 && len(r.more) == 0 }

func (r *record) byte() int {
	for len(r.data) == 0 {
		if len(r.more) == 0 {
			r.short = true
			return 0
		}
		r.data, r.more = r.more[0], r.more[1:]
	}
	b := r.data[0]
	r.data = r.data[1:]
	return int(b)
}

// uint reads a little-endian number of n bytes.
func (r *record) uint(n int) (v uint64) {
	for i := range n {
		v |= uint64(r.byte()) << (8 * i)
	}
	return v
}

func (r *record) word() int { return int(r.uint(2)) }

func (r *record) skip(n uint64) {
	for ; n > 0 && !r.short; n-- {
		r.byte()
	}
}

// text reads a string of n characters. Where it runs on into a continuation,
// a new flag byte says how wide its remaining characters are.
func (r *record) text(n int) string {
	const wide, extended, rich = 1, 4, 8
	flags := r.byte()
	var trailer uint64
	if flags&rich != 0 {
		trailer += 4 * r.uint(2)
	}
	if flags&extended != 0 {
		trailer += r.uint(4)
	}
	var units []uint16
	for len(units) < n && !r.short {
		if len(r.data) == 0 {
			flags = r.byte()
		}
		units = append(units, uint16(r.uint(1+flags&wide)))
	}
	r.skip(trailer)
	return string(utf16.Decode(units))
}

// rk reads a packed number: an integer or a float's top bits, perhaps times 100.
func (r *record) rk() float64 {
	bits := uint32(r.uint(4))
	v := math.Float64frombits(uint64(bits&^3) << 32)
	if bits&2 != 0 {
		v = float64(int32(bits) >> 2)
	}
	if bits&1 != 0 {
		v /= 100
	}
	return v
}
