package check

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/names"
)

// radioFacts is what the 205 says now, and what it used to say.
type radioFacts struct {
	// channels finds a channel by its name, or by a phrase such as "medical frequency".
	channels names.Finder[*plan.Channel]
	dropped  names.Finder[formerChannel]
	// former lists the earlier 205s' channels, newest first.
	former []formerChannel
	// nameShape matches what looks like the name of a channel of this 205.
	nameShape *regexp.Regexp
	// nameWords has a word of each name that nameShape can match. A text with none is spared the slow pattern.
	nameWords []string
	// file is the 205's.
	file string
}

// formerChannel is a channel as an earlier plan had it.
type formerChannel struct {
	*plan.Channel
	in string
}

// nationalChannel matches the national interoperability channels' names, such as VMED28 and 8TAC91.
const (
	nationalWords   = "CALL|TAC|FIRE|MED|LAW|SAR|GTAC|MOB|AG"
	nationalChannel = `[VU78](?:` + nationalWords + `) ?\d\d[DR]?`
)

var numberedChannel = regexp.MustCompile(`^(?:([A-Z][A-Z/ ]*[A-Z])|((?i:tac|tactical|cmd)))[ -]?\d{1,2}$`)

func (c *checker) newRadioFacts(history []*plan.Plan) *radioFacts {
	facts := &radioFacts{file: c.Form("205").Table("channels").Pos.Path(), nameWords: strings.Split(nationalWords, "|")}
	shapes := []string{nationalChannel}
	for _, channel := range c.Radio.Channels {
		facts.channels.Add(channel.Name, channel)
		if function := channel.Row.Text("function"); function != "" {
			for _, noun := range []string{"channel", "frequency", "freq", "net"} {
				facts.channels.Add(function+" "+noun, channel)
			}
		}
		// Beside a TAC 1, "TAC 3" is a channel too.
		if m := numberedChannel.FindStringSubmatch(channel.Name); m != nil {
			shapes = append(shapes, regexp.QuoteMeta(m[1]+m[2])+`[ -]?\d{1,2}`)
			facts.nameWords = append(facts.nameWords, m[1]+m[2])
		}
	}
	slices.Sort(facts.nameWords)
	facts.nameWords = slices.Compact(facts.nameWords)
	slices.Sort(shapes)
	facts.nameShape = regexp.MustCompile(`\b(?:` + strings.Join(slices.Compact(shapes), "|") + `)\b`)
	for _, before := range history {
		for _, channel := range before.Radio.Channels {
			former := formerChannel{channel, c.nameOfEarlier(before)}
			facts.former = append(facts.former, former)
			if !c.isOn205(channel.Name) {
				facts.dropped.Add(channel.Name, former)
			}
		}
	}
	return facts
}

// isOn205 reports whether the 205 has a name anywhere in a row. Prose may say "TAC 2" for "County TAC 2".
func (c *checker) isOn205(name string) bool {
	if !c.Directory.Channel(name).Unknown() {
		return true
	}
	var finder names.Finder[bool]
	finder.Add(name, true)
	return slices.ContainsFunc(c.Radio.Channels, func(channel *plan.Channel) bool {
		return len(finder.FindIn(channel.Name+", "+channel.Row.Text("function"))) > 0
	})
}

func (c *checker) staleRadio(p passage, facts *radioFacts) {
	// One warning is enough for "VMED28 (155.340)" when the channel is gone.
	if !c.staleChannels(p, facts) {
		c.staleFrequencies(p, facts)
		c.staleTones(p, facts)
	}
}

// notInUse shows that a channel is named as one that could be had, and not as one to talk on.
var notInUse = regexp.MustCompile(`(?i)\b(?:request|spare|reserve|reserved|available|unassigned|neighboring|adjacent)\b`)

// staleChannels reports whether it warned.
func (c *checker) staleChannels(p passage, facts *radioFacts) bool {
	const hint = "name the channel that has taken its place, or put this one on the 205"
	var warned []span
	for _, found := range facts.dropped.FindIn(p.text) {
		former, at := found.Items[0], span{found.Start, found.End}
		if isWrittenAs(p.textOf(at), former.Name) && !p.isPast(at) {
			c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("%s was on the 205 in %s, but %s no longer has it", former.Name, former.in, facts.file), hint)
			warned = append(warned, at)
		}
	}
	mayHaveName := slices.ContainsFunc(facts.nameWords, func(word string) bool { return strings.Contains(p.text, word) })
	// A hospital keeps its own channel, whatever the incident uses.
	if !mayHaveName || p.block != nil && p.block.Key == "hospitals" {
		return len(warned) > 0
	}
	for _, m := range facts.nameShape.FindAllStringIndex(p.text, -1) {
		at := span{m[0], m[1]}
		name := p.textOf(at)
		before, after := p.sentenceAt(at)
		isOtherThing := !c.Directory.Resource(name).Unknown() || !c.Directory.Unit(name).Unknown() || !names.EndsName(p.text[at.end:])
		isWarned := slices.ContainsFunc(warned, func(other span) bool { return other.start <= at.start && at.end <= other.end })
		if isWarned || c.isOn205(name) || isOtherThing || p.isPast(at) || notInUse.MatchString(before+" "+after) {
			continue
		}
		c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("this page names the channel %s, which is not on the 205, %s", name, facts.file), hint)
		warned = append(warned, at)
	}
	return len(warned) > 0
}
