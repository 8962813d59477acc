package workflow

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"iap"
	"iap/internal/build"
	"iap/internal/cache"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/snapshot"
)

// BuildOptions says what to build, and where.
type BuildOptions struct {
	// Period is empty for all periods.
	Period string
	// Out is the site's folder. Empty means site, or site-public.
	Out string
	// NoPDF writes only the HTML. Public builds the edition that may be posted. Anyway builds in spite of errors.
	NoPDF, Public, Anyway bool
}

// BuildResult is what became of each period.
type BuildResult struct {
	build.Result
	// Out is the site's folder.
	Out string
}

// Build writes the site and the PDFs of the periods that have changed.
func (in Incident) Build(ctx context.Context, opt BuildOptions) (BuildResult, error) {
	files := snapshot.New(source.Dir(in.Dir))
	if opt.Period == "" {
		go files.Digest(plan.ContentDir) // all of it will be read, and another core is idle until the periods begin
	}
	inc := build.Open(files, iap.Builtin)
	if len(inc.Periods) == 0 {
		return BuildResult{Result: build.Result{Diags: inc.Diags}}, ErrProblems
	}
	periods, err := inc.Select(opt.Period)
	if err != nil {
		return BuildResult{}, err
	}
	how := build.Options{Edition: build.Full, Anyway: opt.Anyway, PDFs: !opt.NoPDF, Program: cache.Program(), Progress: in.Progress}
	folder := "site"
	if opt.Public {
		how.Edition = build.Public
		folder = "site-public"
	}
	out, err := in.outputPath(cmp.Or(opt.Out, folder))
	if err != nil {
		return BuildResult{}, err
	}
	site, err := disk.OpenOutputContext(ctx, out, how.Edition.FolderKind(), func() { in.noticef("Waiting for another build of %s to finish.", out) })
	if err != nil {
		return BuildResult{}, err
	}
	var noBrowser error
	if !opt.NoPDF {
		noBrowser = in.Browser.Installed()
	}
	if !opt.NoPDF && noBrowser == nil {
		how.Browser = in.Browser
	}
	built, err := inc.Build(ctx, periods, site, how)
	err = errors.Join(explainMissingPDFs(built, out, err, noBrowser), site.Close())
	if err == nil && built.Diags.HasErrors() {
		err = ErrProblems
	}
	return BuildResult{built, out}, err
}

// explainMissingPDFs adds to a build's error why it has no PDFs, and how to print without them.
func explainMissingPDFs(built build.Result, out string, err, noBrowser error) error {
	_, missing := errors.AsType[*build.PrintError](err)
	if noBrowser != nil && slices.ContainsFunc(built.Periods, func(o *build.Outcome) bool { return o.Written && o.Printed == nil }) {
		missing = true
		err = errors.Join(err, fmt.Errorf("no PDF was made: %w", noBrowser))
	}
	if !missing {
		return err
	}
	return fmt.Errorf("%w\nMeanwhile, open print.html in the period's folder in %s with any browser, and press Ctrl+P", err, out)
}
