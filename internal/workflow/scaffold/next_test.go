package scaffold

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"iap"
	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/testkit/plantest"
)

// next returns the copy, and adds it to the incident.
func next(t *testing.T, fsys fstest.MapFS, opt Options) (*Copy, map[string]string) {
	t.Helper()
	c, err := Next(plan.Open(fsys, iap.Builtin), opt)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, f := range c.Files {
		fsys[c.Period.Dir()+"/"+f.Path] = &fstest.MapFile{Data: f.Data}
		if f.Path != carry.RecordFile {
			files[f.Path] = string(f.Data)
		}
	}
	return c, files
}

// periods makes an incident in Denver. Each period is "MM-DD HHMM MM-DD HHMM SHIFT" in 2026, with a comma after it.
func periods(rhythm, list string) fstest.MapFS {
	archive := "-- content/incident.toml --\nname = 'Test'\ntimezone = 'America/Denver'\n"
	if rhythm != "" {
		archive += fmt.Sprintf("rhythm = %q\n", rhythm)
	}
	for i, period := range strings.Split(list, ",") {
		f := append(strings.Fields(period), "")
		archive += fmt.Sprintf("-- content/op-%02d/period.toml --\nstart = '2026-%s %s'\nend = '2026-%s %s'\nshift = %q\n", i+1, f[0], f[1], f[2], f[3], f[4])
	}
	return plantest.FS(archive)
}

