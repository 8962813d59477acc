// Package diff says what changed from one plan to another, in the plan's own terms.
package diff

import "iap/internal/plan"

// Report is what changed. Approved revisions store it as JSON.
type Report struct {
	From    string   `json:"from"`
	To      string   `json:"to"`
	Changes []Change `json:"changes"`
}

// Change is one difference.
type Change struct{}

// Since is what changed since one earlier revision. Approved revisions store it as JSON.
type Since struct {
	Revision int `json:"revision"`
	// Pages gives each page's first page number in that revision, by its stem.
	Pages  map[string]int `json:"pages"`
	Report *Report        `json:"report"`
}

// Compare reports what changed from one resolved plan to another.
func Compare(before, after *plan.Plan) *Report { return &Report{} }

// Corrections returns the sheet that says what to change in copies of earlier revisions. since is newest first.
func Corrections(p *plan.Plan, since []Since) *plan.Page { return nil }
