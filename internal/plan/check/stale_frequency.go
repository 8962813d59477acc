package check

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/geo"
	"iap/internal/plan"
	"iap/internal/value"
)

var joinsFrequency = joinedBy(`is on at of the which that now uses use set to tuned rx tx r t receive transmit in out input output n w
	mhz freq frequency channel ch net repeater simplex direct narrowband wideband medical tactical command primary`)

func (c *checker) staleFrequencies(p passage, facts *radioFacts) {
	found := value.FindFrequencies(p.text)
	if len(found) == 0 {
		return
	}
	positions := geo.Find(p.text)
	found = slices.DeleteFunc(found, func(f value.FrequencyAt) bool {
		return slices.ContainsFunc(positions, func(m geo.Match) bool { return m.Start <= f.Start && f.Start < m.End })
	})
	spans := make([]span, len(found))
	for i, f := range found {
		spans[i] = span{f.Start, f.End}
	}
	for i, channels := range owners(p, spans, &facts.channels, joinsFrequency) {
		f, at := found[i], spans[i]
		// A talkgroup has no frequency to compare with, and "CMD 12.50" is more likely a time or an amount.
		channels = slices.DeleteFunc(slices.Clone(channels), func(channel *plan.Channel) bool {
			return channel.RX.Hz == 0 && channel.TX.Hz == 0 || f.Decimals < 3 && f.Hz < 100e6 && channel.RX.Hz >= 100e6
		})
		switch {
		case p.isPast(at):
		case len(channels) > 0:
			c.namedFrequency(p, f, channels)
		case !slices.ContainsFunc(c.Radio.Channels, func(channel *plan.Channel) bool { return tunes(channel, f, "") }):
			c.bareFrequency(p, f, facts)
		}
	}
}

var sideBefore = regexp.MustCompile(`(?i)\b(rx|tx)(?: freq(?:uency)?)?[ :=]*$`)

// tunes reports whether a channel has a frequency. side is "rx", "tx", or "" for either.
func tunes(channel *plan.Channel, f value.FrequencyAt, side string) bool {
	// A channel with no TX frequency is simplex, or is only listened to.
	return side != "tx" && f.Is(channel.RX.Hz) || side != "rx" && f.Is(cmp.Or(channel.TX.Hz, channel.RX.Hz))
}

func (c *checker) namedFrequency(p passage, f value.FrequencyAt, channels []*plan.Channel) {
	at := span{f.Start, f.End}
	side := ""
	// Where "RX" and "TX" follow their numbers, the label before a number is not its own.
	if m := sideBefore.FindStringSubmatch(p.text[:f.Start]); m != nil && !sideAfter.MatchString(p.text) {
		side = strings.ToLower(m[1])
	}
	if slices.ContainsFunc(channels, func(channel *plan.Channel) bool { return tunes(channel, f, side) }) {
		return
	}
	channel := channels[0]
	c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("%s is %s here, but %s on the 205, at %s",
		channel.Name, p.textOf(at), frequenciesOf(channel), channel.Row.Pos), "correct it here, or name only the channel, so that its frequency is typed once")
}

// sideAfter matches a text that ends a pair with its label: "154.280 RX 159.4725 TX".
var sideAfter = regexp.MustCompile(`(?i)\d \(?(?:rx|tx)\)?(?:[.,;)]|$| [a-z])`)

func frequenciesOf(channel *plan.Channel) string {
	if channel.TX.Hz == 0 || channel.TX.Hz == channel.RX.Hz {
		return channel.RX.Text
	}
	return "RX " + channel.RX.Text + ", TX " + channel.TX.Text
}

var (
	radioWord   = regexp.MustCompile(`(?i)\b(?:mhz|freq|frequency|channel|radio|net|rx|tx|call|monitor)\b`)
	callForHelp = regexp.MustCompile(`(?i)\b(?:call|declare|report)\b.*\bemergency\b`)
	// othersFrequency shows a frequency to be somebody else's, which the 205 need not have.
	othersFrequency = regexp.MustCompile(`(?i)\b(?:hospital|weather|noaa|guard|county|sheriff|dispatch|air|aircraft|helicopter|marine|their)\b`)
)

