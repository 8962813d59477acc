package mapsheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"iap/internal/figure/geodata"
	"iap/internal/testkit/seeded"
)

// crowd draws a fire with facilities and houses, some of them in heaps.
func crowd(t *rapid.T) Spec {
	features := []geodata.Feature{fire("Ridge Fire", ridge, 4000, 60)}
	for i := range rapid.IntRange(1, 70).Draw(t, "points") {
		name := rapid.SampledFrom([]string{"DP-", "H-", "Camp ", "Staging ", "Lakeshore Drive ", "Gate "}).Draw(t, "name")
		at := offset(ridge, float64(rapid.IntRange(-4000, 4000).Draw(t, "east")), float64(rapid.IntRange(-4000, 4000).Draw(t, "north")))
		features = append(features, point(fmt.Sprint(name, 100+i), at))
	}
	return letter(features...)
}

// overlap reports whether two level patches share any ground.
func overlap(a, b patch) bool {
	return max(a.center[0]-b.center[0], b.center[0]-a.center[0]) < (a.w+b.w)/2 && max(a.center[1]-b.center[1], b.center[1]-a.center[1]) < (a.h+b.h)/2
}

func TestLabelsCollideWithNothing(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		s := sceneOf(t, crowd(t))
		for i, l := range s.labels {
			if b := box(l.center[0]-l.w/2, l.center[1]-l.h/2, l.w, l.h).Pad(-0.01); !s.view.frame.Contains(b.Min) || !s.view.frame.Contains(b.Max) {
				t.Fatalf("%q leaves the frame", l.lines)
			}
			for _, other := range s.labels[:i] {
				if overlap(l.patch, other.patch) {
					t.Fatalf("%q covers %q", l.lines, other.lines)
				}
			}
			for _, it := range s.items {
				if it.class.shape == pointShape && overlap(l.patch, it.footprint()) {
					t.Fatalf("%q covers the symbol of %s", l.lines, it.name)
				}
			}
		}
	})
}

func TestEveryPointIsListedAndAccountedFor(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		spec := crowd(t)
		sheet := must(Draw(spec))(t)
		text := lettering(t, sheet)
		for _, f := range spec.Layers[0].Features[1:] {
			if !slices.ContainsFunc(sheet.Points, func(p NamedPoint) bool { return strings.HasSuffix(p.Name, f.Name) && p.At == f.Points[0] }) {
				t.Fatalf("%s is not listed", f.Name)
			}
			if sheet.Listed && !strings.Contains(text, f.Points[0].USNG()) {
				t.Fatalf("the sheet's own list lacks %s", f.Name)
			}
			if !strings.Contains(text, f.Name) && !strings.Contains(text, "list of points") {
				t.Fatalf("%s is not on the sheet, which does not say so", f.Name)
			}
		}
	})
}

func TestFacilitiesInOnePlaceAllShow(t *testing.T) {
	features := []geodata.Feature{fire("", offset(ridge, 3000, 0), 6000, 30)}
	for i, name := range []string{"ICP", "Base", "Staging", "Helibase", "Camp", "Aid station", "Hospital", "DP-1"} {
		features = append(features, point(name, offset(ridge, 10*float64(i), 0)))
	}
	items := sceneOf(t, letter(features...)).items[1:]
	for i, it := range items {
		if it.nameMissing {
			t.Errorf("%s has no label", it.name)
		}
		for _, other := range items[:i] {
			if overlap(it.footprint(), other.footprint()) {
				t.Errorf("%s covers %s", it.name, other.name)
			}
		}
	}
	if items[0].symbol != items[0].at {
		t.Error("the ICP was moved")
	}
}

func TestEachZoneIsLabeledInsideItself(t *testing.T) {
	var zones []geodata.Feature
	for i := range 64 {
		corner := offset(ridge, 1000*float64(i%8), 1000*float64(i/8))
		zones = append(zones, geodata.Feature{Name: fmt.Sprint("YAK-E", 100+i), Category: "Level 3 (GO NOW)",
			Areas: []geodata.Area{{{corner, offset(corner, 1000, 0), offset(corner, 1000, 1000), offset(corner, 0, 1000)}}}})
	}
	s := sceneOf(t, letter(zones...))
	for _, it := range s.items {
		if !slices.ContainsFunc(s.labels, func(l label) bool { return l.lines[0] == it.name && it.bound.Contains(l.center) }) {
			t.Errorf("%s is not labeled inside its outline", it.name)
		}
	}
}
