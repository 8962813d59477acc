package diag

// Warnings about the planning cycle: next periods and approvals.
const (
	CarriedOver   Code = "carried-over"   // The weather or the safety message is an earlier period's.
	Clock         Code = "clock"          // The computer's clock is not likely to be right for an approval.
	ApprovedTwice Code = "approved-twice" // Two copies of the incident each approved a revision with one number.
	NotCarried    Code = "not-carried"    // A period still holds a fact that the period it was copied from has since corrected.
	StaleDate     Code = "stale-date"     // Copied prose still has an earlier period's date.
)

var cycleWarnings = []Code{
	CarriedOver,
	NotCarried,
	StaleDate,
	Clock,
	ApprovedTwice,
}

// Errors about the planning cycle: next periods and approvals.
const (
	AlteredRevision  Code = "altered-revision"  // An approved revision no longer matches its checksums.
	RevisionConflict Code = "revision-conflict" // Git has mixed two approvals in one folder.
	NewerFormat      Code = "newer-format"      // The incident was written by a newer iap.
)
