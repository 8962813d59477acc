package org

import (
	"cmp"
	"regexp"
	"strings"

	"iap/internal/value"
)

// Position is a standard ICS position.
type Position struct {
	Code  string // its usual abbreviation
	Title string
	// Label is its row on the 203. A position with none has a row only when someone holds it.
	Label   string
	Above   string // the code of the position that it reports to
	Aliases string // separated by "|"
}

// The codes that other packages' logic depends on.
const (
	IC             = "IC"
	AgencyRep      = "AREP"
	Operations     = "OSC"
	Planning       = "PSC"
	Logistics      = "LSC"
	Finance        = "FSC"
	StagingManager = "STAM"
	BranchDirector = "OPBD"
	Supervisor     = "DIVS"
	AirOperations  = "AOBD"
)

// Positions are in the 203's order. A position comes after the one above it.
var Positions = []*Position{
	{IC, "Incident Commander", "IC/UCs", "", "UC|IC/UC|IC/UCs|Unified Commander|Unified Command|Command|Command Staff|ICT|ICCI|DPIC"},
	{"SOFR", "Safety Officer", "Safety Officer", IC, "SO|SOF|SOFC|SOFF|Safety"},
	{"PIO", "Public Information Officer", "Public Info. Officer", IC, "PIOF|PIOC|PIOT|IO|Information Officer"},
	{"LOFR", "Liaison Officer", "Liaison Officer", IC, "LNO|LO|Liaison"},
	{AgencyRep, "Agency Representative", "", IC, "Agency Rep|Organization Representative|Agency/Organization Representative"},
	{"AADM", "Agency Administrator", "", IC, ""},

	{Operations, "Operations Section Chief", "Chief", IC, "OPS|OSCC|Operations|Operations Section|Operations Chief|Ops Chief|Ops Section Chief"},
	{StagingManager, "Staging Area Manager", "", Operations, "Staging Manager|Staging Area"},
	{BranchDirector, "Branch Director", "", Operations, "Operations Branch Director"},
	{Supervisor, "Division/Group Supervisor", "", Operations, "Division Supervisor|Group Supervisor|Div Sup|Div Supervisor|DIVS/GS|Division/Group|GSUP|Supervisor"},
	{AirOperations, "Air Operations Branch Director", "Air Ops Branch Dir.", Operations, "Air Ops Branch Director|Air Operations Branch|Air Operations|Air Ops|Air Ops Branch"},
	{"ASGS", "Air Support Group Supervisor", "", AirOperations, "Air Support Group"},
	{"ATGS", "Air Tactical Group Supervisor", "", AirOperations, "Air Tactical Group|Air Attack"},
	{"HLCO", "Helicopter Coordinator", "", "ATGS", ""},
	{"HEBM", "Helibase Manager", "", "ASGS", "HEB"},

	{Planning, "Planning Section Chief", "Chief", IC, "PSCC|Planning|Plans|Planning Section|Planning Chief|Plans Chief"},
	{"RESL", "Resources Unit Leader", "Resources Unit", Planning, "RUL|Resource Unit Leader|Resource Unit"},
	{"SCKN", "Check-In Recorder", "", "RESL", "Status/Check-In Recorder"},
	{"STSR", "Status Recorder", "", "RESL", ""},
	{"SITL", "Situation Unit Leader", "Situation Unit", Planning, ""},
	{"FOBS", "Field Observer", "", "SITL", ""},
	{"GISS", "GIS Specialist", "", "SITL", "Geographic Information System Specialist"},
	{"DOCL", "Documentation Unit Leader", "Documentation Unit", Planning, ""},
	{"DMOB", "Demobilization Unit Leader", "Demobilization Unit", Planning, "Demob Unit Leader|Demob Unit"},
	{"ENVL", "Environmental Unit Leader", "", Planning, "Environmental Unit"},
	{"THSP", "Technical Specialist", "Technical Specialists", Planning, ""},
	{"FBAN", "Fire Behavior Analyst", "", Planning, "Fire Behaviour Analyst"},
	{"IMET", "Incident Meteorologist", "", Planning, "Meteorologist"},
	{"LTAN", "Long Term Fire Analyst", "", Planning, ""},
	{"READ", "Resource Advisor", "", Planning, "REAF"},
	{"TNSP", "Training Specialist", "", Planning, ""},

	{Logistics, "Logistics Section Chief", "Chief", IC, "LSCC|Logistics|Logistics Section|Logistics Chief|Logs"},
	{"SUBD", "Support Branch Director", "Director", Logistics, "Support Branch"},
	{"SPUL", "Supply Unit Leader", "Supply Unit", "SUBD", ""},
	{"ORDM", "Ordering Manager", "", "SPUL", ""},
	{"RCDM", "Receiving/Distribution Manager", "", "SPUL", "Receiving and Distribution Manager"},
	{"FACL", "Facilities Unit Leader", "Facilities Unit", "SUBD", ""},
	{"BCMG", "Base/Camp Manager", "", "FACL", "Base Camp Manager"},
	{"GSUL", "Ground Support Unit Leader", "Ground Support Unit", "SUBD", ""},
	{"EQPM", "Equipment Manager", "", "GSUL", ""},
	{"SVBD", "Service Branch Director", "Director", Logistics, "Service Branch|Services Branch"},
	{"COML", "Communications Unit Leader", "Communications Unit", "SVBD", "Communication Unit Leader|Comms Unit Leader|Comm Unit Leader"},
	{"COMT", "Communications Technician", "", "COML", ""},
	{"INCM", "Incident Communications Center Manager", "", "COML", ""},
	{"ITSS", "IT Support Specialist", "", "COML", "Incident Technology Support Specialist"},
	{"MEDL", "Medical Unit Leader", "Medical Unit", "SVBD", ""},
	{"FDUL", "Food Unit Leader", "Food Unit", "SVBD", ""},

	{Finance, "Finance/Administration Section Chief", "Chief", IC,
		"FSCC|Finance|Finance Section|Finance Chief|Finance Section Chief|Finance/Admin Section Chief|Finance/Admin|Finance/Administration|Finance/Administration Section"},
	{"TIME", "Time Unit Leader", "Time Unit", Finance, ""},
	{"PTRC", "Personnel Time Recorder", "", "TIME", ""},
	{"EQTR", "Equipment Time Recorder", "", "TIME", ""},
	{"PROC", "Procurement Unit Leader", "Procurement Unit", Finance, ""},
	{"COMP", "Compensation/Claims Unit Leader", "Comp/Claims Unit", Finance, "Comp/Claims Unit Leader"},
	{"COST", "Cost Unit Leader", "Cost Unit", Finance, ""},

	{"ISC", "Intelligence/Investigations Section Chief", "", IC, "Intelligence/Investigations|Intelligence Officer"},
}

