package resolve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// safetyAnalysis adds up the 215A's risk scores, and copies each hazard to the 204s of the units that it names.
func safetyAnalysis(p *plan.Plan, units unitIndex) {
	for _, page := range p.PagesOf("215a") {
		var (
			area    form.Value
			reaches []*plan.Assignment
		)
		for _, row := range page.Form.Table("hazards").Entries() {
			riskScore(row)
			if own := row.Get("area"); own.Text != "" {
				area, reaches = own, unitsIn(p, units, own)
			}
			if row.Text("hazards")+row.Text("mitigations") == "" {
				continue
			}
			for _, a := range reaches {
				copied := a.Page.Form.Table("hazards").Add(row.Pos)
				fillRow(copied, row, "215a.")
				copied.Fill("area", area)
			}
		}
	}
}

// riskScore adds up severity, probability and exposure, in an edition that has them.
func riskScore(row *form.Row) {
	sum := 0
	for _, key := range []string{"severity", "probability", "exposure"} {
		n, ok := value.ParseCount(row.Text(key))
		if !ok {
			return
		}
		sum += n
	}
	row.Fill("risk", number(sum))
}

// unitsIn returns the 204s that an Incident Area names. Words after the units, as in "Division A
// (north flank)" or "All except Division B", exclude nobody: the area prints beside the hazard, and
// a unit had better read one that is not its own than miss one that is.
func unitsIn(p *plan.Plan, units unitIndex, area form.Value) []*plan.Assignment {
	text := area.Text
	if at := exception.FindStringIndex(text); at != nil {
		text = text[:at[0]]
	}
	text = strings.NewReplacer("(", ",", ")", ",", ":", ",", " - ", ",", "–", ",", "—", ",").Replace(text)
	who, named := audienceOf(p, units, text), map[*plan.Assignment]bool{}
	for _, key := range append(who.keys, value.NameKey(area.Text)) {
		for _, a := range units[key] {
			named[a] = true
		}
	}
	for _, part := range who.unread {
		for _, a := range unitsWithin(p, units, form.Value{Text: strings.TrimSpace(part), Pos: area.Pos}, area.Text) {
			named[a] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(p.Assignments), func(a *plan.Assignment) bool { return !named[a] && !who.includes(a, nil) })
}

// unitsWithin finds the longest unit's name among a phrase's words, as in "Division A north flank".
// It warns of a phrase that seems to be a unit's name but is nobody's.
func unitsWithin(p *plan.Plan, units unitIndex, phrase form.Value, area string) []*plan.Assignment {
	const longestName = 5
	words := strings.Fields(phrase.Text)
	for n := min(len(words), longestName); n > 0; n-- {
		for i := range len(words) - n + 1 {
			name := strings.Join(words[i:i+n], " ")
			if n < len(words) && org.KindOf(name) == org.OtherUnit {
				continue // "a" in "a steep slope" is not Division A
			}
			if found := units.find(name, ""); len(found) > 0 || p.Org.Units.One(name) != nil {
				return found
			}
		}
	}
	var known []string
	for _, a := range p.Assignments {
		known = append(known, a.Unit)
	}
	near := diag.Nearest(phrase.Text, known)
	unitLike := len(words) > 1 && !strings.EqualFold(words[0], "all") && org.KindOf(phrase.Text) != org.OtherUnit && org.KindOf(phrase.Text) != org.StagingArea
	if len(known) > 0 && (unitLike || near != "" && !kindPrefix.MatchString(phrase.Text)) && units[value.NameKey(area)] == nil {
		p.Diags.Warn(phrase.Pos, diag.UnknownUnit, fmt.Sprintf("%q is no unit of this plan, so its hazards are on no 204 of its own", phrase.Text),
			cmp.Or(diag.DidYouMean(phrase.Text, known, ""), "the 204s are for "+diag.Quoted(known)))
	}
	return nil
}
