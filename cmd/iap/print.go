package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/press"
	"iap/internal/render"
	"iap/internal/revision"
)

type printFlags struct {
	period, packet, out                 string
	run, duplex, booklet, draft, anyway bool
}

func printCommand(a *app) *cobra.Command {
	var f printFlags
	cmd := &cobra.Command{
		Use:   "print --out FILE",
		Short: "Write a PDF that is ready for the copier",
		Long: `Write a PDF that is ready for the copier, and say how many sheets it takes.

It is the latest approved revision, or the working copy if there is none yet.`,
		Example: "  iap print --run --duplex --out briefing.pdf\n  iap print --packet \"Division A\" --booklet --out division-a.pdf",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.print(cmd.Context(), f) },
	}
	a.periodFlag(cmd, &f.period, "the latest")
	cmd.Flags().StringVar(&f.packet, "packet", "", "print this `unit`'s packet, not the full plan")
	cmd.Flags().BoolVar(&f.run, "run", false, "print the whole briefing, collated, after a sheet that lists who gets what")
	cmd.Flags().BoolVar(&f.duplex, "duplex", false, "for both sides: each copy and each 204 starts on a front")
	cmd.Flags().BoolVar(&f.booklet, "booklet", false, "as a half-size booklet, to fold and staple")
	cmd.Flags().BoolVar(&f.draft, "draft", false, "print the working copy, not the approved revision")
	cmd.Flags().BoolVar(&f.anyway, "anyway", false, "print a working copy in spite of errors")
	cmd.Flags().StringVar(&f.out, "out", "", "the PDF `file` to write")
	_ = cmd.MarkFlagRequired("out") // the flag is there
	return cmd
}

func (a *app) print(ctx context.Context, f printFlags) error {
	if err := refuseSourceFolder(f.out); err != nil {
		return err
	}
	inc := a.open()
	period, err := inc.Find(f.period)
	if inc.Diags.HasErrors() && (!f.anyway || err != nil) {
		return a.report(inc.Diags)
	} else if err != nil {
		return err
	}
	set, problems, err := a.toPrint(inc, period, f)
	if err != nil {
		return err
	}
	job := press.Job{List: f.run, Duplex: f.duplex, Booklet: f.booklet}
	if job.Handouts, err = handouts(set.Plan, period, f, &problems); err != nil {
		return err
	}
	data, paper, err := set.ForCopier(ctx, a.browser(), job)
	if err != nil {
		return err
	}
	if set.Site.Diags.HasErrors() {
		return a.report(set.Site.Diags)
	}
	failed := a.report(append(problems, set.Diags()...))
	if err := disk.WriteFile(f.out, data); err != nil {
		return err
	}
	a.sayf("%s: %s.", describe(period), set.Site.Summary().State)
	a.describePaper(f, paper, set.Plan)
	return failed
}

// toPrint returns the latest approved revision, or else the working copy and its problems.
func (a *app) toPrint(inc *build.Incident, period *plan.Period, f printFlags) (*press.Set, diag.List, error) {
	if r := revision.Latest(inc.Incident, period); r != nil && !f.draft {
		if a.report(r.Verify()) != nil {
			return nil, nil, fmt.Errorf("revision %d is not as it was approved; --draft prints the working copy", r.Revision)
		}
		if inc.Unchanged(period) == nil {
			a.sayf("%s has newer edits, which are not in revision %d and are not printed: approve them, or give --draft.", period.Folder, r.Revision)
		}
		set, err := inc.Issued(period, r)
		return set, nil, err
	}
	p := inc.Checked(period)
	problems := slices.Concat(inc.Problems(period), p.Diags)
	if problems.HasErrors() && !f.anyway {
		_ = a.report(problems) // the error below says more
		return nil, nil, fmt.Errorf("%s is not printed: mend the errors above, or give --anyway to print it as it is", period.Folder)
	}
	return &press.Set{Plan: p, Site: inc.Render(p, render.Options{})}, problems, nil
}

// handouts takes the counts from the working copy, as they can change without a new approval.
func handouts(p *plan.Plan, working *plan.Period, f printFlags, d *diag.List) ([]press.Handout, error) {
	all := press.Briefing(p, working.Copies, d)
	if f.packet != "" {
		units := p.Named(f.packet)
		if len(units) == 0 {
			return nil, fmt.Errorf("%s has no 204 for %q; %s", working.Folder, f.packet,
				diag.DidYouMean(f.packet, press.Units(p), "it has packets for "+diag.Quoted(press.Units(p))))
		}
		all = slices.DeleteFunc(all, func(h press.Handout) bool { return !slices.Contains(units, h.Unit) })
	} else if !f.run {
		all = all[:1]
	}
	for i := range all {
		if !f.run {
			all[i].Count = 1
		}
	}
	return all, nil
}

func (a *app) describePaper(f printFlags, paper press.Stack, p *plan.Plan) {
	how := "on one side"
	switch {
	case f.booklet:
		how = "on both sides, flipped on the short edge, then folded; ratio scales on maps are wrong at this size"
	case f.duplex:
		how = "on both sides, flipped on the long edge"
	}
	a.sayf("Wrote %s: %s, printed at 100%% %s.", f.out, diag.Plural(paper.Sheets, "sheet"), how)
	if paper.Oversize > 0 {
		a.sayf("Of those, %d must be larger than %s: let the copier choose paper by page size.", paper.Oversize, p.Incident.Paper)
	}
}
