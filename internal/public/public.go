// Package public makes the edition of a plan that may be posted.
package public

import "iap/internal/plan"

// Withheld is something that the public edition leaves out.
type Withheld struct {
	File string `json:"file"`
	Line int    `json:"line,omitempty"`
	What string `json:"what"`
}

// Withhold turns a resolved plan into its public edition.
func Withhold(p *plan.Plan) []Withheld { return nil }
