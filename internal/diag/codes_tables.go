package diag

// Warnings about spreadsheets and the values in them.
const (
	BadFrequency   Code = "bad-frequency"    // A frequency is mistyped, or is in no usual band.
	BadTone        Code = "bad-tone"         // A tone is not a known one.
	BadTime        Code = "bad-time"         // A date or time cannot be read. It is an error where it could be misread.
	BadAnswer      Code = "bad-answer"       // A checkbox's value is neither yes nor no.
	BadCoordinates Code = "bad-coordinates"  // A position cannot be used for links and maps.
	BadFormula     Code = "bad-formula"      // A cell shows an error such as #REF!. It is an error if the formula has no result.
	UnknownColumn  Code = "unknown-column"   // A spreadsheet has columns that the form lacks.
	AssumedColumn  Code = "assumed-column"   // A heading says too little, so its meaning was assumed.
	StruckOut      Code = "struck-out"       // A workbook's struck-out text was left out.
	HiddenColumn   Code = "hidden-column"    // A workbook's hidden column or hidden cell was left out.
	MergedCell     Code = "merged-cell"      // A head count is merged across different resources.
	FarAway        Code = "far-away"         // A position is implausibly far from the incident.
	AboveHeader    Code = "above-header"     // A row above the headings looks like data.
	NotARow        Code = "not-a-row"        // A row looks like another part of the form.
	UnreadSheet    Code = "unread-sheet"     // A visible sheet has rows that no table reads.
	HiddenRow      Code = "hidden-row"       // A workbook hides rows, which are printed.
	NotExported    Code = "not-exported"     // A channel is left out of a CHIRP file.
	ExportedInPart Code = "exported-in-part" // Some of a channel's settings are left out of a CHIRP file.
)

var tablesWarnings = []Code{
	BadFrequency,
	BadTone,
	BadTime,
	BadAnswer,
	BadCoordinates,
	BadFormula,
	UnknownColumn,
	AssumedColumn,
	StruckOut,
	HiddenColumn,
	MergedCell,
	FarAway,
	AboveHeader,
	NotARow,
	UnreadSheet,
	HiddenRow,
	NotExported,
	ExportedInPart,
}

// Errors about spreadsheets and the values in them.
const (
	NoHeader        Code = "no-header"        // A spreadsheet has no row of headings.
	DuplicateColumn Code = "duplicate-column" // Two columns have the same meaning.
	UnclosedQuote   Code = "unclosed-quote"   // A quoted cell never ends.
	AmbiguousSheet  Code = "ambiguous-sheet"  // More than one sheet could be the table.
	BadWorkbook     Code = "bad-workbook"     // A workbook cannot be opened.
)
