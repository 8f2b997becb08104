package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"priceindex/report"
)

func (a *app) sendCommand() *cobra.Command {
	var o report.SendOptions
	c := &cobra.Command{Use: "send", Short: "把已发布的报告发给还没收到的订户", Args: noArguments}
	dayFlag(c, &o.Day, "date", "报告的`日期`，默认是最近发布的一天")
	addressFlags(c, &o)
	c.Flags().BoolVar(&o.Draft, "draft", false, "把草稿发给审核人")
	c.Flags().BoolVar(&o.HTML, "html", false, "也附上 HTML 报告")
	c.Flags().StringVar(&o.EML, "eml", "", "不发送，把邮件写成这个`文件`，供自己的邮件程序打开后发送")
	c.RunE = func(*cobra.Command, []string) error { return a.send(o) }
	return c
}

func addressFlags(c *cobra.Command, o *report.SendOptions) {
	c.Flags().Func("to", "改发给这些`地址`，以逗号分开", func(text string) error {
		if o.To = append(o.To, strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",，;；", r) })...); len(o.To) == 0 {
			return errors.New("请写明地址")
		}
		return nil
	})
	c.Flags().StringVar(&o.Sender, "sender", "", "改用这个发件`地址`")
}

func (a *app) send(o report.SendOptions) error {
	d, err := a.desk.Send(o)
	if d == nil {
		return err
	}
	for _, failure := range d.Failures {
		a.warn("［未发出］%s", failure)
	}
	if o.EML != "" && err == nil {
		a.say("“%s”已写成 %s；用邮件程序打开，核对密送的收件人后发送。", d.Subject, o.EML)
	} else if o.EML == "" {
		a.say("“%s”：发出 %d 封，此前已发 %d 封，未发出 %d 封", d.Subject, len(d.Sent), len(d.Skipped), len(d.Failures))
	}
	if err == nil && d.Failures != nil {
		err = fmt.Errorf("有 %d 位收件人没有发到；处理后再运行 send，只会补发给他们", len(d.Failures))
	}
	return err
}
