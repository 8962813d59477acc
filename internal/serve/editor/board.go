package editor

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/workflow/scaffold"
)

type boardView struct {
	State, Progress string
	Review          *outcome
	// FirstForms guides someone whose plan has no 204 yet.
	FirstForms   []link
	Other        []problem
	Forms        []boardRow
	Addable      []option
	Steps, Links []link
	Times        []*control
	Offers       map[string][]option
}

type boardRow struct {
	check.Entry
	Href string
	// Add and AddName are the form and the unit with which a missing form is started.
	Add, AddName string
	Problems     []problem
	Count        string
}

// review is what needs a fresh look in a period that was just copied.
type review struct {
	lead  string
	notes []scaffold.Note
}

func showBoard(r *request) error {
	compiled := r.compile()
	p := compiled.Checked()
	problems := slices.Concat(r.inc.Problems(r.period), r.inc.Damage(r.period))
	board := compiled.Board()
	offers := r.newOffers(p)
	offers.use("units")
	view := boardView{State: r.state(), Offers: offers.Lists, Review: r.review()}
	// A period.toml that cannot be read has no controls, and its error is listed with the others.
	times, other, _ := r.settingControls(periodSettings.fields[:3], r.period.File, offers, slices.Concat(problems, board.Other))
	view.Times = times
	view.Other = r.problems(other)
	final := 0
	for _, entry := range board.Forms {
		view.Forms = append(view.Forms, r.boardRow(p, entry))
		if entry.State == check.Final {
			final++
		}
	}
	view.Progress = joined(fmt.Sprintf("%d of %d final", final, len(board.Forms)), counts(slices.Concat(problems, compiled.Diags).Sorted()))
	for _, def := range scaffold.Addable(r.inc.Forms) {
		switch {
		case def.ID == form.PageID:
			view.Addable = slices.Insert(view.Addable, 0, option{def.ID, "A free page, such as weather or a traffic plan"})
		case def.ID != form.CoverID && (def.Repeats || p.First(def.ID) == nil):
			view.Addable = append(view.Addable, option{def.ID, strings.TrimSpace(def.Label + " " + def.Title)})
		}
	}
	if len(p.Assignments) == 0 {
		view.FirstForms = []link{
			{Href: r.addressOrBoard(p, "203"), Text: "people and units (203)"},
			{Href: r.addressOrBoard(p, "205"), Text: "channels (205)"},
			{Href: r.addressOrBoard(p, "211"), Text: "resources (211)"},
		}
	}
	view.Steps, view.Links = r.nextSteps(compiled.Diags)
	return r.render("board.html", r.period.Title(), view)
}

// counts returns "1 error · 2 warnings", or "" if there are neither.
func counts(list diag.List) string {
	var parts []string
	for _, severity := range []diag.Severity{diag.Error, diag.Warning} {
		if n := list.Count(severity); n > 0 {
			parts = append(parts, diag.Plural(n, string(severity)))
		}
	}
	return joined(parts...)
}

func (r *request) state() string {
	if approved := r.inc.MatchingRevision(r.period); approved != nil {
		return fmt.Sprintf("Revision %d, approved by %s", approved.Revision, approved.By)
	}
	if inForce := r.inc.History(r.period).InForce(); inForce != nil {
		return fmt.Sprintf("Correcting revision %d, not yet approved", inForce.Revision)
	}
	return "Draft"
}

func (r *request) boardRow(p *plan.Plan, entry check.Entry) boardRow {
	row := boardRow{Entry: entry, Count: counts(entry.Problems)}
	if entry.Stem == "" {
		// The row says that the form is missing, so its warning is not repeated under it.
		for _, def := range scaffold.Addable(r.inc.Forms) {
			if name, ok := strings.CutPrefix(entry.Title, def.Title); ok && def.Label == entry.Label {
				row.Add, row.AddName = def.ID, strings.TrimPrefix(name, ": ")
			}
		}
		return row
	}
	if page := findPage(p, entry.Stem); page != nil {
		row.Href = r.addressOf(page)
	} else {
		row.Href = r.address("do/changes") // The corrections sheet is made by the approval.
	}
	for _, d := range entry.Problems {
		// The form's own screen has the hint, beside the value.
		row.Problems = append(row.Problems, r.withAction(problem{Severity: d.Severity, Code: d.Code, Text: sentence(d.Message)}, d))
	}
	row.Problems = shortened(row.Problems)
	return row
}

func (r *request) nextSteps(problems diag.List) (steps, links []link) {
	step := func(name, text, detail string, isDone bool) {
		steps = append(steps, link{Href: r.address("do/" + name), Text: text, Detail: detail, Current: isDone})
	}
	if slices.ContainsFunc(problems, func(d diag.Diagnostic) bool { return d.Code == diag.NotCarried }) {
		step("carry", "Carry corrections", "An earlier period was corrected after this one was copied", false)
	}
	step("changes", "See what changed", "Radio and medical changes first", false)
	approved := r.inc.MatchingRevision(r.period)
	if approved != nil {
		step("approve", "Approved", fmt.Sprintf("Revision %d, by %s", approved.Revision, approved.By), true)
	} else {
		step("approve", "Approve", "Freeze the plan as it is issued", false)
	}
	step("print", "Print", "The plan, a packet or the whole briefing", false)
	step("publish", "Publish", "Put the approved plan on the share", false)
	step("next", "Start the next period", "Copy the latest period forward", r.period != r.inc.Periods[len(r.inc.Periods)-1])
	if inForce := r.inc.History(r.period).InForce(); inForce != nil {
		links = append(r.issuedLinks(inForce), link{Href: r.address("do/withdraw"), Text: "Withdraw a revision"})
	}
	return steps, links
}

func (r *request) review() *outcome {
	stored, ok := r.ws.reviews.Load(r.period.Folder)
	if !ok || len(stored.(review).notes) == 0 {
		return nil
	}
	shown := &outcome{Lines: []string{stored.(review).lead}}
	for _, note := range stored.(review).notes {
		file, line, _ := strings.Cut(note.Where, ":")
		number, _ := strconv.Atoi(line) // A note about a whole file has no line.
		item := link{Text: path.Base(file)}
		if place := r.placeOf(file, number); place != nil {
			item = *place
		}
		item.Detail = note.What
		shown.Items = append(shown.Items, item)
	}
	return shown
}

func dismissReview(r *request) (outcome, error) {
	r.ws.reviews.Delete(r.period.Folder)
	return outcome{}, nil
}
