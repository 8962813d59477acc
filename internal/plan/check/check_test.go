package check

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/testkit/plantest"
)

func readFile(t testing.TB, name string) string {
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// checked returns the archive's latest plan, checked against the periods before it.
func checked(t testing.TB, archive string) *plan.Plan {
	plans := plantest.Plans(t, archive)
	p := plans[len(plans)-1]
	earlier := slices.Clone(plans[:len(plans)-1])
	slices.Reverse(earlier)
	Plan(p, earlier)
	Silence(p)
	SilenceIncident(p.Incident)
	p.Diags = slices.Concat(p.Diags, p.Incident.Diags, Periods(p.Incident))
	return p
}

var (
	caseTitle   = regexp.MustCompile(`(?m)^== (.*)\n`)
	expectation = regexp.MustCompile(` +!! (.*)`)
	fileName    = regexp.MustCompile(`^-- (.*) --$`)
)

type expected struct {
	file       string
	line       int
	code, says string
}

// expectations reads the warnings that a case expects. "!! code: words" ends the line that one
// points to, or follows a file's name for the file as a whole; the words are in its message or hint.
func expectations(archive string) []expected {
	var all []expected
	file, n := "", 0
	for line := range strings.SplitSeq(archive, "\n") {
		typed, notes, _ := strings.Cut(line, " !! ")
		n++
		if m := fileName.FindStringSubmatch(strings.TrimSpace(typed)); m != nil {
			file, n = m[1], 0
			if !strings.Contains(file, "/") {
				file = "content/op-01/" + file
			}
		}
		for note := range strings.SplitSeq(notes, " !! ") {
			if code, says, _ := strings.Cut(note, ": "); code != "" {
				all = append(all, expected{file, n, code, says})
			}
		}
	}
	return all
}

// TestCases runs each case in testdata/*.txt. A case's files are laid over those of testdata/base.txtar,
// a plan with no warnings, unless its title ends in "alone". It must give just the warnings that it marks.
func TestCases(t *testing.T) {
	base := readFile(t, "testdata/base.txtar")
	files, _ := filepath.Glob("testdata/*.txt")
	for _, file := range files {
		text := readFile(t, file)
		for i, title := range caseTitle.FindAllStringSubmatch(text, -1) {
			archive := caseTitle.Split(text, -1)[i+1]
			t.Run(filepath.Base(file)+"/"+title[1], func(t *testing.T) {
				input := expectation.ReplaceAllString(archive, "")
				if !strings.HasSuffix(title[1], "alone") {
					input = base + inSecondPeriod(base, input) + input
				}
				compare(t, checked(t, input).Diags.Sorted(), expectations(archive))
			})
		}
	}
}

// inSecondPeriod copies the base into op-02, if the case has that period.
func inSecondPeriod(base, input string) string {
	if !strings.Contains(input, "-- content/op-02/") {
		return ""
	}
	return strings.ReplaceAll(base, "\n-- ", "\n-- content/op-02/")[strings.Index(base, "\n-- ")+1:]
}

func compare(t *testing.T, got diag.List, want []expected) {
	for _, e := range want {
		i := slices.IndexFunc(got, func(d diag.Diagnostic) bool {
			return d.File == e.file && d.Line == e.line && string(d.Code) == e.code && d.Hint != "" && strings.Contains(d.Message+" "+d.Hint, e.says)
		})
		if i < 0 {
			t.Errorf("missing %+v", e)
			continue
		}
		got = slices.Delete(got, i, i+1)
	}
	if len(got) > 0 {
		t.Errorf("unexpected:\n%s", got)
	}
}

func TestDatesIn(t *testing.T) {
	for line, want := range map[string]string{
		"for 08/14/2026, 8-14-26 and 2026-08-14.":       "2026-8-14 26-8-14 2026-8-14",
		"Aug. 14th, 2026; 14 August; the 3rd of Sept":   "2026-8-14 0-8-14 0-9-3",
		"14-Aug 2000 hrs, 14AUG, Fri 8/14":              "0-8-14 0-8-14 0-8-14",
		"3/4 mile, RH 8-14, 154.2800, 14 marshals, 8.1": "",
	} {
		found := datesIn(line, false)
		slices.SortFunc(found, func(a, b date) int { return a.from - b.from })
		var got []string
		for _, d := range found {
			got = append(got, fmt.Sprintf("%d-%d-%d", d.year, d.month, d.day))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q has %q", line, got)
		}
	}
	if d := datesIn("on 3/8/26", true)[0]; d.day != 3 || d.month != 8 {
		t.Errorf("with the day first, 3/8/26 is %+v", d)
	}
}

func BenchmarkPlan(b *testing.B) {
	var staff, radio, roster, units strings.Builder
	for u := range 40 {
		fmt.Fprintf(&staff, "DIVS,Leader %d,Division %d\n", u, u)
		fmt.Fprintf(&radio, "TAC %d,Division %d,166.%03d\n", u, u, u)
		fmt.Fprintf(&units, "-- 204-division-%d.csv --\nid\n", u)
		for r := range 25 {
			fmt.Fprintf(&roster, "Engine %d-%d,08/26/2026\n", u, r)
			fmt.Fprintf(&units, "Engine %d-%d\n", u, r)
		}
	}
	p := plantest.Plan(b, fmt.Sprintf("-- 203.csv --\nposition,name,unit\n%s-- 205.csv --\nname,assignment,rx\n%s-- 211.csv --\nid,last_day\n%s%s",
		&staff, &radio, &roster, &units))
	for b.Loop() {
		p.Diags = nil
		Plan(p, []*plan.Plan{p})
	}
}
