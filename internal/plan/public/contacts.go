package public

import (
	"slices"
	"strings"

	"iap/internal/value"
)

// These patterns match text that fold has put in lower case.
const (
	mailbox  = `[\pL\d][\pL\d._%+'-]*`
	host     = `[\pL\d][\pL\d-]*`
	domain   = `(?:com|org|gov|net|edu|mil|int|info|us|ca|uk|au|nz|io|example|test)\b`
	saidDot  = `(?:\s*[\[({<]\s*dot\s*[\])}>]\s*|\s+dot\s+)`
	anyDot   = `(?:` + saidDot + `|\.| \. )`
	markedAt = `\s*(?:@|[\[({<]\s*(?:at|@)\s*[\])}>])\s*`
	gap      = `[ \n./_*-]{0,3}`
	numeral  = `(?:zero|oh|one|two|three|four|five|fife|six|seven|eight|niner|nine)`
)

var (
	email = newPattern(strings.Join([]string{
		mailbox + markedAt + host + `(?:` + anyDot + host + `)*` + anyDot + domain,
		mailbox + `\s+at\s+` + host + `(?:` + anyDot + host + `)*` + saidDot + domain,
		mailbox + `@\n?` + host + `(?:\.` + host + `)*\.\pL{2,}`,
		mailbox + `@\pL` + host,
	}, "|"))

	// digitRun matches digits, with the spaces and punctuation that a phone number may have between them.
	digitRun = newPattern(`[+(]{0,2}\d(?:[ \n./_*()-]{0,3}\d)+`)
	// surePhone is a number that needs no word beside it: North American, international or by satellite.
	surePhone = newPattern(`\+ ?\(?\d(?:[ ().-]{0,2}\d){7,14}|(?:00 ?|011 ?)?881[67](?:[ .-]?\d){8}|` +
		`(?:1` + gap + `)?(?:\(\d{3}\)|\d{3})` + gap + `\d{3}` + gap + `\d{4}`)
	// trunkPhone is a national number as most other countries write it.
	trunkPhone  = newPattern(`^\(?0\d{1,4}\)?(?:[ .-]\d{2,8}){1,4}$`)
	localPhone  = newPattern(`[2-9]\d\d(` + gap + `)\d{4}`)
	letterPhone = newPattern(`\b(?:1[-. ])?8(?:00|33|44|55|66|77|88)[-.][a-z\d]{3,4}-?[a-z]{3,7}\b`)
	extension   = newPattern(`^,? ?(?:x|ext\.?|extension) ?\d{1,6}`)
	phoneWord   = newPattern(`\b(?:call|(?:tele|sat)?phone|ph|tel|cell|mobile|dial|text|sms|fax|pager|hotline|contact|reach)\b[^\d|¶]*$`)
	dateOrTimes = newPattern(`^\(?(?:(?:\d\d?[-/.]\d\d?[-/.](?:20)?\d\d|20\d\d-\d\d-\d\d|\d\d?/\d\d?|(?:[01]\d|2[0-4])[0-5]\d|\d\d?)(?:[ \n./()-]+|$)){1,4}$`)
	pairs       = newPattern(`^0\d(?:[ .-]\d\d){4}$`)

	spoken = newPattern(`\b` + numeral + `(?:[ ,.\n-]+` + numeral + `){6,}\b|` +
		`\b(?:` + numeral + `[ -]+){3}(?:point|decimal)(?:[ -]+` + numeral + `)+\b`)
)

func (sc *scan) emails() {
	if strings.Contains(sc.text, "@") || strings.Contains(sc.text, "dot") || strings.Contains(sc.text, "at") && strings.ContainsAny(sc.text, "[({<") {
		for _, m := range email().FindAllStringIndex(sc.text, -1) {
			sc.cut(m[0], m[1], emailMark)
		}
	}
}

