package cells

import (
	"bytes"
	"errors"
	"html"
	"io"
	"strconv"
	"strings"

	"priceindex/report/internal/regexp"
)

// firstBufferBytes is doubled whenever one tag and its text fill half the buffer.
const firstBufferBytes = 64 << 10

// A scanner walks the tags of a large XML part without allocating. It is many
// times faster than encoding/xml, and reading the sheet is most of a run.
// Namespace prefixes are dropped, since WPS and Tencent Docs use their own.
type scanner struct {
	r        io.Reader
	buf      []byte
	pos, end int
	err      error

	// The current tag, valid until the next call of next.
	name, attrs     []byte
	closing, closed bool   // </name>, <name/>
	text            []byte // the raw characters before it
}

// scanWhole visits the tags of a document, and fails unless its root is closed.
// What is the document's name for users.
func scanWhole(r io.Reader, root, what string, visit func(*scanner) error) error {
	s := &scanner{r: r, buf: make([]byte, firstBufferBytes)}
	whole := false
	for s.next() {
		whole = s.closes(root)
		if whole {
			continue
		}
		if err := visit(s); err != nil {
			return err
		}
	}
	if !whole || !errors.Is(s.err, io.EOF) {
		return damaged(what + "中途截断")
	}
	return nil
}

// next moves to the next tag. At the end, err is io.EOF or what went wrong.
func (s *scanner) next() bool {
	for {
		window := s.buf[s.pos:s.end]
		open, end := findTag(window)
		if end < 0 {
			if !s.fill() {
				return false
			}
			continue
		}
		s.pos += end + 1
		if tag := window[open+1 : end]; len(tag) > 0 && tag[0] != '?' {
			s.text = window[:open]
			s.split(tag)
			return true
		}
	}
}

// split takes apart what stands between a tag's < and >.
func (s *scanner) split(tag []byte) {
	s.closing = tag[0] == '/'
	if s.closing {
		tag = tag[1:]
	}
	s.closed = len(tag) > 0 && tag[len(tag)-1] == '/'
	if s.closed {
		tag = tag[:len(tag)-1]
	}
	var start, end int
	for ; end < len(tag) && tag[end] > ' '; end++ {
		if tag[end] == ':' {
			start = end + 1
		}
	}
	s.name = tag[start:end]
	s.attrs = tag[end:]
}

// findTag returns the positions of the first whole tag's < and >, or -1 for the
// latter. Comments and CDATA sections stay in the text before it.
func findTag(b []byte) (open, end int) {
	for ; open < len(b); open++ {
		if b[open] != '<' {
			continue
		}
		if open+1 >= len(b) || b[open+1] != '!' {
			break
		}
		terminator := "-->"
		if open+2 < len(b) && b[open+2] == '[' {
			terminator = "]]>"
		}
		skip := bytes.Index(b[open:], []byte(terminator))
		if skip < 0 {
			return open, -1
		}
		open += skip
	}
	var quote byte
	for end = open + 1; end < len(b); end++ {
		switch c := b[end]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return open, end
		}
	}
	return open, -1
}

// fill keeps what is unread and reads more after it.
func (s *scanner) fill() bool {
	if s.err != nil {
		return false
	}
	s.end = copy(s.buf, s.buf[s.pos:s.end])
	s.pos = 0
	if s.end > len(s.buf)/2 {
		if len(s.buf) >= maxTokenBytes {
			s.err = errors.New("token too long")
			return false
		}
		s.buf = append(s.buf, make([]byte, len(s.buf))...)
	}
	n, err := io.ReadFull(s.r, s.buf[s.end:])
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	s.end += n
	s.err = err
	return n > 0
}

func (s *scanner) opens(name string) bool {
	return !s.closing && string(s.name) == name
}

func (s *scanner) closes(name string) bool {
	return (s.closing || s.closed) && string(s.name) == name
}

// attributes visits the current tag's attributes, as they are written.
func (s *scanner) attributes(visit func(name, value []byte)) {
	rest := s.attrs
	for {
		equals := bytes.IndexByte(rest, '=')
		if equals < 0 {
			return
		}
		quoted := bytes.TrimSpace(rest[equals+1:])
		if len(quoted) < len(`""`) {
			return
		}
		length := bytes.IndexByte(quoted[1:], quoted[0])
		if length < 0 {
			return
		}
		visit(bytes.TrimSpace(rest[:equals]), quoted[1:1+length])
		rest = quoted[length+len(`""`):]
	}
}

// attribute returns an attribute of the current tag, whatever its prefix, still escaped.
func (s *scanner) attribute(wanted string) (found []byte) {
	s.attributes(func(name, value []byte) {
		if string(name[bytes.IndexByte(name, ':')+1:]) == wanted {
			found = value
		}
	})
	return found
}

// value returns an attribute as text.
func (s *scanner) value(name string) string { return unescape(s.attribute(name)) }

// characters returns the text before the current tag.
func (s *scanner) characters() string { return unescape(s.text) }

var (
	xmlEscape   = regexp.MustCompile(`(?s)<!\[CDATA\[.*?\]\]>|<!--.*?-->|&[#\w]+;`)
	excelEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)
)

func unescape(raw []byte) string {
	text := string(raw)
	if bytes.IndexByte(raw, '&') >= 0 || bytes.IndexByte(raw, '<') >= 0 {
		text = xmlEscape.ReplaceAllStringFunc(text, unescapeXML)
	}
	if strings.Contains(text, "_x") {
		text = excelEscape.ReplaceAllStringFunc(text, unescapeExcel)
	}
	return strings.ToValidUTF8(text, "\uFFFD")
}

func unescapeXML(escape string) string {
	if data, ok := strings.CutPrefix(escape, "<![CDATA["); ok {
		return strings.TrimSuffix(data, "]]>")
	}
	if strings.HasPrefix(escape, "<!--") {
		return ""
	}
	return html.UnescapeString(escape)
}

func unescapeExcel(escape string) string {
	code, _ := strconv.ParseUint(strings.Trim(escape, "_x"), 16, 16) // the pattern admits only hex
	return string(rune(code))
}
