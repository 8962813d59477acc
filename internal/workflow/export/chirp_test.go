package export

import (
	"fmt"
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/testkit/plantest"
)

const radioPlan = "-- 205.csv --\nchannel,name,rx,rx_tone,tx,tx_tone,mode,remarks\n"

// chirpOf returns the file for a 205's rows, and the warnings.
func chirpOf(t *testing.T, rows string) (string, diag.List) {
	t.Helper()
	var warnings diag.List
	data, _, err := CHIRP(plantest.Plan(t, radioPlan+rows), &warnings)
	if err != nil {
		t.Fatal(err)
	}
	return string(data), warnings
}

func TestCHIRPRows(t *testing.T) {
	for _, test := range []struct{ row, want, warning string }{
		{"7,TAC,154.28 N,PL 156.7,154.28 N,156.7,A,Line", "7,TAC,154.280000,,0.000000,TSQL,156.7,156.7,023,NN,023,Tone->Tone,NFM,5.00,,50W,Line,,,,", ""},
		{",CMD,151.1375 N,CSQ,159.4725 N,136.5,A,", "1,CMD,151.137500,+,8.335000,Tone,136.5,88.5,023,NN,023,Tone->Tone,NFM,12.50,", ""},
		{"1,HAM,146.94 W,,146.34 W,,,", ",146.940000,-,0.600000,,88.5,88.5,023,NN,023,Tone->Tone,FM,", ""},
		{"1,LINK,154.28 N,D754I,453.2 N,D754N,A,", ",split,453.200000,DTCS,88.5,88.5,754,NR,754,", ""},
		{"1,X,154.28 N,110.9,154.28 N,D023N,A,", ",Cross,88.5,110.9,023,NN,023,DTCS->Tone,", ""},
		{"1,AIR,122.925,,122.925,,A,", ",AM,5.00,", ""},
		{"1,SAR,282.8,,282.8,,A,", ",AM,", "written as AM"},
		{"1,SAR,282.8 (AM),,282.8 (AM),,A,", ",AM,", ""},
		{"1,NET,7.268 (LSB),,7.268 (LSB),,A,", ",LSB,", ""},
		{"1,NET,7.268,,7.268,,USB,", ",USB,", ""},
		{"1,NET,3.98 W,,3.98 W,,SSB,", ",LSB,", "written as LSB"},
		{"1,NET,14.3,,14.3,,A,", ",USB,", "written as USB"},
		{"1,SEA 16,156.8,,156.8,,A,", ",FM,", "wideband"},
		{"1,TAC,154.28,,154.28,,FM,", ",FM,", ""},
		{"1,TAC,154.28 N,,154.28 N,,A (FM),", ",NFM,", ""},
		{"1,HAM,146.94 W -,,146.34 W,,A,", ",-,0.600000,", ""},
		{"1,HAM,146.52 W - calling,,146.52 W,,A,", ",146.520000,,0.000000,", ""},
		{"1,WX,162.55 W,,,,A,", ",162.550000,off,", "receive-only"},
		{"1,TAC,154.28,,154.28,,M,", ",NFM,", "no N or W"},
		{"1,TAC,154.28 N,,154.28 N,,M,", ",NFM,", "mixed-mode"},
		{"1,=cmd|x,154.28 N,,154.28 N,,A,\"@a, b\nc\"", `1,'=cmd|x,154.280000,,0.000000,,88.5,88.5,023,NN,023,Tone->Tone,NFM,5.00,,50W,"'@a, b c",`, "starts with ="},
	} {
		got, warnings := chirpOf(t, test.row)
		if !strings.Contains(got, test.want) || !strings.Contains(warnings.String(), test.warning) || test.warning == "" && len(warnings) > 0 {
			t.Errorf("%s gives\n%s%s", test.row, got, warnings)
		}
	}
}

func TestCHIRPNamesWhatItLeavesOut(t *testing.T) {
	for row, why := range map[string]string{
		"769.24375 N,$F7E,799.24375 N,$293,D": `its mode is "D"`,
		"154.28 N,$293,154.28 N,$293,":        `"$293" is not one CTCSS tone`,
		"154.28 N,,154.28 N,110.9/123.0,A":    `"110.9/123.0" is not one CTCSS tone`,
		"154.28 N,,154.28 N,156.9,A":          `"156.9" is not one CTCSS tone`,
		"FIRE TG 4,,,,":                       `its RX, "FIRE TG 4", is not`,
		"154.28 N,,15.428O,,A":                `its TX, "15.428O", is not`,
		"147.06 W,,+,100,A":                   `its TX, "+", is not`,
		"146.94 W,,-,100,A":                   `its TX, "-", is not`,
		"166.775 N,,?,,A":                     `its TX, "?", is not`,
		"146.94 W,,146.94 W (-600),,A":        `"146.94 W (-600)" notes an offset`,
		"146.94 W -,,146.94 W,,A":             `"146.94 W -" notes an offset`,
		"442.1 plus,,,,A":                     `"442.1 plus" notes an offset`,
		"154.28 N,D024N,154.28 N,,A":          `"D024N" is not one of the 104 standard DCS codes`,
		"385.5,,385.5,,A":                     "it has no mode",
		"7.268 LSB,,7.268,,USB":               "it is marked both LSB and USB",
		",,,,":                                "it has no RX",
		"154.28 N,,154.28 W,,A":               "it is narrowband one way",
	} {
		got, warnings := chirpOf(t, "1,ODD,"+row+"\n1,TAC,154.28 N,,154.28 N,,A\n")
		if strings.Contains(got, "ODD") || !strings.Contains(got, "\n2,TAC,") || !strings.Contains(warnings.String(), `205.csv:2: warning: channel "ODD" is left out: `+why) {
			t.Errorf("%s gives\n%s%s", row, got, warnings)
		}
	}
}

func TestCHIRPReadsBack(t *testing.T) {
	rows, n := "99,WX,162.5500 W,,,,A,Receive only. Forecast\n", 0
	tones := []string{"", "100.0", "156.7", "D023N", "D023I", "D754N"}
	for _, rxTone := range tones {
		for _, txTone := range tones {
			n++
			rows += fmt.Sprintf("%d,CH %[1]d,154.2800 N,%s,%s N,%s,A,\"Río, \"\"north\"\"\"\n", n, rxTone, []string{"154.2800", "159.4725", "151.1375", "453.20625"}[n%4], txTone)
		}
	}
	file, warnings := chirpOf(t, rows)
	if len(warnings) > 0 {
		t.Error(warnings)
	}
	wantSame(t, plantest.Plan(t, radioPlan+rows), plantest.Plan(t, "-- 205.csv --\n"+file))
}
