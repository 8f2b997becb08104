package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

func (a *app) verifyCommand() *cobra.Command {
	var head string
	c := &cobra.Command{Use: "verify", Short: "核验档案的文件和哈希链，并用存档的输入重算每个已发布的价格", Args: noArguments}
	c.Flags().StringVar(&head, "head", "", "还要求链上有这个发布时记下的`校验值`")
	c.RunE = func(*cobra.Command, []string) error {
		v, err := a.desk.Verify(head)
		if err != nil {
			return err
		} else if v.Faults != nil {
			return fmt.Errorf("核验发现 %d 处不符：\n  %s", len(v.Faults), strings.Join(v.Faults, "\n  "))
		}
		if a.say("核验通过：%d 个版本的文件和哈希链完好，%d 个价格重算一致。", v.Versions, v.Prices); v.Head != "" {
			a.say("  校验值  %s", v.Head)
		}
		return nil
	}
	return c
}
