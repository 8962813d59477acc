package geo

import (
	"testing"
	"time"
)

func TestArea(t *testing.T) {
	cascades := AreaAround(Point{46.84, -121.15})
	pacific := AreaOfZone(time.FixedZone("PST", -8*3600))
	for _, c := range []struct {
		name string
		area Area
		at   Point
		far  bool
		fix  string
	}{
		{"a hospital in the next state", cascades, Point{43.61, -116.2}, false, ""},
		{"no minus sign", cascades, Point{46.6, 120.5}, true, "W"},
		{"a minus sign on the wrong half", cascades, Point{-46.6, 120.5}, true, "N and W"},
		{"a digit missing", cascades, Point{46.6, -12.5}, true, ""},
		{"south of the equator", AreaAround(Point{-37.8, 145}), Point{37.5, 145.2}, true, "S"},
		{"across the date line", AreaAround(Point{51.9, -179.5}), Point{51.9, 179.5}, false, ""},
		{"in the time zone", pacific, Point{32.7, -117.2}, false, ""},
		{"outside the time zone", pacific, Point{46.6, 120.5}, true, "W"},
		{"UTC is kept anywhere", AreaOfZone(time.UTC), Point{46.6, 120.5}, false, ""},
		{"nothing is known", Area{}, Point{46.6, 120.5}, false, ""},
	} {
		fix, _ := c.area.Hemispheres(c.at)
		if far := c.area.Far(c.at); far != c.far || far && fix != c.fix {
			t.Errorf("%s: far is %v, and the fix is %q", c.name, far, fix)
		}
	}
}
