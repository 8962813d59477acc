package workflow

import (
	"context"
	"fmt"
	"slices"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/figure"
	"iap/internal/plan"
	"iap/internal/press"
)

// PrintOptions describes a file for the copier.
type PrintOptions struct {
	Period string
	// Packet names a unit, whose packet is printed in place of the full plan.
	Packet string
	// Run prints everybody's copies, after a sheet that lists who gets what.
	Run             bool
	Duplex, Booklet bool
	// Draft prints the working copy even if there is an approved revision. Anyway prints it in spite of errors.
	Draft, Anyway bool
	// Out is the file to write. With none, the PDF is only returned.
	Out string
}

// PrintResult is a file for the copier.
type PrintResult struct {
	// PDF is nil if nothing was printed. With Anyway there can be both a PDF and ErrProblems.
	PDF    []byte
	Period *plan.Period
	// State is "DRAFT", or says who approved which revision.
	State string
	// Revision is 0 for a working copy. NewerEdits is true if the working copy has edits that the revision lacks.
	Revision   int
	NewerEdits bool
	// Sheets counts the paper that it takes, and Oversize those sheets that are larger than Paper.
	Sheets, Oversize int
	Paper            figure.Paper
	Diags            diag.List
}

// Print makes a PDF for the copier from the revision in force, or from the working copy if there is none.
func (in Incident) Print(ctx context.Context, opt PrintOptions) (result PrintResult, err error) {
	out, err := in.outputPath(opt.Out)
	if err != nil {
		return result, err
	}
	inc := in.Open()
	result.Period, err = inc.Find(opt.Period)
	if inc.Diags.HasErrors() && (!opt.Anyway || err != nil) {
		result.Diags = inc.Diags
		return result, ErrProblems
	}
	if err != nil {
		return result, err
	}
	if opt.Run {
		in.Browser.Warm(ctx) // for the sheet that lists who gets what
	}
	compiled, err := compileToPrint(inc, opt, &result)
	if err != nil {
		return result, err
	}
	set := compiled.Paper()
	job := press.Job{List: opt.Run, Duplex: opt.Duplex, Booklet: opt.Booklet}
	job.Handouts, err = handouts(set.Plan, result.Period, opt, &result.Diags)
	if err != nil {
		return result, err
	}
	in.progress(0, 1, "printing")
	data, paper, err := set.ForCopier(ctx, in.Browser, job)
	if err != nil {
		return result, err
	}
	result.Diags = slices.Concat(result.Diags, set.Pages.Diags, set.Diags())
	if set.Pages.Diags.HasErrors() {
		return result, ErrProblems // a broken template cuts its page short
	}
	if opt.Out != "" {
		if err := disk.WriteFile(out, data); err != nil {
			return result, err
		}
	}
	result.PDF = data
	result.State = set.Pages.Summary().State
	result.Sheets, result.Oversize = paper.Sheets, paper.Oversize
	result.Paper = set.Plan.Incident.Paper
	if result.Diags.HasErrors() {
		return result, ErrProblems
	}
	return result, nil
}

// compileToPrint chooses the version to print, and notes in result which it is and what is wrong with it.
func compileToPrint(inc *build.Incident, opt PrintOptions, result *PrintResult) (*build.Compiled, error) {
	version := build.Version{Period: result.Period}
	if !opt.Draft {
		version.Revision = inc.History(result.Period).InForce()
	}
	result.Diags = asWarnings(inc.Damage(result.Period))
	if r := version.Revision; r != nil {
		if damage := inc.DamageOf(result.Period, r); damage.HasErrors() {
			result.Diags = damage
			return nil, fmt.Errorf("revision %d is not as it was approved; --draft prints the working copy", r.Revision)
		}
		result.Revision = r.Revision
		result.NewerEdits = inc.MatchingRevision(result.Period) == nil
	}
	compiled, err := inc.Compile(version, build.Full)
	if err != nil || version.Revision != nil {
		return compiled, err
	}
	result.Diags = slices.Concat(result.Diags, inc.Problems(result.Period), compiled.Diags)
	if result.Diags.HasErrors() && !opt.Anyway {
		return nil, fmt.Errorf("%s is not printed: fix the errors above, or give --anyway to print it as it is", result.Period.Folder)
	}
	return compiled, nil
}

// handouts takes the counts from the working copy, as they can change without a new approval.
func handouts(p *plan.Plan, working *plan.Period, opt PrintOptions, d *diag.List) ([]press.Handout, error) {
	all := press.Briefing(p, working.Copies, d)
	if opt.Packet != "" {
		units := p.Directory.Unit(opt.Packet).Packets()
		if len(units) == 0 {
			return nil, fmt.Errorf("%s has no 204 for %q; %s", working.Folder, opt.Packet,
				diag.DidYouMean(opt.Packet, p.Subjects(), "it has packets for "+diag.Quoted(p.Subjects())))
		}
		all = slices.DeleteFunc(all, func(h press.Handout) bool { return !slices.Contains(units, h.Unit) })
	} else if !opt.Run {
		all = all[:1]
	}
	if !opt.Run {
		for i := range all {
			all[i].Count = 1
		}
	}
	return all, nil
}
