package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/archive"
	"priceindex/report/internal/document"
	"priceindex/report/internal/mail"
	"priceindex/report/internal/params"
	"priceindex/report/internal/web"
)

// prepare makes the message and the list of its readers.
func (s *session) prepare(m *mailing, o SendOptions) (err error) {
	if err := s.loadSettings(); err != nil {
		return err
	}
	m.team, m.FromName, m.Date = s.Settings.Team, s.Settings.Team.Publisher, s.now()
	if sender := cmp.Or(o.Sender, m.team.Sender); sender != "" {
		if m.From, err = mail.Address(sender); err != nil {
			return fmt.Errorf("发件人：%w", err)
		}
	}
	if o.Draft {
		err = s.attachDraft(m, o.Day)
	} else {
		err = s.attachPublished(m, o.Day)
	}
	m.Attachments = slices.DeleteFunc(m.Attachments, func(a mail.Attachment) bool {
		return strings.HasSuffix(a.Name, ".html") && !o.HTML && !m.team.AttachPage
	})
	return cmp.Or(err, s.address(m, o))
}

func (s *session) attachPublished(m *mailing, day calc.Day) error {
	for _, r := range s.releases {
		if r.Day == day || day == 0 && r.Day >= m.release.Day {
			m.release = r
		}
	}
	if newest := s.reportDay(0); m.release.Version == 0 || day == 0 && newest > m.release.Day {
		hint := ""
		if m.release.Version > 0 {
			hint = "；要发送之前的报告，请加上 --date " + m.release.Day.String()
		}
		return fmt.Errorf("%s 的报告还没有发布，草稿不能发给订户；请先 publish%s", cmp.Or(day, newest, s.Today), hint)
	}
	o, err := archive.Open(s.root, m.release)
	if err != nil {
		return err
	}
	read := func(name string) []byte {
		data, readErr := o.Read(name)
		err = cmp.Or(err, readErr)
		return data
	}
	m.Message.Subject, m.Text, m.HTML = o.Subject, read(archive.MailTextFile), read(archive.MailHTMLFile)
	for _, name := range o.Reports {
		m.Attachments = append(m.Attachments, mail.Attachment{Name: name, Data: read(name)})
	}
	return err
}

func (s *session) attachDraft(m *mailing, day calc.Day) error {
	d, err := s.unchangedDraft(day)
	if err != nil {
		return err
	}
	in := s.draftOf(d, calc.Daily)
	doc, _ := document.Build(in)
	reports := reportRenderers(doc)
	files, err := s.render("", reports...)
	for _, name := range namesOf(reports) {
		m.Attachments = append(m.Attachments, mail.Attachment{Name: "草稿-" + name, Data: files[name]})
	}
	if m.Message.Subject = subject(doc, in, false); err == nil {
		m.HTML, m.Text, err = web.Mail(doc)
	}
	return err
}

// address lists each reader once. A draft goes to the reviewers, or to
// addresses given for it that are not subscribers'.
func (s *session) address(m *mailing, o SendOptions) error {
	readers := slices.DeleteFunc(slices.Clone(s.Settings.Recipients), func(r params.Recipient) bool { return o.Draft && !r.Reviewer })
	if o.To != nil {
		readers = nil
	}
	for _, typed := range o.To {
		readers = append(readers, params.Recipient{Address: typed})
	}
	for _, r := range readers {
		address, err := mail.Address(r.Address)
		same := func(other string) bool { return strings.EqualFold(other, address) }
		switch {
		case err != nil:
			m.Failures = append(m.Failures, calc.Note{Source: r.Source, Text: err.Error()}.String())
		case o.Draft && slices.ContainsFunc(s.Settings.Recipients, func(k params.Recipient) bool { return !k.Reviewer && same(k.Address) }) && !r.Reviewer:
			return fmt.Errorf("%s 是订户，草稿只能发给审核人", address)
		case !slices.ContainsFunc(m.to, same):
			m.to = append(m.to, address)
		}
	}
	return nil
}
