package check

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/source/prose"
)

// carriedOver warns of the two things that must be written afresh for each period.
func (c *checker) carriedOver(earlier []*plan.Plan) {
	for _, page := range c.Pages {
		what, key, hint := "the weather", "body", "put in the forecast for this period"
		if page.ID() == "208" {
			what, key, hint = "the safety message", "safety_message", "have the Safety Officer write it for this period's hazards"
		} else if !page.IsWeather() {
			continue
		}
		for _, before := range earlier {
			if slices.ContainsFunc(before.Pages, func(old *plan.Page) bool { return unchanged(page, old, key) }) {
				c.warn(placeOf(page, key), diag.CarriedOver, fmt.Sprintf("%s is unchanged since %s", what, before.Period.Dir()), hint)
				break
			}
		}
	}
}

func placeOf(page *plan.Page, key string) diag.Pos {
	if page.Form == nil {
		return diag.At(page.Files[0])
	}
	return page.Form.Prose[key].Lines()[0].Pos
}

func unchanged(page, old *plan.Page, key string) bool {
	if page.ID() != old.ID() || page.IsWeather() != old.IsWeather() {
		return false
	}
	sameFile := func(a, b figure.File) bool { return bytes.Equal(a.Data, b.Data) }
	if page.Form == nil {
		return page.Figure != nil && old.Figure != nil && slices.EqualFunc(page.Figure.Sources(), old.Figure.Sources(), sameFile)
	}
	text := strings.Fields(page.Form.Prose[key].Plain())
	return len(text) > 0 && slices.Equal(text, strings.Fields(old.Form.Prose[key].Plain())) &&
		maps.EqualFunc(page.Pictures, old.Pictures, sameFile)
}

// staleDates warns of an earlier period's date in words that the earlier period had too.
// A date in newly written words, as in "the line built on 8/14 held", is meant.
func (c *checker) staleDates(earlier []*plan.Plan) {
	own := daysOf(c.Period)
	reported := map[diag.Pos]bool{}
	if len(own) == 0 {
		return
	}
	for _, before := range earlier {
		days := slices.DeleteFunc(daysOf(before.Period), func(day time.Time) bool { return !day.Before(own[0]) })
		old := map[string]*plan.Page{}
		for _, page := range before.All() {
			old[page.Stem] = page
		}
		for _, page := range c.All() {
			found := c.mentions(page, days)
			if len(found) == 0 || old[page.Stem] == nil {
				continue
			}
			had := map[string]bool{}
			for _, m := range c.mentions(old[page.Stem], days) {
				had[m.context] = true
			}
			for _, m := range found {
				if had[m.context] && !reported[m.at] {
					reported[m.at] = true
					c.warn(m.at, diag.StaleDate, fmt.Sprintf("%q is the date of %s, from which this text was carried over", m.text, before.Period.Dir()),
						"this period starts on "+c.Period.Start.Date()+": bring the text up to date, or reword it if the date is meant")
				}
			}
		}
	}
}

// daysOf lists the calendar days that a period touches, or the first month of them.
func daysOf(period *plan.Period) []time.Time {
	if period.Start.IsZero() || period.End.IsZero() {
		return nil
	}
	var days []time.Time
	last := dayOf(period.End.At.Add(-time.Second))
	for day := dayOf(period.Start.At); !day.After(last) && len(days) < 31; day = day.AddDate(0, 0, 1) {
		days = append(days, day)
	}
	return days
}

// mention is a date in prose.
type mention struct {
	text string
	// context is the date with the words next to it, by which a sentence is known after an edit.
	context string
	at      diag.Pos
}

func (c *checker) mentions(page *plan.Page, days []time.Time) []mention {
	if page.Form == nil || len(days) == 0 {
		return nil
	}
	var found []mention
	for _, line := range linesOf(page) {
		if !slices.ContainsFunc(days, func(day time.Time) bool { return strings.Contains(line.Text, strconv.Itoa(day.Day())) }) {
			continue
		}
		for _, d := range datesIn(line.Text, c.Incident.Clock.DayFirst) {
			if slices.ContainsFunc(days, d.is) {
				text := line.Text[d.from:d.to]
				found = append(found, mention{text, text + "|" + beside(line.Text, d), narrow(line.Pos, text)})
			}
		}
	}
	return found
}

func linesOf(page *plan.Page) []prose.Line {
	var lines []prose.Line
	if page.ID() == form.PageID {
		lines = append(lines, prose.Line{Text: page.Title, Pos: firstPos(page.Form.Get("title").Pos, page.Form.Pos)})
	}
	for _, b := range page.Form.Def.Blocks {
		lines = append(lines, page.Form.Prose[b.Key].Lines()...)
	}
	return lines
}

// beside returns the three words before a date, or if it starts its line, the word after it.
func beside(line string, d date) string {
	const reach = 80
	if before := words(line[max(0, d.from-reach):d.from]); len(before) > 0 {
		return strings.Join(before[max(0, len(before)-3):], " ")
	}
	after := words(line[d.to:min(len(line), d.to+reach)])
	return "|" + strings.Join(after[:min(len(after), 1)], " ")
}

// narrow points at text within its line, if it is there as typed.
func narrow(at diag.Pos, text string) diag.Pos {
	if at.File != nil && at.File.Line != nil && at.Line > 0 {
		if i := strings.Index(at.File.Line(int(at.Line)), text); i >= 0 {
			at.Col, at.Len = int32(i+1), int32(len(text))
		}
	}
	return at
}
