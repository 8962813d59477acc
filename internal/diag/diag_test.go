package diag

import (
	"strings"
	"testing"
)

func TestAProblemQuotesItsLineAndMarksItsPlace(t *testing.T) {
	file := TextFile("204.md", "+++\nseñal = \"TAC 9\"\n")
	var d List
	d.Warn(file.At(2, 9, 7), UnknownChannel, "no such channel", "add it")
	want := "204.md:2:9: warning: no such channel [unknown-channel]\n" +
		"    señal = \"TAC 9\"\n" +
		"            ^^^^^^^\n" +
		"    hint: add it\n"
	if got := d.String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestALongLineIsCutAroundTheProblem(t *testing.T) {
	file := TextFile("211.csv", strings.Repeat("a", 300)+"HERE"+strings.Repeat("b", 300))
	var d List
	d.Error(file.At(1, 300, 4), BadValue, "wrong", "")
	lines := strings.Split(d.String(), "\n")
	if strings.Index(lines[1], "HERE") != strings.Index(lines[2], "^^^^") || len(lines[1]) > 120 {
		t.Errorf("the mark is not under the problem:\n%s", d)
	}
}

func TestTypedTextCannotSteerTheConsole(t *testing.T) {
	var d List
	d.Warn(TextFile("a\x1b.md", "\x1b[2J").At(1, 0, 1), DeadLink, "\x1b[1m", "\a")
	if strings.ContainsAny(d.String(), "\x1b\a") {
		t.Errorf("%q has a control character", d.String())
	}
}

func TestSortedGoesByPlaceAndDropsRepeats(t *testing.T) {
	a, b := TextFile("a.md", ""), TextFile("b.md", "")
	var d List
	for _, at := range []Pos{{File: b, Line: 1}, {File: a, Line: 10}, {File: a, Line: 2}, {File: b, Line: 1}} {
		d.Warn(at, Incomplete, "empty", "")
	}
	var places []string
	for _, problem := range d.Sorted() {
		places = append(places, problem.Where())
	}
	if got := strings.Join(places, " "); got != "a.md:2 a.md:10 b.md:1" {
		t.Errorf("the order is %s", got)
	}
}

func TestJSONHasAListEvenWithNoProblems(t *testing.T) {
	var out strings.Builder
	if err := List(nil).WriteJSON(&out); err != nil || !strings.Contains(out.String(), `"diagnostics": []`) {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
