package chart

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"iap/internal/figure"
)

// Layout is a chart as it is printed.
type Layout struct {
	// Points is the size of its type.
	Points float64
	Sheets []Sheet
}

// Sheet is the command, its staff beside it, and a row of groups under it.
type Sheet struct {
	Command *Box
	Staff   []*Box
	Groups  []Group
}

// Group is a section's chief, and the columns of boxes under that.
type Group struct {
	Head    *Box
	Columns [][]*Box
	// Apart marks a group that does not hang from the command.
	Apart bool
}

// Width returns how many columns the group takes.
func (g Group) Width() int { return max(1, len(g.Columns)) }

// Width returns how many columns the sheet has.
func (s Sheet) Width() (n int) {
	for _, g := range s.Groups {
		n += g.Width()
	}
	return n
}

// These are in ems, and agree with the theme's 51-chart.css.
const (
	columnWidth  = 12.5 // at least
	lineHeight   = 1.2
	boxMargin    = 1.2 // a box's padding and border, and the gap above it
	indent       = 0.9
	connector    = 1.0 // the line down to or from a bar
	letterWidth  = 0.56
	headingScale = 0.9 // a title is smaller than a name, and not bold
	staffWidth   = 13
)

// The sheet's margins, and the form's title, head and foot, in points.
const marginsAcross, marginsDown = 76, 174

// style is one way to draw a chart.
type style struct {
	points float64
	// staffBelow gives the command staff a column among the sections, and packed lets branches share one.
	staffBelow, packed bool
}

// styles go from the best to the most compact. 8 points is the least that survives a photocopier.
var styles = []style{{points: 12}, {points: 11}, {points: 10}, {points: 9}, {points: 8}, {8, true, false}, {8, false, true}, {8, true, true}}

// LayOut arranges a tree on landscape paper, in the largest type that needs only one sheet.
func LayOut(tree Tree, paper figure.Paper) Layout {
	w, h := paper.Size(true)
	var layout Layout
	for _, s := range styles {
		r := room{s, (w - marginsAcross) / s.points, (h - marginsDown) / s.points}
		if layout = (Layout{s.points, r.sheets(tree)}); len(layout.Sheets) == 1 {
			break
		}
	}
	return layout
}

// room is the space for a chart, in ems.
type room struct {
	style
	width, height float64
}

func (r room) sheets(tree Tree) []Sheet {
	most := int(r.width / columnWidth)
	first, heads := Sheet{Command: tree.Command, Staff: tree.Staff}, slices.Clone(tree.Sections)
	top := heightOf(tree.Command, 1.5*columnWidth) + r.staffHeight(tree.Staff)
	if len(tree.Staff) > 0 && (r.staffBelow || top > r.height/2) {
		first.Staff, top = nil, heightOf(tree.Command, 1.5*columnWidth)
		heads = slices.Insert(heads, 0, &Box{Title: string(Staff), Below: tree.Staff})
	}
	if len(tree.Others) > 0 {
		heads = append(heads, &Box{Title: string(Other), Below: tree.Others})
	}
	for i, head := range heads {
		tall := r.height - top - 3*connector - heightOf(head, columnWidth)
		first.Groups = append(first.Groups, Group{head, evenColumns(head, tall, r.packed), len(tree.Others) > 0 && i == len(heads)-1})
	}
	if spare := most - first.Width(); spare >= 0 {
		spread(first.Groups, spare)
		return []Sheet{first}
	}
	return first.split(most)
}

// staffHeight returns the height of the command staff, who stand in rows to the right of the command's line.
func (r room) staffHeight(staff []*Box) (height float64) {
	for row := range slices.Chunk(staff, max(1, int((r.width/2-indent)/staffWidth))) {
		tallest := 0.0
		for _, box := range row {
			tallest = max(tallest, treeHeight(box, staffWidth))
		}
		height += tallest
	}
	return height
}

// split shares a sheet's groups among sheets of at most so many columns.
func (s Sheet) split(most int) []Sheet {
	sheets := []Sheet{{Command: s.Command, Staff: s.Staff}}
	for groups := s.Groups; len(groups) > 0; {
		last, g := &sheets[len(sheets)-1], groups[0]
		switch left := most - last.Width(); {
		case g.Width() <= left:
			last.Groups, groups = append(last.Groups, g), groups[1:]
			continue
		case g.Width() > most && left > 0:
			last.Groups = append(last.Groups, Group{g.Head, g.Columns[:left], g.Apart})
			groups[0] = Group{g.Head.again(), g.Columns[left:], g.Apart}
		}
		sheets = append(sheets, Sheet{Command: s.Command.again()})
	}
	return sheets
}

