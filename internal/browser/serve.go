package browser

import (
	"context"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/fetch"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// host is where a job's files seem to be. Requests are answered through the
// DevTools pipe, so no port is opened and no firewall asks questions.
const host = "print.iap.invalid"

// contentPolicy blocks the network connections that request interception does not see.
const contentPolicy = "connect-src 'self' data: blob:; frame-src 'self'; object-src 'self'; worker-src 'none'; form-action 'none'"

// contentTypes is fixed because the Windows registry can override Go's table.
var contentTypes = map[string]string{
	".html":  "text/html; charset=utf-8",
	".css":   "text/css; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".json":  "application/json",
	".txt":   "text/plain; charset=utf-8",
	".svg":   "image/svg+xml",
	".png":   "image/png",
	".jpg":   "image/jpeg",
	".jpeg":  "image/jpeg",
	".gif":   "image/gif",
	".webp":  "image/webp",
	".woff":  "font/woff",
	".woff2": "font/woff2",
	".ttf":   "font/ttf",
	".otf":   "font/otf",
	".pdf":   "application/pdf",
}

// MissingError reports what a page asked for and its job did not hold.
type MissingError struct {
	Page  string
	Names []string // paths in the job, or addresses outside it; sorted
}

func (e *MissingError) Error() string {
	return e.Page + " needs " + strings.Join(e.Names, ", ") +
		", which is not among the plan's files; add it or remove the reference (nothing is fetched from the network)"
}

// A server answers one print's requests from memory.
type server struct {
	job Job

	mu      sync.Mutex
	missing []string
}

func address(name string) string {
	return (&url.URL{Scheme: "https", Host: host, Path: "/" + name}).String()
}

// answer ignores errors: they mean that the request or the tab is gone, and
// the print itself reports the second.
func (s *server) answer(ctx context.Context, t *chromedp.Target, req *fetch.EventRequestPaused) {
	name := req.Request.URL
	inside := false
	if u, err := url.Parse(name); err == nil && u.Host == host {
		name = strings.TrimPrefix(u.Path, "/")
		inside = true
	}
	body, ok := s.job.Files[name]
	if !inside || !ok {
		// The browser asks for icons and manifests by itself, and they never print.
		if req.ResourceType != network.ResourceTypeOther && req.ResourceType != network.ResourceTypeManifest && name != "favicon.ico" {
			s.mu.Lock()
			s.missing = append(s.missing, name)
			s.mu.Unlock()
		}
		_, _ = cdp.Call(ctx, t, fetch.FailRequest, fetch.FailRequestParams{RequestID: req.RequestID, ErrorReason: network.ErrorReasonBlockedByClient})
		return
	}
	kind, ok := contentTypes[strings.ToLower(path.Ext(name))]
	if !ok {
		kind = "application/octet-stream"
	}
	_, _ = cdp.Call(ctx, t, fetch.FulfillRequest, fetch.FulfillRequestParams{
		RequestID:    req.RequestID,
		ResponseCode: 200,
		Body:         body,
		ResponseHeaders: []*fetch.HeaderEntry{
			{Name: "Content-Type", Value: kind},
			{Name: "Cache-Control", Value: "no-store"}, // the next job may give the name other content
			{Name: "Content-Security-Policy", Value: contentPolicy},
		},
	})
}

// err reports the requests so far that could not be answered.
func (s *server) err() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.missing) == 0 {
		return nil
	}
	return &MissingError{Page: s.job.Page, Names: slices.Compact(slices.Sorted(slices.Values(s.missing)))}
}
