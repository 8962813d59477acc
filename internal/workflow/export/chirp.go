package export

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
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
	// doubts are what had to be assumed.
	doubts []string
}

// CHIRP returns the 205 as a CSV file for the CHIRP radio programmer, and how many channels that has.
// It warns of each channel that it leaves out or cannot write just as it is.
func CHIRP(p *plan.Plan, d *diag.List) (data []byte, channels int, err error) {
	if len(p.Radio.Channels) == 0 {
		return nil, 0, fmt.Errorf("%s has no channels to export; `iap add 205` starts a radio plan", p.Period.Folder)
	}
	records, locations := [][]string{chirpHeader}, locationsOf(p.Radio.Channels)
	for i, c := range p.Radio.Channels {
		name := fmt.Sprintf("channel %q", cmp.Or(c.Name, c.Row.Text("function"), c.Row.Text("rx")))
		m, why := newMemory(c.Row)
		if why != nil {
			d.Warn(c.Row.Pos, diag.NotExported, name+" is left out: "+why.Error(), "program it by hand, or with the radio maker's own software")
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

// locationsOf returns the 205's channel numbers, unless zones repeat them or some are missing: then its
// rows are counted. One that is left out keeps its place empty, so that the others do not shift.
func locationsOf(channels []*plan.Channel) []int {
	own, counted, seen := make([]int, len(channels)), make([]int, len(channels)), map[int]bool{}
	for i, c := range channels {
		if n, err := strconv.Atoi(c.Row.Text("channel")); err == nil && 0 <= n && n < 10000 {
			own[i], seen[n] = n, true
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
	switch mode := value.HeadingKey(r.Text("mode")); {
	case mode == "m" || strings.HasPrefix(mode, "mix"):
		m.doubts = append(m.doubts, "is mixed-mode, and only its analog side is written")
	case !slices.Contains([]string{"", "a", "analog", "analogue", "fm", "nfm", "am"}, mode):
		return m, fmt.Errorf("its mode is %q, and CHIRP's file holds only analog settings", r.Text("mode"))
	}
	rx, tx := value.ParseFrequency(r.Text("rx")), value.ParseFrequency(r.Text("tx"))
	receiveOnly := slices.Contains([]string{"", "na", "none", "off", "rxonly", "receiveonly", "notx"}, value.HeadingKey(tx.Text))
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
	if m.rxTone, err = analogTone(r.Text("rx_tone")); err != nil {
		return m, err
	}
	if m.txTone, err = analogTone(r.Text("tx_tone")); err != nil {
		return m, err
	}
	m.rx, m.tx, m.comment = rx.Hz, tx.Hz, r.Text("remarks")
	// Reading a CHIRP file adds these words, so writing one takes them away.
	if rest, said := strings.CutPrefix(m.comment, "Receive only."); receiveOnly && said {
		m.comment = rest
	} else if tx.Text == "" {
		m.doubts = append(m.doubts, "has no TX frequency, so it is written as receive-only")
	}
	m.setMode(r, cmp.Or(rx.Width, tx.Width))
	m.name, m.comment = m.inert("name", r.Text("name")), m.inert("comment", m.comment)
	return m, nil
}

// analogTone returns a CTCSS tone or a DCS code in its one spelling.
func analogTone(text string) (string, error) {
	tone := value.ParseTone(text)
	_, notCTCSS := strconv.ParseFloat(tone.Key, 64)
	if tone.Problem == nil && (tone.Key == "" || notCTCSS == nil || isDCS(tone.Key)) {
		return tone.Key, nil
	}
	return "", fmt.Errorf("%q is not one CTCSS tone or DCS code", text)
}

func isDCS(tone string) bool { return len(tone) == 5 && tone[0] == 'D' }

func within(hz int64, fromMHz, toMHz float64) bool {
	return fromMHz*1e6 <= float64(hz) && float64(hz) < toMHz*1e6
}

func (m *memory) setMode(r *form.Row, width string) {
	said := strings.Fields(strings.ToUpper(r.Text("rx") + " " + r.Text("mode")))
	named := slices.IndexFunc(said, func(word string) bool {
		return slices.Contains([]string{"AM", "NAM", "WFM", "NFM", "USB", "LSB"}, word)
	})
	switch {
	case named >= 0:
		m.mode = said[named]
	case within(m.rx, 108, 137):
		m.mode = "AM" // aviation
	case width == "N":
		m.mode = "NFM"
	case width == "W":
		m.mode = "FM"
	case within(m.rx, 144, 148), within(m.rx, 222, 225), within(m.rx, 420, 450), within(m.rx, 0, 54):
		m.mode, m.doubts = "FM", append(m.doubts, "has no N or W, and is written as wideband, as is usual in its band")
	default:
		m.mode, m.doubts = "NFM", append(m.doubts, "has no N or W, and is written as narrowband, as is usual in its band")
	}
}

// inert returns text on one line, in a form that no spreadsheet program runs as a formula.
func (m *memory) inert(what, text string) string {
	if text = strings.Join(strings.Fields(text), " "); text == "" || !strings.Contains("=+-@", text[:1]) {
		return text
	}
	m.doubts = append(m.doubts, fmt.Sprintf("has a %s that starts with %s, so ' is put before it, which keeps it text in a spreadsheet", what, text[:1]))
	return "'" + text
}

func megahertz(hz int64) string { return fmt.Sprintf("%d.%06d", hz/1e6, hz%1e6) }

func (m memory) record(location int) []string {
	// What a 205 does not say is as CHIRP itself has it for a new channel.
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
