// Package chart lays an organization out as boxes in columns, on as few sheets as keeps it legible.
// It only estimates sizes: the browser sets the text, so a wrong estimate clips nothing.
package chart

import (
	"strconv"
	"strings"

	"iap/internal/form"
	"iap/internal/plan/org"
)

// Part is where on the chart a box stands.
type Part string

// Other is for positions that report to nobody known.
const (
	Command Part = "Command"
	Staff   Part = "Command Staff"
	Section Part = "General Staff"
	Other   Part = "Other Positions"
)

// Box is a position, and the boxes that hang from it.
type Box struct {
	Title, Unit string
	Names       []string
	// Link leads to the unit's 204.
	Link *form.Link
	// Continued marks a box that is drawn again, to say whom a column's boxes are under.
	Continued bool
	Below     []*Box
}

// Tree is a whole organization.
type Tree struct {
	Command                 *Box
	Staff, Sections, Others []*Box
}

// maxNames keeps a box short enough for any column. A post with more people has more boxes.
const maxNames = 6

// Read returns the tree in the 207's table. An empty table gives the boxes of the blank form.
func Read(table *form.Table) Tree {
	if len(table.Rows) == 0 {
		return blank()
	}
	tree := Tree{Command: &Box{}}
	parts := map[Part]*[]*Box{Staff: &tree.Staff, Section: &tree.Sections, Other: &tree.Others}
	var above []*Box // the last box of each level from 2
	for _, row := range table.Rows {
		box := &Box{Title: row.Text("position"), Unit: row.Text("unit"), Link: row.Get("unit").Link,
			Names: strings.FieldsFunc(row.Text("name"), func(r rune) bool { return r == '\n' })}
		level, _ := strconv.Atoi(row.Text("level")) // a row with no level is the command
		list := parts[Part(row.Text("part"))]
		if list == nil || level < 2 {
			tree.Command = box
			continue
		}
		above = above[:min(len(above), level-2)]
		if len(above) > 0 {
			list = &above[len(above)-1].Below
		}
		*list = append(*list, box)
		above = append(above, box)
		for last := box; len(last.Names) > maxNames; {
			next := &Box{Title: box.Title, Unit: box.Unit, Link: box.Link, Names: last.Names[maxNames:], Continued: true}
			last.Names = last.Names[:maxNames]
			*list = append(*list, next)
			last = next
		}
	}
	return tree
}

func blank() Tree {
	box := func(code string, below ...*Box) *Box { return &Box{Title: org.Lookup(code).Title, Below: below} }
	return Tree{
		Command: &Box{Title: "Incident Commander(s)"},
		Staff:   []*Box{box("LOFR"), box("SOFR"), box("PIO")},
		Sections: []*Box{
			box(org.Operations, box(org.StagingManager), &Box{}, &Box{}, &Box{}, &Box{}, &Box{}, &Box{}, &Box{}),
			box(org.Planning, box("RESL"), box("SITL"), box("DOCL"), box("DMOB"), &Box{}),
			box(org.Logistics, box("SUBD", box("SPUL"), box("FACL"), box("GSUL")), box("SVBD", box("COML"), box("MEDL"), box("FDUL"))),
			box(org.Finance, box("TIME"), box("PROC"), box("COMP"), box("COST"), &Box{}),
		},
	}
}

// Role returns the title as it is printed. Beside its unit's name, "Supervisor" says enough.
func (b *Box) Role() string {
	if position := org.Lookup(b.Title); b.Unit != "" && position != nil {
		switch position.Code {
		case org.Supervisor, org.BranchDirector, org.StagingManager, org.AirOperations:
			return b.Title[strings.LastIndexByte(b.Title, ' ')+1:]
		}
	}
	return b.Title
}

// again returns the box as it is repeated above more of what hangs from it.
func (b *Box) again() *Box {
	if b.Unit != "" {
		return &Box{Unit: b.Unit, Link: b.Link, Continued: true}
	}
	return &Box{Title: b.Title, Continued: true}
}
