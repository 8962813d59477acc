package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/value"
)

// chirpKeys are the 205's columns that a CHIRP export fills, in the order in which channel returns them.
var chirpKeys = []string{"channel", "name", "rx", "rx_tone", "tx", "tx_tone", "mode", "remarks"}

// chirpHeadings are the columns that are converted, and the radio settings that have no place on a 205.
var chirpHeadings = []string{"location", "name", "frequency", "duplex", "offset", "tone", "rtonefreq", "ctonefreq", "dtcscode",
	"dtcspolarity", "rxdtcscode", "crossmode", "mode", "comment", "tstep", "skip", "power"}

// isCHIRP reports whether r is the header of an export from the CHIRP radio programmer, and a 205 is wanted.
func (m *matcher) isCHIRP(r *record) bool {
	for _, heading := range [...]string{"Duplex", "Frequency", "Offset"} {
		if !slices.ContainsFunc(r.fields, func(f field) bool { return strings.EqualFold(f.text, heading) }) {
			return false
		}
	}
	return !slices.ContainsFunc(chirpKeys, func(key string) bool { return m.column(key) < 0 })
}

// convertCHIRP rewrites the records from the header on as a 205's. Columns that someone has added, such as
// Function and Assignment, are kept.
func convertCHIRP(g *grid, header int, d *diag.List) {
	c := chirp{grid: g, d: d, columns: map[string]int{}}
	for j, f := range g.records[header].fields {
		if key := value.HeadingKey(f.text); slices.Contains(chirpHeadings, key) {
			if _, twice := c.columns[key]; !twice {
				c.columns[key] = j
			}
		}
	}
	for i := header; i < len(g.records); i++ {
		c.record = &g.records[i]
		fields := make([]field, len(chirpKeys))
		if strings.EqualFold(c.get("duplex").text, "duplex") {
			for j, key := range chirpKeys {
				fields[j].text = key
			}
		} else {
			fields = c.channel()
		}
		added := slices.Clone(c.record.fields)
		for _, j := range c.columns {
			if j < len(added) {
				added[j] = field{}
			}
		}
		c.record.fields = append(fields, added...)
	}
}

type chirp struct {
	*grid
	d       *diag.List
	columns map[string]int
	record  *record
	reports int
}

func (c *chirp) get(heading string) field {
	j, ok := c.columns[heading]
	if !ok {
		return field{}
	}
	f := c.record.at(j)
	if f.extra != nil && f.extra.exact != "" {
		f.text, f.extra = f.extra.exact, nil
	}
	return f
}

func (c *chirp) fail(f field, message, hint string) {
	if c.reports++; c.reports <= mostAlike {
		c.d.Error(c.pos(c.record, f), diag.BadValue, message, hint)
	}
}

func (c *chirp) channel() []field {
	rx, mode, remarks := c.get("frequency"), c.get("mode"), c.get("comment")
	tx := c.transmit(rx)
	txTone, rxTone := c.tones()
	if strings.EqualFold(c.get("duplex").text, "off") {
		txTone, remarks.text = field{}, strings.TrimSpace("Receive only. "+remarks.text)
	}
	suffix := ""
	switch name := strings.ToUpper(mode.text); name {
	case "FM":
		mode.text, suffix = "A", " W"
	case "NFM":
		mode.text, suffix = "A", " N"
	case "AM", "NAM", "WFM", "USB", "LSB":
		mode.text, suffix = "A", " "+name
	case "DV", "DN", "DMR", "P25", "DIG":
		mode.text = "D (" + name + ")"
	}
	for _, f := range []*field{&rx, &tx} {
		if parsed := value.ParseFrequency(f.text); parsed.Hz > 0 {
			f.text = parsed.Text + suffix
		}
	}
	return []field{c.get("location"), c.get("name"), rx, rxTone, tx, txTone, mode, remarks}
}

func (c *chirp) transmit(rx field) field {
	duplex, offset := c.get("duplex"), c.get("offset")
	switch strings.ToLower(duplex.text) {
	case "":
		return rx
	case "off":
		return field{}
	case "split":
		return offset
	case "+", "-":
		base, shift := hertz(rx.text), hertz(offset.text)
		sum := base + shift
		if duplex.text == "-" {
			sum = base - shift
		}
		if base < 0 || shift < 0 || sum <= 0 {
			c.fail(offset, fmt.Sprintf("the TX frequency cannot be worked out from %s and an Offset of %s", quote(rx.text), quote(offset.text)),
				"write both in MHz, like 146.940000 and 0.600000")
			return field{}
		}
		offset.text = fmt.Sprintf("%d.%06d", sum/1e6, sum%1e6)
		return offset
	}
	c.fail(duplex, quote(duplex.text)+" is not one of CHIRP's Duplex settings", "write +, -, split or off, or leave it empty for simplex")
	return field{}
}

// hertz converts MHz, or returns -1.
func hertz(mhz string) int64 {
	n, err := strconv.ParseFloat(strings.Replace(mhz, ",", ".", 1), 64)
	if err == nil && 0 <= n && n < 1e6 {
		return int64(math.Round(n * 1e6))
	}
	return -1
}

func (c *chirp) tones() (tx, rx field) {
	mode := c.get("tone")
	switch strings.ToLower(mode.text) {
	case "":
		return tx, rx
	case "tone":
		return c.need("rToneFreq"), rx
	case "tsql":
		tx = c.need("cToneFreq")
		return tx, tx
	case "dtcs":
		code := c.need("DtcsCode")
		return c.dcs(code, 0), c.dcs(code, 1)
	case "cross":
		return c.crossTones()
	}
	c.fail(mode, "a 205 has no way to show the Tone setting "+quote(mode.text), "write Tone, TSQL, DTCS or Cross, or leave it empty for no tones")
	return tx, rx
}

func (c *chirp) crossTones() (tx, rx field) {
	cross := c.need("CrossMode")
	sent, heard, ok := strings.Cut(strings.ToLower(cross.text), "->")
	kinds := []string{"", "tone", "dtcs"}
	if cross.text != "" && (!ok || !slices.Contains(kinds, sent) || !slices.Contains(kinds, heard)) {
		c.fail(cross, quote(cross.text)+" is not one of CHIRP's CrossMode settings", "write TX then RX, like Tone->Tone, Tone->DTCS or ->Tone")
		return tx, rx
	}
	switch sent {
	case "tone":
		tx = c.need("rToneFreq")
	case "dtcs":
		tx = c.dcs(c.need("DtcsCode"), 0)
	}
	switch heard {
	case "tone":
		rx = c.need("cToneFreq")
	case "dtcs":
		rx = c.dcs(c.need("RxDtcsCode"), 1)
	}
	return tx, rx
}

// need returns a field that the row's Tone setting relies on.
func (c *chirp) need(heading string) field {
	f := c.get(strings.ToLower(heading))
	if f.text == "" {
		c.fail(c.get("tone"), "this Tone setting needs a "+heading+", and the row has none", "fill it in, or export the file again from a current CHIRP")
	}
	return f
}

// dcs spells a DCS code with its polarity. side is 0 for TX and 1 for RX.
func (c *chirp) dcs(code field, side int) field {
	if code.text == "" {
		return code
	}
	polarity := "N"
	if both := c.get("dtcspolarity").text; len(both) == 2 && both[side]|0x20 == 'r' {
		polarity = "I"
	}
	code.text = "D" + "000"[min(3, len(code.text)):] + code.text + polarity // Excel drops the zero from 023
	return code
}
