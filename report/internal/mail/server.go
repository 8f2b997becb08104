package mail

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/wneessen/go-mail/smtp"
	"github.com/zalando/go-keyring"
)

// Variable names the environment variable that holds a server's URL.
const Variable = "PRICEINDEX_SMTP"

// A Server is where mail is handed in. There is no default.
type Server struct {
	Host           string
	Port           int
	ImplicitTLS    bool // from the first byte, as on port 465; otherwise STARTTLS
	User, Password string
	Roots          *x509.CertPool // nil for the system's
}

// ParseURL reads smtps://user:password@host:465 or smtp://host:port. Its error
// does not repeat the text, which may hold a password.
func ParseURL(text string) (Server, error) {
	u, err := url.Parse(text)
	if err != nil || u.Hostname() == "" || u.Scheme != "smtp" && u.Scheme != "smtps" {
		return Server{}, errors.New("环境变量 " + Variable + " 的写法不对；请写成 smtps://用户:密码@主机:465 或 smtp://主机:端口，密码里的特殊字符用 %XX 表示")
	}
	s := Server{Host: u.Hostname(), ImplicitTLS: u.Scheme == "smtps", User: u.User.Username()}
	s.Password, _ = u.User.Password()
	if s.Port, err = strconv.Atoi(u.Port()); err != nil {
		s.Port = map[bool]int{true: 465, false: 587}[s.ImplicitTLS]
	}
	return s, nil
}

func (s *Server) account() (service, user string) { return "priceindex:" + s.Host, s.User }

// LoadPassword takes the password from the system's credential store.
func (s *Server) LoadPassword() (err error) {
	if s.Password, err = keyring.Get(s.account()); err != nil {
		return errors.New("这台电脑还没有保存 " + s.User + " 的邮箱密码；请运行 mail setup（或双击“设置邮箱”），也可用 send --eml 生成邮件后自行发送")
	}
	return nil
}

// SavePassword puts the password in the system's credential store.
func (s *Server) SavePassword() error {
	service, user := s.account()
	if err := keyring.Set(service, user, s.Password); err != nil {
		return fmt.Errorf("无法把密码存入系统的凭据管理器（%w）；没有桌面的服务器请改用环境变量 %s", err, Variable)
	}
	return nil
}

const dialTimeout, mailTimeout = 20 * time.Second, 3 * time.Minute

// A refusal is a failure that trying again cannot mend.
type refusal struct{ error }

// connect opens a session, encrypted unless the server is on this machine and
// offers no TLS, and logs in.
func (s *Server) connect() (client *smtp.Client, err error) {
	conn, err := net.DialTimeout("tcp", net.JoinHostPort(s.Host, strconv.Itoa(s.Port)), dialTimeout)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			_ = conn.Close() // the first error is the one to report
		}
	}()
	peer, _ := conn.RemoteAddr().(*net.TCPAddr)
	config := &tls.Config{ServerName: s.Host, RootCAs: s.Roots, MinVersion: tls.VersionTLS12}
	if s.ImplicitTLS {
		conn = tls.Client(conn, config)
	}
	if err = conn.SetDeadline(time.Now().Add(dialTimeout)); err != nil {
		return nil, err
	}
	if client, err = smtp.NewClient(conn, s.Host); err != nil {
		return nil, err
	}
	if err = client.Hello("localhost"); err != nil {
		return nil, err
	}
	switch offered, _ := client.Extension("STARTTLS"); {
	case s.ImplicitTLS:
	case offered:
		err = client.StartTLS(config)
	case !trustsPlainText(peer):
		err = refusal{errors.New("服务器不支持加密连接，为保护密码和报告，没有发送；请改用 465 或 587 端口")}
	}
	if _, methods := client.Extension("AUTH"); err == nil && s.User != "" {
		auth := smtp.LoginAuth(s.User, s.Password, s.Host, true) // whether plain text will do was settled above
		if strings.Contains(strings.ToUpper(methods), "PLAIN") {
			auth = smtp.PlainAuth("", s.User, s.Password, s.Host, true)
		}
		err = client.Auth(auth)
	}
	return client, err
}

func trustsPlainText(peer *net.TCPAddr) bool { return peer != nil && peer.IP.IsLoopback() }
