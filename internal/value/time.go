package value

import (
	"fmt"
	"strings"
	"time"
)

// Clock is an incident's wall clock. A nil Zone is UTC, never the computer's zone.
type Clock struct {
	Zone *time.Location
	// DayFirst reads and prints 14/08/2026 rather than 08/14/2026.
	DayFirst bool
	// Near, if set, lets a date leave out its year. The date takes the year that puts it nearest to this time.
	Near time.Time
}

// Time is a date, a time of day or both, on the incident's wall clock.
type Time struct {
	// At is the start of the day if there is no time of day, and on 1 January of year 1, UTC, if there is no date.
	At                time.Time
	HasDate, HasClock bool
	// EndOfDay marks a time typed as 2400: At is the start of the next day, but the typed day prints.
	EndOfDay bool
	DayFirst bool
}

// IsZero reports whether t has neither a date nor a time of day.
func (t Time) IsZero() bool { return !t.HasDate && !t.HasClock }

// Day returns a moment within the day that t prints as. For 2400, that is the day that is ending.
func (t Time) Day() time.Time {
	if t.EndOfDay {
		return t.At.Add(-time.Second)
	}
	return t.At
}

// Date returns "08/14/2026", or "" if t has no date.
func (t Time) Date() string {
	switch {
	case !t.HasDate:
		return ""
	case t.DayFirst:
		return t.Day().Format("02/01/2006")
	}
	return t.Day().Format("01/02/2006")
}

// Clock returns "0600", or "" if t has no time of day.
func (t Time) Clock() string {
	switch {
	case !t.HasClock:
		return ""
	case t.EndOfDay:
		return "2400"
	}
	return t.At.Format("1504")
}

// Weekday returns "Friday", or "" if t has no date.
func (t Time) Weekday() string {
	if !t.HasDate {
		return ""
	}
	return t.Day().Weekday().String()
}

// String returns the parts that t has, as forms print them.
func (t Time) String() string {
	if t.HasDate && t.HasClock {
		return t.Date() + " " + t.Clock()
	}
	return t.Date() + t.Clock()
}

func (c Clock) zone() *time.Location {
	if c.Zone == nil {
		return time.UTC
	}
	return c.Zone
}

// At returns the instant t as the incident's clock shows it.
func (c Clock) At(t time.Time) Time {
	return Time{At: t.In(c.zone()), HasDate: true, HasClock: true, DayFirst: c.DayFirst}
}

// Parse reads a date, a time of day or both. Empty text is the zero Time.
func (c Clock) Parse(text string) (Time, *Error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return Time{}, nil
	}
	s, ok := scanTime(text)
	switch {
	case !ok:
		return Time{}, unreadable(quote(text)+" is not a date or a time", c.example())
	case s.hasDate && s.year == 0:
		return c.withNearestYear(s, text)
	case s.hasDate && (s.year < firstYear || s.year > lastYear):
		return Time{}, unreadable(fmt.Sprintf("%s is in the year %d, and years must be from %d to %d", quote(text), s.year, firstYear, lastYear),
			"correct the year")
	case s.yearOrClock && !s.hasClock && !c.Near.IsZero() && max(s.year-c.Near.Year(), c.Near.Year()-s.year) > 1:
		return Time{}, unreadable(fmt.Sprintf("in %s, %d could be the year or the time of day", quote(text), s.year), c.example())
	}
	return c.check(s, text)
}

// check turns a stamp into a time, if the calendar and the clock have it.
func (c Clock) check(s stamp, text string) (Time, *Error) {
	if err := c.checkDate(&s, text); err != nil {
		return Time{}, err
	}
	if err := checkClock(&s, text); err != nil {
		return Time{}, err
	}
	return c.place(&s, text)
}

// withNearestYear reads a date that was typed with no year.
func (c Clock) withNearestYear(s stamp, text string) (Time, *Error) {
	if c.Near.IsZero() {
		return Time{}, unreadable(quote(text)+" has no year", c.example())
	}
	month, day := s.month, s.day
	if s.numeric && c.DayFirst {
		month, day = day, month
	}
	distance := func(year int) time.Duration {
		return time.Date(year, time.Month(month), day, 12, 0, 0, 0, c.zone()).Sub(c.Near).Abs()
	}
	s.year = c.Near.Year()
	for _, year := range [...]int{s.year - 1, s.year + 1} {
		if month <= 12 && distance(year) < distance(s.year) {
			s.year = year
		}
	}
	t, problem := c.check(s, text)
	if problem != nil {
		// The year was not typed, so the text may not be a date at all. It can print as it is.
		problem.Misleading = false
	}
	return t, problem
}