func TestTimesAndShifts(t *testing.T) {
	const dayOne, nightOne = "08-14 0600 08-14 1800 Day", "08-14 1800 08-15 0600 Night"
	for _, c := range []struct {
		name, rhythm, periods string
		opt                   Options
		want                  string
	}{
		{"straight on", "", "08-14 0600 08-14 1800", Options{}, "08/14/2026 1800 to 08/15/2026 0600"},
		{"night follows day", "", dayOne, Options{}, "08/14/2026 1800 to 08/15/2026 0600 Night"},
		{"day follows night", "", dayOne + "," + nightOne, Options{}, "08/15/2026 0600 to 1800 Day"},
		{"long day", "", "08-14 0600 08-14 2000 Days,08-14 2000 08-15 0600 Nights", Options{}, "08/15/2026 0600 to 2000 Days"},
		{"overlap", "", "08-14 0600 08-14 1900 Day,08-14 1800 08-15 0700 Night", Options{}, "08/15/2026 0600 to 1900 Day"},
		{"initial attack", "", "08-14 1400 08-14 1800 Day," + nightOne, Options{}, "08/15/2026 0600 to 1800 Day"},
		{"days only", "", "08-14 0700 08-14 1900 Day,08-15 0700 08-15 1900 Day", Options{}, "08/16/2026 0700 to 1900 Day"},
		{"days after a late start", "", "08-14 1300 08-14 1800,08-15 0600 08-15 1800", Options{}, "08/16/2026 0600 to 1800"},
		{"night shift dropped", "", dayOne + "," + nightOne + ",08-15 0600 08-15 1800 Day,08-16 0600 08-16 1800 Day", Options{}, "08/17/2026 0600 to 1800 Day"},
		{"now 24 hours", "", dayOne + "," + nightOne + ",08-15 0600 08-16 0600 Day", Options{}, "08/16/2026 0600 to 08/17/2026 0600 Day"},
		{"now 48 hours", "", "08-14 0600 08-15 0600,08-15 0600 08-17 0600", Options{}, "08/17/2026 0600 to 08/19/2026 0600"},
		{"weekly", "", "08-03 0800 08-07 1700,08-10 0800 08-14 1700", Options{}, "08/17/2026 0800 to 08/21/2026 1700"},
		{"three shifts", "", "08-14 0600 08-14 1400 Day,08-14 1400 08-14 2200 Swing,08-14 2200 08-15 0600 Grave", Options{}, "08/15/2026 0600 to 1400 Day"},
		{"third shift unknown", "", "08-14 0600 08-14 1400 Day,08-14 1400 08-14 2200 Swing", Options{}, "08/14/2026 2200 to 08/15/2026 0600"},
		{"platoons", "", "08-14 0700 08-15 0700 A,08-15 0700 08-16 0700 B,08-16 0700 08-17 0700 A", Options{}, "08/17/2026 0700 to 08/18/2026 0700 B"},
		{"midnight", "", "08-14 0000 08-14 2400", Options{}, "08/15/2026 0000 to 2400"},
		{"continuous", "continuous", "08-13 0600 08-13 1800,08-14 0600 08-14 1800", Options{}, "08/14/2026 1800 to 08/15/2026 0600"},
		{"days", "days", dayOne, Options{}, "08/15/2026 0600 to 1800 Day"},
		{"day-night", "day-night", "08-14 0600 08-14 2000", Options{}, "08/14/2026 2000 to 08/15/2026 0600 Night"},
		{"day-night after days", "day-night", "08-13 0600 08-13 1800 Day," + dayOne, Options{}, "08/14/2026 1800 to 08/15/2026 0600 Night"},
		{"day-night, second day", "day-night", "08-14 0600 08-14 2000 Day,08-14 1800 08-15 0800 Night", Options{}, "08/15/2026 0600 to 2000 Day"},
		{"into winter time", "", "10-31 0600 10-31 1800", Options{}, "10/31/2026 1800 to 11/01/2026 0600"},
		{"after the long night", "", "10-31 1800 11-01 0600", Options{}, "11/01/2026 0600 to 1800"},
		{"into summer time", "days", "03-07 0600 03-07 1800", Options{}, "03/08/2026 0600 to 1800"},
		{"an hour that is skipped", "", "03-06 0230 03-07 0230", Options{}, "03/07/2026 0230 to 03/08/2026 0300"},
		{"--hours", "", "10-31 0600 10-31 1800", Options{Hours: 24}, "10/31/2026 1800 to 11/01/2026 1800"},
		{"--start", "", dayOne, Options{Start: "8/16/26 0700"}, "08/16/2026 0700 to 1900 Day"},
		{"--start with no date", "", dayOne, Options{Start: "0600"}, "08/15/2026 0600 to 1800 Day"},
		{"--start as a shift has", "", "08-14 0600 08-14 2000 Day,08-14 2000 08-15 0600 Night", Options{Start: "8/16/26 2000"}, "08/16/2026 2000 to 08/17/2026 0600 Night"},
		{"--shift", "", dayOne, Options{Shift: "Day"}, "08/15/2026 0600 to 1800 Day"},
		{"--shift, new", "", dayOne, Options{Shift: "Swing"}, "08/14/2026 1800 to 08/15/2026 0600 Swing"},
		{"--shift Night after days", "", "08-13 0600 08-14 0600," + dayOne, Options{Shift: "Night"}, "08/14/2026 1800 to 08/15/2026 0600 Night"},
		{"--shift Night, days rhythm", "days", "08-14 0700 08-14 1900", Options{Shift: "night"}, "08/14/2026 1900 to 08/15/2026 0700 night"},
		{"--shift Day, days rhythm", "days", "08-14 0700 08-14 1900", Options{Shift: "Day"}, "08/15/2026 0700 to 1900 Day"},
		{"--shift Day after nights", "", "08-13 1800 08-14 0600 Night," + nightOne, Options{Shift: "Day"}, "08/15/2026 0600 to 1800 Day"},
		{"--shift Night after a long day", "", "08-13 1800 08-14 0600 Night,08-14 0600 08-14 2100 Day", Options{Shift: "Night"}, "08/14/2026 2100 to 08/15/2026 0600 Night"},
		{"--from", "", dayOne + "," + nightOne, Options{From: "1"}, "08/15/2026 0600 to 1800 Day"},
	} {
		t.Run(c.name, func(t *testing.T) {
			fsys := periods(c.rhythm, c.periods)
			copied, _ := next(t, fsys, c.opt)
			p, err := plan.Open(fsys, iap.Builtin).Find(copied.Period.Folder)
			if err != nil || len(p.Diags) > 0 {
				t.Fatal(err, p.Diags)
			}
			if got := strings.TrimSpace(p.When() + " " + p.Shift); got != c.want || p.Number != strings.Count(c.periods, ",")+2 {
				t.Errorf("period %d is %s, want %s", p.Number, got, c.want)
			}
		})
	}
}

