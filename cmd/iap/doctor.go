package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"testing/fstest"

	"github.com/spf13/cobra"

	"iap"
	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/source/snapshot"
)

func doctorCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Make a test print, to see that this computer is ready",
		Long:  "Find the browser and make a test print. Run it before you leave for an incident, while you can still install things.",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return a.doctor(cmd.Context()) },
	}
}

func (a *app) doctor(ctx context.Context) error {
	a.sayf("iap:        %s, on %s/%s", programVersion(), runtime.GOOS, runtime.GOARCH)
	if inc := a.open(); inc.File == "" {
		a.sayf("incident:   none in this folder")
	} else {
		a.sayf("incident:   %s, %s; its clock says %s (%s)", inc.Name, diag.Plural(len(inc.Periods), "period"), inc.Clock.At(a.now()), inc.Clock.Zone)
		a.sayf("folder:     %s", writable())
	}
	path, version, err := a.browser().Version(ctx)
	if err != nil {
		return fmt.Errorf("%w\nWithout a browser, `iap build` still writes each period's print.html, which prints with Ctrl+P", err)
	}
	a.sayf("browser:    %s (%s)", path, version)
	pages, err := a.testPrint(ctx)
	if err != nil {
		return fmt.Errorf("the test print failed: %w", err)
	}
	a.sayf("test print: ok, %s\nThis computer is ready.", diag.Plural(pages, "page"))
	return nil
}

func writable() string {
	probe, err := os.CreateTemp(".", ".iap-doctor-*")
	if err != nil {
		return "cannot be written to, so give `iap build` another folder with --out"
	}
	if err := errors.Join(probe.Close(), os.Remove(probe.Name())); err != nil {
		return err.Error()
	}
	return "can be written to"
}

// testPrint prints a small plan with pages both ways up, exactly as a build would.
func (a *app) testPrint(ctx context.Context) (pages int, err error) {
	inc := build.Open(snapshot.New(fstest.MapFS{
		"content/incident.toml":     {Data: []byte("name = 'Test Print'\ntimezone = 'UTC'")},
		"content/op-01/period.toml": {Data: []byte("start = 2026-01-01T06:00:00\nend = 2026-01-01T18:00:00")},
		"content/op-01/202.md":      {Data: []byte("1. Print this page.")},
		"content/op-01/205.md":      {Data: []byte("Print this one on its side.")},
	}), iap.Builtin)
	_, printed, err := inc.PDFs(ctx, inc.Periods[0], build.Options{Browser: a.browser()})
	if failure, ok := errors.AsType[*build.PrintError](err); ok {
		return 0, failure.Err
	}
	return printed.Pages, err
}
