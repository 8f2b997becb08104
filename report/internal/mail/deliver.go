package mail

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net/textproto"
	"time"
	"unicode/utf8"

	"github.com/wneessen/go-mail/smtp"
	"golang.org/x/text/encoding/simplifiedchinese"

	"priceindex/report/internal/words"
)

// pauses are the waits before the retries of a temporary failure.
var pauses = []time.Duration{time.Second, 4 * time.Second}

// Deliver sends a message to each address in turn, and tells record how each
// ended as soon as that is known. One address's failure stops no other; a
// server that cannot be reached, or refuses the login, fails all that remain.
func (s *Server) Deliver(m *Message, addresses []string, record func(address string, failure error) error) error {
	c := &courier{server: s}
	defer c.hangUp()
	var down error
	for _, address := range addresses {
		failure := down
		if down == nil {
			data, err := m.bytesFor(address)
			if err != nil {
				return err
			}
			if failure = c.persist(m.From, address, data); c.unreachable {
				down = failure
			}
		}
		if err := record(address, failure); err != nil {
			return err
		}
	}
	return nil
}

type courier struct {
	server      *Server
	client      *smtp.Client
	unreachable bool // the last attempt got no session
}

func (c *courier) persist(from, to string, data []byte) error {
	for attempt := 0; ; attempt++ {
		err := c.attempt(from, to, data)
		if err == nil {
			return nil
		}
		c.hangUp() // a fresh session is the surest reset
		if attempt == len(pauses) || permanent(err) {
			return explain(err)
		}
		time.Sleep(pauses[attempt])
	}
}

func (c *courier) attempt(from, to string, data []byte) error {
	if c.client == nil {
		client, err := c.server.connect()
		if c.unreachable = err != nil; err != nil {
			return err
		}
		c.client = client
	}
	if err := c.client.UpdateDeadline(mailTimeout); err != nil {
		return err
	}
	if err := c.client.Mail("<" + from + ">"); err != nil {
		return err
	}
	if err := c.client.Rcpt("<" + to + ">"); err != nil {
		return err
	}
	w, err := c.client.Data()
	if err != nil {
		return err
	}
	if _, err := w.Write(data); err != nil {
		return err
	}
	return w.Close()
}

// hangUp ends the session. Mail that was accepted is sent whatever the server
// does now; QQ Mail breaks off at QUIT.
func (c *courier) hangUp() {
	if c.client != nil {
		_ = c.client.UpdateDeadline(2 * time.Second)
		_ = c.client.Quit()
		_ = c.client.Close()
		c.client = nil
	}
}

func permanent(err error) bool {
	var reply *textproto.Error
	return errors.As(err, &reply) && reply.Code >= 500 || errors.As(err, new(refusal)) ||
		errors.As(err, new(*tls.CertificateVerificationError)) || errors.As(err, new(tls.RecordHeaderError))
}

func explain(err error) error {
	var reply *textproto.Error
	switch {
	case errors.As(err, new(refusal)):
		return err
	case errors.As(err, new(*tls.CertificateVerificationError)):
		return fmt.Errorf("服务器的证书无法验证，没有发送；请核对服务器名称和电脑的日期（%w）", err)
	case errors.As(err, new(tls.RecordHeaderError)):
		return errors.New("服务器在这个端口上不用 TLS；请核对端口，465 是 TLS，587 是 STARTTLS")
	case !errors.As(err, &reply):
		return fmt.Errorf("连不上服务器或连接中断；请检查网络、服务器名称和端口，再发一次（%w）", err)
	}
	said := reply.Msg
	if !utf8.ValidString(said) { // Chinese providers answer in GBK
		said, _ = simplifiedchinese.GB18030.NewDecoder().String(said)
	}
	said = fmt.Sprintf("（%d %s）", reply.Code, words.Tidy(said))
	switch {
	case reply.Code == 535 || reply.Code == 534 || reply.Code == 530:
		return errors.New("登录被拒绝" + said + "；QQ、163 等邮箱须在网页版设置里开启 SMTP，并用那里生成的授权码代替登录密码，然后重新运行 mail setup")
	case reply.Code < 500:
		return errors.New("服务器暂时不收" + said + "；请稍后再发一次，已收到的人不会重复收到")
	default:
		return errors.New("服务器拒收" + said + "；请核对地址")
	}
}
