package check

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

func (c *checker) channels() {
	if !c.canCompare("205", "channels") {
		return
	}
	var command []string
	isCommandChannel := map[*plan.Channel]bool{}
	for _, channel := range c.Radio.Channels {
		if isCommand(channel) {
			command, isCommandChannel[channel] = append(command, channel.Name), true
		}
	}
	for _, a := range c.Assignments {
		// Any one command channel will do: a large incident has one for each repeater.
		hasCommand := len(command) == 0
		for _, use := range a.Channels {
			hasCommand = hasCommand || isCommandChannel[use.Of] || use.Ambiguous
			if use.Of == nil && !use.Ambiguous && use.Name.Text != "" {
				c.unknownChannel(use)
				// A misspelt command channel is one mistake, not two.
				hasCommand = hasCommand || c.suggestions <= maxSuggestions && len(nearest(use.Name.Text, command)) > 0
			}
		}
		c.noChannel(a, hasCommand, command)
	}
}

func (c *checker) unknownChannel(use plan.Use[*plan.Channel]) {
	names, hint := c.Radio.Index.Names(), "add it to the 205"
	if len(names) > 0 {
		hint = "the 205 has " + diag.Quoted(names)
	}
	c.warn(use.Name.Pos, diag.UnknownChannel, fmt.Sprintf("channel %q is not in the 205", use.Name.Text),
		c.suggest(use.Name.Text, names, "the 205", hint))
}

func (c *checker) noChannel(a *plan.Assignment, hasCommand bool, command []string) {
	f := a.Page.Form
	typed, subject := f.Table("channels").Pos, a.Page.Subject
	if subject == "" {
		subject = "this unit"
	}
	hint := "name the unit or All in the 205's Assignment column, or list its channels here with channels = [...]"
	if typed.File != nil {
		hint = "add it to channels; a list here replaces the 205's assignments, those to All too"
	}
	switch at := firstPos(typed, a.UnitPos); {
	case unread(f) && typed.File == nil, f.Def.Block("channels") == nil:
	case len(a.Channels) == 0:
		c.warn(at, diag.NoChannel, subject+" has no radio channel", strings.Replace(hint, "add it", "add its channels", 1))
	case !hasCommand && len(command) == 1:
		c.warn(at, diag.NoChannel, fmt.Sprintf("%s lacks the command channel, %q", subject, command[0]), hint)
	case !hasCommand:
		c.warn(at, diag.NoChannel, fmt.Sprintf("%s lacks a command channel; the 205 has %s", subject, diag.Quoted(command)), hint)
	}
}

// isCommand goes by a channel's function, or by its name if it has none.
func isCommand(channel *plan.Channel) bool {
	if function := channel.Row.Text("function"); function != "" {
		return hasWord(function, "command", "cmd", "cmnd")
	}
	return hasWord(channel.Name, "command", "cmd", "cmnd")
}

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

// mostCompared bounds the work on a 205 whose rows all have one frequency.
const mostCompared = 50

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
			if len(bySignal[s]) < mostCompared {
				bySignal[s] = append(bySignal[s], n)
			}
		}
	}
}

func (c *checker) netOf(channel *plan.Channel) net {
	n, row := net{Channel: channel}, channel.Row
	n.rx = signal{value.ParseFrequency(row.Text("rx")).Hz, value.ParseTone(row.Text("rx_tone")).Key}
	n.tx = signal{value.ParseFrequency(row.Text("tx")).Hz, value.ParseTone(row.Text("tx_tone")).Key}
	if n.rx.tone == "" {
		n.rx.tone = n.tx.tone // with an open receiver, the transmit tone is what sets a channel apart
	}
	assigned := row.Text("assignment")
	if hasWord(assigned, "all", "everyone") {
		return n
	}
	for _, a := range channel.Users {
		n.listeners = append(n.listeners, listener{a.Unit, org.ShiftKey(a.Shift)})
	}
	if post := c.Org.Units.One(assigned); len(n.listeners) == 0 && post != nil {
		n.listeners = []listener{{unit: post.UnitName()}}
	} else if len(n.listeners) == 0 && org.KindOf(assigned) != org.OtherUnit {
		n.listeners = []listener{{unit: assigned}}
	}
	return n
}

// clashes reports whether two nets that share a signal would surprise their units. Command
// channels are meant to be heard by all, and repeaters often share an output and differ in input.
func (n net) clashes(other net) bool {
	if value.NameKey(n.Name) == value.NameKey(other.Name) || isCommand(n.Channel) && isCommand(other.Channel) ||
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
	frequency, tone := n.Row.Get(side), "no tone"
	if s.tone != "" {
		tone = "tone " + s.tone
	}
	c.warn(frequency.Pos, diag.FrequencyClash,
		fmt.Sprintf("%q (%s) and %q (%s, at %s) are both on %s with %s, so each unit will hear the other",
			n.Name, n.only(other)[0].unit, other.Name, other.only(n)[0].unit, other.Row.Pos, frequency.Text, tone),
		"give one of them another frequency; if they are meant to share, give both units the same channel")
}
