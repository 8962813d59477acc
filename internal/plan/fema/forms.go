package fema

import (
	"fmt"

	"iap/internal/plan/org"
	"iap/internal/value"
)

// The names in this file are those in FEMA's PDFs, misspellings included.

func objectives(s *sheet) {
	s.prose("objectives", s.field("3 Objectives"))
	s.prose("command_emphasis", s.field("4 Operational Period Command Emphasis"))
	s.prose("situational_awareness", s.field("General Situational Awareness"))
	s.value("site_safety_plan_required", s.yesNo(s.field("Yes"), s.field("No")))
	s.value("site_safety_plan_at", s.field("5 Site Safety Plan Required Yes No Approved Site Safety Plans Located at"))
	for _, box := range []string{"ICS 203", "ICS 204", "ICS 205", "ICS 205A", "ICS 206", "ICS 207", "ICS 208", "Map/Chart", "Weather Forecast/Tides/Current"} {
		s.leave("iap checks the boxes for the pages that the plan has", s.field("%s", box))
	}
	var others []Entry
	for n := 1; n <= 4; n++ {
		box, title := s.field("Check %d", n), s.field("Other Attachments %d", n)
		if title.Text != "" {
			title.From = append(title.From, box.From...)
			others = append(others, title)
		}
	}
	s.value("other_attachments", joined("\n", others...))
	s.preparedBy("7 Prepared by Name")
	s.value("approved_by", s.shared("8 Approved by Incident Commander Name"))
}

func assignment(s *sheet) {
	s.assignedUnit()
	for _, chief := range [][2]string{
		{"Operations Section Chief", "Operations Section Chief_3"},
		{"Branch Director", "Branch Director_4"},
		{"Division/Group Supervisor", "DivisionGroup Supervisor"},
	} {
		name, phone := splitPhone(s.field("%s", chief[1]))
		s.row("personnel", constant(chief[0]).as("position"), name.as("name"), phone.as("contact"))
	}
	for n := 1; n <= 10; n++ {
		// The last two columns number their first three rows differently from the rest.
		suffix := fmt.Sprint("Row", n)
		if n <= 3 {
			suffix = []string{"", "_2", "_3"}[n-1]
		}
		s.row("resources",
			s.field("Resource IdentifierRow%d_2", n).as("id"),
			s.field("LeaderRow%d", n).as("leader"),
			s.field("Number of Persons, Row %d", n).as("persons"),
			s.field("Contact eg phone pager radio frequency etc%s", suffix).as("contact"),
			s.field("Reporting Location Special Equipment and Supplies Remarks Notes Information%s", suffix).as("report"))
	}
	s.prose("work_assignments", s.field("6 Work Assignments"))
	s.prose("special_instructions", s.field("7 Special Instructions"))
	for n := 1; n <= 4; n++ {
		s.row("contacts",
			s.field("Name/Function%d", n).as("name"),
			s.field("Primary Contact indicate cell pager or radio frequencysystemchannel %d", n).as("contact"))
	}
	s.preparedBy("9 Prepared by Name")
}

// assignedUnit reads block 3 of the 204. The smallest unit that it names is the one that the form is for.
func (s *sheet) assignedUnit() {
	named := func(field string, kind org.UnitKind) Entry {
		e := s.field("%s", field)
		if value.IsPlaceholder(e.Text) || value.HeadingKey(e.Text) == "" {
			s.leave("it names no unit", e)
			return Entry{}
		}
		return e.saying(unitName(e.Text, kind))
	}
	division, group := named("3 Division", org.Division), named("3 Group", org.Group)
	staging, branch := named("3 Staging Area", org.StagingArea), named("3 Branch", org.Branch)
	switch {
	case division.Text != "":
		s.Unit = division
		s.leave("a 204 is for one unit, and this one also names "+division.Text, group)
	case group.Text != "":
		s.Unit = group
	case staging.Text != "":
		s.Unit = staging
		staging = Entry{}
	default:
		s.Unit = branch
		branch = Entry{}
	}
	if branch.Text != "" {
		s.value("branch", branch)
	}
	if staging.Text != "" {
		s.value("staging_area", s.field("3 Staging Area"))
	}
}

// unitName adds the kind that the form prints beside a name: "A" is Division A, and "Structure" is the Structure Group.
func unitName(name string, kind org.UnitKind) string {
	post := org.Post{Unit: value.OneLine(name), Kind: kind}
	return post.UnitName()
}

