package value

import (
	"fmt"
	"slices"
	"strings"
)

// Tone is a CTCSS tone, a DCS code, a P25 network access code or a digital channel's settings.
type Tone struct {
	// Text is as typed, except that a bare CTCSS tone has its one decimal.
	Text string
	// Key is the same for equal tones however they are spelled: "156.7", "D023N", "$293" or "CC1/TS1/TG99".
	// It is "" for no tone.
	Key string
	// Problem is set if no radio has the tone.
	Problem *Error
}

// ctcss lists the 50 standard tones, in tenths of a hertz.
var ctcss = []int{
	670, 693, 719, 744, 770, 797, 825, 854, 885, 915, 948, 974, 1000, 1035, 1072, 1109, 1148, 1188, 1230, 1273,
	1318, 1365, 1413, 1462, 1514, 1567, 1598, 1622, 1655, 1679, 1713, 1738, 1773, 1799, 1835, 1862, 1899, 1928,
	1966, 1995, 2035, 2065, 2107, 2181, 2257, 2291, 2336, 2418, 2503, 2541,
}

const toneHint = "write a CTCSS tone (156.7), a DCS code (D023N), a NAC ($293), DMR settings (CC1/TS1/TG99) or CSQ"

// ParseTone reads a tone in any of its usual spellings.
func ParseTone(text string) Tone {
	text = strings.TrimSpace(text)
	code := strings.ToUpper(withoutFootnote(text))
	// A remark in parentheses, as in "110.9 (T1)", is printed but not read.
	if before, _, found := strings.Cut(code, "("); found && strings.HasSuffix(code, ")") {
		if before == "" {
			before = code[1 : len(code)-1]
		}
		code = withoutFootnote(before)
	}
	key, hint := toneKey(code)
	t := Tone{Text: text, Key: key}
	if hint != "" {
		t.Key = code
		t.Problem = unreadable(quote(text)+" is not a standard tone", hint)
	} else if strings.Contains(key, ".") && strings.Trim(text, "0123456789.,") == "" && !strings.Contains(key, "/") {
		t.Text = key
	}
	return t
}

// withoutFootnote takes off the marks that point to a note under the table, as in "CSQ*" or "156.7 [2]".
func withoutFootnote(text string) string {
	if open := strings.LastIndexByte(text, '['); open > 0 && strings.HasSuffix(text, "]") {
		text = text[:open]
	}
	return strings.Trim(text, " *#^†‡§⁰¹²³⁴⁵⁶⁷⁸⁹")
}

// toneKey returns the key of an upper-case tone, or else a hint.
func toneKey(code string) (key, hint string) {
	switch code {
	case "", "CSQ", "CS", "NONE", "NO", "NO TONE", "N/A", "NA", "OFF", "OPEN", "CARRIER", "CARRIER SQUELCH",
		"-", "--", "---", "–", "—", "0", "0.0", "0.00", "000.0":
		return "", ""
	case "OST", "MPL", "MULTI", "VARIES", "VARIOUS", "SELECT", "TBD", "TBA":
		return code, ""
	}
	if key, ok := digitalKey(code); ok {
		return key, ""
	}
	if strings.Contains(code, "/") { // a choice of tones
		var keys []string
		for part := range strings.SplitSeq(code, "/") {
			key, hint := toneKey(withoutFootnote(part))
			if hint != "" {
				return "", hint
			}
			keys = append(keys, key)
		}
		return strings.Join(keys, "/"), ""
	}
	if nac, ok := cutLabel(code, "NAC", "$", "0X"); ok {
		nac, _ = cutLabel(nac, "$", "0X")
		if len(nac) != 3 || !isHex(nac) {
			return "", "a NAC is three hexadecimal digits, like $293 or $F7E"
		}
		return "$" + nac, ""
	}
	if dcs, ok := cutLabel(code, "DPL", "DTCS", "DCS", "CDCSS"); ok {
		return dcsKey(strings.TrimPrefix(dcs, "D"))
	}
	if len(code) == 3 && isHex(code) && strings.ContainsAny(code, "ABCDEF") && code[0] != 'D' {
		return "$" + code, ""
	}
	if dcs, ok := cutLabel(code, "D"); ok && dcs != "" && isDigit(dcs[0]) {
		return dcsKey(dcs)
	}
	number, labeled := cutLabel(code, "CTCSS", "TSQL", "TONE", "TPL", "PL", "CG", "T")
	digits, rest := cutDigits(number)
	switch {
	case labeled && code[0] == 'T' && rest == "" && 0 < len(digits) && len(digits) <= 2 && 0 < atoi(digits) && atoi(digits) <= 32:
		return "T" + digits, "" // a number in an agency's own list of tones
	case !labeled && len(digits) == 3 && (rest == "N" || rest == "I"):
		return dcsKey(code)
	case !labeled && len(digits) == 3 && rest == "" && (digits[0] == '0' || digits > "254"):
		// Outside the range of CTCSS, three digits are a DCS code if they can be, and otherwise a NAC.
		key, hint = dcsKey(digits)
		if hint != "" {
			return "$" + digits, ""
		}
		return key, ""
	}
	return ctcssKey(digits, rest)
}

