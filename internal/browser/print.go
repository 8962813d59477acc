package browser

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/fetch"
	"github.com/chromedp/cdproto/inspector"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// A Job is one document to print.
type Job struct {
	// Files holds the page and all that it loads, by slash-separated path.
	Files map[string][]byte
	// Page is the file to print.
	Page string
	// Tagged adds tags and bookmarks, and about doubles the time.
	Tagged bool
	// OnReport, if set, is called once with the Report before printing begins.
	// The print waits for it, so it starts any long work in a goroutine.
	OnReport func(json.RawMessage)
	// Parts, if set, is given the Report and returns scripts. If there are any, the page is printed
	// once after each of them.
	Parts func(json.RawMessage) []string
}

// A Result is a printed Job.
type Result struct {
	// PDF is nil for a job that was printed in Parts.
	PDF   []byte
	Parts [][]byte
	// Report is the value of the page's promise window.iapReady, or nil.
	Report json.RawMessage
}

// awaitReady never waits for an animation frame, which a hidden tab may not get.
const awaitReady = `(async () => {
	if (window.iapReady !== undefined) return JSON.stringify(await window.iapReady) ?? "";
	for (const image of document.images) image.loading = "eager";
	document.documentElement.getBoundingClientRect(); // layout asks for the fonts
	await Promise.allSettled([document.fonts.ready, ...Array.from(document.images, image => image.decode())]);
	return "";
})()`

// Print loads the job's page in print media, waits for window.iapReady (or else
// for fonts and images), and prints it on the paper that its CSS asks for.
func (b *Browser) Print(ctx context.Context, job Job) (Result, error) {
	if _, ok := job.Files[job.Page]; !ok {
		return Result{}, fmt.Errorf("there is no page %s to print", job.Page)
	}
	select {
	case b.prints <- struct{}{}:
		defer func() { <-b.prints }()
	case <-ctx.Done():
		return Result{}, ctx.Err()
	}
	var once sync.Once // a restart must not report again
	onReport := func(report json.RawMessage) {
		if job.OnReport != nil {
			once.Do(func() { job.OnReport(report) })
		}
	}

	var result Result
	err := b.use(ctx, func(p *process) error {
		ctx, cancel := context.WithTimeoutCause(ctx, b.Timeout, &fault{
			what:   fmt.Sprintf("did not finish printing %s within %v", job.Page, b.Timeout),
			advice: printAdvice,
		})
		defer cancel()
		t, err := p.takeTab(ctx)
		if err == nil {
			result, err = t.print(ctx, job, onReport)
			if err == nil {
				p.putBack(t, job)
				return nil
			}
			go t.close()
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		return err
	})
	return result, err
}

// print prints one job. It returns a *fault when the browser, not the page, caused a failure.
func (t *tab) print(ctx context.Context, job Job, onReport func(json.RawMessage)) (Result, error) {
	run, abort := context.WithCancelCause(t.ctx)
	defer abort(nil)
	defer context.AfterFunc(ctx, func() { abort(nil) })()

	files, err := t.load(run, job, func() { abort(nil) })
	var result Result
	var report string
	if err == nil {
		report, err = chromedp.Run(run, chromedp.Evaluate[string](awaitReady, chromedp.EvalAwaitPromise))
	}
	if err == nil && files.err() == nil {
		if report != "" {
			result.Report = json.RawMessage(report)
		}
		onReport(result.Report)
		var scripts []string
		if job.Parts != nil {
			scripts = job.Parts(result.Report)
		}
		if len(scripts) > 0 {
			result.Parts, err = printParts(run, scripts, job.Tagged)
		} else {
			result.PDF, err = printPage(run, job.Tagged)
		}
	}

	var thrown *chromedp.ExceptionError
	missing := files.err()
	switch {
	case missing != nil:
		return Result{}, missing
	case errors.As(err, &thrown):
		return Result{}, fmt.Errorf("the script that lays out %s failed: %w; if the incident has its own themes or layouts folder, try without it", job.Page, err)
	case err != nil && run.Err() != nil:
		return Result{}, &fault{what: "stopped while printing " + job.Page, advice: printAdvice}
	case err != nil:
		return Result{}, &fault{what: fmt.Sprintf("could not print %s (%v)", job.Page, err), advice: printAdvice}
	}
	return result, nil
}

func printPage(tab context.Context, tagged bool) ([]byte, error) {
	return chromedp.Run(tab, chromedp.PrintToPDF(
		chromedp.PDFPreferCSSPageSize(), chromedp.PDFPrintBackground(), chromedp.PDFMargin(0), chromedp.PDFStream(),
		func(p *page.PrintToPDFParams) {
			// The browser adds tags unless it is told not to.
			p.GenerateTaggedPDF = &tagged
			p.GenerateDocumentOutline = &tagged
		}))
}

func printParts(tab context.Context, scripts []string, tagged bool) ([][]byte, error) {
	var parts [][]byte
	for _, script := range scripts {
		if _, err := chromedp.Run(tab, chromedp.Evaluate[any](script)); err != nil {
			return nil, err
		}
		part, err := printPage(tab, tagged)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// load opens a job's page, and answers its requests until run ends. It calls crashed if the tab dies.
func (t *tab) load(run context.Context, job Job, crashed func()) (*server, error) {
	files := &server{job: job}
	target := chromedp.FromContext(run).Target
	err := chromedp.Listen(run, func(event any) {
		switch event := event.(type) {
		case *fetch.EventRequestPaused:
			go files.answer(t.ctx, target, event)
		case *page.EventJavascriptDialogOpening:
			go func() { _, _ = cdp.Call(run, target, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{}) }()
		case *inspector.EventTargetCrashed:
			crashed()
		}
	})
	if err == nil {
		err = chromedp.Do(run, chromedp.Navigate(address(job.Page)))
	}
	return files, err
}
