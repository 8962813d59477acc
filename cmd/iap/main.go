// Command iap compiles Incident Action Plans into a site and PDFs.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"
	_ "time/tzdata" // Windows has no zone database of its own

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"

	"iap/internal/workflow"
)

// version is set when a release is linked.
var version = ""

func main() {
	cobra.MousetrapHelpText = "" // Otherwise cobra refuses to run when Explorer starts the program.
	a := &app{stdout: os.Stdout, stderr: os.Stderr, now: time.Now, fromExplorer: mousetrap.StartedByExplorer()}
	args := os.Args[1:]
	if a.fromExplorer {
		args = explorerArgs(args)
	}
	status := run(a, args)
	if a.fromExplorer && status != 0 {
		a.holdWindow()
	}
	os.Exit(status)
}

// run returns the exit status: 0 done, 1 failed, 2 wrong usage.
func run(a *app, args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl+C ends the program at once
	defer a.closeBrowser()

	root := rootCommand(a)
	root.SetArgs(args)
	cmd, err := root.ExecuteContextC(ctx)
	_, misused := errors.AsType[workflow.UsageError](err)
	switch {
	case err == nil:
		return 0
	case misused || !a.started:
		a.warnf("iap: %v\nRun `%s --help` for usage.", err, cmd.CommandPath())
		return 2
	case ctx.Err() != nil:
		a.warnf("iap: stopped")
	case !errors.Is(err, workflow.ErrProblems):
		a.warnf("iap: %v", err)
	}
	return 1
}

func rootCommand(a *app) *cobra.Command {
	var dir string
	root := &cobra.Command{
		Use:   "iap",
		Short: "Compile Incident Action Plans into a site and PDFs",
		Long: `iap compiles an Incident Action Plan, kept as Markdown, TOML and spreadsheets,
into a linked site and PDFs. It needs no network.

To write one in a browser: iap edit
To see a finished plan:    iap init demo --example
                           iap -C demo build
A day in the Planning Section: next, watch, check, approve, print, publish.`,
		Version:       programVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups()); err != nil {
				return err
			}
			a.started = true
			if dir == "" {
				return nil
			}
			if err := os.Chdir(dir); err != nil {
				return fmt.Errorf("cannot open the folder %s that -C names; check its spelling", dir)
			}
			return nil
		},
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.PersistentFlags().StringVarP(&dir, "dir", "C", "", "run in this `folder`, as if started there")
	root.PersistentFlags().StringVar(&a.browserPath, "browser", "", "`path` of Chrome, Edge or Chromium (default: $IAP_BROWSER, else the one installed)")
	cobra.EnableCommandSorting = false
	root.AddCommand(editCommand(a), initCommand(a), addCommand(a), importCommand(a), checkCommand(a), buildCommand(a), watchCommand(a), nextCommand(a), carryCommand(a), diffCommand(a),
		approveCommand(a), withdrawCommand(a), printCommand(a), publishCommand(a), archiveCommand(a), blankCommand(a), exportCommand(a), doctorCommand(a))
	return root
}

func programVersion() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return info.Main.Version
	}
	return version
}
