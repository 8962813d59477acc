package editor

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/workflow"
)

type printView struct {
	Packets []string
	// InForce is 0 if no revision is. NewerEdits is true if the working copy differs from it.
	InForce               int
	NewerEdits, HasErrors bool
}

func printData(r *request) (any, error) {
	compiled := r.compile()
	view := printView{Packets: compiled.Checked().Subjects(), HasErrors: compiled.Diags.HasErrors() || r.inc.Diags.HasErrors()}
	if inForce := r.inc.History(r.period).InForce(); inForce != nil {
		view.InForce = inForce.Revision
		view.NewerEdits = r.inc.MatchingRevision(r.period) == nil
	}
	return view, nil
}

func printPlan(r *request) (outcome, error) {
	opt := workflow.PrintOptions{Period: r.period.Folder, Run: r.field("what") == "run", Draft: r.field("version") == "draft",
		Duplex: r.field("sides") == "duplex", Booklet: r.field("sides") == "booklet", Anyway: r.isChecked("anyway")}
	if unit, ok := strings.CutPrefix(r.field("what"), "packet:"); ok {
		opt.Packet = unit
	}
	result, err := r.work("printing").Print(r.Context(), opt)
	done := outcome{Problems: r.problems(result.Diags)}
	if result.PDF == nil {
		return done, err
	}
	how := "on one side"
	switch {
	case opt.Booklet:
		how = "on both sides, flipped on the short edge, and fold it. Ratio scales on maps are wrong at this size"
	case opt.Duplex:
		how = "on both sides, flipped on the long edge"
	}
	done.Summary = fmt.Sprintf("%s. It takes %s. Print it at 100%% %s.", result.State, diag.Plural(result.Sheets, "sheet"), how)
	if result.Oversize > 0 {
		done.Lines = append(done.Lines, fmt.Sprintf("Of those, %d must be larger than %s. Let the copier choose paper by page size.", result.Oversize, result.Paper))
	}
	if result.NewerEdits {
		done.Lines = append(done.Lines, fmt.Sprintf("The edits made since revision %d are not in it.", result.Revision))
	}
	name := source.Slug(strings.Join([]string{r.inc.Name, r.period.Slug, opt.Packet}, " ")) + ".pdf"
	done.Links = []link{r.offer("Open the PDF", name, result.PDF)}
	return done, nil
}

func publishData(r *request) (any, error) {
	return struct{ Share, State string }{r.editor.recentOf(r.ws.Dir).Share, r.state()}, nil
}

func publish(r *request) (outcome, error) {
	opt := workflow.PublishOptions{Dest: r.pathField("folder"), Draft: r.isChecked("draft"), Public: r.isChecked("public"), DryRun: r.isChecked("dry-run")}
	if opt.Dest == "" {
		return outcome{}, errors.New("type the folder to publish to")
	}
	work := r.work("publishing")
	opt.Starting = func(name string, n, of int) { work.Progress(n-1, of, "publishing "+name) }
	result, err := work.Publish(r.editor.ctx, opt)
	done := outcome{Problems: r.problems(result.Diags)}
	if err != nil {
		return done, err
	}
	index := filepath.Join(opt.Dest, "index.html")
	switch {
	case len(result.Published)+len(result.Withdrawn)+len(result.Pages) == 0:
		done.Summary = "The share is up to date. There is nothing to copy."
	case opt.DryRun:
		done.Summary = fmt.Sprintf("Nothing was written. Publishing would copy %s.", diag.Plural(len(result.Published), "revision"))
	default:
		done.Summary = fmt.Sprintf("Published %s. Readers open %s", diag.Plural(len(result.Published), "revision"), index)
	}
	say := func(lead string, names []string) {
		if len(names) > 0 {
			done.Lines = append(done.Lines, lead+strings.Join(names, ", "))
		}
	}
	say("Revisions: ", result.Published)
	say("Marked as withdrawn: ", result.Withdrawn)
	say("Not approved, so not published: the working copy of ", result.Unapproved)
	say("Written since the approval, so not on the share; the Approve page can issue a revision that has them: ", result.NewerPages)
	say("Changed on the share by someone else; delete these there, and publish again: ", result.Altered)
	for _, withheld := range result.Withheld {
		done.Items = append(done.Items, link{Text: "Withheld from " + diag.Diagnostic{File: withheld.File, Line: withheld.Line}.Where(), Detail: withheld.What})
	}
	if !opt.DryRun && !opt.Public {
		r.editor.remember(recent{Dir: r.ws.Dir, Name: r.inc.Name, Share: opt.Dest})
	}
	return done, nil
}
