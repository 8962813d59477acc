package diag

// Warnings about what a printed sheet can show.
const (
	Overflow     Code = "overflow"      // Part of a page does not fit its sheet.
	TooSmall     Code = "too-small"     // A page is scaled to less than half its size.
	LockedFile   Code = "locked-file"   // An old PDF of the site is open in another program, and cannot be replaced.
	NotShown     Code = "not-shown"     // Part of a PDF or picture cannot be shown.
	HeavyPackets Code = "heavy-packets" // A period's packets together pass 200 MB.
)

var paperWarnings = []Code{
	Overflow,
	LockedFile,
	NotShown,
	TooSmall,
	HeavyPackets,
}
