package value

import (
	"strings"
)

// Frequency is a radio frequency, or a talkgroup's name in its place.
type Frequency struct {
	// Text is what prints: padded to four decimals where that loses nothing, otherwise as typed.
	Text string
	// Hz is 0 for a talkgroup's name, for empty text, and for a number that cannot be read.
	Hz int64
	// Width is "N" (narrowband), "W" (wideband) or "".
	Width string
	// Note is whatever follows the number, its unit and its width, such as "(-600)" or "LSB".
	Note string
	// Problem is set if the frequency is not plausible.
	Problem *Error
}

// bands lists, in kHz, where incident radios work.
var bands = [...]struct{ from, to int64 }{
	{1_600, 54_000},        // HF, VHF low band and 6 m
	{66_000, 88_000},       // VHF mid band
	{108_000, 174_000},     // aviation, 2 m, marine and VHF high band
	{216_000, 520_000},     // 1.25 m, military aviation, 70 cm, UHF and T-band
	{758_000, 869_000},     // 700 and 800 MHz
	{896_000, 941_000},     // 900 MHz and 33 cm
	{1_240_000, 1_300_000}, // 23 cm
}

const frequencyHint = "check it against the radio, and write it in MHz, like 154.2800 or 154.2800 N"

// ParseFrequency reads a frequency in MHz. It never rounds one, and never infers an offset.
func ParseFrequency(text string) Frequency {
	text = strings.TrimSpace(text)
	f := Frequency{Text: text}
	whole, rest := cutDigits(text)
	var decimals string
	var mark byte // the decimal point or comma
	if whole != "" && len(rest) > 1 && (rest[0] == '.' || rest[0] == ',') && isDigit(rest[1]) {
		mark = rest[0]
		decimals, rest = cutDigits(rest[1:])
	}
	unit, width, note := cutFrequencySuffix(rest)
	if mark == 0 && (whole == "" || note != "" || oneOf(whole, "700", "800", "900")) {
		// A name such as "8CALL90", "800 TAC 1" or "700 MHz".
		if looksMistyped(text) {
			f.Problem = unreadable(quote(text)+" is not a frequency", frequencyHint)
		}
		return f
	}
	if unit == "khz" && mark == ',' && len(decimals) == 3 {
		// The comma in "7,268 kHz" separates thousands.
		whole += decimals
		decimals = ""
	}
	decimals = strings.TrimRight(decimals, "0")
	places := 6
	if unit == "khz" {
		places = 3
	}
	if len(whole) > 9 || len(decimals) > places || !isFrequencyNote(note, rest) {
		f.Problem = unreadable(quote(text)+" is not a frequency", frequencyHint)
		return f
	}
	f.Width = width
	f.Note = note
	f.Hz = int64(atoi(whole))
	for i := range places {
		f.Hz *= 10
		if i < len(decimals) {
			f.Hz += int64(decimals[i] - '0')
		}
	}
	if !inBand(f.Hz) {
		f.Problem = unreadable(quote(text)+" is not in a band that incident radios use", frequencyHint)
	} else if note == "" && unit != "khz" {
		f.Text = whole + "." + decimals + "0000"[min(4, len(decimals)):]
		if width != "" {
			f.Text += " " + width
		}
	}
	return f
}

func inBand(hz int64) bool {
	for _, b := range bands {
		if b.from*1000 <= hz && hz <= b.to*1000 {
			return true
		}
	}
	return false
}

// cutFrequencySuffix reads the unit and the bandwidth after a number. note is whatever else follows.
func cutFrequencySuffix(text string) (unit, width, note string) {
	for {
		note = skipSpace(text)
		inner, bracketed := strings.CutPrefix(note, "(")
		word, rest := cutLetters(inner)
		if bracketed {
			if !strings.HasPrefix(rest, ")") {
				return unit, width, note
			}
			rest = rest[1:]
		}
		switch {
		case rest != "" && (isDigit(rest[0]) || rest[0] == '/'):
			return unit, width, note
		case unit == "" && oneOf(word, "mhz"):
			unit = "mhz"
		case unit == "" && oneOf(word, "khz"):
			unit = "khz"
		case width == "" && oneOf(word, "n", "nb", "narrow", "narrowband"):
			width = "N"
		case width == "" && oneOf(word, "w", "wb", "wide", "wideband"):
			width = "W"
		default:
			return unit, width, note
		}
		text = rest
	}
}

// isFrequencyNote tells a remark ("146.970 -", "7.268 LSB") from the rest of a mistyped number
// ("154.28OO", "154.28 00"). suffix is all that follows the number, and ends with note.
func isFrequencyNote(note, suffix string) bool {
	if note == "" {
		return true
	}
	if isDigit(note[0]) || (note[0] == '.' || note[0] == ',') && len(note) > 1 && note[1] != ' ' {
		return false
	}
	word, _ := cutLetters(note)
	if word != "" && strings.Trim(word, "OoIl") == "" {
		return false
	}
	return word == "" || len(note) < len(suffix) || oneOf(word, "am", "fm", "usb", "lsb", "rx", "tx")
}

// looksMistyped reports whether text that is not a number was meant to be one: "l54.280", "154 280", "154..28".
func looksMistyped(text string) bool {
	first, _, _ := strings.Cut(text, " ")
	if strings.Trim(text, "0123456789 NW") == "" {
		first = text
	} else if !strings.ContainsAny(first, ".,") {
		return false
	}
	var digits, others int
	for i := range len(first) {
		if isDigit(first[i]) {
			digits++
		} else if strings.IndexByte("OoIl.,- NW", first[i]) < 0 {
			others++
		}
	}
	return digits >= 3 && others <= 1
}