func TestFolderNames(t *testing.T) {
	for latest, want := range map[string]string{"op-09": "op-10", "op-99": "op-100", "Period 3": "Period 4", "007": "008",
		"op-1-day": "op-2-night", "OP 1 Day": "OP 2 Night", "2026-08-14": "op-02", "first": "op-02"} {
		fsys := plantest.FS("-- content/" + latest + "/period.toml --\nstart = 2026-08-14T06:00:00\nend = 2026-08-14T18:00:00\nshift = 'Day'\n")
		delete(fsys, "content/op-01/period.toml")
		if c, _ := next(t, fsys, Options{}); c.Period.Folder != want {
			t.Errorf("after %s comes %s, want %s", latest, c.Period.Folder, want)
		}
	}
}

func TestOnlyTheSettingsChange(t *testing.T) {
	before := map[string]string{
		"period.toml": "# Álvarez keeps this\n  start  =  2026-08-14T06:00:00  # dawn\n'end'='08/14/2026 1800'#dusk\n\n[copies]\nplan = 3",
		"202.md": "\n+++\nStatus = 'FINAL' # signed off\nprepared_by = 'José'\nprepared-at = \"\"\"\n08/13/2026 2200\"\"\"\napproved_by = 'No. #1'\n+++\n" +
			"status = \"final\"\n",
		"208.toml":   "safety_message = '''\nprepared_at = 0400\n'''\nstatus = 'draft'\nprepared_at = '0400'",
		"211.toml":   "status = 'final'\n[[resources]]\nid = 'E 1'\nstatus = 'final'\n",
		"206.toml":   "status = 'final'\nbroken = \n",
		"weather.md": "+++\nprepared_at = '0400'\n+++\nDry.\n",
	}
	after := map[string]string{
		"period.toml": "# Álvarez keeps this\n  start  =  2026-08-14T18:00:00  # dawn\n'end'=\"08/15/2026 0600\"#dusk\nnumber = 2\n\n[copies]\nplan = 3",
		"202.md":      "\n+++\n# signed off\nprepared_by = 'José'\n+++\nstatus = \"final\"\n",
		"208.toml":    "safety_message = '''\nprepared_at = 0400\n'''\nstatus = 'draft'",
		"211.toml":    "[[resources]]\nid = 'E 1'\nstatus = 'final'\n",
		"206.toml":    "broken = \n",
		"weather.md":  "+++\n+++\nDry.\n",
	}
	for name, saved := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with BOM": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE, no BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			save := func(text string) string {
				data, err := saved.NewEncoder().String(strings.ReplaceAll(text, "\n", lineEnd))
				if err != nil {
					t.Fatal(err)
				}
				return data
			}
			fsys := plantest.FS("")
			for file, text := range before {
				fsys["content/op-01/"+file] = &fstest.MapFile{Data: []byte(save(text))}
			}
			_, got := next(t, fsys, Options{})
			for file, text := range after {
				if got[file] != save(text) {
					t.Errorf("%s, %q: %s is\n%q, want\n%q", name, lineEnd, file, got[file], save(text))
				}
			}
		}
	}
}

const dayAndNight = `
-- period.toml --
start = 2026-08-14T06:00:00
end = 2026-08-14T18:00:00
shift = "Day"
-- 203.csv --
position,name
IC,Day Person
-- 204-division-a.md --
+++
status = "final"
resources = "sheets/a.csv"
contacts = "shared.csv"
+++
![Sketch](day.svg)
-- sheets/a.csv --
id
Engine 1
-- shared.csv --
name
Old
-- day.svg --
<svg xmlns="http://www.w3.org/2000/svg"/>
-- 205.csv --
name
OLD
-- content/op-02/period.toml --
start = 2026-08-14T18:00:00
end = 2026-08-15T06:00:00
shift = "Night"
-- content/op-02/203.toml --
-- content/op-02/204-patrol.toml --
resources = "patrol.csv"
-- content/op-02/patrol.csv --
id
Engine 2
-- content/op-02/205.csv --
name
NEW
-- content/op-02/206.toml --
hospitals = "shared.csv"
-- content/op-02/shared.csv --
name
New
-- content/op-02/214-ito.toml --
activities = "log.csv"
-- content/op-02/log.csv --
activity
Patrolled
-- content/op-02/maps/ops.kml --
-- content/op-02/notes.docx --
-- content/op-02/~$notes.docx --
-- content/op-02/approved/rev-1/revision.json --
`

