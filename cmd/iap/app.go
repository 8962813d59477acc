package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/plan/public"
	"iap/internal/workflow"
)

// app is what the commands share. The incident's folder is the working directory.
type app struct {
	stdout, stderr io.Writer
	now            func() time.Time
	browserPath    string
	// fromExplorer is true if Windows Explorer started the program, and not a terminal.
	fromExplorer bool
	// started is set once the command line has been accepted.
	started bool
	printer *browser.Browser
	// bar is the progress bar, while there is one on the terminal.
	bar *progressbar.ProgressBar
}

// incident returns the incident in the working directory.
func (a *app) incident() workflow.Incident {
	return workflow.Incident{Dir: ".", Browser: a.browser(), Now: a.now, Progress: a.showProgress,
		Notice: func(text string) { a.warnf("%s", text) }}
}

func usagef(format string, args ...any) error {
	return workflow.UsageError(fmt.Sprintf(format, args...))
}

// sayf writes a line to standard output.
func (a *app) sayf(format string, args ...any) {
	a.clearProgress()
	_, _ = fmt.Fprintf(a.stdout, format+"\n", args...)
}

// warnf writes a line to standard error.
func (a *app) warnf(format string, args ...any) {
	a.clearProgress()
	_, _ = fmt.Fprintf(a.stderr, format+"\n", args...)
}

// report writes diagnostics to standard error.
func (a *app) report(d diag.List) {
	a.clearProgress()
	_, _ = io.WriteString(a.stderr, d.Sorted().String())
}

func counts(d diag.List) string {
	return diag.Plural(d.Count(diag.Error), "error") + ", " + diag.Plural(d.Count(diag.Warning), "warning")
}

// someOf lists the first few of what may be a whole season's pages.
func someOf(names []string) string {
	const most = 5
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

func (a *app) listWithheld(list []public.Withheld) {
	for _, withheld := range list {
		a.sayf("withheld: %s: %s", diag.Diagnostic{File: withheld.File, Line: withheld.Line}.Where(), withheld.What)
	}
}

// periodFlag adds --period, with completion.
func (a *app) periodFlag(cmd *cobra.Command, to *string, otherwise string) {
	cmd.Flags().StringVar(to, "period", "", "the `period`'s number or folder name (default: "+otherwise+")")
	_ = cmd.RegisterFlagCompletionFunc("period", a.completePeriods) // the flag is there
}

func (a *app) completePeriods(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	var folders []string
	for _, period := range a.incident().Open().Periods {
		folders = append(folders, period.Folder)
	}
	return folders, cobra.ShellCompDirectiveNoFileComp
}

// browser returns the one browser, which starts on first use and ends with the program.
func (a *app) browser() *browser.Browser {
	if a.printer == nil {
		a.printer = browser.New(a.browserPath)
	}
	return a.printer
}

func (a *app) closeBrowser() {
	if a.printer != nil {
		a.printer.Close()
	}
}

// showProgress draws a bar, but only on a terminal. The next line that is written takes it away.
func (a *app) showProgress(done, total int, what string) {
	file, ok := a.stderr.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return
	}
	if a.bar == nil {
		a.bar = progressbar.NewOptions(1, progressbar.OptionSetWriter(file), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetTheme(progressbar.ThemeASCII))
	}
	a.bar.ChangeMax(max(total, done+1))
	a.bar.Describe(what)
	_ = a.bar.Set(done) // a bar that cannot be drawn stops nothing
}

func (a *app) clearProgress() {
	if a.bar != nil {
		_ = a.bar.Clear()
		a.bar = nil
	}
}
