package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/plan"
	"iap/internal/workflow"
)

func initCommand(a *app) *cobra.Command {
	var opt workflow.InitOptions
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Start an incident, or make a copy of the example",
		Long: `Start an incident in DIR, or in this folder.

It writes the incident's settings, a first period with forms to fill in, and the
two files that git needs. It never overwrites a file.

With --from it takes another incident's adaptations, theme, channels, hospitals
and standing pages, but none of its people, resources, dates or approvals.`,
		Example: `  iap init cedar --name "Cedar Creek Fire" --timezone America/Denver
  iap init --name "River Flood" --timezone America/Chicago --start "2026-04-02 0700" --hours 24
  iap init mill --name "Mill Fire" --timezone America/Denver --from cedar
  iap init demo --example`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkHours(cmd, opt.Hours); err != nil {
				return err
			}
			return a.initIncident(filepath.Clean(strings.Join(args, "")), opt)
		},
	}
	cmd.Flags().StringVar(&opt.Name, "name", "", "the incident's `name`")
	cmd.Flags().StringVar(&opt.Timezone, "timezone", "", "the incident's time `zone`, such as America/Denver")
	cmd.Flags().StringVar(&opt.Start, "start", "", "the `time` that the first period starts, such as \"08/14/2026 0600\" (default: the next 0600 or 1800)")
	cmd.Flags().Float64Var(&opt.Hours, "hours", 0, "the first period's length in `hours` (default: 12)")
	cmd.Flags().BoolVar(&opt.Example, "example", false, "copy the example, a fictional exercise")
	cmd.Flags().StringVar(&opt.From, "from", "", "start from the incident or pre-plan in this `folder`")
	for _, flag := range []string{"name", "timezone", "start", "hours", "from"} {
		cmd.MarkFlagsMutuallyExclusive("example", flag)
	}
	return cmd
}

func checkHours(cmd *cobra.Command, hours float64) error {
	inRange := hours*60 >= 1 && hours <= 366*24
	if !inRange && cmd.Flags().Changed("hours") {
		return usagef("--hours %v is not the length of a period; give a number such as 12 or 24", hours)
	}
	return nil
}

func (a *app) initIncident(dir string, opt workflow.InitOptions) error {
	incident := a.incident()
	incident.Dir = dir
	result, err := incident.Init(opt)
	a.report(result.Diags)
	if err != nil {
		return err
	}
	if opt.Example {
		a.sayf("Copied the example, a fictional exercise, to %s", filepath.Join(dir, plan.ContentDir))
		a.sayNextSteps(dir, result.Kept, "iap build    makes the site and the PDFs", "iap watch    shows the plan in a browser as you edit")
		return nil
	}
	a.sayf("Started %s with %s:", opt.Name, workflow.Describe(result.Period))
	for _, f := range result.Files() {
		a.sayf("  %s", filepath.Join(dir, f.Path))
	}
	a.sayNotes("Not taken from "+opt.From+":", result.LeftBehind)
	a.sayNotes("Review these before the first briefing:", result.Review)
	a.sayNextSteps(dir, result.Kept, `iap add 204 "Division A"   makes a unit's assignment list`,
		"iap watch                  shows the plan in a browser as you edit",
		"iap build                  makes the site and the PDFs")
	return nil
}

func (a *app) sayNextSteps(dir string, kept []string, steps ...string) {
	advice := map[string]string{".gitignore": "/site/ and /site-public/, and nothing that ignores approved/", ".gitattributes": "/content/*/approved/** -text"}
	for _, name := range kept {
		a.warnf("Kept your %s as it is. It should have %s", filepath.Join(dir, name), advice[name])
	}
	if dir == "." {
		a.sayf("Next:")
	} else {
		a.sayf("Next, in the folder %s:", dir)
	}
	for _, step := range steps {
		a.sayf("  %s", step)
	}
}
