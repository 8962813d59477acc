package carry_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/workflow/scaffold"
)

const firstDay = `
-- 203.toml --
staff = [
  { position = "IC", name = "R. Ito", phone = "555-0101" }, # until Friday
  { position = "MEDL", name = "M. Lee", phone = "555-0102" },
]
-- 205.csv --
name,function,rx,tx,remarks
CMD 1,Command,155.1,155.7,
TAC 1,Tactical,154.28,154.28,
TAC 2,Tactical,154.265,154.265,
-- 206.md --
+++
aviation = false

[[hospitals]]
name = "Valley General"
contact = "555-0160"
+++
Call Medical on CMD 1.

Meet at DP 4.
-- 211.csv --
id,leader,contact,status,assignment
Crew 1,A. Boss,555-0131,assigned,Division A
Crew 2,B. Boss,555-0132,assigned,Division A
`

func secondDay(t *testing.T) *incident {
	in := newIncident(t, firstDay)
	in.next(scaffold.Options{})
	return in
}

// change is one replacement in a file.
type change struct{ file, old, new string }

func (in *incident) change(folder string, changes []change) {
	in.t.Helper()
	for _, c := range changes {
		in.replace(folder+"/"+c.file, c.old, c.new)
	}
}

func TestCorrectionsFollow(t *testing.T) {
	for says, c := range map[string]change{
		`TAC 1 was changed in op-01 to rx "151.1375", tx "151.1375", and op-02 still has "154.2800", "154.2800"`: {"205.csv", "154.28", "151.1375"},
		`TAC 3 was added to op-01`:                             {"205.csv", "TAC 2,", "TAC 3,Tactical,154.295,154.295,\nTAC 2,"},
		`the subheading "VHF" was added`:                       {"205.csv", "CMD 1,", "VHF,,,,\nCMD 1,"},
		`TAC 2 was dropped from op-01`:                         {"205.csv", "TAC 2,Tactical,154.265,154.265,\n", ""},
		`to name "VFIRE22"`:                                    {"205.csv", "TAC 2", "VFIRE22"},
		`to name "Mercy", contact "555-0170`:                   {"206.md", "Valley General\"\ncontact = \"555-0160", "Mercy\"\ncontact = \"555-0170"},
		`"Meet at DP 9.", and op-02 still has "Meet at DP 4."`: {"206.md", "DP 4", "DP 9"},
		`the 206's aviation was changed`:                       {"206.md", "false", "true"},
		`M. Lee (MEDL) was changed in op-01 to name "N. New"`:  {"203.toml", `M. Lee", phone = "555-0102`, `N. New", phone = "555-0112`},
		`Crew 1 was changed in op-01 to contact nothing`:       {"211.csv", "555-0131", ""},
		`to status "released"`:                                 {"211.csv", "555-0132,assigned", "555-0132,released"},
		`Crew 3 was added`:                                     {"211.csv", "", "Crew 3,C. Boss,,available,\n"},
	} {
		in := secondDay(t)
		in.change("op-01", []change{c})
		if got := in.notCarried(1); len(got) != 1 || !strings.Contains(got[0].Message, says) || got[0].File != "content/op-02/"+c.file {
			t.Errorf("want %s, got:\n%s", says, got)
		}
		in.carry(1, carry.Options{})
		if got, want := in.read("op-02/"+c.file), in.read("op-01/"+c.file); got != want || len(in.notCarried(1)) > 0 {
			t.Errorf("%s: carry left\n%s%s", says, got, in.notCarried(1))
		}
	}
}

func TestManyRowsAtOnce(t *testing.T) {
	in := secondDay(t)
	const after = "name,function,rx,tx,remarks\nA,Air,122.9,122.9,\nB,Air,122.85,122.85,\nTAC 1,Tactical,154.28,154.28,Busy\nC,Air,123.1,123.1,\nD,Air,123.05,123.05,\nE,Air,123.025,123.025,\n"
	in.write("op-01/205.csv", after)
	in.carry(1, carry.Options{})
	if got := in.read("op-02/205.csv"); got != after {
		t.Errorf("got\n%s", got)
	}
}