var byTitle = func() map[string]*Position {
	index := map[string]*Position{}
	for _, p := range Positions {
		titles := append(strings.Split(p.Aliases, "|"), p.Code, p.Title)
		if p.Label != "Chief" && p.Label != "Director" {
			titles = append(titles, p.Label)
		}
		for _, title := range titles {
			index[value.HeadingKey(title)] = p
			index[looseKey(title)] = cmp.Or(index[looseKey(title)], p)
		}
	}
	delete(index, "")
	return index
}()

// Lookup returns the standard position with this title or abbreviation, or nil. A level of qualification
// is not part of the position: OSC2 and "Operations Section Chief Complex" are both the OSC.
func Lookup(title string) *Position {
	key := value.HeadingKey(title)
	if p := byTitle[key]; p != nil || key == "" {
		return p
	}
	if isCode := len(key) == 4 || len(key) == 5; isCode && !strings.Contains(title, " ") {
		return byTitle[strings.TrimRight(key, "12345")]
	}
	return byTitle[looseKey(title)]
}

var (
	// qualification is a level such as "Type 3", "T2" or "Complex".
	qualification = regexp.MustCompile(`(?i)\b(type[ -]?([1-5]|i{1,3}|iv|v)|t-?[1-5]|complex)\b`)
	shortWords    = map[string]string{
		"ops": "operations", "plans": "planning", "logs": "logistics", "log": "logistics", "fin": "finance", "admin": "administration",
		"sit": "situation", "doc": "documentation", "docs": "documentation", "demob": "demobilization", "res": "resources", "resource": "resources",
		"comm": "communications", "comms": "communications", "communication": "communications", "med": "medical", "info": "information",
		"ldr": "leader", "lead": "leader", "mgr": "manager", "dir": "director", "ofcr": "officer", "cmdr": "commander", "spec": "specialist",
		"section": "", "sec": "", "sect": "", "and": "",
	}
)

// looseKey is the same for a title however its words are shortened: "Sit Unit Ldr" is the Situation Unit Leader.
func looseKey(title string) string {
	var key strings.Builder
	for _, word := range value.Words(qualification.ReplaceAllString(title, " ")) {
		if full, isShort := shortWords[word]; isShort {
			word = full
		}
		key.WriteString(word)
	}
	return key.String()
}

// Titles lists the standard titles, for suggestions.
func Titles() []string {
	titles := []string{"Division Supervisor", "Group Supervisor"}
	for _, p := range Positions {
		titles = append(titles, p.Title)
	}
	return titles
}

func (p *Position) leadsUnit() bool {
	return p != nil && (p.Code == StagingManager || p.Code == BranchDirector || p.Code == Supervisor)
}

// Staff lists the command and general staff, by their codes.
var Staff = []string{"SOFR", "PIO", "LOFR", Operations, Planning, Logistics, Finance, "ISC"}
