package table

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/testkit/seeded"
)

var radio = []Column{
	{Key: "name", Headings: []string{"Channel Name/Trunked Radio System Talkgroup", "Channel Name"}},
	{Key: "channel", Headings: []string{"Ch #"}},
	{Key: "function", Headings: []string{"Function"}},
	{Key: "rx", Headings: []string{"RX Freq N or W"}, Kind: Frequency},
	{Key: "rx_tone", Headings: []string{"RX Tone/NAC"}, Kind: Tone},
	{Key: "tx", Headings: []string{"TX Freq N or W"}, Kind: Frequency},
	{Key: "tx_tone", Headings: []string{"TX Tone/NAC"}, Kind: Tone},
	{Key: "mode", Headings: []string{"Mode (A, D, or M)"}},
	{Key: "remarks", Headings: []string{"Remarks", "Notes"}},
	{Key: "since", Headings: []string{"7. In Use Since"}, Kind: Time},
}

// readRadio reads a file as the only spreadsheet of its period.
func readRadio(name string, data []byte, d *diag.List) []Row {
	var r Reader
	defer r.Finish(d)
	return r.Read(name, data, Table{Stem: "205", Key: "channels", Columns: radio, Blocks: radioBlocks}, d).Rows
}

var radioBlocks = []Block{
	{Key: "incident", Titles: []string{"Incident Name"}},
	{Key: "special", Titles: []string{"Special Instructions"}, Prose: true},
	{Key: "prepared", Titles: []string{"Prepared by"}, Fields: []Column{{Key: "by", Headings: []string{"Name"}}, {Key: "at", Headings: []string{"Date/Time"}}}},
}

