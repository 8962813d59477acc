package main

import (
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/workflow"
	"iap/internal/workflow/scaffold"
)

func nextCommand(a *app) *cobra.Command {
	var opt workflow.NextOptions
	cmd := &cobra.Command{
		Use:   "next",
		Short: "Start the next operational period from the latest",
		Long: `Copy the latest period into a new folder, and list what needs fresh eyes.

Where shifts alternate, the 204s and that shift's rows of the 203 come from the
last period of the same shift. Everything else comes from the latest. The times
follow rhythm in incident.toml, or else the pattern of the last periods.
Approvals, prepared times, final marks, messages and logs stay behind. Nothing
is overwritten.

If the earlier period is corrected afterward, iap carry brings the corrections.`,
		Example: "  iap next\n  iap next --start \"08/15/2026 0700\" --hours 24\n  iap next --shift Night --from 2",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := checkHours(cmd, opt.Hours); err != nil {
				return err
			}
			return a.next(opt)
		},
	}
	cmd.Flags().StringVar(&opt.Start, "start", "", "the `time` that the period starts, such as \"08/15/2026 0600\" or 0600")
	cmd.Flags().Float64Var(&opt.Hours, "hours", 0, "the period's length in `hours`, by the clock on the wall")
	cmd.Flags().StringVar(&opt.Shift, "shift", "", "the `name` of the period's shift, such as Night")
	cmd.Flags().StringVar(&opt.From, "from", "", "copy all of this `period`, in place of the latest")
	_ = cmd.RegisterFlagCompletionFunc("from", a.completePeriods) // the flag is there
	return cmd
}

func (a *app) next(opt workflow.NextOptions) error {
	c, err := a.incident().Next(opt)
	a.report(c.Diags)
	if err != nil {
		return err
	}
	a.sayf("Started %s from %s", workflow.Describe(c.Period), c.From.Folder)
	if c.Period.Shift != "" {
		a.sayf("Shift: %s", c.Period.Shift)
	}
	if c.ShiftFrom != nil {
		a.sayf("The 204s and this shift's rows of the 203 are from %s, the last period of that shift.", c.ShiftFrom.Folder)
	}
	if len(c.LeftBehind) > 0 {
		a.sayf("Left behind, as records of %s: %s", c.From.Folder, strings.Join(c.LeftBehind, ", "))
	}
	a.sayNotes("These need fresh eyes:", c.Review)
	if c.HasErrors {
		a.warnf("\nThe new period has errors, which `iap check --period %d` lists.", c.Period.Number)
	}
	return nil
}

func (a *app) sayNotes(heading string, notes []scaffold.Note) {
	if len(notes) > 0 {
		a.sayf("\n%s", heading)
	}
	for _, note := range notes {
		a.sayf("  %s: %s", note.Where, note.What)
	}
}
