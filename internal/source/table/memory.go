package table

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// memory is one row of an export.
type memory struct {
	*table
	*export
	record *record
	// rx, tx, mode and remarks are the fields that hold them as typed, or -1.
	rx, tx, mode, remarks int
	hasWidth              bool
}

// cellOf is some text, and the field that it came from.
type cellOf struct {
	text  string
	field int
}

// feedFromExport makes the columns that depend on the radio's settings work their text out from those.
func (t *table) feedFromExport() {
	typed := func(key string) int {
		if i := t.column(key); i >= 0 {
			return t.feeds[i].field
		}
		return -1
	}
	rx, tx := &t.feeds[t.column("rx")], &t.feeds[t.column("tx")]
	// An export has one bandwidth for both directions.
	if rx.width < 0 || tx.width < 0 {
		rx.width = max(rx.width, tx.width)
		tx.width = rx.width
	}
	m := memory{table: t, export: t.header.export, rx: typed("rx"), tx: typed("tx"), mode: typed("mode"), remarks: typed("remarks"), hasWidth: rx.width >= 0}
	var cells map[string]cellOf
	for key, settings := range map[string][]radioSetting{
		"rx": {narrow}, "tx": {duplex, offset}, "mode": nil, "remarks": nil,
		"rx_tone": {heardTone, heardCode}, "tx_tone": {toneMode, crossMode, sentTone, sentCode, polarity},
	} {
		i := t.column(key)
		if i < 0 || t.feeds[i].join != nil || strings.HasSuffix(key, "_tone") && t.feeds[i].field >= 0 {
			continue // `columns` has said what fills it
		}
		feed := &t.feeds[i]
		feed.joined = feed.fields()
		for _, s := range settings {
			if m.has(s) {
				feed.joined = append(feed.joined, m.fields[s])
			}
		}
		feed.join = func(r *record) (string, int) {
			if m.record != r {
				m.record = r
				cells = m.convert()
			}
			return cells[key].text, cells[key].field
		}
	}
}

func (m *memory) cell(j int) cellOf { return cellOf{m.record.at(j).textFor(Frequency), j} }

func (m *memory) get(s radioSetting) cellOf {
	if !m.has(s) {
		return cellOf{field: -1}
	}
	return m.cell(m.fields[s])
}

// fail reports a setting that cannot be converted. CHIRP itself would refuse such a row, so in its file that is an error.
func (m *memory) fail(c cellOf, code diag.Code, message, hint string) {
	at := m.cellPos(m.record, c.field)
	switch {
	case !m.mayReport():
	case m.isCHIRP && m.column("channel") >= 0:
		m.d.Error(at, diag.BadValue, message, hint)
	default:
		m.d.Warn(at, code, message, hint)
	}
}

// convert returns the memory's cells, by the keys of a 205.
func (m *memory) convert() map[string]cellOf {
	rx := m.cell(m.rx)
	remarks := cellOf{m.record.at(m.remarks).text, m.remarks}
	mode, suffix := m.modulation()
	cells := map[string]cellOf{"rx": rx, "tx": m.cell(m.tx), "mode": mode, "remarks": remarks, "rx_tone": {field: -1}, "tx_tone": {field: -1}}
	if rx.text == "" {
		return cells
	}
	cells["tx"] = m.transmit(rx)
	cells["tx_tone"], cells["rx_tone"] = m.tones()
	if m.isReceiveOnly() {
		cells["tx_tone"] = cellOf{field: -1}
		cells["remarks"] = cellOf{strings.TrimSpace("Receive only. " + remarks.text), remarks.field}
	}
	for _, key := range []string{"rx", "tx"} {
		if parsed := value.ParseFrequency(cells[key].text); parsed.Hz > 0 && parsed.Width+parsed.Note == "" {
			cells[key] = cellOf{parsed.Text + suffix, cells[key].field}
		}
	}
	return cells
}

// modulation returns the 205's Mode, and what follows each frequency.
func (m *memory) modulation() (mode cellOf, suffix string) {
	mode = m.cell(m.mode)
	name := strings.ToUpper(value.HeadingKey(mode.text))
	isNarrow := isAmong(strings.ToLower(m.get(narrow).text), "on yes true narrow")
	switch {
	case isAmong(name, "DV DN DMR P25 DIG"):
		mode.text = "D (" + name + ")"
		return mode, ""
	case isAmong(name, "AM NAM WFM USB LSB"):
		suffix = " " + name
	case !isAmong(name, "FM NFM FMN FMNARROW"):
		return mode, ""
	case m.hasWidth:
	case name == "FM" && !isNarrow:
		suffix = " W"
	default:
		suffix = " N"
	}
	mode.text = "A"
	return mode, suffix
}

// isReceiveOnly is true only of CHIRP's "off". Other programs write "OFF" for simplex.
func (m *memory) isReceiveOnly() bool {
	return m.isCHIRP && strings.EqualFold(m.get(duplex).text, "off")
}

func (m *memory) transmit(rx cellOf) cellOf {
	typed, direction, shift := m.cell(m.tx), m.get(duplex), m.get(offset)
	word := strings.ToLower(strings.ReplaceAll(direction.text, " ", ""))
	isPlus := isAmong(word, "+ plus dup+ +rpt")
	isMinus := isAmong(word, "- minus dup- -rpt")
	switch {
	case m.isReceiveOnly():
		return cellOf{field: direction.field}
	// Some programs repeat RX in the TX column, and apply the offset to that.
	case typed.text != "" && (hertz(typed.text) != hertz(rx.text) || !isPlus && !isMinus):
		return typed
	case m.tx >= 0 && (word == "" || word == "off"), !m.has(duplex):
		return typed
	case word == "" || isAmong(word, "simplex off"):
		return rx
	case word == "split":
		return shift
	case !isPlus && !isMinus:
		m.fail(direction, diag.BadFrequency, quote(direction.text)+" is not a Duplex setting, so no TX frequency prints",
			"write +, -, split or off, or leave it empty for simplex")
		return cellOf{field: direction.field}
	}
	base, gap := hertz(rx.text), hertz(shift.text)
	sum := base + gap
	if isMinus {
		sum = base - gap
	}
	if base < 0 || gap < 0 || sum <= 0 {
		m.fail(shift, diag.BadFrequency, fmt.Sprintf("the TX frequency cannot be worked out from %s and an Offset of %s", quote(rx.text), quote(shift.text)),
			"write both in MHz, like 146.940000 and 0.600000")
		return cellOf{field: shift.field}
	}
	return cellOf{fmt.Sprintf("%d.%06d", sum/1e6, sum%1e6), shift.field}
}

// hertz converts a number of MHz, or of kHz if it says so. It returns -1 for other text.
func hertz(text string) int64 {
	number, isKilohertz := strings.CutSuffix(strings.ToLower(text), "khz")
	number = strings.TrimSpace(strings.TrimSuffix(number, "mhz"))
	n, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	if isKilohertz {
		n /= 1000
	}
	if err == nil && 0 <= n && n < 1e6 {
		return int64(math.Round(n * 1e6))
	}
	return -1
}