func TestTheLaterPeriodsOwnChangesStand(t *testing.T) {
	for name, c := range map[string]struct {
		earlier, later []change
		// warnings are counted before the carry and after it.
		before, after, left int
		has                 string
	}{
		"only the later changes":    {later: []change{{"205.csv", "154.28", "151.1375"}}, has: "151.1375"},
		"only the spelling changes": {earlier: []change{{"205.csv", "154.28", "154.2800 MHz"}}, later: []change{{"205.csv", "CMD", "CMD"}}, has: "154.28,"},
		"both agree":                {earlier: []change{{"205.csv", "154.28", "151.1375"}}, later: []change{{"205.csv", "154.28", "151.1375"}}, has: "151.1375"},
		"both differ":               {earlier: []change{{"205.csv", "154.28", "151.1375"}}, later: []change{{"205.csv", "154.28", "158.7375"}}, left: 1, has: "158.7375,158.7375"},
		"other cells of the row": {earlier: []change{{"205.csv", "154.28", "151.1375"}}, later: []change{{"205.csv", "154.28,\n", "154.28,North\n"}},
			before: 1, has: "151.1375,151.1375,North"},
		"half of a channel": {earlier: []change{{"205.csv", "155.1,155.7", "156.1,156.7"}}, later: []change{{"205.csv", "155.1,", "153.1,"}},
			before: 1, after: 1, left: 1, has: "153.1,155.7"},
		"a phone is not given to a successor": {earlier: []change{{"203.toml", "555-0102", "555-0199"}}, later: []change{{"203.toml", "M. Lee", "N. New"}},
			left: 1, has: "555-0102"},
		"the later has dropped the row": {earlier: []change{{"211.csv", "555-0132", "555-0199"}},
			later: []change{{"211.csv", "Crew 2,B. Boss,555-0132,assigned,Division A\n", ""}}, left: 1, has: "Crew 1"},
		"both add the row": {earlier: []change{{"211.csv", "", "Crew 3,,,,\n"}}, later: []change{{"211.csv", "Crew 1,", "Crew 3,,,,\nCrew 1,"}}, has: "Crew 3"},
		"another paragraph": {earlier: []change{{"206.md", "DP 4", "DP 9"}}, later: []change{{"206.md", "Call Medical", "Call Dispatch"}},
			before: 1, after: 1, left: 1, has: "Dispatch"},
	} {
		in := secondDay(t)
		in.change("op-01", c.earlier)
		in.change("op-02", c.later)
		before := in.notCarried(1)
		result := in.carry(1, carry.Options{})
		after, text := in.notCarried(1), in.read("op-02/"+c.later[0].file)
		if len(before) != c.before || len(after) != c.after || len(result.Left) != c.left || !strings.Contains(text, c.has) {
			t.Errorf("%s: %d left in\n%sbefore:\n%safter:\n%s", name, len(result.Left), text, before, after)
		}
	}
}

func TestWhatWasCarriedCountsAsCopied(t *testing.T) {
	in := secondDay(t)
	in.replace("op-01/205.csv", "154.28", "151.1375")
	in.carry(1, carry.Options{})
	in.replace("op-01/205.csv", "151.1375", "158.7375")
	if got := in.notCarried(1); len(got) != 1 {
		t.Errorf("a second correction gives:\n%s", got)
	}
	in.carry(1, carry.Options{})
	in.replace("op-02/205.csv", "158.7375", "154.28")
	if got := in.notCarried(1); len(got) != 0 {
		t.Errorf("going back on purpose gives:\n%s", got)
	}
}

func TestOneCorrectionAtATime(t *testing.T) {
	in := secondDay(t)
	in.change("op-01", []change{{"205.csv", "154.28", "151.1375"}, {"205.csv", "154.265", "158.7375"}, {"211.csv", "A. Boss", "Z. Boss"}})
	found := in.open().NotCarried(in.open().Periods[1])
	in.carry(1, carry.Options{Only: []string{found[0].ID}})
	in.carry(1, carry.Options{Only: []string{found[1].ID}, Keep: true})
	left, channels := in.notCarried(1), in.read("op-02/205.csv")
	if len(left) != 1 || !strings.Contains(left[0].Message, "Z. Boss") || !strings.Contains(channels, "151.1375") || !strings.Contains(channels, "154.265") {
		t.Errorf("got\n%s%s", channels, left)
	}
}

func (in *incident) status(index int, name string) plan.Status {
	return in.open().Working(in.open().Periods[index]).Directory.Resource(name).Of.Status
}

func TestStatusChangesFollow(t *testing.T) {
	const release = "id,status,time\nCrew 2,released,1500\n"
	for name, c := range map[string]struct {
		earlier, later []change
		before, after  int
		want           plan.Status
	}{
		"a 210":         {earlier: []change{{"210.csv", "", release}}, before: 1, want: plan.Released},
		"a 221":         {earlier: []change{{"221-crew-2.toml", "", "released_at = '1500'\n"}}, before: 1, want: plan.Released},
		"already known": {earlier: []change{{"210.csv", "", release}}, later: []change{{"211.csv", "555-0132,assigned", "555-0132,Demobed"}}, want: plan.Released},
		"planned for something else": {earlier: []change{{"210.csv", "", release}}, later: []change{{"211.csv", "555-0132,assigned", "555-0132,available"}},
			before: 1, after: 1, want: plan.Available},
		"repaired since": {earlier: []change{{"210.csv", "", "id,status\nCrew 2,O/S Mech\n"}}, later: []change{{"210.csv", "", "id,status\nCrew 2,available\n"}},
			want: plan.Available},
		"with the 211 changed too": {earlier: []change{{"210.csv", "", release}, {"211.csv", "555-0132,assigned", "555-0132,available"}}, before: 2, want: plan.Released},
	} {
		in := secondDay(t)
		in.change("op-01", c.earlier)
		in.change("op-02", c.later)
		before := in.notCarried(1)
		in.carry(1, carry.Options{})
		if after := in.notCarried(1); len(before) != c.before || len(after) != c.after || in.status(1, "Crew 2") != c.want {
			t.Errorf("%s: the crew is %s\nbefore:\n%safter:\n%s", name, in.status(1, "Crew 2"), before, after)
		}
	}
}

