package carry

import (
	"slices"
	"testing/fstest"

	"iap/internal/form/amend"
	"iap/internal/plan"
)

// Start is what a new period is made from.
type Start struct {
	Period *plan.Period
	// From is the resolved plan that is copied. SameShift, if not nil, is the last one of the new period's shift.
	From, SameShift *plan.Plan
}

// KeepsShifts203 reports whether the 203 of SameShift is right for the new period as it stands,
// because From's has nothing to add. Otherwise the new period starts with From's.
func (s Start) KeepsShifts203() bool {
	if s.SameShift == nil || s.SameShift.First("203") == nil {
		return false
	}
	latest := FactsOf(s.From).inBlock("203", "staff")
	if len(latest) == 0 {
		return !hasUnread(s.From, "203")
	}
	isShared := func(f *Fact) bool { return !f.worksShift(s.Period.Shift) }
	shared := FactsOf(s.SameShift).inBlock("203", "staff").where(isShared)
	return slices.EqualFunc(latest.where(isShared), shared, (*Fact).equal) && slices.EqualFunc(s.shiftRowsAsCopied(), latest.ofShift(s.Period.Shift), (*Fact).equal)
}

// shiftRowsAsCopied returns From's rows for the new period's shift, as they were when they were copied out of
// SameShift. What the night plan corrects in a day row is then kept, and a day row that it leaves out comes back.
func (s Start) shiftRowsAsCopied() Facts {
	rows := FactsOf(s.From).ofShift(s.Period.Shift)
	period := s.From.Period
	// Several periods may lie between the two, each copied from the one before.
	for range s.From.Incident.Periods {
		origins, _ := ReadOrigins(s.From.Incident, period) // The check reports a damaged record.
		if len(origins) == 0 {
			break
		}
		period = origins[0].Period
		if period == s.SameShift.Period {
			copied := origins[0].Copied.ofShift(s.Period.Shift)
			found := match(copied, rows)
			return copied.where(func(f *Fact) bool { return found[f] != nil })
		}
	}
	return rows
}

// Complete takes the files that were copied for a new period, by their paths in the incident. It gives the 203
// its own shift's rows, and adds the outcome of the status changes and the record. It returns the
// corrections to the 203 that it could not make.
func (s Start) Complete(files fstest.MapFS) (fstest.MapFS, []*Correction, error) {
	d := newDraft(s.From.Incident, s.Period, files)
	facts := FactsOf(s.From)
	origins := []Origin{{Period: s.From.Period, Copied: facts}}
	if s.SameShift != nil && s.SameShift.First("203") != nil {
		origin := Origin{Period: s.SameShift.Period, Shift: s.Period.Shift, Copied: FactsOf(s.SameShift).ofShift(s.Period.Shift)}
		if !s.KeepsShifts203() {
			origin.Copied = s.shiftRowsAsCopied()
			origin = d.carry(Source{Origin: origin, Plan: s.SameShift, Recorded: true}, Options{})
		}
		origins = append(origins, origin)
	}
	d.write(RecordPath(s.Period), Encode(s.Period, origins))
	return d.files, d.Left, d.writeStatuses(facts.inBlock(statusForm, statusBlock), s.From.Period)
}

// writeStatuses keeps the outcome of the records that stay behind. Otherwise an engine that broke down
// would come back available.
func (d *draft) writeStatuses(statuses Facts, from *plan.Period) error {
	if len(statuses) == 0 {
		return nil
	}
	insert := amend.Op{Kind: amend.InsertRows, Key: statusBlock}
	for _, f := range statuses {
		insert.Rows = append(insert.Rows, amend.Row{Cells: f.Cells})
	}
	name := d.period.Dir() + "/" + StatusFile
	d.write(name, emptyStatusFile(from))
	result, err := amend.Apply(amend.Target{FS: d.incident.FS, Clock: d.incident.Clock, Def: d.incident.Forms.Def(statusForm), Files: []string{name}}, insert)
	if err != nil {
		return err
	}
	d.write(name, result.Files[0].New)
	return nil
}
