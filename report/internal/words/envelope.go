package words

import (
	"slices"
	"strings"

	"priceindex/report/internal/regexp"
)

var (
	stamp = regexp.MustCompile(`^[\s\[【(（]*((?:\d{4}[-/.年])?\d{1,2}[-/.月]\d{1,2}[日号]?,?)?\s*` +
		`((?:上午|下午)?\s*\d{1,2}[:：]\d\d(?:[:：]\d\d)?)?[\s\]】)）]*`)
	sender = regexp.MustCompile(`^[【\[]([^】\]]{2,30})[】\]]\s*[:：]?|^([^:：，,。]{2,40}?)\s*` +
		`((?:\d{4}[-/.])?(?:\d{1,2}[-/.]\d{1,2}\s+)?\d{1,2}:\d\d(?::\d\d)?)?\s*(?:[:：]\D|[:：]?\n|[:：]?$|：)`)
)

// listNumber is a message's place in a list.
var listNumber = regexp.MustCompile(`^(?:\d{1,2}[.．、)）]|[(（]\d{1,2}[)）]|[①-⑳]|[-•·●])\s*([\pL【\[])`)

// tag is a word in brackets that starts a message.
var tag = regexp.MustCompile(`^[【\[]([^】\]]{2,4})[】\]]\s*`)

// An Envelope is the time and the sender that a chat puts before a message.
type Envelope struct {
	When   Date
	Sender string
	Body   string
}

// Envelope splits "[09:41] 示例矿业：青岛港PB粉793" into its parts.
func (l *Lexicon) Envelope(text string) Envelope {
	e := Envelope{Body: listNumber.ReplaceAllString(strings.TrimSpace(text), "$1")}
	if m := stamp.FindStringSubmatch(e.Body); m[1] != "" || m[2] != "" {
		when, err := ParseDate(strings.TrimSpace(m[1] + " " + m[2]))
		if err == nil && !strings.HasPrefix(e.Body[len(m[0]):], "焦") { // as in 1/3焦煤
			e.When = when
			e.Body = e.Body[len(m[0]):]
		}
	}
	if m := tag.FindStringSubmatch(e.Body); m != nil && l.Is(m[1], Kind) { // 【成交】 goes after the sender
		e.Body = e.Body[len(m[0]):] + "，" + m[1]
	}
	if m := sender.FindStringSubmatch(e.Body); m != nil && l.isSender(m[1]+m[2], strings.ContainsAny(m[0], ":：】]")) {
		e.Sender, _ = l.Firm(m[1] + m[2])
		if when, err := ParseDate(m[3]); err == nil {
			e.When = when
		}
		_, after, _ := strings.Cut(e.Body, m[1]+m[2])
		e.Body = strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(after), m[3]), "】]:： \n")
	} else if name, rest := l.CutFirm(e.Body); name != "" && strings.HasPrefix(e.Body, name) {
		e.Sender = name
		e.Body = rest
	}
	return e
}

// isSender reports whether the start of a message is a name. One that is set off by a
// colon or brackets needs no usual ending, as long as it speaks of no goods or deals.
func (l *Lexicon) isSender(name string, setOff bool) bool {
	if l.IsFirm(name) || l.IsPerson(name) {
		return true
	}
	pieces := l.Pieces(name, Product, Commodity, Kind, Terms, Place, Header, Filler, Status, HeaderPrefix)
	topical := slices.ContainsFunc(pieces, func(p Piece) bool {
		return p.Class == Product || p.Class == Kind && len(p.Text) > len("卖") || p.Class == Status
	})
	return setOff && !topical && !HasDigit(name) && len(Unexplained(pieces)) >= len("三个字")
}
