package form_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source/table"
	"iap/internal/value"
)

var august = value.Clock{Near: time.Date(2026, time.August, 14, 6, 0, 0, 0, time.UTC)}

// outcome decodes files that are given as names and contents in turn. It returns the form's contents and then its diagnostics.
func outcome(files ...string) (string, diag.List) {
	fsys := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		fsys[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	id, _, _ := strings.Cut(files[0], ".")
	f, d := decodeFiles(femaForms.Def(id), august, fsys)
	text := strings.ReplaceAll(contents(f), "\n", "|")
	for _, problem := range d {
		text += fmt.Sprintf("|%s %s", problem.Severity, problem.Code)
	}
	return text, d
}

type sheetCase struct{ name, file, data, want string }

func checkSheets(t *testing.T, cases []sheetCase) {
	t.Helper()
	for _, c := range cases {
		files := []string{c.file, c.data}
		if key, ok := strings.CutSuffix(c.file, ".csv"); ok && !strings.HasPrefix(key, "2") {
			files = append([]string{"206.toml", fmt.Sprintf("%s = %q", key, c.file)}, files...)
		}
		if got, d := outcome(files...); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s\n%s", c.name, got, c.want, d)
		}
	}
}

func TestUsualHeadings(t *testing.T) {
	checkSheets(t, []sheetCase{
		{"a roster", "203.csv", "Full Name,Job Title,Dept,Mobile Phone #\nA. Ng,Safety Officer,Parks,555-0101",
			"staff: position=Safety Officer name=A. Ng agency=Parks phone=555-0101"},
		{"another program's", "203.csv", "Role Name,Individual Name,Telephone\nIC,A. Ng,555-0101", "staff: position=IC name=A. Ng phone=555-0101"},
		{"a next of kin is not the contact", "203.csv", "Position,Name,Emergency Contact Phone\nIC,A. Ng,555-0101",
			"staff: position=IC name=A. Ng|warning unknown-column"},
		{"resources", "204.csv", "Resource ID,Crew Boss,Head Count,Leader Cell\nE-5,Ng,3,555-0101", "resources: id=E-5 leader=Ng persons=3 contact=555-0101"},
		{"two names for a resource", "211.csv", "Resource ID,Resource Name\n88,Engine 5", "resources: id=Engine 5|warning unknown-column"},
		{"a mobile radio's sides, but not a repeater's", "205.csv", "Label,Mobile RX,RX CG,Repeater TX\nA,151.1,CSQ,151.1",
			"channels: name=A rx=151.1000 rx_tone=CSQ|warning unknown-column"},
		{"a channel that is a name", "205.csv", "Channel,RX\nTAC 4,151.1\nCMD,151.2", "channels: name=TAC 4 rx=151.1000|channels: name=CMD rx=151.2000"},
		{"a channel that is a number", "205.csv", "Channel,RX\n4A,151.1\nCh 5,151.2", "channels: channel=4A rx=151.1000|channels: channel=Ch 5 rx=151.2000"},
		{"a channel beside its number", "205.csv", "Channel,Ch #,RX\nTAC 4,7,151.1", "channels: name=TAC 4 channel=7 rx=151.1000"},
		{"a date that cannot be read under such a heading", "211.csv", "Resource,Last Day on Incident\nE-5,31/08/2026",
			"resources: id=E-5 last_day=31/08/2026|warning bad-time"},
		{"e-ISuite", "211.csv", "Resource Name,Request #,Item Name,Item Code,Unit ID,Length of Assignment,First Work Day,Last Work Day\n" +
			"Tender 2,E-9,Water Tender,WTS2,ID-XXS,14,8/25/2026,\nTender 3,E-10,,,,14,8/25/2026,9/1\nTender 4,E-11,,,,,8/25/2026,",
			"resources: id=Tender 2 kind=Water Tender type=WTS2 order=E-9 home=ID-XXS last_day=09/07/2026|" +
				"resources: id=Tender 3 order=E-10 last_day=09/01/2026|resources: id=Tender 4 order=E-11"},
		{"a name is not a ditto", "204.csv", "Resource,Leader\nE-5,Ng\nE-6,Ditto", "resources: id=E-5 leader=Ng|resources: id=E-6 leader=Ditto"},
		{"a ditto", "205.csv", "Name,RX,TX Tone\nA,151.1,100\nB,151.2,\"\"\"\"", "channels: name=A rx=151.1000 tx_tone=100.0|channels: name=B rx=151.2000 tx_tone=100.0"},
	})
}

