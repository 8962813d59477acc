package scaffold

import "iap/internal/plan"

// startFromWorksheet fills a 204 in from its unit's row of the 215, and returns that form's label if there is one.
func (t *template) startFromWorksheet(*plan.Plan) string { return "" }
