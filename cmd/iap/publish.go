package main

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan/public"
	"iap/internal/render"
	"iap/internal/share"
	"iap/internal/source"
)

type publishFlags struct{ draft, public, dryRun bool }

func publishCommand(a *app) *cobra.Command {
	var f publishFlags
	cmd := &cobra.Command{
		Use:   "publish DEST",
		Short: "Put the approved revisions on a share",
		Long: `Put the approved revisions in DEST: any folder, mapped drive or UNC path.

Readers open index.html there, which tells the period in effect from the next by
their own clock. A revision becomes current only when all of it is there. If a
run is cut off, the earlier plan stays whole, and another run finishes.`,
		Example:           `  iap publish \\icp-server\plans\cedar-creek` + "\n  iap publish P:\\cedar --draft --dry-run\n  iap publish ../cedar-public --public",
		Args:              cobra.ExactArgs(1),
		RunE:              func(cmd *cobra.Command, args []string) error { return a.publish(cmd.Context(), args[0], f) },
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	cmd.Flags().BoolVar(&f.draft, "draft", false, "also publish what is not approved, marked DRAFT")
	cmd.Flags().BoolVar(&f.public, "public", false, "publish the edition that may be posted, to a folder of its own")
	cmd.Flags().BoolVar(&f.dryRun, "dry-run", false, "say what would be published, and write nothing")
	return cmd
}

func (a *app) publish(ctx context.Context, dest string, f publishFlags) error {
	if err := checkDestination(dest); err != nil {
		return err
	}
	inc := a.open()
	show, clear := a.progress()
	offer, problems := inc.Offer(build.OfferOptions{Draft: f.draft, Public: f.public, Browser: a.browser(), Withheld: func(list []public.Withheld) {
		clear()
		a.listWithheld(list)
	}})
	if a.report(problems) != nil {
		return errors.New("nothing was published: mend the errors above")
	}
	layouts, err := render.LoadShare(inc.Layouts)
	if err != nil {
		return err
	}
	report, err := share.Publish(ctx, dest, offer, share.Options{Layouts: layouts, DryRun: f.dryRun, Now: a.now,
		Waiting: func(who string) {
			a.warnf("A publish from %s has the share. Waiting to see whether it is still at work.", who)
		},
		Starting: func(revision string, n, of int) {
			clear()
			a.sayf("Publishing %s (%d of %d)", revision, n, of)
		},
		Progress: func(done, total int64) { show(int(done>>10), int(total>>10), "copying") },
	})
	if clear(); err != nil {
		return err
	}
	a.sayPublished(report, dest, f.dryRun)
	if !f.draft {
		a.sayUnpublished(inc)
	}
	return nil
}

func checkDestination(dest string) error {
	switch {
	case strings.TrimSpace(dest) == "":
		return usagef("DEST is empty; name the folder to publish to")
	case strings.Contains(dest, "://"):
		return usagef("%s is an address, and DEST must be a folder; connect to the share first, and give its path", dest)
	case strings.HasPrefix(dest, `\\`) && filepath.Separator != '\\':
		return usagef("%s is a Windows path; on this system, mount the share first, and give the folder where it is mounted", dest)
	}
	return refuseSourceFolder(dest)
}

func (a *app) sayPublished(report share.Report, dest string, dryRun bool) {
	for _, file := range report.Altered {
		a.warnf("warning: %s has been changed on the share; delete it there and publish again to restore it", filepath.Join(dest, file))
	}
	if len(report.Kept) > 0 {
		a.sayf("Left on the share as they are: %s", strings.Join(report.Kept, ", "))
	}
	if len(report.Unchanged) > 0 {
		a.sayf("%s already there", diag.Plural(len(report.Unchanged), "revision"))
	}
	switch index := filepath.Join(dest, "index.html"); {
	case len(report.Published)+len(report.Pages) == 0:
		a.sayf("%s is up to date: there is nothing to copy.", index)
	case dryRun:
		for _, revision := range report.Published {
			a.sayf("Would publish %s", revision)
		}
		a.sayf("Would update %s. This was a dry run: nothing was written.", index)
	default:
		a.sayf("Published %s (%s, %s). Readers open %s", diag.Plural(len(report.Published), "revision"),
			diag.Plural(report.Files, "file"), source.Size(report.Bytes), index)
	}
}

// sayUnpublished keeps anyone from thinking that an edit has gone out when it has not.
func (a *app) sayUnpublished(inc *build.Incident) {
	var drafts []string
	for _, period := range inc.Periods {
		if inc.Unchanged(period) == nil {
			drafts = append(drafts, period.Folder)
		}
	}
	if len(drafts) > 0 {
		a.sayf("Not approved, so not published: the working copy of %s. Use `iap approve`, or --draft.", strings.Join(drafts, ", "))
	}
}

func (a *app) listWithheld(list []public.Withheld) {
	for _, withheld := range list {
		a.sayf("withheld: %s: %s", diag.Diagnostic{File: withheld.File, Line: withheld.Line}.Where(), withheld.What)
	}
}
