package carry_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/render"
	"iap/internal/workflow/scaffold"
)

var (
	weeks     = flag.Uint64("weeks", 3, "how many seeded weeks TestAWeek plays")
	firstWeek = flag.Uint64("firstweek", 0, "the seed of the first of them")
)

const cleanDay = `
-- content/incident.toml --
name = "Test Flood"
timezone = "America/Denver"
ignore = ["carried-over"]
-- period.toml --
start = 2026-08-14T06:00:00
end = 2026-08-14T18:00:00
shift = "Day"
-- 202.md --
Hold the levee.
-- 203.csv --
position,name,phone,unit,shift
IC,Person 001x,555-0001,,
MEDL,Person 002x,555-0002,,
SOFR,Person 003x,555-0003,,
OSC,Person 004x,555-0004,,
DIVS,Person 005x,555-0005,Division A,Day
DIVS,Person 006x,555-0006,Division A,Night
-- 204-division-a.md --
+++
resources = [
  "Crew 1",
  "Crew 2",
  "Crew 3",
  "Crew 4",
  "Medic 7",
]
+++
Raise the levee.
-- 205.csv --
name,function,assignment,rx,tx
CMD 1,Command,All,151.0100,151.0100
TAC 1,Tactical,Division A,152.0100,152.0100
-- 206.md --
+++
hospitals = [{ name = "Hospital 007x", contact = "555-0007" }]
+++
Call for help on CMD 1 (151.0100).
-- 208.md --
Stay out of the water.
-- 211.csv --
id,leader,persons,contact,status
Crew 1,Person 011x,20,555-0011,assigned
Crew 2,Person 012x,20,555-0012,assigned
Crew 3,Person 013x,20,555-0013,assigned
Crew 4,Person 014x,20,555-0014,assigned
Medic 7,Person 015x,2,555-0015,assigned
`

// week is an incident, and what has been superseded in it. Every new value is one that was never used before.
type week struct {
	*incident
	random *rand.Rand
	count  int
	// superseded gives the first period that must no longer print a value, or assign a crew.
	superseded map[string]int
	diary      []string
}

func (w *week) log(format string, args ...any) {
	w.diary = append(w.diary, fmt.Sprintf(format, args...))
}

func (w *week) folder(index int) string { return w.open().Periods[index].Folder }

func (w *week) supersede(value string, from int) {
	if earlier, ok := w.superseded[value]; !ok || from < earlier {
		w.superseded[value] = from
	}
}

var corrected = []struct {
	file    string
	pattern *regexp.Regexp
	// fresh has a format for each of the pattern's groups.
	fresh []string
}{
	{"205.csv", regexp.MustCompile(`(15\d\.\d+)`), []string{"153.%02d00"}},
	{"203.csv", regexp.MustCompile(`(Person \w+),(555-\d+)`), []string{"Person %03dx", "555-%04d"}},
	{"203.csv", regexp.MustCompile(`(555-\d+)`), []string{"555-%04d"}},
	{"211.csv", regexp.MustCompile(`(Person \w+),\d+,(555-\d+)`), []string{"Person %03dx", "555-%04d"}},
	{"206.md", regexp.MustCompile(`(Hospital \w+)", contact = "(555-\d+)`), []string{"Hospital %03dx", "555-%04d"}},
}

// correct replaces a frequency, a person, a phone or the hospital, in the one file that holds the fact.
func (w *week) correct(index int) {
	kind := corrected[w.random.IntN(len(corrected))]
	name := w.folder(index) + "/" + kind.file
	found := kind.pattern.FindAllStringSubmatch(w.read(name), -1)
	w.count++
	for i, old := range found[w.random.IntN(len(found))][1:] {
		fresh := fmt.Sprintf(kind.fresh[i], w.count)
		w.log("%s: %s becomes %s", name, old, fresh)
		w.replace(name, old, fresh)
		w.supersede(old, index)
	}
}

// release sends a crew home, in one of the three ways that there are to say so.
func (w *week) release(index int) {
	number := 1 + w.random.IntN(4)
	crew, folder := fmt.Sprint("Crew ", number), w.folder(index)
	if _, gone := w.superseded[crew]; gone {
		return
	}
	end := w.open().Periods[index].End
	way := w.random.IntN(3)
	w.log("%s: %s is released in way %d", folder, crew, way)
	switch way {
	case 0:
		w.write(fmt.Sprintf("%s/210-crew-%d.csv", folder, number), fmt.Sprintf("id,status,time\n%s,released,%s\n", crew, end))
	case 1:
		w.write(fmt.Sprintf("%s/221-crew-%d.toml", folder, number), fmt.Sprintf("released_at = %q\n", end))
	default:
		row := regexp.MustCompile(crew + ".*,").FindString(w.read(folder + "/211.csv"))
		w.replace(folder+"/211.csv", row+"assigned", row+"released")
	}
	w.supersede(crew, index+1)
}

