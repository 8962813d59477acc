package render

import (
	"html/template"

	"iap/internal/plan"
)

// pageChanges returns what changed on one page.
func (s *Site) pageChanges(page *plan.Page) template.HTML { return "" }

// changesBody returns the content of the period's "What changed" page.
func (s *Site) changesBody() template.HTML { return "" }
