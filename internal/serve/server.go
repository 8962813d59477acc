// Package serve serves a site from memory while it is being edited, and reloads the pages that are open.
package serve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"iap/internal/diag"
)

// Files is a built site.
type Files interface {
	// File returns the file at a clean, slash-separated path, or fs.ErrNotExist. It may block until the
	// file is fresh. Any other error is shown to the reader. The server does not change the bytes.
	File(ctx context.Context, path string) ([]byte, error)
}

// ErrPortTaken is matched by the error of Listen when another program has the port.
var ErrPortTaken = errors.New("another program is using that port")

// Server is a preview server.
type Server struct {
	listener net.Listener
	// host is the name or address that Listen was given.
	host string

	mu    sync.Mutex
	build *build
}

// build is the site and the problems from one call of Update.
type build struct {
	number int64
	site   Files
	// markup goes at the end of every page.
	markup []byte
	// replaced is closed by the next Update.
	replaced chan struct{}
}

// Listen takes the address "host:port". With no host it is this machine's loopback; port 0 is any free port.
func Listen(addr string) (*Server, error) {
	if !strings.Contains(addr, ":") {
		addr = ":" + cmp.Or(addr, "0")
	}
	host, port, err := net.SplitHostPort(addr)
	_, portErr := strconv.ParseUint(port, 10, 16)
	if err != nil || portErr != nil {
		return nil, fmt.Errorf("cannot serve on %q: give an address and a port up to 65535, such as 127.0.0.1:8080", strings.TrimPrefix(addr, ":"))
	}
	host = cmp.Or(host, "127.0.0.1")
	addr = net.JoinHostPort(host, port)
	listener, err := net.Listen("tcp", addr)
	// Windows reports a port in use with its own error number, not with EADDRINUSE.
	const inUseOnWindows = syscall.Errno(10048)
	if errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, inUseOnWindows) {
		return nil, fmt.Errorf("cannot serve on %s: %w, perhaps another iap; stop it, or choose another port", addr, ErrPortTaken)
	}
	if err != nil {
		if op, ok := errors.AsType[*net.OpError](err); ok {
			err = op.Err
		}
		return nil, fmt.Errorf("cannot serve on %s (%w); choose one of this machine's addresses and a port above 1023", addr, err)
	}
	// Build numbers start from the clock, so that a page left open through a restart sees a new number and reloads.
	return &Server{listener: listener, host: host, build: newBuild(time.Now().UnixMicro(), nil, nil)}, nil
}

func newBuild(number int64, site Files, problems diag.List) *build {
	return &build{number: number, site: site, markup: markup(number, problems), replaced: make(chan struct{})}
}

func (s *Server) addr() *net.TCPAddr {
	addr, _ := s.listener.Addr().(*net.TCPAddr)
	return addr
}

// URL returns the address to open on this machine, with a final slash.
func (s *Server) URL() string {
	host := s.addr().IP.String()
	if s.addr().IP.IsUnspecified() {
		host = "127.0.0.1"
	}
	return "http://" + net.JoinHostPort(host, strconv.Itoa(s.addr().Port)) + "/"
}

// Serve answers requests until ctx ends, and then returns nil.
func (s *Server) Serve(ctx context.Context) error { return s.ServeWith(ctx, s) }

// ServeWith is Serve with another handler in front, which passes requests for the site on to the Server.
func (s *Server) ServeWith(ctx context.Context, handler http.Handler) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	server := &http.Server{
		Handler:           handler,
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: time.Minute,
		ErrorLog:          log.New(io.Discard, "", 0), // The console is for the plan's problems.
	}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return fmt.Errorf("the preview at %s stopped: %w; start it again", s.URL(), err)
	}
	return nil
}

// Close frees the port of a Server that will not be served.
func (s *Server) Close() error { return s.listener.Close() }

// Update swaps in a site and its problems, and reloads the open pages. A nil site keeps the last one.
func (s *Server) Update(site Files, problems diag.List) {
	s.mu.Lock()
	defer s.mu.Unlock()
	old := s.build
	if site == nil {
		site = old.site
	}
	s.build = newBuild(old.number+1, site, problems)
	close(old.replaced)
}

func (s *Server) current() *build {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.build
}
