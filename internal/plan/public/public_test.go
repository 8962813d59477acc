package public_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/public"
	"iap/internal/render"
	"iap/internal/testkit/plantest"
)

// site returns a plan's files as one text, each after its path.
func site(t *testing.T, p *plan.Plan) string {
	t.Helper()
	var problems diag.List
	s := render.New(p.Incident, &problems).Period(p, render.Options{})
	var all strings.Builder
	for _, file := range s.Files() {
		fmt.Fprintf(&all, "%s\n%s\n", file.Path, file.Data)
	}
	problems = append(problems, s.Diags...)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return all.String()
}

func want(t *testing.T, text string, present []string, absent string) {
	t.Helper()
	for _, s := range present {
		if !strings.Contains(text, s) {
			t.Errorf("%q is missing", s)
		}
	}
	if found := regexp.MustCompile(`.{0,60}(?i:` + absent + `).{0,30}`).FindString(text); found != "" {
		t.Errorf("not withheld: %s", found)
	}
}

func TestEverySlotOfEveryFormInEveryEdition(t *testing.T) {
	for _, edition := range form.Editions(plantest.Plan(t, "").Incident.Layouts) {
		archive := fmt.Sprintf("-- content/incident.toml --\nname = \"Test\"\ntimezone = \"UTC\"\nedition = %q\n", edition)
		for _, def := range plantest.Forms(plantest.Plan(t, archive).Incident.Forms) {
			name, content := plantest.Filled(def, func(s plantest.Slot) string {
				isPrivate := s.Block != nil && s.Block.Private || s.Field != nil && (s.Field.Private || s.Field.Kind == form.Contact)
				switch {
				case s.Field != nil && s.Field.Kind != form.Text && s.Field.Kind != form.Contact:
					return s.Sample(0)
				case isPrivate || !def.Public:
					return "Secret" + s.Sample(0)
				}
				return "Open" + s.Sample(0) + " 509-555-0142 ops@fire.example 154.2800"
			})
			archive += "-- " + name + " --\n" + content
		}
		p := plantest.Plan(t, archive)
		p.LoadFigures()
		public.Withhold(p)
		want(t, site(t, p), []string{"OpenWords", "[phone withheld] [e-mail withheld] [frequency withheld]"}, `secret|555.?01|fire\.example|154[.-]\d|156\.7`)
	}
}

const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text>%s</text></svg>`

var mixed = `
-- content/incident.toml --
name = "Test Fire"
timezone = "UTC"
marking = "Questions: 555-0177"
url = "https://intranet.example/secret/"
-- layouts/adapt/204.toml --
adapted_for = "Test"
[[block]]
key = "rehab"
title = "Rehab"
text = "Call 555-0178 first."
fields = [{ key = "medic", kind = "contact" }, { key = "chief", from = "staff.OSC.phone" }, { key = "site" }, { key = "gate", private = true }]
-- cover.toml --
image = "secret-cover.svg"
links = [{ label = "Briefing", url = "https://meet.example/secret" }]
-- secret-cover.svg --
` + fmt.Sprintf(picture, "secret") + `
-- 202.md --
+++
other_attachments = "Secret annex"
+++
See the [radio plan](205.md), [the note](208.md#dispatch-555-0179), [us](tel:5550180), <secret@fire.example>,
[a form](https://forms.example/?to=secret%40fire.example), [the plan](https://intranet.example/secret/op-01) and [news](https://news.example/).
-- 203.csv --
position,name,phone,unit
OSC,M. Ruiz,secret pager,
DIVS,K. Lind (555-0181),555 0182,Division A
-- 204-division-a.md --
+++
resources = [{ id = "Engine 31", report = "Raise K. Lind at 555 0182 or 40.5" }]
medic = "secret"
gate = "secret"
site = "Mill Road"
+++
-- 205.csv --
name,assignment,rx
SECRET 1,All,40.5
-- 206.toml --
hospitals = [{ name = "Mercy", coordinates = "35.6812, 139.7671", contact = "secret", secret = 1 }]
-- 208.md --
## Dispatch 555-0179

![Secret map](maps/secret.svg) ![Closure](maps/closure.svg) ![Secret snag](secret-snag.svg)
-- secret-snag.svg --
` + fmt.Sprintf(picture, "secret") + `
-- 211.csv --
id,leader,contact,home
Engine 31,A. Voss,secret,secret
-- weather.md --
# Secret forecast
-- roads.md --
+++
public = true
+++
# Roads, 555-0183

![Detour](detour.svg) ![Secret map](maps/secret.svg)
-- call-555-0184.md --
+++
public = true
+++
-- detour.svg --
` + fmt.Sprintf(picture, "open detour") + `
-- maps/secret.svg --
` + fmt.Sprintf(picture, "secret") + `
-- maps/closure.svg --
` + fmt.Sprintf(picture, "open closure") + `
-- maps/closure.toml --
public = true
`

func TestWithhold(t *testing.T) {
	for _, preparedFirst := range []bool{true, false} {
		p := plantest.Plan(t, mixed)
		if preparedFirst {
			p.LoadFigures()
		}
		list := public.Withhold(p)
		if !preparedFirst {
			p.LoadFigures()
		}
		want(t, site(t, p), []string{"A. Voss", "Mill Road", "open detour", "open closure", "35.6812, 139.7671", "See the radio plan, ",
			`<a href="208.html">the note</a>`, "us [phone withheld], [e-mail withheld],", "a form [link withheld]", `href="https://news.example/"`,
			"[picture withheld]", "Withheld from the public edition.", "Raise K. Lind at [phone withheld] or [frequency withheld]",
		}, `secret|555.?01|\b40\.5\b[^%]|205\.(md|html)`)
		want(t, fmt.Sprint(list), []string{"{content/op-01/205.csv 0 the whole ICS 205", "{content/op-01/208.md 1 a phone number",
			"the contact column of Hospitals", "the value of gate", "weather.md 0 the whole page, which is not marked public"}, `555.?01`)

		checklist := p.Form("202")
		got := []string{checklist.Get("has_204").Text, checklist.Get("has_205").Text, checklist.Get("has_maps").Text,
			checklist.Get("has_weather").Text, checklist.Get("other_attachments").Text}
		if want := []string{"Yes", "", "Yes", "", "Roads, [phone withheld]"}; !slices.Equal(got, want) {
			t.Errorf("the checklist has %q, want %q", got, want)
		}
		a := p.Assignments[0]
		if len(p.Radio.Channels)+len(p.Roster.Resources)+len(a.Channels) > 0 || a.Resources[0].Of != nil ||
			p.Org.Post("OSC").People.Phones() != "" || a.Post.People.Names() != "K. Lind ([phone withheld])" {
			t.Errorf("the resolved plan still has what was withheld: %+v", a)
		}
	}
}

func TestTheFullEditionIsLeftWhole(t *testing.T) {
	p := plantest.Plan(t, mixed)
	inc, period := p.Incident, p.Period
	p.LoadFigures()
	before := site(t, p)
	public.Withhold(p)
	again := plantest.Resolved(inc, period)
	again.LoadFigures()
	if site(t, again) != before {
		t.Error("withholding changed what other plans share")
	}
}
