package build

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/public"
	"iap/internal/render"
	"iap/internal/revision"
	"iap/internal/share"
	"iap/internal/source"
)

// OfferOptions says what to offer a share.
type OfferOptions struct {
	// Draft adds the working copies that are not approved.
	Draft bool
	// Public offers the public edition in place of the crews'.
	Public  bool
	Browser *browser.Browser
	// Withheld, if not nil, is told what is left out of each revision as it is made.
	Withheld func([]public.Withheld)
}

// offerer makes one offer.
type offerer struct {
	*Incident
	OfferOptions
	edition Edition
}

// Offer returns what the incident has to publish. If the diagnostics have an error, none of it may be published.
func (inc *Incident) Offer(opt OfferOptions) (share.Incident, diag.List) {
	o := offerer{inc, opt, Share}
	if opt.Public {
		o.edition = Public
	}
	name := o.edition.text(inc.Name)
	offer := share.Incident{ID: source.Slug(name), Number: inc.Number, Name: name, Marking: o.edition.text(inc.Marking), Edition: o.edition.FolderKind()}
	problems := slices.Clone(inc.Diags)
	for _, period := range inc.Periods {
		history := inc.History(period)
		offer.Revisions = append(offer.Revisions, o.approved(period, history, &problems)...)
		for _, r := range history.SetAside {
			offer.SetAside = append(offer.SetAside, r.Seal)
		}
		if opt.Draft && inc.MatchingRevision(period) == nil {
			problems = append(problems, inc.Checked(period).Diags...)
			draft := o.describe(Version{Period: period}, period)
			offer.Revisions = append(offer.Revisions, draft)
		}
	}
	return offer, problems
}

// approved describes a period's revisions. One that was altered is left out, which is an error only for the one in force.
func (o offerer) approved(period *plan.Period, history revision.History, problems *diag.List) []share.Revision {
	var offered []share.Revision
	for _, r := range history.Revisions {
		if r.Withdrawal != nil {
			offered = append(offered, o.withdrawn(period, r))
			continue
		}
		damage := o.DamageOf(period, r)
		if len(damage) == 0 {
			frozen, err := r.Open(o.Incident.Incident, period)
			if err == nil {
				offered = append(offered, o.describe(Version{period, r}, frozen.Periods[0]))
				continue
			}
			damage.Error(diag.At(r.Dir), diag.AlteredRevision, err.Error(), "")
		}
		for _, d := range damage {
			if r != history.InForce() {
				d.Severity = diag.Warning
				d.Message += ", so that superseded revision is left out"
			}
			*problems = append(*problems, d)
		}
	}
	return offered
}

// withdrawn tells the share of a withdrawal. The reason may say what the plan gave away, so the public is not told it.
func (o offerer) withdrawn(period *plan.Period, r *revision.Revision) share.Revision {
	offered := share.Revision{Period: period.Slug, Start: period.Start.At, Number: r.Revision}
	offered.Withdrawn = o.edition.text(r.Withdrawal.Describe(o.Incident.Incident)) + "."
	if o.edition != Public && r.Withdrawal.Reason != "" {
		offered.Withdrawn += " Reason: " + strings.TrimSuffix(r.Withdrawal.Reason, ".") + "."
	}
	if r.Damage == nil {
		offered.Digest = r.Seal
	}
	return offered
}

// describe tells the share of a version. settings are the period's as that version has them.
func (o offerer) describe(v Version, settings *plan.Period) share.Revision {
	offered := share.Revision{Period: v.Period.Slug, Title: settings.Title(), Start: settings.Start.At, End: settings.End.At, When: settings.When()}
	if settings.Shift != "" {
		offered.Title += ", " + o.edition.text(settings.Shift)
	}
	if r := v.Revision; r != nil {
		approval := r.Approval(o.Incident.Incident)
		offered.Number = r.Revision
		offered.Digest = r.Seal
		offered.Approved = fmt.Sprintf("approved by %s, %s", o.edition.text(approval.By), approval.At)
	} else {
		offered.Digest = o.Inputs(v.Period)
	}
	prefix := source.Slug(o.edition.text(o.Name)) + "-" + v.Period.Slug + "-" + offered.Folder()
	if o.Public {
		prefix += "-public"
	}
	offered.PDF = prefix + ".pdf"
	pages := render.Options{PDFs: true, Share: offered.Folder(), PDFPrefix: prefix}
	offered.Files = func(ctx context.Context) ([]disk.File, error) { return o.files(ctx, v, pages) }
	return offered
}

// files makes the contents of a version's folder on the share.
func (o offerer) files(ctx context.Context, v Version, pages render.Options) ([]disk.File, error) {
	if o.NeedsBrowser(v, o.edition) {
		o.Browser.Warm(ctx)
	}
	compiled, err := o.Compile(v, o.edition)
	if err != nil {
		return nil, err
	}
	if o.Withheld != nil && len(compiled.Withheld) > 0 {
		o.Withheld(compiled.Withheld)
	}
	set := compiled.Pages(pages)
	files := set.Pages.Files()
	if set.Pages.Diags.HasErrors() {
		return nil, errors.New(set.Pages.Diags.Sorted().String())
	}
	if err := set.PrintAll(ctx, o.Browser); err != nil {
		return nil, &PrintError{v.Period, err}
	}
	pdfs, err := set.Files()
	return append(files, pdfs...), err
}