func radioPlan(s *sheet) {
	for n := 1; n <= 8; n++ {
		s.row("channels",
			s.field("Channel NameTrunked Radio System TalkgroupRow%d", n).as("name"),
			s.field("Zone GrpRow%d", n).as("zone"),
			s.field("Ch Row%d", n).as("channel"),
			s.field("FunctionRow%d", n).as("function"),
			s.field("AssignmentRow%d", n).as("assignment"),
			s.field("RX Freq N or WRow%d", n).as("rx"),
			s.field("RX ToneNACRow%d", n).as("rx_tone"),
			s.field("TX Freq N or WRow%d", n).as("tx"),
			s.field("TX ToneNACRow%d", n).as("tx_tone"),
			s.field("Mode A D or MRow%d", n).as("mode"),
			s.field("RemarksRow%d", n).as("remarks"))
	}
	s.prose("special_instructions", s.field("5 Special Instructions"))
	s.value("prepared_by", s.shared("6 Prepared by Communications Unit Leader Name"))
	// The form asks twice when it was prepared, and the plan prints one time in both places.
	top, foot := s.field("2 Date/Time Prepared"), s.shared("DateTime")
	switch {
	case top.Text == "":
		top = foot
	case value.OneLine(top.Text) == value.OneLine(foot.Text):
		top.From = append(top.From, foot.From...)
	default:
		s.leave("the plan takes the time in block 2", foot)
	}
	s.value("prepared_at", top)
}

func contactList(s *sheet) {
	for n := 1; n <= 34; n++ {
		s.row("contacts",
			s.field("Name AlphabetizedRow%d", n).as("name"),
			s.field("Incident Assigned PositionRow%d", n).as("position"),
			s.field("Methods of Contact phone pager cell etcRow%d", n).as("contact"))
	}
	s.preparedBy("4 Prepared by Name")
}

func medicalPlan(s *sheet) {
	for n := 1; n <= 6; n++ {
		s.row("aid_stations",
			s.field("NameRow%d", n).as("name"),
			s.field("LocationRow%d", n).as("location"),
			s.field("Contact NumbersFrequencyRow%d", n).as("contact"),
			s.yesNo(s.field("Paramedics on Site - Yes, Row %d", n), s.field("Paramedics on Site - No, Row %d", n)).as("paramedics"))
	}
	for n := 1; n <= 4; n++ {
		advanced := s.field("Check Box%d Level of Service - ALS", n).saying("ALS")
		basic := s.field("Check Box%d Level of Service - BLS", n).saying("BLS")
		s.row("transport",
			s.field("Ambulance ServiceRow%d", n).as("name"),
			s.field("LocationRow%d-2", n).as("location"),
			s.field("Contact NumbersFrequencyRow%d_2", n).as("contact"),
			joined(", ", advanced, basic).as("level"))
	}
	for n := 1; n <= 5; n++ {
		trauma := s.field("Check Box Trauma Center %d", n).saying("yes")
		if level := s.field("Trauma Center - Level (Row %d)", n); level.Text != "" {
			trauma = Entry{Text: level.Text, From: append(level.From, trauma.From...)}
		}
		s.row("hospitals",
			s.field("Hospital NameRow%d", n).as("name"),
			s.field("Address Latitude Longitude if HelipadRow%d", n).as("address"),
			s.field("Contact Numbers FrequencyRow%d", n).as("contact"),
			s.field("AirRow%d", n).as("air"),
			s.field("GroundRow%d", n).as("ground"),
			trauma.as("trauma"),
			s.yesNo(s.field("Check Box Burn Center Yes %d", n), s.field("Check Box Burn Center No %d", n)).as("burn"),
			s.yesNo(s.field("Check Box Helipad Yes %d", n), s.field("Check Box Helipad No %d", n)).as("helipad"))
	}
	s.prose("emergency_procedures", s.field("Special Medical Emergency Procedures"))
	s.value("aviation", s.field("Check Box if aviation assests are utilized for rescue").saying("yes"))
	s.preparedBy("7 Prepared by Medical Unit Leader Name")
	s.value("approved_by", s.shared("8 Approved by Safety Officer Name"))
}

func safetyMessage(s *sheet) {
	s.prose("safety_message", s.field("3 Safety MessageExpanded Safety Message Safety Plan Site Safety Plan"))
	s.value("site_safety_plan_required", s.yesNo(s.field("Site Safety Plan Required? Yes"), s.field("Site Safety Plan Required? No")))
	s.value("site_safety_plan_at", s.field("4 Site Safety Plan Required Yes No Approved Site Safety Plans Located At"))
	s.preparedBy("5 Prepared by Name")
}
