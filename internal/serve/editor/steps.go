package editor

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan/org"
	"iap/internal/revision"
	"iap/internal/serve"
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

func (s step) show(r *request) error {
	if s.needs&theHost != 0 && !r.person.Host {
		return errHostOnly
	}
	data, err := s.data(r)
	if err != nil {
		return err
	}
	return r.render("steps.html", s.title, struct {
		Step string
		Data any
	}{s.name, data})
}

type approveView struct {
	Problems             []problem
	Counts, Commanders   string
	HasErrors, IsRevised bool
	Issued               []link
}

func approveData(r *request) (any, error) {
	compiled := r.compile()
	problems := slices.Concat(r.inc.Problems(r.period), compiled.Diags).Sorted()
	view := approveView{Problems: r.problems(problems), Counts: counts(problems), HasErrors: problems.HasErrors(),
		IsRevised: r.inc.History(r.period).InForce() != nil}
	var names []string
	for _, person := range compiled.Checked().Org.Post(org.IC).People.On(r.period.Shift).Qualified() {
		names = append(names, person.Name)
	}
	view.Commanders = strings.Join(names, "\n")
	if approved := r.inc.MatchingRevision(r.period); approved != nil {
		view.Issued = r.issuedLinks(approved)
	}
	return view, nil
}

// approve runs under the editor's context, as the steps below do, so that closing the page does not cut it off.
func approve(r *request) (outcome, error) {
	opt := workflow.ApproveOptions{Period: r.period.Folder, AcceptWarnings: r.isChecked("accept")}
	for line := range strings.Lines(r.field("by")) {
		if name := strings.TrimSpace(line); name != "" {
			opt.By = append(opt.By, name)
		}
	}
	if opt.By == nil {
		return outcome{}, errors.New("type the name of the commander who approves")
	}
	listed := slices.Concat(r.inc.Problems(r.period), r.compile().Diags)
	result, err := r.work("checking").Approve(r.editor.ctx, opt)
	r.ws.store.changed()
	// Printing can find problems that the screen does not list yet, and the clock may be wrong.
	found := slices.DeleteFunc(result.Diags, func(d diag.Diagnostic) bool { return slices.Contains(listed, d) })
	return outcome{Problems: r.problems(found)}, err
}

func (r *request) issuedLinks(rev *revision.Revision) []link {
	address := r.address(fmt.Sprintf("do/issued/%d/", rev.Revision))
	links := []link{{Href: address + revision.PlanFile, Text: fmt.Sprintf("Revision %d as issued (PDF)", rev.Revision), NewTab: true}}
	if len(rev.Corrections) > 0 {
		links = append(links, link{Href: address + revision.CorrectionsFile, Text: "Corrections sheet (PDF)", NewTab: true})
	}
	return links
}

func sendIssued(r *request) error {
	number, _ := strconv.Atoi(r.PathValue("revision")) // No revision has the number 0.
	rev, name := r.inc.History(r.period).Find(number), r.PathValue("file")
	if rev == nil || name != revision.PlanFile && name != revision.CorrectionsFile {
		return notFound("%s has no such revision.", r.period.Title())
	}
	if damage := rev.Verify(); damage.HasErrors() {
		return errors.New(firstError(damage))
	}
	data, err := fs.ReadFile(r.inc.FS, rev.Dir+"/"+name)
	if err != nil {
		return err
	}
	serve.Send(r.w, http.StatusOK, serve.ContentType(name), data)
	return nil
}

func withdrawData(r *request) (any, error) {
	var standing []option
	for _, rev := range slices.Backward(r.inc.History(r.period).Revisions) {
		if rev.Withdrawal == nil {
			standing = append(standing, option{strconv.Itoa(rev.Revision), fmt.Sprintf("Revision %d, approved by %s", rev.Revision, rev.By)})
		}
	}
	return standing, nil
}

func withdraw(r *request) (outcome, error) {
	opt := workflow.WithdrawOptions{Period: r.period.Folder, By: r.field("by"), Reason: r.field("reason")}
	opt.Revision, _ = strconv.Atoi(r.field("revision")) // Withdraw says that there is no revision 0.
	if opt.By == "" || opt.Reason == "" {
		return outcome{}, errors.New("type who withdraws the revision, and why")
	}
	result, err := r.work("withdrawing").Withdraw(opt)
	r.ws.store.changed()
	done := outcome{Problems: r.problems(result.Diags)}
	if err != nil {
		return done, err
	}
	done.Summary = fmt.Sprintf("Revision %d is withdrawn. No revision of this period is in force now.", opt.Revision)
	if result.InForce != nil {
		done.Summary = fmt.Sprintf("Revision %d is withdrawn. Revision %d is in force.", opt.Revision, result.InForce.Revision)
	}
	done.Lines = []string{"Publish again so that the share says so, and collect the printed copies."}
	done.Links = []link{{Href: r.address("do/publish"), Text: "Publish"}}
	return done, nil
}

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
	say("Changed on the share by someone else; delete these there, and publish again: ", result.Altered)
	for _, withheld := range result.Withheld {
		done.Items = append(done.Items, link{Text: "Withheld from " + diag.Diagnostic{File: withheld.File, Line: withheld.Line}.Where(), Detail: withheld.What})
	}
	if !opt.DryRun && !opt.Public {
		r.editor.remember(recent{Dir: r.ws.Dir, Name: r.inc.Name, Share: opt.Dest})
	}
	return done, nil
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
