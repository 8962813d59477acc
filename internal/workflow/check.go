package workflow

import (
	"context"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/source/table"
)

// CheckOptions says what to check.
type CheckOptions struct {
	// Period is empty for all periods.
	Period string
	// Strict fails on a warning too.
	Strict bool
	// Columns asks how each column of each spreadsheet was read.
	Columns bool
}

// CheckResult is what is wrong with an incident.
type CheckResult struct {
	Diags diag.List
	// Periods counts those that were checked.
	Periods int
	// Board is the assembly board of the latest of them. It is nil if there are none.
	Board *check.Assembly
	// Spreadsheets is filled in if Columns asks for it. It has an entry for each table that a spreadsheet fills.
	Spreadsheets []table.Reading
	// Passed is false if there is an error, or with Strict a warning.
	Passed bool
}

// Check finds every problem, and writes nothing. Finding problems is not an error.
func (in Incident) Check(ctx context.Context, opt CheckOptions) (CheckResult, error) {
	inc := in.Open()
	periods, err := inc.Select(opt.Period)
	if err != nil {
		return CheckResult{}, err
	}
	checked, err := inc.Check(ctx, periods)
	if err != nil {
		return CheckResult{}, err
	}
	result := CheckResult{Diags: checked.Diags, Periods: len(periods), Passed: !checked.Diags.HasErrors()}
	if opt.Strict && len(checked.Diags) > 0 {
		result.Passed = false
	}
	if len(checked.Periods) > 0 {
		result.Board = new(checked.Periods[0].Board.With(checked.Diags))
	}
	if opt.Columns {
		result.Spreadsheets = spreadsheetsOf(inc.Incident, periods)
	}
	return result, nil
}

// spreadsheetsOf reads the periods again, because a check keeps only their diagnostics.
func spreadsheetsOf(inc *plan.Incident, periods []*plan.Period) []table.Reading {
	readings := []table.Reading{}
	for _, period := range periods {
		for _, page := range inc.Load(period).All() {
			if page.Typed != nil {
				readings = append(readings, page.Typed.Readings...)
			}
		}
	}
	return readings
}