func (c Clock) example() string {
	if c.DayFirst {
		return `write it like "14/08/2026 0600" or "14 Aug 2026 0600"`
	}
	return `write it like "08/14/2026 0600" or "14 Aug 2026 0600"`
}

// checkDate puts day and month in order, and checks them against the calendar.
func (c Clock) checkDate(s *stamp, text string) *Error {
	if !s.hasDate {
		return nil
	}
	if s.numeric && c.DayFirst {
		s.month, s.day = s.day, s.month
	}
	if s.numeric && s.month > 12 && onCalendar(s.year, s.day, s.month) {
		typed := s.month // the number that cannot be a month
		if c.DayFirst {
			return misleading(quote(text)+` has the month first, but date_order is "dmy"`,
				fmt.Sprintf("write %02d/%02d/%d, or remove date_order from incident.toml", typed, s.day, s.year))
		}
		return misleading(quote(text)+" has the day first, but dates are month first unless date_order says otherwise",
			fmt.Sprintf(`write %02d/%02d/%d, or put date_order = "dmy" in incident.toml`, s.day, typed, s.year))
	}
	if !onCalendar(s.year, s.month, s.day) {
		return misleading(quote(text)+" is not a day on the calendar", c.example())
	}
	if s.hasWeekday {
		if is := time.Date(s.year, time.Month(s.month), s.day, 0, 0, 0, 0, time.UTC); is.Weekday() != s.weekday {
			return unreadable(fmt.Sprintf("%s says %s, but %s is a %s", quote(text), s.weekday, is.Format("2 January 2006"), is.Weekday()),
				"correct the date or the weekday")
		}
	}
	return nil
}

func onCalendar(year, month, day int) bool {
	return 1 <= month && month <= 12 && day >= 1 &&
		(day <= 28 || time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Day() == day)
}

// checkClock converts to the 24-hour clock, and checks the time of day.
func checkClock(s *stamp, text string) *Error {
	ok := s.minute < 60 && s.second < 60 && (s.hour < 24 || s.hour == 24 && s.minute+s.second == 0)
	switch s.half {
	case 'a':
		ok = ok && s.hour <= 12
		s.hour %= 12
	case 'p':
		ok = ok && 0 < s.hour && s.hour < 24
		s.hour = s.hour%12 + 12
	}
	if !ok {
		return misleading(quote(text)+" is not a time of day", "use the 24-hour clock, from 0000 to 2400")
	}
	return nil
}

// place finds the instant that a checked stamp names.
func (c Clock) place(s *stamp, text string) (Time, *Error) {
	t := Time{HasDate: s.hasDate, HasClock: s.hasClock, EndOfDay: s.hour == 24, DayFirst: c.DayFirst}
	zone := c.zone()
	month := time.Month(s.month)
	switch {
	case !s.hasDate && (s.hasOffset || s.zoneName != ""):
		return Time{}, unreadable(quote(text)+" has a time zone but no date", "write the incident's local time alone, or add the date")
	case !s.hasDate:
		t.At = time.Date(1, 1, 1, s.hour, s.minute, s.second, 0, time.UTC)
	case s.hasOffset:
		return c.At(time.Date(s.year, month, s.day, s.hour, s.minute, s.second-s.offset, 0, time.UTC)), nil
	case !s.hasClock:
		t.At = startOfDay(s.year, month, s.day, zone)
	case t.EndOfDay:
		t.At = startOfDay(s.year, month, s.day+1, zone)
	default:
		t.At = time.Date(s.year, month, s.day, s.hour, s.minute, s.second, 0, zone)
		if hour, minute, _ := t.At.Clock(); hour != s.hour || minute != s.minute {
			return Time{}, misleading(fmt.Sprintf("%s does not exist in %s: the clocks go forward past it", quote(text), zone),
				"use a time before or after the change of clocks")
		}
	}
	if s.zoneName == "" {
		return t, nil
	}
	// When the clocks go back an hour comes twice, and the zone's name says which is meant.
	for _, shift := range [...]time.Duration{0, time.Hour, -time.Hour} {
		at := t.At.Add(shift)
		if name, _ := at.Zone(); strings.EqualFold(name, s.zoneName) && at.Hour() == t.At.Hour() {
			t.At = at
			return t, nil
		}
	}
	name, _ := t.At.Zone()
	return Time{}, unreadable(fmt.Sprintf("%s says %s, but the incident's clocks are on %s then", quote(text), s.zoneName, name),
		"write the incident's local time, with nothing after it")
}

// startOfDay is midnight, or 0100 where the clocks go forward at midnight.
func startOfDay(year int, month time.Month, day int, zone *time.Location) time.Time {
	at := time.Date(year, month, day, 0, 0, 0, 0, zone)
	if at.Hour() > 12 {
		_, at = at.ZoneBounds()
	}
	return at
}