// cutLabel cuts the first label that code starts or ends with.
func cutLabel(code string, labels ...string) (string, bool) {
	for _, label := range labels {
		rest, ok := strings.CutPrefix(code, label)
		if !ok && len(label) > 1 && label != "0X" {
			rest, ok = strings.CutSuffix(code, label)
		}
		if ok {
			return strings.Trim(rest, " :=-"), true
		}
	}
	return code, false
}

func isHex(s string) bool { return strings.Trim(s, "0123456789ABCDEF") == "" }

func dcsKey(code string) (key, hint string) {
	digits, polarity := cutDigits(code)
	if len(digits) == 3 && !strings.ContainsAny(digits, "89") {
		switch strings.TrimSpace(polarity) {
		case "", "N":
			return "D" + digits + "N", ""
		case "I", "R":
			return "D" + digits + "I", ""
		}
	}
	return "", "a DCS code is three digits from 0 to 7, like D023N"
}

func ctcssKey(whole, rest string) (key, hint string) {
	decimals := ""
	if rest != "" && (rest[0] == '.' || rest[0] == ',') {
		decimals, rest = cutDigits(rest[1:])
	}
	rest = strings.TrimSpace(rest)
	if whole == "" || len(whole) > 4 || rest != "" && rest != "HZ" {
		return "", toneHint
	}
	decimals = strings.TrimRight(decimals, "0")
	tenths := atoi(whole) * 10
	if decimals != "" {
		tenths += atoi(decimals[:1])
	}
	i, found := slices.BinarySearch(ctcss, tenths)
	switch {
	case found && len(decimals) <= 1:
		return formatTenths(tenths), ""
	case decimals == "" && slices.Contains(ctcss, atoi(whole)): // the point was left out
		return "", "did you mean " + formatTenths(atoi(whole)) + "?"
	case tenths < ctcss[0]-30 || tenths > ctcss[len(ctcss)-1]+30:
		return "", toneHint
	case i == len(ctcss) || i > 0 && tenths-ctcss[i-1] <= ctcss[i]-tenths:
		i--
	}
	return "", "did you mean " + formatTenths(ctcss[i]) + "?"
}

func formatTenths(n int) string { return fmt.Sprintf("%d.%d", n/10, n%10) }

// digitalKey reads DMR and NXDN settings: a color code, a time slot, a talkgroup or a RAN, in any order.
func digitalKey(code string) (string, bool) {
	const gaps = " /,;:=-#"
	settings := [...]struct {
		label, alias string
		least, most  int
		value        string
	}{{"CC", "COLOR", 0, 15, ""}, {"RAN", "RAN", 0, 63, ""}, {"TS", "SLOT", 1, 2, ""}, {"TG", "TGID", 0, 1<<24 - 1, ""}}
	for code != "" {
		label, rest := cutLetters(code)
		digits, rest := cutDigits(strings.TrimLeft(rest, gaps))
		known := false
		for i := range settings {
			s := &settings[i]
			if (label == s.label || label == s.alias) && s.value == "" && digits != "" && len(digits) <= 8 {
				n := atoi(digits)
				s.value = fmt.Sprint(s.label, n)
				known = s.least <= n && n <= s.most
			}
		}
		if !known {
			return "", false
		}
		code = strings.TrimLeft(rest, gaps)
	}
	var parts []string
	for _, s := range settings {
		if s.value != "" {
			parts = append(parts, s.value)
		}
	}
	return strings.Join(parts, "/"), true
}
