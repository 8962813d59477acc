package build

import (
	"fmt"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/render"
)

// Locked implements Store. Nothing can hold a file in memory open.
func (m *Memory) Locked(string) []string { return nil }

// lockedPDFs lists a period's old PDFs that a viewer has open, by their paths in the period's folder.
// Windows lets nobody replace those, so the new ones are written beside them.
func (b *builder) lockedPDFs(period *plan.Period) []string {
	var paths []string
	for _, path := range b.store.Locked(pdfGroup + period.Slug) {
		paths = append(paths, strings.TrimPrefix(path, period.Slug+"/"))
	}
	return paths
}

// lockedWarnings names each file of the site that is out of date, so that nobody copies it by mistake.
func (b *builder) lockedWarnings(periods []*plan.Period) diag.List {
	var d diag.List
	for _, period := range periods {
		locked := b.lockedPDFs(period)
		for _, path := range locked {
			message := fmt.Sprintf("%s/%s in the site is out of date, and cannot be replaced while another program has it open", period.Slug, path)
			hint := "close it, and build again"
			if b.printed(period) != nil {
				hint = fmt.Sprintf("use %s beside it, which the site links to; or close it, and build again", render.FreeName(path, locked))
			}
			d.Warn(diag.Pos{}, diag.LockedFile, message, hint)
		}
	}
	return d
}
