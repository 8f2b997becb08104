package mail

import (
	"crypto/tls"
	"encoding/base64"
	"errors"
	"net"
	"net/textproto"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"priceindex/report/internal/regexp"
)

// A session is one SMTP connection. It speaks through net/textproto because
// net/smtp asks for SMTPUTF8 wherever that is offered, and a message so marked
// bounces at the first relay without it.
type session struct {
	conn       net.Conn
	text       *textproto.Conn
	waits      waits
	extensions map[string][]string // in upper case, with their parameters
	ready      bool                // the server has greeted, and the line is sound
	accepted   int                 // messages
}

// The first digit of the reply that a command expects.
const (
	done = 2
	goOn = 3
)

// quitWait is short, since nothing depends on the answer to QUIT.
const quitWait = 2 * time.Second

func newSession(conn net.Conn, waits waits) *session {
	return &session{conn: conn, text: textproto.NewConn(conn), waits: waits}
}

// allow limits the next reads and writes. It fails only on a closed connection,
// which they report.
func (s *session) allow(wait time.Duration) { _ = s.conn.SetDeadline(time.Now().Add(wait)) }

func (s *session) staysSilent(wait time.Duration) bool {
	s.allow(wait)
	_, err := s.text.R.Peek(1)
	return errors.Is(err, os.ErrDeadlineExceeded)
}

// encrypt shakes hands, and forgets whatever was received in clear text.
func (s *session) encrypt(config *tls.Config) error {
	s.allow(s.waits.opening)
	conn := tls.Client(s.conn, config)
	if err := conn.Handshake(); err != nil {
		s.ready = false
		return err
	}
	s.conn = conn
	s.text = textproto.NewConn(conn)
	return nil
}

func (s *session) encrypted() bool {
	_, ok := s.conn.(*tls.Conn)
	return ok
}

// read returns the text of the next reply, if it is of the class wanted.
func (s *session) read(at step, class int) (string, *Fault) {
	status, text, err := readReply(&s.text.Reader)
	switch {
	case errors.Is(err, errNotSMTP):
		s.ready = false
		return "", &Fault{Code: Silent, Detail: newReply(0, text).text}
	case err != nil:
		return "", s.broken(err)
	case status/100 != class:
		return "", newReply(status, text).fault(at)
	default:
		return text, nil
	}
}

var errNotSMTP = errors.New("not an SMTP reply")

// replyLine is a status, "-" if more lines follow, and a text that may be missing.
var replyLine = regexp.MustCompile(`^([2-5]\d\d)([ -]|$)(.*)`)

// readReply is not ReadResponse, which refuses the bare status that RFC 5321 allows.
func readReply(from *textproto.Reader) (status int, text string, err error) {
	var lines []string
	for {
		line, err := from.ReadLine()
		if err != nil {
			return 0, "", err
		}
		parts := replyLine.FindStringSubmatch(line)
		if parts == nil {
			return 0, line, errNotSMTP
		}
		lines = append(lines, parts[3])
		if parts[2] != "-" {
			status, err = strconv.Atoi(parts[1])
			return status, strings.Join(lines, "\n"), err
		}
	}
}

func (s *session) broken(err error) *Fault {
	s.ready = false
	return &Fault{Code: Network, Detail: err.Error()}
}

func (s *session) ask(at step, class int, line string) (string, *Fault) {
	s.allow(s.waits.reply)
	if err := s.text.PrintfLine("%s", line); err != nil {
		return "", s.broken(err)
	}
	return s.read(at, class)
}

func (s *session) command(at step, class int, line string) *Fault {
	_, fault := s.ask(at, class, line)
	return fault
}

func (s *session) awaitGreeting() *Fault {
	if s.staysSilent(s.waits.opening) {
		return &Fault{Code: Silent}
	}
	_, fault := s.read(greeting, done)
	s.ready = fault == nil
	return fault
}