func TestLooseHeadings(t *testing.T) {
	checkSheets(t, []sheetCase{
		{"a total of people", "211.csv", "Resource,Total\nCrew 5,20", "resources: id=Crew 5 persons=20|warning assumed-column"},
		{"a total of hours", "211.csv", "Resource,On,Off,Total\nCrew 5,07:00,19:00,12", "resources: id=Crew 5|warning unknown-column"},
		{"hours in the heading", "211.csv", "Resource,Total (hrs)\nCrew 5,12", "resources: id=Crew 5|warning unknown-column"},
		{"a total of money", "211.csv", "Resource,Total\nCrew 5,$900", "resources: id=Crew 5|warning unknown-column"},
		{"a home phone", "211.csv", "Resource,Home\nCrew 5,(208) 555-0101", "resources: id=Crew 5|warning unknown-column"},
		{"a home unit", "211.csv", "Resource,Home\nCrew 5,Elk City", "resources: id=Crew 5 home=Elk City"},
		{"a surname", "211.csv", "Resource,Last\nCrew 5,May", "resources: id=Crew 5|warning unknown-column"},
		{"a last day", "211.csv", "Resource,Last\nCrew 5,8/20", "resources: id=Crew 5 last_day=08/20/2026|warning assumed-column"},
		{"an abbreviation is no assumption", "205.csv", "Name,Func,Assign\nA,Command,All", "channels: name=A function=Command assignment=All"},
	})
}

func TestJoinedColumns(t *testing.T) {
	checkSheets(t, []sheetCase{
		{"longitude first", "hospitals.csv", "Hospital,Long,Lat\nElk,-116.2,43.6", "hospitals: name=Elk coordinates=43.6, -116.2"},
		{"a hemisphere in the heading", "hospitals.csv", "Hospital,Lat (N),Long (W)\nElk,43.6,116.2", "hospitals: name=Elk coordinates=43.6, -116.2"},
		{"half a position", "hospitals.csv", "Hospital,Latitude,Longitude\nElk,43.6,", "hospitals: name=Elk coordinates=43.6|warning bad-coordinates"},
		{"an address", "hospitals.csv", "Hospital,Zip,Street,City,State\nElk,83702,2 Main St,Boise,ID", "hospitals: name=Elk address=2 Main St, Boise, ID 83702"},
		{"a table with no position", "aid_stations.csv", "Name,Location,Latitude,Longitude\nSpike,DP 2,43.601,-116.202",
			"aid_stations: name=Spike location=DP 2|43.601, -116.202"},
		{"a date and a time", "211.csv", "Resource,Time In,Date In\nE-5,2030,13 Aug", "resources: id=E-5 checked_in=08/13/2026 2030"},
		{"a time after its date", "211.csv", "Resource,Check-In,Time\nE-5,8/13/26,2:30 PM", "resources: id=E-5 checked_in=08/13/2026 1430"},
		{"under one heading", "211.csv", "Resource,Check-In,\n,Date,Time\nE-5,8/13,930", "resources: id=E-5 checked_in=08/13/2026 0930"},
		{"a log", "214.csv", "Date,Time,Notable Activities\n8/14,0700,Briefing", "activities: activity=Briefing time=08/14/2026 0700"},
		{"a departure", "211.csv", "Resource,Departure Point,Departure Date,Departure Time\nE-5,Boise,8/12,0500", "resources: id=E-5 departure=Boise|8/12 0500"},
		{"a name", "203.csv", "Surname,MI,Given Name,Position\nNg,B.,Ada,IC", "staff: position=IC name=Ada B. Ng"},
		{"a leader's name", "211.csv", "Resource,Leader Last Name,Leader First Name\nE-5,Ng,Ada", "resources: id=E-5 leader=Ada Ng"},
		{"people who check in", "211.csv", "First,Last,Agency\nAda,Ng,Parks", "resources: id=Ada Ng agency=Parks"},
		{"a name that may be the leader's", "211.csv", "Resource,First,Last\nE-5,Ada,Ng", "resources: id=E-5 leader=Ada Ng|warning assumed-column"},
	})
}

