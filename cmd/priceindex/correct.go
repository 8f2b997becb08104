package main

import (
	"strings"

	"github.com/spf13/cobra"

	"priceindex/calc"
	"priceindex/report"
)

func (a *app) correctCommand() *cobra.Command {
	var o report.CorrectOptions
	r := release{SignOff: &o.SignOff}
	c := &cobra.Command{Use: "correct [文件…]", Short: "按改好的工作簿或参数更正已发布的一天，发布带勘误的新版本"}
	dayFlag(c, &o.Day, "date", "要更正的`日期`")
	c.Flags().StringVar(&o.Reason, "reason", "", "更正的`原因`，印在首页")
	r.addFlags(c)
	c.RunE = func(_ *cobra.Command, args []string) (err error) {
		if o.Paths = orNil(args); r.ask {
			if o.Day, err = calc.ParseDay(a.ask("更正哪一天（如 2026-12-18）：")); err != nil {
				return usageError{err}
			}
			o.Reason = a.ask("更正的原因：")
		}
		if o.Day == 0 || strings.TrimSpace(o.Reason) == "" {
			return usagef("请用 --date 和 --reason 写明更正的日期和原因")
		}
		return a.release(r, func() (*report.Publication, error) { return a.desk.Correct(o) })
	}
	return c
}
