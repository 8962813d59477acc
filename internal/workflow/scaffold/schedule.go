package scaffold

import (
	"cmp"
	"slices"
	"time"

	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/value"
)

const (
	day = 24 * time.Hour
	// handover is how far one shift may overlap the next, or fall short of it, and still follow it.
	handover  = 2 * time.Hour
	isoLayout = "2006-01-02 1504"
)

// span is a period in wall-clock time. Its times are in UTC, where every day has 24 hours.
type span struct{ start, end time.Time }

func wall(t time.Time) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), 0, 0, time.UTC)
}

func spanOf(p *plan.Period) span { return span{wall(p.Start.At), wall(p.End.At)} }

func (s span) length() time.Duration { return s.end.Sub(s.start) }

func (s span) from(start time.Time) span { return span{start, start.Add(s.length())} }

// repeated returns the same hours on the first day that they start at or after t.
func (s span) repeated(t time.Time) span { return s.from(atClock(s.start, t)) }

// restOfDay returns the hours from the span's end until its start comes around again.
func (s span) restOfDay() span { return span{s.end, s.start.Add(day)} }

// dayOrNight returns the shift that would usually work these hours.
func (s span) dayOrNight() string {
	middle := timeOfDay(s.start.Add(min(s.length(), day/2) / 2))
	if middle > 6*time.Hour && middle <= 18*time.Hour {
		return "Day"
	}
	return "Night"
}

func timeOfDay(t time.Time) time.Duration { return t.Sub(t.Truncate(day)) }

// atClock returns the first moment at or after from that has t's time of day.
func atClock(t, from time.Time) time.Time {
	return from.Add((timeOfDay(t) - timeOfDay(from) + day) % day)
}

// onClock returns a wall-clock time in the incident's zone. If daylight saving time skips it, it returns the first time after the gap.
func onClock(clock value.Clock, t time.Time) value.Time {
	for ; ; t = t.Add(time.Minute) {
		if at := time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), 0, 0, clock.Zone); wall(at).Equal(t) {
			return clock.At(at)
		}
	}
}

// given applies --start and --hours. A start without a date is the first such time from earliest on.
func (s span) given(clock value.Clock, start string, hours float64, earliest time.Time) (span, error) {
	t, problem := clock.Parse(start)
	switch {
	case problem != nil:
		return s, usage("--start: %s; %s", problem.Message, problem.Hint)
	case t.HasDate && t.HasClock:
		s = s.from(wall(t.At))
	case t.HasDate:
		s = s.from(wall(t.At).Truncate(day).Add(timeOfDay(s.start)))
	case t.HasClock:
		s = s.from(atClock(t.At, earliest))
	}
	if hours != 0 {
		s.end = s.start.Add(time.Duration(hours * float64(time.Hour)).Round(time.Minute))
	}
	return s, nil
}

// schedule is an incident's periods so far, in order. Each has its times.
type schedule []*plan.Period

func (s schedule) latest() *plan.Period { return s[len(s)-1] }

// last returns the latest period that match accepts, or nil.
func (s schedule) last(match func(*plan.Period) bool) *plan.Period {
	for _, p := range slices.Backward(s) {
		if match(p) {
			return p
		}
	}
	return nil
}

func (s schedule) lastOfShift(shift string) *plan.Period {
	return s.last(func(p *plan.Period) bool { return shift != "" && org.SameShift(p.Shift, shift) })
}

func (s schedule) lastStartingAs(times span) *plan.Period {
	return s.last(func(p *plan.Period) bool { return timeOfDay(spanOf(p).start) == timeOfDay(times.start) })
}

// earliest returns the first moment at which a period can start and still follow the latest.
func (s schedule) earliest() time.Time {
	latest := spanOf(s.latest())
	return latest.end.Add(-min(handover, latest.length()/2))
}

