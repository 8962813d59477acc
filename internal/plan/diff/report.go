package diff

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/plan"
	"iap/internal/value"
)

// The types in this file are a stored format: approved revisions hold them as JSON, and
// `iap diff --json` prints them. Add to them, but never rename or remove. docs/changes.md describes them.

// Report is what changed from one plan to another.
type Report struct {
	From Version `json:"from"`
	To   Version `json:"to"`
	// Changes lists each change once, where it was typed. Radio and medical changes come first.
	Changes []Change `json:"changes"`
	// Pages says how each page prints differently, including the values that it takes from other forms.
	Pages []Page `json:"pages"`

	// The rest is for the site, and is not stored.

	// Shift is set if only the 204s of that shift were compared.
	Shift string `json:"-"`
	Marks Marks  `json:"-"`
}

// Version names one of the two plans.
type Version struct {
	Period string `json:"period"`
	Number int    `json:"number"`
	// Revision is 0 for a draft.
	Revision int `json:"revision"`
}

// Since is what changed since one earlier revision.
type Since struct {
	Revision int `json:"revision"`
	// Pages gives each page's first page number in that revision, by its stem.
	Pages map[string]int `json:"pages"`
	// Report is nil if that revision was altered or does not open.
	Report *Report `json:"report"`
}

// Page is a page that prints differently.
type Page struct {
	// Stem is empty if the page is gone, and WasStem if it is new. Both are EveryPage for the
	// incident's name, the period's times and the like.
	Stem    string `json:"stem,omitempty"`
	WasStem string `json:"was_stem,omitempty"`
	Name    string `json:"name"`
	// InPlan is false for a form that is only on the site, and for a page that is gone.
	InPlan  bool     `json:"in_plan"`
	Changes []Change `json:"changes"`
}

// EveryPage is the stem of the Page that stands for all of them.
const EveryPage = "*"

// Change is one difference.
type Change struct {
	Topic Topic `json:"topic"`
	Kind  Kind  `json:"kind"`
	// Text is a whole sentence, and Spans is the same sentence with its removed and added words marked.
	Text  string `json:"text"`
	Spans []Span `json:"spans,omitempty"`
	// Page is the stem of the page that has it in the later plan, and Block the block's key.
	Page  string `json:"page,omitempty"`
	Block string `json:"block,omitempty"`
	// Where is the block as the form prints it: "5. Resources Assigned".
	Where string `json:"where,omitempty"`
	// Item names the row or the passage, and Field the value in it.
	Item  string `json:"item,omitempty"`
	Field string `json:"field,omitempty"`
	Was   string `json:"was,omitempty"`
	Now   string `json:"now,omitempty"`
	// Units are those whose 204s list a changed channel.
	Units []string `json:"units,omitempty"`
}

// Subject names the value that changed: "VFIRE22 RX".
func (c Change) Subject() string {
	if c.Item == "" {
		return capital(c.Field)
	}
	return value.Joined(" ", c.Item, c.Field)
}

// Span is a part of a sentence.
type Span struct {
	Text string `json:"text"`
	// Mark is Added, Removed or empty.
	Mark Kind `json:"mark,omitempty"`
}

// Kind says how something changed.
type Kind string

// The kinds of change.
const (
	Added    Kind = "added"
	Removed  Kind = "removed"
	Changed  Kind = "changed"
	Moved    Kind = "moved"
	Reworded Kind = "reworded"
	// Replaced is a change that a pen cannot make, such as a new map.
	Replaced Kind = "replaced"
	// Restyled is the same words with other formatting or line breaks.
	Restyled Kind = "restyled"
)

// Topic is the part of the plan that a change concerns.
type Topic string

// The topics.
const (
	Radio        Topic = "radio"
	Medical      Topic = "medical"
	Period       Topic = "period"
	Safety       Topic = "safety"
	Objectives   Topic = "objectives"
	Organization Topic = "organization"
	Assignments  Topic = "assignments"
	Roster       Topic = "roster"
	Maps         Topic = "maps"
	Other        Topic = "other"
	Settings     Topic = "settings"
)

// topics is the order of a report.
var topics = []Topic{Radio, Medical, Period, Safety, Objectives, Organization, Assignments, Roster, Maps, Other, Settings}

// Title returns the topic as a heading.
func (t Topic) Title() string {
	switch t {
	case Period:
		return "Incident and period"
	case Maps:
		return "Maps and attachments"
	case Other:
		return "Other pages"
	}
	return capital(string(t))
}

// Urgent reports whether a life may depend on a change of this topic.
func (t Topic) Urgent() bool { return t == Radio || t == Medical }

func sortByTopic(changes []Change) {
	slices.SortStableFunc(changes, func(a, b Change) int { return slices.Index(topics, a.Topic) - slices.Index(topics, b.Topic) })
}

// Group is the changes of one topic.
type Group struct {
	Topic   Topic
	Changes []Change
}

// Groups returns the report's changes by topic.
func (r *Report) Groups() []Group {
	var groups []Group
	for from, to := 0, 0; from < len(r.Changes); from = to {
		topic := r.Changes[from].Topic
		for to < len(r.Changes) && r.Changes[to].Topic == topic {
			to++
		}
		groups = append(groups, Group{topic, r.Changes[from:to:to]})
	}
	return groups
}

// On returns what changed on the later plan's page with this stem.
func (r *Report) On(stem string) []Change {
	if i := slices.IndexFunc(r.Pages, func(p Page) bool { return p.Stem == stem }); i >= 0 {
		return r.Pages[i].Changes
	}
	return nil
}

// String returns the changes under their topics, for a console.
func (r *Report) String() string {
	var b strings.Builder
	for _, group := range r.Groups() {
		fmt.Fprintf(&b, "\n%s\n", group.Topic.Title())
		for _, c := range group.Changes {
			fmt.Fprintf(&b, "  %s\n", strings.ReplaceAll(c.Text, "\n", "\n    "))
			if len(c.Units) > 0 {
				fmt.Fprintf(&b, "    on the 204 of %s\n", strings.Join(c.Units, ", "))
			}
		}
	}
	return b.String()
}

func versionOf(p *plan.Plan) Version {
	v := Version{Period: p.Period.Slug, Number: p.Period.Number}
	if p.Approval != nil {
		v.Revision = p.Approval.Revision
	}
	return v
}

// String returns "op-02 revision 1" or "op-02 draft".
func (v Version) String() string {
	if v.Revision == 0 {
		return v.Period + " draft"
	}
	return fmt.Sprint(v.Period, " revision ", v.Revision)
}
