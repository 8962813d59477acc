package diag

// Warnings about filled PDF forms.
const (
	NotImported   Code = "not-imported"   // A filled field or form is not in the period's files.
	ImportUnclear Code = "import-unclear" // A field could mean two things.
)

var importWarnings = []Code{
	NotImported,
	ImportUnclear,
}

// Errors about filled PDF forms.
const (
	CannotImport Code = "cannot-import" // A PDF or a form is not imported at all.
)
