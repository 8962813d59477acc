package prose

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
)

var columnsBlock = regexp.MustCompile(`(?s)<pre class="columns"[^>]*>(.*?)</pre>`)

// columnsIn returns each block of a text that keeps its columns.
func columnsIn(text *Text) []string {
	var blocks []string
	for _, m := range columnsBlock.FindAllStringSubmatch(render(text), -1) {
		blocks = append(blocks, strings.TrimRight(html.UnescapeString(tag.ReplaceAllString(m[1], "")), "\n"))
	}
	return blocks
}

// These forecasts are fictional.
var alignedTexts = map[string]string{
	"hourly": `TIME (MDT)      6AM 7AM 8AM 9AM 10A 11A
Sky (%).........12  12  30  45  60  60
Weather type....
Chc of pcpn (%).0   0   0   10  20  20
20 FT wind gust.                22  31
Mix hgt (km)....0.1 0.1 0.4 1.0 1.6 2.2`,
	"dotted": `Sky/weather.........Smoky until 1100, then
                    mostly sunny.
Max temperature.....Around 96.
Transport winds m/s.West 4.`,
	"bulleted and dotted": `* Max Temperature.....88-95.
*    24 hr Trend......3 degrees warmer.
* Min Humidity........9-14 percent.`,
	"heads after an empty line": `                      Today        Tonight      Sat

Cloud cover           Clear        Pcldy        Mcldy
Precip type           None                      Tstms
Wind 20ft/early (mph) SW 5 G12     Lgt/Var      NW 9`,
	"river": `                Fld    Observed        Forecasts (7 am)
Location        Stg   Stg   Day/Time   Sat    Sun    Mon

Little Heron River
  Alder Ford    12.0  13.4  Fri 9 am   14.1   15.0   13.2
  Mill Bridge    9.0   7.9  Fri 8 am          9.6    9.1`,
	"ruled":           "Gauge       Stage   Flow\n------------------------\nUpper Dam     4.2    910\nTown Weir    11.0  12400\n========================",
	"one empty cell":  "Hour 0900 1200 1500\nGust           35",
	"single spaces":   "0600 0900 1200 1500\n1200 2400 6500 8100",
	"two columns":     "Lookout      Bald Knob\nSafety zone  The gravel pit",
	"numbered":        "1. Engine 4    DP 2    0700\n2. Crew 19             0730",
	"grid":            "+-------+-----+\n| Ridge |  25 |\n| Creek |     |\n+-------+-----+",
	"marks are typed": "Temp     *94   _88_   <70\nRH        *9*   12    >40\n# fires   1     2     3",
}

func TestAlignedLinesKeepTheirColumns(t *testing.T) {
	quoted := func(s string) string { return "> " + strings.ReplaceAll(s, "\n", "\n> ") }
	for name, typed := range alignedTexts {
		for how, markdown := range map[string]string{
			"alone":         typed,
			"among prose":   "## Outlook\nThe **wind** shifts after noon:\n" + typed + "\nStay alert.\n",
			"after a list":  "- Hold the road\n- Mop up\n\n" + typed,
			"fenced":        "Forecast\n```text\n" + typed + "\n```",
			"quoted":        quoted("Note:\n" + typed),
			"private":       quoted("[!PRIVATE]\n" + typed),
			"from the web":  strings.ReplaceAll(typed, "  ", "\u00a0\u00a0"),
			"spaces at end": strings.ReplaceAll(typed, "\n", "  \n"),
		} {
			text, d := parse(markdown)
			if got := columnsIn(text); !slices.Equal(got, []string{typed}) || len(d) > 0 {
				t.Errorf("%s, %s: got\n%s\n%s", name, how, render(text), d)
			}
		}
		if got := columnsIn(FixedWidth("\n"+typed+"\n\n", diag.Pos{})); !slices.Equal(got, []string{typed}) {
			t.Errorf("%s, as a text file: got %q", name, got)
		}
	}
}

func TestTwoTablesStayTwo(t *testing.T) {
	hourly := alignedTexts["hourly"]
	if text, _ := parse(hourly + "\n\n" + hourly); !slices.Equal(columnsIn(text), []string{hourly, hourly}) {
		t.Errorf("got %q", columnsIn(text))
	}
}

func TestOrdinaryProseStaysProse(t *testing.T) {
	for _, typed := range []string{
		"Hold the road.  Mop up 100 feet.  Patrol.\nKeep the line.  Take in the hose.  Return.",
		"Hold the road.   Mop up.\nKeep the line.   Patrol it.",
		"Hold  the road and  mop up to the ridge\nthen patrol the line until  relieved by the night shift",
		"1.  Hold the road\n2.  Mop up\n10. Patrol", "-   Hold the road\n-   Mop up", "•\tHold the road\n•\tMop up", "1.\tHold\n2.\tMop up",
		"Name:  Ada\nRole:  Lookout", "**Lookout:**   Bald Knob\n**Escapes:**   Mill Road",
		"* WHAT...Flooding is expected.\n* WHEN...Until Sunday.", "Wait... then go.\nStop... then look.",
		"Engine 31 to DP 4\nEngine 32 to DP 5", "| A   | B   |\n|-----|-----|\n| 1   | 2   |",
		"- Water\n    - Tank at the school\n    - Pond on Mill Road", "\tAn indented paragraph from Word.\n\tAnd another.",
		"Signed: ________    Date: ________",
	} {
		text, _ := parse(typed)
		if got := render(text); strings.Contains(got, "fixed-width") || strings.Contains(typed, "\t") && strings.Contains(got, "<table") {
			t.Errorf("%q: got %s", typed, got)
		}
	}
}

