package editor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan/carry"
	"iap/internal/plan/diff"
	"iap/internal/serve/editor/history"
	"iap/internal/workflow"
)

type changesView struct {
	Summary  string
	Groups   []changeGroup
	Problems []problem
}

type changeGroup struct {
	Title   string
	Changes []changeView
}

type changeView struct {
	diff.Change
	Place *link
}

func changesData(r *request) (any, error) {
	result, err := r.ws.Diff(workflow.DiffOptions{From: r.period.Folder})
	view := changesView{Problems: r.problems(result.Diags)}
	switch {
	case err != nil:
		view.Summary = explain(err)
		return view, nil
	case result.NothingEarlier:
		view.Summary = "This is the first period, and it has no approved revision, so there is nothing to compare it with yet."
		return view, nil
	case len(result.Report.Changes) == 0:
		view.Summary = fmt.Sprintf("Nothing has changed since %s.", result.Report.From)
		return view, nil
	}
	view.Summary = fmt.Sprintf("%s since %s.", diag.Plural(len(result.Report.Changes), "change"), result.Report.From)
	p := r.pages()
	for _, group := range result.Report.Groups() {
		shown := changeGroup{Title: group.Topic.Title()}
		for _, change := range group.Changes {
			item := changeView{Change: change}
			if page := findPage(p, change.Page); page != nil {
				item.Place = &link{Href: r.addressOf(page), Text: nameOf(page)}
			}
			shown.Changes = append(shown.Changes, item)
		}
		view.Groups = append(view.Groups, shown)
	}
	return view, nil
}

// carryView lists the corrections to an earlier period that this one lacks.
type carryView struct {
	Corrections []correctionView
	AnyCertain  bool
}

type correctionView struct {
	ID, Message, Change, Obstacle string
	Certain                       bool
	Place                         *link
}

func carryData(r *request) (any, error) {
	var view carryView
	for _, c := range r.inc.NotCarried(r.period) {
		view.Corrections = append(view.Corrections, correctionView{ID: c.ID, Message: sentence(c.Message()), Change: c.Change(),
			Obstacle: sentence(c.Obstacle), Certain: c.Certain, Place: r.placeOf(c.Pos.Path(), int(c.Pos.Line))})
		view.AnyCertain = view.AnyCertain || c.Certain
	}
	return view, nil
}

// carryCorrections carries one correction or all that are certain, or else keeps this period's own value.
func carryCorrections(r *request) (outcome, error) {
	opt := workflow.CarryOptions{Period: r.period.Folder, DryRun: true}
	opt.Keep = r.field("keep") != ""
	if id := cmp.Or(r.field("keep"), r.field("only")); id != "" {
		opt.Only = []string{id}
	}
	what := "Carried corrections"
	if opt.Keep {
		what = "Kept a value that an earlier period has corrected"
	}
	var result workflow.CarryResult
	err := r.change(what, r.address("do/carry"), func() (changes []history.Change, err error) {
		result, err = r.ws.Carry(opt)
		if err != nil {
			return nil, err
		}
		return changesOf(result.Files), nil
	})
	switch {
	case err != nil:
		return outcome{Problems: r.problems(result.Diags)}, err
	case opt.Keep:
		return outcome{Note: "This period keeps its own value."}, nil
	case len(result.Applied) == 0:
		return outcome{}, errors.New("nothing could be carried; make the change on the form itself")
	}
	return outcome{Note: "Carried " + diag.Plural(len(result.Applied), "correction") + "."}, nil
}

// carryButton returns the correction that a warning is about, if it can be carried without a decision.
func (r *request) carryButton(d diag.Diagnostic) *button {
	if r.corrections == nil {
		r.corrections = r.inc.NotCarried(r.period)
	}
	i := slices.IndexFunc(r.corrections, func(c *carry.Correction) bool { return c.Certain && c.Message() == d.Message })
	if i < 0 {
		return nil
	}
	return &button{Action: r.address("do/carry"), Name: "only", Value: r.corrections[i].ID, Text: "Carry the correction"}
}
