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
	if e == Public {
		return public.Withhold(p)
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
	// issued is the plan's PDF as it was approved, if that is this edition's.
	issued *press.Print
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
	}
	if err := c.load(); err != nil {
		return nil, err
	}
	before := pagesInPlan(c.plan)
	c.Withheld = edition.withhold(c.plan)
	// The PDF as issued has every page of the plan, so it serves only an edition that has them too.
	asIssued := v.Revision != nil && edition != Public && pagesInPlan(c.plan) == before
	if asIssued && v.Revision.Pages != nil {
		data, err := v.Revision.PDF()
		if err == nil {
			c.issued, err = press.Reopen(data, v.Revision.Pages)
		}
		return c, err
	}
	return c, nil
}

// load gives c a plan that is its own to withhold from, with the figures read.
func (c *Compiled) load() (err error) {
	switch {
	case c.version.Revision != nil:
		c.plan, err = c.incident.Approved(c.version.Period, c.version.Revision)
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

func pagesInPlan(p *plan.Plan) int {
	return len(slices.DeleteFunc(slices.Clone(p.Pages), func(page *plan.Page) bool { return !page.InPlan }))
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

// render uses the templates and theme of the plan's own incident, which for a revision are those frozen with it.
func (c *Compiled) render(opt render.Options) *press.Set {
	renderer := c.incident.renderer
	if c.plan.Incident != c.incident.Incident {
		renderer = render.New(c.plan.Incident, &c.plan.Diags)
	}
	return &press.Set{Plan: c.plan, Pages: renderer.Period(c.plan, opt), Whole: c.issued}
}