// spokenNumbers finds "five five five, zero one zero zero" and "one five four point two eight".
func (sc *scan) spokenNumbers() {
	if len(sc.text) < len("one one one point one") {
		return
	}
	for _, m := range spoken().FindAllStringIndex(sc.text, -1) {
		mark := phoneMark
		if said := sc.text[m[0]:m[1]]; strings.Contains(said, "point") || strings.Contains(said, "decimal") {
			mark = frequencyMark
		}
		sc.cut(m[0], m[1], mark)
	}
}

func (sc *scan) phoneNumbers() {
	if strings.Contains(sc.text, "8") {
		for _, m := range letterPhone().FindAllStringIndex(sc.text, -1) {
			if !unit().MatchString(sc.text[m[0]+4 : m[1]]) {
				sc.cut(m[0], m[1], phoneMark)
			}
		}
	}
	if len(digitsOf(sc.text)) < 7 {
		return
	}
	for _, m := range digitRun().FindAllStringIndex(sc.text, -1) {
		sc.phonesIn(m[0], m[1])
	}
}

// phonesIn searches one run of digits, which may be several numbers, or a number and a time.
func (sc *scan) phonesIn(from, to int) {
	run := sc.text[from:to]
	count := len(digitsOf(run))
	found := len(sc.cuts)
	if count < 7 {
		return
	}
	called := phoneWord().MatchString(sc.before(from))
	sc.eachNumber(surePhone, from, to, func(m []int) bool { return called || !value.IsRoundNumbers(sc.text[m[0]:m[1]]) })
	sc.eachNumber(localPhone, from, to, func(m []int) bool {
		number, between := sc.text[m[0]:m[1]], sc.text[m[2]:m[3]]
		isRange := strings.HasSuffix(number[:3], "00") && strings.HasSuffix(number, "00") || unit().MatchString(sc.after(m[1]))
		// 154.2800 is left for the search for frequencies, which withholds it under its right name.
		isFrequency := between == "." && inBand(float64(atoi(number[:3]))) && !called
		return sc.phones[digitsOf(number)] || !isFrequency && (called || strings.ContainsAny(between, ".-") && !isRange)
	})
	if len(sc.cuts) > found || slices.Contains(sc.places[from:to], true) || unit().MatchString(sc.after(to)) {
		return
	}
	digits := digitsOf(run)
	isBare := count == len(run) && count >= 10
	isTrunk := count >= 9 && count <= 12 && trunkPhone().MatchString(run)
	isLikely := (isBare || isTrunk || called && !decimal().MatchString(run)) && !dateOrTimes().MatchString(run)
	if isLikely || pairs().MatchString(run) || sc.phones[digits[count-7:]] {
		sc.cutPhone(from, to)
	}
}

// eachNumber cuts the matches in a range that are whole numbers, not parts of longer ones or of positions.
func (sc *scan) eachNumber(number pattern, from, to int, isPhone func(match []int) bool) {
	for from < to {
		m := number().FindStringSubmatchIndex(sc.text[from:min(to, from+64)])
		if m == nil {
			from += 32 // half the window, which is longer than any number
			continue
		}
		for i := range m {
			m[i] += from
		}
		whole := (m[0] == 0 || !isDigit(sc.text[m[0]-1]) || !isDigit(sc.text[m[0]])) && (m[1] == len(sc.text) || !isDigit(sc.text[m[1]]))
		from = m[0] + 1
		if whole && !sc.places[m[0]] && !sc.inDecimal(m[0]) && isPhone(m) {
			sc.cutPhone(m[0], m[1])
			from = m[1]
		}
	}
}

// inDecimal reports whether the digits at a place are the fraction of a frequency, as in "154.280 0700".
func (sc *scan) inDecimal(at int) bool {
	return at >= 4 && sc.text[at-1] == '.' && at+3 < len(sc.text) && sc.text[at+3] == ' ' && inBand(float64(atoi(sc.text[at-4:at-1])))
}

func (sc *scan) cutPhone(from, to int) {
	if sc.text[from] == '(' && !strings.Contains(sc.text[from:to], ")") {
		from++
	}
	sc.cut(from, to+len(extension().FindString(sc.after(to))), phoneMark)
}
