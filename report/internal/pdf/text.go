package pdf

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"priceindex/templates"
)

// missing stands in for a character that the font lacks. gofpdf would draw an
// empty box for it, and panics beyond U+FFFF.
const missing = '□'

// A face measures one font. gofpdf's own wrapping drops a Chinese character at
// each line break, so all text is measured and placed here.
type face struct {
	name   string
	font   *sfnt.Font
	buffer sfnt.Buffer
	widths []float32 // by rune, in ems; 0 until measured, negative if absent
}

func (p *page) loadFace(name string, data []byte) *face {
	parsed, err := sfnt.Parse(data)
	p.SetError(err)
	p.AddUTF8FontFromBytes(name, "", bytes.Clone(data)) // gofpdf writes into what it is given
	return &face{name: name, font: parsed, widths: make([]float32, 0x10000)}
}

func (p *page) loadFaces() {
	p.regular, p.bold = p.loadFace("regular", templates.Regular), p.loadFace("bold", templates.Bold)
}

func (f *face) width(r rune) (ems float64, present bool) {
	if int(r) >= len(f.widths) {
		return 1, false
	}
	if f.widths[r] == 0 {
		const scale = 1000
		f.widths[r] = -1
		if glyph, err := f.font.GlyphIndex(&f.buffer, r); err == nil && glyph != 0 {
			if advance, err := f.font.GlyphAdvance(&f.buffer, glyph, fixed.I(scale), font.HintingNone); err == nil && advance > 0 {
				f.widths[r] = float32(advance) / 64 / scale
			}
		}
	}
	if f.widths[r] < 0 {
		return 1, false
	}
	return float64(f.widths[r]), true
}

func (f *face) has(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { _, ok := f.width(r); return !ok })
}

// A pen is how text is set.
type pen struct {
	size   float64
	colour string
	bold   bool
}

func (p *page) faceFor(pen pen, text string) *face {
	if pen.bold && p.bold.has(text) {
		return p.bold
	}
	return p.regular
}

func (p *page) measure(pen pen, text string) (total float64) {
	f := p.faceFor(pen, text)
	for _, r := range text {
		w, _ := f.width(r)
		total += w
	}
	return total * pen.size
}

// drawable returns a text with only characters that the font has.
func (p *page) drawable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		} else if _, ok := p.regular.width(r); !ok {
			return missing
		}
		return r
	}, text)
}

// text draws from x, on the baseline y, and returns where it ends.
func (p *page) text(pen pen, x, y float64, text string) float64 {
	if text == "" {
		return x
	}
	p.use(pen, p.faceFor(pen, text))
	p.Text(x, y, p.drawable(text))
	return x + p.measure(pen, text)
}

// textTo draws up to x and returns where it starts.
func (p *page) textTo(pen pen, x, y float64, text string) float64 {
	x -= p.measure(pen, text)
	p.text(pen, x, y, text)
	return x
}

func (p *page) use(pen pen, f *face) {
	if p.face != f || p.pen.size != pen.size {
		p.SetFont(f.name, "", pen.size)
	}
	if p.pen.colour != pen.colour {
		p.SetTextColor(rgb(pen.colour))
	}
	p.face, p.pen = f, pen
}

func rgb(hex string) (r, g, b int) {
	n, _ := strconv.ParseUint(hex, 16, 32) // the colours are constants
	return int(n >> 16), int(n >> 8 & 0xFF), int(n & 0xFF)
}

// wrap splits a text into lines that, joined, are the text again. The first has
// indent less room. It keeps Latin words and numbers whole where it can, and
// starts no line with closing punctuation.
func (p *page) wrap(pen pen, text string, width, indent float64) (lines []string) {
	f := p.faceFor(pen, text)
	start, lastBreak, used, sinceBreak := 0, 0, indent, 0.0
	var previous rune
	phrased := strings.ContainsRune(text, noBreakSpace) // its author has said where it may break
	for i, r := range text {
		if i > start && breaksBetween(previous, r) && (!phrased || previous == ' ') {
			lastBreak, sinceBreak = i, 0
		}
		w, _ := f.width(r)
		if w *= pen.size; used+w > width && i > start && r != ' ' {
			if lastBreak <= start {
				lastBreak, sinceBreak = i, 0
			}
			lines, start, used = append(lines, text[start:lastBreak]), lastBreak, sinceBreak
		}
		used, sinceBreak, previous = used+w, sinceBreak+w, r
	}
	return append(lines, text[start:])
}

const noBreakSpace = '\u00A0'

func breaksBetween(a, b rune) bool {
	switch {
	case b == ' ' || strings.ContainsRune("，。、；：）】！？”%", b) || strings.ContainsRune("（【“", a):
		return false
	case a < utf8.RuneSelf && b < utf8.RuneSelf:
		return a == ' ' || a == '~'
	default:
		return true
	}
}

// shorten returns as much of a text as fits, for places where all of it stands elsewhere.
func (p *page) shorten(pen pen, text string, width float64) string {
	if p.measure(pen, text) <= width {
		return text
	}
	return p.wrap(pen, text, width-pen.size, 0)[0] + "…"
}
