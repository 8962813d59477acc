package public

import (
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"iap/internal/geo"
	"iap/internal/source/prose"
)

// What prints in the place of each kind of secret.
const (
	phoneMark     = "[phone withheld]"
	emailMark     = "[e-mail withheld]"
	frequencyMark = "[frequency withheld]"
	toneMark      = "[tone withheld]"
	linkMark      = "[link withheld]"
	pictureMark   = "[picture withheld]"
	talkgroupMark = "[talkgroup withheld]"
	codeMark      = "[code withheld]"
	ssnMark       = "[SSN withheld]"
	birthMark     = "[birth date withheld]"
	locationMark  = "[location withheld]"
	passageMark   = "[passage withheld]"
	valueMark     = "[withheld]"
)

var markNames = map[string]string{phoneMark: "a phone number", emailMark: "an e-mail address", frequencyMark: "a frequency",
	toneMark: "a tone", linkMark: "a link", pictureMark: "a picture that is not marked public", talkgroupMark: "a talkgroup",
	codeMark: "a code or a password", ssnMark: "a Social Security number", birthMark: "a birth date", locationMark: "the incident's location",
	passageMark: "a private passage", valueMark: "a value that is private elsewhere in the plan"}

// finder finds what is private in text. Where a number could be private or harmless, it is withheld.
// The author sees that, and can add a unit to keep it.
type finder struct{ known }

// Text returns s with what is private by its shape, or by the words around it, withheld.
func Text(s string) string { return apply(s, finder{}.find(s)) }

func apply(s string, cuts []prose.Cut) string {
	if len(cuts) == 0 {
		return s
	}
	var b strings.Builder
	from := 0
	for _, c := range cuts {
		b.WriteString(s[from:c.From] + c.With)
		from = c.To
	}
	return b.String() + s[from:]
}

// scan is one text being searched, folded to plain lower case.
type scan struct {
	finder
	text string
	cuts []prose.Cut
	// places marks the bytes that are part of a position on the map.
	places []bool
}

// find returns the cuts to make in s. They are in order and do not overlap.
func (f finder) find(s string) []prose.Cut {
	text, offsets := fold(s)
	sc := &scan{finder: f, text: text, places: make([]bool, len(text))}
	hasDigits := strings.ContainsAny(text, "0123456789")
	if hasDigits {
		sc.findPlaces()
	}
	// Of two cuts in the same place, the earlier one names it.
	sc.markedPrivate()
	sc.knownAddresses()
	sc.emails()
	sc.cuedValues()
	sc.spokenNumbers()
	if hasDigits {
		sc.phoneNumbers()
		sc.radio()
	}
	sc.knownNumbers()
	sc.knownPhrases()
	return sc.merged(offsets)
}

// merged returns the cuts in order, with those that overlap joined. offsets leads back to the text as it was typed.
func (sc *scan) merged(offsets []int) []prose.Cut {
	slices.SortStableFunc(sc.cuts, func(a, b prose.Cut) int { return cmp.Or(a.From-b.From, b.To-a.To) })
	var merged []prose.Cut
	for _, c := range sc.cuts {
		c.From, c.To = offsets[c.From], offsets[c.To]
		if last := len(merged) - 1; last >= 0 && c.From < merged[last].To {
			merged[last].To = max(merged[last].To, c.To)
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}

func (sc *scan) cut(from, to int, mark string) {
	sc.cuts = append(sc.cuts, prose.Cut{From: from, To: to, With: mark})
}

// before and after return the text near a place, as far as a label or a unit could reach.
func (sc *scan) before(at int) string { return sc.text[max(0, at-32):at] }
func (sc *scan) after(at int) string  { return sc.text[at:min(len(sc.text), at+32)] }

// findPlaces notes coordinates, whose numbers look like frequencies. Two bare numbers could be either.
func (sc *scan) findPlaces() {
	upper := []byte(sc.text)
	for i, c := range upper {
		if 'a' <= c && c <= 'z' {
			upper[i] = c - 'a' + 'A'
		}
	}
	for _, m := range geo.Find(string(upper)) {
		if strings.Trim(sc.text[m.Start:m.End], "0123456789., /\n") != "" {
			for i := m.Start; i < m.End; i++ {
				sc.places[i] = true
			}
		}
		if sc.isIncidentLocation(m.Point) {
			sc.cut(m.Start, m.End, locationMark)
		}
	}
}

// fold returns s in lower case with one spelling for each digit, dash and space, without invisible
// characters, and with %40 and &#64; decoded. offsets leads from each of its bytes back to s.
func fold(s string) (text string, offsets []int) {
	out := make([]byte, 0, len(s))
	offsets = make([]int, 0, len(s)+1)
	for i := 0; i < len(s); {
		r, size := nextRune(s[i:])
		if folded := foldRune(r); folded >= 0 {
			out = utf8.AppendRune(out, folded)
		}
		for len(offsets) < len(out) {
			offsets = append(offsets, i)
		}
		i += size
	}
	fixDigits(out)
	return string(out), append(offsets, len(s))
}

// fixDigits reads the letters o, l and i as digits in a word that is otherwise a number, as in "555-O143".
func fixDigits(text []byte) {
	for start := 0; start < len(text); start++ {
		end, digits, others := start, 0, 0
		for ; end < len(text) && isWordByte(text[end]); end++ {
			if isDigit(text[end]) {
				digits++
			} else if text[end] != 'o' && text[end] != 'l' && text[end] != 'i' {
				others++
			}
		}
		if others == 0 && digits > 0 && end-start >= 3 {
			for i, c := range text[start:end] {
				switch c {
				case 'o':
					text[start+i] = '0'
				case 'l', 'i':
					text[start+i] = '1'
				}
			}
		}
		start = end
	}
}

func nextRune(s string) (rune, int) {
	if s[0] == '%' && len(s) >= 3 {
		if n, err := strconv.ParseUint(s[1:3], 16, 8); err == nil && strings.ContainsRune(" ()+-.@", rune(n)) {
			return rune(n), 3
		}
	}
	if end := strings.IndexByte(s[:min(len(s), 10)], ';'); s[0] == '&' && end > 0 {
		if decoded := []rune(html.UnescapeString(s[:end+1])); len(decoded) == 1 {
			return decoded[0], end + 1
		}
	}
	return utf8.DecodeRuneInString(s)
}

// foldRune returns -1 for an invisible character.
func foldRune(r rune) rune {
	switch {
	case r == '\t':
		return ' '
	case r < utf8.RuneSelf:
	case '！' <= r && r <= '～':
		r += '!' - '！'
	case unicode.In(r, unicode.Cf, unicode.Mn, unicode.Me):
		return -1
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Pd, r) || r == '−':
		return '-'
	case r == '·' || r == '•' || r == '․':
		return '.'
	case unicode.IsDigit(r):
		// Each script's digits run from zero to nine.
		zero := r
		for unicode.IsDigit(zero - 1) {
			zero--
		}
		return '0' + (r-zero)%10
	}
	return unicode.ToLower(r)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func digitsOf(s string) string {
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, s)
}
