package mail

import (
	"bytes"
	"net"
	"strings"
	"testing"
	"time"

	"priceindex/report/internal/mail/mailtest"
)

func TestMain(m *testing.M) {
	pauses = []time.Duration{0, 0}
	m.Run()
}

var message = &Message{
	From: mailtest.User, FromName: "价格中心\r\nBcc: spy@example.com", Subject: "日报\r\nX-Spy: 1", Text: []byte("正文"), HTML: []byte("<p>正文</p>"),
	Attachments: []Attachment{{"价格日报2026-11-16.pdf", bytes.Repeat([]byte{0, '.', '\n', 255}, 5000)}},
}

func client(server *mailtest.Server, security mailtest.Security) Server {
	return Server{Host: "127.0.0.1", Port: server.Port, ImplicitTLS: security == mailtest.ImplicitTLS, User: mailtest.User, Password: mailtest.Password, Roots: server.Roots}
}

// deliver returns each address's failure, or "".
func deliver(t *testing.T, s Server, addresses ...string) (failures []string) {
	err := s.Deliver(message, addresses, func(_ string, failure error) error {
		if failures = append(failures, ""); failure != nil {
			failures[len(failures)-1] = failure.Error()
		}
		return nil
	})
	if err != nil || len(failures) != len(addresses) {
		t.Fatalf("%v, with %d outcomes", err, len(failures))
	}
	return failures
}

func TestEachWayToConnectAndLogIn(t *testing.T) {
	for _, security := range []mailtest.Security{mailtest.Plain, mailtest.StartTLS, mailtest.ImplicitTLS} {
		for _, mechanism := range []string{"PLAIN", "LOGIN"} {
			server := mailtest.Start(t, security, mechanism)
			failures, got := deliver(t, client(server, security), "a@example.com", "b@example.com"), server.Take()
			if strings.Join(failures, "") != "" || len(got) != 2 {
				t.Fatalf("%d %s: %q, %d arrived", security, mechanism, failures, len(got))
			}
			m := got[1]
			if m.Encrypted != (security != mailtest.Plain) || m.Header.Get("To") != "<b@example.com>" || m.Subject != "日报 X-Spy: 1" || m.Header.Get("X-Spy")+m.Header.Get("Bcc") != "" {
				t.Errorf("%d %s: encrypted %v, %v", security, mechanism, m.Encrypted, m.Header)
			}
			if string(m.Parts["text/plain"]) != "正文" || m.Parts["text/html"] == nil || !bytes.Equal(m.Parts["价格日报2026-11-16.pdf"], message.Attachments[0].Data) {
				t.Errorf("%d parts", len(m.Parts))
			}
		}
	}
}

func TestOneReadersTroubleStopsNoOther(t *testing.T) {
	server := mailtest.Start(t, mailtest.Plain, "PLAIN")
	failures := deliver(t, client(server, mailtest.Plain), "refused@example.com", "busy@example.com", "full@example.com", "dropped@example.com", "last@example.com")
	if !strings.Contains(failures[0], "550") || !strings.Contains(failures[0], "用户不存在") || !strings.Contains(failures[2], "暂时不收") || failures[1]+failures[3]+failures[4] != "" {
		t.Errorf("failures: %q", failures)
	}
	if n, refused, full := len(server.Take()), server.Attempts("refused@example.com"), server.Attempts("full@example.com"); n != 3 || refused != 1 || full != 3 {
		t.Errorf("%d arrived; %d tries at the refused and %d at the full", n, refused, full)
	}
}

func TestNoSessionMeansNoMail(t *testing.T) {
	for says, c := range map[string]struct {
		security mailtest.Security
		spoil    func(*Server)
	}{
		"授权码":    {mailtest.StartTLS, func(s *Server) { s.Password = "wrong" }},
		"证书无法验证": {mailtest.ImplicitTLS, func(s *Server) { s.Roots = nil }},
		"证书":     {mailtest.StartTLS, func(s *Server) { s.Roots = nil }},
		"不用 TLS": {mailtest.Plain, func(s *Server) { s.ImplicitTLS = true }},
	} {
		server := mailtest.Start(t, c.security, "PLAIN")
		s := client(server, c.security)
		c.spoil(&s)
		if failures := deliver(t, s, "a@example.com", "b@example.com"); !strings.Contains(failures[1], says) || server.Take() != nil {
			t.Errorf("want %s: %q", says, failures)
		}
	}
}

func TestPlainTextIsForLoopbackOnly(t *testing.T) {
	if trustsPlainText(&net.TCPAddr{IP: net.ParseIP("192.0.2.1")}) || trustsPlainText(nil) || !trustsPlainText(&net.TCPAddr{IP: net.IPv6loopback}) {
		t.Error("the wrong peers are trusted")
	}
}

func TestURLsAndAddresses(t *testing.T) {
	if s, err := ParseURL("smtps://a%40example.com:p%2Fw@mail.example.com"); err != nil || s != (Server{"mail.example.com", 465, true, "a@example.com", "p/w", nil}) {
		t.Errorf("%+v, %v", s, err)
	}
	if _, err := ParseURL("smtps://a:hunter2/@x:y"); err == nil || strings.Contains(err.Error(), "hunter2") {
		t.Errorf("got %v", err)
	}
	for _, text := range []string{"a@example.com\r\nBcc: b@example.com", "a@example.com, b@example.com", "张三", `"a b"@example.com`} {
		if address, err := Address(text); err == nil {
			t.Errorf("%q passes as %s", text, address)
		}
	}
}
