package plan

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan/org"
	"iap/internal/source"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// Period is a period.toml: an operational period, without its forms.
type Period struct {
	// Folder is its name in content/, and Slug its name in the site.
	Folder, Slug string
	File         string
	Number       int
	Shift        string
	Start, End   value.Time
	StartPos     diag.Pos
	Order        []form.Value
	BackPage     form.Value
	Copies       []Copies
	Ignore       []form.Value
	Diags        diag.List

	numberPos diag.Pos
	unplaced  []form.Unplaced
}

// Copies says how many of the full plan ("plan") or of a unit's packet a print run has.
type Copies struct {
	Of    form.Value
	Count int
}

// Dir returns the period's folder from the incident's.
func (p *Period) Dir() string { return ContentDir + "/" + p.Folder }

// Title returns "Operational Period 2".
func (p *Period) Title() string { return fmt.Sprint("Operational Period ", p.Number) }

// When returns the start and end as forms print them.
func (p *Period) When() string {
	if p.Start.Date() == p.End.Date() {
		return p.Start.String() + " to " + p.End.Clock()
	}
	return p.Start.String() + " to " + p.End.String()
}

var safeFolder = regexp.MustCompile(`^[a-z0-9][a-z0-9._-]*[0-9]$`)

func (inc *Incident) readPeriod(file string) *Period {
	p := &Period{Folder: path.Base(path.Dir(file)), File: file, numberPos: diag.At(file), StartPos: diag.At(file)}
	p.Slug = p.Folder
	if !safeFolder.MatchString(p.Slug) {
		p.Slug = source.Slug(p.Folder)
	}
	p.unplaced = readSettings(inc.FS, file, func(root *toml.Node, top diag.Pos) {
		var start, end, back *toml.Node
		keys.Table{
			"start": keys.Node(&start), "end": keys.Node(&end), "number": keys.Int(&p.Number, 1, 99999),
			"shift": keys.Text(&p.Shift), "order": form.Values(&p.Order), "back_page": keys.Node(&back),
			"copies": p.readCopies, "ignore": form.Values(&p.Ignore),
		}.Read(root, &p.Diags)
		if number := root.Get("number"); number != nil {
			p.numberPos = number.Pos
		}
		if back != nil {
			p.BackPage = form.Value{Text: back.Text, Pos: back.Pos}
		}
		p.Start, p.End = p.readTime(inc.Clock, "start", start, top), p.readTime(inc.Clock, "end", end, top)
		if start != nil {
			p.StartPos = start.Pos
		}
		if !p.Start.IsZero() && !p.End.IsZero() && !p.End.At.After(p.Start.At) {
			p.Diags.Error(end.Pos, diag.EndBeforeStart, fmt.Sprintf("the period ends at %s, which is not after its start at %s", p.End, p.Start),
				"correct one of them; a night period ends on the next day's date")
		}
	}, &p.Diags)
	return p
}

func (p *Period) readTime(clock value.Clock, key string, n *toml.Node, top diag.Pos) value.Time {
	example := fmt.Sprintf(`write both the date and the time, as in %s = "2026-08-14 0600"`, key)
	if n == nil {
		p.Diags.Error(top, diag.MissingKey, "the period has no "+key, example)
		return value.Time{}
	}
	t, problem := clock.Parse(n.Text)
	switch {
	case problem != nil:
		p.Diags.Error(n.Pos, diag.BadTime, problem.Message, problem.Hint)
	case !t.HasDate || !t.HasClock:
		p.Diags.Error(n.Pos, diag.BadTime, key+" needs a date and a time of day", example)
	default:
		return t
	}
	return value.Time{}
}

// readCopies reads a table of counts. A bare number is that many of the full plan.
func (p *Period) readCopies(n *toml.Node, d *diag.List) {
	add := func(of form.Value, count *toml.Node) {
		c := Copies{Of: of}
		keys.Int(&c.Count, 0, 1000)(count, d)
		p.Copies = append(p.Copies, c)
	}
	if n.Kind != toml.Table {
		add(form.Value{Text: "plan", Pos: n.KeyPos}, n)
		return
	}
	for _, entry := range n.Items {
		add(form.Value{Text: entry.Key, Pos: entry.KeyPos}, entry)
	}
}

var digits = regexp.MustCompile(`\d+`)

// numberPeriods gives each period its default number, and refuses two with one number or one name.
func (inc *Incident) numberPeriods() {
	for i, p := range inc.Periods {
		if found := digits.FindAllString(p.Folder, -1); p.Number == 0 && len(found) == 1 && len(found[0]) < 6 {
			p.Number, _ = strconv.Atoi(found[0]) // at most five digits
		} else if p.Number == 0 {
			p.Number = i + 1
		}
		for _, earlier := range inc.Periods[:i] {
			if earlier.Number == p.Number {
				p.Diags.Error(p.numberPos, diag.Duplicate, fmt.Sprintf("this is period %d, and so is %s", p.Number, earlier.Dir()),
					"give each period.toml a number of its own")
			}
			if earlier.Slug == p.Slug {
				p.Diags.Error(diag.At(p.Dir()), diag.Duplicate, "this folder's name is too like "+earlier.Dir(), "rename one of them")
				p.Slug += fmt.Sprint("-", i+1)
			}
		}
		if p.Slug == "assets" {
			p.Slug = "period-assets"
		}
	}
}

// Find returns the period with this number or folder name. With no name it returns the latest.
func (inc *Incident) Find(name string) (*Period, error) {
	if name == "" && len(inc.Periods) > 0 {
		return inc.Periods[len(inc.Periods)-1], nil
	}
	folder := path.Base(strings.ReplaceAll(name, `\`, "/"))
	var folders []string
	for _, p := range inc.Periods {
		if strings.EqualFold(p.Folder, folder) || p.Slug == folder {
			return p, nil
		}
		folders = append(folders, p.Folder)
	}
	if number, err := strconv.Atoi(name); err == nil {
		if i := slices.IndexFunc(inc.Periods, func(p *Period) bool { return p.Number == number }); i >= 0 {
			return inc.Periods[i], nil
		}
	}
	return nil, fmt.Errorf("there is no period %q; the incident has %s", name, diag.Quoted(folders))
}

// Before returns the period before p, or nil.
func (inc *Incident) Before(p *Period) *Period {
	if i := slices.Index(inc.Periods, p); i > 0 {
		return inc.Periods[i-1]
	}
	return nil
}

// LastOfShift returns the latest period before p that has p's shift, or nil.
func (inc *Incident) LastOfShift(p *Period) *Period {
	for _, earlier := range slices.Backward(inc.Periods[:slices.Index(inc.Periods, p)]) {
		if p.Shift != "" && earlier.Shift != "" && org.SameShift(earlier.Shift, p.Shift) {
			return earlier
		}
	}
	return nil
}

// IsUnderway reports whether a period's plan has gone out: it has been approved, or the next one has been begun.
// From then on, a change of status after the period's start is a record of the shift and not a fault in its plan.
func (inc *Incident) IsUnderway(p *Period) bool {
	revisions, _ := fs.ReadDir(inc.FS, p.Dir()+"/"+ApprovedDir) // without the folder there are none
	return len(revisions) > 0 || slices.Index(inc.Periods, p) < len(inc.Periods)-1
}
