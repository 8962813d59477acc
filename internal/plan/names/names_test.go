package names

import (
	"slices"
	"testing"
)

func TestFind(t *testing.T) {
	var index Index[int]
	for i, name := range []string{"Division A", "Crew 1-1", "Crew 11", "E-1", "E1", "Tender 9", "Tender 9", " - "} {
		index.Add(name, i+1)
	}
	index.Add("Div A", 1)
	for name, want := range map[string][]int{
		"div-a": {1}, "crew 1 1": {2}, "CREW11": {3}, "E-1": {4}, "E1": {5}, "e 1": {4, 5}, "Tender 9": {6, 7}, "Crew 1": nil, "": nil,
	} {
		one := 0
		if len(want) == 1 {
			one = want[0]
		}
		if got := index.Find(name); !slices.Equal(got, want) || index.One(name) != one {
			t.Errorf("%q finds %v and %d, want %v", name, got, index.One(name), want)
		}
	}
}

func TestAnExactMatchWinsAmongMany(t *testing.T) {
	var index Index[int]
	for i := range 100 {
		index.Add("engine 1", i)
	}
	index.Add("Engine 1", 100)
	if got := index.One("Engine 1"); got != 100 {
		t.Errorf("got %d", got)
	}
}