func TestHeadingsOfTwoRows(t *testing.T) {
	const channel = "channels: name=A rx=151.1000 N rx_tone=CSQ tx=159.4000 W tx_tone=136.5"
	checkSheets(t, []sheetCase{
		{"sides under kinds", "205.csv", ",CTCSS,,Freq (MHz),\nName,Transmit,Receive,Transmit,Receive\nA,136.5,CSQ,159.4 W,151.1 N", channel},
		{"kinds under sides", "205.csv", "Name,Receive,,,Transmit,,\n,Freq,N/W,Tone,Freq,N/W,Tone\nA,151.1,N,CSQ,159.4,W,136.5", channel},
		{"a repeated upper heading", "205.csv", "Name,Frequency,Frequency,Tone,Tone\nName,RX,TX,RX,TX\nA,151.1 N,159.4 W,CSQ,136.5", channel},
		{"a heading that spans its width", "205.csv", "Name,RX Tone,TX Tone,RX Freq,,TX Freq\nA,CSQ,136.5,151.1,Narrow,159.4,w", channel},
		{"an unheaded column that is no width", "205.csv", "Name,RX Freq,\nA,151.1,spare", "channels: name=A rx=151.1000|warning unknown-column"},
		{"no before yes", "aid_stations.csv", "Name,Paramedics,\n,N,Y\nA,x,\nB,,✓\nC,,", "aid_stations: name=A paramedics=No|aid_stations: name=B paramedics=Yes|aid_stations: name=C"},
		{"both boxes", "aid_stations.csv", "Name,Paramedics Yes,Paramedics No\nA,X,X", "aid_stations: name=A paramedics=Yes, No|warning bad-answer"},
		{"a level beside its boxes", "hospitals.csv", "Name,Trauma Center,,\n,Yes,No,Level\nA,X,,II\nB,,X,", "hospitals: name=A trauma=Yes, II|hospitals: name=B trauma=No"},
		{"a choice", "transport.csv", "Ambulance Service,Level of Service,\n,ALS,BLS\nA,,X\nB,X,X", "transport: name=A level=BLS|transport: name=B level=ALS, BLS"},
		{"answers are not headings", "hospitals.csv", "Name,Helipad,Burn Center\nA,Yes,No", "hospitals: name=A burn=No helipad=Yes"},
		{"typed boxes", "hospitals.csv", "Name,Helipad,Trauma Center\nA,☐ Yes ☒ No,☒ Yes Level: II\n,☐ Yes ☐ No,☐ Yes Level:____",
			"hospitals: name=A trauma=Yes Level: II helipad=No"},
	})
}

const wholeMedicalPlan = `MEDICAL PLAN (ICS 206)
1. Incident Name: Elk,,2. Operational Period:,Date From: 8/14
3. Medical Aid Stations:
Name,Location,Contact Number(s)/Frequency,Paramedics on Site?
Spike medic,DP 2,TAC 4,Y
Line medic
A. Ambulance Services
Ambulance Service,Location,Phone,Level of Service
Elk EMS,Base,555-0150,BLS
HOSPITALS
Hospital Name,Address,Travel Time,,Helipad,
,,Air,Ground,Yes,No
Elk County,2 Main St,10,40,X,
6. Special Medical Emergency Procedures:
Call Communications.
1.,Say where you are.
"☒ Check box if aviation assets are utilized for rescue. If assets are used, coordinate with Air Operations."
7. Prepared by (Medical Unit Leader):,Name:,I. Vu,Signature: ______
8. Approved by (Safety Officer): Name: P. Oke  Signature: ____
ICS 206,IAP Page ___,Date/Time: 8/13 2100
`

