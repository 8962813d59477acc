package export

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"iap/internal/value"
)

// modeWords gives CHIRP's name for each kind of modulation that people type.
var modeWords = map[string]string{"FM": "FM", "NFM": "NFM", "FMN": "NFM", "WFM": "WFM", "AM": "AM", "NAM": "NAM", "USB": "USB", "LSB": "LSB", "CW": "CW"}

// band is a range of frequencies in which nearly every radio uses one mode.
type band struct {
	fromMHz, toMHz float64
	mode           string
}

// bands is searched in order, so a narrow band comes before the wide one that holds it. A band with no mode has no usual one.
var bands = []band{
	{1.8, 2, "LSB"}, {3.5, 4, "LSB"}, {7, 7.3, "LSB"}, // amateur 160, 80 and 40 m
	{10.1, 10.15, ""},       // amateur 30 m, which has no voice
	{26.96, 27.41, "AM"},    // citizens band
	{29, 29.5, ""},          // amateur AM and satellites
	{1.6, 29, "USB"},        // all other HF: amateur, marine, aviation and government
	{29.5, 54, "FM"},        // amateur 10 m and 6 m, and VHF low band
	{108, 137, "AM"},        // civil aviation
	{144, 148, "FM"},        // amateur 2 m
	{156.025, 157.45, "FM"}, // marine
	{161.6, 162.026, "FM"},  // marine coast stations
	{162.4, 162.551, "FM"},  // weather broadcasts
	{137, 174, "NFM"},       // VHF land mobile
	{222, 225, "FM"},        // amateur 1.25 m
	{225, 380, "AM"},        // military aviation
	{420, 450, "FM"},        // amateur 70 cm
	{400, 941, "NFM"},       // UHF, 700, 800 and 900 MHz land mobile
	{1240, 1300, "FM"},      // amateur 23 cm
}

func usualMode(hz int64) string {
	for _, b := range bands {
		if b.fromMHz*1e6 <= float64(hz) && float64(hz) < b.toMHz*1e6 {
			return b.mode
		}
	}
	return ""
}

func upperWords(text string) []string {
	return strings.Fields(strings.ToUpper(strings.Join(value.Words(text), " ")))
}

// checkAnalog refuses a channel whose Mode cell says anything but that it is analog or mixed.
func (m *memory) checkAnalog(mode string) error {
	if key := value.HeadingKey(mode); key == "m" || strings.HasPrefix(key, "mix") {
		m.doubts = append(m.doubts, "is mixed-mode, and only its analog side is written")
		return nil
	}
	for _, word := range upperWords(mode) {
		if modeWords[word] == "" && !slices.Contains([]string{"A", "ANALOG", "ANALOGUE", "SSB", "N", "W", "NARROW", "WIDE"}, word) {
			return fmt.Errorf("its mode is %q, and CHIRP's file holds only analog settings", mode)
		}
	}
	return nil
}

// setMode takes the mode as typed, or else as the band has it.
func (m *memory) setMode(rx, tx value.Frequency, modeCell string) error {
	width := cmp.Or(rx.Width, tx.Width)
	notes := rx.Note + " " + modeCell
	if max(tx.Hz-rx.Hz, rx.Hz-tx.Hz) < mostOffset {
		notes += " " + tx.Note // in another band, TX may well have a mode of its own
	} else if tx.Hz != 0 && usualMode(tx.Hz) != usualMode(rx.Hz) {
		m.doubts = append(m.doubts, fmt.Sprintf("transmits on %s, in another band, but is written with one mode for both", tx.Text))
	}
	typed := ""
	for _, word := range upperWords(notes) {
		switch mode := modeWords[word]; {
		case word == "NARROW" || word == "N" && strings.ToUpper(modeCell) != "N/A":
			width = cmp.Or(width, "N")
		case word == "WIDE" || word == "W":
			width = cmp.Or(width, "W")
		case mode == "" || mode == "FM" && typed == "NFM":
		case typed == "" || typed == mode || typed == "FM" && mode == "NFM":
			typed = mode
		default:
			return fmt.Errorf("it is marked both %s and %s", typed, mode)
		}
	}
	usual := usualMode(rx.Hz)
	if slices.Contains(upperWords(notes), "SSB") && typed == "" && usual != "USB" && usual != "LSB" {
		return errors.New("it is marked SSB, and does not say whether that is USB or LSB")
	}
	// Teams write N or W beside AM and sideband channels too, out of habit. It says nothing about those.
	couldBeFM := typed == "FM" || typed == "" && (usual == "FM" || usual == "NFM" || usual == "" && rx.Hz > 30e6)
	switch {
	case couldBeFM && width == "N":
		m.mode = "NFM"
	case couldBeFM && width == "W":
		m.mode = "FM"
	case typed != "":
		m.mode = typed
	case usual == "":
		return errors.New("it has no mode, such as FM, AM or USB, and its band has no usual one")
	default:
		m.mode = usual
		m.noteAssumedMode()
	}
	return nil
}

func (m *memory) noteAssumedMode() {
	switch {
	case 108e6 <= m.rx && m.rx < 137e6: // civil aviation is always AM
	case m.mode == "FM":
		m.doubts = append(m.doubts, "has no N or W, and is written as wideband, as is usual in its band")
	case m.mode == "NFM":
		m.doubts = append(m.doubts, "has no N or W, and is written as narrowband, as is usual in its band")
	default:
		m.doubts = append(m.doubts, "has no mode, and is written as "+m.mode+", as is usual in its band")
	}
}
