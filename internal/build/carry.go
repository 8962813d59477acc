package build

import (
	"slices"
	"sync"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/carry"
)

// NotCarried returns the changes that a period lacks, of those made since in the periods that it was copied from.
func (inc *Incident) NotCarried(period *plan.Period) []*carry.Correction {
	return carry.Find(inc.Working(period), inc.Sources(period, new(diag.List)))
}

// Sources returns the periods that a period was copied from, ready to be compared with it.
func (inc *Incident) Sources(period *plan.Period, d *diag.List) []carry.Source {
	return inc.newJob(period, inc.loader).sources(d)
}

// copiedFrom returns the periods that a period's record names, or else the one before it.
func (inc *Incident) copiedFrom(period *plan.Period) []*plan.Period {
	inc.files.Digest(carry.RecordPath(period)) // holds the record still
	periods := []*plan.Period{inc.Before(period)}
	if record, _ := carry.OpenRecord(inc.Incident, period); record != nil {
		periods = append(periods, record.Periods...)
	}
	return slices.DeleteFunc(periods, func(p *plan.Period) bool { return p == nil })
}

// carryKey identifies all that a period's corrections are worked out from.
func (inc *Incident) carryKey(period *plan.Period) string {
	parts := []any{inc.files.Digest(carry.RecordPath(period))}
	for _, from := range inc.copiedFrom(period) {
		parts = append(parts, inc.Inputs(from))
	}
	return hash(parts...)
}

// sources falls back on the period before and its revisions, for a period that has no record.
func (j job) sources(d *diag.List) []carry.Source {
	origins, err := carry.ReadOrigins(j.incident.Incident, j.period)
	if err != nil {
		d.Warn(diag.At(carry.RecordPath(j.period)), diag.NotCarried,
			"this record of what `iap next` copied "+err.Error()+", so a correction to the period before may go unnoticed",
			"put it back from git or a backup, or delete it; only corrections made after an approval are then found")
	}
	recorded := len(origins) > 0
	if before := j.incident.Before(j.period); !recorded && before != nil {
		origins = []carry.Origin{{Period: before}}
	}
	var sources []carry.Source
	for _, origin := range origins {
		past := sync.OnceValue(func() []carry.Facts { return j.incident.pastFacts(origin.Period) })
		sources = append(sources, carry.Source{Origin: origin, Plan: j.copiedFrom[origin.Period]().Plan, Recorded: recorded, Past: past})
	}
	if len(sources) > 1 {
		sources[0].SkipShift = sources[1].Shift
	}
	return sources
}

// pastFacts returns the facts of each of a period's revisions, newest first.
func (inc *Incident) pastFacts(period *plan.Period) []carry.Facts {
	var past []carry.Facts
	for _, r := range slices.Backward(inc.History(period).Revisions) {
		// A revision that cannot be opened is reported as damage.
		if p, err := inc.Approved(period, r); err == nil {
			past = append(past, carry.FactsOf(p))
		}
	}
	return past
}
