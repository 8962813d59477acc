package main

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/share"
	"iap/internal/source"
	"iap/internal/workflow"
)

func publishCommand(a *app) *cobra.Command {
	var opt workflow.PublishOptions
	cmd := &cobra.Command{
		Use:   "publish DEST",
		Short: "Put the approved revisions on a share",
		Long: `Put the approved revisions in DEST: any folder, mapped drive or UNC path.

Readers open index.html there, which tells the period in effect from the next by
their own clock. A revision becomes current only when all of it is there. If a
run is cut off, the earlier plan stays whole, and another run finishes.`,
		Example:           `  iap publish \\icp-server\plans\cedar-creek` + "\n  iap publish P:\\cedar --draft --dry-run\n  iap publish ../cedar-public --public",
		Args:              cobra.ExactArgs(1),
		RunE:              func(cmd *cobra.Command, args []string) error { return a.publish(cmd.Context(), args[0], opt) },
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	cmd.Flags().BoolVar(&opt.Draft, "draft", false, "also publish what is not approved, marked DRAFT")
	cmd.Flags().BoolVar(&opt.Public, "public", false, "publish the edition that may be posted, to a folder of its own")
	cmd.Flags().BoolVar(&opt.DryRun, "dry-run", false, "say what would be published, and write nothing")
	return cmd
}

func (a *app) publish(ctx context.Context, dest string, opt workflow.PublishOptions) error {
	opt.Dest = dest
	opt.Starting = func(revision string, n, of int) { a.sayf("Publishing %s (%d of %d)", revision, n, of) }
	result, err := a.incident().Publish(ctx, opt)
	a.report(result.Diags)
	a.listWithheld(result.Withheld)
	if err != nil {
		return err
	}
	a.sayPublished(result.Report, dest, opt.DryRun)
	if len(result.NewerPages) > 0 {
		a.sayf("Written since the approval, so not on the share: %s. `iap approve --reissue` makes a revision that has them.", someOf(result.NewerPages))
	}
	if len(result.Unapproved) > 0 {
		a.sayf("Not approved, so not published: the working copy of %s. Use `iap approve`, or --draft.", strings.Join(result.Unapproved, ", "))
	}
	return nil
}

func (a *app) sayPublished(report share.Report, dest string, dryRun bool) {
	for _, file := range report.Altered {
		a.warnf("warning: %s has been changed on the share; delete it there and publish again to restore it", filepath.Join(dest, file))
	}
	if len(report.Kept) > 0 {
		a.sayf("Left on the share as they are: %s", strings.Join(report.Kept, ", "))
	}
	for _, revision := range report.Withdrawn {
		if dryRun {
			a.sayf("Would mark %s as WITHDRAWN", revision)
		} else {
			a.sayf("Marked %s as WITHDRAWN", revision)
		}
	}
	if len(report.Unchanged) > 0 {
		a.sayf("%s already there", diag.Plural(len(report.Unchanged), "revision"))
	}
	index := filepath.Join(dest, "index.html")
	switch {
	case len(report.Published)+len(report.Pages) == 0:
		a.sayf("%s is up to date: there is nothing to copy.", index)
	case dryRun:
		for _, revision := range report.Published {
			a.sayf("Would publish %s", revision)
		}
		a.sayf("Would update %s. This was a dry run: nothing was written.", index)
	case len(report.Published) == 0:
		a.sayf("Updated the pages that lead to the plans. Readers who open %s now get the latest.", index)
	case len(report.Published) == 0:
		a.sayf("Updated %s", index)
	default:
		a.sayf("Published %s (%s, %s). Readers open %s", diag.Plural(len(report.Published), "revision"),
			diag.Plural(report.Files, "file"), source.Size(report.Bytes), index)
	}
}
