package diff

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"

	"iap"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source/prose"
	"iap/internal/testkit/plantest"
	"iap/internal/testkit/seeded"
)

func TestEveryTypedValueOfEveryFormIsCompared(t *testing.T) {
	fsys := plantest.FS("")
	inc := plan.Open(fsys, iap.Builtin)
	for _, def := range plantest.Forms(inc.Forms) {
		var slots []string
		load := func(edit string) *plan.Plan {
			name, content := plantest.Filled(def, func(s plantest.Slot) string {
				if edit == "" {
					slots = append(slots, s.Name)
				}
				if s.Name == edit {
					return s.Sample(1)
				}
				return s.Sample(0)
			})
			fsys["content/op-01/"+name] = &fstest.MapFile{Data: []byte(content)}
			defer delete(fsys, "content/op-01/"+name)
			return plantest.Resolved(inc, inc.Periods[0])
		}
		before := load("")
		if before.Diags.HasErrors() {
			t.Fatal(before.Diags)
		}
		if r := Compare(before, load("nothing")); len(r.Changes)+len(r.Pages) > 0 {
			t.Errorf("the %s differs from itself: %+v", def.ID, r)
		}
		for _, slot := range slots {
			if r := Compare(before, load(slot)); len(r.Changes) == 0 || len(r.Changes) > 2 {
				t.Errorf("editing %s of the %s gives %d changes: %s", slot, def.ID, len(r.Changes), r)
			}
		}
	}
}

func TestMarkedWordsGiveBackBothWordings(t *testing.T) {
	wording := rapid.SliceOf(rapid.SampledFrom([]string{"hold", "the", "line", "154.2800", "río", "0700"}))
	seeded.Check(t, func(t *rapid.T) {
		was, now := wording.Draw(t, "was"), wording.Draw(t, "now")
		without := func(mark Kind) (words []string) {
			for _, s := range markWords(strings.Join(was, " "), strings.Join(now, " ")) {
				if s.Mark != mark {
					words = append(words, strings.Fields(s.Text)...)
				}
			}
			return words
		}
		if !slices.Equal(without(Added), was) || !slices.Equal(without(Removed), now) {
			t.Fatalf("got %q and %q", without(Added), without(Removed))
		}
	})
}

func TestAnyEditOfProseIsAChange(t *testing.T) {
	before, after := plantest.Plan(t, "-- 208.toml --"), plantest.Plan(t, "-- 208.toml --")
	lines := rapid.SliceOfN(rapid.SampledFrom([]string{"", "Look up.", "Look down.", "1. Drink", "2. Drink", "- Rest", "# Snags", "*Look* up."}), 0, 8)
	seeded.Check(t, func(t *rapid.T) {
		was := prose.Parse(strings.Join(lines.Draw(t, "was"), "\n"), diag.Pos{}, &diag.List{})
		now := prose.Parse(strings.Join(lines.Draw(t, "now"), "\n"), diag.Pos{}, &diag.List{})
		before.Form("208").Prose["safety_message"], after.Form("208").Prose["safety_message"] = was, now
		if r := Compare(before, after); was.Equal(now) != (len(r.Changes) == 0) {
			t.Fatalf("got %+v", r)
		}
	})
}

// BenchmarkCompare has 40 204s and 1,000 resources. Each 204 loses one to the next, a channel that
// all of them list changes, and the roster gains a row at each end.
func BenchmarkCompare(b *testing.B) {
	large := func(shift int) *plan.Plan {
		var s strings.Builder
		fmt.Fprintf(&s, "-- 205.csv --\nname,assignment,rx\nCMD,All,151.1%d00\n-- 211.csv --\nid,order,leader,persons,contact,agency\n", shift)
		for i := -shift; i < 1000+shift; i++ {
			fmt.Fprintf(&s, "Engine %[1]d,E%[1]d,Leader %[1]d,4,555-0100,County\n", i+1)
		}
		for unit := range 40 {
			fmt.Fprintf(&s, "-- 204-division-%d.toml --\nwork_assignments = \"Hold the line at drop point %d.\"\nresources = [", unit, shift)
			for i := range 25 {
				fmt.Fprintf(&s, `"Engine %d",`, (unit*25+i+shift)%1000+1)
			}
			s.WriteString("]\n")
		}
		return plantest.Plan(b, s.String())
	}
	before, after := large(0), large(1)
	for b.Loop() {
		Compare(before, after)
	}
}
