package editor

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/workflow"
)

// step is one step of the planning cycle: a screen, and a button that calls the workflow.
// Its template is in steps.html, under its name.
type step struct {
	name, title string
	needs       needs
	data        func(*request) (any, error)
	run         func(*request) (outcome, error)
}

var steps = []step{
	{name: "changes", title: "What changed", data: changesData},
	{name: "carry", title: "Carry corrections", needs: aDraft, data: carryData, run: carryCorrections},
	{name: "approve", title: "Approve", needs: theHost, data: approveData, run: approve},
	{name: "withdraw", title: "Withdraw a revision", needs: theHost, data: withdrawData, run: withdraw},
	{name: "print", title: "Print", data: printData, run: printPlan},
	{name: "publish", title: "Publish", needs: theHost, data: publishData, run: publish},
	{name: "next", title: "Start the next period", data: nextData, run: startNext},
	{name: "archive", title: "Archive the record", needs: theHost, data: archiveData, run: archive},
}

type stepView struct {
	Step         string
	Data         any
	changesForms bool
}

func (s step) show(r *request) error {
	if s.needs&theHost != 0 && !r.person.Host {
		return errHostOnly
	}
	data, err := s.data(r)
	if err != nil {
		return err
	}
	return r.render("steps.html", s.title, stepView{s.name, data, s.needs&aDraft != 0})
}

type nextView struct{ From, Start, Hours, Shift, Obstacle string }

func nextData(r *request) (any, error) {
	view := nextView{From: r.inc.Periods[len(r.inc.Periods)-1].Title()}
	planned, err := r.ws.Next(workflow.NextOptions{DryRun: true})
	if err != nil {
		view.Obstacle = cmp.Or(firstError(planned.Diags), explain(err))
		return view, nil
	}
	view.Start, view.Shift = planned.Period.Start.String(), planned.Period.Shift
	view.Hours = strconv.FormatFloat(planned.Period.End.At.Sub(planned.Period.Start.At).Hours(), 'f', -1, 64)
	return view, nil
}

func startNext(r *request) (outcome, error) {
	var opt workflow.NextOptions
	var err error
	opt.Start, opt.Shift = r.field("start"), r.field("shift")
	opt.Hours, err = r.hours()
	if err != nil {
		return outcome{}, err
	}
	// Only the latest period's page has this button, so pressing it twice cannot make two periods.
	r.ws.store.Lock()
	defer r.ws.store.Unlock()
	if err := r.reread(); err != nil {
		return outcome{}, err
	}
	if latest := r.inc.Periods[len(r.inc.Periods)-1]; latest != r.period {
		return outcome{Links: []link{{Href: boardOf(latest), Text: "Go to " + latest.Title()}}}, errors.New("the next period has been started already")
	}
	result, err := r.work("copying").Next(opt)
	r.ws.store.changed()
	if err != nil {
		return outcome{Problems: r.problems(result.Diags)}, err
	}
	r.ws.reviews.Store(result.Period.Folder, review{"Copied from " + result.From.Title() + ". These need a fresh look:", result.Review})
	return outcome{Go: "/edit/"}, nil
}

func archiveData(r *request) (any, error) {
	return filepath.Join(filepath.Dir(r.ws.Dir), source.Slug(r.inc.Name)+"-record.zip"), nil
}

func archive(r *request) (outcome, error) {
	opt := workflow.ArchiveOptions{Out: r.pathField("file")}
	result, err := r.work("gathering the record").Archive(r.editor.ctx, opt)
	done := outcome{Problems: r.problems(result.Diags)}
	if !result.Written {
		return done, err
	}
	done.Summary = fmt.Sprintf("Wrote %s, with %s and %s.", opt.Out, diag.Plural(result.Periods, "period"), diag.Plural(result.Revisions, "approved revision"))
	if len(result.Drafts) > 0 {
		done.Lines = append(done.Lines, "These are in it as drafts, because they are not approved: "+strings.Join(result.Drafts, ", "))
	}
	if result.Private > 0 {
		done.Lines = append(done.Lines, fmt.Sprintf("It holds %s. Keep it as you would keep those.", diag.Plural(result.Private, "private record")))
	}
	return done, nil
}
