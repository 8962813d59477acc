package importer

import (
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

func TestObjectivesAndSafetyMessage(t *testing.T) {
	o := run(t, "", pdftest.Form(fields{
		"3 Objectives": "1. Hold Mill Road.\r2. Protect homes.", "4 Operational Period Command Emphasis": "** Safety first **",
		"General Situational Awareness": "Gusts to 30", "Yes": checked, "ICS 203": checked,
		"5 Site Safety Plan Required Yes No Approved Site Safety Plans Located at": "ICP",
		"Check 1": checked, "Other Attachments 1": "Traffic plan", "Other Attachments 3": "Demob plan", "Check 4": checked,
		"7 Prepared by Name": "Okoye", "PositionTitle_5": "PSC", "8 Approved by Incident Commander Name": "Vega", "DateTime_5": "31/12/2026 0600", "IAP Page": "2",
	}), pdftest.Form(fields{
		"3 Safety MessageExpanded Safety Message Safety Plan Site Safety Plan": "Snags", "5 Prepared by Name": "Raman",
		"Site Safety Plan Required? Yes": checked, "Site Safety Plan Required? No": checked,
		"4 Site Safety Plan Required Yes No Approved Site Safety Plans Located At": "Safety desk",
	}))
	o.want(t, "202", `
approved_by: Vega
other_attachments: Traffic plan
Demob plan
prepared_by: Okoye
prepared_title: PSC
site_safety_plan_at: ICP
site_safety_plan_required: Yes
objectives: Hold Mill Road. / Protect homes.
command_emphasis: ** Safety first **
situational_awareness: Gusts to 30`)
	o.want(t, "208", "\nprepared_by: Raman\nsite_safety_plan_at: Safety desk\nsafety_message: Snags")
	o.wantSaid(t, `no place for it: Check 4 = "checked"`, `IAP Page = "2"`, `ICS 203 = "checked"`, `DateTime_5 = "31/12/2026 0600"`, "both Yes and No are checked")
}

func TestOrganization(t *testing.T) {
	o := run(t, "", pdftest.Form(fields{
		"ICUCs": "Vega 555-0101", "3 Incident Commanders and Command StaffRow2": "Whitcomb",
		"ICUCsRow2": "Legal Advisor", "3 Incident Commanders and Command StaffRow3": "Odom",
		"AgencyOrganizationRow6": "Sheriff", "NameRow6": "Brandt", "Technical SpecialistsRow1": "Archaeologist", "5 Planning SectionRow8": "Haddad",
		"Operations Section Chief 1": "Calloway", "Operations Section Chief 2": "555-0140",
		"Operations Section Deputy 1": "Ruiz", "Operations Section Deputy 2": "Mbeki",
		"Operations Section Staging Area 1": "North", "Operations Section Staging Area 2": "Said",
		"Branch Director 1": "II", "Branch Director 2": "Lind", "Branch Director Deputy 1": "II", "Branch Director Deputy 2": "Nunes",
		"Division/Group Identifier 1": "A/B", "DivisionGroup Name 1": "Marsh", "DivisionGroup  Identifier 2": "Zulu", "DivisionGroup Name 2": "Fontaine",
		"DivisionGroup Identifier 6": "Medical", "DivisionGroup Name 6": "Kaur",
		"Branch Director 6": "Easley", "DivisionGroup Identifier 15": "SAR Group", "DivisionGroup Name 15": "Tsosie",
		"Air Ops Branch Director 2": "ATGS", "Air Operations BranchDirector 2": "Dubois", "Finance/Adminsitration Section CompClaims Unit": "Halloran",
	}))
	o.want(t, "203", `
staff: position=Incident Commander name=Vega phone=555-0101
staff: position=Incident Commander name=Whitcomb
staff: position=Legal Advisor name=Odom under=Command
staff: position=Agency Representative name=Brandt agency=Sheriff
staff: position=Archaeologist name=Haddad under=Planning
staff: position=Operations Section Chief name=Calloway phone=555-0140
staff: position=Deputy Operations Section Chief name=Ruiz
staff: position=Deputy Operations Section Chief name=Mbeki
staff: position=Staging Area Manager name=Said unit=North
staff: position=Branch Director name=Lind unit=Branch II
staff: position=Deputy Branch Director name=Nunes unit=Branch II
staff: position=Division/Group Supervisor name=Marsh unit=Division A/B under=Branch II
staff: position=Division/Group Supervisor name=Fontaine unit=Division Zulu under=Branch II
staff: position=Division/Group Supervisor name=Kaur unit=Division Medical
staff: position=Branch Director name=Easley unit=Branch III
staff: position=Division/Group Supervisor name=Tsosie unit=SAR Group under=Branch III
staff: position=ATGS name=Dubois under=Air Operations
staff: position=Compensation/Claims Unit Leader name=Halloran`)
	o.wantSaid(t, `"Medical" could be a division or a group`, "does not name its third branch")
	if len(o.Diags) > 0 {
		t.Errorf("the 203 gives warnings:\n%s", o.Diags)
	}
}

func TestAssignmentList(t *testing.T) {
	const contact, report = "Contact eg phone pager radio frequency etc", "Reporting Location Special Equipment and Supplies Remarks Notes Information"
	o := run(t, "", pdftest.Form(fields{
		"3 Branch": "I", "3 Division": "N/A", "3 Group": "SAR", "3 Staging Area": "Fairgrounds",
		"Operations Section Chief_3": "Calloway  509-555-0140", "DivisionGroup Supervisor": "Tsosie",
		"Resource IdentifierRow1_2": "Engine 31", "LeaderRow1": "Muñoz", "Number of Persons, Row 1": "4", contact: "555-0131", report: "DP 4",
		"Resource IdentifierRow3_2": "Dozer 7", contact + "_3": "555-0107", report + "_3": "DP 5",
		"Resource IdentifierRow10_2": "Crew 1-1", contact + "Row10": "555-0111", report + "Row10": "DP 6",
		"6 Work Assignments": "Search north.\rSpecial Instructions\r====\rStay paired.", "7 Special Instructions": "Check in hourly.",
		"Name/Function4": "Dispatch", "Primary Contact  indicate cell pager or radio frequencysystemchannel 4": "CMD 1", "9 Prepared by Name_2": "Paredes",
	}))
	o.want(t, "204-sar-group", `
branch: Branch I
prepared_by: Paredes
staging_area: Fairgrounds
unit: SAR Group
personnel: position=Operations Section Chief name=Calloway contact=509-555-0140
personnel: position=Division/Group Supervisor name=Tsosie
resources: id=Engine 31 leader=Muñoz persons=4 contact=555-0131 report=DP 4
resources: id=Dozer 7 contact=555-0107 report=DP 5
resources: id=Crew 1-1 contact=555-0111 report=DP 6
work_assignments: Search north. / Special Instructions / ==== / Stay paired.
special_instructions: Check in hourly.
contacts: name=Dispatch contact=CMD 1`)
	o.wantSaid(t, `it names no unit: 3 Division = "N/A"`)
	run(t, "", pdftest.Form(fields{"LeaderRow1": "Muñoz"})).wantSaid(t, "names no unit, so it is imported for a unit named Unnamed")
}

func TestRadioPlanAndContactList(t *testing.T) {
	o := run(t, "", pdftest.Form(fields{
		"Zone GrpRow8": "1", "Ch Row8": "2", "FunctionRow8": "Command", "Channel NameTrunked Radio System TalkgroupRow8": "CMD 1", "AssignmentRow8": "All",
		"RX Freq N or WRow8": "154.2800\rN", "RX ToneNACRow8": "110.9", "TX Freq N or WRow8": "159.1500 N", "TX ToneNACRow8": "156.7",
		"Mode A D or MRow8": "A", "RemarksRow8": "Bald Knob", "5 Special Instructions": "Clear text.",
		"6 Prepared by Communications Unit Leader Name": "Tsosie", "DateTime_8": "8/13/26 2100",
	}, fields{"Incident Assigned PositionRow34": "Cook", "Name AlphabetizedRow34": "Zane", "Methods of Contact phone pager cell etcRow34": "555-0199"}))
	o.want(t, "205", `
prepared_at: 08/13/2026 2100
prepared_by: Tsosie
channels: name=CMD 1 zone=1 channel=2 function=Command assignment=All rx=154.2800 N rx_tone=110.9 tx=159.1500 N tx_tone=156.7 mode=A remarks=Bald Knob
special_instructions: Clear text.`)
	o.want(t, "205a", "\ncontacts: name=Zane position=Cook contact=555-0199")
	o.wantSaid(t)
}

func TestMedicalPlan(t *testing.T) {
	o := run(t, "", pdftest.Form(fields{
		"NameRow6": "Base medic", "LocationRow6": "ICP", "Contact NumbersFrequencyRow6": "555-0122", "Paramedics on Site - No, Row 6": checked,
		"Ambulance ServiceRow4": "Valley", "LocationRow4-2": "Station 2", "Contact NumbersFrequencyRow4_2": "555-0150",
		"Check Box4 Level of Service - ALS": checked, "Check Box4 Level of Service - BLS": checked,
		"Hospital NameRow1": "Clinic", "Check Box Trauma Center 1": checked,
		"Hospital NameRow5": "General", "Address Latitude  Longitude if HelipadRow5": "100 Orchard Way", "Contact Numbers FrequencyRow5": "555-0160",
		"AirRow5": "18", "GroundRow5": "65", "Check Box Trauma Center 5": checked, "Trauma Center - Level (Row 5)": "II",
		"Check Box Burn Center No 5": checked, "Check Box Helipad Yes 5": checked,
		"Special Medical Emergency Procedures": "Call dispatch.", "Check Box if aviation assests are utilized for rescue": checked,
		"7 Prepared by Medical Unit Leader Name": "Kaur", "8 Approved by Safety Officer Name": "Raman",
	}))
	o.want(t, "206", `
approved_by: Raman
aviation: Yes
prepared_by: Kaur
aid_stations: name=Base medic location=ICP contact=555-0122 paramedics=No
transport: name=Valley location=Station 2 contact=555-0150 level=ALS, BLS
hospitals: name=Clinic trauma=Yes
hospitals: name=General address=100 Orchard Way contact=555-0160 air=18 ground=65 trauma=II burn=No helipad=Yes
emergency_procedures: Call dispatch.`)
	o.wantSaid(t)
}

func TestALabelInsideABoxStaysInThatBox(t *testing.T) {
	for _, label := range []string{"SPECIAL INSTRUCTIONS: stay paired", "Special Instructions:", "7. Special Instructions:", "WORK ASSIGNMENTS"} {
		o := run(t, "", pdftest.Form(fields{"3 Division": "A", "6 Work Assignments": "Hold.\r\r" + label + "\r\rMop up.", "7 Special Instructions": "Check in."}))
		o.wantSaid(t)
		// "7." prints as the number of a list, which the plain text does not show.
		o.want(t, "204-division-a", "\nwork_assignments: Hold. / "+strings.TrimPrefix(label, "7. ")+" / Mop up.\nspecial_instructions: Check in.")
	}
}