func TestSentencesInATextFileWrap(t *testing.T) {
	long := strings.Repeat("The front arrives late. ", 20)
	text := FixedWidth(".DISCUSSION...\n"+long+"\n\n"+alignedTexts["hourly"]+"\n\n"+strings.Repeat("1   ", 300)+"\n"+strings.Repeat("2   ", 300), diag.Pos{Line: 1})
	if got := columnsIn(text); !slices.Equal(got, []string{alignedTexts["hourly"]}) || text.Width() != 39 {
		t.Errorf("%d wide, with the columns %q", text.Width(), got)
	}
	if line := text.Lines()[3]; line.Pos.Line != 5 || !strings.HasPrefix(line.Text, "Sky") {
		t.Errorf("got %+v", line)
	}
}

func TestWhatASplitRepeats(t *testing.T) {
	for name, want := range map[string]string{
		"hourly": `data-labels="16" data-heads="1"`, "dotted": `data-labels="20" data-heads="0"`,
		"river": `data-labels="16" data-heads="2"`, "ruled": `data-labels="12" data-heads="2"`,
	} {
		if text, _ := parse(alignedTexts[name]); !strings.Contains(render(text), want) {
			t.Errorf("%s: got %s", name, render(text))
		}
	}
}

func TestTabbedRowsAreATable(t *testing.T) {
	for typed, want := range map[string]string{
		"Hour\tRH\tGust\n0800\t\t12\n1400\t9":                      "Hour | RH | Gust\n0800 |  | 12\n1400 | 9 |",
		"\tToday\tTonight\nRH\t**9**\t40\n\t\t55":                  "| Today | Tonight\nRH | 9 | 40\n|  | 55",
		"Winds:\n#\tSite\tGust\n1\tRidge\t30\nNight\t\t\nBe safe.": "Winds:\n# | Site | Gust\n1 | Ridge | 30\nNight |  |\nBe safe.",
		"Name\t\t\tPost\nAda Longfellow\tLookout":                  "Name | Post\nAda Longfellow | Lookout",
		"> Site\tGust\n> Ridge\t30":                                "Site | Gust\nRidge | 30",
		"```\nStation name\tRH\tGust\nRidge\t\t30\n```":            "Station name  RH  Gust\nRidge             30",
		"Name\t\tRH\tGust\nRidge\t\t\t30\nCreek bottom\t40":        "Name            RH      Gust\nRidge                   30\nCreek bottom    40",
	} {
		if text, _ := parse(typed); text.Plain() != want {
			t.Errorf("%q: got\n%s", typed, text.Plain())
		}
	}
	if text, _ := parse("Lookout:\tBald Knob\nEscape:\tMill Road"); strings.Contains(render(text), "<th") || strings.Contains(render(text), "data-label") {
		t.Errorf("a list of labels has column heads: %s", render(text))
	}
}

func TestARuleOfDashesMakesNoHeading(t *testing.T) {
	for typed, want := range map[string]int{
		"Outlook\n-------": 1, "Outlook\n---": 1, "Outlook\n=====================": 1,
		"Issued 0400\n------------------------------------": 0, "Winds stay light.\n---": 0, "$$\n---": 0,
		"Spot forecast\nfor the ridge\n-------------": 0,
	} {
		if text, _ := parse(typed); len(text.Anchors()) != want || want == 0 && !strings.Contains(render(text), "<hr>") {
			t.Errorf("%q: got %s", typed, render(text))
		}
	}
}

func TestWithholdingKeepsColumnsInLine(t *testing.T) {
	text, _ := parse("Net      Tone   Use\nSECRET   SEC    Air\nGround          SEC")
	text.Withhold(func(s string) (cuts []Cut) {
		for _, m := range regexp.MustCompile(`SEC\w*`).FindAllStringIndex(s, -1) {
			cuts = append(cuts, Cut{From: m[0], To: m[1], With: "[tone withheld]"})
		}
		return cuts
	})
	if want := "Net      Tone   Use\n######   ###    Air\nGround          [tone withheld]"; text.Plain() != want {
		t.Errorf("got\n%s", text.Plain())
	}
}

func FuzzFixedWidth(f *testing.F) {
	f.Add(alignedTexts["river"] + "\na\tb\n\t\tc\n" + alignedTexts["dotted"])
	f.Fuzz(func(t *testing.T, typed string) {
		squeeze := func(s string) string { return strings.Join(strings.Fields(strings.ToValidUTF8(s, "")), "") }
		typed = strings.ToValidUTF8(typed, "")
		if got := FixedWidth(typed, diag.Pos{}).Plain(); squeeze(got) != squeeze(typed) {
			t.Errorf("%q prints as %q", typed, got)
		}
	})
}