// next returns the times and the shift of the period that comes next.
func (s schedule) next(inc *plan.Incident, opt Options) (span, string, error) {
	times := s.following(inc.Rhythm)
	if same := s.lastOfShift(opt.Shift); same != nil && !org.SameShift(s.shiftOf(times, inc.Rhythm), opt.Shift) {
		times = spanOf(same).repeated(s.earliest())
	}
	if s.missesShift(times, opt.Shift) {
		times = spanOf(s.latest()).restOfDay()
	}
	times, err := times.given(inc.Clock, opt.Start, opt.Hours, s.earliest())
	if same := s.lastStartingAs(times); same != nil && opt.Start != "" && opt.Hours == 0 {
		times = spanOf(same).from(times.start)
	}
	return times, cmp.Or(opt.Shift, s.shiftOf(times, inc.Rhythm)), err
}

// missesShift reports whether times would skip or overrun the day or night that was asked for, which
// is the rest of the latest period's 24 hours.
func (s schedule) missesShift(times span, shift string) bool {
	latest := spanOf(s.latest())
	if latest.length() >= day || !org.SameShift(latest.restOfDay().dayOrNight(), shift) || org.SameShift(s.latest().Shift, shift) {
		return false
	}
	gap := times.start.Sub(latest.end)
	overruns := gap == 0 && times.end.After(latest.restOfDay().end)
	return overruns || gap >= day/2 || gap > handover && !org.SameShift(times.dayOrNight(), shift)
}

// following returns the times that the rhythm, or else the pattern so far, gives the next period.
func (s schedule) following(rhythm plan.Rhythm) span {
	latest := spanOf(s.latest())
	straightOn := latest.from(latest.end)
	switch rhythm {
	case plan.Continuous:
		return straightOn
	case plan.Days:
		return latest.repeated(latest.end)
	case plan.DayNight:
		if again, model := s.daily(); model != nil && model != s.latest() {
			return again
		}
		if latest.length() < day {
			return latest.restOfDay()
		}
		return straightOn
	}
	if again, model := s.daily(); model != nil {
		return again
	}
	// Two periods of the same length, such as weekly ones, set the interval for the next.
	if len(s) > 1 {
		if before := spanOf(s[len(s)-2]); before.length() == latest.length() && before.start.Before(latest.start) {
			return latest.from(latest.start.Add(latest.start.Sub(before.start)))
		}
	}
	return straightOn
}

// daily returns the period whose hours come around next, and those hours. It returns nil unless the periods repeat every day.
func (s schedule) daily() (span, *plan.Period) {
	i := slices.IndexFunc(s, func(p *plan.Period) bool { return !spanOf(p).start.Add(day).Before(s.earliest()) })
	if i < 0 {
		return span{}, nil
	}
	latest, model := spanOf(s.latest()), spanOf(s[i])
	again := model.from(model.start.Add(day))
	fillsTheDay := s[i] != s.latest() && again.start.Sub(latest.end) <= handover
	repeats := slices.ContainsFunc(s, func(p *plan.Period) bool {
		return spanOf(p).start.Add(day).Equal(latest.start) || spanOf(p).end.Add(day).Equal(latest.end)
	})
	if fillsTheDay || repeats {
		return again, s[i]
	}
	return span{}, nil
}

// shiftOf returns the shift that works those hours, or "" if the periods so far do not say.
func (s schedule) shiftOf(times span, rhythm plan.Rhythm) string {
	latest := s.latest()
	if latest.Shift == "" && rhythm != plan.DayNight {
		return ""
	}
	sameStart := s.lastStartingAs(times)
	if sameStart == latest && spanOf(latest).length() >= day {
		// Shifts of a whole day take turns, so the next is the one that followed this one last time.
		if i := slices.Index(s, s[:len(s)-1].lastOfShift(latest.Shift)); i >= 0 && spanOf(s[i]).length() >= day {
			return s[i+1].Shift
		}
	}
	if sameStart != nil && sameStart.Shift != "" {
		return sameStart.Shift
	}
	if rhythm != plan.DayNight && !org.SameShift(latest.Shift, "Day") && !org.SameShift(latest.Shift, "Night") {
		return ""
	}
	shift := times.dayOrNight()
	if same := s.lastOfShift(shift); same != nil {
		return same.Shift
	}
	return shift
}