// read returns a line for each row, such as "name=TAC 1 rx=154.28", and then one for each diagnostic.
func read(name, data string) string {
	var d diag.List
	var lines []string
	for _, row := range readRadio(name, []byte(data), &d) {
		var cells []string
		if row.Lone {
			cells = []string{"lone"}
		}
		for i, cell := range row.Cells {
			if cell.Text != "" {
				cells = append(cells, radio[i].Key+"="+cell.Text)
			}
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	for _, problem := range d {
		lines = append(lines, fmt.Sprintf("%s %s %d", problem.Severity, problem.Code, problem.Line))
	}
	return strings.Join(lines, "\n")
}

func TestLayouts(t *testing.T) {
	const want = "name=TAC 1 rx=154.28 N rx_tone=156.7 mode=A"
	for name, data := range map[string]string{
		"keys":          "name,rx,rx_tone,mode\nTAC 1,154.28 N,156.7,A",
		"semicolons":    "name;rx;rx_tone;mode\r\nTAC 1;154.28 N;156.7;A\r\n",
		"tabs":          "name\trx\trx_tone\tmode\nTAC 1\t154.28 N\t156.7\tA\n",
		"sep line":      "\ufeffsep=;\nname;rx;rx_tone;mode\nTAC 1;154.28 N;156.7;A\n",
		"titles":        "Radio plan, day 3;;\n1. Incident Name: Cedar;2. Date: 8/14;Mode\n\nname;rx;rx_tone;mode\nTAC 1;154.28 N;156.7;A\n",
		"empty cells":   ",,,,,\n,name,,rx,rx_tone,mode,,\n,,,,\n,TAC 1,,154.28 N,156.7,A,,\n,,,\n",
		"spaces":        ` name , "rx" ,rx_tone,mode` + "\n" + ` "TAC 1" ,  154.28 N ,="156.7",A`,
		"as printed":    "MODE A OR D,\"Rx Tone, CC/TS/TG\",RX Freq      N or W,\"Channel\nName\"\nA,156.7,154.28 N,TAC 1",
		"in full":       "Channel Name,Receive Frequency (MHz),Receive Tone,Mode\nTAC 1,154.28 N,156.7,A",
		"two-row heads": "Channel Name,RX,,Mode\n,Freq,Tone,\nTAC 1,154.28 N,156.7,A",
		"notes below":   "Channel Name,RX Freq,RX Tone,Mode\n,N or W,,\"(A, D or M)\"\nTAC 1,154.28 N,156.7,A",
		"units below":   "Channel Name,RX Freq,RX Tone,Mode\n,MHz,(Hz),\nTAC 1,154.28 N,156.7,A",
		"from a chat":   "```\n| name | rx | rx_tone | mode |\n|---|--:|:--|---|\n| TAC 1 | 154.28 N | 156.7 | A |\n```",
		"head repeated": "name,rx,rx_tone,mode\nTAC 1,154.28 N,156.7,A\nname,rx,rx_tone,mode\n",
		"empty surplus": "name,rx,rx_tone,mode,Cost\nTAC 1,154.28 N,156.7,A,\n",
	} {
		if got := read("205.CSV", data); got != want {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestRows(t *testing.T) {
	for _, c := range []struct{ data, want string }{
		{"name,RX Freq,N/W,RX Tone,TX Freq,N/W,TX Tone\nA,151.1,N,CSQ,159.4,W,100\nB,151.2 N,N,,,W,",
			"name=A rx=151.1 N rx_tone=CSQ tx=159.4 W tx_tone=100\nname=B rx=151.2 N"},
		{"Ch #,name\nVHF channels,\n1,TAC 1\n2,\n,TAC 3", "lone channel=VHF channels\nname=TAC 1 channel=1\nchannel=2\nname=TAC 3"},
		{"name\nTAC 1\nTAC 2", "name=TAC 1\nname=TAC 2"},
		{"name,rx\nA,151.1\nrx,remarks,name\n151.2,new,B", "name=A rx=151.1\nname=B rx=151.2 remarks=new"},
		{"name,remarks\nA,\"two\nlines, \"\"quoted\"\"\"\nB,1.5\" hose", "name=A remarks=two\nlines, \"quoted\"\nname=B remarks=1.5\" hose"},
		{"name,RX Freq,Tone,TX Freq,N/W,PL\nA,151.1,156.7,159.4,N,100", "name=A rx=151.1 rx_tone=156.7 tx=159.4 N tx_tone=100"},
		{"name,TX,Tone/NAC,RX,RX Tone\nA,159.4,100,151.1,CSQ", "name=A rx=151.1 rx_tone=CSQ tx=159.4 tx_tone=100"},
		{"name,RX,TX,Tone\nA,151.1,159.4,100", "name=A rx=151.1 tx=159.4\nwarning unknown-column 1"},
		{"name,remarks\nA,Signature: none\n1. North: ridge\nApproved by: Jo,x",
			"name=A remarks=Signature: none\nlone name=1. North: ridge\nname=Approved by: Jo remarks=x\nwarning not-a-row 4"},
		{"name,rx", ""},
		{"", ""},
		{"name,Cost,rx,Owner\nA,5,151.1,me", "name=A rx=151.1\nwarning unknown-column 1"},
		{"name,rx\n\nA,154,28", "name=A rx=154\nwarning unknown-column 3"},
		{"name,Notes,Remarks\nA,mine,theirs", "name=A remarks=theirs\nwarning unknown-column 1"},
		{"name,Remarks,Remarks\nA,one,two", "name=A remarks=one\nwarning unknown-column 1"},
		{"name,Name\nA,B", "name=A\nerror duplicate-column 1"},
		{"name,rx\nA,#REF!", "name=A rx=#REF!\nwarning bad-formula 2"},
		{"A,151.1,x\nname,rx,remarks\nB,151.2,y", "name=B rx=151.2 remarks=y\nwarning above-header 1"},
		{"A,151.1\nB,151.2", "error no-header 1"},
		{"name,RX Freq,rx\nA,151.1,151.2", "name=A rx=151.1\nerror duplicate-column 1"},
		{"name,remarks\nA,\"open\nB,fine", "name=A remarks=\"open\nname=B remarks=fine\nerror unclosed-quote 2"},
		{"name,rx\n<<<<<<< HEAD\nA,1\n=======\nA,2\n>>>>>>> b", "name=A rx=1\nname=A rx=2\nerror merge-conflict 2"},
		{"name\n" + strings.Repeat("A\n", source.MaxRows+1), "error too-large 0"},
	} {
		if got := read("205.csv", c.data); got != c.want {
			t.Errorf("%.200s\n got %.200q\nwant %q", c.data, got, c.want)
		}
	}
}

func TestSurplusColumnsAreNamed(t *testing.T) {
	var d diag.List
	readRadio("205.csv", []byte("name,Cost,Remraks\nA,5,x"), &d)
	if len(d) != 1 || d[0].Message != `columns "Cost" and "Remraks" are not on this form and are not printed` || !strings.Contains(d[0].Hint, `did you mean "Remarks"`) {
		t.Error(d)
	}
}

func TestABareHeadingIsAskedForItsSide(t *testing.T) {
	var d diag.List
	readRadio("205.csv", []byte("name,function,Frequency,Tone\nA,B,151.1,100"), &d)
	if len(d) != 1 || !strings.Contains(d[0].Hint, `"RX Freq N or W" or "TX Freq N or W"`) || !strings.Contains(d[0].Hint, `"RX Tone/NAC" or "TX Tone/NAC"`) {
		t.Error(d)
	}
}

func TestAboveTheHeader(t *testing.T) {
	const head = "\nname,function,rx,rx_tone,remarks\n"
	const table = head + "TAC 1,Tactical,154.28,156.7,\nUHF channels" + head + "TAC 2,Tactical,453.2,100,"
	for want, rows := range map[bool][]string{
		true: {"AIR,Air,159.47,,", "AIR 1,Air", "AIR,,159.47", "AIR,,,,Spare", ",Air,159.47", "AIR,Air,159.47,CSQ,Note: new", "CMD 3", "VHF channels", "Radio plan\nAIR 1,Air\n"},
		false: {"Radio plan", "Bumping Ridge\n\nRadio Plan", "Cedar Fire,Radio", "Bumping Ridge,Radio Plan", "Bumping Ridge,,8/14/2026", "Bumping Ridge,Day 3,Aug 14",
			"Incident Name,Bumping Ridge", "Incident:,Cedar,Date:,8/14", "Prepared by,J. Smith,2100", "ICS 205,Communications,4", "Operational Period 2", "Cedar 205\nDay 3",
			"Division A,Night", "1. Incident Name,Cedar", "Alder County EOC,Spring Rise", "Recorder,J. Smith",
			"RESOURCE WORKSHEET,,Frequency Band,,Description", "County channels,,,VHF High,All agencies"},
	} {
		for _, row := range rows {
			if got := read("205.csv", row+table); strings.Contains(got, "warning above-header") != want {
				t.Errorf("%q gives\n%s", row, got)
			}
		}
	}
}

func TestLineIsTheRow(t *testing.T) {
	rows := readRadio("205.csv", []byte("sep=,\ntitle\n\nname,remarks\nA,\"x\ny\"\n\nB,z"), new(diag.List))
	if at := rows[1].Cells[8].Pos; at.Line != 6 || at.Col != 3 || at.File.Line(6) != "B,z" {
		t.Errorf("got %+v", at)
	}
}

func TestCHIRP(t *testing.T) {
	const head = "Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,cToneFreq,DtcsCode,DtcsPolarity,RxDtcsCode,CrossMode,Mode,TStep,Skip,Power,Comment"
	for _, c := range []struct{ duplex, tone, cross, want string }{
		{",0.600000", "", "", "tx=146.9400 N"},
		{"-,0.600000", "Tone", "", "tx=146.3400 N tx_tone=88.5"},
		{"+,5.000000", "TSQL", "", "rx_tone=100.0 tx=151.9400 N tx_tone=100.0"},
		{"split,159.472500", "DTCS", "", "rx_tone=D023I tx=159.4725 N tx_tone=D023N"},
		{",0", "Cross", "Tone->Tone", "rx_tone=100.0 tx=146.9400 N tx_tone=88.5"},
		{",0", "Cross", "DTCS->Tone", "rx_tone=100.0 tx=146.9400 N tx_tone=D023N"},
		{",0", "Cross", "Tone->DTCS", "rx_tone=D754I tx=146.9400 N tx_tone=88.5"},
		{",0", "Cross", "->Tone", "rx_tone=100.0 tx=146.9400 N"},
		{",0", "Cross", "DTCS->", "tx=146.9400 N tx_tone=D023N"},
	} {
		row := fmt.Sprintf("\n7,RPT,146.940000,%s,%s,88.5,100.0,23,NR,754,%s,NFM,5.00,,5W,hill", c.duplex, c.tone, c.cross)
		want := "name=RPT channel=7 rx=146.9400 N " + c.want + " mode=A remarks=hill"
		for _, data := range []string{head + row, head + ",URCALL,RPT1CALL,RPT2CALL,DVCODE" + row + ",,,,"} {
			if got := read("205.csv", data); got != want {
				t.Errorf("%s\n got %s\nwant %s", row, got, want)
			}
		}
	}
	const old = "Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,cToneFreq,DtcsCode,DtcsPolarity,Mode,TStep,Skip,Comment,URCALL,RPT1CALL,RPT2CALL,Function\n"
	for row, want := range map[string]string{
		"1,WX,162.550000,off,0,Tone,88.5,88.5,023,NN,FM,5,,,,,,Weather": "name=WX channel=1 function=Weather rx=162.5500 W mode=A remarks=Receive only.",
		"1,A,146.52,up,0,,88.5,88.5,023,NN,FM":                          "name=A channel=1 rx=146.5200 W mode=A\nerror bad-value 2",
		"1,A,146.52,,0,Cross,88.5,88.5,023,NN,FM":                       "name=A channel=1 rx=146.5200 W tx=146.5200 W mode=A\nerror bad-value 2",
	} {
		if got := read("205.csv", old+row); got != want {
			t.Errorf("%s\n got %s\nwant %s", row, got, want)
		}
	}
}

func TestAnyLayoutOfATableReadsTheSame(t *testing.T) {
	text := rapid.StringMatching(`[x-z1-9é]([x-z1-9é ,;"\t\n.]{0,12}[x-z1-9"])?`)
	seeded.Check(t, func(t *rapid.T) {
		order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}).Draw(t, "order")[:rapid.IntRange(2, 10).Draw(t, "columns")]
		margin := make([]string, rapid.IntRange(0, 2).Draw(t, "margin"))
		records := slices.Repeat([][]string{{"Radio plan"}, {""}}, rapid.IntRange(0, 2).Draw(t, "titles"))
		head := slices.Clone(margin)
		for _, i := range order {
			head = append(head, rapid.SampledFrom([]string{radio[i].Key, radio[i].Headings[0], strings.ToUpper(radio[i].Headings[0])}).Draw(t, "heading"))
		}
		records = append(records, head)
		rows := rapid.SliceOfN(rapid.SliceOfN(text, len(order), len(order)), 1, 5).Draw(t, "rows")
		for _, row := range rows {
			records = append(records, slices.Concat(margin, row))
		}
		var data strings.Builder
		w := csv.NewWriter(&data)
		w.Comma, w.UseCRLF = rapid.SampledFrom([]rune{',', ';', '\t'}).Draw(t, "separator"), rapid.Bool().Draw(t, "crlf")
		var d diag.List
		err := w.WriteAll(records)
		got := readRadio("205.csv", []byte(data.String()), &d)
		if err != nil || len(d) > 0 || len(got) != len(rows) {
			t.Fatalf("%d rows from\n%s%s%v", len(got), &data, d, err)
		}
		for r, row := range rows {
			for j, i := range order {
				if got[r].Cells[i].Text != row[j] {
					t.Fatalf("row %d has %q for %s in\n%s", r, got[r].Cells[i].Text, radio[i].Key, &data)
				}
			}
		}
	})
}

func TestName(t *testing.T) {
	long, other := Name("204-structure-protection-group-1", "resources"), Name("204-structure-protection-group-2", "resources")
	if Name("206", "aid_stations") != "206 aid stations" || len(long) != 31 || long == other {
		t.Errorf("got %q, %q and %q", Name("206", "aid_stations"), long, other)
	}
}

func FuzzDelimited(f *testing.F) {
	for _, seed := range []string{"sep=;\nt\nname;RX;;N/W\n;Freq;Tone\n\"a\"\"\n\";1", "Name,Frequency,Duplex,Offset,Tone,CrossMode\na,1,+,2,Cross,->DTCS"} {
		f.Add([]byte(seed))
	}
	f.Add([]byte(",Receive Frequency,Tone Mode,CTCSS,DCS,DCS Polarity,Offset,Shift\n#1,146.94,T DCS,1,2,TN-RR,600 kHz,Minus"))
	f.Fuzz(func(t *testing.T, data []byte) { checkSound(t, "205.csv", data) })
}

// checkSound fails unless the data gives rows in order, with a cell for each column, or an error that can be printed.
func checkSound(t *testing.T, name string, data []byte) {
	var d diag.List
	line := int32(0)
	for _, row := range readRadio(name, data, &d) {
		if len(row.Cells) != len(radio) || row.Pos.Line <= line {
			t.Fatalf("after row %d comes %+v", line, row)
		}
		line = row.Pos.Line
	}
	_ = d.String() + AsTyped(name, data)
	if slices.ContainsFunc(d, func(d diag.Diagnostic) bool { return d.Hint == "" || d.File != name }) {
		t.Fatal(d)
	}
}