func TestWholeForms(t *testing.T) {
	const tables = "aid_stations: name=Spike medic location=DP 2 contact=TAC 4 paramedics=Yes|aid_stations: name=Line medic|" +
		"transport: name=Elk EMS location=Base contact=555-0150 level=BLS|hospitals: name=Elk County address=2 Main St air=10 ground=40 helipad=Yes|"
	const fields = "approved_at=08/13/2026 2100|approved_by=P. Oke|aviation=Yes|prepared_by=I. Vu|"
	const page = "1. Incident Name: Elk\n4. Basic Radio Channel Use:\nName,RX\n"
	checkSheets(t, []sheetCase{
		{"the 206", "206.csv", wholeMedicalPlan, fields + tables + "emergency_procedures: Call Communications. / Say where you are."},
		{"tables with no titles", "206.csv", "Hospital,Address,Helipad\nA,B,No\nName,Location,Paramedics\nC,D,No",
			"aid_stations: name=C location=D paramedics=No|hospitals: name=A address=B helipad=No"},
		{"two pages of a 205", "205.csv", page + "A,151.1\n5. Special Instructions: Scan A.\nIAP Page 4\n" + page + "B,151.2",
			"channels: name=A rx=151.1000|channels: name=B rx=151.2000|special_instructions: Scan A."},
		{"rows after a block", "205.csv", "Name,RX\nA,151.1\nSpecial Instructions: Scan A.\nB,151.2",
			"channels: name=A rx=151.1000|channels: name=B rx=151.2000|special_instructions: Scan A."},
		{"a label with nowhere to go", "205.csv", "Name,RX\nOperational Period: Night\nB,151.2",
			"channels: -- Operational Period: Night|channels: name=B rx=151.2000|warning not-a-row"},
		{"the page's foot", "205.csv", "Name,RX\nB,151.2\nICS 205,IAP Page __,Date/Time:,8/13 2100", "prepared_at=08/13/2026 2100|channels: name=B rx=151.2000"},
		{"a typed signature", "205.csv", "Name,RX\nB,151.2\nPrepared by: Jo,Signature: Jo B.", "prepared_by=Jo|channels: name=B rx=151.2000|warning not-a-row"},
		{"the 204", "204.csv", "4. Operations Personnel:,Name,Contact Number(s)\nBranch Director:,Ng,555-0101\n5. Resources Assigned:\n" +
			"Resource Identifier,Leader,# of Persons\nE-5,Vu,3\n6. Work Assignments:\nHold the road.",
			"personnel: position=Branch Director name=Ng contact=555-0101|resources: id=E-5 leader=Vu persons=3|work_assignments: Hold the road."},
		{"the 203 in two panels", "203.csv", "ORGANIZATION ASSIGNMENT LIST\n3. Incident Commander(s) and Command Staff:,,7. Operations Section:\n" +
			"IC/UCs,Ng,Chief,,Vu\n,Oke,Division/Group,A,Li\n5. Planning Section:,,Division/Group,B,\nChief,Roy\n9. Prepared by: Name: Jo,Position/Title: RESL",
			"prepared_by=Jo|prepared_title=RESL|staff: position=Incident Commander(s) and Command Staff|staff: position=IC/UCs name=Ng|staff: position=IC/UCs name=Oke|" +
				"staff: position=Planning Section|staff: position=Chief name=Roy|staff: position=Operations Section|staff: position=Chief name=Vu|" +
				"staff: position=Division/Group name=Li unit=A|staff: position=Division/Group unit=B"},
	})
	got, d := outcome("206.md", "+++\nhospitals = '206.csv'\ntransport = '206.csv'\n+++\nCall 911.", "206.csv", wholeMedicalPlan)
	if want := fields + tables + "emergency_procedures: Call 911."; !strings.HasPrefix(got, want) || len(d.Sorted()) != 1 || d[0].Code != diag.NotARow {
		t.Errorf("with a text file beside it:\n got %s\nwant %s\n%s", got, want, d)
	}
}

