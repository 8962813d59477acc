package org

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/value"
)

// A 203 that is typed as the printed form is laid out does not give whole titles. "Chief" and "Deputy" stand under
// a section's heading, and "Division A" stands for its supervisor. This file spells such rows out.

// line is a row of the 203. spelledOut is a copy with the position, unit and `under` that its place in the list gives it.
type line struct{ typed, spelledOut *form.Row }

// outline is the place in the list that has been reached.
type outline struct {
	// section is the one whose heading is above, and branch the title or name of the branch whose heading is. Both may be empty.
	section *Position
	branch  string
	// above is the last row that is not a deputy's, and chief the last that could have a deputy.
	above, chief *form.Row
	// inOperations means that the last standard position was in the Operations Section.
	inOperations bool
}

// spellOut returns the rows that hold a position. Headings, and the blank lines of a printed form, are left out.
func spellOut(rows []*form.Row) []line {
	var lines []line
	var o outline
	for _, typed := range rows {
		row := *typed
		row.Cells = slices.Clone(typed.Cells)
		if o.read(&row) {
			lines = append(lines, line{typed, &row})
		}
	}
	replaceNamesInUnder(lines)
	return lines
}

// give sets a cell. It keeps the place of the row's position, which is what a warning should point to.
func give(row *form.Row, key, text string) {
	row.Set(key, form.Value{Text: text, Pos: row.Get("position").Pos})
}

// retitle replaces a row's position, and keeps its trainee mark.
func retitle(row *form.Row, title string) {
	give(row, "position", title+traineeMark.FindString(row.Text("position")))
}

// read spells a row out. It reports false for a row that holds no position.
func (o *outline) read(row *form.Row) bool {
	t := parseTitle(strings.TrimSuffix(blockNumber.ReplaceAllString(row.Text("position"), ""), ":"))
	key := value.HeadingKey(t.text)
	isVacant := row.Text("name")+row.Text("phone")+row.Text("agency") == ""
	isBlank := isVacant && row.Text("unit")+row.Text("under") == ""
	switch {
	case isBlank && o.readHeading(t, row):
		return false
	case isBlank && o.section != nil && slices.Contains(blankLines, key):
		return false
	case t.second != "" && t.position == nil:
		o.readDeputy(t, row)
		return true
	case (key == "chief" || key == "sectionchief") && isSection(Lookup(row.Text("under"))):
		retitle(row, Lookup(row.Text("under")).Title)
	case o.section == nil:
	case o.section.Code == AgencyRep && t.position == nil:
		row.Fill("agency", row.Get("position"))
		give(row, "position", o.section.Title)
	case key == "" && o.above != nil:
		give(row, "position", o.above.Text("position"))
		row.Fill("unit", o.above.Get("unit"))
	case key == "chief" || key == "sectionchief":
		retitle(row, o.section.Title)
	case key == "branch" && row.Text("unit") == "" && IsDesignator(row.Text("name")): // "Branch", and beside it "II"
		give(row, "unit", row.Text("name"))
		row.Set("name", form.Value{})
		retitle(row, "Branch Director")
	case key == "branch":
		retitle(row, "Branch Director")
	case (key == "director" || key == "branchdirector") && o.branch != "" && row.Text("unit") == "":
		o.direct(row)
	}
	o.readUnit(t, row, isVacant)
	o.note(row)
	return true
}

var (
	blockNumber = regexp.MustCompile(`^\d\d?\. +`)
	// blankLines are the labels that the printed form has whether or not anyone holds the position.
	blankLines = []string{"chief", "deputy", "director", "branch", "branchdirector", "divisiongroup", "stagingarea", "agencyorganization"}
)

// readHeading reads a row that has only a position. It reports whether that is the heading of a section or of a standard branch.
func (o *outline) readHeading(t title, row *form.Row) bool {
	key := value.HeadingKey(t.text)
	p := t.position
	switch {
	case strings.HasSuffix(key, "commandstaff") || key == "command":
		p = Lookup(IC)
	case strings.HasPrefix(key, "agency") && strings.HasSuffix(key, "representatives"):
		p = Lookup(AgencyRep)
	case key == "generalstaff" || key == "otherpositions":
		*o = outline{}
		return true
	case t.second != "" || value.HasWord(t.text, "chief", "director") || strings.EqualFold(t.text, codeOf(p)):
		return false
	case p == nil && strings.HasSuffix(key, "section"):
		p = Lookup(strings.TrimSuffix(key, "section"))
		if p == nil {
			*o = outline{} // a section of the team's own, whose rows get the usual warning
			return false
		}
	case p != nil && strings.HasSuffix(key, "branch"):
		o.branch = p.Title
		o.lead(row, p)
		return true
	case !isSection(p):
		return false
	}
	*o = outline{section: p, inOperations: p.Code == Operations}
	o.lead(row, p)
	return true
}

