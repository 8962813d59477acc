package public

import (
	"strings"

	"iap/internal/source/prose"
)

// This file finds what has no shape of its own, and is known by the word that introduces it: codes,
// talkgroups, Social Security numbers and birth dates. The patterns match text that fold has put in lower case.

const (
	talkgroupWord = `tg|tgid|talk[ -]?groups?(?: ids?)?`
	lockWord      = `gates?|doors?|(?:pad)?locks?|lock ?box(?:es)?|key ?box(?:es)?|key ?pads?|knox(?: ?box)?|garage|alarm`
	meetingWord   = `access|entry|security|conference|bridge|meeting|webinar|zoom|teams|webex|participant|attendee|host|guest|leader|dial-?in|call-?in|wi-?fi`
	passWord      = `pass ?(?:codes?|words?|phrases?)|pwd|pw|(?:wi-?fi|network|wpa2?) key`
	month         = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`
	day           = `\d\d?(?:st|nd|rd|th)?`

	side = `(?:north|south|east|west|upper|lower|front|back|main)(?: gate| door)?`

	// leadIn is what may stand between a cue and its value: "for the north gate is".
	leadIn = `(?: ?\([^()¶]{1,30}\))?(?: (?:numbers?|no\.?)| ?#)??` +
		`(?:|(?: [^ \n¶|:;=]+){0,7}? (?:is|are|was|now|be|(?:changed|set|reset) to)(?: now)?:?|(?: (?:for|at|on|to|of)(?: [^ \n¶|:;=]+){1,6}?)? ?[:=]|` +
		` (?:for|at|on|to) [\pL ]{1,30}(?:` + lockWord + `)| \||,| ?-| ` + side + `)[ \n.]*["'“‘(]?`
	// codeShape has three or more digits, as a keypad or a dial takes them, or is letters with digits.
	codeShape = `[#*]?(?:\d(?:[ -]\d\b){2,}|\d\d?(?:-\d\d?){2,}|\d{3,4}(?:[ -]\d{3,4}\b){1,3}|[a-z]{0,12}-?\d{3,}[a-z\d]*|[a-z]+\d[a-z\d]{2,}|\d+[a-z]+\d[a-z\d]*|` +
		numeral + `(?:[ ,-]+` + numeral + `\b){2,})[#*]?`
	dateShape = `\d\d?[-/. ]\d\d?[-/. ](?:19|20)?\d\d\b|(?:19|20)\d\d[-/.]\d\d?[-/.]\d\d?\b|\d{8}\b|\d{6}\b|` +
		month + ` ` + day + `(?:,? (?:(?:19|20)\d\d|'\d\d))?\b|` + day + `(?: of)?[ -]?` + month + `(?:,?[ -]?(?:19|20)?\d\d)?\b|\d\d?/\d\d?\b`
)

// cue is a kind of secret: the words that introduce it, and the shape of its value.
type cue struct {
	mark string
	// words matches the cue, value what follows it, with the secret in its group, and shape the secret alone.
	words, value, shape pattern
}

func newCue(mark, words, shape string) cue {
	return cue{mark, newPattern(`\b(?:` + words + `)(?:\b|$)`), newPattern(`^\.?` + leadIn + `(` + shape + `)`), newPattern(`(?:` + shape + `)$`)}
}

var cues = []cue{
	newCue(codeMark, `(?:`+lockWord+`|`+meetingWord+`)[ -]?(?:codes?|combos?|combinations?|pins?)|(?:meeting|conference|webinar|zoom) ids?|`+
		`key ?codes?|combos?|combinations?|pins?|`+passWord, codeShape),
	newCue(talkgroupMark, talkgroupWord, `\d{2,8}\b`),
	newCue(ssnMark, `ssns?|ssan|ss|soc(?:ial|\.)? sec(?:urity)?|social`, `(?:\d{3}|[x*]{3})[-. ]?(?:\d\d|[x*]{2})[-. ]?\d{4}\b|\d{4}\b`),
	newCue(birthMark, `dobs?|d\.o\.b|d/o/b|dates? of birth|birth ?(?:dates?|day)|b-?day|born(?: on)?`, dateShape),
	// "Division B." may be followed by a date too, but not by one of the last century.
	newCue(birthMark, `b`, `\d\d?[-/.]\d\d?[-/.]19\d\d\b`),
}

var (
	// anyCue spares most texts the slower patterns.
	anyCue = newPattern(`code|comb|pin|pass|pw|key|\bids?\b|tg|talk|\bss|soc|d.?o.?b|b-?day|birth|born|\bb\. |gate|door|lock|knox`)
	// ssn needs no cue.
	ssn = newPattern(`(?:^|[^\pL\d-])(\d{3}-\d\d-\d{4}|[x*]{3}-[x*]{2}-\d{4})(?:$|[^\d-])`)
	// "Code" alone may be a ZIP code or a cost code, so it counts only in a sentence about a lock or a meeting.
	plainCode  = newCue(codeMark, `codes?`, codeShape)
	aboutLocks = newPattern(`\b(?:` + lockWord + `|(?:un)?locked|unlocks?|opens?|enter|entry|zoom|webex|meeting|conference|dial|join)\b`)
	otherCode  = newPattern(`\b(?:zip|postal|area|cost|charge|fire|job|pay|billing|accounting|finance|building|county|city|state|penal|vehicle|status|error|color|override|unit|resource|qr|p)[ -]$`)
	// lockCode needs no word such as "code": "the gate opens with 4471", "4471 is the gate code" or "north gate 4471#".
	lockCode = newPattern(`\b(?:` + lockWord + `)(?: (?:opens|unlocks) with| is set to) (` + codeShape + `)|` +
		`(?:^|[ \n(])(` + codeShape + `) (?:(?:opens|unlocks|to open|to unlock|at the keypad for) (?:\pL+ ){0,4}(?:` + lockWord + `)\b|is the (?:\pL+ ){0,3}(?:(?:` + lockWord + `) code|combo|combination|pin|` + passWord + `)\b)|` +
		`\b(?:` + lockWord + `)(?: is|:)? \(?(\*\d{3,}#?|#\d{4,}#?|\d{3,}[#*])|\b(?:(?:pad)?lock|lock ?box|key ?box|key ?pad)(?: is|:)? \(?(\d{4,6})\b`)
	// A password may be any word, so it must be plainly given.
	password = newPattern(`\b(?:` + passWord + `)(?: (?:for|to|at|on)(?: [^ \n¶|:=]+){1,5}?)?(?: is:?| ?[:=]| \|) *("[^"\n]+"|“[^”\n]+”|[^ \n|¶]+)`)
	// notPassword are the words with which a sentence about a password goes on.
	notPassword = newPattern(`^(?:a|an|the|in|on|at|not|no|none|now|n/a|tbd|see|ask|same|from|with|also|case\S*|available|\pL+ed|sent|given|kept|\[.*)$`)
)

// cuedValues cuts each value that follows its cue, in a sentence, a list or a table's column.
func (sc *scan) cuedValues() {
	for _, m := range ssn().FindAllStringSubmatchIndex(sc.text, -1) {
		sc.cut(m[2], m[3], ssnMark)
	}
	if !anyCue().MatchString(sc.text) {
		return
	}
	for _, c := range cues {
		for _, m := range c.words().FindAllStringIndex(sc.text, -1) {
			sc.valuesOf(c, m[0], m[1])
		}
	}
	for _, m := range plainCode.words().FindAllStringIndex(sc.text, -1) {
		if aboutLocks().MatchString(sc.sentenceAt(m[0])) && !otherCode().MatchString(sc.before(m[0])) {
			sc.valuesOf(plainCode, m[0], m[1])
		}
	}
	for _, m := range lockCode().FindAllStringSubmatchIndex(sc.text, -1) {
		for group := 2; group < len(m); group += 2 {
			if m[group] >= 0 && sc.standsAlone(m[group], m[group+1]) {
				sc.cut(m[group], m[group+1], codeMark)
			}
		}
	}
	for _, m := range password().FindAllStringSubmatchIndex(sc.text, -1) {
		if given := strings.TrimRight(sc.text[m[2]:m[3]], ".,;)"); given != "" && !notPassword().MatchString(given) && !sc.isColumnHead(m[0]) {
			sc.cut(m[2], m[2]+len(given), codeMark)
		}
	}
}

// sentenceAt returns the words around a place, as far as the ends of its sentence.
func (sc *scan) sentenceAt(at int) string {
	const reach = 120
	before, after := sc.text[max(0, at-reach):at], sc.text[at:min(len(sc.text), at+reach)]
	before = before[strings.LastIndex(before, "¶")+1:]
	after, _, _ = strings.Cut(after, "¶")
	after, _, _ = strings.Cut(after, ". ")
	return before + after
}

var (
	// another leads from one value to the next of the same cue: "4471 or 9920", "north 4471, south 9920".
	another = newPattern(`^["'”’)]?(?: ?\([^()¶]{1,20}\))?(?:,? (?:or|and|then)| ?[,;/])(?: \(?\pL+\)?){0,2}:? ?`)
	// firstNamed is the name of the first of several values: "north" in "Gate codes: north 4471".
	firstNamed   = newPattern(`^ ?(?::|are)(?: \pL+){1,3}:? `)
	namesAnother = newPattern(`(?:[,/]|\bor|:|` + side + `\)?) ?$`)
	notAValue    = newPattern(`^(?:[.,:/]\d|[\pL\d])`)
)

// standsAlone reports whether a range is a whole number or word, and no amount, position or time of day.
func (sc *scan) standsAlone(from, to int) bool {
	return !notAValue().MatchString(sc.after(to)) && !sc.isMeasure(from, to)
}

// valuesOf cuts the values that belong to the cue in a range.
func (sc *scan) valuesOf(c cue, from, to int) {
	const reach = 160
	if to-from > 1 {
		sc.columnUnder(c, from, to)
	}
	isPlural := sc.text[to-1] == 's'
	at := to
	if isPlural {
		at += len(firstNamed().FindString(sc.after(at)))
		sc.listUnder(c, to)
	}
	for {
		m := c.value().FindStringSubmatchIndex(sc.text[at:min(len(sc.text), at+reach)])
		if m == nil || !sc.standsAlone(at+m[2], at+m[3]) {
			return
		}
		sc.cut(at+m[2], at+m[3], c.mark)
		at += m[3]
		next := another().FindString(sc.after(at))
		// After one code, "and at 0700" is the rest of the sentence.
		if next == "" || !isPlural && !namesAnother().MatchString(next) {
			return
		}
		at += len(next)
	}
}

// lineAt returns the start and the end of the line that a place is in.
func (sc *scan) lineAt(at int) (start, end int) {
	start = strings.LastIndexByte(sc.text[:at], '\n') + 1
	if length := strings.IndexByte(sc.text[at:], '\n'); length >= 0 {
		return start, at + length
	}
	return start, len(sc.text)
}

// headAt is lineAt for a line that could be the head of a list or a table: a short one, and no later row of a table.
func (sc *scan) headAt(at int) (start, end int, ok bool) {
	const reach = 400
	from, to := max(0, at-reach), min(len(sc.text), at+reach)
	if from > 0 && !strings.Contains(sc.text[from:at], "\n") || to < len(sc.text) && !strings.Contains(sc.text[at:to], "\n") {
		return 0, 0, false
	}
	start, end = sc.lineAt(at)
	// One row follows another after at most three marks of a paragraph's end. There are more before a table's first row.
	above := strings.TrimRight(sc.text[max(0, start-reach):start], "\n¶")
	isLaterRow := strings.HasPrefix(above[strings.LastIndexByte(above, '\n')+1:], prose.CellEdge) &&
		strings.Count(sc.text[max(0, start-reach)+len(above):start], "¶") <= 3
	return start, end, !isLaterRow
}

// linesAfter calls visit with each line of words after the one that ends at end, until it returns false.
func (sc *scan) linesAfter(end int, visit func(start int, line string) bool) {
	for start := end + 1; start < len(sc.text); {
		_, end := sc.lineAt(start)
		if line := sc.text[start:end]; line != "" && line != "¶" && !visit(start, line) {
			return
		}
		start = end + 1
	}
}

var beforeTime = newPattern(`\b(?:at|by|until|till|from|to|after|before|on) $`)

// listUnder cuts the value at the end of each line under a heading such as "Gate codes:".
func (sc *scan) listUnder(c cue, cueEnd int) {
	_, end, ok := sc.headAt(cueEnd)
	if !ok || strings.Trim(sc.text[cueEnd:end], " :") != "" {
		return
	}
	sc.linesAfter(end, func(start int, line string) bool {
		m := c.shape().FindStringIndex(strings.TrimRight(line, " ."))
		if m == nil || len(line) > 60 || beforeTime().MatchString(line[:m[0]]) {
			return false
		}
		sc.cut(start+m[0], start+m[1], c.mark)
		return true
	})
}

// isColumnHead reports whether a place is in the first row of a table of three or more columns.
func (sc *scan) isColumnHead(at int) bool {
	start, end, ok := sc.headAt(at)
	return ok && strings.HasPrefix(sc.text[start:], prose.CellEdge) && strings.Count(sc.text[start:end], prose.CellEdge) > 2 && !strings.ContainsAny(sc.text[start:end], "0123456789:")
}

var fixedCell = newPattern(`\S+(?: \S+)*`)

// columnUnder cuts the cells under a cue that is a column's head, in a table or in fixed-width text.
func (sc *scan) columnUnder(c cue, from, to int) {
	start, end, ok := sc.headAt(from)
	if !ok || to > end || strings.ContainsAny(sc.text[to:end], "0123456789") {
		return
	}
	head := sc.text[start:end]
	isTable := strings.HasPrefix(head, prose.CellEdge)
	if !isTable && !strings.Contains(strings.TrimSpace(head), "  ") || !isTable && strings.ContainsAny(head, ".,") {
		return
	}
	column := strings.Count(sc.text[start:from], prose.CellEdge)
	sc.linesAfter(end, func(rowStart int, row string) bool {
		if isTable {
			cells := strings.Split(row, prose.CellEdge)
			startsTable := strings.HasSuffix(sc.text[:rowStart], strings.Repeat("\n¶\n", 4))
			if cells[0] != "" || column >= len(cells) || startsTable {
				return false
			}
			at := rowStart + len(strings.Join(cells[:column], prose.CellEdge)) + len(prose.CellEdge)
			if digitsOf(cells[column]) != "" || strings.HasPrefix(sc.text[from:to], "pass") && cells[column] != "" {
				sc.cut(at, at+len(cells[column]), c.mark)
			}
			return true
		}
		for _, m := range fixedCell().FindAllStringIndex(row, -1) {
			if m[0] > 0 && m[0] < to-start && m[1] > from-start && c.shape().MatchString(row[m[0]:m[1]]) {
				sc.cut(rowStart+m[0], rowStart+m[1], c.mark)
			}
		}
		return strings.Contains(row, "  ") || strings.Trim(row, "-= ") == ""
	})
}

// markForTitle returns the mark for the values of a field or a column whose title is a cue, or "".
func markForTitle(title string) string {
	title = strings.ToLower(title)
	if !anyCue().MatchString(title) {
		return ""
	}
	for _, c := range cues {
		if m := c.words().FindString(title); len(m) > 1 && len(m)*2 >= len(title) && m != "social" {
			return c.mark
		}
	}
	return ""
}

// markedPrivate cuts from "[!PRIVATE]" to the end of its paragraph or its value. In a quotation, the
// whole passage has been taken out already.
func (sc *scan) markedPrivate() {
	if !strings.Contains(sc.text, "!") {
		return
	}
	done := 0
	for _, m := range prose.PrivateMark.FindAllStringIndex(sc.text, -1) {
		if m[0] < done {
			continue
		}
		rest, _, _ := strings.Cut(sc.text[m[0]:], "\n¶")
		from := len(strings.TrimRight(sc.text[:m[0]], "> "))
		if from > 0 && sc.text[from-1] != '\n' {
			from = m[0]
		}
		done = m[0] + len(rest)
		sc.cut(from, done, passageMark)
	}
}