func TestAReleaseThatIsTakenBack(t *testing.T) {
	in := newIncident(t, firstDay+"-- 210.csv --\nid,status\nCrew 2,released\n")
	in.next(scaffold.Options{})
	in.remove("op-01/210.csv")
	before := in.notCarried(1)
	in.carry(1, carry.Options{})
	if len(before) != 1 || in.status(1, "Crew 2") != plan.Assigned {
		t.Errorf("the crew is %s after:\n%s", in.status(1, "Crew 2"), before)
	}
}

func TestAWorkbooksCellIsNamed(t *testing.T) {
	workbook := func(rx string) string {
		book := excelize.NewFile()
		err := errors.Join(book.SetSheetRow("Sheet1", "A2", &[]string{"Name", "RX"}), book.SetSheetRow("Sheet1", "A3", &[]string{"TAC 1", rx}))
		data, writeErr := book.WriteToBuffer()
		if err != nil || writeErr != nil {
			t.Fatal(err, writeErr)
		}
		return data.String()
	}
	in := newIncident(t, "")
	in.write("op-01/205.xlsx", workbook("154.28"))
	in.next(scaffold.Options{})
	in.write("op-01/205.xlsx", workbook("151.1375"))
	result := in.carry(1, carry.Options{})
	got := in.notCarried(1)
	if len(result.Files) > 0 || len(result.Left) != 1 || len(got) != 1 || !strings.Contains(got[0].Hint, `type "151.1375" in cell B3 of the sheet "Sheet1"`) {
		t.Errorf("got %v and\n%s", result.Files, got)
	}
}

func TestTheRecord(t *testing.T) {
	const record = "op-02/" + carry.RecordFile
	for name, c := range map[string]struct {
		do   func(in *incident)
		says string
	}{
		"with Windows line ends": {func(in *incident) { in.replace(record, "\n", "\r\n") }, "still has"},
		"damaged":                {func(in *incident) { in.replace(record, "", "<<<<<<< HEAD\n") }, "cannot be read"},
		"from a later release":   {func(in *incident) { in.replace(record, `"format":1`, `"format":2`) }, "needs a newer iap"},
		"the folder is renamed": {func(in *incident) {
			for _, file := range []string{"period.toml", "203.toml", "205.csv", "206.md", "211.csv"} {
				in.write("first-1/"+file, in.read("op-01/"+file))
				in.remove("op-01/" + file)
			}
		}, "changed in first-1"},
		// This is format 1, which every later release must read.
		"as stored": {func(in *incident) {
			in.write(record, `{"format":1,"period":{"folder":"op-02","start":"2026-08-14T18:00"},"origins":[{"folder":"op-01","start":"2026-08-14T06:00"}]}
{"origin":0,"form":"205","page":"205","block":"channels","cells":{"function":"Tactical","name":"TAC 1","rx":"154.2800","tx":"154.2800"}}
`)
		}, "still has"},
	} {
		in := secondDay(t)
		in.replace("op-01/205.csv", "154.28", "151.1375")
		c.do(in)
		if got := in.notCarried(1); len(got) != 1 || !strings.Contains(got[0].Message, c.says) {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestAFormWithAMistakeIsNotCompared(t *testing.T) {
	in := secondDay(t)
	in.replace("op-01/203.toml", `"M. Lee"`, "M. Lee")
	in.replace("op-01/205.csv", "154.28", "151.1375")
	in.carry(1, carry.Options{})
	in.replace("op-01/203.toml", "M. Lee", `"N. New"`)
	if got := in.notCarried(1); len(got) != 1 || !strings.Contains(got[0].Message, `still has "M. Lee"`) {
		t.Errorf("got:\n%s", got)
	}
}

func TestADittoMarkKeepsItsMeaning(t *testing.T) {
	in := newIncident(t, "-- 205.csv --\nname,assignment\nCMD,All\nTAC 1,Division A\nTAC 2,ditto\nTAC 3,ditto\n")
	in.next(scaffold.Options{})
	const after = "name,assignment\nCMD,All\nTAC 1,Division B\nTAC 2,Division A\nTAC 3,ditto\n"
	in.write("op-01/205.csv", after)
	in.carry(1, carry.Options{})
	if got := in.read("op-02/205.csv"); got != after {
		t.Errorf("got\n%s", got)
	}
}
