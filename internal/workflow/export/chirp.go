package export

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

var chirpHeader = []string{"Location", "Name", "Frequency", "Duplex", "Offset", "Tone", "rToneFreq", "cToneFreq", "DtcsCode", "DtcsPolarity",
	"RxDtcsCode", "CrossMode", "Mode", "TStep", "Skip", "Power", "Comment", "URCALL", "RPT1CALL", "RPT2CALL", "DVCODE"}

// memory is one channel as CHIRP holds it.
type memory struct {
	name, comment string
	// tx is 0 for a channel that only receives.
	rx, tx int64
	// rxTone and txTone are "", "156.7" or "D023N".
	rxTone, txTone string
	mode           string
	// doubts say what had to be assumed.
	doubts []string
}

// CHIRP returns the 205 as a CSV file for the CHIRP radio programmer, and how many channels that has.
// It warns of each channel that it leaves out or cannot write just as it is.
func CHIRP(p *plan.Plan, d *diag.List) (data []byte, channels int, err error) {
	if len(p.Radio.Channels) == 0 {
		return nil, 0, fmt.Errorf("%s has no channels to export; `iap add 205` starts a radio plan", p.Period.Folder)
	}
	records := [][]string{chirpHeader}
	locations := locationsOf(p.Radio.Channels)
	for i, c := range p.Radio.Channels {
		name := fmt.Sprintf("channel %q", cmp.Or(c.Name, c.Row.Text("function"), c.Row.Text("rx")))
		m, why := newMemory(c.Row)
		if why != nil {
			d.Warn(c.Row.Pos, diag.NotExported, name+" is left out: "+why.Error(), "correct the 205 if it is wrong; otherwise program this channel by hand")
			continue
		}
		for _, doubt := range m.doubts {
			d.Warn(c.Row.Pos, diag.ExportedInPart, name+" "+doubt, "check it in CHIRP before you program a radio")
		}
		records = append(records, m.record(locations[i]))
	}
	if len(records) == 1 {
		return nil, 0, errors.New("CHIRP can hold none of the 205's channels, so no file was written")
	}
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.UseCRLF = true
	err = w.WriteAll(records)
	return out.Bytes(), len(records) - 1, err
}

// locationsOf returns each channel's memory number. That is its number on the 205, unless some numbers
// repeat or are missing: then it is the number of its row. A channel that is left out leaves its memory
// empty, so that the others do not shift.
func locationsOf(channels []*plan.Channel) []int {
	own := make([]int, len(channels))
	counted := make([]int, len(channels))
	seen := map[int]bool{}
	for i, c := range channels {
		if n, err := strconv.Atoi(c.Row.Text("channel")); err == nil && 0 <= n && n < 10000 {
			own[i] = n
			seen[n] = true
		}
		counted[i] = i + 1
	}
	if len(seen) == len(channels) {
		return own
	}
	return counted
}

// newMemory returns an error that says why CHIRP cannot express a channel.
func newMemory(r *form.Row) (m memory, err error) {
	if err := m.checkAnalog(r.Text("mode")); err != nil {
		return m, err
	}
	rx, tx := r.Get("rx").Frequency(), r.Get("tx").Frequency()
	receiveOnly := tx.Text == "" || slices.Contains([]string{"na", "none", "off", "rxonly", "receiveonly", "notx"}, value.HeadingKey(tx.Text))
	switch {
	case rx.Text == "":
		return m, errors.New("it has no RX frequency")
	case rx.Hz == 0 || rx.Problem != nil:
		return m, fmt.Errorf("its RX, %q, is not a usable frequency", rx.Text)
	case !receiveOnly && (tx.Hz == 0 || tx.Problem != nil):
		return m, fmt.Errorf("its TX, %q, is not a usable frequency", tx.Text)
	case rx.Width != "" && tx.Width != "" && rx.Width != tx.Width:
		return m, errors.New("it is narrowband one way and wideband the other")
	}
	if err := checkOffset(rx, tx); err != nil {
		return m, err
	}
	if m.rxTone, err = analogTone(r.Get("rx_tone").Tone()); err != nil {
		return m, err
	}
	if m.txTone, err = analogTone(r.Get("tx_tone").Tone()); err != nil {
		return m, err
	}
	m.rx, m.tx = rx.Hz, tx.Hz
	if err := m.setMode(rx, tx, r.Text("mode")); err != nil {
		return m, err
	}
	comment := r.Text("remarks")
	// Reading a CHIRP file adds these words, so writing one takes them away.
	if rest, said := strings.CutPrefix(comment, "Receive only."); receiveOnly && said {
		comment = rest
	} else if tx.Text == "" {
		m.doubts = append(m.doubts, "has no TX frequency, so it is written as receive-only")
	}
	m.name = m.inert("name", r.Text("name"))
	m.comment = m.inert("comment", comment)
	return m, nil
}

// offsetNote matches a note that says that a repeater is called on another frequency: "-", "(+600)", "minus", "offset 5 MHz".
var offsetNote = regexp.MustCompile(`(?i)(^|[(\[, ])([-+−–±]) ?($|[\d.)\],]|[nw]\b|pl\b)|\b(plus|pos|positive|minus|neg|negative|offset|shift|dup|duplex)\b`)

