package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"iap/internal/diag"
	"iap/internal/source/table"
	"iap/internal/workflow"
)

// columnsText is what `iap check --columns` prints.
func columnsText(readings []table.Reading) string {
	if len(readings) == 0 {
		return "No table is kept in a spreadsheet."
	}
	var parts []string
	for _, reading := range readings {
		title := reading.File
		if reading.Sheet != "" {
			title += fmt.Sprintf(", sheet %q", reading.Sheet)
		}
		lines := []string{title + " fills " + reading.Table + ":"}
		for _, c := range reading.Columns {
			lines = append(lines, fmt.Sprintf("  %s%d\t%.40q\t%s\t%s", c.Letter, c.Row, c.Heading, cmp.Or(c.Key, "-"), c.Note))
		}
		parts = append(parts, strings.Join(lines, "\n"))
	}
	var text strings.Builder
	aligned := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	// Writing to a strings.Builder cannot fail.
	_, _ = io.WriteString(aligned, strings.Join(parts, "\n\n"))
	_ = aligned.Flush()
	return text.String()
}

// writeColumnsJSON writes the document of --json, with the spreadsheets added.
func writeColumnsJSON(w io.Writer, result workflow.CheckResult) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Diagnostics  diag.List       `json:"diagnostics"`
		Spreadsheets []table.Reading `json:"spreadsheets"`
	}{append(diag.List{}, result.Diags...), result.Spreadsheets})
}
