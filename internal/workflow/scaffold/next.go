package scaffold

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/org"
	"iap/internal/source"
	"iap/internal/source/edit"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// Options overrides what Next would work out.
type Options struct {
	Start, Shift string
	Hours        float64
	// From is the period to copy in place of the latest. All of it is then copied, whatever its shift.
	From string
}

// Copy is a new period, not yet written.
type Copy struct {
	Period *plan.Period
	// Files have their paths from the period's folder.
	Files []disk.File
	// From is the period copied. ShiftFrom, if not nil, is the last period of the new one's shift,
	// which gave the 204s and that shift's rows of the 203.
	From, ShiftFrom *plan.Period
	// LeftBehind lists the records of From that were not copied.
	LeftBehind []string

	// from and shiftFrom are the two periods' plans.
	from, shiftFrom *plan.Plan
	// notes are what the copying itself leaves for a person to look at.
	notes []Note
}

// Next works out the period that follows an incident's latest.
func Next(inc *plan.Incident, opt Options) (*Copy, error) {
	if len(inc.Periods) == 0 {
		return nil, errors.New("there is no period to copy; make a folder such as content/op-01, with a period.toml that has start and end")
	}
	from, err := inc.Find(opt.From)
	if err != nil {
		return nil, err
	}
	undated := func(p *plan.Period) bool { return p.Start.IsZero() || !p.End.At.After(p.Start.At) }
	periods := schedule(inc.Periods)
	for _, p := range []*plan.Period{from, periods.latest()} {
		if undated(p) {
			return nil, fmt.Errorf("the start or the end in %s cannot be read; `iap check` says what to fix", p.File)
		}
	}
	periods = slices.DeleteFunc(slices.Clone(periods), undated)
	opt.Shift = strings.TrimSpace(opt.Shift)
	times, shift, err := periods.next(inc, opt)
	if err != nil {
		return nil, err
	}

	next := &plan.Period{Shift: shift, Start: onClock(inc.Clock, times.start), End: onClock(inc.Clock, times.end)}
	if !next.End.At.After(next.Start.At) {
		return nil, usage("daylight saving time skips all of that period; give it more --hours")
	}
	teamWrites2400 := slices.ContainsFunc(periods, func(p *plan.Period) bool { return p.End.EndOfDay })
	next.End.EndOfDay = teamWrites2400 && timeOfDay(times.end) == 0
	next.Number = slices.MaxFunc(inc.Periods, func(a, b *plan.Period) int { return a.Number - b.Number }).Number + 1
	next.Folder = folderAfter(inc, periods.latest(), next)
	next.File = next.Dir() + "/period.toml"
	if _, err := fs.Stat(inc.FS, next.Dir()); err == nil {
		return nil, fmt.Errorf("%s already exists, and is never overwritten; give it a period.toml, or move it away and run iap next again", next.Dir())
	}

	c := &Copy{Period: next, From: from}
	if same := periods.lastOfShift(shift); opt.From == "" && same != from {
		c.ShiftFrom = same
	}
	c.noteTimes(times, periods.latest())
	return c, c.gather(inc)
}

func (c *Copy) noteTimes(times span, latest *plan.Period) {
	note := func(format string, args ...any) {
		c.notes = append(c.notes, Note{c.Period.File, fmt.Sprintf(format, args...)})
	}
	if spanOf(c.Period) != times {
		note("daylight saving time skips the usual time, so the period runs %s", c.Period.When())
	} else if elapsed := c.Period.End.At.Sub(c.Period.Start.At); elapsed != times.length() {
		note("the clocks change during this period, so it lasts %g hours", elapsed.Hours())
	}
	if !c.Period.Start.At.After(latest.Start.At) {
		note("it does not start after %s, which starts at %s", latest.Folder, latest.Start)
	}
	if c.Period.Shift == "" && latest.Shift != "" {
		note("no earlier period has these hours, so this one has no shift yet")
	}
}

var numbered = regexp.MustCompile(`^(\D*)(\d{1,3})(\D*)$`)

// folderAfter names the next folder as the latest is named: op-02 after op-01, and "OP 2 Night" after "OP 1 Day".
func folderAfter(inc *plan.Incident, latest, next *plan.Period) string {
	prefix, suffix := "op-", ""
	n, width := next.Number, 2
	if parts := numbered.FindStringSubmatch(latest.Folder); parts != nil {
		last, _ := strconv.Atoi(parts[2]) // It has at most three digits.
		prefix, suffix = parts[1], parts[3]
		n = last + 1
		width = len(parts[2])
	}
	if word := strings.TrimLeft(suffix, " -_"); word != "" && org.SameShift(word, cmp.Or(latest.Shift, "?")) {
		suffix = strings.TrimSuffix(suffix, word)
		shift := source.Slug(next.Shift)
		switch {
		case next.Shift == "":
			suffix = ""
		case word == strings.ToLower(word):
			suffix += shift
		default:
			suffix += plan.Words(shift)
		}
	}
	for ; ; n++ {
		name := fmt.Sprintf("%s%0*d%s", prefix, width, n, suffix)
		if !slices.ContainsFunc(inc.Periods, func(p *plan.Period) bool { return source.Slug(p.Folder) == source.Slug(name) }) {
			return name
		}
	}
}

// retime gives a copy of a period.toml the new period's settings.
func (c *Copy) retime(f *edit.File) error {
	start, err := f.Get("start")
	if err != nil {
		return err
	}
	end, err := f.Get("end")
	if err != nil {
		return err
	}
	settings := [][2]string{{"start", timeLike(start, c.From.Start, c.Period.Start)}, {"end", timeLike(end, c.From.End, c.Period.End)}}
	if c.Period.Shift == "" {
		f.Remove("shift")
	} else if c.Period.Shift != c.From.Shift {
		settings = append(settings, [2]string{"shift", edit.Quote(c.Period.Shift)})
	}
	for _, setting := range append(settings, [2]string{"number", strconv.Itoa(c.Period.Number)}) {
		if err := f.SetLiteral(setting[0], setting[1], "end"); err != nil {
			return err
		}
	}
	return nil
}

var timeLayouts = []string{isoLayout, "2006-01-02T15:04:05", "2006-01-02 15:04:05", "2006-01-02T15:04", "2006-01-02 15:04",
	"2 Jan 2006 1504", "2 Jan 2006 1504 hrs", "Jan 2, 2006 1504", "Jan 2, 2006 3:04 PM"}

// timeLike writes a time as an earlier one was typed.
func timeLike(typed *toml.Node, was, t value.Time) string {
	i := slices.IndexFunc(timeLayouts, func(layout string) bool { return was.At.Format(layout) == typed.Text })
	switch {
	case i < 0 || t.EndOfDay:
		return edit.Quote(t.String())
	case typed.Kind == toml.DateTime:
		return t.At.Format(timeLayouts[i])
	}
	return edit.Quote(t.At.Format(timeLayouts[i]))
}
