package main

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"iap"
	"iap/internal/plan"
	"iap/internal/workflow/scaffold"
)

func initCommand(a *app) *cobra.Command {
	var (
		settings scaffold.Settings
		example  bool
	)
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Start an incident, or make a copy of the example",
		Long: `Start an incident in DIR, or in this folder.

It writes the incident's settings, a first period with forms to fill in, and the
two files that git needs. It never overwrites a file.`,
		Example: `  iap init cedar --name "Cedar Creek Fire" --timezone America/Denver
  iap init --name "River Flood" --timezone America/Chicago --start "2026-04-02 0700" --hours 24
  iap init demo --example`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := filepath.Clean(strings.Join(args, ""))
			if example {
				return a.initExample(dir)
			}
			if err := checkHours(cmd, settings.Hours); err != nil {
				return err
			}
			return a.initIncident(dir, settings)
		},
	}
	cmd.Flags().StringVar(&settings.Name, "name", "", "the incident's `name`")
	cmd.Flags().StringVar(&settings.Timezone, "timezone", "", "the incident's time `zone`, such as America/Denver")
	cmd.Flags().StringVar(&settings.Start, "start", "", "the `time` that the first period starts, such as \"08/14/2026 0600\" (default: the next 0600 or 1800)")
	cmd.Flags().Float64Var(&settings.Hours, "hours", 0, "the first period's length in `hours` (default: 12)")
	cmd.Flags().BoolVar(&example, "example", false, "copy the example, a fictional exercise")
	for _, flag := range []string{"name", "timezone", "start", "hours"} {
		cmd.MarkFlagsMutuallyExclusive("example", flag)
	}
	return cmd
}

func checkHours(cmd *cobra.Command, hours float64) error {
	if inRange := hours*60 >= 1 && hours <= 366*24; !inRange && cmd.Flags().Changed("hours") {
		return usagef("--hours %v is not the length of a period; give a number such as 12 or 24", hours)
	}
	return nil
}

// asUsage gives a mistake in what was asked of package scaffold the exit status of wrong usage.
func asUsage(err error) error {
	if _, ok := errors.AsType[scaffold.UsageError](err); ok {
		return usageError{err}
	}
	return err
}

func (a *app) initExample(dir string) error {
	files, err := scaffold.Example(iap.Example)
	if err != nil {
		return err
	}
	kept, err := scaffold.Init(dir, files)
	if err != nil {
		return err
	}
	a.sayf("Copied the example, a fictional exercise, to %s", filepath.Join(dir, plan.ContentDir))
	a.sayNextSteps(dir, kept, "iap build    makes the site and the PDFs", "iap watch    shows the plan in a browser as you edit")
	return nil
}

func (a *app) initIncident(dir string, settings scaffold.Settings) error {
	files, period, err := scaffold.NewIncident(settings, iap.Builtin, a.now())
	if err != nil {
		return asUsage(err)
	}
	kept, err := scaffold.Init(dir, files)
	if err != nil {
		return err
	}
	a.sayf("Started %s with %s:", settings.Name, describe(period))
	for _, f := range files {
		a.sayf("  %s", filepath.Join(dir, plan.ContentDir, f.Path))
	}
	a.sayNextSteps(dir, kept, `iap add 204 "Division A"   makes a unit's assignment list`,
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
