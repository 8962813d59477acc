package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// format is what a cell's number format shows.
type format struct {
	general, date, clock, local bool
	masks                       []mask
	struck                      bool
	// sections are a custom format's parts for a positive number, a negative one, zero and text.
	sections []string
}

func (w *workbook) format(style int) format {
	f, known := w.formats[style]
	if known {
		return f
	}
	s, err := w.file.GetStyle(style)
	switch {
	case err != nil:
		f.general = true
	case s.CustomNumFmt != nil:
		f = customFormat(*s.CustomNumFmt)
		f.sections = sectionsOf(*s.CustomNumFmt)
	default: // the formats that ECMA-376 numbers
		id := s.NumFmt
		f.general = id == 0 || id == 49
		f.date = 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58
		f.clock = 18 <= id && id <= 22 || 45 <= id && id <= 47
		f.local = f.date && (id < 15 || id > 17)
	}
	f.struck = err == nil && s.Font != nil && s.Font.Strike
	w.formats[style] = f
	return f
}

func customFormat(code string) format {
	var letters []byte
	for i := 0; i < len(code); i++ {
		switch c := code[i]; c {
		case '\\', '_', '*':
			i++
		case '"':
			i += 1 + strings.IndexByte(code[i+1:], '"')
		case '[': // a color, a locale, or the [h] of a duration
			i += 1 + strings.IndexByte(code[i+1:], ']')
		default:
			letters = append(letters, c)
		}
	}
	plain := strings.ToLower(string(letters))
	if plain == "general" && len(code) == len(plain) {
		return format{general: true}
	}
	return format{date: strings.ContainsAny(plain, "yd") || strings.Contains(plain, "mmm"), clock: strings.ContainsAny(plain, "h:"),
		masks: masksOf(code)}
}

var (
	sectionPattern = regexp.MustCompile(`(?:"[^"]*"|\\.|[^;])*`)
	// unseen matches the parts of a section that show nothing: a color, padding, spaces and empty quotes.
	unseen = regexp.MustCompile(`\[[A-Za-z][^\]]*\]|[_*].|\\? |" *"`)
)

// sectionsOf splits a format at its semicolons, and keeps only what each section shows.
func sectionsOf(code string) []string {
	sections := sectionPattern.FindAllString(code, -1)
	for i, section := range sections {
		sections[i] = unseen.ReplaceAllString(section, "")
	}
	return sections
}

// hidesText reports whether the format shows nothing for text, as ";;;" does.
func (f format) hidesText() bool { return len(f.sections) > 3 && f.sections[3] == "" }

// hides reports whether the format shows nothing for a number that is not zero.
func (f format) hides(n float64) bool {
	if len(f.sections) < 2 {
		return false
	}
	if n < 0 {
		return f.sections[1] == ""
	}
	return f.sections[0] == ""
}

// zero returns what a cell shows for zero, if that is not a number. excelize would show it as any other number.
func (f format) zero(sheetHidesZeros bool) (text string, ok bool) {
	switch {
	case len(f.sections) > 0 && strings.HasPrefix(f.sections[0], "[=0]"):
		text = strings.TrimPrefix(f.sections[0], "[=0]")
	case len(f.sections) > 2 && !strings.HasPrefix(f.sections[0], "["):
		text = f.sections[2]
	case len(f.sections) > 0 && strings.Trim(f.sections[0], "#?,.") == "":
		return "", true // "#" shows only the digits that count, and zero has none
	default:
		return "", sheetHidesZeros
	}
	if strings.Contains(text, "0") || strings.EqualFold(text, "general") {
		return "", false
	}
	return strings.NewReplacer(`"`, "", `\`, "", "?", "", "#", "").Replace(text), true
}

// mask is a section of a format that only sets a whole number's digits among other characters, as a phone number's does.
// excelize ignores the condition that chooses between such sections.
type mask struct {
	applies func(float64) bool
	parts   []string // "0" and "#" stand for digits; any other part is text after a quote mark
}

var maskPart = regexp.MustCompile(`^(?:\[([<>]=?|=)(\d+)\]|\\(.)|"([^"]*)"|([-+() $])|[0#;])`)

// masksOf returns the sections of a format that has conditions, or nil unless each is a mask.
func masksOf(code string) []mask {
	if !strings.HasPrefix(code, "[") {
		return nil
	}
	masks := []mask{{}}
	for code != "" {
		m := maskPart.FindStringSubmatch(code)
		last := &masks[len(masks)-1]
		switch {
		case m == nil:
			return nil
		case m[0] == ";":
			masks = append(masks, mask{})
		case m[0] == "0" || m[0] == "#":
			last.parts = append(last.parts, m[0])
		case m[1] != "":
			bound, _ := strconv.ParseFloat(m[2], 64) // digits always parse
			last.applies = func(n float64) bool {
				return strings.Contains(m[1], [...]string{"<", "=", ">"}[1+cmp.Compare(n, bound)])
			}
		default:
			last.parts = append(last.parts, `"`+m[3]+m[4]+m[5])
		}
		code = code[len(m[0]):]
	}
	return masks
}

// fill sets digits into the mask from the right. The first place takes any that are left over.
func (m mask) fill(digits string) string {
	text := ""
	first := slices.IndexFunc(m.parts, func(part string) bool { return part[0] != '"' })
	for i, part := range slices.Backward(m.parts) {
		switch {
		case part[0] == '"':
			part = part[1:]
		case digits == "":
			part = strings.TrimPrefix(part, "#")
		case i == first:
			part = digits
		default:
			part = digits[len(digits)-1:]
			digits = digits[:len(digits)-1]
		}
		text = part + text
	}
	return text
}

// number reads a number that is not a date. exact is its digits, and shown is how excelize formats it.
func (f format) number(n float64, exact, shown string) field {
	if i := slices.IndexFunc(f.masks, func(m mask) bool { return m.applies == nil || m.applies(n) }); i >= 0 && n > 0 && n == math.Trunc(n) {
		shown = clean(f.masks[i].fill(exact))
	}
	// A format may add zeros, a prefix and a suffix, as "D"000"N" does. Those are kept; its rounding is not.
	notDigit := func(r rune) bool { return !unicode.IsDigit(r) }
	upToSuffix := strings.TrimRightFunc(shown, notDigit)
	digits := strings.TrimLeftFunc(upToSuffix, notDigit)
	prefix := strings.TrimSuffix(upToSuffix, digits)
	suffix := shown[len(upToSuffix):]
	if strings.TrimSpace(prefix) == "$" { // Excel takes a typed NAC for money
		return field{text: shown, extra: &extra{exact: "$" + exact}}
	}
	if strings.HasSuffix(prefix, "-") {
		digits = "-" + digits
	}
	if same, err := strconv.ParseFloat(digits, 64); err == nil && same == n {
		return field{text: shown}
	}
	return field{text: shown, extra: &extra{exact: strings.TrimRight(prefix, "-(.") + exact + strings.TrimRight(suffix, ")%")}}
}
