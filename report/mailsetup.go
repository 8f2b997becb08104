package report

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"priceindex/report/internal/mail"
	"priceindex/report/internal/params"
)

// serverFor returns the server in the environment, or else the team's, and
// settles the sender. With stored, the team's password comes from the system.
func serverFor(team params.Team, sender *string, stored bool) (server mail.Server, err error) {
	if url := os.Getenv(mail.Variable); url != "" && stored {
		server, err = mail.ParseURL(url)
	} else if team.Server == "" {
		err = errors.New("还没有设置邮件服务器；请在参数工作簿的“设置”表填写发件人和邮件服务器，再运行 mail setup；也可用 send --eml 生成邮件后自行发送")
	} else {
		server = mail.Server{Host: team.Server, Port: team.Port, ImplicitTLS: team.Port == 465 || team.Port == 994, User: cmp.Or(team.Login, team.Sender, *sender)}
		if stored && server.User != "" {
			err = server.LoadPassword()
		}
	}
	if *sender = cmp.Or(*sender, team.Sender, server.User); err == nil && !strings.Contains(*sender, "@") {
		err = errors.New("没有发件人；请在参数工作簿的“设置”表填写，或用 --sender 指定")
	} else if err == nil {
		*sender, err = mail.Address(*sender)
	}
	return server, err
}

// SetUpMail asks for the password of the account in the parameter workbook,
// sends the sender a test message with it and, if that is accepted, keeps it in
// the system's credential store. It returns the sender's address.
func (d *Desk) SetUpMail(ask func(account string) (password string, err error)) (string, error) {
	m := &mailing{}
	err := d.visit(optional, func(s *session) error {
		err := s.loadSettings()
		if err == nil {
			m.team = s.Settings.Team
		}
		return err
	})
	if err != nil {
		return "", err
	}
	server, err := serverFor(m.team, &m.From, false)
	if err == nil {
		server.Password, err = ask(server.User)
	}
	if err != nil {
		return "", err
	}
	text := []byte("收到这封邮件，说明价格日报的发信设置已经可用。")
	test := &mail.Message{From: m.From, FromName: m.team.Publisher, Subject: "价格日报发信测试", Text: text, HTML: text, Date: d.now()}
	if err := server.Deliver(test, []string{m.From}, func(_ string, failure error) error { return failure }); err != nil {
		return "", fmt.Errorf("测试邮件没有发出，密码未保存：%w", err)
	}
	return m.From, server.SavePassword()
}
