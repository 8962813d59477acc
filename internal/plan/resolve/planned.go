package resolve

import (
	"iap/internal/plan"
	"iap/internal/plan/org"
)

// Work is what the 215 plans for a unit.
type Work struct {
	Unit, Branch, Shift                          string
	Work, Overhead, Equipment, Location, Arrival string
	Resources                                    []Requirement
}

// Requirement is how many of a kind a unit requires. Count is 0 if Required is no plain number.
type Requirement struct {
	Kind, Required string
	Count          int
}

// Planned returns a unit's rows of a resolved plan's 215. The name may end with a shift.
func Planned(p *plan.Plan, unit string) (Work, bool) {
	all := &band{}
	for _, b := range bandsOf(p.Form("215").Table("assignments")) {
		if b.isFor(p, unit) {
			if all.rows == nil {
				all.unit, all.shift = b.unit, b.shift
			}
			if org.SameShift(all.shift, b.shift) {
				all.rows = append(all.rows, b.rows...)
			}
		}
	}
	work := Work{Unit: all.unit, Branch: all.text("branch"), Shift: all.shift, Work: all.text("work"), Overhead: all.text("overhead"),
		Equipment: all.text("equipment"), Location: all.text("location"), Arrival: all.text("arrival")}
	for _, row := range all.rows {
		if row.Text("required") != "" {
			count, _ := row.Get("required").Count()
			work.Resources = append(work.Resources, Requirement{row.Text("kind"), row.Text("required"), count})
		}
	}
	return work, all.rows != nil
}

// isFor reports whether the band is the work of the unit that a name means. The 203 need not have that unit yet.
func (b *band) isFor(p *plan.Plan, name string) bool {
	wanted, own := p.Directory.Unit(name), p.Directory.Unit(b.unit).On(b.shift)
	if wanted.Of != nil {
		return wanted.Of == own.Of && org.ShiftsOverlap(wanted.Shift, own.Shift)
	}
	name, shift, _ := p.Directory.Shifts().With(b.shift).Cut(name)
	return org.SameUnit(name, b.unit) && org.ShiftsOverlap(shift, b.shift)
}
