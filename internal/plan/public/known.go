package public

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"iap/internal/form"
	"iap/internal/geo"
	"iap/internal/plan"
	"iap/internal/value"
)

// known holds the plan's own private values, which are withheld however they are written.
type known struct {
	// phones holds the last seven digits of each phone number.
	phones map[string]bool
	// frequencies holds each frequency in hertz, and megahertz its digits without the point and the zeros at the end.
	frequencies map[int64]bool
	megahertz   map[string]bool
	// numbers holds talkgroups' numbers and other private numbers, each with its mark.
	numbers map[string]string
	// phrases holds the letters and digits of other private values, each with its mark.
	phrases map[string]string
	// addresses are the web addresses that lead to the full edition or to a meeting, without their schemes.
	addresses []string
	location  *geo.Point
}

// knownIn collects a plan's private values.
func knownIn(p *plan.Plan) known {
	k := known{phones: map[string]bool{}, frequencies: map[int64]bool{}, megahertz: map[string]bool{}, numbers: map[string]string{}, phrases: map[string]string{}}
	k.learnAddress(p.Incident.URL)
	if at, err := geo.Parse(p.Incident.Location); err == nil {
		k.location = &at
	}
	for _, page := range p.All() {
		eachValue(page.Form, func(b *form.Block, field *form.Field, v form.Value) {
			if v.Typed() {
				k.learn(page.Form.Def, b, field, v)
			}
		})
	}
	// A channel's name is no secret, even where a private field has it.
	for _, channel := range p.Radio.Channels {
		delete(k.phrases, skeleton(channel.Name))
	}
	return k
}

// eachValue visits a form's fields and cells. The block is nil for a setting.
func eachValue(f *form.Form, visit func(*form.Block, *form.Field, form.Value)) {
	if f == nil {
		return
	}
	for _, field := range f.Def.Settings {
		visit(nil, field, f.Values[field.Key])
	}
	for _, b := range f.Def.Blocks {
		for _, field := range b.Fields {
			visit(b, field, f.Values[field.Key])
		}
		for _, row := range f.Table(b.Key).Rows {
			for i, column := range row.Block.Columns {
				visit(b, column, row.Cells[i])
			}
		}
	}
}

var talkgroupNumber = newPattern(`\b(?:` + talkgroupWord + `)[ :#=-]*(\d{5,8})\b`)

func (k *known) learn(def *form.Def, b *form.Block, field *form.Field, v form.Value) {
	isPrivate := field.Private || b != nil && b.Private
	isRadio := def.ID == "205" || def.ID == "217a" || field.Kind == form.Frequency || field.Kind == form.Tone
	if !isPrivate && !isRadio && field.Kind != form.Contact {
		return
	}
	text, _ := fold(v.Text)
	for _, m := range talkgroupNumber().FindAllStringSubmatch(text, -1) {
		k.numbers[m[1]] = talkgroupMark
	}
	switch {
	case field.Kind == form.Frequency && v.Frequency().Hz >= 1e6 && v.Frequency().Hz < 10e9:
		k.learnFrequency(v.Frequency().Hz)
	case field.Kind == form.Frequency:
		k.learnOther(text, talkgroupMark)
	case field.Kind == form.Contact:
		k.learnPhones(text)
	case isPrivate && strings.Contains(text, "://"):
		k.learnAddress(text)
	// A private block has many ordinary words too, and a confidential form has names that the 203 prints.
	case field.Kind == form.Text && (field.Private || isPrivate && b.Kind == form.FieldsBlock) && !def.IsConfidential():
		if mhz, err := strconv.ParseFloat(text, 64); err == nil && strings.Contains(text, ".") && inBand(mhz) {
			k.learnFrequency(value.ParseFrequency(text).Hz)
		} else {
			k.learnOther(text, valueMark)
		}
	}
}

func (k *known) learnFrequency(hz int64) {
	k.frequencies[hz] = true
	if hz >= 25e6 {
		k.megahertz[strings.TrimRight(strconv.FormatInt(hz, 10), "0")] = true
	}
}

func (k *known) learnPhones(text string) {
	if value.IsPlainPhone(text) {
		k.phones[text[4:7]+text[8:]] = true
		return
	}
	for _, c := range (finder{}).find("call " + text) {
		number, _, _ := strings.Cut(("call " + text)[c.From:c.To], "x")
		if digits := digitsOf(number); c.With == phoneMark && len(digits) >= 7 {
			k.phones[digits[len(digits)-7:]] = true
		}
	}
}

var longNumber = newPattern(`\d{5,}`)

// learnOther learns a value that is unlikely to be in the text by chance: one with a digit, or of several words.
func (k *known) learnOther(text, mark string) {
	for _, number := range longNumber().FindAllString(text, -1) {
		k.numbers[number] = mark
	}
	phrase := skeleton(text)
	isUsual := slices.Contains([]string{"rxonly", "receiveonly", "notused", "sameasrx", "see205", "seeics205", "notapplicable", "tobedetermined"}, phrase)
	if len(phrase) >= 4 && (digitsOf(phrase) != "" || strings.Contains(text, " ")) && !isUsual {
		k.phrases[phrase] = mark
	}
}

var scheme = newPattern(`^(?:[a-z]+:)?/*(?:www\.)?`)

