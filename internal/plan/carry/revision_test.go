package carry_test

import (
	"strings"
	"testing"
	"time"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/revision"
	"iap/internal/workflow/scaffold"
)

// approve stores a revision. Its PDF is a stand-in, as nothing here reads it.
func (in *incident) approve(index int) {
	period := in.open().Periods[index]
	r := revision.Freeze(in.open().Incident, period, []string{"R. Ito"}, period.Start.At.Add(-time.Hour), new(diag.List))
	p := in.open().Working(period)
	p.LoadFigures()
	if err := r.StorePlan(p); err != nil {
		in.t.Fatalf("approve: %v", err)
	}
	r.Add(revision.PlanFile, []byte("%PDF"))
	files, err := r.Complete()
	if err != nil {
		in.t.Fatalf("approve: %v", err)
	}
	for _, f := range files {
		in.write(strings.TrimPrefix(r.Dir, "content/")+"/"+f.Path, string(f.Data))
	}
}

func TestAPeriodWithNoRecordFallsBackOnRevisions(t *testing.T) {
	in := newIncident(t, firstDay)
	in.approve(0)
	in.next(scaffold.Options{})
	in.remove("op-02/" + carry.RecordFile)
	in.change("op-02", []change{{"205.csv", "154.265", "158.7375"}})
	in.change("op-01", []change{{"205.csv", "154.28", "151.1375"}, {"210.csv", "", "id,status\nCrew 2,released\n"}})
	in.approve(0)
	if got := in.notCarried(1); len(got) != 2 {
		t.Errorf("got:\n%s", got)
	}
	for _, f := range in.carry(1, carry.Options{}).Files {
		if strings.Contains(f.Path, plan.ApprovedDir) {
			t.Errorf("carry changed %s", f.Path)
		}
	}
	if got := in.read("op-02/205.csv"); len(in.notCarried(1)) > 0 || !strings.Contains(got, "151.1375") || !strings.Contains(got, "158.7375") {
		t.Errorf("got:\n%s%s", got, in.notCarried(1))
	}
}

func TestACorrectionCopiedByHandIsCorrectedAgain(t *testing.T) {
	in := secondDay(t)
	in.replace("op-01/205.csv", "154.28", "151.1375")
	in.replace("op-02/205.csv", "154.28", "151.1375")
	in.approve(0)
	in.replace("op-01/205.csv", "151.1375", "158.7375")
	if got := in.notCarried(1); len(got) != 1 {
		t.Errorf("got:\n%s", got)
	}
}

func TestTheRecordLeavesAnApprovalStanding(t *testing.T) {
	in := secondDay(t)
	in.approve(1)
	in.replace("op-01/205.csv", "154.28", "151.1375")
	result := in.carry(1, carry.Options{Keep: true})
	if len(result.Files) != 1 || in.open().MatchingRevision(in.open().Periods[1]) == nil || len(in.notCarried(1)) > 0 {
		t.Errorf("after keeping, %d files changed and the check says:\n%s", len(result.Files), in.notCarried(1))
	}
}
