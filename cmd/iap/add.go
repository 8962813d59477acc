package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/form"
	"iap/internal/workflow"
)

func addCommand(a *app) *cobra.Command {
	var opt workflow.AddOptions
	cmd := &cobra.Command{
		Use:   "add FORM [NAME]",
		Short: "Add a form or a free page, as a commented file to fill in",
		Long: `Add a form or a free page to a period, as a commented file to fill in.

A form that repeats takes a NAME: a 204's is its unit. If the 215 has a row for
that unit, the 204 starts from it. No file is ever overwritten.`,
		Example: "  iap add 204 \"Division A\"\n  iap add 220 --period 3\n  iap add page \"Traffic Plan\"",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			opt.Form = args[0]
			opt.Name = strings.Join(args[1:], " ")
			return a.add(opt)
		},
		ValidArgsFunction: func(cmd *cobra.Command, args []string, _ string) (forms []string, _ cobra.ShellCompDirective) {
			if len(args) == 0 {
				for _, def := range addable(cmd) {
					forms = append(forms, cobra.CompletionWithDesc(def.ID, def.Title))
				}
			}
			return forms, cobra.ShellCompDirectiveNoFileComp
		},
	}
	a.periodFlag(cmd, &opt.Period, "the latest")
	// The list is made only when it is asked for, as it reads every definition.
	help := cmd.HelpFunc()
	cmd.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		cmd.Long += "\n\nForms:"
		for _, def := range addable(cmd) {
			id := def.ID
			if def.Repeats || id == form.PageID {
				id += " NAME"
			}
			cmd.Long += fmt.Sprintf("\n  %-11s %s", id, def.Title)
		}
		help(cmd, args)
	})
	return cmd
}

// addable reads -C itself, because help and completion run before that flag has taken effect.
func addable(cmd *cobra.Command) []*form.Def {
	return workflow.Incident{Dir: cmp.Or(cmd.Flag("dir").Value.String(), ".")}.Addable()
}

func (a *app) add(opt workflow.AddOptions) error {
	added, err := a.incident().Add(opt)
	a.report(added.Diags)
	if err != nil {
		return err
	}
	a.sayf("Added %s to %s", filepath.FromSlash(added.Path), workflow.Describe(added.Period))
	if added.FromWorksheet {
		a.sayf("It starts from the unit's row of the 215. Name each resource that is marked TBD.")
	}
	return nil
}
