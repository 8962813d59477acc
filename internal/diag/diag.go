// Package diag holds diagnostics: what is wrong, where it is, and what to do.
package diag

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Severity says whether a problem stops the build.
type Severity string

// An error is input that cannot be read or placed. With a warning the plan still prints.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Diagnostic is one problem. It refers to no loaded file, so it can be cached.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	Code     Code     `json:"code"`
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Message  string   `json:"message"`
	Hint     string   `json:"hint"`
	// Column and Length are in characters of Excerpt, the line that the problem is on.
	Column  int    `json:"column,omitempty"`
	Length  int    `json:"length,omitempty"`
	Excerpt string `json:"excerpt,omitempty"`
}

// List collects diagnostics, so that one run reports every problem.
type List []Diagnostic

// Error records input that cannot be read or placed.
func (l *List) Error(at Pos, code Code, message, hint string) {
	*l = append(*l, newDiagnostic(Error, at, code, message, hint))
}

// Warn records a problem with which the plan still prints.
func (l *List) Warn(at Pos, code Code, message, hint string) {
	*l = append(*l, newDiagnostic(Warning, at, code, message, hint))
}

// A generated file can be one line with a mistake in every row. Quoting it for each would take gigabytes.
const longestExcerpt = 10_000

func newDiagnostic(severity Severity, at Pos, code Code, message, hint string) Diagnostic {
	d := Diagnostic{Severity: severity, Code: code, File: at.Path(), Line: int(at.Line), Message: message, Hint: hint}
	if at.File == nil || at.File.Line == nil || at.Line == 0 {
		return d
	}
	line := at.File.Line(d.Line)
	if len(line) > longestExcerpt {
		return d
	}
	if from := int(at.Col) - 1; from >= 0 && from <= len(line) {
		to := min(from+int(at.Len), len(line))
		d.Column = utf8.RuneCountInString(line[:from]) + 1
		d.Length = utf8.RuneCountInString(line[from:to])
	}
	// A clone, so that a kept diagnostic does not hold the whole file in memory.
	d.Excerpt = strings.Clone(line)
	return d
}

// Count returns how many diagnostics have the severity.
func (l List) Count(severity Severity) int {
	n := 0
	for _, d := range l {
		if d.Severity == severity {
			n++
		}
	}
	return n
}

// HasErrors reports whether any diagnostic is an error.
func (l List) HasErrors() bool { return l.Count(Error) > 0 }

// Sorted returns the diagnostics in file and line order, without repeats.
func (l List) Sorted() List {
	sorted := slices.Clone(l)
	slices.SortStableFunc(sorted, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column),
			cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(sorted)
}

// ErrorsSince reports whether an error was recorded after the first n diagnostics.
func (l List) ErrorsSince(n int) bool { return l[n:].HasErrors() }
