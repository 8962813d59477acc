package cache

import "testing"

func TestRecentKeepsTheLastUsedAndOneVersionOfEach(t *testing.T) {
	recent := NewRecent[int](2)
	for i, step := range []struct {
		name, version string
		// want is the step whose value comes back.
		want int
	}{
		{"a", "1", 0},
		{"b", "1", 1},
		{"a", "1", 0},
		{"c", "1", 3}, // pushes out b
		{"a", "1", 0},
		{"b", "1", 5},
		{"a", "2", 6},
		{"a", "1", 7},
		{"b", "1", 5},
	} {
		if got := recent.Use(step.name, step.version, i); got != step.want {
			t.Errorf("step %d gave the value of step %d, want %d", i, got, step.want)
		}
	}
}
