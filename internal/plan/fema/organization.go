package fema

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/plan/names"
	"iap/internal/plan/org"
)

// organization reads the 203. Its boxes become rows of the staff table, each with its position.
func organization(s *sheet) {
	const commander = "Incident Commander"
	s.person(constant(commander), s.field("ICUCs"))
	for n := 1; n <= 2; n++ {
		s.labeled(s.field("ICUCsRow%d", n), commander, "Command", s.field("3 Incident Commanders and Command StaffRow%d", n+1))
	}
	s.positions([][2]string{
		{"Deputy Incident Commander", "Deputy_2"},
		{"Safety Officer", "Safety Officer_3"},
		{"Public Information Officer", "Public Info Officer"},
		{"Liaison Officer", "Liaison Officer_2"},
	})
	for n := 1; n <= 6; n++ {
		s.person(constant("Agency Representative"), s.field("NameRow%d", n), s.field("AgencyOrganizationRow%d", n).as("agency"))
	}
	s.positions([][2]string{
		{"Planning Section Chief", "Planning Section Chief"},
		{"Deputy Planning Section Chief", "Planning Section Deputy"},
		{"Resources Unit Leader", "Planning Section Resources Unit"},
		{"Situation Unit Leader", "Planning Section Situation Unit"},
		{"Documentation Unit Leader", "Planning Section Documentation Unit"},
		{"Demobilization Unit Leader", "Planning Section Demobilization Unit"},
		{"Technical Specialist", "Planning Section Technical Specialists"},
	})
	for n := 1; n <= 3; n++ {
		s.labeled(s.field("Technical SpecialistsRow%d", n), "Technical Specialist", "Planning", s.field("5 Planning SectionRow%d", n+7))
	}
	s.positions([][2]string{
		{"Logistics Section Chief", "Logistics Section Chief"},
		{"Deputy Logistics Section Chief", "Logistics Section Deputy"},
		{"Support Branch Director", "Support Branch Director"},
		{"Supply Unit Leader", "Support Branch Supply Unit"},
		{"Facilities Unit Leader", "Support Branch Facilities Unit"},
		{"Ground Support Unit Leader", "Support Branch Ground Support Unit"},
		{"Service Branch Director", "Service Branch Director"},
		{"Communications Unit Leader", "Service Branch Communications Unit"},
		{"Medical Unit Leader", "Service Branch Medical Unit"},
		{"Food Unit Leader", "Service Branch Food Unit"},
	})
	s.operations()
	s.positions([][2]string{
		{"Finance/Administration Section Chief", "Finance/Adminsitration Section Chief"},
		{"Deputy Finance/Administration Section Chief", "Finance/Adminsitration Section Deputy"},
		{"Time Unit Leader", "Finance/Adminsitration Section Time Unit"},
		{"Procurement Unit Leader", "Finance/Adminsitration Section Procurement Unit"},
		{"Compensation/Claims Unit Leader", "Finance/Adminsitration Section CompClaims Unit"},
		{"Cost Unit Leader", "Finance/Adminsitration Section Cost Unit"},
	})
	s.preparedBy("9 Prepared by Name")
}

func (s *sheet) operations() {
	s.people(constant("Operations Section Chief"), s.pair("Operations Section Chief %d", 1))
	s.people(constant("Deputy Operations Section Chief"), s.pair("Operations Section Deputy %d", 1))
	s.people(s.field("Operations Section Alternate"), s.pair("Operations Section Alternate %d", 1), constant("Operations").as("under"))
	staging := s.pair("Operations Section Staging Area %d", 1)
	s.person(constant("Staging Area Manager"), staging[1], staging[0].as("unit"))
	for n := 1; n <= 3; n++ {
		s.branch(n)
	}
	s.person(constant("Air Operations Branch Director"), s.field("Air Ops Branch Dir"))
	s.labeled(s.field("Air Ops Branch Director 2"), "", "Air Operations", s.field("Air Operations BranchDirector 2"))
	s.labeled(s.field("Air Ops Branch Director 3"), "", "Air Operations", s.field("Air Operations Branch Director 3"))
}

// pair returns the two boxes of a line in the Operations Section. first is the left one's number.
func (s *sheet) pair(name string, first int) [2]Entry {
	return [2]Entry{s.field(name, first), s.field(name, first+1)}
}

// positions reads the lines that have a printed position and one box. Each line is a position and its field.
func (s *sheet) positions(lines [][2]string) {
	for _, line := range lines {
		s.person(constant(line[0]), s.field("%s", line[1]))
	}
}

func (s *sheet) person(position, typed Entry, more ...Entry) {
	name, phone := splitPhone(typed)
	s.row("staff", append([]Entry{position.as("position"), name.as("name"), phone.as("phone")}, more...)...)
}

// labeled reads a spare line, on which the team types the position too. With no position typed, the
// line continues the one above it, if that has one.
func (s *sheet) labeled(label Entry, above, under string, name Entry) {
	if label.Text == "" && above != "" {
		s.person(constant(above), name)
		return
	}
	s.person(label, name, constant(under).as("under"))
}

