package workflow

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"iap/internal/disk"
	"iap/internal/workflow/archive"
)

// ArchiveOptions names the zip file to write.
type ArchiveOptions struct{ Out string }

// ArchiveResult says what the zip file holds.
type ArchiveResult struct {
	archive.Summary
	// Written can be true along with ErrProblems, since errors in a period keep nothing out of the record.
	Written bool
}

// Archive writes the incident's whole record as one zip file.
func (in Incident) Archive(ctx context.Context, opt ArchiveOptions) (result ArchiveResult, err error) {
	if !strings.EqualFold(filepath.Ext(opt.Out), ".zip") {
		return result, usagef("--out names the zip file to write, so it must end in .zip")
	}
	out, err := in.outputPath(opt.Out)
	if err != nil {
		return result, err
	}
	inc, _, err := in.openPeriod("", &result.Diags)
	if err != nil {
		return result, err
	}
	err = disk.WriteStream(out, func(w io.Writer) (err error) {
		result.Summary, err = archive.Write(ctx, w, inc, archive.Options{Browser: in.Browser, Now: in.now(), Progress: in.progress})
		return err
	})
	if err != nil {
		return result, err
	}
	result.Written = true
	if result.Diags.HasErrors() {
		return result, ErrProblems
	}
	return result, nil
}
