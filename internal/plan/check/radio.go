package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

func (c *checker) channels() {
	if !c.canCompare("205", "channels") {
		return
	}
	command := c.channelsFor(plan.Command)
	for _, a := range c.Assignments {
		for _, use := range a.Channels {
			ambiguous(c, use.Name, use.Match, func(channel *plan.Channel) diag.Pos { return channel.Row.Pos })
			if use.Unknown() && use.Name.Text != "" {
				c.unknownChannel(use)
			}
		}
		// Any one command channel will do: a large incident has one for each repeater.
		c.noChannel(a, len(command) == 0 || c.hasChannel(a, plan.Command), command)
		c.noTacticalChannel(a)
	}
	c.medicalReportChannels()
}

// medicalReportChannels warns of a name that leaves a line of the report with no frequency.
func (c *checker) medicalReportChannels() {
	for _, row := range c.Form(form.MedicalReportID).Table("channels").Entries() {
		name := row.Get("name")
		if !name.Typed() || row.Get("rx").Typed() {
			continue
		}
		use := plan.Use[*plan.Channel]{Row: row, Name: name, Match: c.Directory.Channel(name.Text)}
		ambiguous(c, name, use.Match, func(channel *plan.Channel) diag.Pos { return channel.Row.Pos })
		if use.Unknown() {
			c.unknownChannel(use)
		}
	}
}

// channelsFor names the 205's channels of one function.
func (c *checker) channelsFor(function plan.Function) []string {
	var names []string
	for _, channel := range c.Radio.Channels {
		if channel.Function == function {
			names = append(names, channel.Name)
		}
	}
	return names
}

// hasChannel reports whether a unit has a channel of a function. One whose name is misspelled or
// ambiguous counts, since that is one mistake and not two.
func (c *checker) hasChannel(a *plan.Assignment, function plan.Function) bool {
	return slices.ContainsFunc(a.Channels, func(use plan.Use[*plan.Channel]) bool {
		if use.Of != nil {
			return use.Of.Function == function
		}
		return use.Ambiguous() || use.Name.Text != "" && len(c.nearest(use.Name.Text, c.channelsFor(function))) > 0
	})
}

func (c *checker) noTacticalChannel(a *plan.Assignment) {
	tactical := c.channelsFor(plan.Tactical)
	// A channel that is the unit's own is its working channel, whatever the 205 calls its function.
	isOwn := func(use plan.Use[*plan.Channel]) bool {
		return use.Of != nil && use.Of.Function == "" && !use.Of.Audience.Everyone() &&
			(use.Of.Audience.Includes(a) || use.Of.Row.Text("function") == "")
	}
	if len(tactical) == 0 || !worksOnTheGround(a) || slices.ContainsFunc(a.Channels, isOwn) || c.hasChannel(a, plan.Tactical) {
		return
	}
	// Each of these has a warning of its own, and is most likely the cause.
	isUnknownUnit := a.Post == nil && c.canCompare("203", "staff") && !c.wasUnit(a.Unit)
	if len(a.Channels) == 0 || isUnknownUnit || slices.ContainsFunc(a.Channels, plan.Use[*plan.Channel].Unknown) {
		return
	}
	table := a.Page.Form.Table("channels")
	hint := fmt.Sprintf("add %q to the Assignment of a tactical channel there", a.Unit)
	if table.WasTyped() {
		hint = "add one to channels here"
	}
	c.warn(firstPos(table.Pos, a.UnitPos), diag.NoTacticalChannel, fmt.Sprintf("%s has no tactical channel; the 205, %s, has %s",
		a.Page.Subject, c.Form("205").Table("channels").Pos.Path(), diag.Quoted(tactical)), hint)
}

// wasUnit reports whether an earlier period's 203 had a unit. Its name is then no misspelling: the unit
// has been dropped, and its channel may have gone with it.
func (c *checker) wasUnit(name string) bool {
	return slices.ContainsFunc(c.earlier, func(before *plan.Plan) bool {
		unit := before.Directory.Unit(name).Of
		return unit != nil && unit.Post != nil
	})
}

// worksOnTheGround reports whether a 204 is for a division, a group or a team outside Air Operations.
func worksOnTheGround(a *plan.Assignment) bool {
	if branch := a.Post.Branch(); branch != nil && branch.Is(org.AirOperations) {
		return false
	}
	kind := org.KindOf(a.Unit)
	return kind == org.Division || kind == org.Group || a.Post.DivisionOrGroup() != nil || value.HasWord(a.Unit, "team", "force", "squad")
}

// availableChannels compares the 205 with the 217As, from which it takes what it leaves out.
func (c *checker) availableChannels() {
	available := c.AvailableChannels().Names()
	if len(available) == 0 {
		return
	}
	for _, channel := range c.Radio.Channels {
		name, rx := channel.Row.Get("name"), channel.Row.Get("rx")
		ambiguous(c, name, channel.Available, func(row *form.Row) diag.Pos { return row.Pos })
		switch listed := channel.Available.Of; {
		case listed != nil && channel.Row.Get("tx").Derived && rx.Typed() && channel.RX.Hz != plan.TuningOf(listed).RX.Hz:
			c.warn(rx.Pos, diag.FrequencyClash, fmt.Sprintf("%s receives on %s here, but takes its TX frequency from %s, where it receives on %s",
				channel.Name, rx.Text, listed.Pos, listed.Text("rx")), "type its TX frequency too, or leave both to the 217A")
		case channel.Available.Unknown() && name.Text != "" && channel.RX.Text == "" && channel.TX.Text == "" && channel.Mode == "":
			c.warn(name.Pos, diag.UnknownChannel, fmt.Sprintf("channel %q has no frequency here, and is not in the 217A", name.Text),
				c.suggest(name.Text, available, "the 217A", "type its frequencies, or for a talkgroup its mode, or add it to the 217A"))
		}
	}
}

func (c *checker) unknownChannel(use plan.Use[*plan.Channel]) {
	names := c.Directory.ChannelNames()
	hint := "add it to the 205"
	if len(names) > 0 {
		hint = "the 205 has " + diag.Quoted(names)
	}
	c.warn(use.Name.Pos, diag.UnknownChannel, fmt.Sprintf("channel %q is not in the 205", use.Name.Text),
		c.suggest(use.Name.Text, names, "the 205", hint))
}

func (c *checker) noChannel(a *plan.Assignment, hasCommand bool, command []string) {
	f := a.Page.Form
	typed := f.Table("channels").Pos
	subject := cmp.Or(a.Page.Subject, "this unit")
	hint := "name the unit or All in the 205's Assignment column, or list its channels here with channels = [...]"
	if typed.File != nil {
		hint = "add it to channels; a list here replaces the 205's assignments, those to All too"
	}
	switch at := firstPos(typed, a.UnitPos); {
	case hasUnreadInput(f) && typed.File == nil, f.Def.Block("channels") == nil:
	case len(a.Channels) == 0:
		c.warn(at, diag.NoChannel, subject+" has no radio channel", strings.Replace(hint, "add it", "add its channels", 1))
	case !hasCommand && len(command) == 1:
		c.warn(at, diag.NoChannel, fmt.Sprintf("%s lacks the command channel, %q", subject, command[0]), hint)
	case !hasCommand:
		c.warn(at, diag.NoChannel, fmt.Sprintf("%s lacks a command channel; the 205 has %s", subject, diag.Quoted(command)), hint)
	}
}
