package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"priceindex/calc"
	"priceindex/report"
)

// A release is what publish and correct have in common.
type release struct {
	*report.SignOff
	send, ask bool
	mail      report.SendOptions
}

func (r *release) addFlags(c *cobra.Command) {
	c.Flags().StringVar(&r.Reviewer, "reviewer", "", "审核人的`姓名`")
	c.Flags().StringVar(&r.Preparer, "preparer", "", "编制人的`姓名`，默认取“设置”表或电脑的登录名")
	c.Flags().BoolVar(&r.AcceptWarnings, "accept-warnings", false, "接受尚未处理的严重事项，清单记入档案")
	c.Flags().BoolVar(&r.send, "send", false, "随即发给订户")
	addressFlags(c, &r.mail)
	c.Flags().BoolVar(&r.ask, "ask", false, "逐项询问，供双击的快捷方式使用")
}

var groupNames = map[string]calc.Group{
	"1": calc.ThermalGroup, "thermal": calc.ThermalGroup, string(calc.ThermalGroup): calc.ThermalGroup,
	"2": calc.CoalGroup, "coal": calc.CoalGroup, string(calc.CoalGroup): calc.CoalGroup,
	"3": calc.OreGroup, "ore": calc.OreGroup, string(calc.OreGroup): calc.OreGroup,
}

func (a *app) publishCommand() *cobra.Command {
	var o report.PublishOptions
	r := release{SignOff: &o.SignOff}
	addGroups := func(text string) error {
		for _, name := range list(text) {
			if o.Groups = append(o.Groups, groupNames[name]); groupNames[name] == "" {
				return usagef("没有“%s”这个分组；请写 thermal（动力煤）、coal（煤焦）或 ore（铁矿石及国际评估）", name)
			}
		}
		return nil
	}
	c := &cobra.Command{Use: "publish", Short: "经审核后发布草稿并存档；此后只有 correct 能改动它", Args: noArguments}
	dayFlag(c, &o.Day, "date", "要发布的`日期`，默认是最近的草稿")
	c.Flags().Func("group", "只发布这些`分组`：thermal（动力煤）、coal（煤焦）、ore（铁矿石及国际评估）", addGroups)
	c.Flags().StringVar(&o.Delay, "delay", "", "延迟发布的`公告`，印在首页")
	r.addFlags(c)
	c.RunE = func(*cobra.Command, []string) error {
		if r.ask {
			if err := addGroups(a.ask("发布哪一组？1 动力煤，2 煤焦，3 铁矿石及国际评估；直接回车则全部：")); err != nil {
				return err
			}
			o.Delay = a.ask("如有延迟，请写明原因；没有则直接回车：")
		}
		return a.release(r, func() (*report.Publication, error) { return a.desk.Publish(o) })
	}
	return c
}

// list splits on commas, semicolons and spaces, Chinese ones too.
func list(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",，;；、 ", r) })
}

// release gets the sign-off, publishes, reports, and sends if asked to.
func (a *app) release(r release, publish func() (*report.Publication, error)) error {
	if r.ask && r.Reviewer == "" {
		r.Reviewer = a.ask("审核人姓名：")
	}
	if strings.TrimSpace(r.Reviewer) == "" {
		return usagef("请用 --reviewer 写明审核人")
	}
	p, err := publish()
	if refusal := (*report.WarningsError)(nil); errors.As(err, &refusal) {
		if a.printOpen(refusal.Notes); r.ask && a.confirm("审核人确认接受以上严重事项，照此发布吗？") {
			r.AcceptWarnings = true
			p, err = publish()
		}
	} else if err == nil {
		a.printOpen(p.Notes)
	}
	if err != nil {
		return err
	}
	a.printPublication(p)
	if r.send || r.ask && a.confirm("现在发给订户吗？") {
		r.mail.Day = p.Day
		if err := a.send(r.mail); err != nil {
			return fmt.Errorf("报告已发布，但邮件没有发完；处理后请运行 send --date %s。%w", p.Day, err)
		}
	}
	return nil
}

// printOpen shows a reviewer every serious note, and a few of each lesser kind.
func (a *app) printOpen(notes []calc.Note) {
	serious, open := countLevel(notes, calc.Serious), len(notes)-countLevel(notes, calc.Info)
	a.printNotes(notes[:serious], 0, 0)
	a.printNotes(notes[serious:open], 0, notesPerTopic)
}

func (a *app) printPublication(p *report.Publication) {
	a.say("\n已发布 %s 第 %d 版（%s），共 %d 个价格", p.Day, p.Version, strings.ReplaceAll(strings.Trim(fmt.Sprint(p.Groups), "[]"), " ", "、"), p.Prices)
	for _, change := range p.Changes {
		a.say("  勘误    %s", change)
	}
	a.say("  存档    %s", p.Folder)
	a.say("  校验值  %s", p.Head)
	a.say("请把校验值记在工作台以外的地方；日后 verify --head 可凭它证明档案未被改写。")
	if p.Later != nil {
		a.say("\n以下已发布的数字也随之不同，请按日期先后逐日运行 correct：\n  %s", strings.Join(p.Later, "\n  "))
	}
}
