package public

import (
	"strings"
	"testing"
	"unicode/utf8"

	"iap/internal/diag"
	"iap/internal/source/prose"
)

func TestSecretsHoweverSpelled(t *testing.T) {
	for mark, secrets := range map[string][]string{
		phoneMark: {"509-555-0142", "(509) 555-0142", "(509)555-0142", "509.555.0142", "509 555 0142", "5095550142", "1-509-555-0142", "15095550142",
			"+1 509 555 0142", "+1 (509) 555-0142", "509/555-0142", "509 - 555 - 0142", "555-0142", "555.0142", "509‑555‑0142", "509–555–0142", "509\u00a0555\u00a00142",
			"５０９-５５５-０１４２", "509-55\u200b5-0142", "509-555-\n0142", "509-555-0142 x12", "509-555-0142, ext. 4", "+44 20 7946 0958", "020 7946 0958",
			"0412 345 678", "01 23 45 67 89", "8816 3255 0142", "1-800-FLOWERS", "509%2D555%2D0142", "five five five, zero one four two"},
		emailMark: {"ops@fire.example", "First.Last+ops@mail.agency.gov", "OPS@FIRE.EXAMPLE", "ops @ fire.example", "ops [at] fire [dot] example",
			"ops(at)fire.gov", "ops at fire dot gov", "ops&#64;fire.example", "ops%40fire.example", "ops＠fire.example", "josé@bomberos.es", "ops@icp"},
		frequencyMark: {"154.2800", "154.280", "154.28", "769.24375", "46.100", "154,2800", "154.28 MHz", "154.28MHz", "122 MHz", "7268 kHz", "3.985 LSB",
			"146.52", "462.5625", "154 point 280", "one five four point two eight"},
	} {
		for _, secret := range secrets {
			for _, frame := range []string{"_", "Use _ today.", "Either (_), or none", "Engine 31: _, at 0700"} {
				if got, want := Text(strings.Replace(frame, "_", secret, 1)), strings.Replace(frame, "_", mark, 1); got != want {
					t.Errorf("%q: got %q", secret, got)
				}
			}
		}
	}
}

func TestSecretsKnownByTheWordsAroundThem(t *testing.T) {
	short := strings.NewReplacer("P", phoneMark, "F", frequencyMark, "T", toneMark)
	for text, want := range map[string]string{
		"call 555 0142":                       "call P",
		"cell: 5550142":                       "cell: P",
		"509-555-0142/509-555-0143":           "P/P",
		"509-555-0142 0700":                   "P 0700",
		"engine 31 509-555-0142":              "engine 31 P",
		"x509-555-0142":                       "xP",
		"rx 151.1375 N, tx 159.4725 N, 136.5": "rx F N, tx F N, T",
		"154.2800/154.2950":                   "F/F",
		"154.2800-154.2950":                   "F-F",
		"channel 1 -154.280":                  "channel 1 -F",
		"154.280 0700":                        "P",
		"154.2800N":                           "FN",
		"46.100, 154.280":                     "F, F",
		"guard is 121.5":                      "guard is F",
		"aircraft on 122.9":                   "aircraft on F",
		"radio 154,280":                       "radio F",
		"the net meets at 7.2835":             "the net meets at F",
		"tone 110.9":                          "tone T",
		"769.24375 nac $293":                  "F nac T",
		"154.280 (D023N)":                     "F (T)",
		"154.280 | 88.5 | 88.5 acres":         "F | T | 88.5 acres",
	} {
		if got := Text(text); got != short.Replace(want) {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestHarmlessNumbersStay(t *testing.T) {
	for _, text := range []string{
		"Call 911.", "08/14/2026 0600 to 1800", "2026-08-14 0600", "08-14-2026", "0600-1800", "0600 0700 0800", "Call by 08/14/2026 0600", "Call in at 0600 1200 1800",
		"46.5960, -120.5480", "46.596 N 120.548 W", "46° 35.760' N 120° 32.880' W", "Lat 46.5960", "Longitude -151.2345", "-33.8688, 151.2093",
		"10T FS 8781 6319", "10TFS8781063190", "10T 687810 5163190", "WA-EX-000453", "2026-WAOWF-000453", "E-123", "Engine 314 0700",
		"154,280 acres", "154.25 acres", "1,154,280", "$154.28", "110.9 °F", "29.921 inHg", "RH 14.5%", "500-1000 ft", "800-1200", "250-1500 gallons",
		"29 CFR 1910.120", "milepost 112.35", "The 800 MHz system", "Meet @ DP4. Then go.", "DP4@0700", "News at inciweb.example", "Yakima, WA 98901-1234",
		"Set the tone for 20 crews", "Version 1.2.3", "one or two", "800-acre burn", "100 200 300", "High 88.5, low 67.0", "10.20.30.40",
	} {
		if got := Text(text); got != text {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestMarkupHidesNothing(t *testing.T) {
	for markdown, want := range map[string]string{
		"Call 509-**555**-0142 now":                  "Call [phone withheld] now",
		"Use `154`.*2800* or ops@**fire**.example":   "Use [frequency withheld]* or [e-mail withheld]",
		"Call [509](a.md)-555-0142":                  "Call [phone withheld]",
		"Call 509-555-\n0142 now":                    "Call [phone withheld]\nnow",
		"# Dispatch 555-0142":                        "Dispatch [phone withheld]",
		"![Sign 555-0142](a.png \"555-0143\")":       "Sign [phone withheld] (a.png) ([phone withheld])",
		"| RX | Tone |\n|-|-|\n| 154.2800 | 156.7 |": "RX | Tone\n[frequency withheld] | [tone withheld]",
		"| A | B | C |\n|-|-|-|\n|100|200|1500|":     "A | B | C\n100 | 200 | 1500",
		"```\n509-555-0142\n```":                     "[phone withheld]",
	} {
		text := prose.Parse(markdown, diag.Pos{}, &diag.List{})
		text.Withhold(finder{}.find)
		if text.Plain() != want {
			t.Errorf("%q: got %q", markdown, text.Plain())
		}
	}
}

func FuzzWithhold(f *testing.F) {
	f.Add("Call **(509)** 555-0142 or [x](mailto:a@b.gov) on 154.28 İ %40 &amp;")
	f.Add("| 46.1, -120.5 | ![555-0142](a) |\n|-|-|\n|５５５|+1|")
	f.Fuzz(func(t *testing.T, s string) {
		if got := Text(s + " ; 509-555-0142 ;"); strings.HasSuffix(got, "0142 ;") || utf8.ValidString(s) && !utf8.ValidString(got) {
			t.Errorf("got %q", got)
		}
		text := prose.Parse(s, diag.Pos{}, &diag.List{})
		text.Withhold(finder{}.find)
		text.DropRefs(func(*prose.Ref) (string, bool) { return linkMark, true })
		if len(text.Refs()) > 0 {
			t.Error("a link is left")
		}
	})
}