// people reads a line whose two boxes hold two people, or one person and a phone number.
func (s *sheet) people(position Entry, boxes [2]Entry, more ...Entry) {
	if name, _ := splitPhone(boxes[1]); name.Text == "" || boxes[0].Text == "" {
		s.person(position, joined(" ", boxes[0], boxes[1]), more...)
		return
	}
	s.person(position, boxes[0], more...)
	s.person(position, boxes[1], more...)
}

// branchName matches what can only be a branch's name, never a person's.
var branchName = regexp.MustCompile(`(?i)^([IVX]+|\d{1,2}|[A-Z])$|\b(branch|br)\b`)

// branch reads one of the form's three branches. The form has no box for a branch's name, so teams
// type it in the first box of the director's line, above the names of the divisions.
func (s *sheet) branch(n int) {
	director := s.pair("Branch Director %d", 2*n-1)
	deputy := s.pair("Branch Director Deputy %d", 2*n-1)
	const check = "correct it in the 203 if that is wrong"
	var branch Entry
	switch left, right := director[0].Text, director[1].Text; {
	case branchName.MatchString(left):
		branch = director[0]
		director[0] = Entry{}
	case left != "" && right != "" && !isPhone(right):
		s.doubt(check, "%q, on the Branch Director's line, could be a branch or a person; it is imported as the branch that %q directs", left, right)
		branch = director[0]
		director[0] = Entry{}
	case joined("", director[0], director[1], deputy[0], deputy[1]).Text != "":
		branch = constant([]string{"I", "II", "III"}[n-1])
		s.doubt(check, "the form does not name its %s branch, so that is imported as Branch %s", []string{"first", "second", "third"}[n-1], branch.Text)
	}
	if deputy[0].Text != "" && deputy[0].Text == branch.Text {
		branch.From = append(branch.From, deputy[0].From...)
		deputy[0] = Entry{}
	}
	branch = branch.saying(unitName(branch.Text, org.Branch))
	s.people(constant("Branch Director"), director, branch.as("unit"))
	s.people(constant("Deputy Branch Director"), deputy, constant(branch.Text).as("unit"))
	for line := 5*n - 4; line <= 5*n; line++ {
		name := "DivisionGroup Identifier %d"
		if line == 1 {
			name = "Division/Group Identifier %d"
		}
		unit := s.divisionOrGroup(s.field(name, line))
		s.person(constant("Division/Group Supervisor"), s.field("DivisionGroup Name %d", line), unit.as("unit"), constant(branch.Text).as("under"))
	}
}

// divisionOrGroup completes a unit's name. On the 203, "Structure" could be either kind.
func (s *sheet) divisionOrGroup(unit Entry) Entry {
	if unit.Text == "" || org.KindOf(unit.Text) != org.OtherUnit {
		return unit
	}
	division, group := unitName(unit.Text, org.Division), unitName(unit.Text, org.Group)
	var known names.Index[string]
	for _, name := range s.units {
		known.Add(name, name)
	}
	if len(known.Find(group)) > 0 && len(known.Find(division)) == 0 {
		return unit.saying(group)
	}
	// A division is usually a letter, or that letter in the radio alphabet.
	for letter := 'A'; letter <= 'Z'; letter++ {
		known.Add(fmt.Sprintf("Division %c", letter), string(letter))
	}
	isLetters := !slices.ContainsFunc(strings.FieldsFunc(unit.Text, isSeparator), func(part string) bool { return len(part) > 2 })
	if !isLetters && len(org.FindUnit(&known, division)) == 0 {
		s.doubt(fmt.Sprintf("if it is a group, change it to %q in the 203", group), "%q could be a division or a group; it is imported as %s", unit.Text, division)
	}
	return unit.saying(division)
}

func isSeparator(r rune) bool { return strings.ContainsRune("/-&, ", r) }

// trailingPhone matches a phone number of at least seven digits at the end of a box.
var trailingPhone = regexp.MustCompile(`(?:^|[\s,;:/]+(?:[-–] +)?)((?:\+?\d{1,3}[-. ])?(?:\(\d{3}\) ?|\d{3}[-. ]?)?\d{3}[-. ]?\d{4}(?: ?(?:x|ext\.? ?)\d+)?)$`)

// splitPhone parts a name from the phone number after it. A box with several numbers stays whole,
// because it may name several people.
func splitPhone(e Entry) (name, phone Entry) {
	at := trailingPhone.FindStringSubmatchIndex(e.Text)
	if at == nil || strings.ContainsAny(e.Text[:at[0]], "0123456789") {
		return e, Entry{}
	}
	return e.saying(e.Text[:at[0]]), e.saying(e.Text[at[2]:])
}

func isPhone(text string) bool {
	name, phone := splitPhone(constant(text))
	return name.Text == "" && phone.Text != ""
}
