package workflow

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/plan"
	"iap/internal/plan/check"
	"iap/internal/render"
	"iap/internal/workflow/export"
)

// ExportFormats are the kinds of file that Export writes.
var ExportFormats = []string{"json", "xlsx", "chirp"}

// ExportOptions says what to export, and where.
type ExportOptions struct {
	Period string
	// Format is one of ExportFormats.
	Format string
	Out    string
}

// ExportResult describes the file.
type ExportResult struct {
	Period *plan.Period
	// State is "DRAFT", or says who approved which revision.
	State string
	// Holds says what is in the file, as in "12 channels".
	Holds string
	Diags diag.List
}

// Export writes a period's working copy for another program.
func (in Incident) Export(opt ExportOptions) (result ExportResult, err error) {
	if !slices.Contains(ExportFormats, opt.Format) {
		return result, usagef("say what to export: json, xlsx or chirp")
	}
	out, err := in.outputPath(opt.Out)
	if err != nil {
		return result, err
	}
	inc, period, err := in.openPeriod(opt.Period, &result.Diags)
	if err != nil {
		return result, err
	}
	p := inc.Working(period)
	if err := refuseErrors(p, "an export would leave things out", &result.Diags); err != nil {
		return result, err
	}
	check.Silence(p)
	result.Period = period
	result.State = render.PeriodData(period, p.Approval).State
	result.Diags = slices.Concat(p.Diags, asWarnings(inc.Damage(period)))
	data, holds, err := exported(opt.Format, p, &result.Diags)
	if err != nil {
		return result, err
	}
	result.Holds = holds
	return result, disk.WriteFile(out, data)
}

// exported returns the file, and what it holds.
func exported(format string, p *plan.Plan, d *diag.List) (data []byte, holds string, err error) {
	switch format {
	case "xlsx":
		data, sheets, err := export.Workbook(p)
		return data, diag.Plural(sheets, "sheet"), err
	case "chirp":
		data, written, err := export.CHIRP(p, d)
		holds = diag.Plural(written, "channel")
		if left := len(p.Radio.Channels) - written; left > 0 {
			holds += ", leaving out " + diag.Plural(left, "other")
		}
		return data, holds, err
	}
	data, err = export.JSON(p)
	return data, diag.Plural(len(p.All()), "page"), err
}
