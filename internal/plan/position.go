package plan

import (
	"fmt"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source/toml"
)

// findArea works out roughly where the incident is. Its location may be mistyped too, so the time zone checks that.
func (inc *Incident) findArea(location *toml.Node, d *diag.List) {
	inc.Area = geo.AreaOfZone(inc.Clock.Zone)
	for _, m := range geo.FindInField(inc.Location) {
		if inc.Area.Far(m.Point) {
			inc.WarnOfFar(inc.Location[m.Start:m.End], m.Point, location.Pos, d)
		} else {
			inc.Area = geo.AreaAround(m.Point)
		}
	}
}

// WarnOfFar warns that a typed position is implausibly far from the incident.
func (inc *Incident) WarnOfFar(typed string, p geo.Point, at diag.Pos, d *diag.List) {
	where := "far outside the incident's time zone"
	if kilometers, ok := inc.Area.Kilometers(p); ok {
		where = fmt.Sprintf("%.0f km (%.0f miles) from the incident", kilometers, kilometers/1.609344)
	}
	hint := `check its numbers; if they are right, add ignore = ["far-away"]`
	if letters, meant := inc.Area.Hemispheres(p); letters != "" {
		hint = fmt.Sprintf("did you mean %s? Then write it as %s", letters, meant)
	}
	d.Warn(at, diag.FarAway, fmt.Sprintf("%q is %s, so it prints as typed and has no map link", typed, where), hint)
}
