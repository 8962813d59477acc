package main

import (
	"context"
	"runtime"

	"github.com/spf13/cobra"

	"iap/internal/diag"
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
	result, err := a.incident().Doctor(ctx)
	if inc := result.Incident; inc != nil {
		a.sayf("incident:   %s, %s; its clock says %s (%s)", inc.Name, diag.Plural(len(inc.Periods), "period"), result.Now, inc.Clock.Zone)
		if result.Writable {
			a.sayf("folder:     can be written to")
		} else {
			a.sayf("folder:     cannot be written to, so give `iap build` another folder with --out")
		}
	} else {
		a.sayf("incident:   none in this folder")
	}
	if result.Browser != "" {
		a.sayf("browser:    %s (%s)", result.Browser, result.BrowserVersion)
	}
	if err != nil {
		return err
	}
	a.sayf("test print: ok, %s\nThis computer is ready.", diag.Plural(result.Pages, "page"))
	return nil
}
