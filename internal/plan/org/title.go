package org

import (
	"regexp"
	"strings"

	"iap/internal/value"
)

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
	t.position = Lookup(code)
	t.unit = unit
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
	case Lookup(rest) == nil && len(upper) <= 5 && strings.HasPrefix(upper, "D") && strings.HasSuffix(upper, "C"):
		t.second = "Deputy"
		rest = rest[1:] // DIC, DOSC, DPSC
	}
	t.position = Lookup(rest)
	if t.position == nil && rest != "" {
		t.second = ""
	}
	return t
}
