package check

import (
	"fmt"
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

// signal is a frequency with its tone.
type signal struct {
	hz   int64
	tone string
}

// listener is a unit on a channel. An empty shift is the whole period.
type listener struct{ unit, shift string }

// net is a channel that belongs to particular units.
type net struct {
	*plan.Channel
	rx, tx    signal
	listeners []listener
}

func (n net) isRepeater() bool { return n.rx.hz != 0 && n.tx.hz != 0 && n.rx.hz != n.tx.hz }

// maxCompared bounds the work on a 205 whose rows all have one frequency.
const maxCompared = 50

func (c *checker) frequencyClashes() {
	bySignal := map[signal][]net{}
	for _, channel := range c.Radio.Channels {
		n := c.netOf(channel)
		if len(n.listeners) == 0 {
			continue
		}
		reported := false
		for i, s := range []signal{n.rx, n.tx} {
			if s.hz == 0 || i == 1 && s == n.rx {
				continue
			}
			if j := slices.IndexFunc(bySignal[s], n.clashes); j >= 0 && !reported {
				c.clash(n, bySignal[s][j], []string{"rx", "tx"}[i], s)
				reported = true
			}
			if len(bySignal[s]) < maxCompared {
				bySignal[s] = append(bySignal[s], n)
			}
		}
	}
}

func (c *checker) netOf(channel *plan.Channel) net {
	n := net{Channel: channel, rx: signal{channel.RX.Hz, channel.RXTone.Key}, tx: signal{channel.TX.Hz, channel.TXTone.Key}}
	if n.rx.tone == "" {
		n.rx.tone = n.tx.tone // with an open receiver, the transmit tone is what sets a channel apart
	}
	assigned := channel.Row.Text("assignment")
	if channel.Audience.Everyone() || value.HasWord(assigned, "all", "everyone") {
		return n
	}
	for _, a := range channel.Users {
		n.listeners = append(n.listeners, listener{a.Unit, org.ShiftKey(a.Shift)})
	}
	if unit := c.Directory.Unit(assigned); len(n.listeners) == 0 && unit.Of != nil {
		n.listeners = []listener{{unit.Of.Name, org.ShiftKey(unit.Shift)}}
	} else if len(n.listeners) == 0 && org.KindOf(assigned) != org.OtherUnit {
		n.listeners = []listener{{unit: assigned}}
	}
	return n
}

// clashes reports whether two nets that share a signal would surprise their units. Command
// channels are meant to be heard by all, and repeaters often share an output and differ in input.
func (n net) clashes(other net) bool {
	if value.NameKey(n.Name) == value.NameKey(other.Name) || n.Function == plan.Command && other.Function == plan.Command ||
		n.isRepeater() && other.isRepeater() && n.rx.hz == other.rx.hz && n.tx != other.tx {
		return false
	}
	theirs := other.only(n)
	return slices.ContainsFunc(n.only(other), func(a listener) bool {
		return slices.ContainsFunc(theirs, func(b listener) bool { return a.shift == "" || b.shift == "" || a.shift == b.shift })
	})
}

// only returns the listeners of n whose unit does not have the other net too.
func (n net) only(other net) []listener {
	theirs := map[string]bool{}
	for _, l := range other.listeners {
		theirs[value.NameKey(l.unit)] = true
	}
	return slices.DeleteFunc(slices.Clone(n.listeners), func(l listener) bool { return theirs[value.NameKey(l.unit)] })
}

func (c *checker) clash(n, other net, side string, s signal) {
	frequency := n.Row.Get(side)
	tone := "no tone"
	if s.tone != "" {
		tone = "tone " + s.tone
	}
	c.warn(frequency.Pos, diag.FrequencyClash,
		fmt.Sprintf("%q (%s) and %q (%s, at %s) are both on %s with %s, so each unit will hear the other",
			n.Name, n.only(other)[0].unit, other.Name, other.only(n)[0].unit, other.Row.Pos, frequency.Text, tone),
		"give one of them another frequency; if they are meant to share, give both units the same channel")
}

// sameNames warns of two channels that have one name and different frequencies.
func (c *checker) sameNames() {
	byName := map[string][]*plan.Channel{}
	for _, channel := range c.Radio.Channels {
		key := value.NameKey(channel.Name)
		if key == "" || len(byName[key]) >= maxCompared {
			continue
		}
		for _, other := range byName[key] {
			if harm := harmOfOneName(channel, other); harm != "" {
				c.warn(channel.Row.Get("name").Pos, diag.Ambiguous,
					fmt.Sprintf("%q is also at %s with another frequency, and %s", channel.Name, other.Row.Pos, harm),
					"give the two different names, or delete one")
				break
			}
		}
		byName[key] = append(byName[key], channel)
	}
}

// harmOfOneName says what comes of two channels' sharing a name, or returns "".
func harmOfOneName(a, b *plan.Channel) string {
	if a.RX.Hz == b.RX.Hz {
		return ""
	}
	if slices.ContainsFunc(a.Users, func(user *plan.Assignment) bool { return slices.Contains(b.Users, user) }) {
		return "a 204 prints both"
	}
	// A VHF channel may be patched to an 800 MHz one, under the same name.
	const widestBand = 100_000_000
	otherBand := max(a.RX.Hz, b.RX.Hz)-min(a.RX.Hz, b.RX.Hz) > widestBand
	zoneA, zoneB := a.Row.Text("zone"), b.Row.Text("zone")
	otherZone := zoneA != "" && zoneB != "" && zoneA != zoneB
	oneShift := slices.ContainsFunc(a.Users, func(user *plan.Assignment) bool {
		return slices.ContainsFunc(b.Users, func(other *plan.Assignment) bool { return org.ShiftsOverlap(user.Shift, other.Shift) })
	})
	if oneShift && !otherBand && !otherZone {
		return "units that meet on it will not hear each other"
	}
	return ""
}
