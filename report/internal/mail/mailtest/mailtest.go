// Package mailtest runs a real SMTP server on the loopback interface, for tests.
package mailtest

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net"
	"net/http/httptest"
	"net/mail"
	"strings"
	"sync"
	"testing"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"
)

// The one account that the server knows.
const (
	User     = "desk@example.com"
	Password = "s3cret/授权码"
)

// Security is how a server encrypts.
type Security int

// The ways.
const (
	Plain Security = iota
	StartTLS
	ImplicitTLS
)

// A Server answers by the first word of a recipient's address: "refused" gets
// 550 in GBK, "busy" gets 451 once, "full" gets 452 always, and "dropped" has the
// connection cut once.
type Server struct {
	Port  int
	Roots *x509.CertPool

	t         *testing.T
	mechanism string
	mutex     sync.Mutex
	attempts  map[string]int
	received  []Received
}

// Received is a message as it arrived, decoded.
type Received struct {
	To        string
	Encrypted bool
	Header    mail.Header
	Subject   string
	Parts     map[string][]byte // by file name, or by content type if it has none
}

// Start runs a server, which offers one way to log in, until the test ends.
func Start(t *testing.T, security Security, mechanism string) *Server {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	web := httptest.NewTLSServer(nil) // for its certificate, which names 127.0.0.1
	web.Close()
	s := &Server{Port: listener.Addr().(*net.TCPAddr).Port, Roots: x509.NewCertPool(), t: t, mechanism: mechanism, attempts: map[string]int{}}
	s.Roots.AddCert(web.Certificate())
	server := smtp.NewServer(smtp.BackendFunc(func(c *smtp.Conn) (smtp.Session, error) { return &session{Server: s, conn: c}, nil }))
	server.AllowInsecureAuth, server.ErrorLog = true, quiet{}
	if config := (&tls.Config{Certificates: web.TLS.Certificates}); security == StartTLS {
		server.TLSConfig = config
	} else if security == ImplicitTLS {
		listener = tls.NewListener(listener, config)
	}
	go func() { _ = server.Serve(rude{listener, security == Plain}) }() // it ends with an error when closed
	t.Cleanup(func() { _ = server.Close() })
	return s
}

type quiet struct{}

func (quiet) Printf(string, ...any) {}
func (quiet) Println(...any)        {}

// rude hangs up on QUIT without a word, as QQ Mail does, where it can see it.
type rude struct {
	net.Listener
	plain bool
}

func (l rude) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if l.plain {
		return rudeConn{conn}, err
	}
	return conn, err
}

type rudeConn struct{ net.Conn }

func (c rudeConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	if string(p[:n]) == "QUIT\r\n" {
		_ = c.Close()
		return 0, io.EOF
	}
	return n, err
}

// Take returns the messages that have arrived since it was last called.
func (s *Server) Take() (received []Received) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	received, s.received = s.received, nil
	return received
}

// Attempts counts the tries at one address.
func (s *Server) Attempts(address string) int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.attempts[address]
}

type session struct {
	*Server
	conn *smtp.Conn
	to   string
	user string // as LOGIN gave it
}

func (*session) Reset()                               {}
func (*session) Logout() error                        { return nil }
func (*session) Mail(string, *smtp.MailOptions) error { return nil }
func (s *session) AuthMechanisms() []string           { return []string{s.mechanism} }

func admit(user, password string) error {
	if user != User || password != Password {
		return smtp.ErrAuthFailed
	}
	return nil
}

func (s *session) Auth(mechanism string) (sasl.Server, error) {
	if mechanism == sasl.Plain {
		return sasl.NewPlainServer(func(_, user, password string) error { return admit(user, password) }), nil
	}
	return s, nil
}

// Next is the server's side of LOGIN.
func (s *session) Next(response []byte) (challenge []byte, done bool, err error) {
	switch {
	case response == nil:
		return []byte("Username:"), false, nil
	case s.user == "":
		s.user = string(response)
		return []byte("Password:"), false, nil
	default:
		return nil, true, admit(s.user, string(response))
	}
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	s.mutex.Lock()
	s.attempts[to]++
	first := s.attempts[to] == 1
	s.mutex.Unlock()
	switch s.to = to; {
	case strings.HasPrefix(to, "refused"):
		return &smtp.SMTPError{Code: 550, Message: "\xd3\xc3\xbb\xa7\xb2\xbb\xb4\xe6\xd4\xda"} // 用户不存在
	case strings.HasPrefix(to, "busy") && first:
		return &smtp.SMTPError{Code: 451, Message: "try later"}
	case strings.HasPrefix(to, "full"):
		return &smtp.SMTPError{Code: 452, Message: "mailbox full"}
	case strings.HasPrefix(to, "dropped") && first:
		return s.conn.Conn().Close()
	}
	return nil
}

func (s *session) Data(r io.Reader) error {
	data, err := io.ReadAll(r)
	received := Parse(s.t, data)
	received.To = s.to
	_, received.Encrypted = s.conn.TLSConnectionState()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.received = append(s.received, received)
	return err
}

// Parse decodes a message with the standard library.
func Parse(t *testing.T, data []byte) (r Received) {
	message, err := mail.ReadMessage(bytes.NewReader(data))
	if err == nil {
		r = Received{Header: message.Header, Parts: map[string][]byte{}}
		r.Subject, err = new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject"))
	}
	if err == nil {
		err = r.addParts(message.Header.Get("Content-Type"), message.Body)
	}
	if err != nil {
		t.Error(err)
	}
	return r
}

func (r *Received) addParts(contentType string, body io.Reader) error {
	kind, attributes, err := mime.ParseMediaType(contentType)
	if err != nil {
		return err
	}
	if attributes["boundary"] == "" {
		if attributes["name"] != "" {
			kind, _ = new(mime.WordDecoder).DecodeHeader(attributes["name"]) // a bad name shows as a missing part
		}
		r.Parts[kind], err = io.ReadAll(base64.NewDecoder(base64.StdEncoding, body))
		return err
	}
	for parts := multipart.NewReader(body, attributes["boundary"]); ; {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := r.addParts(part.Header.Get("Content-Type"), part); err != nil {
			return err
		}
	}
}
