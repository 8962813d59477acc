package public_test

import (
	"testing"

	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/plan/public"
	"iap/internal/testkit/plantest"
)

func TestTheSharesCorrectionsDoNotQuoteAConfidentialForm(t *testing.T) {
	const period = "-- period.toml --\nstart = 2026-08-14T06:00:00\nend = 2026-08-14T18:00:00\norder = [\"225\", \"237\"]\n"
	before := plantest.Plan(t, period+"-- 208.md --\nSnags.\n-- 225-a.md --\nSecret, and slow.\n-- 237-secret.md --\nSecret.\n")
	now := plantest.Plan(t, period+"-- 208.md --\nSnags and bees.\n-- 225-a.md --\n+++\nshare = true\n+++\nSteady.\n")
	since := diff.Since{Revision: 1, Pages: map[string]int{"208": 3, "225-a": 4, "237-secret": 5}, Report: diff.Compare(before, now)}
	now.Append(diff.Corrections(now, []diff.Since{since}))
	now.LoadFigures()
	list := public.KeepFromCrews(now)
	want(t, site(t, now), []string{"Steady.", "A confidential form has changed.", "Page 3, ICS 208"}, "secret")
	if len(list) != 1 || !list[0].InPlan {
		t.Errorf("the approved PDF must not be used, but got %+v", list)
	}
}

// If such a mark left an approval standing, publishing would still give out what it keeps back.
func TestAPrivacyMarkIsAChangeToThePlan(t *testing.T) {
	for was, now := range map[string]string{
		"-- 208.md --\nKnock at number 12.\n": "-- 208.md --\n> [!PRIVATE]\n> Knock at number 12.\n",
		"-- 202.toml --\n":                    "-- 202.toml --\npublic = false\n",
		"-- 211.toml --\n":                    "-- 211.toml --\npublic = false\n",
		"-- 225-a.toml --\nshare = true\n":    "-- 225-a.toml --\n",
	} {
		a, b := plantest.Plan(t, was), plantest.Plan(t, now)
		if plan.PrintsSame(a, b) && a.Pages[0].PrintsSame(b.Pages[0]) {
			t.Errorf("%q counts as the same as %q", now, was)
		}
	}
}