// checkOffset refuses a channel that notes an offset but does not give the frequency that the offset leads to.
// Offsets differ from place to place, so none is ever worked out.
func checkOffset(rx, tx value.Frequency) error {
	if tx.Text != "" && tx.Hz != rx.Hz {
		return nil
	}
	for _, f := range []value.Frequency{tx, rx} {
		if offsetNote.MatchString(f.Note) {
			return fmt.Errorf("%q notes an offset, but TX does not give the repeater's input frequency", f.Text)
		}
	}
	return nil
}

// standardDCS lists the 104 DCS codes that CHIRP accepts.
var standardDCS = strings.Fields(`
	023 025 026 031 032 036 043 047 051 053 054 065 071 072 073 074 114 115 116 122 125 131 132 134 143 145
	152 155 156 162 165 172 174 205 212 223 225 226 243 244 245 246 251 252 255 261 263 265 266 271 274 306
	311 315 325 331 332 343 346 351 356 364 365 371 411 412 413 423 431 432 445 446 452 454 455 462 464 465
	466 503 506 516 523 526 532 546 565 606 612 624 627 631 632 654 662 664 703 712 723 731 732 734 743 754`)

// analogTone returns a CTCSS tone or a DCS code in its one spelling.
func analogTone(tone value.Tone) (string, error) {
	_, notCTCSS := strconv.ParseFloat(tone.Key, 64)
	switch {
	case tone.Problem != nil, tone.Key != "" && notCTCSS != nil && !isDCS(tone.Key):
		return "", fmt.Errorf("%q is not one CTCSS tone or DCS code", tone.Text)
	case isDCS(tone.Key) && !slices.Contains(standardDCS, tone.Key[1:4]):
		return "", fmt.Errorf("%q is not one of the %d standard DCS codes, and CHIRP takes no others", tone.Text, len(standardDCS))
	}
	return tone.Key, nil
}

func isDCS(tone string) bool { return len(tone) == 5 && tone[0] == 'D' }

// inert returns text on one line, in a form that no spreadsheet program runs as a formula.
func (m *memory) inert(what, text string) string {
	text = strings.Join(strings.Fields(text), " ")
	if text == "" || !strings.Contains("=+-@", text[:1]) {
		return text
	}
	m.doubts = append(m.doubts, fmt.Sprintf("has a %s that starts with %s, so ' is put before it, which keeps it text in a spreadsheet", what, text[:1]))
	return "'" + text
}

func megahertz(hz int64) string { return fmt.Sprintf("%d.%06d", hz/1e6, hz%1e6) }

func (m memory) record(location int) []string {
	// Settings that a 205 does not give get CHIRP's own defaults.
	fields := map[string]string{"Location": strconv.Itoa(location), "Name": m.name, "Frequency": megahertz(m.rx),
		"rToneFreq": "88.5", "cToneFreq": "88.5", "DtcsCode": "023", "RxDtcsCode": "023", "CrossMode": "Tone->Tone",
		"Mode": m.mode, "TStep": m.step(), "Power": "50W", "Comment": m.comment}
	fields["Duplex"], fields["Offset"] = m.duplex()
	m.tones(fields)
	return each(chirpHeader, func(heading string) string { return fields[heading] })
}

// mostOffset is the widest gap that radios take as an offset. Beyond it, TX is in another band.
const mostOffset = 70e6

func (m memory) duplex() (duplex, offset string) {
	switch shift := m.tx - m.rx; {
	case m.tx == 0:
		return "off", megahertz(0)
	case shift == 0:
		return "", megahertz(0)
	case max(shift, -shift) >= mostOffset:
		return "split", megahertz(m.tx)
	case shift < 0:
		return "-", megahertz(-shift)
	default:
		return "+", megahertz(shift)
	}
}

// step returns a tuning step that the frequency lies on.
func (m memory) step() string {
	for _, hz := range []int64{5000, 12500, 6250, 2500} {
		if m.rx%hz == 0 {
			return fmt.Sprintf("%.2f", float64(hz)/1000)
		}
	}
	return "5.00"
}

func (m memory) tones(fields map[string]string) {
	side := func(tone, ctcssField, dcsField string) (kind, polarity string) {
		switch {
		case tone == "":
			return "", "N"
		case isDCS(tone):
			fields[dcsField] = tone[1:4]
			return "DTCS", strings.Replace(tone[4:], "I", "R", 1)
		}
		fields[ctcssField] = tone
		return "Tone", "N"
	}
	sent, sentPolarity := side(m.txTone, "rToneFreq", "DtcsCode")
	heard, heardPolarity := side(m.rxTone, "cToneFreq", "RxDtcsCode")
	fields["DtcsPolarity"] = sentPolarity + heardPolarity
	switch {
	case heard == "" && sent != "DTCS":
		fields["Tone"] = sent
	case heard == "Tone" && m.rxTone == m.txTone:
		fields["Tone"] = "TSQL"
	case heard == "DTCS" && sent == heard && m.rxTone[:4] == m.txTone[:4]:
		fields["Tone"] = "DTCS"
	default:
		fields["Tone"], fields["CrossMode"] = "Cross", sent+"->"+heard
	}
}
