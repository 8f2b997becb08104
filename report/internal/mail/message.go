// Package mail writes a report's message and delivers it over SMTP, to each
// reader on their own.
package mail

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"fmt"
	netmail "net/mail"
	"path"
	"strings"
	"time"

	gomail "github.com/wneessen/go-mail"

	"priceindex/report/internal/words"
)

// A Message is the same for every reader.
type Message struct {
	From, FromName string
	Subject        string
	Text, HTML     []byte
	Attachments    []Attachment
	Date           time.Time
}

// An Attachment needs a short name: mail programs mangle a Chinese one that is
// long enough to be split.
type Attachment struct {
	Name string
	Data []byte
}

// Stated here because the system's table differs from machine to machine.
var contentTypes = map[string]gomail.ContentType{
	".pdf": "application/pdf", ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// Address returns the bare address in a text, or an error with the remedy.
func Address(text string) (string, error) {
	parsed, err := netmail.ParseAddress(strings.TrimSpace(text))
	if err != nil || strings.ContainsAny(text, "\r\n") || strings.ContainsFunc(parsed.Address, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return "", fmt.Errorf("“%s”不是邮箱地址；请写成 name@example.com，一格一个", words.Tidy(text))
	}
	return parsed.Address, nil
}

// compose makes the message without its readers. Tidy leaves no line break by
// which a name or subject could add a header.
func (m *Message) compose() (*gomail.Msg, error) {
	msg := gomail.NewMsg(gomail.WithEncoding(gomail.EncodingB64), gomail.WithNoDefaultUserAgent())
	var err error
	if m.From != "" {
		err = msg.From((&netmail.Address{Name: words.Tidy(m.FromName), Address: m.From}).String())
	}
	_, domain, _ := strings.Cut(m.From, "@")
	msg.SetMessageIDWithValue(rand.Text() + "@" + cmp.Or(domain, "priceindex.invalid")) // the default would give away the machine's name
	msg.Subject(words.Tidy(m.Subject))
	msg.SetDateWithValue(m.Date)
	msg.SetBodyString(gomail.TypeTextPlain, string(m.Text))
	msg.AddAlternativeString(gomail.TypeTextHTML, string(m.HTML))
	for _, a := range m.Attachments {
		kind := cmp.Or(contentTypes[path.Ext(a.Name)], gomail.TypeAppOctetStream)
		err = cmp.Or(err, msg.AttachReader(a.Name, bytes.NewReader(a.Data), gomail.WithFileContentType(kind)))
	}
	return msg, err
}

func (m *Message) bytesFor(address string) ([]byte, error) {
	msg, err := m.compose()
	if err = cmp.Or(err, msg.To(address)); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	_, err = msg.WriteTo(&out)
	return out.Bytes(), err
}

// EML returns the message as a file that a mail program opens as a draft, with
// the readers as blind copies.
func (m *Message) EML(addresses []string) ([]byte, error) {
	msg, err := m.compose()
	if err != nil {
		return nil, err
	}
	out := bytes.NewBufferString("X-Unsent: 1\r\n")
	if addresses != nil {
		out.WriteString("Bcc: " + strings.Join(addresses, ",\r\n ") + "\r\n")
	}
	_, err = msg.WriteTo(out)
	return out.Bytes(), err
}