// spread puts the divisions that have no branch side by side, if there are columns to spare.
func spread(groups []Group, spare int) {
	for i, g := range groups {
		for c, column := range g.Columns {
			if slices.ContainsFunc(column, hasBelow) || !isOperations(g.Head) || len(column) < 2 {
				continue
			}
			n := min(len(column), spare+1)
			groups[i].Columns = slices.Replace(g.Columns, c, c+1, slices.Collect(slices.Chunk(column, (len(column)+n-1)/n))...)
			return
		}
	}
}

func isOperations(b *Box) bool { return strings.HasPrefix(b.Title, "Operations") }

// columns fills columns of one height with boxes.
type columns struct {
	all        [][]*Box
	tall, used float64
	// open are the boxes above the next one in the last column, from the top down.
	open []*Box
}

// evenColumns makes the columns as short as they can be without needing another column.
func evenColumns(head *Box, tall float64, packed bool) [][]*Box {
	best := columnsOf(head, tall, packed)
	for len(best) > 1 && !slices.ContainsFunc(head.Below, hasBelow) && tall > 1 {
		tall--
		shorter := columnsOf(head, tall, packed)
		if len(shorter) > len(best) {
			break
		}
		best = shorter
	}
	return best
}

func hasBelow(b *Box) bool { return len(b.Below) > 0 }

// columnsOf puts what hangs from a head into columns. Unless they are packed, each of Operations'
// branches starts one.
func columnsOf(head *Box, tall float64, packed bool) [][]*Box {
	c := &columns{tall: tall}
	for i, box := range head.Below {
		height := treeHeight(box, columnWidth-indent)
		isBranch := hasBelow(box) || i > 0 && hasBelow(head.Below[i-1])
		if i == 0 || isBranch && isOperations(head) && !packed || c.used+height > tall && (height <= tall || !packed) {
			c.all, c.used = append(c.all, nil), 0
		}
		c.add(box)
	}
	return c.all
}

func (c *columns) add(box *Box) {
	depth := len(c.open)
	if c.used+c.heightAt(box, depth) > c.tall && c.used > c.tall/2 {
		above := c.open
		c.all, c.used, c.open = append(c.all, nil), 0, nil
		for _, parent := range above {
			c.hang(parent.again())
		}
	}
	alone := *box
	alone.Below = nil
	c.hang(&alone)
	for _, below := range box.Below {
		c.add(below)
	}
	c.open = c.open[:depth]
}

func (c *columns) hang(box *Box) {
	list := &c.all[len(c.all)-1]
	if len(c.open) > 0 {
		list = &c.open[len(c.open)-1].Below
	}
	c.used += c.heightAt(box, len(c.open))
	*list, c.open = append(*list, box), append(c.open, box)
}

func (c *columns) heightAt(box *Box, depth int) float64 {
	return heightOf(box, columnWidth-indent*float64(min(depth+1, 5)))
}

func treeHeight(box *Box, width float64) float64 {
	height := heightOf(box, width)
	for _, below := range box.Below {
		height += treeHeight(below, max(width-indent, columnWidth/2))
	}
	return height
}

func heightOf(box *Box, width float64) float64 {
	heading := strings.TrimSpace(box.Unit + " " + box.Role())
	if box.Continued {
		heading += " (continued)"
	}
	lines := linesOf(heading, width/headingScale)
	if len(box.Names) == 0 && !box.Continued {
		lines++ // to write a name on
	}
	for _, name := range box.Names {
		lines += linesOf(name, width)
	}
	return float64(max(lines, 2))*lineHeight + boxMargin
}

// linesOf estimates how many lines text wraps to in a box.
func linesOf(text string, width float64) int {
	perLine := math.Floor((width - 1.2) / letterWidth)
	lines, used := 1, -1.0
	for word := range strings.FieldsSeq(text) {
		length := float64(utf8.RuneCountInString(word))
		if used >= 0 && used+1+length > perLine {
			lines, used = lines+1, -1
		}
		for used += 1 + length; used > perLine; used -= perLine {
			lines++
		}
	}
	return lines
}
