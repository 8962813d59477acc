package table

import (
	"cmp"
	"fmt"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// squelch is what a tone mode uses in one direction.
type squelch uint8

const (
	noSquelch squelch = iota
	ctcss
	dcs
)

// toneUse is what a tone mode means.
type toneUse struct {
	sent, heard squelch
	// shared means that one tone or code serves both directions.
	shared bool
}

// toneModes gives the meaning of the words that radio programs use, as value.HeadingKey spells them.
var toneModes = func() map[string]toneUse {
	index := map[string]toneUse{}
	for use, names := range map[toneUse]string{
		{}:            "none off no notone csq",
		{sent: ctcss}: "tone t to enc encode toneenc carrier",
		{sent: ctcss, heard: ctcss, shared: true}: "tsql tonesql tonesquelch ctcss ct encdec",
		{sent: dcs, heard: dcs, shared: true}:     "dtcs dcs dpl",
		{sent: dcs}:                               "dcode dtcst dcsenc",
		{sent: ctcss, heard: dcs}:                 "tdcs tonetdtcsr",
		{sent: dcs, heard: ctcss}:                 "dtone dtcsttsqlr",
		{sent: ctcss, heard: ctcss}:               "splittone tonettsqlr ctcssdcs",
	} {
		for name := range strings.FieldsSeq(names) {
			index[name] = use
		}
	}
	return index
}()

// holdsToneModes reports whether field j is a tone mode by its values, whatever its heading is.
func holdsToneModes(records []record, j int) bool {
	telling := false
	for i := range records {
		key := value.HeadingKey(records[i].at(j).text)
		if _, known := toneModes[key]; !known && key != "" && key != "cross" && records[i].filled() > 1 {
			return false
		}
		telling = telling || isAmong(key, "tone tsql tonesql dtcs dcs ctcss")
	}
	return telling
}

// tones returns the tones that the memory's tone mode puts in use.
func (m *memory) tones() (tx, rx cellOf) {
	mode := m.get(toneMode)
	nothing := cellOf{field: mode.field}
	key := value.HeadingKey(mode.text)
	use, known := toneModes[key]
	switch {
	case key == "" && m.namesTX && m.namesRX:
		return m.get(sentTone), m.get(heardTone) // a sheet that someone has typed, which has no filler
	case key == "" && (m.isCHIRP || m.get(sentTone).text+m.get(heardTone).text == ""):
		return nothing, nothing
	case key == "cross":
		use, known = m.crossUse()
	case !known:
		m.fail(mode, diag.BadTone, "the tone mode "+quote(mode.text)+" is not understood, so no tone prints for this channel",
			"write Tone (TX only), TSQL (TX and RX), DTCS, Cross or None")
	}
	if !known {
		return nothing, nothing
	}
	if use.shared && (!m.namesTX || !m.namesRX) {
		return m.sharedTone(use.sent)
	}
	return m.side(use.sent, sentTone, sentCode), m.side(use.heard, heardTone, heardCode)
}

// crossUse reads CHIRP's CrossMode, such as "Tone->DTCS".
func (m *memory) crossUse() (toneUse, bool) {
	cross := m.need(crossMode)
	kinds := map[string]squelch{"": noSquelch, "tone": ctcss, "dtcs": dcs}
	before, after, hasArrow := strings.Cut(strings.ToLower(cross.text), "->")
	sent, sentIsKnown := kinds[before]
	heard, heardIsKnown := kinds[after]
	known := hasArrow && sentIsKnown && heardIsKnown
	if !known && cross.text != "" {
		m.fail(cross, diag.BadTone, quote(cross.text)+" is not one of CHIRP's CrossMode settings, so no tone prints for this channel",
			"write TX then RX, like Tone->Tone, Tone->DTCS or ->Tone")
	}
	return toneUse{sent: sent, heard: heard}, known
}

// sharedTone returns the tone or code that serves both directions, from the column in which CHIRP keeps it.
func (m *memory) sharedTone(kind squelch) (tx, rx cellOf) {
	used, other := heardTone, sentTone
	if kind == dcs {
		used, other = sentCode, heardCode
	}
	if kind == dcs && !m.has(used) && !m.has(other) {
		used = sentTone
	}
	if !m.has(used) && !m.isCHIRP {
		used, other = other, used
	}
	both := m.need(used)
	// Some radios that have a column for RX use it in both directions, and some only for RX.
	hasRXColumn := m.namesRX && kind == ctcss || !m.isCHIRP && kind == dcs
	if unused := m.get(other); hasRXColumn && unused.text != "" && unused.text != both.text && m.mayReport() {
		m.d.Warn(m.cellPos(m.record, unused.field), diag.BadTone,
			fmt.Sprintf("%s prints as both the RX and the TX tone, but some radios would use %s for one of them", both.text, unused.text),
			"make the two columns the same; if the tones really differ, put them in columns headed RX Tone and TX Tone")
	}
	if kind == dcs {
		return m.spellCode(both, sentCode), m.spellCode(both, heardCode)
	}
	return both, both
}

// side returns the tone or code for one direction. tone and code are that direction's settings.
func (m *memory) side(kind squelch, tone, code radioSetting) cellOf {
	switch {
	case kind == noSquelch:
		return cellOf{field: m.get(toneMode).field}
	case m.namesTX && m.namesRX && kind == ctcss:
		return m.get(tone)
	case kind == ctcss && !m.has(tone) && !m.isCHIRP:
		return m.need(sentTone) // the radio has one tone
	case kind == ctcss:
		return m.need(tone)
	case m.has(code) || m.isCHIRP:
		return m.spellCode(m.need(code), code)
	case m.has(sentCode):
		return m.spellCode(m.need(sentCode), code)
	}
	return m.spellCode(m.get(tone), code)
}

// need returns a setting that the row's tone mode relies on.
func (m *memory) need(s radioSetting) cellOf {
	c := m.get(s)
	if c.text == "" {
		name := map[radioSetting]string{crossMode: "CrossMode", sentCode: "DCS code", heardCode: "DCS code for RX", heardTone: "tone for RX"}[s]
		m.fail(m.get(toneMode), diag.BadTone, "this tone mode needs a "+cmp.Or(name, "tone")+", and the row has none",
			"fill it in, or export the file again from the radio program")
	}
	return c
}

// spellCode spells a DCS code with its polarity. side is sentCode or heardCode.
func (m *memory) spellCode(code cellOf, side radioSetting) cellOf {
	if code.text == "" || strings.Trim(code.text, "0123456789") != "" {
		return code
	}
	code.text = "D" + "000"[min(3, len(code.text)):] + code.text // Excel drops the zero from 023
	inverted, known := isInverted(m.get(polarity).text, side)
	switch {
	case !known:
		m.fail(m.get(polarity), diag.BadTone, "the DCS polarity "+quote(m.get(polarity).text)+" is not understood, so the code prints without it",
			"write TX then RX, with N for normal and R for reversed, like NN or NR")
	case inverted:
		code.text += "I"
	default:
		code.text += "N"
	}
	return code
}

// isInverted reads a DCS polarity: CHIRP's "NR" (TX, then RX), "Both N", "TN-RR", or "RX Normal TX Invert".
func isInverted(text string, side radioSetting) (inverted, known bool) {
	key := strings.NewReplacer("normal", "n", "inverted", "r", "invert", "r", "reversed", "r", "reverse", "r", "x", "", "both", "").Replace(value.HeadingKey(text))
	sent, heard := "n", "n"
	switch {
	case key == "":
	case len(key) == 1:
		sent, heard = key, key
	case len(key) == 2:
		sent, heard = key[:1], key[1:]
	case len(key) == 4 && key[0] == 't' && key[2] == 'r':
		sent, heard = key[1:2], key[3:]
	case len(key) == 4 && key[0] == 'r' && key[2] == 't':
		sent, heard = key[3:], key[1:2]
	default:
		return false, false
	}
	if side == heardCode {
		sent = heard
	}
	return sent != "n", isAmong(sent, "n r i")
}