func (k *known) learnAddress(url string) {
	text, _ := fold(strings.TrimSpace(url))
	text = scheme().ReplaceAllString(strings.ReplaceAll(text, `\`, "/"), "")
	text, _, _ = strings.Cut(text, "?")
	text = strings.TrimRight(strings.TrimSuffix(text, "index.html"), "/")
	if strings.ContainsAny(text, "./") {
		k.addresses = append(k.addresses, text)
	}
}

func isWordByte(c byte) bool { return isDigit(c) || 'a' <= c && c <= 'z' || c >= 0x80 }

// skeleton returns only the letters and digits of a text, in lower case.
func skeleton(s string) string {
	text, _ := fold(s)
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
}

// knownAddresses cuts each of the plan's own web addresses, with its scheme and whatever page of it is named.
func (sc *scan) knownAddresses() {
	if len(sc.addresses) == 0 {
		return
	}
	text := strings.ReplaceAll(sc.text, `\`, "/")
	const ends = " \n|()<>[]\"'"
	for _, address := range sc.addresses {
		for at := 0; strings.Contains(text[at:], address); {
			from := at + strings.Index(text[at:], address)
			at = from + len(address)
			if from > 0 && isWordByte(text[from-1]) || at < len(text) && isWordByte(text[at]) {
				continue
			}
			from = strings.LastIndexAny(text[:from], ends) + 1
			tail := text[at:]
			if end := strings.IndexAny(tail, ends); end >= 0 {
				tail = tail[:end]
			}
			sc.cut(from, at+len(strings.TrimRight(tail, ".,;:!?")), linkMark)
		}
	}
}

var word = newPattern(`[\pL\d]+`)

// knownPhrases cuts each run of words that spells a private value, whatever is between its letters.
func (sc *scan) knownPhrases() {
	if len(sc.phrases) == 0 {
		return
	}
	const mostWords, widestGap = 12, 3
	words := word().FindAllStringIndex(sc.text, -1)
	for i, first := range words {
		phrase := ""
		for j := i; j < min(len(words), i+mostWords) && (j == i || words[j][0]-words[j-1][1] <= widestGap); j++ {
			phrase += sc.text[words[j][0]:words[j][1]]
			if mark := sc.phrases[phrase]; mark != "" && !unit().MatchString(sc.after(words[j][1])) {
				sc.cut(first[0], words[j][1], mark)
			}
		}
	}
}

// digitGroup is a run of digits, or one digit that is spelled out.
var digitGroup = newPattern(`\d+|\b` + numeral + `\b`)

var spelledDigits = map[string]string{"zero": "0", "oh": "0", "one": "1", "two": "2", "three": "3", "four": "4", "five": "5", "fife": "5",
	"six": "6", "seven": "7", "eight": "8", "nine": "9", "niner": "9"}

// joinsDigits matches what may stand between the digits of one number.
var joinsDigits = newPattern(`^(?:[^\pL\d|¶]{0,3}| ?(?:point|decimal|dot|dash) ?)$`)

// knownNumbers cuts the plan's own numbers, however their digits are grouped: "155745", "555 01 43" or "4-0-2-1-3".
func (sc *scan) knownNumbers() {
	if len(sc.phones)+len(sc.megahertz)+len(sc.numbers) == 0 {
		return
	}
	const mostDigits = 15
	groups := digitGroup().FindAllStringIndex(sc.text, -1)
	for i, first := range groups {
		var parts []string
		for j := i; j < len(groups) && (j == i || joinsDigits().MatchString(sc.text[groups[j-1][1]:groups[j][0]])); j++ {
			part := sc.text[groups[j][0]:groups[j][1]]
			if digit, spelled := spelledDigits[part]; spelled {
				part = digit
			}
			parts = append(parts, part)
			if len(strings.Join(parts, "")) > mostDigits {
				break
			}
			if mark := sc.markOfDigits(parts); mark != "" && !sc.isMeasure(first[0], groups[j][1]) {
				sc.cut(first[0], groups[j][1], mark)
			}
		}
	}
}

// markOfDigits returns the mark for groups of digits that together are one of the plan's own numbers, or "".
func (k known) markOfDigits(parts []string) string {
	digits := strings.Join(parts, "")
	oneByOne := len(parts) == len(digits)
	switch n := len(digits); {
	case n < 5:
		return ""
	case (n == 7 || n == 10 && len(parts[0]) != 2 || n == 11 && digits[0] == '1') && k.phones[digits[n-7:]]:
		return phoneMark
	case k.numbers[digits] != "" && (len(parts) == 1 || oneByOne || len(parts) == 2 && len(parts[1]) == 3):
		return k.numbers[digits]
	case k.megahertz[strings.TrimRight(digits, "0")] && (len(parts) == 1 || oneByOne || len(parts[0]) == 3 && len(parts) == 2):
		return frequencyMark
	}
	return ""
}

// isMeasure reports whether the digits in a range are an amount of something, or part of a position.
func (sc *scan) isMeasure(from, to int) bool {
	return sc.places[from] || unit().MatchString(sc.after(to)) || strings.HasSuffix(sc.before(from), "$")
}

// isIncidentLocation reports whether a position is the incident's own, in any notation.
func (k known) isIncidentLocation(at geo.Point) bool {
	const near = 0.0005 // degrees: about 50 meters, which allows for rounding
	return k.location != nil && max(at.Lat-k.location.Lat, k.location.Lat-at.Lat, at.Lon-k.location.Lon, k.location.Lon-at.Lon) < near
}
