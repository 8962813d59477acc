package workflow

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing/fstest"

	"iap"
	"iap/internal/build"
	"iap/internal/plan"
	"iap/internal/source/snapshot"
	"iap/internal/value"
)

// DoctorResult is what Doctor found. After an error it says how far Doctor got.
type DoctorResult struct {
	// Incident is nil if the folder holds none.
	Incident *plan.Incident
	// Now is the computer's clock in the incident's time zone.
	Now value.Time
	// Writable is true if a file can be made in the incident's folder.
	Writable bool
	// Browser is the browser's path, and is empty if none would start.
	Browser, BrowserVersion string
	// Pages counts those of the test print.
	Pages int
}

// Doctor finds the browser and makes a test print, to see that this computer is ready.
func (in Incident) Doctor(ctx context.Context) (result DoctorResult, err error) {
	if inc := in.Open(); inc.File != "" {
		result.Incident = inc.Incident
		result.Now = inc.Clock.At(in.now())
		result.Writable = writable(in.Dir)
	}
	result.Browser, result.BrowserVersion, err = in.Browser.Version(ctx)
	if err != nil {
		return result, fmt.Errorf("%w\nWithout a browser, `iap build` still writes each period's print.html, which prints with Ctrl+P", err)
	}
	result.Pages, err = in.testPrint(ctx)
	if err != nil {
		return result, fmt.Errorf("the test print failed: %w", err)
	}
	return result, nil
}

func writable(dir string) bool {
	probe, err := os.CreateTemp(dir, ".iap-doctor-*")
	if err != nil {
		return false
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name())) == nil
}

// testPrint prints a small plan with a picture and with upright and sideways pages, exactly as a build would.
func (in Incident) testPrint(ctx context.Context) (pages int, err error) {
	inc := build.Open(snapshot.New(fstest.MapFS{
		"content/incident.toml":     {Data: []byte("name = 'Test Print'\ntimezone = 'UTC'")},
		"content/op-01/period.toml": {Data: []byte("start = 2026-01-01T06:00:00\nend = 2026-01-01T18:00:00")},
		"content/op-01/202.md":      {Data: []byte("1. Print this page, and ![a picture](dot.svg).")},
		"content/op-01/dot.svg":     {Data: []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><circle cx="10" cy="10" r="9"/></svg>`)},
		"content/op-01/205.md":      {Data: []byte("Print this one on its side.")},
	}), iap.Builtin)
	compiled, err := inc.Compile(build.Version{Period: inc.Periods[0]}, build.Full)
	if err != nil {
		return 0, err
	}
	_, printed, err := compiled.PDFs(ctx, in.Browser)
	if err != nil {
		return 0, errors.Unwrap(err) // the period that it names is not the user's
	}
	return printed.Pages, nil
}
