package table

import (
	"slices"
	"strings"

	"iap/internal/value"
)

// A radio program such as CHIRP or RT Systems exports every setting of every memory, whether or not the memory
// uses it. Its tone columns are never empty, so only the tone mode says which of them are real.

// radioSetting is a column of such an export that does not print as it stands.
type radioSetting uint8

const (
	duplex radioSetting = iota + 1
	offset
	toneMode
	crossMode
	sentTone
	heardTone
	sentCode
	heardCode
	polarity
	narrow
)

// radioSettings gives each setting's headings, as value.HeadingKey spells them.
var radioSettings = [...]struct{ meaning, headings string }{
	duplex:    {"which way TX is from RX", "duplex dup offsetdirection shift shiftsplit"},
	offset:    {"how far TX is from RX", "offset offsetfrequency offsetfreq"},
	toneMode:  {"which tones are in use", "tonemode tmode tctdcs sqltype sqlmode squelchtype squelchmode ctcssmode toneselect"},
	crossMode: {"which tones are in use", "crossmode"},
	sentTone:  {"a tone, if the tone mode uses it", "rtonefreq ctcss ctcssfrequency ctcssfreq ctcsstone repeatertone tofreq tonefreq tonefrequency pl pltone tone"},
	heardTone: {"a tone, if the tone mode uses it", "ctonefreq tsqlfrequency ctfreq"},
	sentCode:  {"a DCS code, if the tone mode uses it", "dtcscode dtcs dcs dcscode txdcs txdcscode"},
	heardCode: {"a DCS code, if the tone mode uses it", "rxdtcscode rxdcs rxdcscode"},
	polarity:  {"whether a DCS code is inverted", "dtcspolarity dcspolarity"},
	narrow:    {"whether FM is narrowband", "halfdev txnarrow narrow"},
}

func (s radioSetting) meaning() string { return radioSettings[s].meaning }

// unprinted lists the headings of the settings that have no place on a form.
const unprinted = "tstep step ts rxstep txstep finestep finestepenable skip scan scanadd lockout lout rev power txpower showname tag " +
	"clockshift attenuator att bell vibrator smetersquelch smetersql pagerenable userctcss automode prioritych busylock bankch " +
	"digitalsquelch digitalcode yourcallsign rpt1callsign rpt2callsign"

// export says where a radio program's export has each setting.
type export struct {
	fields map[radioSetting]int
	// isCHIRP marks CHIRP's own file, in which every value must be one that CHIRP writes.
	isCHIRP bool
	// namesTX and namesRX mark tone columns whose headings say which side they are.
	namesTX, namesRX bool
}

// findExport reads the header as a radio program's, if it has a tone mode or gives TX as an offset.
func (m *matcher) findExport(h *header, below []record) {
	if m.column("rx") < 0 || m.column("tx") < 0 || m.column("rx_tone") < 0 || m.column("tx_tone") < 0 {
		return
	}
	find := func(headings string) int {
		return slices.IndexFunc(h.headings, func(c heading) bool {
			return c.fit != given && c.column != setting && isAmong(value.HeadingKey(c.text), headings)
		})
	}
	frequency := find("frequency freq")
	if frequency < 0 && !h.has(m.column("rx")) {
		return
	}
	e := &export{fields: map[radioSetting]int{}, isCHIRP: frequency >= 0 && find("duplex") >= 0 && find("offset") >= 0}
	mode := find(radioSettings[toneMode].headings)
	if mode < 0 && e.isCHIRP {
		mode = find("tone")
	}
	for j, c := range h.headings {
		if mode < 0 && c.column == surplus && c.text != "" && holdsToneModes(below, j) {
			mode = j
		}
	}
	if mode < 0 && !e.isCHIRP {
		return
	}
	if mode >= 0 {
		e.claim(h, toneMode, mode)
	}
	for s, known := range radioSettings {
		if j := find(known.headings); j >= 0 {
			e.claim(h, radioSetting(s), j)
		}
	}
	if frequency >= 0 && !h.has(m.column("rx")) {
		h.headings[frequency].match = match{column: m.column("rx"), fit: exact}
	}
	m.matchRestOfExport(h, e)
	h.export = e
}

func (e *export) claim(h *header, s radioSetting, j int) {
	if _, taken := e.fields[s]; !taken {
		e.fields[s] = j
		h.headings[j].match = match{column: setting, fit: exact}
		h.headings[j].setting = s
	}
}

func (e *export) has(s radioSetting) bool {
	_, ok := e.fields[s]
	return ok
}

// matchRestOfExport matches the headings that mean something else in an export than on a form.
func (m *matcher) matchRestOfExport(h *header, e *export) {
	number := m.column("channel", "line")
	for j, c := range h.headings {
		switch key := value.HeadingKey(c.text); {
		case c.column == setting || c.fit == given:
		case c.column == m.column("tx_tone"):
			e.namesTX = !e.has(sentTone)
			e.claim(h, sentTone, j)
		case c.column == m.column("rx_tone"):
			e.namesRX = !e.has(heardTone)
			e.claim(h, heardTone, j)
		case c.fit >= likely:
		case number >= 0 && !h.has(number) && (isAmong(key, "location no n") || j == 0 && c.text == ""):
			h.headings[j].match = match{column: number, fit: exact}
		case key == "operatingmode" && m.column("mode") >= 0:
			h.headings[j].match = match{column: m.column("mode"), fit: exact}
		case isAmong(key, unprinted) || strings.TrimRight(key, "0123456789") == "bank":
			h.headings[j].match = match{column: omitted, fit: exact}
		}
	}
	// An offset with no direction, or a direction with no offset, cannot give TX. It must not vanish in silence.
	if !h.has(m.column("tx")) && e.has(duplex) != e.has(offset) {
		for _, s := range []radioSetting{duplex, offset} {
			if e.has(s) {
				h.headings[e.fields[s]].match = noMatch
				delete(e.fields, s)
			}
		}
	}
}

// isComment spots a row that CHIRP skips, because it starts with "#".
func (t *table) isComment(r *record) bool {
	text := r.at(0).text
	return t.header.export != nil && t.header.export.has(duplex) && strings.HasPrefix(text, "#") && !slices.Contains(errorValues, text)
}

// isEmptyMemory spots an export's row for a memory that is not programmed, which has only its number and its defaults.
func (t *table) isEmptyMemory(row Row) bool {
	if t.header.export == nil {
		return false
	}
	for i, c := range row.Cells {
		key := t.Columns[i].Key
		if c.Text != "" && key != "mode" && (!isAmong(key, "channel line") || !startsWithDigit(c.Text)) {
			return false
		}
	}
	return true
}
