package main

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"

	"github.com/spf13/cobra"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/revision"
)

func diffCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "diff [P [Q]]",
		Short: "Say what changed, radio and medical first",
		Long: `Say what changed, in the plan's own terms, radio and medical first.

With no argument, the latest period is compared with its last approved revision,
or else with the period before. P alone does the same for another period. P and Q
compares P with Q. Each is a period's number or folder, or one of its approved
revisions, as in op-02/rev-1; a revision alone is compared with its working copy.`,
		Example:           "  iap diff\n  iap diff 2 3\n  iap diff op-02/rev-1 op-02/rev-2 --json",
		Args:              cobra.MaximumNArgs(2),
		ValidArgsFunction: a.completePeriods,
		RunE:              func(_ *cobra.Command, args []string) error { return a.diff(args, asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the changes as JSON")
	return cmd
}

// diffSide is one of the two plans. revision is nil for the working copy.
type diffSide struct {
	period   *plan.Period
	revision *revision.Revision
}

func (a *app) diff(args []string, asJSON bool) error {
	inc, _, err := a.openPeriod("")
	if err != nil {
		return err
	}
	from, to, err := diffSides(inc, args)
	if err != nil {
		return err
	}
	before, err := a.diffPlan(inc, from)
	if err != nil {
		return err
	}
	after := before
	if to != from {
		if after, err = a.diffPlan(inc, to); err != nil {
			return err
		}
	}
	report := diff.Compare(before, after)
	switch {
	case asJSON:
		out := json.NewEncoder(a.stdout)
		out.SetIndent("", "  ")
		out.SetEscapeHTML(false)
		return out.Encode(report)
	case to == from && len(args) < 2:
		a.sayf("%s is the first period and has no approved revision, so there is nothing to compare it with.", describe(to.period))
	case len(report.Changes) > 0:
		_, err = fmt.Fprintf(a.stdout, "From %s to %s: %s\n%s", report.From, report.To, diag.Plural(len(report.Changes), "change"), report)
	case report.From == report.To:
		a.sayf("No changes since %s.", report.From)
	default:
		a.sayf("No changes from %s to %s.", report.From, report.To)
	}
	return err
}

// diffSides returns what to compare. With nothing earlier to compare a plan with, both sides are that plan.
func diffSides(inc *build.Incident, args []string) (from, to diffSide, err error) {
	names := append(args, "")
	if from, err = findDiffSide(inc, names[0]); err != nil {
		return from, to, err
	}
	if len(args) == 2 {
		to, err = findDiffSide(inc, names[1])
		return from, to, err
	}
	to = diffSide{period: from.period}
	if from.revision == nil {
		from.revision = revision.Latest(inc.Incident, from.period)
	}
	if before := inc.Before(from.period); from.revision == nil && before != nil {
		from.period = before
	}
	return from, to, nil
}

var revisionName = regexp.MustCompile(`(?i)^(?:(.*?)[/\\](?:approved[/\\])?)?rev-?(\d{1,9})[/\\]?$`)

func findDiffSide(inc *build.Incident, name string) (diffSide, error) {
	m := revisionName.FindStringSubmatch(name)
	if period, err := inc.Find(name); m == nil || err == nil {
		return diffSide{period: period}, err
	}
	period, err := inc.Find(m[1])
	if err != nil {
		return diffSide{}, err
	}
	number, _ := strconv.Atoi(m[2]) // at most nine digits
	all := revision.List(inc.Incident, period)
	for _, r := range all {
		if r.Revision == number {
			return diffSide{period, r}, nil
		}
	}
	return diffSide{}, fmt.Errorf("%s has no revision %d; it has %s", period.Folder, number, diag.Plural(len(all), "approved revision"))
}

// diffPlan refuses a plan with errors: what could not be read would seem to have been dropped.
func (a *app) diffPlan(inc *build.Incident, side diffSide) (p *plan.Plan, err error) {
	if side.revision == nil {
		p = inc.Working(side.period)
	} else if problems := side.revision.Verify(); problems.HasErrors() {
		return nil, a.report(problems)
	} else if p, err = inc.Approved(side.period, side.revision); err != nil {
		return nil, err
	}
	return p, a.refuseErrors(p, "a comparison would mislead")
}

// refuseErrors reports a plan that has errors, and says what would come of going on.
func (a *app) refuseErrors(p *plan.Plan, consequence string) error {
	if !p.Diags.HasErrors() {
		return nil
	}
	_ = a.report(p.Diags) // the error below says more
	return fmt.Errorf("%s has errors, so %s; mend them first", p.Period.Folder, consequence)
}
