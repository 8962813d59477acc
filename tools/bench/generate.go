package main

import (
	"embed"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// hugoSite does the nearest job that Hugo can: a page for each form, each 204 joined to the roster,
// the 203 and the 205, and one print page for each period. It checks nothing.
//
//go:embed all:hugo
var hugoSite embed.FS

// workload is the size of a made-up incident. Resources is the number on each 204.
type workload struct{ periods, units, resources int }

var (
	season    = workload{periods: 60, units: 40, resources: 25}
	bigDay    = workload{periods: 1, units: 30, resources: 14}
	manyUnits = workload{periods: 1, units: 400, resources: 25}
)

// midSeason is a period with others on both sides, so that an edit to it builds the next one again too.
const midSeason = 30

func folderOf(period int) string { return fmt.Sprintf("op-%02d", period) }

// generate writes the incident into dir/content, and the same as a Hugo site into dir/hugo.
func (w workload) generate(dir string) {
	must(os.CopyFS(dir, hugoSite))
	write(dir, "content/incident.toml", "name = \"Fictional Complex\"\ntimezone = \"America/Denver\"\n")
	for n := 1; n <= w.periods; n++ {
		folder := folderOf(n)
		files, tables := w.period(n)
		for name, text := range files {
			write(dir, "content/"+folder+"/"+name, text)
			if path.Ext(name) == ".md" {
				write(dir, "hugo/content/"+folder+"/"+name, text)
			}
		}
		data, err := json.Marshal(tables)
		must(err)
		write(dir, "hugo/data/"+folder+".json", string(data))
	}
}

func write(dir, name, text string) {
	name = filepath.Join(dir, name)
	must(os.MkdirAll(filepath.Dir(name), 0o777))
	must(os.WriteFile(name, []byte(text), 0o666))
}

// table is a CSV file, and its rows by the column at key, for Hugo to look up.
type table struct {
	columns []string
	key     int
	csv     strings.Builder
	rows    map[string]map[string]string
}

func newTable(key int, columns ...string) *table {
	t := &table{columns: columns, key: key, rows: map[string]map[string]string{}}
	t.csv.WriteString(strings.Join(columns, ",") + "\n")
	return t
}

func (t *table) add(cells ...string) {
	t.csv.WriteString(strings.Join(cells, ",") + "\n")
	row := map[string]string{}
	for i, cell := range cells {
		row[t.columns[i]] = cell
	}
	t.rows[cells[t.key]] = row
}

func newRoster() *table {
	return newTable(0, "id", "agency", "kind", "order", "leader", "persons", "contact")
}

func (t *table) addEngine(n, persons int) {
	t.add(fmt.Sprint("Engine ", n), "County Fire", "Engine", fmt.Sprint("E-", n), fmt.Sprint("D. Leader", n), fmt.Sprint(persons), phone(1000+n))
}

// longRoster returns a 211.csv that begins with the engines that the 204s name.
func longRoster(rows int) string {
	roster := newRoster()
	for n := range rows {
		roster.addEngine(n+1, 2+n%4)
	}
	return roster.csv.String()
}

func phone(n int) string { return fmt.Sprintf("%d-555-01%02d", 200+n/100, n%100) }

// vocabulary has some words that the checks look for, as real prose does.
var vocabulary = strings.Fields(`build canyon clear draw drop engines escape fuel gate grid hold hose lane line lookout
	meadow mop north patrol point pond road rock route safety slope spot watch water zone`)

func sentences(random *rand.Rand, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString("Crews")
		for range 8 {
			b.WriteString(" " + vocabulary[random.IntN(len(vocabulary))])
		}
		b.WriteString(". ")
	}
	return strings.TrimSpace(b.String()) + "\n"
}

// period returns a period's files, and its tables for Hugo. Prose, head counts and drop points differ every day.
func (w workload) period(n int) (map[string]string, map[string]any) {
	random := rand.New(rand.NewPCG(uint64(n), 0))
	start := time.Date(2026, 7, n, 6, 0, 0, 0, time.UTC)
	files := map[string]string{
		"period.toml": fmt.Sprintf("start = %s\nend = %s\n", start.Format("2006-01-02T15:04:05"), start.AddDate(0, 0, 1).Format("2006-01-02T15:04:05")),
		"202.md":      "## Objectives\n\n1. " + sentences(random, 2) + "2. " + sentences(random, 2) + "\n## Command emphasis\n\n" + sentences(random, 4),
		"206.md": `+++
aid_stations = [{ name = "Camp medic", location = "Camp", contact = "CMD 1", paramedics = true }]
transport = [{ name = "County Ambulance", location = "Camp", contact = "303-555-0150", level = "ALS" }]
hospitals = [{ name = "County Hospital", address = "1 Main Street", contact = "303-555-0160", ground = "50 min" }]
+++

## Emergency procedures

` + sentences(random, 4),
		"208.md": sentences(random, 8),
	}
	staff := newTable(3, "position", "name", "phone", "unit", "under")
	radio := newTable(0, "name", "function", "assignment", "rx", "rx_tone", "tx", "tx_tone", "mode")
	roster := newRoster()
	for i, position := range []string{"IC", "SOFR", "OSC", "PSC", "LSC", "RESL", "COML", "MEDL"} {
		staff.add(position, fmt.Sprint("A. Officer", i), phone(i), "", "")
	}
	radio.add("CMD 1", "Command", "All", "151.1375 N", "CSQ", "159.4725 N", "136.5", "A")
	for u := range w.units {
		unit, branch, channel := fmt.Sprint("Division ", u+1), fmt.Sprint("Branch ", u/6+1), fmt.Sprint("TAC ", u+1)
		if u%6 == 0 {
			staff.add("Branch Director", fmt.Sprint("B. Director", u), phone(10+u/6), branch, "")
		}
		staff.add("Division Supervisor", fmt.Sprint("C. Supervisor", u), phone(100+u), unit, branch)
		frequency := fmt.Sprintf("%.4f N", 166.0125+float64(u)*0.0125)
		radio.add(channel, "Tactical", unit, frequency, "156.7", frequency, "156.7", "A")
		var rows strings.Builder
		for r := u * w.resources; r < (u+1)*w.resources; r++ {
			roster.addEngine(r+1, 2+random.IntN(4))
			fmt.Fprintf(&rows, "  { id = \"Engine %d\", report = \"DP %d at 0700\" },\n", r+1, 1+random.IntN(40))
		}
		files[fmt.Sprintf("204-division-%d.md", u+1)] = fmt.Sprintf(
			"+++\nunit = %q\nchannels = [\"CMD 1\", %q]\nresources = [\n%s]\n+++\n\n## Work assignments\n\n%s\n## Special instructions\n\n%s",
			unit, channel, rows.String(), sentences(random, 5), sentences(random, 3))
	}
	files["203.csv"], files["205.csv"], files["211.csv"] = staff.csv.String(), radio.csv.String(), roster.csv.String()
	return files, map[string]any{"staff": staff.rows, "radio": radio.rows, "roster": roster.rows}
}
