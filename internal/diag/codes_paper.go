package diag

// Warnings about what a printed sheet can show.
const (
	Overflow Code = "overflow"  // Part of a page does not fit its sheet.
	NotShown Code = "not-shown" // Part of a PDF or picture cannot be shown.
)

var paperWarnings = []Code{
	Overflow,
	NotShown,
}
