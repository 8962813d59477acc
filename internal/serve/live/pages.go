package live

import (
	"context"
	"errors"
	"io/fs"
	"sync"

	"iap/internal/build"
	"iap/internal/cache"
	"iap/internal/plan"
	"iap/internal/render"
)

// mostReady is how many periods stay ready to be read. One save builds up to three.
const mostReady = 5

// pageMaker makes a page only when it is asked for. After a save, the reader is waiting for one of perhaps a hundred.
type pageMaker struct {
	hasPDFs bool
	periods *cache.Recent[*readyPeriod]
}

// readyPeriod is one state of one period. Its pages are nil until it has been built.
type readyPeriod struct {
	mu    sync.Mutex
	pages *render.Pages
}

func newPageMaker(hasPDFs bool) pageMaker {
	return pageMaker{hasPDFs, cache.NewRecent[*readyPeriod](mostReady)}
}

// add takes a period that has just been built.
func (m pageMaker) add(inc *build.Incident, slug string, pages *render.Pages) {
	m.periods.Use(slug, inc.CheckInputs(periodOf(inc, slug)), &readyPeriod{pages: pages})
}

// file makes a file of a period. If the period is not ready, it is built again first.
func (m pageMaker) file(ctx context.Context, inc *build.Incident, slug, name string) ([]byte, error) {
	period := periodOf(inc, slug)
	ready := m.periods.Use(slug, inc.CheckInputs(period), &readyPeriod{})
	ready.mu.Lock()
	defer ready.mu.Unlock()
	if ready.pages == nil {
		result, err := inc.Build(ctx, []*plan.Period{period}, &build.Memory{}, build.Options{PrintLater: m.hasPDFs, OnRequest: true})
		if err != nil {
			return nil, err
		}
		ready.pages = result.Periods[0].Pages()
	}
	if ready.pages == nil {
		return nil, errors.New("the plan has changed, and has errors; fix them")
	}
	data, found := ready.pages.File(name)
	if !found {
		return nil, fs.ErrNotExist
	}
	return data, nil
}