// heed does what a period's own forms ask for: it takes released crews off the 204, and corrects the 206's prose.
func (w *week) heed(index int) {
	folder := w.folder(index)
	w.log("%s: the warnings are heeded", folder)
	p := w.open().Working(w.open().Periods[index])
	for _, r := range p.Roster.Resources {
		if r.Status == plan.Released && len(r.Assignments) > 0 {
			w.replace(folder+"/204-division-a.md", fmt.Sprintf("  %q,\n", r.Name), "")
		}
	}
	stated := regexp.MustCompile(`\(15.*\)`).FindString(w.read(folder + "/206.md"))
	w.replace(folder+"/206.md", stated, "("+p.Radio.Channels[0].Row.Text("rx")+")")
}

func (w *week) step() {
	periods := len(w.open().Periods)
	index := max(0, periods-1-w.random.IntN(3))
	action := w.random.IntN(12)
	switch {
	case action < 3:
		w.correct(index)
	case action == 3:
		w.release(index)
	case action < 6:
		w.log("%s: carry", w.folder(index))
		w.carry(index, carry.Options{})
		w.heed(index)
	case action == 6:
		w.log("%s: approve", w.folder(index))
		w.approve(index)
	case action == 7:
		w.heed(index)
	case action < 10:
		patterns := []scaffold.Options{{}, {}, {}, {Shift: "Day"}, {Shift: "Night"}, {Hours: 24}}
		opt := patterns[w.random.IntN(len(patterns))]
		w.log("next %+v", opt)
		w.next(opt)
	default:
		w.settle()
	}
}

// settle does all that the warnings ask, from the first period to the last. None may then be left.
func (w *week) settle() {
	w.log("every period is settled")
	for index := range w.open().Periods {
		for _, left := range w.carry(index, carry.Options{}).Left {
			w.correctByHand(left)
		}
		w.heed(index)
	}
	if problems := w.problems(); len(problems) > 0 {
		w.t.Fatalf("after\n%s\nthere is still:\n%s", strings.Join(w.diary, "\n"), problems)
	}
}

// correctByHand makes a correction that carry has left because the later period changed part of it.
func (w *week) correctByHand(c *carry.Correction) {
	if !c.Stale {
		return
	}
	name := strings.TrimPrefix(c.Pos.Path(), "content/")
	w.log("%s: by hand, %s", name, c.Change())
	for _, v := range c.Values {
		w.write(name, strings.ReplaceAll(w.read(name), v.Here, v.Now))
	}
	w.carry(slices.IndexFunc(w.open().Periods, func(p *plan.Period) bool { return p.Folder == c.To.Folder }), carry.Options{})
}

// problems returns those of the latest period that has any.
func (w *week) problems() diag.List {
	inc := w.open()
	for index := len(inc.Periods) - 1; index >= 0; index-- {
		if found := inc.Checked(inc.Periods[index]).Diags; len(found) > 0 {
			return found
		}
	}
	return nil
}

// inspect reads the pages of the periods that a step can have changed.
func (w *week) inspect() {
	inc := w.open()
	for index := max(0, len(inc.Periods)-3); index < len(inc.Periods); index++ {
		compiled, err := inc.Compile(build.Version{Period: inc.Periods[index]}, build.Full)
		if err != nil {
			w.t.Fatalf("%v", err)
		}
		printed := printedPages(compiled.Pages(render.Options{}).Pages)
		assigned := w.read(w.folder(index) + "/204-division-a.md")
		for value, from := range w.superseded {
			text := printed
			if strings.HasPrefix(value, "Crew") {
				text = assigned
			}
			if index >= from && strings.Contains(text, value) {
				w.t.Fatalf("after\n%s\nthe check passes, and %s still has %s", strings.Join(w.diary, "\n"), w.folder(index), value)
			}
		}
		if !strings.Contains(printed, "Raise the levee") {
			w.t.Fatalf("the 204 is not among the printed pages:\n%s%s", compiled.Checked().Diags, printed)
		}
	}
}

// printedPages returns the HTML that goes to the printer.
func printedPages(pages *render.Pages) string {
	for _, f := range pages.Files() {
		if f.Path == "print.html" {
			return string(f.Data)
		}
	}
	return ""
}

func TestAWeek(t *testing.T) {
	for seed := *firstWeek; seed < *firstWeek+*weeks; seed++ {
		w := &week{incident: newIncident(t, cleanDay), random: rand.New(rand.NewPCG(seed, 204)), count: 20, superseded: map[string]int{}}
		w.log("the week with seed %d", seed)
		for len(w.open().Periods) <= 7 && w.count < 99 {
			w.step()
			if len(w.problems()) == 0 {
				w.inspect()
			}
		}
		w.settle()
		w.inspect()
	}
}
