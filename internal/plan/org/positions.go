package org

import (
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
	{IC, "Incident Commander", "IC/UCs", "", "UC|IC/UC|IC/UCs|Unified Commander|Unified Command|Command|Command Staff|ICT|DPIC"},
	{"SOFR", "Safety Officer", "Safety Officer", IC, "SO|SOF|Safety"},
	{"PIO", "Public Information Officer", "Public Info. Officer", IC, "PIOF|IO|Information Officer"},
	{"LOFR", "Liaison Officer", "Liaison Officer", IC, "LNO|LO|Liaison"},
	{AgencyRep, "Agency Representative", "", IC, "Agency Rep|Organization Representative|Agency/Organization Representative"},
	{"AADM", "Agency Administrator", "", IC, ""},

	{Operations, "Operations Section Chief", "Chief", IC, "OPS|Operations|Operations Section|Operations Chief|Ops Chief|Ops Section Chief"},
	{StagingManager, "Staging Area Manager", "", Operations, "Staging Manager|Staging Area"},
	{BranchDirector, "Branch Director", "", Operations, "Operations Branch Director"},
	{Supervisor, "Division/Group Supervisor", "", Operations, "Division Supervisor|Group Supervisor|Div Sup|Div Supervisor|DIVS/GS|Division/Group|GSUP|Supervisor"},
	{AirOperations, "Air Operations Branch Director", "Air Ops Branch Dir.", Operations, "Air Ops Branch Director|Air Operations Branch|Air Operations|Air Ops|Air Ops Branch"},
	{"ASGS", "Air Support Group Supervisor", "", AirOperations, "Air Support Group"},
	{"ATGS", "Air Tactical Group Supervisor", "", AirOperations, "Air Tactical Group|Air Attack"},
	{"HLCO", "Helicopter Coordinator", "", "ATGS", ""},
	{"HEBM", "Helibase Manager", "", "ASGS", "HEB"},

	{Planning, "Planning Section Chief", "Chief", IC, "Planning|Plans|Planning Section|Planning Chief|Plans Chief"},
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
	{"TNSP", "Training Specialist", "", Planning, ""},

	{Logistics, "Logistics Section Chief", "Chief", IC, "Logistics|Logistics Section|Logistics Chief|Logs"},
	{"SUBD", "Support Branch Director", "Director", Logistics, "Support Branch"},
	{"SPUL", "Supply Unit Leader", "Supply Unit", "SUBD", ""},
	{"FACL", "Facilities Unit Leader", "Facilities Unit", "SUBD", ""},
	{"GSUL", "Ground Support Unit Leader", "Ground Support Unit", "SUBD", ""},
	{"SVBD", "Service Branch Director", "Director", Logistics, "Service Branch|Services Branch"},
	{"COML", "Communications Unit Leader", "Communications Unit", "SVBD", "Communication Unit Leader|Comms Unit Leader|Comm Unit Leader"},
	{"COMT", "Communications Technician", "", "COML", ""},
	{"MEDL", "Medical Unit Leader", "Medical Unit", "SVBD", ""},
	{"FDUL", "Food Unit Leader", "Food Unit", "SVBD", ""},

	{Finance, "Finance/Administration Section Chief", "Chief", IC,
		"Finance|Finance Section|Finance Chief|Finance Section Chief|Finance/Admin Section Chief|Finance/Admin|Finance/Administration|Finance/Administration Section"},
	{"TIME", "Time Unit Leader", "Time Unit", Finance, ""},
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
		}
	}
	delete(index, "")
	return index
}()

// Lookup returns the standard position with this title or abbreviation, or nil.
// A qualification's level is no part of the position: OSC2 is the OSC.
func Lookup(title string) *Position {
	key := value.HeadingKey(title)
	if p := byTitle[key]; p != nil || len(key) < 4 || len(key) > 5 {
		return p
	}
	return byTitle[strings.TrimRight(key, "12345")]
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

var (
	traineeMark = regexp.MustCompile(`(?i)\s*(\((t|trainee)\)|[-,\s]trainee|-t)$`)
	secondMark  = regexp.MustCompile(`(?i)^(deputy|dep\.?|assistant|asst\.?)(\s+|$)`)
)

// title is a typed position taken apart.
type title struct {
	text     string    // less its trainee mark
	position *Position // nil if it is not standard
	second   string    // "Deputy", "Assistant" or ""
	trainee  bool
	unit     string // the unit that the title itself names
}

var leaderMark = regexp.MustCompile(`(?i)[\s,]+(supervisor|supv?\.?|director|manager)$`)

// withUnit reads a title that names its unit, as "Division A Supervisor" does. It leaves alone
// one whose row names another unit, so that both names print.
func (t title) withUnit(typed string) title {
	unit := leaderMark.ReplaceAllString(t.text, "")
	code := map[UnitKind]string{Branch: BranchDirector, Division: Supervisor, Group: Supervisor, StagingArea: StagingManager}[KindOf(unit)]
	if code == "" || unit == t.text || secondMark.MatchString(unit) || len(strings.Fields(unit)) < 2 ||
		typed != "" && value.NameKey(typed) != value.NameKey(unit) {
		return t
	}
	t.position, t.unit = Lookup(code), unit
	return t
}

func parseTitle(typed string) title {
	if p := byTitle[value.HeadingKey(typed)]; p != nil && !strings.EqualFold(typed, "DPIC") && !traineeMark.MatchString(typed) {
		return title{text: typed, position: p}
	}
	t := title{text: traineeMark.ReplaceAllString(typed, "")}
	t.trainee = t.text != typed
	rest := secondMark.ReplaceAllString(t.text, "")
	switch upper := strings.ToUpper(t.text); {
	case rest != t.text && upper[0] == 'A':
		t.second = "Assistant"
	case rest != t.text || upper == "DPIC":
		t.second = "Deputy"
	case Lookup(rest) == nil && len(upper) <= 4 && strings.HasPrefix(upper, "D") && strings.HasSuffix(upper, "C"):
		t.second, rest = "Deputy", rest[1:] // DIC, DOSC, DPSC
	}
	if t.position = Lookup(rest); t.position == nil && rest != "" {
		t.second = ""
	}
	return t
}

// Staff lists the command and general staff, by their codes.
var Staff = []string{"SOFR", "PIO", "LOFR", Operations, Planning, Logistics, Finance, "ISC"}
