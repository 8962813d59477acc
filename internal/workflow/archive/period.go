package archive

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/press"
	"iap/internal/render"
	"iap/internal/revision"
)

// addPeriod adds a period's PDFs, and notes which of its sources are private.
func (a *archiver) addPeriod(ctx context.Context, period *plan.Period) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	a.Periods++
	a.open.entry(period)
	compiled, err := a.incident.Compile(build.Version{Period: period}, build.Full)
	if err != nil {
		return err
	}
	set := compiled.Paper()
	for _, d := range slices.Concat(compiled.Diags, a.incident.Damage(period)) {
		if d.Severity == diag.Error {
			a.Diags = append(a.Diags, d)
		}
	}
	a.notePrivateSources("", compiled.Checked())

	if err := set.PrintWithoutPackets(ctx, a.Browser); err != nil {
		return &build.PrintError{Period: period, Err: err}
	}
	if set.Pages.Diags.HasErrors() {
		return fmt.Errorf("a template is broken, and would cut pages short:\n%s", set.Pages.Diags.Sorted())
	}
	if a.incident.MatchingRevision(period) == nil {
		if err := a.addDraft(period, set); err != nil {
			return err
		}
	}
	if err := a.addRevisions(period); err != nil {
		return err
	}
	return a.addRecords(period, set)
}

// addDraft adds a working copy that was never approved, since crews may have worked from it all the same.
func (a *archiver) addDraft(period *plan.Period, set *press.Set) error {
	a.Drafts = append(a.Drafts, period.Folder)
	into := a.folderFor(printsPrivate(set.Plan))
	file, err := into.add(period.Slug+"/"+period.Slug+"-DRAFT.pdf", "Draft", set.Whole.Doc.Bytes())
	entry := into.entry(period)
	entry.Plans = append(entry.Plans, render.ArchivedPlan{Label: "Working copy", State: "DRAFT",
		Notes: []string{"This was not approved."}, Files: []render.ArchivedFile{file}})
	return err
}

func (a *archiver) addRevisions(period *plan.Period) error {
	history := a.incident.History(period)
	all := slices.Concat(history.SetAside, history.Revisions)
	slices.SortStableFunc(all, func(a, b *revision.Revision) int { return a.Revision - b.Revision })
	// A revision's record says what changed since each earlier one, so it can quote their private forms too.
	hadPrivate := false
	inPrivate := map[*revision.Revision]bool{}
	for _, r := range all {
		approved, err := a.incident.Approved(period, r)
		if err != nil {
			a.notePrivateRecord(r) // there is no telling what it holds
			continue
		}
		a.notePrivateSources(r.Dir+"/", approved)
		hadPrivate = hadPrivate || slices.ContainsFunc(approved.Pages, isPrivate)
		if hadPrivate {
			a.notePrivateRecord(r)
		}
		inPrivate[r] = printsPrivate(approved)
	}
	// The corrections sheet of a later revision quotes the pages of the earlier ones.
	printedPrivate := false
	for _, r := range all {
		printedPrivate = printedPrivate || inPrivate[r]
		inPrivate[r] = printedPrivate
	}
	for _, r := range slices.Backward(all) {
		if err := a.addRevision(period, r, stateOf(r, history), inPrivate[r]); err != nil {
			return err
		}
	}
	return nil
}

// A state is what has become of a revision, as the index page says it.
type state string

const (
	inForce    state = "IN FORCE"
	superseded state = "SUPERSEDED"
	withdrawn  state = "WITHDRAWN"
	setAside   state = "SET ASIDE"
)

func stateOf(r *revision.Revision, history revision.History) state {
	switch {
	case r.Withdrawal != nil:
		return withdrawn
	case slices.Contains(history.SetAside, r):
		return setAside
	case r == history.InForce():
		return inForce
	}
	return superseded
}

// addRevision adds a revision's PDFs byte for byte, so what has since become of it is told by their names.
func (a *archiver) addRevision(period *plan.Period, r *revision.Revision, now state, private bool) error {
	a.Revisions++
	described := a.describe(r, now)
	stem := period.Slug + "/" + period.Slug + "-" + path.Base(r.Dir)
	if r.Withdrawal != nil {
		a.Withdrawn++
		stem += "-WITHDRAWN"
	}
	if !r.Intact() {
		stem += "-ALTERED"
		described.Notes = append(described.Notes, "ALTERED: some of its files are missing, or are not as they were approved.")
	}
	into := a.folderFor(private)
	for _, pdf := range []struct{ file, suffix, title string }{
		{revision.PlanFile, ".pdf", "Plan as issued"},
		{revision.CorrectionsFile, "-corrections.pdf", "Corrections"},
	} {
		data, err := r.ReadFile(pdf.file)
		if err != nil {
			continue // a first revision has no corrections, and a missing file has been reported
		}
		a.privateSources[r.Dir+"/"+pdf.file] = private
		link, err := into.add(stem+pdf.suffix, pdf.title, data)
		if err != nil {
			return err
		}
		described.Files = append(described.Files, link)
	}
	entry := into.entry(period)
	entry.Plans = append(entry.Plans, described)
	if private {
		described.Files = nil
		described.Notes = append(slices.Clip(described.Notes), "It includes a private form, so it is in the folder "+PrivateDir+".")
		entry = a.open.entry(period)
		entry.Plans = append(entry.Plans, described)
	}
	return nil
}

func (a *archiver) describe(r *revision.Revision, now state) render.ArchivedPlan {
	inc := a.incident.Incident
	described := render.ArchivedPlan{Label: fmt.Sprint("Revision ", r.Revision), State: string(now)}
	if r.Damage == nil {
		described.Notes = append(described.Notes, fmt.Sprintf("Approved by %s, %s.", r.By, r.Approval(inc).At))
	}
	if w := r.Withdrawal; w != nil {
		described.Notes = append(described.Notes, fmt.Sprintf("It was %s. Reason: %s", w.Describe(inc), w.Reason))
	}
	if now == setAside {
		described.Notes = append(described.Notes, "It was approved in another copy of the incident, under the same number as another revision.")
	}
	if !a.privateSources[r.Dir+"/"+revision.RecordFile] {
		for _, d := range r.Warnings {
			described.Warnings = append(described.Warnings, d.Where()+": "+d.Message)
		}
	}
	return described
}

// addRecords adds each form that is not in the plan, as it is now.
func (a *archiver) addRecords(period *plan.Period, set *press.Set) error {
	for _, page := range set.Plan.Pages {
		if page.InPlan {
			continue
		}
		data, err := set.Alone(page)
		if err != nil {
			return &build.PrintError{Period: period, Err: err}
		}
		a.Records++
		if isPrivate(page) {
			a.Private++
		}
		into := a.folderFor(isPrivate(page))
		link, err := into.add(period.Slug+"/records/"+page.Stem+".pdf", strings.TrimSpace(page.Label()+" "+page.Name()), data)
		if err != nil {
			return err
		}
		entry := into.entry(period)
		entry.Records = append(entry.Records, link)
	}
	return nil
}
