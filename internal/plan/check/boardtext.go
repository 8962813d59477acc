package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"iap/internal/diag"
)

// Name returns the entry's label and title: "ICS 204 Assignment List: Division A".
func (e Entry) Name() string { return strings.TrimSpace(e.Label + " " + e.Title) }

// Summary returns "3 final, 6 draft, 1 missing; 2 warnings".
func (b Assembly) Summary() string {
	states := map[State]int{}
	for _, e := range b.Forms {
		states[e.State]++
	}
	var parts []string
	for _, state := range []State{Final, Draft, Missing} {
		if states[state] > 0 {
			parts = append(parts, fmt.Sprint(states[state], " ", state))
		}
	}
	summary := strings.Join(parts, ", ") + "; " + cmp.Or(tally(b.problems()), "no warnings")
	if b.Revision > 0 {
		summary += fmt.Sprint("; approved as revision ", b.Revision)
	}
	return summary
}

// tally returns "1 error, 2 warnings", or "" if there are none.
func tally(problems diag.List) string {
	var parts []string
	for _, severity := range []diag.Severity{diag.Error, diag.Warning} {
		if n := problems.Count(severity); n > 0 {
			parts = append(parts, diag.Plural(n, string(severity)))
		}
	}
	return strings.Join(parts, ", ")
}

// open returns "2 warnings: no-channel, unavailable".
func open(problems diag.List) string {
	var codes []string
	for _, d := range problems {
		if !slices.Contains(codes, string(d.Code)) {
			codes = append(codes, string(d.Code))
		}
	}
	if len(codes) == 0 {
		return ""
	}
	return tally(problems) + ": " + strings.Join(codes, ", ")
}

// String returns the board as a table for the console.
func (b Assembly) String() string {
	var table, out strings.Builder
	w := tabwriter.NewWriter(&table, 0, 0, 2, ' ', 0)
	row := func(cells ...string) {
		for i, cell := range cells {
			cells[i] = oneLine(cell)
		}
		_, _ = fmt.Fprintln(w, "  "+strings.Join(cells, "\t")) // a strings.Builder does not fail
	}
	row("Form", "Prepared by", "State", "Open")
	for _, e := range b.Forms {
		who := cmp.Or(e.Position, e.Preparer, "-")
		if e.Position != "" && e.Preparer != "" {
			who = e.Preparer + ", " + e.Position
		}
		row(e.Name(), who, string(e.State), open(e.Problems))
	}
	if len(b.Other) > 0 {
		row("The period as a whole", "", "", open(b.Other))
	}
	_ = w.Flush()

	fmt.Fprintf(&out, "Assembly board: %s (%s), %s\n", b.Title, oneLine(b.Folder), oneLine(b.Shift+" "+b.When))
	for line := range strings.Lines(table.String()) {
		out.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	var spare []string
	for _, e := range b.AsNeeded {
		spare = append(spare, cmp.Or(e.Label, e.Title))
	}
	if len(spare) > 0 {
		out.WriteString("  Add if the incident needs them: " + oneLine(strings.Join(spare, ", ")) + "\n")
	}
	return out.String() + "  " + b.Summary() + "\n"
}

// oneLine keeps typed text from breaking the table or steering the terminal.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}
