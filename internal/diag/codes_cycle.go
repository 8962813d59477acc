package diag

// Warnings about the planning cycle: next periods and approvals.
const (
	CarriedOver Code = "carried-over" // The weather or the safety message is an earlier period's.
	StaleDate   Code = "stale-date"   // Copied prose still has an earlier period's date.
)

var cycleWarnings = []Code{
	CarriedOver,
	StaleDate,
}

// Errors about the planning cycle: next periods and approvals.
const (
	AlteredRevision Code = "altered-revision" // An approved revision no longer matches its checksums.
	NewerFormat     Code = "newer-format"     // The incident was written by a newer iap.
)
