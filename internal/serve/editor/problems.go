package editor

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/serve"
)

// maxProblems bounds one list of problems on the screen.
const maxProblems = 50

// problem is a diagnostic as the editor shows it.
type problem struct {
	Severity    diag.Severity
	Code        diag.Code
	Where, Href string
	Text        string
	// The rest are buttons. Each may be nil.
	Fix    *fix
	Carry  *button
	Action *link
	Quote  *quote
}

// button sends one field to an action.
type button struct{ Action, Name, Value, Text string }

// fix gives a control new text.
type fix struct{ Control, Suggestion, Text string }

// quote shows the marked line of a file that is open as text.
type quote struct {
	serve.Excerpt
	Control              string
	Line, Column, Length int
}

// newProblem leaves out a hint that says which command to type, because the editor has a button for that.
func newProblem(d diag.Diagnostic) problem {
	p := problem{Severity: d.Severity, Code: d.Code, Text: sentence(d.Message)}
	if d.Hint != "" && !strings.Contains(d.Hint, "`iap ") {
		p.Text += " " + sentence(d.Hint)
	}
	return p
}

// problems lists diagnostics away from their forms. Each links to its place.
func (r *request) problems(list diag.List) []problem {
	var shown []problem
	for _, d := range list.Sorted() {
		p := r.withAction(newProblem(d), d)
		if place := r.placeOf(d.File, d.Line); place != nil {
			p.Where, p.Href = place.Text, place.Href
		} else if r.period == nil || d.File != r.period.Dir() {
			p.Where = d.Where()
		}
		shown = append(shown, p)
	}
	return shortened(shown)
}

func shortened(problems []problem) []problem {
	if len(problems) <= maxProblems {
		return problems
	}
	more := problem{Severity: diag.Warning, Text: fmt.Sprintf("There are %d more.", len(problems)-maxProblems)}
	return append(problems[:maxProblems], more)
}

// withAction adds the button that carries a correction, or a link to the screen where the person decides.
func (r *request) withAction(p problem, d diag.Diagnostic) problem {
	if r.period == nil || d.Code != diag.NotCarried {
		return p
	}
	p.Carry = r.carryButton(d)
	if p.Carry == nil {
		p.Action = &link{Href: r.address("do/carry"), Text: "Decide"}
	}
	return p
}

// placeOf links to the screen on which a line of a file is edited. It returns nil if the period has none.
// The link's Detail is a very short name for it.
func (r *request) placeOf(file string, line int) *link {
	switch {
	case r.period == nil || file == "":
		return nil
	case file == r.inc.File:
		return &link{Href: r.address("do/incident"), Text: "the incident's settings", Detail: "Incident"}
	case file == r.period.File:
		return &link{Href: r.address("do/period"), Text: "the period's settings", Detail: "Period"}
	}
	if r.pageByFile == nil {
		r.pageByFile = map[string]*plan.Page{}
		for _, page := range slices.Backward(r.pages().All()) {
			for _, name := range page.Files {
				r.pageByFile[name] = page
			}
		}
	}
	page := r.pageByFile[file]
	if page == nil {
		return nil
	}
	place := &link{Href: r.addressOf(page), Text: nameOf(page), Detail: strings.ToUpper(page.ID())}
	if line > 1 {
		place.Href += fmt.Sprintf("?file=%s&line=%d", strings.TrimPrefix(path.Ext(file), "."), line)
	}
	return place
}

// nameOf returns a page's short name, such as "ICS 204 Division A" or "Weather".
func nameOf(page *plan.Page) string {
	switch {
	case page.Stem == "index":
		return "Cover"
	case page.Section == plan.Forms && page.Label() != "":
		return strings.TrimSpace(page.Label() + " " + page.Subject)
	}
	return page.Name()
}

var (
	quoted     = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)
	didYouMean = regexp.MustCompile(`^did you mean ("(?:[^"\\]|\\.)*")\?`)
)

// fixFor returns the correction of a near miss. It is nil unless the message quotes text that the control
// holds exactly once, and the hint offers exactly one thing in its place.
func fixFor(d diag.Diagnostic, c *control) *fix {
	offered := didYouMean.FindStringSubmatch(d.Hint)
	if offered == nil {
		return nil
	}
	meant, err := strconv.Unquote(offered[1])
	typed, _ := strconv.Unquote(quoted.FindString(d.Message)) // With no quotation it is empty.
	if err != nil || typed == "" || strings.Count(c.Text, typed) != 1 {
		return nil
	}
	return &fix{Control: c.ID, Suggestion: meant, Text: strings.Replace(c.Text, typed, meant, 1)}
}

// slot is a place on a form's screen where problems can stand.
type slot struct {
	pos diag.Pos
	// control is nil for a whole row.
	control *control
	list    *[]problem
	// lastLine is where a block of prose ends. It is 0 for anything else.
	lastLine int
}

// fit says how surely a diagnostic is about the slot. It is 0 if it is not.
func (s slot) fit(d diag.Diagnostic) int {
	line := int(s.pos.Line)
	switch {
	case d.File != s.pos.Path() || d.Line == 0:
		return 0
	case d.Line >= line && d.Line <= s.lastLine && (d.Line > 1 || d.Column > 0):
		return 1
	case d.Line != line || d.Line == 1 && d.Column == 0:
		return 0
	case s.control != nil && d.Column > 0 && byteColumn(d) == int(s.pos.Col):
		return 3
	case s.control == nil || s.control.Column == "":
		return 2
	}
	return 0
}

func byteColumn(d diag.Diagnostic) int {
	runes := []rune(d.Excerpt)
	return len(string(runes[:min(d.Column-1, len(runes))])) + 1
}

// place puts each diagnostic in the slot that fits it best, and returns those that fit none.
func (r *request) place(list diag.List, slots []slot) (rest diag.List) {
	for _, d := range list {
		var best slot
		for _, s := range slots {
			if s.fit(d) > best.fit(d) {
				best = s
			}
		}
		if best.list == nil {
			rest = append(rest, d)
			continue
		}
		p := r.withAction(newProblem(d), d)
		if c := best.control; c != nil {
			c.Invalid = true
			p.Fix = fixFor(d, c)
		}
		*best.list = append(*best.list, p)
	}
	return rest
}

func diagsIn(list diag.List, files ...string) diag.List {
	return slices.DeleteFunc(slices.Clone(list), func(d diag.Diagnostic) bool { return !slices.Contains(files, d.File) })
}
