package check

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/plan"
)

const gathering = `
-- 202.md --
+++
status = "final"
prepared_by = "<b>Relief</b>"
prepared_title = "Deputy"
+++
Hold the fire.
-- 203.csv --
position,name,unit
IC,Ames,
RESL,Bell,
MEDL,Cole,
DIVS,Dunn,Division A
DIVS,Eady,Division B
-- 204-division-a.md --
-- 205.csv --
name,assignment,rx
TAC 1,All,1542.8
-- traffic.md --
One way.
-- notes.docx --
`

func TestBoard(t *testing.T) {
	board := Board(checked(t, gathering))
	var got []string
	for _, e := range board.Forms {
		got = append(got, fmt.Sprintf("%s|%s|%s|%s|%s", e.Name(), e.Position, e.Preparer, e.State, open(e.Problems)))
	}
	want := []string{
		"Cover|Situation Unit Leader||draft|",
		"ICS 202 Incident Objectives|Deputy|<b>Relief</b>|final|",
		"ICS 203 Organization Assignment List|Resources Unit Leader|Bell|draft|",
		"ICS 204 Assignment List: Division A|Resources Unit Leader|Bell|draft|1 warning: incomplete",
		"ICS 204 Assignment List: Division B|Resources Unit Leader|Bell|missing|1 warning: missing-204",
		"ICS 205 Incident Radio Communications Plan|Communications Unit Leader||draft|1 warning: bad-frequency",
		"ICS 206 Medical Plan|Medical Unit Leader|Cole|missing|1 warning: missing-form",
		"ICS 208 Safety Message/Plan|Safety Officer||missing|",
		"Traffic|Ground Support Unit Leader||draft|",
		"Incident map|Situation Unit Leader||missing|",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if open(board.Other) != "1 warning: not-in-plan" || len(board.AsNeeded) != 4 || board.Summary() != "1 final, 5 draft, 4 missing; 5 warnings" {
		t.Errorf("got\n%s", board)
	}

	// A build keeps a period's board with its pages.
	var stored Assembly
	data, _ := json.Marshal(board)
	if err := json.Unmarshal(data, &stored); err != nil || !reflect.DeepEqual(stored, board) {
		t.Errorf("the board does not survive JSON: %v\n%s", err, data)
	}
}

func TestApprovalMakesEveryFormFinal(t *testing.T) {
	p := checked(t, gathering)
	p.Approval = &plan.Approval{Revision: 2}
	if got := Board(p).Summary(); got != "6 final, 4 missing; 5 warnings; approved as revision 2" {
		t.Error(got)
	}
}

func TestBoardWithLaterProblems(t *testing.T) {
	p := checked(t, gathering)
	later := slices.Clone(p.Diags)
	later.Error(diag.At("content/op-01/approved/1"), "altered-revision", "", "")
	later.Warn(diag.At("content/op-010/period.toml"), "period-gap", "", "")
	if got := open(Board(p).With(later).Other); got != "1 error, 1 warning: not-in-plan, altered-revision" {
		t.Error(got)
	}
}
