package main

import (
	"strings"

	"github.com/spf13/cobra"
)

func (a *app) withdrawCommand() *cobra.Command {
	var latest bool
	c := &cobra.Command{Use: "withdraw 文件…", Short: "撤回读过的文件，它的行不再计入", Args: arguments(1, -1, "要撤回的文件名")}
	c.Flags().BoolVar(&latest, "latest", false, "只撤回最新的版本，恢复它之前的版本")
	c.RunE = func(_ *cobra.Command, args []string) error {
		summary, err := a.desk.Withdraw(args, latest)
		if err == nil {
			a.say("已撤回 %s。原件仍在档案里。", strings.Join(args, "、"))
			a.printSummary(summary)
		}
		return err
	}
	return c
}
