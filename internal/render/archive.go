package render

import (
	"html/template"

	"iap/internal/diag"
)

// Archive is the data of layouts/share/archive.html: the index of an archive, or of its private folder.
type Archive struct {
	Name, Number, Marking string
	Style                 template.CSS
	// Made is when the archive was made.
	Made string
	// Private marks the private folder's own index. PrivateIndex leads there from the main one, if there is such a folder.
	Private      bool
	PrivateIndex string
	// Periods are oldest first.
	Periods []ArchivedPeriod
}

// ArchivedPeriod is a period in an archive's index.
type ArchivedPeriod struct {
	Title, When string
	// Plans are its revisions, newest first, after its draft if it has one.
	Plans []ArchivedPlan
	// Records are its forms that are not in the plan.
	Records []ArchivedFile
}

// ArchivedPlan is a revision or a draft.
type ArchivedPlan struct {
	Label string
	// State is IN FORCE, SUPERSEDED, WITHDRAWN, SET ASIDE or DRAFT.
	State string
	// Notes say who approved it, who withdrew it, and what is wrong with it.
	Notes []string
	// Warnings are those that were accepted with it.
	Warnings []string
	Files    []ArchivedFile
}

// ArchivedFile is a link from an index to a file of the archive.
type ArchivedFile struct{ Title, Href string }

// ArchiveIndex returns an archive's index page, which needs no other file to be read.
func (l *ShareLayouts) ArchiveIndex(data Archive) ([]byte, error) {
	var problems diag.List
	data.Style = template.CSS(l.style)
	page := l.templates.execute("archive.html", data, 8192, &problems)
	return append(page, '\n'), asError(problems)
}