// merged returns a workbook of rows whose cells are separated by commas.
func merged(t *testing.T, rows string, areas ...string) string {
	book := excelize.NewFile()
	for i, row := range strings.Split(rows, "\n") {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), new(strings.Split(row, ","))); err != nil {
			t.Fatal(err)
		}
	}
	for _, area := range areas {
		from, to, _ := strings.Cut(area, ":")
		if err := book.MergeCell("Sheet1", from, to); err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestMergedRows(t *testing.T) {
	checkSheets(t, []sheetCase{
		{"one crew", "204.xlsx", merged(t, "Phone,Resource,Persons,Leader\n555-0101,Crew 5,20,Ng\nTAC 4,,,Vu\n555-0102,,,\n555-0103,E-5,3,Li", "B2:B4", "C2:C4"),
			"resources: id=Crew 5 leader=Ng|Vu persons=20 contact=555-0101|TAC 4|555-0102|resources: id=E-5 leader=Li persons=3 contact=555-0103"},
		{"each row has its own people", "211.xlsx", merged(t, "Resource,Persons\nST 9,4\n,4", "A2:A3"), "resources: id=ST 9 persons=4|resources: id=ST 9 persons=4"},
		{"a count across two resources", "211.xlsx", merged(t, "Resource,Persons\nE-5,4\nE-6,", "B2:B3"),
			"resources: id=E-5 persons=4|resources: id=E-6 persons=4|warning merged-cell"},
		{"two commanders", "203.xlsx", merged(t, "Position,Name\nIC,Ng\n,Vu", "A2:A3"), "staff: position=IC name=Ng|staff: position=IC name=Vu"},
		{"a channel on two lines", "205.xlsx", merged(t, "Name,RX,TX\nA,151.1,\n,,159.4", "A2:A3"), "channels: name=A rx=151.1000 tx=159.4000"},
	})
}

func TestColumnsSetting(t *testing.T) {
	const sheet = "Rig,Souls,Home,Notes,Cell,\nE-5,3,555-0101,new,555-0102,Ng"
	for setting, want := range map[string]string{
		`columns = { Rig = "id", "SOULS" = "persons", Home = "contact", Cell = "contact", Notes = "", "Column F" = "leader" }`: "resources: id=E-5 leader=Ng persons=3 contact=555-0101|555-0102",
		"[columns]\nRig = 'id'\nSouls = ''\nHome = ''\nNotes = ''\n'Column F' = ''\nRank = 'kind'":                             "resources: id=E-5 contact=555-0102|warning unknown-column",
		`columns = { Souls = "person" }`: "resources: contact=555-0102|error unknown-key|warning unknown-column",
		`columns = ["id"]`:               "resources: contact=555-0102|error bad-value|warning unknown-column",
	} {
		if got, d := outcome("211.toml", setting, "211.csv", sheet); got != want {
			t.Errorf("%s:\n got %s\nwant %s\n%s", setting, got, want, d)
		}
	}
}

func TestHeadingsThatShareAKeyAreJoinedAsTheirParts(t *testing.T) {
	const setting = `hospitals = "h.csv"
columns = { "LZ Yes" = "helipad", "LZ No" = "helipad", "Site Long" = "coordinates", "Pad Lat" = "coordinates" }`
	got, d := outcome("206.toml", setting, "h.csv", "Name,LZ Yes,LZ No,Site Long,Pad Lat\nElk,,X,-116.2,43.6")
	if got != "hospitals: name=Elk coordinates=43.6, -116.2 helipad=No" {
		t.Errorf("got %s\n%s", got, d)
	}
}

func TestTheHintsLineSilencesItsWarning(t *testing.T) {
	for _, sheet := range []string{"Resource,Home,\"Size \"\"L\"\"\",Ledaer,\nE-5,555-0101,a,Ng,b", "Resource,Total\nE-5,3"} {
		_, d := outcome("211.csv", sheet)
		hint := d[0].Hint
		line := hint[strings.Index(hint, "columns = {") : strings.LastIndex(hint, "}")+1]
		if got, d := outcome("211.toml", line, "211.csv", sheet); len(d) > 0 || got == "resources: id=E-5" {
			t.Errorf("after %s, got %s\n%s", line, got, d)
		}
	}
}

func rowsOf(r table.Reading) string {
	var cells []string
	for _, row := range r.Rows {
		for i, cell := range row.Cells {
			if cell.Text != "" {
				cells = append(cells, r.Keys[i]+"="+cell.Text)
			}
		}
		cells = append(cells, "|")
	}
	return strings.Join(cells, " ")
}

func TestReadingSaysHowEachColumnWasRead(t *testing.T) {
	sheets := form.Sheets{Def: femaForms.Def("211"), Columns: map[string]string{"Rig": "id", "Notes": ""}}
	data := "Elk Fire\nRig,Agency,Total,Date In,Time In,Notes,Color\nE-5,Parks,3,8/13/26,0700,new,red"
	reading := sheets.Read(sheets.Def.SheetTable(), "dropped.csv", []byte(data), new(diag.List))
	var got []string
	for _, c := range reading.Columns {
		got = append(got, fmt.Sprintf("%s%d %s: %s %s", c.Letter, c.Row, c.Heading, c.How, c.Key))
	}
	want := []string{"A2 Rig: given id", "B2 Agency: matched agency", "C2 Total: assumed persons", "D2 Date In: joined checked_in",
		"E2 Time In: joined checked_in", "F2 Notes: omitted ", "G2 Color: unknown "}
	if difference := cmp.Diff(want, got); difference != "" {
		t.Error(difference)
	}
	converted, err := reading.CSV()
	if want := "\ufeffid,agency,persons,checked_in,Notes,Color\r\nE-5,Parks,3,8/13/26 07:00,new,red\r\n"; err != nil || string(converted) != want {
		t.Errorf("as CSV: %q, %v", converted, err)
	}
}

func TestPaste(t *testing.T) {
	sheets := form.Sheets{Def: femaForms.Def("205")}
	for _, c := range []struct {
		text, first, want string
		headingRow        int
	}{
		{"Remarks\tChannel Name\r\n\"two\nlines\"\tTAC 4\r\n", "zone", "name=TAC 4 remarks=two\nlines |", 1},
		{"Command\tCMD\tAll\t151.1\nTactical\tTAC 4\t\t151.2", "function", "name=CMD function=Command assignment=All rx=151.1 | name=TAC 4 function=Tactical rx=151.2 |", 0},
		{"Group\tTAC 4", "function", "name=TAC 4 function=Group |", 0},
		{"Notes", "remarks", "remarks=Notes |", 0},
		{"a, b\textra", "remarks", "remarks=a, b |", 0},
	} {
		block := sheets.Def.SheetTable()
		reading := sheets.Paste(block, c.text, block.Order[slices.Index(block.Order, c.first):], new(diag.List))
		if got := rowsOf(reading); got != c.want || reading.HeadingRow != c.headingRow {
			t.Errorf("%q gives %q, with headings in row %d", c.text, got, reading.HeadingRow)
		}
	}
}

// FuzzSheets reaches the readers that need a real form: whole forms, sections, joined columns and pastes.
func FuzzSheets(f *testing.F) {
	f.Add(wholeMedicalPlan)
	f.Add("5. Planning Section,,7. Operations Section\nChief,A,Division/Group,B,C\nPrepared by: x")
	f.Add("Resource\tFirst\tLast\tDate\tTime\tFirst Work Day\tLength\tTotal\t\nA\tB\tC\t8/1\t2030\t8/1\t14\t\"\"\"\"\tx")
	f.Add("Name,Frequency,,Tone,,Tone Mode\n,RX,TX,RX,TX,\nA,1,2,3,4,DCS")
	f.Fuzz(func(t *testing.T, text string) {
		for _, id := range []string{"203", "204", "205", "206", "211"} {
			_, d := outcome(id+".csv", text)
			sheets := form.Sheets{Def: femaForms.Def(id), Clock: august, Columns: map[string]string{"Column B": "name", "x": ""}}
			pasted := sheets.Paste(sheets.Def.SheetTable(), text, sheets.Def.SheetTable().TypedKeys(), &d)
			if converted, err := pasted.CSV(); err == nil && len(converted) == 0 {
				t.Error("a CSV file has no headings")
			}
			for _, problem := range d {
				if problem.Hint == "" || problem.File == "" {
					t.Errorf("%+v has no hint or no file", problem)
				}
			}
		}
	})
}
