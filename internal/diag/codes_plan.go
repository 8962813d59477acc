package diag

// Warnings about the plan across its forms and periods.
const (
	MissingForm        Code = "missing-form"        // The plan has no 202, 203, 204, 205 or 206.
	Incomplete         Code = "incomplete"          // Something that a form requires is empty.
	UnknownUnit        Code = "unknown-unit"        // A name is meant for a unit that the plan lacks.
	UnknownShift       Code = "unknown-shift"       // Nobody in the 203 has a 204's shift.
	Missing204         Code = "missing-204"         // A division or group in the 203 has no 204.
	UnknownPosition    Code = "unknown-position"    // A title in the 203 is not a standard one.
	SpanOfControl      Code = "span-of-control"     // More than seven units report to one person.
	UnknownChannel     Code = "unknown-channel"     // A form names a channel that the 205 or 217A lacks.
	NoChannel          Code = "no-channel"          // A unit has no channel, or no command channel.
	NoTacticalChannel  Code = "no-tactical-channel" // The 205 has tactical channels, and a division, group or team has none.
	StaleValue         Code = "stale-value"         // A page has a frequency, phone number, channel, resource or person that the 203, 205 or 211 does not agree with.
	AssignmentMismatch Code = "assignment-mismatch" // The 211 or a 210 puts a resource in one unit, and the 204s put it elsewhere.
	FrequencyClash     Code = "frequency-clash"     // Two differently named channels have one frequency and tone.
	DoubleAssigned     Code = "double-assigned"     // A resource is assigned twice in one shift.
	NotCheckedIn       Code = "not-checked-in"      // A resource is not on the 211.
	Unavailable        Code = "unavailable"         // An assigned resource is out of service or released.
	PastLastDay        Code = "past-last-day"       // An assigned resource is past its last work day.
	ShortOf215         Code = "short-of-215"        // The 204s assign less than the 215 requires.
	Aviation           Code = "aviation"            // The 206 lists air transport without checking its aviation box.
	Ambiguous          Code = "ambiguous"           // A name fits more than one thing.
	BadStatus          Code = "bad-status"          // A resource's status is not a known one.
	PeriodOverlap      Code = "period-overlap"      // Two periods of one shift overlap.
	PeriodGap          Code = "period-gap"          // A day or more passes with no plan.
	Confidential       Code = "confidential"        // An attachment is named as a confidential form, and every crew will get it.
	UnknownPage        Code = "unknown-page"        // The order of pages names one that the period lacks.
	BadReference       Code = "bad-reference"       // A definition relies on a key that is not there.
	UnknownCode        Code = "unknown-code"        // An ignore list names no warning.
)

var planWarnings = []Code{
	MissingForm,
	Incomplete,
	UnknownUnit,
	UnknownShift,
	Missing204,
	UnknownPosition,
	SpanOfControl,
	UnknownChannel,
	NoChannel,
	NoTacticalChannel,
	StaleValue,
	AssignmentMismatch,
	FrequencyClash,
	DoubleAssigned,
	NotCheckedIn,
	Unavailable,
	PastLastDay,
	ShortOf215,
	Aviation,
	Ambiguous,
	BadStatus,
	PeriodOverlap,
	PeriodGap,
	Confidential,
	UnknownPage,
	BadReference,
	UnknownCode,
}

// Errors about the plan across its forms and periods.
const (
	EndBeforeStart Code = "end-before-start" // A period does not end after it starts.
	NoIncident     Code = "no-incident"      // The folder has no content/incident.toml.
	NoPeriod       Code = "no-period"        // The incident has no period.toml.
)
