package build

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/plan/public"
	"iap/internal/press"
	"iap/internal/render"
	"iap/internal/revision"
)

// Edition says who a plan is for, and so what it must leave out.
type Edition int

const (
	// Full is the Planning Section's own edition, with everything in it.
	Full Edition = iota
	// Share is what every crew can read on the share.
	Share
	// Public may be posted for anyone to read.
	Public
)

// withhold takes out of a plan what the edition must not have, and lists it. Every plan that is
// rendered, and every plan that one is compared with, passes through here.
func (e Edition) withhold(p *plan.Plan) []public.Withheld {
	switch e {
	case Public:
		return public.Withhold(p)
	case Share:
		return public.KeepFromCrews(p)
	}
	return nil
}

// text returns typed words that are in no plan, such as the incident's name, as the edition may show them.
func (e Edition) text(typed string) string {
	if e == Public {
		return public.Text(typed)
	}
	return typed
}

// FolderKind returns the mark of a folder that holds the edition, which keeps the public edition apart from the others.
func (e Edition) FolderKind() string {
	if e == Public {
		return "public"
	}
	return "full"
}

// Version is a period's working copy, or one of its approved revisions.
type Version struct {
	Period *plan.Period
	// Revision is nil for the working copy.
	Revision *revision.Revision
}

// Compiled is one edition of one version of a period. It is the only thing that can be rendered or
// printed, and only Compile makes one, so no output can skip its edition's withholding.
type Compiled struct {
	// Diags are the problems of a working copy. An approved revision is not checked again.
	Diags diag.List
	// Withheld lists what the edition leaves out.
	Withheld []public.Withheld

	incident *Incident
	version  Version
	edition  Edition
	// plan is the edition. checked is the whole working copy, and is nil for a revision.
	plan, checked *plan.Plan
	// marked is what the authors have kept out of the public edition.
	marked public.Marked
	// standing is set for a working copy whose approval stands.
	standing *standing
	// prints holds what was printed at the approval, if that is this edition. Otherwise it is empty.
	prints press.Set
	// job is set for a working copy.
	job job
}

// Compile loads, resolves and checks a version of a period, and makes an edition of it.
// It fails only for a revision that cannot be opened.
func (inc *Incident) Compile(v Version, edition Edition) (*Compiled, error) {
	return inc.compile(v, edition, inc.newJob(v.Period, inc.loader))
}

// compile is Compile for a build, whose jobs share the working copies that they load.
func (inc *Incident) compile(v Version, edition Edition, j job) (*Compiled, error) {
	c := &Compiled{incident: inc, version: v, edition: edition, job: j}
	if v.Revision == nil {
		c.checked = j.checked()
		c.Diags = c.checked.Diags.Sorted()
		c.standing = inc.standing(v.Period)
	}
	if err := c.load(); err != nil {
		return nil, err
	}
	if edition == Public {
		c.marked = public.MarkedIn(c.plan)
	}
	c.Withheld = edition.withhold(c.plan)
	// The PDF as issued has every page of the plan, so it serves only an edition that has them too.
	var err error
	switch {
	case edition == Public || slices.ContainsFunc(c.Withheld, func(w public.Withheld) bool { return w.InPlan }):
	case c.standing != nil:
		err = reopenPrints(&c.prints, c.standing.Revision, c.standing.newer)
	case v.Revision != nil:
		err = reopenPrints(&c.prints, v.Revision, nil)
	}
	return c, err
}

// load gives c a plan that is its own to withhold from, with the figures read.
func (c *Compiled) load() (err error) {
	switch {
	case c.version.Revision != nil:
		c.plan, err = c.incident.Approved(c.version.Period, c.version.Revision)
	case c.standing != nil:
		c.plan, err = c.incident.asIssued(c.version.Period, c.standing)
	case c.edition == Full:
		c.plan = c.checked
		return nil
	default:
		// Other jobs read the checked plan, so it must stay whole.
		c.plan = c.incident.Working(c.version.Period)
	}
	if err == nil {
		c.plan.LoadFigures()
	}
	return err
}

// Checked returns the whole working copy, with every check made. It is nil for a revision.
func (c *Compiled) Checked() *plan.Plan { return c.checked }

// Board returns the assembly board of a working copy.
func (c *Compiled) Board() check.Assembly { return check.Board(c.checked) }

// Pages renders the edition for the screen, with what changed since the plans before it. The result can be printed too.
func (c *Compiled) Pages(opt render.Options) *press.Set {
	opt.Changes = c.changes(opt.Share != "")
	return c.render(opt)
}

// Paper renders the edition only to be printed, which needs no comparison with other plans.
func (c *Compiled) Paper() *press.Set { return c.render(render.Options{PDFs: true}) }

func (c *Compiled) render(opt render.Options) *press.Set {
	return &press.Set{Plan: c.plan, Pages: c.renderer().Period(c.plan, opt), Whole: c.prints.Whole, Extras: slices.Clone(c.prints.Extras)}
}

// renderer has the templates and theme that were frozen with a revision. A working copy uses the
// incident's, unless it hasOldSettings.
func (c *Compiled) renderer() *render.Renderer {
	if c.version.Revision != nil || c.hasOldSettings() {
		return render.New(c.plan.Incident, &c.plan.Diags)
	}
	return c.incident.renderer
}

// hasOldSettings reports whether a working copy stays as issued, under settings that the incident has since changed.
func (c *Compiled) hasOldSettings() bool { return c.standing != nil && c.standing.edits.Incident }

// NeedsBrowser reports whether making a version's PDFs takes a browser. If not, all are cut from what was printed at its approval.
func (inc *Incident) NeedsBrowser(v Version, edition Edition) bool {
	r := v.Revision
	if r == nil && len(inc.NewerPages(v.Period)) == 0 {
		r = inc.MatchingRevision(v.Period)
	}
	return edition == Public || r == nil || r.Extras == nil
}
