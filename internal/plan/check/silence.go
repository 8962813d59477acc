package check

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
)

// Silence drops from p.Diags the warnings that `ignore` silences in a form's own files, in
// period.toml or in incident.toml. An error cannot be silenced.
func Silence(p *plan.Plan) {
	byFile := map[string][]form.Value{}
	unknownCodes(p.Period.Ignore, &p.Diags)
	for _, page := range p.All() {
		unknownCodes(page.Ignore, &p.Diags)
		for _, file := range page.Files {
			byFile[file] = append(byFile[file], page.Ignore...)
		}
	}
	p.Diags = slices.DeleteFunc(p.Diags, func(d diag.Diagnostic) bool {
		return silenced(d, p.Incident.Ignore) || silenced(d, p.Period.Ignore) || silenced(d, byFile[d.File])
	})
}

// SilenceIncident does the same for the warnings that belong to no period.
func SilenceIncident(inc *plan.Incident) {
	unknownCodes(inc.Ignore, &inc.Diags)
	inc.Diags = slices.DeleteFunc(inc.Diags, func(d diag.Diagnostic) bool { return silenced(d, inc.Ignore) })
}

func silenced(d diag.Diagnostic, ignore []form.Value) bool {
	return d.Severity == diag.Warning && ignores(ignore, d.Code)
}

func ignores(ignore []form.Value, code diag.Code) bool {
	return slices.ContainsFunc(ignore, func(v form.Value) bool { return codeOf(v) == code })
}

var codeSpelling = strings.NewReplacer("_", "-", " ", "-", "[", "", "]", "")

// codeOf reads a code as it may be pasted from a message, brackets and all.
func codeOf(v form.Value) diag.Code {
	return diag.Code(codeSpelling.Replace(strings.ToLower(v.Text)))
}

func unknownCodes(ignore []form.Value, d *diag.List) {
	if len(ignore) == 0 {
		return
	}
	var codes []string
	for _, code := range diag.Warnings() {
		codes = append(codes, string(code))
	}
	for _, v := range ignore {
		if !slices.Contains(codes, string(codeOf(v))) {
			d.Warn(v.Pos, diag.UnknownCode, fmt.Sprintf("%q is not the code of a warning, so it silences nothing", v.Text),
				diag.DidYouMean(v.Text, codes, "use the word in square brackets at the end of the warning; an error cannot be silenced"))
		}
	}
}
