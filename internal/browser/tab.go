package browser

import (
	"context"
	"sync"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/fetch"
	"github.com/chromedp/chromedp"
)

const printAdvice = "close other programs to free memory and try again, or " + otherBrowser

type tab struct {
	ctx   context.Context
	close func()
}

// openTab opens a tab that lives until it is closed; ctx bounds only the opening.
func (p *process) openTab(ctx context.Context, setUp ...chromedp.Action[chromedp.Void]) (*tab, error) {
	tabCtx, cancel := chromedp.NewContext(p.root)
	t := &tab{tabCtx, sync.OnceFunc(cancel)}
	defer context.AfterFunc(ctx, t.close)()
	if err := chromedp.Do(tabCtx, setUp...); err != nil {
		go t.close()
		return nil, &fault{what: "could not open a tab (" + err.Error() + ")", advice: printAdvice}
	}
	return t, nil
}

// openPrintTab opens a tab in print media, whose every request waits for our answer.
func (p *process) openPrintTab(ctx context.Context) (*tab, error) {
	return p.openTab(ctx, chromedp.Func(func(ctx context.Context, t *chromedp.Target) error {
		if _, err := cdp.Call(ctx, t, fetch.Enable, fetch.EnableParams{}); err != nil {
			return err
		}
		_, err := cdp.Call(ctx, t, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
		return err
	}))
}

// takeTab returns a print tab. Tabs are used again, as opening one costs more
// than a short print.
func (p *process) takeTab(ctx context.Context) (*tab, error) {
	select {
	case t := <-p.idle:
		return t, nil
	default:
		return p.openPrintTab(ctx)
	}
}

// putBack keeps a tab for the next print. After a large page it closes the tab instead, which
// gives back the memory.
func (p *process) putBack(t *tab, job Job) {
	const largePage = 1 << 20
	if len(job.Files[job.Page]) > largePage {
		t.close()
		return
	}
	p.idle <- t
}
