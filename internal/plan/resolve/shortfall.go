package resolve

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// demand is all that the 215 requires of one kind for one unit.
type demand struct {
	kind
	rows []*form.Row
	// listed says that the 211 has a kind of this very name.
	listed bool
}

// supply is a row of a 204.
type supply struct {
	kind
	persons form.Total
	// kindTyped says that the 211 gives its kind.
	kindTyped bool
}

// compareWith204s fills the 215's Have from the 204s, and records where they fall short of its Req.
func compareWith204s(p *plan.Plan, bands []*band) {
	listed := map[string]bool{}
	for _, r := range p.Roster.Resources {
		listed[readKind(r.Row.Text("kind")).key()] = true
	}
	var firsts []*band
	demands := map[*band][]*demand{}
	byUnit := map[string]*band{}
	for _, b := range bands {
		key := value.NameKey(b.unit) + "\n" + org.ShiftKey(b.shift)
		if byUnit[key] == nil {
			byUnit[key] = b
			firsts = append(firsts, b)
		}
		for _, row := range b.rows {
			k := readKind(row.Text("kind"))
			list := demands[byUnit[key]]
			if i := slices.IndexFunc(list, func(d *demand) bool { return d.key() == k.key() }); i >= 0 {
				list[i].rows = append(list[i].rows, row)
			} else if len(k.words) > 0 {
				demands[byUnit[key]] = append(list, &demand{k, []*form.Row{row}, listed[k.key()]})
			}
		}
	}
	for _, b := range firsts {
		// What a 204 with errors lacks is most likely in the input that could not be read.
		unit := p.Directory.Unit(b.unit).On(b.shift)
		lists := unit.All()
		if len(lists) > 0 && !slices.ContainsFunc(lists, func(a *plan.Assignment) bool { return len(a.Page.Form.Unplaced) > 0 }) {
			compareUnit(cmp.Or(unit.First(), lists[0]), suppliesOf(lists), demands[b])
		}
	}
}

func suppliesOf(lists []*plan.Assignment) []supply {
	var supplies []supply
	for _, a := range lists {
		for _, use := range a.Resources {
			s := supply{persons: use.Row.Get("persons").AsRequiredTotal()}
			switch {
			case use.Of != nil:
				s.kind = kindOf(use.Of.Row)
				s.kindTyped = use.Of.Row.Text("kind") != ""
			case value.IsPlaceholder(use.Name.Text):
				continue
			default:
				s.kind = kindOf(use.Row)
			}
			// "3 engines" is more than one, though "Ridge Hotshots" is not.
			s.several = s.several || s.noun != "" && slices.Contains(value.Words(use.Name.Text), s.noun+"s")
			supplies = append(supplies, s)
		}
	}
	return supplies
}

func compareUnit(a *plan.Assignment, supplies []supply, demands []*demand) {
	spare := slices.DeleteFunc(slices.Clone(supplies), func(s supply) bool {
		return slices.ContainsFunc(demands, func(d *demand) bool { return d.isMetBy(s) })
	})
	for _, d := range demands {
		sure, doubtful, countable := d.count(supplies, spare)
		if !countable {
			continue
		}
		required := 0
		for _, row := range d.rows {
			n, _ := row.Get("required").Count()
			required += n
		}
		first := d.rows[0]
		if len(d.rows) == 1 && doubtful == 0 && len(supplies) > 0 && !strings.Contains(first.Text("required"), "/") {
			first.Fill("have", number(sure))
		}
		if sure+doubtful < required {
			a.Shortfalls = append(a.Shortfalls, plan.Shortfall{Row: first, Have: sure, Required: required})
		}
	}
}

// count returns how many of the supplies surely meet the demand, and how many more may. A strike
// team, or a head count that is no number, leaves nothing to be sure of.
func (d *demand) count(supplies, spare []supply) (sure, doubtful int, countable bool) {
	if hasAny(d.words, "personnel", "person", "people", "firefighter", "searcher", "volunteer", "responder", "worker") && d.noun == "" && !d.several {
		var heads form.Total
		for _, s := range supplies {
			heads.Add(s.persons)
		}
		return heads.Sum, 0, heads.LeftOut == 0
	}
	for _, s := range supplies {
		if d.isMetBy(s) {
			sure++
		}
		// Either may be made up of the other.
		if s.several != d.several && (s.noun == "" || d.noun == "" || s.noun == d.noun) {
			return 0, 0, false
		}
	}
	for _, s := range spare {
		if d.mayBeMetBy(s) {
			doubtful++
		}
	}
	return sure, doubtful, true
}

// fitsType lets a better crew stand in for a lesser one. Other kinds' types are different machines.
func (d *demand) fitsType(s supply) bool {
	return d.size == "" || s.size == "" || d.size == s.size || d.noun == "crew" && s.size < d.size
}

func (d *demand) isMetBy(s supply) bool {
	sameWords := !slices.ContainsFunc(d.words, func(word string) bool { return !slices.Contains(s.words, word) })
	sameFamily := d.noun == s.noun && d.noun != "" || d.noun == "" && len(d.words) == 1 && d.card != "" && d.card == s.card
	return d.fitsType(s) && (sameFamily || sameWords && (d.noun == "" || s.noun == ""))
}

// mayBeMetBy gives the benefit of the doubt wherever the words do not show two different things.
func (d *demand) mayBeMetBy(s supply) bool {
	flies := func(k kind) bool { return k.card == fixedWingCard || k.card == helicopterCard || k.noun == "drone" }
	switch {
	case !d.fitsType(s), d.noun != "" && s.noun != "", d.noun == "" && d.listed && s.kindTyped:
		return false
	case d.card == "" || s.card == "":
		return true
	}
	return d.card == s.card || flies(d.kind) && flies(s.kind) || s.noun == "" && s.card == equipmentCard && d.card != crewCard
}
