package main

import (
	"github.com/spf13/cobra"

	"iap/internal/workflow"
)

func withdrawCommand(a *app) *cobra.Command {
	var opt workflow.WithdrawOptions
	cmd := &cobra.Command{
		Use:   "withdraw --period P --revision N --by NAME --reason TEXT",
		Short: "Take back a revision that should not have been approved",
		Long: `Take back a revision that should not have been approved.

It stays in the record, marked with who withdrew it and why. The revision before
it, if there is one, is in force again. Publish afterward, so that the share
says WITHDRAWN. The same plan can then be approved again.`,
		Example: `  iap withdraw --period 3 --revision 2 --by "M. Alvarez" --reason "Yesterday's 205"`,
		Args:    cobra.NoArgs,
		RunE:    func(*cobra.Command, []string) error { return a.withdraw(opt) },
	}
	cmd.Flags().StringVar(&opt.Period, "period", "", "the `period`'s number or folder name")
	_ = cmd.RegisterFlagCompletionFunc("period", a.completePeriods) // the flag is there
	cmd.Flags().IntVar(&opt.Revision, "revision", 0, "the revision's `number`")
	cmd.Flags().StringVar(&opt.By, "by", "", "the `name` of the person who withdraws it")
	cmd.Flags().StringVar(&opt.Reason, "reason", "", "the `reason`, which crews will see on the share")
	for _, flag := range []string{"period", "revision", "by", "reason"} {
		_ = cmd.MarkFlagRequired(flag) // the flag is there
	}
	return cmd
}

func (a *app) withdraw(opt workflow.WithdrawOptions) error {
	result, err := a.incident().Withdraw(opt)
	a.report(result.Diags)
	if err != nil {
		return err
	}
	a.sayf("%s: revision %d withdrawn by %s.", workflow.Describe(result.Period), opt.Revision, result.Withdrawn.Withdrawal.By)
	if result.InForce != nil {
		a.sayf("Revision %d is in force.", result.InForce.Revision)
	} else {
		a.sayf("No revision of this period is in force until you run `iap approve`.")
	}
	a.sayf("Next: `iap publish DEST` marks it WITHDRAWN on the share. Take back any paper copies, and tell those who saved it to a phone.")
	return nil
}
