package render

import (
	"fmt"
	"html/template"
	"io/fs"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

const (
	shareDir = "layouts/share"
	// inEffectScript works out which period is in effect, for the site and the share alike.
	inEffectScript = "themes/default/screen/15-in-effect.js"
)

// Share is the data of the templates in layouts/share. Period is set for period.html and withdrawn.html.
type Share struct {
	Name, Marking, Edition string
	Style                  template.CSS
	// Periods are newest first.
	Periods []SharedPeriod
	Period  SharedPeriod
}

// SharedPeriod is a period as the share's templates and status.js see it.
type SharedPeriod struct {
	Folder, Title, When string
	// Start and End are milliseconds since 1970, or 0 if they are not known.
	Start, End int64
	Current    SharedRevision
	// NoneInForce is true if every approved revision was withdrawn. Current is then the page that says so.
	NoneInForce bool
	// Pending is a draft that is newer than an approved Current.
	Pending *SharedRevision
	// Superseded includes the revisions that were withdrawn.
	Superseded []SharedRevision
}

// SharedRevision is a revision on a share. Its links are relative to the top of the share.
type SharedRevision struct {
	Folder, Label, Approved, Page, PDF, Medical string
	Draft                                       bool
	// Withdrawn, if not empty, says who withdrew it, when and why.
	Withdrawn string
}

// ShareLayouts is the contents of layouts/share, from which a share's own pages are made.
type ShareLayouts struct {
	templates                *templates
	script, style, statusCSS string
}

// LoadShare reads layouts/share. layouts is an incident's folder laid over the built-in files.
func LoadShare(layouts fs.FS) (*ShareLayouts, error) {
	var problems diag.List
	read := func(name string) string {
		data, _ := source.Read(layouts, name, source.MaxText, &problems)
		// A checkout with Windows line endings must give the same pages.
		return strings.ReplaceAll(source.Decode(data), "\r\n", "\n")
	}
	l := &ShareLayouts{templates: loadTemplates(layouts, shareDir, &problems),
		script: read(inEffectScript) + read(shareDir+"/status.js"),
		style:  read(shareDir + "/share.css"), statusCSS: read(shareDir + "/status.css")}
	return l, asError(problems)
}

// Page runs one of the share's templates: "index.html", "period.html" or "withdrawn.html".
func (l *ShareLayouts) Page(name string, data Share) ([]byte, error) {
	var problems diag.List
	data.Style = template.CSS(l.style)
	page := l.templates.execute(name, data, 8192, &problems)
	return append(page, '\n'), asError(problems)
}

// StatusScript returns status.js, which tells each page on the share whether it is still current.
func (l *ShareLayouts) StatusScript(periods []SharedPeriod) []byte {
	return append(globalScript("iapPeriods", toJSON(periods)), l.script...)
}

// StatusStyle returns status.css, which marks the superseded revisions for a reader without scripts.
func (l *ShareLayouts) StatusStyle(periods []SharedPeriod) []byte {
	style := []byte(l.statusCSS)
	for _, period := range periods {
		advice := "Open " + period.Folder + "/index.html for the newest revision."
		if period.NoneInForce {
			advice = "No published plan is in force for this period."
		}
		for _, old := range period.Superseded {
			warning := "SUPERSEDED. Do not use this page. " + advice
			if old.Withdrawn != "" {
				warning = "WITHDRAWN. Do not use this page. " + advice
			}
			style = fmt.Appendf(style, "body[data-period=%s][data-folder=%s] { --iap-superseded: %s; }\n",
				cssString(period.Folder), cssString(old.Folder), cssString(warning))
		}
	}
	return style
}

// cssString returns text as a quoted CSS string.
func cssString(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r < ' ' || r > '~' || r == '"' || r == '\\' {
			fmt.Fprintf(&b, `\%x `, r)
		} else {
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
