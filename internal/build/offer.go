package build

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/public"
	"iap/internal/press"
	"iap/internal/render"
	"iap/internal/revision"
	"iap/internal/share"
	"iap/internal/source"
)

// Issued returns an approved revision with its plan as it was issued, which needs no browser.
func (inc *Incident) Issued(period *plan.Period, r *revision.Revision) (*press.Set, error) {
	p, err := inc.Approved(period, r)
	if err != nil {
		return nil, err
	}
	p.Prepare()
	set := &press.Set{Plan: p, Site: inc.Render(p, render.Options{})}
	set.Whole, err = issuedPrint(r)
	return set, err
}

func issuedPrint(r *revision.Revision) (*press.Print, error) {
	data, err := r.PDF()
	if err != nil {
		return nil, err
	}
	return press.Reopen(data, r.Pages)
}

// OfferOptions says what to offer a share.
type OfferOptions struct {
	// Draft adds the working copies that are not approved.
	Draft, Public bool
	Browser       *browser.Browser
	// Withheld, if not nil, is told what the public edition of each revision that is made leaves out.
	Withheld func([]public.Withheld)
}

// text returns typed words as the share's own pages may show them.
func (opt OfferOptions) text(typed string) string {
	if opt.Public {
		return public.Text(typed)
	}
	return typed
}

// Offer returns what the incident has to publish. If the diagnostics have an error, none of it should be.
func (inc *Incident) Offer(opt OfferOptions) (share.Incident, diag.List) {
	offer := share.Incident{ID: source.Slug(opt.text(inc.Name)), Number: inc.Number, Name: opt.text(inc.Name), Marking: opt.text(inc.Marking), Edition: "full"}
	if opt.Public {
		offer.Edition = "public"
	}
	problems := slices.Clone(inc.Diags)
	for _, period := range inc.Periods {
		all := revision.List(inc.Incident, period)
		for i, r := range all {
			altered := r.Verify()
			frozen, err := r.Open(inc.Incident, period)
			if len(altered) == 0 && err == nil {
				offer.Revisions = append(offer.Revisions, inc.offered(opt, period, frozen.Periods[0], r))
			} else if len(altered) == 0 {
				altered.Error(diag.At(r.Dir), diag.AlteredRevision, err.Error(), "")
			}
			for _, d := range altered {
				if i < len(all)-1 {
					d.Severity, d.Message = diag.Warning, d.Message+", so that superseded revision is left out"
				}
				problems = append(problems, d)
			}
		}
		if opt.Draft && inc.Unchanged(period) == nil {
			problems = append(problems, inc.Checked(period).Diags...)
			offer.Revisions = append(offer.Revisions, inc.offered(opt, period, period, nil))
		}
	}
	return offer, problems
}

// offered describes a revision, or with a nil r the working copy. as is the period as that has it.
func (inc *Incident) offered(opt OfferOptions, period, as *plan.Period, r *revision.Revision) share.Revision {
	offered := share.Revision{Period: period.Slug, Title: as.Title(), Start: as.Start.At, End: as.End.At, When: as.When()}
	if as.Shift != "" {
		offered.Title += ", " + opt.text(as.Shift)
	}
	if r == nil {
		offered.Digest = inc.Inputs(period)
	} else {
		approval := r.Approval(inc.Incident)
		offered.Number, offered.Digest, offered.Approved = r.Revision, r.Seal, fmt.Sprintf("approved by %s, %s", opt.text(approval.By), approval.At)
	}
	pages := render.Options{PDFs: true, Share: offered.Folder(), PDFPrefix: source.Slug(opt.text(inc.Name)) + "-" + period.Slug + "-" + offered.Folder()}
	if opt.Public {
		pages.PDFPrefix += "-public"
	}
	offered.PDF = pages.PDFPrefix + ".pdf"
	offered.Files = func(ctx context.Context) ([]disk.File, error) { return inc.shareFiles(ctx, opt, period, r, pages) }
	return offered
}

func (inc *Incident) shareFiles(ctx context.Context, opt OfferOptions, period *plan.Period, r *revision.Revision, pages render.Options) ([]disk.File, error) {
	opt.Browser.Warm(ctx)
	set := &press.Set{}
	var err error
	if r == nil {
		set.Plan = inc.Working(period)
	} else if set.Plan, err = inc.Approved(period, r); err == nil && !opt.Public {
		set.Whole, err = issuedPrint(r)
	}
	if err != nil {
		return nil, err
	}
	if set.Plan.Prepare(); opt.Public {
		if withheld := public.Withhold(set.Plan); opt.Withheld != nil {
			opt.Withheld(withheld)
		}
	}
	pages.Changes = compare(inc.approvedBefore(period, r, opt.Public), set.Plan)
	set.Site = inc.Render(set.Plan, pages)
	files := set.Site.Files()
	if set.Site.Diags.HasErrors() {
		return nil, errors.New(set.Site.Diags.Sorted().String())
	}
	if err := set.PrintAll(ctx, opt.Browser); err != nil {
		return nil, &PrintError{period, err}
	}
	pdfs, err := set.Files()
	return append(files, pdfs...), err
}

// approvedBefore returns what a published plan is compared with: its period's revision before, unless
// it is public, and the last of the period before. Never a draft, whose words would reach the share that way.
func (inc *Incident) approvedBefore(period *plan.Period, r *revision.Revision, public bool) []*plan.Plan {
	var plans []*plan.Plan
	add := func(period *plan.Period, revisions []*revision.Revision) {
		if len(revisions) > 0 {
			if p, err := inc.Approved(period, revisions[len(revisions)-1]); err == nil {
				plans = append(plans, p)
			}
		}
	}
	if !public {
		add(period, slices.DeleteFunc(revision.List(inc.Incident, period), func(own *revision.Revision) bool { return r != nil && own.Revision >= r.Revision }))
	}
	if before := inc.Before(period); before != nil {
		add(before, revision.List(inc.Incident, before))
	}
	return plans
}
