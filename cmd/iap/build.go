package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"iap"
	"iap/internal/browser"
	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/snapshot"
)

type buildFlags struct {
	period, out           string
	noPDF, public, anyway bool
}

func buildCommand(a *app) *cobra.Command {
	var f buildFlags
	cmd := &cobra.Command{
		Use:   "build",
		Short: "Build the site, each period's PDF and the briefing packets",
		Long: `Build the site, each period's PDF and the briefing packets.

Only the periods that changed are built again. Warnings never stop a build. A
period with errors keeps its last output, unless you give --anyway.`,
		Example: "  iap build\n  iap build --period 3 --anyway\n  iap build --public",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.build(cmd.Context(), f) },
	}
	a.periodFlag(cmd, &f.period, "all")
	cmd.Flags().StringVar(&f.out, "out", "", "the `folder` to write to (default: site, or site-public)")
	cmd.Flags().BoolVar(&f.noPDF, "no-pdf", false, "write only the HTML, and remove any PDF that is out of date")
	cmd.Flags().BoolVar(&f.public, "public", false, "build the edition that may be posted")
	cmd.Flags().BoolVar(&f.anyway, "anyway", false, "print a draft in spite of errors, showing as typed what could not be placed")
	return cmd
}

func (a *app) build(ctx context.Context, f buildFlags) error {
	debug.SetGCPercent(200) // a build's garbage is many times what it keeps
	files := snapshot.New(source.Dir("."))
	if f.period == "" {
		go files.Digest(plan.ContentDir) // all will be read, and another core is idle until the periods begin
	}
	inc := build.Open(files, iap.Builtin)
	if len(inc.Periods) == 0 {
		return a.report(inc.Diags)
	}
	periods, err := inc.Select(f.period)
	if err != nil {
		return err
	}
	edition, out := "full", cmp.Or(f.out, "site")
	if f.public {
		edition, out = "public", cmp.Or(f.out, "site-public")
	}
	if err := refuseSourceFolder(out); err != nil {
		return err
	}
	site, err := disk.OpenSiteContext(ctx, out, edition, func() { a.warnf("Waiting for another build of %s to finish.", out) })
	if err != nil {
		return err
	}
	show, clear := a.progress()
	opt := build.Options{Public: f.public, Anyway: f.anyway, Program: program(), Progress: show}
	var noBrowser error
	if !f.noPDF {
		if _, noBrowser = browser.Find(a.browserPath); noBrowser == nil {
			opt.Browser = a.browser()
		}
	}
	result, err := inc.Site(ctx, periods, site, opt)
	clear()
	failed := a.report(result.Diags)
	a.summarize(result, out)
	if noBrowser != nil && slices.ContainsFunc(result.Periods, func(o *build.Outcome) bool { return o.Written && o.Printed == nil }) {
		err = errors.Join(err, fmt.Errorf("no PDF was made: %w", noBrowser))
	}
	if _, unprinted := errors.AsType[*build.PrintError](err); unprinted || noBrowser != nil && errors.Is(err, noBrowser) {
		err = fmt.Errorf("%w\nMeanwhile, open print.html in the period's folder in %s with any browser, and press Ctrl+P", err, out)
	}
	return cmp.Or(errors.Join(err, site.Close()), failed)
}

// refuseSourceFolder keeps output out of the folders that are read, where it would become input.
func refuseSourceFolder(out string) error {
	target, err := filepath.Abs(out)
	for _, dir := range sourceFolders {
		own, _ := filepath.Abs(dir) // fails only as the first did
		if rel, relErr := filepath.Rel(own, target); relErr == nil && filepath.IsLocal(rel) {
			return usagef("%s is inside %s, which holds the plan's sources; choose another folder", out, dir)
		}
	}
	return err
}

var sourceFolders = []string{"content", "layouts", "themes"}

func (a *app) summarize(result build.Result, out string) {
	unchanged, written := 0, false
	for _, outcome := range result.Periods {
		a.listWithheld(outcome.Withheld)
	}
	for _, outcome := range result.Periods {
		written = written || outcome.Written
		switch name := outcome.Folder; {
		case !outcome.Written && outcome.Diags.HasErrors():
			a.sayf("%s: not built, as it has %s; `iap build --anyway` prints it as it is", name, diag.Plural(outcome.Diags.Count(diag.Error), "error"))
		case !outcome.Written:
			a.sayf("%s: not built", name)
		case outcome.Unchanged && len(result.Periods) > 1:
			unchanged++
		case outcome.Printed == nil:
			a.sayf("%s: %s, no PDF", name, outcome.Summary.State)
		default:
			a.sayf("%s: %s, %s and %s: %s", name, outcome.Summary.State, diag.Plural(outcome.Printed.Pages, "page"),
				diag.Plural(outcome.Printed.Packets, "packet"), filepath.Join(out, outcome.Summary.Slug, outcome.Summary.PDF))
		}
	}
	if unchanged > 0 {
		a.sayf("%s unchanged", diag.Plural(unchanged, "period"))
	}
	if written {
		a.sayf("Open %s (%s)", filepath.Join(out, "index.html"), counts(result.Diags))
	}
}

func counts(d diag.List) string {
	return diag.Plural(d.Count(diag.Error), "error") + ", " + diag.Plural(d.Count(diag.Warning), "warning")
}