// bareFrequency judges a number that is not on the 205, and has no channel's name beside it.
func (c *checker) bareFrequency(p passage, f value.FrequencyAt, facts *radioFacts) {
	at := span{f.Start, f.End}
	before, after := p.sentenceAt(at)
	sentence := before + " " + after
	if f.Decimals < 3 && !radioWord.MatchString(sentence) {
		return
	}
	i := slices.IndexFunc(facts.former, func(former formerChannel) bool { return tunes(former.Channel, f, "") })
	if i >= 0 {
		former := facts.former[i]
		now := facts.file + " no longer has it"
		if channel := c.Directory.Channel(former.Name).Of; channel != nil {
			now = fmt.Sprintf("it is now %s, at %s", frequenciesOf(channel), channel.Row.Pos)
		}
		c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("%s was the frequency of %s in %s, but %s", p.textOf(at), former.Name, former.in, now),
			"correct it here, or name only the channel, so that its frequency is typed once")
		return
	}
	// Crews can call for help only on what their radios are programmed with.
	isProcedure := p.page.ID() == "206" && p.block != nil && p.block.Kind == form.ProseBlock
	isForCrews := callForHelp.MatchString(before) || radioWord.MatchString(sentence) && !othersFrequency.MatchString(sentence) && !isAHospitals(p.page, f)
	if isProcedure && isForCrews && f.Hz >= 100e6 {
		c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("the medical plan gives the frequency %s, which is not on the 205, %s", p.textOf(at), facts.file),
			"name a channel of the 205 instead, or put this one on the 205")
	}
}

// isAHospitals reports whether the 206 lists a frequency as a hospital's own.
func isAHospitals(page *plan.Page, f value.FrequencyAt) bool {
	for _, row := range page.Form.Table("hospitals").Entries() {
		for _, cell := range row.Cells {
			if slices.ContainsFunc(value.FindFrequencies(cell.Text), func(other value.FrequencyAt) bool { return f.Is(other.Hz) }) {
				return true
			}
		}
	}
	return false
}

// toneAfterName matches what follows a channel's name in "VMED28 (155.340, tone 156.7)".
var toneAfterName = regexp.MustCompile(`(?i)^(?:[ (,:/-]|\d{2,4}\.\d{2,}|mhz|[rt]x|with|on|[nw]\b)*(?:tone|pl|ctcss|cg)[ :=]*(\d{2,3}\.\d)\b`)

func (c *checker) staleTones(p passage, facts *radioFacts) {
	if !strings.Contains(p.text, ".") || value.CountDigits(p.text) < 3 {
		return
	}
	for _, found := range facts.channels.FindIn(p.text) {
		m := toneAfterName.FindStringSubmatchIndex(p.text[found.End:])
		if m == nil {
			continue
		}
		at := span{found.End + m[2], found.End + m[3]}
		key := value.ParseTone(p.textOf(at)).Key
		hasIt := func(channel *plan.Channel) bool { return channel.RXTone.Key == key || channel.TXTone.Key == key }
		channel := found.Items[0]
		listed := cmp.Or(channel.TXTone.Text, channel.RXTone.Text)
		if listed != "" && !slices.ContainsFunc(found.Items, hasIt) && !p.isPast(at) {
			c.warn(p.placeOf(at), diag.StaleValue, fmt.Sprintf("the tone of %s is %s here, but %s on the 205, at %s", channel.Name, p.textOf(at), listed, channel.Row.Pos),
				"correct it here, or name only the channel, so that its tone is typed once")
		}
	}
}

// retunedChannels warns where a 204 types a channel's frequency or tone, and the 205 has another.
func (c *checker) retunedChannels() {
	for _, a := range c.Assignments {
		for _, use := range a.Channels {
			if use.Of == nil {
				continue
			}
			own := plan.TuningOf(use.Row)
			c.retuned(use, "rx", "RX frequency", own.RX.Hz != use.Of.RX.Hz)
			c.retuned(use, "tx", "TX frequency", own.TX.Hz != use.Of.TX.Hz)
			c.retuned(use, "rx_tone", "RX tone", own.RXTone.Key != use.Of.RXTone.Key)
			c.retuned(use, "tx_tone", "TX tone", own.TXTone.Key != use.Of.TXTone.Key)
		}
	}
}

func (c *checker) retuned(use plan.Use[*plan.Channel], key, what string, differs bool) {
	typed, listed := use.Row.Get(key), use.Of.Row.Get(key)
	if differs && typed.Typed() && listed.Text != "" {
		c.warn(typed.Pos, diag.StaleValue, fmt.Sprintf("the %s of %s is %s here, but %s on the 205, at %s", what, use.Of.Name, typed.Text, listed.Text, listed.Pos),
			"take it out here, so that the 205's value prints, or give this unit a channel of its own on the 205")
	}
}