func isSection(p *Position) bool {
	return slices.Contains([]string{Operations, Planning, Logistics, Finance, "ISC"}, codeOf(p))
}

func codeOf(p *Position) string {
	if p == nil {
		return ""
	}
	return p.Code
}

// lead makes a heading's row stand for its chief, so that a deputy can follow even if the chief's own row is blank.
func (o *outline) lead(heading *form.Row, p *Position) {
	give(heading, "position", p.Title)
	o.above = heading
	o.chief = heading
}

// direct makes a row the director of the branch whose heading is above.
func (o *outline) direct(row *form.Row) {
	if p := Lookup(o.branch); p != nil {
		retitle(row, p.Title)
		return
	}
	retitle(row, "Branch Director")
	give(row, "unit", o.branch)
}

// readDeputy gives a plain "Deputy" or "Assistant" to the position above it.
func (o *outline) readDeputy(t title, row *form.Row) {
	principal := o.above
	if t.second == "Deputy" && o.section != nil {
		principal = o.chief
	}
	// Outside a section, a deputy far below the last chief could be anyone's.
	if principal == nil || t.second == "Deputy" && principal != o.chief || row.Text("unit")+row.Text("under") != "" {
		return
	}
	if own := rowTitle(principal); own.position != nil {
		retitle(row, t.second+" "+own.position.Title)
		if own.position.leadsUnit() {
			give(row, "unit", own.unitOf(principal))
		}
	}
}

// unitAsPosition matches a unit's name: a kind and then a letter or number, or any name and then a kind.
var unitAsPosition = regexp.MustCompile(`(?i)^(?:(?:division/group|division|div\.?|branch|group|staging area) +(\S+)|.+ (group|branch|staging|staging area))$`)

// readUnit makes a row whose position is a unit's name that unit's leader.
func (o *outline) readUnit(t title, row *form.Row, isVacant bool) {
	m := unitAsPosition.FindStringSubmatch(t.text)
	if m == nil || t.position != nil || row.Text("unit") != "" || m[1] != "" && !IsDesignator(m[1]) {
		return
	}
	// Outside Operations, a "Policy Group" is not a group with a 204.
	if m[2] != "" && !o.inOperations {
		return
	}
	unit := t.text
	if strings.HasPrefix(strings.ToLower(unit), "division/group") {
		unit = m[1]
	}
	give(row, "unit", unit)
	switch KindOf(unit) {
	case Branch:
		retitle(row, "Branch Director")
		if isVacant && o.section == nil {
			o.section = Lookup(Operations) // the row is a heading
		}
	case StagingArea:
		retitle(row, "Staging Area Manager")
	default:
		retitle(row, "Division/Group Supervisor")
	}
}

// note puts a row under the heading above it, if its own title does not place it, and moves the outline past it.
func (o *outline) note(row *form.Row) {
	t := rowTitle(row)
	code := codeOf(t.position)
	under := ""
	switch {
	case o.section == nil || t.second != "":
	case code == BranchDirector && t.unitOf(row) != "":
		o.branch = t.unitOf(row)
		if KindOf(o.branch) != Branch {
			o.branch = "Branch " + o.branch
		}
	case code == Supervisor && Lookup(o.branch) == nil:
		under = o.branch
	case t.position == nil && t.text != "" && o.branch != "":
		under = o.branch
	case t.position == nil && t.text != "":
		under = o.section.Title
	}
	if under != "" && row.Text("under") == "" {
		give(row, "under", under)
	}
	if t.second != "" {
		return
	}
	o.above = row
	if code == IC || t.position != nil && value.HasWord(t.position.Title, "chief", "director") {
		o.chief = row
	}
	if t.position != nil {
		o.inOperations = code == Operations || t.position.leadsUnit()
	}
}

// replaceNamesInUnder lets a "Reports To" column name a person. The row then goes under what that person leads.
func replaceNamesInUnder(lines []line) {
	byName := map[string]*form.Row{}
	for _, l := range slices.Backward(lines) {
		byName[value.HeadingKey(l.spelledOut.Text("name"))] = l.spelledOut
	}
	delete(byName, "")
	for _, l := range lines {
		under := l.spelledOut.Get("under")
		boss := byName[value.HeadingKey(under.Text)]
		if boss == nil || Lookup(under.Text) != nil || KindOf(under.Text) != OtherUnit || IsDesignator(under.Text) {
			continue
		}
		t := rowTitle(boss)
		under.Text = t.text
		if unit := t.unitOf(boss); t.position.leadsUnit() && unit != "" {
			under.Text = unit
		}
		l.spelledOut.Set("under", under)
	}
}

// unitOf returns the unit that a row leads, from its own column or else from its title.
func (t title) unitOf(row *form.Row) string { return cmp.Or(row.Text("unit"), t.unit) }
