package diag

// Warnings about files, TOML and prose.
const (
	NotInPlan        Code = "not-in-plan"       // A file is not printed.
	FileName         Code = "file-name"         // A file is named like a form, but prints as a free page.
	UnknownHeading   Code = "unknown-heading"   // A heading nearly names a block.
	Encoding         Code = "encoding"          // A file's letters look garbled.
	Backslash        Code = "backslash"         // A backslash in double quotes is read as an escape. It is an error if the escape is invalid.
	DamagedCharacter Code = "damaged-character" // A character was lost when the file was saved.
	DeadLink         Code = "dead-link"         // A link or a picture leads nowhere.
	PrivateMark      Code = "private-mark"      // The mark of a private passage is misspelled or misplaced.
	UnusedFile       Code = "unused-file"       // A file under layouts belongs to no form.
)

var textWarnings = []Code{
	NotInPlan,
	FileName,
	UnknownHeading,
	Encoding,
	Backslash,
	DamagedCharacter,
	DeadLink,
	PrivateMark,
	UnusedFile,
}

// Errors about files, TOML and prose.
const (
	TOMLSyntax       Code = "toml-syntax"       // A line of TOML cannot be read.
	FrontMatter      Code = "front-matter"      // Settings are not between two +++ lines at the top of the file.
	UnknownKey       Code = "unknown-key"       // A key is misspelled, or is not one of this form.
	MissingKey       Code = "missing-key"       // A required key is absent.
	BadValue         Code = "bad-value"         // A value is of the wrong kind.
	BadTimezone      Code = "bad-timezone"      // The time zone is not an IANA name.
	Duplicate        Code = "duplicate"         // One thing is given twice.
	NoPlace          Code = "no-place"          // A form has no block for this text or spreadsheet.
	MergeConflict    Code = "merge-conflict"    // A file has git's conflict markers.
	NotText          Code = "not-text"          // A file is not plain text.
	ControlCharacter Code = "control-character" // A file has an invisible control character.
	MissingFile      Code = "missing-file"      // A file that is named is not there.
	Unreadable       Code = "unreadable"        // A file cannot be read.
	OutsideFolder    Code = "outside-folder"    // A path or link leads outside the incident's folder.
	TooLarge         Code = "too-large"         // Input is over a size limit.
	TooDeep          Code = "too-deep"          // Input is nested too deeply.
	BadDefinition    Code = "bad-definition"    // A form's definition has a mistake.
	BadTemplate      Code = "bad-template"      // A template has a mistake.
)
