package editor

import (
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/revision"
	"iap/internal/serve"
	"iap/internal/workflow"
)

type approveView struct {
	Problems             []problem
	Counts, Commanders   string
	HasErrors, IsRevised bool
	Issued               []link
	// Newer names the forms outside the plan that were written since a standing approval.
	Newer string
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
		view.Newer = newerPages(compiled.Checked(), r.inc.NewerPages(r.period))
	}
	return view, nil
}

func newerPages(p *plan.Plan, stems []string) string {
	var names []string
	for _, stem := range stems {
		if page := p.Page(stem); page != nil {
			names = append(names, nameOf(page))
		}
	}
	return strings.Join(names, ", ")
}

// approve runs under the editor's context, as publish and archive do, so that closing the page does not cut it off.
func approve(r *request) (outcome, error) {
	opt := workflow.ApproveOptions{Period: r.period.Folder, AcceptWarnings: r.isChecked("accept"), Reissue: r.isChecked("reissue")}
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
