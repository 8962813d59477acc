package scaffold

import (
	"strconv"
	"strings"
	"time"
	"unicode"

	"iap/internal/plan"
	"iap/internal/source"
)

// marks are the names, phone numbers and dates that tie text to one incident.
type marks []mark

type mark struct {
	// words is the text as wordsOf gives it.
	words, text string
}

// wordsOf returns text as lower-case words between spaces, so that "Crew-02" is found as "crew 2".
func wordsOf(text string) string {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i, word := range words {
		words[i] = strings.TrimPrefix(word, "0")
	}
	return " " + strings.Join(words, " ") + " "
}

func marksOf(p *plan.Plan) marks {
	var found marks
	add := func(texts ...string) {
		for _, text := range texts {
			// One word, such as TBD or Ambulance, is too common to mean this person or resource.
			if words := wordsOf(text); len(strings.Fields(words)) > 1 && len(words) > len(" n a ") {
				found = append(found, mark{words, text})
			}
		}
	}
	// A contact may also be a channel's name, which is not the incident's own.
	addPhone := func(contact string) {
		if p.Directory.Channel(contact).Unknown() {
			add(contact)
		}
	}
	for _, person := range p.Org.People {
		add(person.Name)
		addPhone(person.Phone)
	}
	for _, r := range p.Roster.Resources {
		add(r.Name, r.Leader)
		addPhone(r.Contact)
	}
	for _, period := range p.Incident.Periods {
		if !period.Start.IsZero() {
			add(period.Start.Date())
			add(spellings(period.Start.At)...)
		}
	}
	return found
}

func spellings(day time.Time) []string {
	var texts []string
	for _, layout := range []string{"1/2/06", "2006-01-02", "Jan 2", "January 2", "2 Jan", "2 January"} {
		texts = append(texts, day.Format(layout))
	}
	return texts
}

// in returns the first mark that text has, in quotes, or "".
func (m marks) in(text string) string {
	words := wordsOf(text)
	for _, each := range m {
		if strings.Contains(words, each.words) {
			return strconv.Quote(each.text)
		}
	}
	return ""
}

func (m marks) inFile(data []byte) string { return m.in(source.Decode(data)) }
