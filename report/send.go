package report

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/mail"
	"priceindex/report/internal/params"
	"priceindex/report/internal/stage"
	"priceindex/report/internal/store"
)

// SendOptions say what to mail, and to whom.
type SendOptions struct {
	Day    calc.Day // zero means the latest published day, or the draft's
	Draft  bool     // send the draft, to the team's reviewers only
	To     []string // replaces the recipients in the parameter workbook
	Sender string   // replaces the sender there
	HTML   bool     // attach the web page too
	EML    string   // write the message to this file instead of sending it
}

// A Dispatch is what became of a mailing.
type Dispatch struct {
	Subject  string
	Sent     []string
	Skipped  []string // who had this version already
	Failures []string // each with its address and cause
}

// A mailing is a message that is ready to go.
type mailing struct {
	mail.Message
	Dispatch
	release store.Release // zero for a draft
	team    params.Team
	to      []string
}

// Send mails a published version to those who lack it. Some recipients failing
// is no error: see [Dispatch.Failures].
func (d *Desk) Send(o SendOptions) (*Dispatch, error) {
	m := &mailing{}
	root := ""
	err := d.visit(existing, func(s *session) error {
		root = s.root
		return s.prepare(m, o)
	})
	if m.Dispatch.Subject = m.Message.Subject; err != nil {
		return nil, err
	}
	if o.EML != "" {
		data, err := m.EML(m.to)
		return &m.Dispatch, cmp.Or(err, worded(root, stage.WriteFile(o.EML, data)))
	}
	if m.to == nil && m.Failures == nil {
		return nil, errors.New("没有收件人；请在参数工作簿的“收件人”表填写（草稿只发给角色为“审核人”的），或用 --to 指定")
	}
	server, err := serverFor(m.team, &m.From, true)
	if err != nil {
		return nil, err
	}
	// The desk stays free while mail goes out; a lock of its own keeps two
	// senders from both reaching the same reader.
	unlock, err := d.lock(root, ".mail.lock")
	defer unlock()
	if err == nil && !o.Draft {
		err = d.visit(existing, m.skipReached)
	}
	if err == nil {
		err = server.Deliver(&m.Message, m.to, func(address string, failure error) error { return d.record(m, address, failure) })
	}
	return &m.Dispatch, err
}

func (m *mailing) skipReached(s *session) error {
	reached := s.Store.Delivered(m.release)
	m.to = slices.DeleteFunc(m.to, func(address string) bool {
		if reached[strings.ToLower(address)] {
			m.Skipped = append(m.Skipped, address)
		}
		return reached[strings.ToLower(address)]
	})
	return nil
}

func (d *Desk) record(m *mailing, address string, failure error) error {
	d.progress("发送给 " + address)
	cause := ""
	if failure == nil {
		m.Sent = append(m.Sent, address)
	} else {
		cause = failure.Error()
		m.Failures = append(m.Failures, address+"："+cause)
	}
	if m.release.Version == 0 {
		return nil
	}
	return d.visit(existing, func(s *session) error {
		s.Store.SaveDelivery(m.release, strings.ToLower(address), s.now(), cause)
		return s.commit()
	})
}
