package resolve

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/org"
	"iap/internal/plan"
	"iap/internal/value"
)

// audience is who a channel's Assignment cell names.
type audience struct {
	all   bool
	kinds []org.UnitKind
	keys  []string
	// names are the cell's parts, each with its kind: "Div A" and "Div B" for "Div A, B".
	names []string
}

var (
	listSeparator = regexp.MustCompile(`(?i)\s*([,;/&+\n]|\band\b)\s*`)
	exception     = regexp.MustCompile(`(?i)\b(except|but|not|excluding)\b`)
	kindPrefix    = regexp.MustCompile(`(?i)^(div(ision)?|branch|group)(e?s)?\b\.?\s*`)
	everyone      = []string{"all", "allunits", "allresources", "allpersonnel", "allops", "alloperations", "allincident",
		"allincidentpersonnel", "alldivisionsgroups", "everyone", "allareas", "incidentwide", "entireincident", "wholeincident"}
	everyOfKind = map[string]org.UnitKind{"alldivisions": org.Division, "alldivs": org.Division, "allgroups": org.Group}
)

// audienceOf reads "All", "Division A", "Div A, B and C" or "Branch I / Structure Group".
// One with an exception in it names nobody, rather than the wrong people.
func audienceOf(text string) audience {
	who := audience{all: slices.Contains(everyone, value.HeadingKey(text)), keys: []string{value.NameKey(text)}, names: []string{text}}
	if who.all || !strings.ContainsAny(text, ",;/&+\n ") {
		return who
	}
	if exception.MatchString(text) {
		return audience{names: who.names}
	}
	prefix := ""
	who.names = nil
	for _, part := range listSeparator.Split(text, -1) {
		key := value.HeadingKey(part)
		if who.all = who.all || slices.Contains(everyone, key); everyOfKind[key] != "" {
			who.kinds = append(who.kinds, everyOfKind[key])
		}
		if m := kindPrefix.FindStringSubmatch(part); m != nil {
			prefix, part = m[1]+" ", part[len(m[0]):]
		} else if org.KindOf(part) != org.OtherUnit {
			prefix = ""
		}
		who.keys, who.names = append(who.keys, value.NameKey(prefix+part)), append(who.names, prefix+part)
		if len(part) > 3 {
			who.keys = append(who.keys, value.NameKey(part))
		}
	}
	return who
}

// includes reports whether the channel is for the unit, its branch or everyone.
func (who audience) includes(a *plan.Assignment) bool {
	own, kind := []string{a.Unit}, org.KindOf(a.Unit)
	if a.Post != nil {
		own, kind = append(own, a.Post.Unit), a.Post.Kind
		if branch := a.Post.Branch(); branch != nil {
			own = append(own, branch.UnitName())
		}
	}
	return who.all || slices.Contains(who.kinds, kind) ||
		slices.ContainsFunc(own, func(name string) bool { return name != "" && slices.Contains(who.keys, value.NameKey(name)) })
}

// plainUnit is a unit's name and no more.
var plainUnit = regexp.MustCompile(`(?i)^((div(ision)?|branch)\.? ?[a-z0-9]{1,4}|[\pL\d ]+ (group|branch))$`)

// unreadAudiences warns of an Assignment cell that seems meant for a unit but puts its channel on no 204.
// A plain name may be a unit of another period, so it is reported only if some unit has no channel of its own.
func unreadAudiences(p *plan.Plan, audiences func() []audience) {
	var units []string
	var taking []*plan.Assignment
	for _, a := range p.Assignments {
		if a.Page.Form.Table("channels").Pos.File == nil {
			units, taking = append(units, a.Unit), append(taking, a)
		}
	}
	if len(taking) == 0 {
		return
	}
	lacking := slices.ContainsFunc(taking, func(a *plan.Assignment) bool {
		return !slices.ContainsFunc(audiences(), func(who audience) bool { return !who.all && who.includes(a) })
	})
	index := indexUnits(p)
	isUnit := func(name string) bool {
		return len(p.Org.Units.Find(name)) > 0 || org.Lookup(name) != nil || everyOfKind[value.HeadingKey(name)] != "" ||
			slices.ContainsFunc(index.find(name, ""), func(a *plan.Assignment) bool { return value.NameKey(a.Unit) == value.NameKey(name) })
	}
	for i, who := range audiences() {
		channel := p.Radio.Channels[i]
		cell := channel.Row.Get("assignment")
		if who.all || isUnit(cell.Text) {
			continue
		}
		for _, name := range who.names {
			if isUnit(name) {
				continue
			}
			near, kind := diag.Nearest(name, units), org.KindOf(name)
			if a := index.own(name, ""); a != nil {
				near = a.Unit
			}
			switch {
			case slices.ContainsFunc(channel.Users, func(a *plan.Assignment) bool { return a.Unit == near }) && !plainUnit.MatchString(name):
			case plainUnit.MatchString(name) && !lacking:
			case near != "" || kind != org.OtherUnit && kind != org.StagingArea || exception.MatchString(name) && hasAny(wordsOf(name), "all"):
				p.Diags.Warn(cell.Pos, "unknown-unit", fmt.Sprintf("%q is no unit of this plan, so it puts %s on no 204", name, channel.Name),
					diag.DidYouMean(near, units, `name each unit in full, as in "Division A, Division B", and put any other words under Remarks`))
			}
		}
	}
}
