package live

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"time"

	"iap/internal/browser"
	"iap/internal/build"
	"iap/internal/disk"
	"iap/internal/plan"
)

const (
	// pause is the time without a save after which printing starts, so that it never slows typing.
	pause = 1500 * time.Millisecond
	// kept is the number of periods whose PDFs stay in memory.
	kept = 3
)

// printer makes a period's PDFs from its files as they are at the moment of asking.
type printer struct {
	ctx     context.Context
	browser *browser.Browser
	open    func() *build.Incident

	mu    sync.Mutex
	jobs  []*job
	timer *time.Timer
}

// job is one print of a period. Its files and err may be read once done is closed.
type job struct {
	slug, inputs string
	asked        bool
	cancel       context.CancelFunc
	done         chan struct{}
	files        []disk.File
	err          error
}

// soon drops a period's print, which an edit has overtaken, and starts another after a pause.
// Other prints that nobody has asked for give way too, as they would slow the preview.
func (p *printer) soon(slug string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.drop(func(j *job) bool { return j.slug == slug || !j.asked && !j.finished() })
	if p.timer != nil {
		p.timer.Stop()
	}
	p.timer = time.AfterFunc(pause, func() { p.current(slug, false) })
}

func (p *printer) drop(which func(*job) bool) {
	p.jobs = slices.DeleteFunc(p.jobs, func(j *job) bool {
		if !which(j) {
			return false
		}
		j.cancel()
		return true
	})
}

// current returns the print of a period's present files, starting it if need be. It is nil if there is no such period.
func (p *printer) current(slug string, asked bool) *job {
	inc := p.open()
	period := periodOf(inc, slug)
	if period == nil {
		return nil
	}
	inputs := inc.Inputs(period)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.drop(func(j *job) bool { return j.slug == slug && (j.inputs != inputs || j.finished() && j.err != nil) })
	if at := slices.IndexFunc(p.jobs, func(j *job) bool { return j.slug == slug }); at >= 0 {
		p.jobs[at].asked = p.jobs[at].asked || asked
		return p.jobs[at]
	}
	ctx, cancel := context.WithCancel(p.ctx)
	j := &job{slug: slug, inputs: inputs, asked: asked, cancel: cancel, done: make(chan struct{})}
	p.jobs = append(p.jobs, j)
	if len(p.jobs) > kept {
		p.jobs = slices.Delete(p.jobs, 0, 1) // not canceled: a reader may be waiting for it
	}
	go func() {
		defer close(j.done)
		defer cancel()
		j.files, j.err = p.print(ctx, inc, period)
	}()
	return j
}

func (j *job) finished() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

func (p *printer) print(ctx context.Context, inc *build.Incident, period *plan.Period) ([]disk.File, error) {
	compiled, err := inc.Compile(build.Version{Period: period}, build.Full)
	if err != nil {
		return nil, err
	}
	if inc.Diags.HasErrors() || compiled.Diags.HasErrors() {
		return nil, fmt.Errorf("%s has errors, and its last PDF would be out of date; fix them, or run `iap build --anyway`", period.Folder)
	}
	files, _, err := compiled.PDFs(ctx, p.browser)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return files, err
}

// file waits for a PDF that is as new as the files.
func (p *printer) file(ctx context.Context, name string) ([]byte, error) {
	slug, _, _ := strings.Cut(name, "/")
	for p.ctx.Err() == nil {
		j := p.current(slug, true)
		if j == nil {
			return nil, fs.ErrNotExist
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-j.done:
		}
		if i := slices.IndexFunc(j.files, func(f disk.File) bool { return f.Path == name }); i >= 0 {
			return j.files[i].Bytes(), nil
		}
		if j.err == nil {
			return nil, fs.ErrNotExist
		}
		if !errors.Is(j.err, context.Canceled) {
			return nil, j.err
		}
	}
	return nil, p.ctx.Err()
}
