package render

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/disk"
)

// Root returns the files at the site's root. periods are oldest first.
//
// None depends on the time of the build: a script reads periods.js and the reader's clock to tell
// which period is in effect, so the answer is still right hours later.
func (r *Renderer) Root(periods []Summary, public bool, d *diag.List) []disk.File {
	type listed struct {
		Slug  string `json:"slug"`
		Title string `json:"title"`
		When  string `json:"when"`
		Start int64  `json:"start"`
		End   int64  `json:"end"`
		Draft bool   `json:"draft"`
	}
	list := []listed{}
	for _, p := range periods {
		if p.Built {
			list = append(list, listed{p.Slug, p.Title, p.When, p.Start.Unix, p.End.Unix, p.Approval == nil})
		}
	}
	index := Index{Incident: r.incidentData(public), Periods: slices.Clone(periods)}
	slices.Reverse(index.Periods)
	if i := slices.IndexFunc(index.Periods, func(p Summary) bool { return p.Built }); i >= 0 {
		index.Latest = &index.Periods[i]
	}
	return append([]disk.File{
		{Path: "index.html", Data: r.execute("index.html", index, 8192, d)},
		{Path: "periods.js", Data: globalScript("iapPeriods", toJSON(list))},
	}, r.assets...)
}
