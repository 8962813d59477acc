package resolve

import (
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// safetyAnalysis adds up the 215A's risk scores, and copies each hazard to the 204s of the units that it names.
func safetyAnalysis(p *plan.Plan) {
	for _, page := range p.PagesOf("215a") {
		var (
			area    form.Value
			reaches []*plan.Assignment
		)
		for _, row := range page.Form.Table("hazards").Entries() {
			riskScore(row)
			// A row with no area of its own goes with the row above.
			if own := row.Get("area"); own.Text != "" {
				area = own
				reaches = unitsIn(p, area)
			}
			if row.Text("hazards") == "" && row.Text("mitigations") == "" {
				continue
			}
			for _, a := range reaches {
				copied := a.Page.Form.Table("hazards").Add(row.Pos)
				fillRow(copied, row, "215a")
				copied.Fill("area", area)
			}
		}
	}
}

// riskScore adds up severity, probability and exposure, in an edition that has them.
func riskScore(row *form.Row) {
	sum := 0
	for _, key := range []string{"severity", "probability", "exposure"} {
		n, ok := row.Get(key).Count()
		if !ok {
			return
		}
		sum += n
	}
	row.Fill("risk", number(sum))
}

// remarkMarks set a remark off from the units before it.
var remarkMarks = strings.NewReplacer("(", ",", ")", ",", ":", ",", " - ", ",", "–", ",", "—", ",")

// unitsIn returns the 204s that an Incident Area names, and records the area for the checks.
//
// A hazard marked "All except Division B" still prints on Division B's 204, and one for "Division A
// (north flank)" on all of Division A's. The area prints beside the hazard, and it is safer for a unit
// to read a hazard that is not its own than to miss one that is.
func unitsIn(p *plan.Plan, name form.Value) []*plan.Assignment {
	area := plan.Area{Name: name}
	audiences := []plan.Audience{p.Directory.Audience(name.Text)}
	if len(audiences[0].Unknown) > 0 {
		audiences[0] = p.Directory.Audience(plan.BeforeException(name.Text))
	}
	for _, part := range audiences[0].Unknown {
		who := p.Directory.Audience(remarkMarks.Replace(part))
		for _, phrase := range who.Unknown {
			if unit := unitWithin(p, phrase); unit.Of != nil {
				who.Units = append(who.Units, unit)
			} else {
				area.Unknown = append(area.Unknown, phrase)
			}
		}
		audiences = append(audiences, who)
	}
	p.Areas = append(p.Areas, area)
	return slices.DeleteFunc(slices.Clone(p.Assignments), func(a *plan.Assignment) bool {
		return !slices.ContainsFunc(audiences, func(who plan.Audience) bool { return who.Includes(a) })
	})
}

// unitWithin finds the longest unit's name among a phrase's words, as in "Division A north flank".
func unitWithin(p *plan.Plan, phrase string) plan.UnitMatch {
	const maxWordsInAName = 5
	words := strings.Fields(phrase)
	for n := min(len(words), maxWordsInAName); n > 0; n-- {
		for i := range len(words) - n + 1 {
			name := strings.Join(words[i:i+n], " ")
			// The name must say its kind: "a" in "a steep slope" is not Division A.
			if unit := p.Directory.Unit(name); unit.Of != nil && org.KindOf(name) != org.OtherUnit {
				return unit
			}
		}
	}
	return plan.UnitMatch{}
}
