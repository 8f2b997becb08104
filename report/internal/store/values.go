package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// A Key names one of the store's loose values.
type Key string

// The keys.
const (
	StageID    Key = "stage"      // of the last committed stage
	Vocabulary Key = "vocabulary" // that the files were read with
	Method     Key = "method"     // the blob of the parameters that the prices were computed with
	Agreed     Key = "agreed"     // by group, the blob of those that it was last published with
	Revisions  Key = "revisions"  // of the reader and the calculation that made the drafts
	Upgrade    Key = "upgrade"    // what the latest change of revision found
	Told       Key = "told"       // the notes that are said once, and the day that said each
	Computed   Key = "computed"   // the last day that was
	Parties    Key = "parties"    // every submitter and counterparty that a file has named
	LastRun    Key = "last-run"   // what a run with nothing new would say
)

// Get returns a loose value, or the zero value if there is none.
func Get[T any](s *Store, key Key) (value T) {
	var text []byte
	if s.row("SELECT value FROM meta WHERE key = ?", args{string(key)}, &text) {
		s.Damaged(json.Unmarshal(text, &value))
	}
	return value
}

// Set writes a loose value.
func Set[T any](s *Store, key Key, value T) {
	s.exec("INSERT INTO meta VALUES (?1, ?2) ON CONFLICT DO UPDATE SET value = ?2 WHERE value != ?2",
		string(key), string(s.json(value)))
}

// A BlobID names a value that never changes. Equal values have one ID.
type BlobID int64

// Keep saves a value for good.
func Keep[T any](s *Store, value T) BlobID {
	data := s.json(value)
	sum := digest(data)
	var id BlobID
	if s.row("SELECT id FROM blobs WHERE digest = ?", args{sum}, &id) {
		return id
	}
	const insert = "INSERT INTO blobs VALUES (NULL, ?, ?)"
	if len(data) < slowToPack {
		return BlobID(s.exec(insert, sum, pack(data)))
	}
	id = BlobID(s.exec(insert, sum, pack(nil)))
	s.packLater(data, "UPDATE blobs SET data = ? WHERE id = ?", int64(id))
	return id
}

// Kept returns a value that was kept, or the zero value for the zero ID.
func Kept[T any](s *Store, id BlobID) (value T) {
	if id == 0 {
		return value
	}
	s.finishPacking()
	var sum, packed []byte
	s.row("SELECT digest, data FROM blobs WHERE id = ?", args{id}, &sum, &packed)
	data := s.unpack(packed)
	s.expect(sum, data)
	if s.err == nil {
		s.Damaged(json.Unmarshal(data, &value))
	}
	return value
}

// digest fingerprints some data.
func digest(parts ...[]byte) []byte {
	const kept = 16 // bytes
	hash := sha256.New()
	for _, part := range parts {
		hash.Write(part)
		hash.Write([]byte{0})
	}
	return hash.Sum(nil)[:kept]
}

func (s *Store) expect(sum []byte, parts ...[]byte) {
	if !bytes.Equal(sum, digest(parts...)) {
		s.Damaged(errors.New("a record does not match its digest"))
	}
}

func (s *Store) json(value any) []byte {
	data, err := json.Marshal(value)
	s.fail(err)
	return data
}

// The options are constants that zstd accepts, so neither can fail.
var (
	packer = sync.OnceValue(func() *zstd.Encoder {
		encoder, _ := zstd.NewWriter(nil,
			zstd.WithEncoderLevel(zstd.SpeedFastest),
			zstd.WithEncoderConcurrency(2), // for packLater, and whatever is kept meanwhile
			zstd.WithWindowSize(256<<10),   // rows repeat those near them, and each encoder holds a window
			zstd.WithZeroFrames(true),
			zstd.WithLowerEncoderMem(true))
		return encoder
	})
	unpacker = sync.OnceValue(func() *zstd.Decoder {
		decoder, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
		return decoder
	})
)

// pack compresses, with a checksum that unpack tests.
func pack(data []byte) []byte {
	const usualRatio = 4
	return packer().EncodeAll(data, make([]byte, 0, len(data)/usualRatio))
}

// slowToPack is the size, in bytes, from which a value is worth compressing aside.
const slowToPack = 1 << 20

// packLater compresses data while the caller goes on, for a statement that
// puts it into the row of an ID.
func (s *Store) packLater(data []byte, update string, id int64) {
	s.finishPacking()
	packed := make(chan []byte, 1)
	go func() { packed <- pack(data) }()
	s.packing = func() { s.exec(update, <-packed, id) }
}

// finishPacking completes the last such row, before any is read or committed.
func (s *Store) finishPacking() {
	if s.packing != nil {
		s.packing()
		s.packing = nil
	}
}

func (s *Store) unpack(packed []byte) []byte { return s.unpackInto(nil, packed) }

func (s *Store) unpackInto(buffer, packed []byte) []byte {
	data, err := unpacker().DecodeAll(packed, buffer)
	s.Damaged(err)
	return data
}

// packedJSON returns the value in a query's one packed column, if it has a row.
func packedJSON[T any](s *Store, query string, values ...any) (value T) {
	var packed []byte
	if !s.row(query, values, &packed) {
		return value
	}
	data := s.unpack(packed)
	if s.err == nil {
		s.Damaged(json.Unmarshal(data, &value))
	}
	return value
}

// jsonColumn returns the values in a query's one column of JSON.
func jsonColumn[T any](s *Store, query string, values ...any) []T {
	var all []T
	for _, text := range column[string](s, query, values...) {
		var value T
		s.Damaged(json.Unmarshal([]byte(text), &value))
		all = append(all, value)
	}
	return all
}
