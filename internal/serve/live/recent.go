package live

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"sync"

	"iap/internal/build"
	"iap/internal/plan"
	"iap/internal/render"
)

// mostRecent is how many periods stay ready. One save builds up to three.
const mostRecent = 5

// recent holds the periods that were last built or read. A page is made only when it is asked for,
// since after a save the reader is waiting for one page of perhaps a hundred.
type recent struct {
	hasPDFs bool

	mu sync.Mutex
	// periods has the last one used at its end.
	periods []*readyPeriod
}

// readyPeriod is one state of one period. Its pages are nil until it has been built.
type readyPeriod struct {
	slug, inputs string

	mu    sync.Mutex
	pages *render.Pages
}

// add takes a period that has just been built.
func (r *recent) add(inc *build.Incident, slug string, pages *render.Pages) {
	ready := r.use(inc, periodOf(inc, slug))
	ready.mu.Lock()
	defer ready.mu.Unlock()
	ready.pages = pages
}

// use returns the place of a period as it is in inc. It takes the place of any other state of that period.
func (r *recent) use(inc *build.Incident, period *plan.Period) *readyPeriod {
	ready := &readyPeriod{slug: period.Slug, inputs: inc.CheckInputs(period)}
	r.mu.Lock()
	defer r.mu.Unlock()
	if i := slices.IndexFunc(r.periods, func(p *readyPeriod) bool { return p.slug == ready.slug }); i >= 0 {
		if r.periods[i].inputs == ready.inputs {
			ready = r.periods[i]
		}
		r.periods = slices.Delete(r.periods, i, i+1)
	}
	r.periods = append(r.periods, ready)
	if len(r.periods) > mostRecent {
		r.periods = slices.Delete(r.periods, 0, 1)
	}
	return ready
}

// file makes a file of a period. If the period is not ready, it is built again first.
func (r *recent) file(ctx context.Context, inc *build.Incident, slug, name string) ([]byte, error) {
	period := periodOf(inc, slug)
	ready := r.use(inc, period)
	ready.mu.Lock()
	defer ready.mu.Unlock()
	if ready.pages == nil {
		result, err := inc.Build(ctx, []*plan.Period{period}, &build.Memory{}, build.Options{PrintLater: r.hasPDFs, OnRequest: true})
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