func (s *session) hello() *Fault {
	text, fault := s.ask(greeting, done, "EHLO "+helloName(s.conn.LocalAddr()))
	if fault != nil {
		return fault
	}
	s.extensions = map[string][]string{}
	for _, line := range strings.Split(strings.ToUpper(text), "\n")[1:] {
		// Old servers write AUTH=LOGIN.
		if fields := strings.Fields(strings.Replace(line, "=", " ", 1)); len(fields) > 0 {
			s.extensions[fields[0]] = slices.Concat(s.extensions[fields[0]], fields[1:])
		}
	}
	return nil
}

// helloName is the address literal that RFC 5321 asks of a client with no name
// in the DNS. A desktop's own name is not one, and is often in Chinese.
func helloName(local net.Addr) string {
	address, _ := local.(*net.TCPAddr)
	if address.IP.To4() == nil {
		return "[IPv6:" + address.IP.String() + "]"
	}
	return "[" + address.IP.String() + "]"
}

func (s *session) offers(extension string) bool {
	_, ok := s.extensions[extension]
	return ok
}

func (s *session) startTLS(config *tls.Config) *Fault {
	if fault := s.command(greeting, done, "STARTTLS"); fault != nil {
		if fault.guessed {
			return &Fault{Code: Handshake, Detail: fault.Detail}
		}
		return fault
	}
	if err := s.encrypt(config); err != nil {
		return handshakeFault(err)
	}
	return s.hello()
}

func (s *session) logIn(user, password string) *Fault {
	methods := s.extensions["AUTH"]
	if slices.Contains(methods, "PLAIN") {
		return s.command(loggingIn, done, "AUTH PLAIN "+toBase64("\x00"+user+"\x00"+password))
	}
	if slices.Contains(methods, "XOAUTH2") && !slices.Contains(methods, "LOGIN") {
		return &Fault{Code: LoginRetired, Detail: "AUTH " + strings.Join(methods, " ")}
	}
	for _, line := range []string{"AUTH LOGIN", toBase64(user)} {
		if fault := s.command(loggingIn, goOn, line); fault != nil {
			return fault
		}
	}
	return s.command(loggingIn, done, toBase64(password))
}

func toBase64(text string) string { return base64.StdEncoding.EncodeToString([]byte(text)) }

// send hands in one message for one reader.
func (s *session) send(from, to string, data []byte) *Fault {
	option, fault := s.utf8Option(from, to)
	if fault != nil {
		return fault
	}
	if fault := s.command(namingSender, done, "MAIL FROM:<"+from+">"+option); fault != nil {
		return fault
	}
	if fault := s.command(namingReader, done, "RCPT TO:<"+to+">"); fault != nil {
		return fault
	}
	if fault := s.command(sendingData, goOn, "DATA"); fault != nil {
		return fault
	}
	return s.sendData(data)
}

// utf8Option asks for SMTPUTF8 only where an address needs it. All else in a
// message is encoded as ASCII.
func (s *session) utf8Option(from, to string) (string, *Fault) {
	switch {
	case isASCII(from + to):
		return "", nil
	case s.offers("SMTPUTF8"):
		return " SMTPUTF8", nil
	case isASCII(from):
		return "", &Fault{Code: RecipientUTF8}
	default:
		return "", &Fault{Code: SenderDiffers, Detail: from}
	}
}

func (s *session) sendData(data []byte) *Fault {
	s.allow(s.waits.data)
	body := s.text.DotWriter()
	if _, err := body.Write(data); err != nil {
		return s.broken(err)
	}
	if err := body.Close(); err != nil {
		return s.broken(err)
	}
	_, fault := s.read(sendingData, done)
	if fault == nil {
		s.accepted++
	} else if !s.ready {
		fault.Code = Unconfirmed
	}
	return fault
}

// reset readies the session for another message after a refusal, if it can.
func (s *session) reset() bool {
	return s.ready && s.command(namingSender, done, "RSET") == nil
}

// close ignores failures: mail that was accepted is sent whatever the server does
// now, and QQ Mail breaks off at QUIT.
func (s *session) close() {
	if s.ready {
		s.waits.reply = quitWait
		_ = s.command(greeting, done, "QUIT")
	}
	_ = s.conn.Close()
}
