package carry

import (
	"maps"
	"slices"
	"strings"

	"iap/internal/form/amend"
	"iap/internal/value"
)

// shape says how the rows of a form's tables are told apart, and which of their cells belong together.
type shape struct {
	// subject is the column that says who or what a row is about.
	subject string
	// keys lists the columns by which a row is known again after an edit, the surest first.
	keys [][]string
	// groups lists cells that make sense only together. One period's RX with another's TX is no channel.
	groups [][]string
}

var shapes = map[string]shape{
	"203": {
		subject: "name",
		keys:    [][]string{{"name", "position", "unit", "shift"}, {"name", "position", "shift"}, {"position", "unit", "shift"}, {"name", "position"}, {"name"}},
		groups:  [][]string{{"name", "agency", "phone", "trainee"}},
	},
	"205": {
		subject: "name",
		keys:    [][]string{{amend.Heading}, {"name", "zone"}, {"name"}, {"rx", "tx"}, {"channel", "zone"}},
		groups:  [][]string{{"rx", "rx_tone", "tx", "tx_tone", "mode"}},
	},
	"206": {
		subject: "name",
		keys:    [][]string{{"name", "location"}, {"name"}, {"contact"}, {"address"}},
		groups:  [][]string{{"address", "coordinates"}},
	},
	"211": {
		subject: "id",
		keys:    [][]string{{"id", "order"}, {"id"}, {"order"}},
		groups:  [][]string{{"leader", "contact"}},
	},
}

// pairs maps each fact of one version to the same fact in another.
type pairs map[*Fact]*Fact

// match pairs the facts of one block in two versions.
func match(a, b Facts) pairs {
	found := pairs{}
	if len(a) == 0 || len(b) == 0 {
		return found
	}
	found.byKey(a, b, (*Fact).fingerprint)
	for _, columns := range shapes[a[0].Form].keys {
		found.byKey(a, b, func(f *Fact) string { return f.key(columns) })
	}
	found.byKey(a, b, func(f *Fact) string {
		if f.cell(textCell) == "" {
			return ""
		}
		return textCell
	})
	return found
}

func (f *Fact) fingerprint() string {
	var b strings.Builder
	for _, key := range slices.Sorted(maps.Keys(f.Cells)) {
		b.WriteString(key + "\x00" + f.Cells[key] + "\x00")
	}
	return b.String()
}

// key returns the text of some columns, as names are compared. It is "" if the first of them is empty.
func (f *Fact) key(columns []string) string {
	if f.cell(columns[0]) == "" {
		return ""
	}
	var b strings.Builder
	for _, column := range columns {
		b.WriteString(value.NameKey(f.cell(column)) + "\x00")
	}
	return b.String()
}

// byKey pairs, in order, the facts that are still unpaired and have the same key.
func (p pairs) byKey(a, b Facts, key func(*Fact) string) {
	if len(p) == len(a) || len(p) == len(b) {
		return
	}
	waiting := map[string]Facts{}
	for _, f := range p.unpaired(b) {
		if k := key(f); k != "" {
			waiting[k] = append(waiting[k], f)
		}
	}
	for _, f := range a {
		if p[f] != nil {
			continue
		}
		if k := key(f); len(waiting[k]) > 0 {
			p[f] = waiting[k][0]
			waiting[k] = waiting[k][1:]
		}
	}
}

// unpaired returns the facts of the second version that nothing is paired with.
func (p pairs) unpaired(b Facts) Facts {
	taken := map[*Fact]bool{}
	for _, f := range p {
		taken[f] = true
	}
	return b.where(func(f *Fact) bool { return !taken[f] })
}

// inPlace pairs a row with the one that was typed over it, such as one hospital in place of another.
func (p pairs) inPlace(a, b Facts) {
	free := p.unpaired(b)
	next := 0
	for _, f := range a {
		if p[f] == nil && next < len(b) && slices.Contains(free, b[next]) && f.cell(amend.Heading) == b[next].cell(amend.Heading) {
			p[f] = b[next]
			free = free.where(func(other *Fact) bool { return other != b[next] })
		}
		if p[f] != nil {
			next = slices.Index(b, p[f]) + 1
		}
	}
}
