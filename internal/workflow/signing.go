package workflow

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
)

// The names are at the top of every sheet, and each has a signature line on the cover and the 202.
const (
	mostApprovers = 12
	longestName   = 100
	longestReason = 500
)

// farFromPeriod is how far an approval's time may be from its period before the clock is in doubt.
const farFromPeriod = 30 * 24 * time.Hour

// approvers returns the names as they are to be recorded, each once.
func approvers(typed []string) ([]string, error) {
	const need = "--by needs the approver's name"
	var names []string
	for _, text := range typed {
		name, err := oneLine(text, longestName, need)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) }) {
			names = append(names, name)
		}
	}
	switch {
	case len(names) == 0:
		return nil, usagef("%s", need)
	case len(names) > mostApprovers:
		return nil, usagef("--by is given %d times, and the limit is %d", len(names), mostApprovers)
	}
	return names, nil
}

// oneLine returns text for a record, without the invisible characters that come with pasted text.
func oneLine(typed string, longest int, need string) (string, error) {
	text := strings.TrimSpace(source.Decode([]byte(typed)))
	isVisible := func(r rune) bool { return unicode.IsGraphic(r) && !unicode.IsSpace(r) }
	switch {
	case !strings.ContainsFunc(text, isVisible) || strings.ContainsFunc(text, unicode.IsControl):
		return "", usagef("%s, on one line", need)
	case utf8.RuneCountInString(text) > longest:
		return "", usagef("%s, in at most %d characters", need, longest)
	}
	return text, nil
}

// clockWarnings says if the time that is about to go on a period's record is not likely to be right.
func clockWarnings(inc *build.Incident, period *plan.Period, now time.Time) diag.List {
	last := inc.History(period).Latest()
	lastOf := period
	if before := inc.Before(period); last == nil && before != nil {
		last = inc.History(before).InForce()
		lastOf = before
	}
	var why string
	switch {
	case now.Before(period.Start.At.Add(-farFromPeriod)):
		why = "more than 30 days before the period starts"
	case now.After(period.End.At.Add(farFromPeriod)):
		why = "more than 30 days after the period ends"
	case last != nil && last.Damage == nil && now.Before(last.At):
		why = fmt.Sprintf("before revision %d of %s was approved (%s)", last.Revision, lastOf.Folder, inc.Clock.At(last.At))
	default:
		return nil
	}
	var d diag.List
	d.Warn(period.StartPos, diag.Clock, fmt.Sprintf("this computer's clock says %s, which is %s, and that time goes on the record", inc.Clock.At(now), why),
		"if the clock is wrong, set it; an approval with the wrong time can then be replaced with `iap withdraw` and `iap approve`")
	return inc.Silence(period, d)
}
