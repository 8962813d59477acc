package render

import (
	"slices"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/check"
)

// Boards is the data of board.html.
type Boards struct {
	Name, Marking string
	// Boards has the newest period first.
	Boards []check.Assembly
}

// BoardPage returns the assembly boards as one page. Its links are relative to the top of the site.
func BoardPage(inc *plan.Incident, boards []check.Assembly) ([]byte, error) {
	data := Boards{Name: inc.Name, Marking: inc.Marking}
	between := check.Periods(inc)
	for _, period := range slices.Backward(inc.Periods) {
		if i := slices.IndexFunc(boards, func(b check.Assembly) bool { return b.Folder == period.Folder }); i >= 0 {
			data.Boards = append(data.Boards, boards[i].With(between))
		}
	}
	// The board lists the incident's problems, so a mistake in another template must not stop it.
	t := loadTemplates(inc.Layouts, templateDir, &diag.List{})
	var problems diag.List
	page := t.execute("board.html", data, 16384, &problems)
	return page, asError(problems)
}
