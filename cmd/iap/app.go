package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"iap"
	"iap/internal/browser"
	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/source"
	"iap/internal/source/snapshot"
)

// app is what the commands share. The incident's folder is the working directory.
type app struct {
	stdout, stderr io.Writer
	now            func() time.Time
	browserPath    string
	// started is set once the command line has been accepted.
	started bool
	printer *browser.Browser
}

// errReported is a failure that the command has already explained.
var errReported = errors.New("failed")

// usageError is a mistake on the command line that only the command itself can see.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// sayf writes a line to standard output.
func (a *app) sayf(format string, args ...any) { _, _ = fmt.Fprintf(a.stdout, format+"\n", args...) }

// warnf writes a line to standard error.
func (a *app) warnf(format string, args ...any) { _, _ = fmt.Fprintf(a.stderr, format+"\n", args...) }

// report writes diagnostics, and returns errReported if any is an error.
func (a *app) report(d diag.List) error {
	if _, _ = io.WriteString(a.stderr, d.Sorted().String()); d.HasErrors() {
		return errReported
	}
	return nil
}

func (a *app) open() *build.Incident { return build.Open(snapshot.New(source.Dir(".")), iap.Builtin) }

// openPeriod is for a command that needs one period. It fails if the incident's own settings have errors.
func (a *app) openPeriod(name string) (*build.Incident, *plan.Period, error) {
	inc := a.open()
	if inc.Diags.HasErrors() {
		return nil, nil, a.report(inc.Diags)
	}
	period, err := inc.Find(name)
	return inc, period, err
}

// describe names a period, so that a command can say which it took.
func describe(period *plan.Period) string {
	return fmt.Sprintf("%s (%s, %s)", period.Folder, period.Title(), period.When())
}

// periodFlag adds --period, with completion.
func (a *app) periodFlag(cmd *cobra.Command, to *string, otherwise string) {
	cmd.Flags().StringVar(to, "period", "", "the `period`'s number or folder name (default: "+otherwise+")")
	_ = cmd.RegisterFlagCompletionFunc("period", a.completePeriods) // the flag is there
}

func (a *app) completePeriods(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	var folders []string
	for _, period := range a.open().Periods {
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

// progress returns a bar that shows only on a terminal. clear takes it away.
func (a *app) progress() (show func(done, total int, what string), clear func()) {
	file, ok := a.stderr.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return func(int, int, string) {}, func() {}
	}
	bar := progressbar.NewOptions(1, progressbar.OptionSetWriter(file), progressbar.OptionSetWidth(20),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetTheme(progressbar.ThemeASCII))
	return func(done, total int, what string) {
		bar.ChangeMax(max(total, done+1))
		bar.Describe(what)
		_ = bar.Set(done) // a bar that cannot be drawn stops nothing
	}, func() { _ = bar.Clear() }
}

// program tells this executable from any other, so that a cache never outlives the code that filled it.
func program() string {
	if path, err := os.Executable(); err == nil {
		if info, err := os.Stat(path); err == nil {
			return fmt.Sprint(programVersion(), " ", info.Size(), " ", info.ModTime().UnixNano())
		}
	}
	return fmt.Sprint(time.Now().UnixNano())
}
