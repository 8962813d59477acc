// Package revision keeps a period's approved revisions.
//
// A revision's folder is a small incident of its own: content/, layouts/ and themes/ as they were,
// beside the plan as it was resolved, the PDF as issued and a record of the approval. All of it is a
// stored format, which every later release must open whole.
package revision

import (
	"io/fs"
	"time"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/diff"
)

// The files of a revision's folder, besides its sources.
const (
	RecordFile      = "approval.json"
	WithdrawalFile  = "withdrawal.json"
	PlanFile        = "iap.pdf"
	CorrectionsFile = "corrections.pdf"
	// ResolvedFile is the plan as it was resolved, from which the revision's pages are made.
	ResolvedFile = "plan.json"
	// ExtrasFile has each packet's cover and contents, the blank log, and the forms that are not in the plan.
	ExtrasFile = "extras.pdf"
)

// Record is a revision's approval.json.
type Record struct {
	Format   int `json:"format"`
	Revision int `json:"revision"`
	// By names all who approved, as a sentence would. Approvers lists them if there are several.
	By        string    `json:"by"`
	Approvers []string  `json:"approvers,omitempty"`
	At        time.Time `json:"at"`
	// Folder and Number are the period's when it was approved.
	Folder string `json:"folder"`
	Number int    `json:"number"`
	// Settings are those of incident.toml and period.toml that change what the plan says.
	Settings map[string]string `json:"settings"`
	// Checksums has every other file of the revision's folder, by its path there.
	Checksums map[string]string `json:"checksums"`
	// Warnings are those that the approver accepted.
	Warnings diag.List `json:"warnings"`
	// Pages says where each page is in PlanFile.
	Pages []plan.Span `json:"pages"`
	// Extras does the same for ExtrasFile. It is nil in a revision of the first release, which has no such file.
	Extras []plan.Span `json:"extras"`
	// Corrections has what changed since each earlier revision, newest first.
	Corrections []diff.Since `json:"corrections,omitempty"`
	// Seal is the checksum of the rest of the record. It shows an edit, but proves no authorship.
	Seal string `json:"seal"`
}

// Revision is an approved revision in a period's folder.
type Revision struct {
	Record
	// Dir is its folder, from the incident's.
	Dir string
	// Damage says why the record cannot be trusted. With any, only Revision, Dir and Withdrawal are sure.
	Damage error
	// Withdrawal is nil unless the revision has been withdrawn.
	Withdrawal *Withdrawal
	fsys       fs.FS
}

// Approval returns what the revision's pages say of its approval.
func (r *Revision) Approval(inc *plan.Incident) *plan.Approval {
	return &plan.Approval{Revision: r.Revision, By: r.By, Approvers: r.Approvers, At: inc.Clock.At(r.At)}
}
