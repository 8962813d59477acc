package editor

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"iap"
	"iap/internal/serve"
	"iap/internal/serve/live"
	"iap/internal/source"
)

// sitePause is how long after the last save the site is rebuilt. Rebuilding on every save would slow the typing.
const sitePause = time.Second

// site is the plan's site, as `iap watch` shows it. It is not built until somebody opens it.
type site struct {
	ctx     context.Context
	server  *serve.Server
	session func() *live.Session
	timer   *time.Timer

	opened, current atomic.Bool
	building        sync.Mutex
}

func newSite(ctx context.Context, e *Editor, dir string) *site {
	s := &site{ctx: ctx, server: e.server}
	s.session = sync.OnceValue(func() *live.Session { return live.New(ctx, source.Dir(dir), iap.Builtin, e.Browser) })
	s.timer = time.AfterFunc(sitePause, s.update)
	return s
}

func (s *site) outdate() {
	s.current.Store(false)
	s.timer.Reset(sitePause)
}

// update rebuilds the site if it is out of date, which reloads its open pages.
func (s *site) update() {
	s.building.Lock()
	defer s.building.Unlock()
	if !s.opened.Load() || s.current.Load() {
		return
	}
	s.current.Store(true)
	files, problems, err := s.session().Rebuild(s.ctx)
	switch {
	case err != nil:
		return // A build in memory fails only when the incident is being closed.
	case files == nil:
		s.server.Update(nil, problems)
	default:
		s.server.Update(files, problems)
	}
}

func showSite(r *request) error {
	r.ws.site.opened.Store(true)
	r.ws.site.update()
	r.editor.server.ServeHTTP(r.w, r.Request)
	return nil
}
