package resolve

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/org"
	"iap/internal/plan"
	"iap/internal/value"
)

func radio(p *plan.Plan) {
	for i, row := range p.Form("205").Table("channels").Entries() {
		channel := &plan.Channel{Name: row.Text("name"), Row: row}
		row.Anchor = "channel-" + strconv.Itoa(i+1)
		p.Radio.Channels = append(p.Radio.Channels, channel)
		// One channel is often programmed into several zones. That is no ambiguity.
		if !slices.ContainsFunc(p.Radio.Index.Find(channel.Name), func(other *plan.Channel) bool { return sameSettings(row, other.Row) }) {
			p.Radio.Index.Add(channel.Name, channel)
		}
	}
}

func sameSettings(a, b *form.Row) bool {
	return !slices.ContainsFunc([]string{"function", "rx", "rx_tone", "tx", "tx_tone", "mode"},
		func(key string) bool { return a.Text(key) != b.Text(key) })
}

// audience is who a channel's Assignment cell names.
type audience struct {
	all   bool
	kinds []org.UnitKind
	keys  []string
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
	who := audience{all: slices.Contains(everyone, value.HeadingKey(text)), keys: []string{value.NameKey(text)}}
	if who.all || !strings.ContainsAny(text, ",;/&+\n ") {
		return who
	}
	if exception.MatchString(text) {
		return audience{}
	}
	prefix := ""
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
		who.keys = append(who.keys, value.NameKey(prefix+part))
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

// channels fills a 204's channels from the 205. audiences is read once, on first need.
func channels(p *plan.Plan, a *plan.Assignment, audiences func() []audience) {
	table := a.Page.Form.Table("channels")
	if table.Pos.File == nil {
		for i, who := range audiences() {
			if channel := p.Radio.Channels[i]; who.includes(a) {
				a.Channels = append(a.Channels, plan.Use[*plan.Channel]{Row: table.Add(a.UnitPos), Name: form.Derived(channel.Name), Of: channel})
			}
		}
	} else {
		for _, row := range table.Entries() {
			use := plan.Use[*plan.Channel]{Row: row, Name: row.Get("name")}
			use.Of, use.Ambiguous = find(&p.Radio.Index, use.Name, func(c *plan.Channel) diag.Pos { return c.Row.Pos }, &p.Diags)
			a.Channels = append(a.Channels, use)
		}
	}
	for _, use := range a.Channels {
		if channel := use.Of; channel != nil {
			name := use.Name
			name.Text, name.Link = channel.Name, p.First("205").Link(channel.Row.Anchor)
			use.Row.Set("name", name)
			fillRow(use.Row, channel.Row, "205.")
			if !slices.Contains(channel.Users, a) {
				channel.Users = append(channel.Users, a)
				channel.Row.UsedBy = append(channel.Row.UsedBy, a.Page.Link("channels"))
			}
		}
	}
}

// linkChannelsBack makes a channel's Assignment cell a link, where just one 204 lists the channel.
func linkChannelsBack(p *plan.Plan) {
	for _, channel := range p.Radio.Channels {
		if len(channel.Users) == 1 && channel.Row.Text("assignment") != "" {
			who := audienceOf(channel.Row.Text("assignment"))
			if !who.all && who.includes(channel.Users[0]) {
				channel.Row.SetLink("assignment", channel.Row.UsedBy[0])
			}
		}
	}
}