func names(files map[string]string) string {
	return strings.Join(slices.Sorted(maps.Keys(files)), " ")
}

func TestAlternatingShifts(t *testing.T) {
	c, files := next(t, plantest.FS(dayAndNight), Options{})
	if got, want := names(files), "203.csv 204-division-a.md 205.csv 206.toml day.svg maps/ops.kml notes.docx period.toml shared.csv sheets/a.csv"; got != want {
		t.Errorf("files = %s\nwant    %s", got, want)
	}
	if !strings.Contains(files["205.csv"], "NEW") || !strings.Contains(files["shared.csv"], "New") || strings.Contains(files["204-division-a.md"], "final") {
		t.Errorf("files = %q", files)
	}
	if got := fmt.Sprint(c.LeftBehind, c.notes); !strings.HasPrefix(got, "[214-ito.toml log.csv] [{content/op-03/shared.csv ") {
		t.Errorf("left behind and notes = %s", got)
	}

	_, files = next(t, plantest.FS(dayAndNight), Options{From: "op-02"})
	if got, want := names(files), "203.toml 204-patrol.toml 205.csv 206.toml maps/ops.kml notes.docx patrol.csv period.toml shared.csv"; got != want {
		t.Errorf("with --from, files = %s", got)
	}
}

func TestStatusChangesOutliveTheirForms(t *testing.T) {
	fsys := plantest.FS(`
-- 211.csv --
id,status
Engine 1,assigned
Engine 2,assigned
-- 210.csv --
id,status,to,time
Engine 1,O/S Mech,Base,1400
Engine 1,available,,0900
`)
	for range 2 {
		_, files := next(t, fsys, Options{})
		if got := names(files); got != "210-carried.toml 211.csv period.toml" {
			t.Errorf("files = %s", got)
		}
		if roster := built(t, fsys).Roster.Resources; roster[0].Status != plan.OutOfService || roster[1].Status != plan.Assigned {
			t.Errorf("the engines are %s and %s", roster[0].Status, roster[1].Status)
		}
	}
}

func TestNextRefuses(t *testing.T) {
	for archive, want := range map[string]string{
		"-- content/op-02/notes.md --":                       "content/op-02 already exists",
		"-- period.toml --\nstart = 'soon'\nend = 'later'":   "content/op-01/period.toml cannot be read",
		"-- content/op-02/period.toml --\nstart = '8/15/26'": "content/op-02/period.toml cannot be read",
	} {
		if _, err := Next(plan.Open(plantest.FS(archive), iap.Builtin), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func TestReviewListsTypedOverrides(t *testing.T) {
	var got []string
	for _, note := range carriedOver(plantest.Plan(t, `
-- 211.csv --
id,leader,persons
Engine 1,A. Roster,3
Engine 2,B. Roster,4
-- 204-division-a.toml --
resources = [
  { id = "Engine 1", leader = "C. Relief", report = "DP 1" },
  { id = "Engine 2", report = "DP 2" },
  { id = "Not Listed", leader = "D. Only" },
]
personnel = [{ position = "OSC", name = "E. Acting" }]
-- weather.md --
Dry.
`)) {
		got = append(got, strings.TrimPrefix(note.Where, "content/op-01/")+": "+note.What)
	}
	want := `204-division-a.toml: the resources, work assignments and reporting times
weather.md: the forecast
211.csv: arrivals, releases and last work days
204-division-a.toml:6: Operations Section Chief is typed as "E. Acting", which overrides the 203
204-division-a.toml:2: Engine 1: leader is typed as "C. Relief", which overrides the roster (the 211 has "A. Roster")`
	if strings.Join(got, "\n") != want {
		t.Errorf("notes:\n%s", strings.Join(got, "\n"))
	}
}
