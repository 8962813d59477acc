package press_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/render"
	"iap/internal/source/prose"
	"iap/internal/testkit/plantest"
)

// audit is what testdata/audit.js reports.
type audit struct {
	Faults []string
	// RowsBySheet lists, for each page's stem, the numbers of the rows on each of its sheets.
	RowsBySheet map[string][][]int
}

// lengthy is a form and the block of it that a test makes longer.
type lengthy struct {
	def   *form.Def
	block *form.Block
}

// lengthyBlock picks a form's first table with a total, or else its first table, or else its first
// text. As that block grows, it pushes every later block over the page breaks too.
func lengthyBlock(def *form.Def) *form.Block {
	for _, fits := range []func(*form.Block) bool{
		hasTotal,
		func(b *form.Block) bool { return b.Kind == form.TableBlock },
		func(b *form.Block) bool { return b.Kind == form.ProseBlock },
	} {
		for _, b := range def.Blocks {
			if b.Place == form.Body && b.View != "chart" && !b.Spare && fits(b) {
				return b
			}
		}
	}
	return nil
}

func hasTotal(b *form.Block) bool {
	return slices.ContainsFunc(b.Columns, func(c *form.Field) bool { return c.Total })
}

// hasShortRows reports whether the test's rows have one line. Most get five, since the work grows with the square
// of the rows on a sheet. Upright column heads need the finer steps, as the browser measures them badly.
func (l lengthy) hasShortRows() bool {
	return hasTotal(l.block) && slices.ContainsFunc(l.block.Columns, func(c *form.Field) bool { return c.Upright })
}

// plenty returns a number of rows that fills more than two sheets.
func (l lengthy) plenty() int {
	if l.hasShortRows() {
		return 90
	}
	return 30
}

// rowName returns words that audit.js knows as row n.
func (l lengthy) rowName(n int) string {
	if l.hasShortRows() {
		return fmt.Sprintf("q%dz", n)
	}
	return fmt.Sprintf("q%dz\nb\nc\nd\ne", n)
}

// page returns the form with count numbered rows in its lengthy block, and two rows in its other tables.
func (l lengthy) page(count int) *plan.Page {
	f := form.New(l.def, fmt.Sprintf("%s-with-%d", l.def.ID, count))
	for _, table := range f.Tables {
		if table.Block != l.block && table.Block.View == "" && table.Block.Place != form.Hidden {
			addRow(table, "Other")
			addRow(table, "Other")
		}
	}
	var list strings.Builder
	for n := range count {
		name := l.rowName(n)
		if l.block.Kind == form.TableBlock {
			addRow(f.Table(l.block.Key), name)
		} else {
			list.WriteString("- " + name + "\n")
		}
	}
	f.Prose[l.block.Key] = prose.Parse(list.String(), diag.Pos{}, &diag.List{})
	return plan.FormPage(f)
}

func addRow(table *form.Table, name string) {
	row := table.Add(diag.Pos{})
	for _, column := range table.Block.Columns {
		if column.Total {
			row.Set(column.Key, form.Value{Text: "4"})
		}
	}
	named := slices.IndexFunc(table.Block.Columns, func(c *form.Field) bool { return c.Kind == form.Text })
	row.Set(table.Block.Columns[max(named, 0)].Key, form.Value{Text: name})
}

func TestEveryRowCountAcrossTwoPageBreaks(t *testing.T) {
	script, err := os.ReadFile("testdata/audit.js")
	if err != nil {
		t.Fatal(err)
	}
	p := plantest.Plan(t, "-- themes/default/paper/99-audit.js --\n"+string(script))
	site := render.New(p.Incident, &diag.List{}).Period(p, render.Options{})
	b := browser.New("")
	t.Cleanup(b.Close)
	b.Timeout *= 3
	layOut := func(pages []*plan.Page) (found audit) {
		doc := site.FormsDocument(pages, false)
		result, err := b.Print(t.Context(), browser.Job{Files: doc.Files, Page: doc.Page})
		if err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(result.Report, &found); err != nil {
			t.Fatal(err)
		}
		return found
	}

	// One long copy of each form shows how many rows two sheets hold.
	var forms []lengthy
	var samples []*plan.Page
	for _, id := range p.Incident.Forms.IDs() {
		def := p.Incident.Forms.Def(id)
		if block := lengthyBlock(def); block != nil && id != form.CoverID {
			l := lengthy{def, block}
			forms = append(forms, l)
			samples = append(samples, l.page(l.plenty()))
		}
	}
	measured := layOut(samples)

	var pages []*plan.Page
	counts := map[string]int{}
	for i, l := range forms {
		sheets := slices.DeleteFunc(measured.RowsBySheet[samples[i].Stem], func(rows []int) bool { return len(rows) == 0 })
		if len(sheets) < 3 {
			t.Fatalf("%d rows of the %s do not cross two page breaks", l.plenty(), l.def.ID)
		}
		for count := 1; count <= len(sheets[0])+len(sheets[1])+2; count++ {
			page := l.page(count)
			pages = append(pages, page)
			counts[page.Stem] = count
		}
	}
	found := layOut(pages)
	for _, fault := range found.Faults {
		t.Error(fault)
	}
	for stem, count := range counts {
		rows := slices.Concat(found.RowsBySheet[stem]...)
		if len(rows) != count || !slices.IsSorted(rows) || len(slices.Compact(slices.Clone(rows))) != count {
			t.Errorf("%s: the sheets have the rows %v", stem, rows)
		}
	}
}
