package scaffold

import (
	"testing"
	"time"

	"iap"
)

func TestNewIncident(t *testing.T) {
	// 1530 in Denver.
	now := time.Date(2026, 10, 31, 21, 30, 0, 0, time.UTC)
	for _, c := range []struct {
		start string
		hours float64
		want  string
	}{
		{"", 0, "10/31/2026 1800 to 11/01/2026 0600"},
		{"0700", 24, "11/01/2026 0700 to 11/02/2026 0700"},
		{"14 Nov 2026", 0, "11/14/2026 0600 to 1800"},
		{"11/14/2026 08:00", 7.5, "11/14/2026 0800 to 1530"},
	} {
		const name = `Río "Grande" 100% \ Flood`
		n, err := NewIncident(Settings{name, "America/Denver", c.start, c.hours}, nil, iap.Builtin, now)
		if err != nil {
			t.Fatal(err)
		}
		fsys := n.files
		if p := built(t, fsys); p.Incident.Name != name || p.Period.When() != c.want || n.Period.When() != c.want {
			t.Errorf("start %q: %s runs %s, want %s", c.start, p.Incident.Name, p.Period.When(), c.want)
		}
		wantNoMisreading(t, built(t, uncommented(fsys)))
	}
}
