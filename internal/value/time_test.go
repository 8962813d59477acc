package value

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"pgregory.net/rapid"

	"iap/internal/testkit/seeded"
)

func pacific(t testing.TB) Clock {
	zone, err := time.LoadLocation("America/Los_Angeles")
	if err != nil {
		t.Fatal(err)
	}
	return Clock{Zone: zone}
}

func TestTimeSpellings(t *testing.T) {
	clock := pacific(t)
	for want, spellings := range map[string][]string{
		"08/14/2026 0600": {"8/14/26 0600", "08/14/2026 06:00", "2026-08-14 0600", "14 Aug 2026 0600 hrs", "Aug 14, 2026 6:00 AM",
			"2026-08-14T06:00:00", "0600 8/14/2026", "Friday, August 14th, 2026 at 6 a.m.", "14-Aug-26 600", "8.14.2026 06.00",
			"2026/8/14 6h00", "2026-08-14T13:00:00Z", "2026-08-14 06:00:00-07:00", "8/14/26 0600 PDT", " 8/14/26\u00a00600 ", "14AUG2026 0600L"},
		"08/14/2026 2400": {"08/14/2026 2400", "2026-08-14 24:00"},
		"08/14/2026 0000": {"8/14/26 12:00 AM"},
		"08/14/2026 1200": {"8/14/26 12 pm", "8/14/26 noon"},
		"08/14/2026":      {"8/14/26", "Aug. 14, 2026", "2026 Aug 14"},
		"1830":            {"1830", "18:30", "6:30 PM", "1830 hours"},
		"":                {"", "  "},
	} {
		for _, typed := range spellings {
			if got, problem := clock.Parse(typed); problem != nil || got.String() != want {
				t.Errorf("%q is %q (%v), want %q", typed, got, problem, want)
			}
		}
	}
}

func TestTimeProblems(t *testing.T) {
	clock := pacific(t)
	for _, c := range []struct {
		typed, says string
		misleading  bool
	}{
		{"14/08/2026", "date_order", true},
		{"03/08/2026 0230", "does not exist", true},
		{"02/30/2026", "not a day on the calendar", true},
		{"8/14/26 2401", "not a time of day", true},
		{"13:00 AM", "not a time of day", true},
		{"Monday 8/14/26", "is a Friday", false},
		{"8/14/26 0600 EST", "clocks are on PDT", false},
		{"8/14 0600", "has no year", false},
		{"0600-0800", "not a date or a time", false},
		{"TBD", "not a date or a time", false},
	} {
		_, problem := clock.Parse(c.typed)
		if problem == nil || !strings.Contains(problem.Message, c.says) || problem.Misleading != c.misleading || problem.Hint == "" {
			t.Errorf("%q: got %#v, want %q", c.typed, problem, c.says)
		}
	}
}

func TestDayFirst(t *testing.T) {
	clock := Clock{DayFirst: true}
	for _, typed := range []string{"3/8/26 0600", "2026-08-03 0600", "Aug 3 2026 0600"} {
		if got, _ := clock.Parse(typed); got.String() != "03/08/2026 0600" || got.At.Month() != time.August {
			t.Errorf("%q is %s", typed, got)
		}
	}
	if _, problem := clock.Parse("08/14/2026"); problem == nil || !strings.Contains(problem.Message, "date_order") {
		t.Errorf("a month-first date gives %v", problem)
	}
}

func TestWallClockOverAChange(t *testing.T) {
	clock := pacific(t)
	for _, c := range []struct {
		start, end string
		hours      float64
	}{
		{"03/07/2026 1800", "03/08/2026 0600", 11},
		{"10/31/2026 1800", "11/01/2026 0600", 13},
		{"08/14/2026 1800", "08/14/2026 2400", 6},
	} {
		start, _ := clock.Parse(c.start)
		end, _ := clock.Parse(c.end)
		if start.String() != c.start || end.String() != c.end || end.At.Sub(start.At).Hours() != c.hours {
			t.Errorf("%s to %s is %s to %s, %s", c.start, c.end, start, end, end.At.Sub(start.At))
		}
	}
}

func TestEverySpellingOfATimeAgrees(t *testing.T) {
	clock := pacific(t)
	dates := []string{"1/2/06", "01/02/2006", "2006-01-02", "2 Jan 2006", "January 2, 2006", "Mon 02-Jan-2006"}
	clocks := []string{"1504", "15:04", "3:04 PM", "1504 hrs", "15:04:05"}
	seeded.Check(t, func(t *rapid.T) {
		at := time.Unix(60*rapid.Int64Range(16e6, 60e6).Draw(t, "minute"), 0).In(clock.Zone)
		typed := at.Format(rapid.SampledFrom(dates).Draw(t, "date") + " " + rapid.SampledFrom(clocks).Draw(t, "clock"))
		if got, problem := clock.Parse(typed); problem != nil || got.String() != at.Format("01/02/2006 1504") {
			t.Fatalf("%q is %q (%v)", typed, got, problem)
		}
	})
}

// Forms keep a time as it prints, and other forms read that again.
func FuzzTime(f *testing.F) {
	for _, seed := range []string{"8/14/26 2400", "Fri 14th Aug 2026 6 p.m.", "2026-11-01T01:30:00-08:00", "0600"} {
		f.Add(seed, false)
	}
	zone := pacific(f).Zone
	f.Fuzz(func(t *testing.T, typed string, dayFirst bool) {
		clock := Clock{Zone: zone, DayFirst: dayFirst}
		first, problem := clock.Parse(typed)
		if year := first.At.Year(); problem != nil || first.HasDate && (year < 1970 || year > 2099) {
			return
		}
		if again, problem := clock.Parse(first.String()); problem != nil || again.String() != first.String() {
			t.Errorf("%q prints as %q, which reads as %q (%v)", typed, first, again, problem)
		}
	})
}

func TestADateWithNoYearIsNearThePeriod(t *testing.T) {
	clock := Clock{Near: time.Date(2027, time.January, 2, 6, 0, 0, 0, time.UTC)}
	for typed, want := range map[string]string{
		"12/30 1410": "12/30/2026 1410", "1/13": "01/13/2027", "30-Dec": "12/30/2026", "Sat Jan 2 0600": "01/02/2027 0600",
		"Dec 30 2030 hrs": "12/30/2026 2030", "0600 Jan 3": "01/03/2027 0600", "Dec 30 2026": "12/30/2026",
	} {
		if got, problem := clock.Parse(typed); problem != nil || got.String() != want {
			t.Errorf("%q gives %s, %v; want %s", typed, got, problem, want)
		}
	}
	for typed, says := range map[string]string{
		"30/12": "date_order", "2/30": "not a day", "Mon 1/2": "is a Saturday", "Dec 30 2030": "the year or the time of day",
	} {
		if _, problem := clock.Parse(typed); problem == nil || problem.Misleading || !strings.Contains(problem.Message, says) {
			t.Errorf("%q gives %+v; want a warning that says %q", typed, problem, says)
		}
	}
	clock.DayFirst = true
	if got, _ := clock.Parse("30/12"); got.String() != "30/12/2026" {
		t.Errorf("with the day first, got %s", got)
	}
}

func TestAYearOutOfRangeNamesTheLimit(t *testing.T) {
	for _, typed := range []string{"08/14/1969 0600", "2100-01-01T06:00:00", "14 Aug 2126 0600", "Aug 14, 3026", "8/14/0026"} {
		if _, problem := (Clock{}).Parse(typed); problem == nil || !strings.Contains(problem.Message, "from 1970 to 2099") {
			t.Errorf("%q gives %v", typed, problem)
		}
	}
}
