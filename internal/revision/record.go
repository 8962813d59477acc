// Package revision keeps a period's approved revisions.
//
// A revision's folder is a small incident of its own: content/, layouts/ and themes/ as they were,
// beside the PDF as issued and a record of the approval. All of it is a stored format, which every
// later release must open whole.
package revision

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"time"

	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/plan/diff"
	"iap/internal/source"
)

// The files of a revision's folder, besides its sources.
const (
	recordFile      = "approval.json"
	PlanFile        = "iap.pdf"
	CorrectionsFile = "corrections.pdf"
)

// Record is a revision's approval.json.
type Record struct {
	Format   int       `json:"format"`
	Revision int       `json:"revision"`
	By       string    `json:"by"`
	At       time.Time `json:"at"`
	// Folder and Number are the period's when it was approved.
	Folder string `json:"folder"`
	Number int    `json:"number"`
	// Settings are those of incident.toml and period.toml that change what the plan says.
	Settings map[string]string `json:"settings"`
	// Checksums has every other file of the revision's folder, by its path there.
	Checksums map[string]string `json:"checksums"`
	// Warnings are those that the approver accepted.
	Warnings diag.List `json:"warnings"`
	// Pages says where each page is in the PDF.
	Pages []plan.Span `json:"pages"`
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
	// Damage says why the record cannot be trusted. With any, only Revision and Dir are sure.
	Damage error
	fsys   fs.FS
}

// Dir returns the folder of one of a period's revisions.
func Dir(period *plan.Period, number int) string {
	return fmt.Sprintf("%s/%s/rev-%d", period.Dir(), plan.ApprovedDir, number)
}

// List returns a period's revisions, oldest first.
func List(inc *plan.Incident, period *plan.Period) []*Revision {
	entries, _ := fs.ReadDir(inc.FS, period.Dir()) // loading the period reports a folder that cannot be read
	if !slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), plan.ApprovedDir) }) {
		return nil
	}
	entries, _ = fs.ReadDir(inc.FS, period.Dir()+"/"+plan.ApprovedDir)
	var all []*Revision
	for _, e := range entries {
		if number, err := strconv.Atoi(strings.TrimPrefix(e.Name(), "rev-")); err == nil && e.Name() == fmt.Sprint("rev-", number) && number > 0 {
			r := &Revision{Dir: Dir(period, number), fsys: inc.FS}
			r.Damage = r.read(number)
			r.Revision = number
			all = append(all, r)
		}
	}
	slices.SortFunc(all, func(a, b *Revision) int { return cmp.Compare(a.Revision, b.Revision) })
	return all
}

// Latest returns a period's newest revision, or nil.
func Latest(inc *plan.Incident, period *plan.Period) *Revision {
	if all := List(inc, period); len(all) > 0 {
		return all[len(all)-1]
	}
	return nil
}

func (r *Revision) read(number int) error {
	data, err := fs.ReadFile(r.fsys, r.Dir+"/"+recordFile)
	if err != nil {
		return errors.New("is missing or cannot be read")
	}
	data = []byte(source.Decode(data))
	switch err := json.Unmarshal(data, &r.Record); {
	case r.Format > plan.Format:
		return fmt.Errorf("is in format %d, which needs a newer iap", r.Format)
	case err != nil || r.Seal != seal(data) || r.Revision != number:
		return errors.New("has been changed")
	}
	return nil
}

// seal hashes the record as it is stored, not as this release's types would write it, so that
// later releases can add fields. Spacing and the order of keys do not count.
func seal(record []byte) string {
	var fields map[string]any
	if json.Unmarshal(record, &fields) != nil {
		return ""
	}
	delete(fields, "seal")
	canonical, _ := json.Marshal(fields) // what was decoded encodes
	sum := sha256.Sum256(canonical)
	return hex.EncodeToString(sum[:])
}

func (r Record) encode() ([]byte, error) {
	data, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	r.Seal = seal(data)
	data, err = json.MarshalIndent(r, "", "  ")
	return append(data, '\n'), err
}

// Approval returns what the revision's pages say of its approval.
func (r *Revision) Approval(inc *plan.Incident) *plan.Approval {
	return &plan.Approval{Revision: r.Revision, By: r.By, At: inc.Clock.At(r.At)}
}
