package browser

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"
)

// MinVersion is the first Chromium with all the paged CSS that a theme may
// use: named pages of mixed sizes, and margin boxes.
const MinVersion = 131

const (
	otherBrowser = "choose another browser with --browser or " + EnvVar
	startAdvice  = "check that it opens by itself and that iap is not run as administrator, or " + otherBrowser
	policyAdvice = "ask IT to turn on the browser policy RemoteDebuggingAllowed, or " + otherBrowser +
		"; until then, open print.html and press Ctrl+P"
)

// A process is one run of the browser.
type process struct {
	loopback bool // whether it can reach servers on this computer

	started chan struct{} // closed once the next four fields are set
	err     error
	path    string
	version string
	root    context.Context // chromedp's; ends when the browser does

	idle    chan *tab // tabs ready for a print
	kill    context.CancelFunc
	stopped chan struct{}
}

// launch starts the browser in the background.
func launch(flag string, loopback bool, timeout time.Duration) *process {
	ctx, kill := context.WithCancel(context.Background())
	p := &process{
		loopback: loopback,
		started:  make(chan struct{}),
		idle:     make(chan *tab, maxPrints),
		kill:     kill,
		stopped:  make(chan struct{}),
	}
	go func() {
		defer close(p.stopped)
		var cleanUp func()
		cleanUp, p.err = p.startFirstUsable(ctx, flag, timeout)
		close(p.started)
		if p.err == nil {
			<-p.root.Done()
			cleanUp()
		}
	}()
	return p
}

// stop kills the browser and waits until its profile is gone. Nothing in the
// profile is worth the wait for an orderly exit.
func (p *process) stop() {
	p.kill()
	<-p.stopped
}

// startFirstUsable skips installed browsers that are too old or that a
// policy forbids: a managed laptop often locks down only one of its two.
func (p *process) startFirstUsable(ctx context.Context, flag string, timeout time.Duration) (func(), error) {
	paths, err := findAll(flag)
	if err != nil {
		return nil, err
	}
	var refusals []error
	for _, path := range paths {
		p.path = path
		cleanUp, err := p.start(ctx, timeout)
		var f *fault
		if err == nil || errors.As(err, &f) {
			return cleanUp, err
		}
		refusals = append(refusals, err)
	}
	return nil, refusals[0]
}

// start runs p.path and opens its first tab.
func (p *process) start(ctx context.Context, timeout time.Duration) (cleanUp func(), err error) {
	forbidden := fmt.Errorf("the browser %s may not be used by other programs on this computer; %s", p.path, policyAdvice)
	if policyForbids(p.path) {
		return nil, forbidden
	}
	prof, err := newProfile()
	if err != nil {
		return nil, err
	}
	ctx, abort := context.WithCancelCause(ctx)
	timer := time.AfterFunc(timeout, func() {
		abort(&fault{
			what:   fmt.Sprintf("did not answer within %v of starting", timeout),
			advice: "on a managed computer, " + policyAdvice,
		})
	})
	defer timer.Stop()

	out := &output{onForbidden: func() { abort(forbidden) }}
	quiet := func(string, ...any) {}
	alloc, endAlloc := chromedp.NewExecAllocator(ctx, append(flags(os.Geteuid() == 0, p.loopback),
		chromedp.ExecPath(p.path),
		chromedp.UserDataDir(prof.dir),
		chromedp.Env(prof.env()...),
		chromedp.NoInheritEnv,
		chromedp.CombinedOutput(out),
		chromedp.ModifyCmdFunc(func(cmd *exec.Cmd) {
			cmd.Env = environment(os.Environ())
			confine(cmd)
		}))...)
	root, endRoot := chromedp.NewContext(alloc, chromedp.WithLogf(quiet), chromedp.WithErrorf(quiet))
	release := func() {}
	cleanUp = func() {
		abort(nil)
		release()
		endRoot()
		endAlloc()
		prof.remove()
	}

	p.root = root
	// Asking for the targets starts the browser without tying a tab to root.
	_, err = chromedp.Targets(root)
	if err == nil {
		release = adopt(chromedp.FromContext(root).Browser.Process())
		err = p.prepare()
	}
	if err == nil {
		return cleanUp, nil
	}
	cause := context.Cause(ctx)
	cleanUp()
	var old tooOld
	switch {
	case errors.As(err, &old):
		return nil, err
	case cause != nil:
		return nil, cause
	}
	said := out.lastLine()
	if said == "" {
		said, _, _ = strings.Cut(err.Error(), ":\n")
	}
	return nil, &fault{what: "failed to start (" + said + ")", advice: startAdvice}
}

type tooOld struct{ path, version string }

func (e tooOld) Error() string {
	return fmt.Sprintf("the browser %s is %s, too old to print a plan's pages; update it to version %d or later, or %s",
		e.path, e.version, MinVersion, otherBrowser)
}

// prepare checks the browser's version and opens a tab for the first print.
func (p *process) prepare() error {
	v, err := cdp.Call(p.root, chromedp.FromContext(p.root).Browser, cdpbrowser.GetVersion, cdp.Empty{})
	if err != nil {
		return err
	}
	p.version = v.Product
	_, number, _ := strings.Cut(v.Product, "/")
	number, _, _ = strings.Cut(number, ".")
	if major, err := strconv.Atoi(number); err == nil && major < MinVersion {
		return tooOld{p.path, v.Product}
	}
	t, err := p.openPrintTab(p.root)
	if err != nil {
		return err
	}
	p.idle <- t
	return nil
}

// output keeps the end of what the browser prints, and watches it for the one
// sign that a policy is why the browser will never answer.
type output struct {
	onForbidden func()

	mu   sync.Mutex
	tail []byte
}

func (o *output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.tail = append(o.tail, data...)
	if bytes.Contains(o.tail, []byte("remote debugging is disallowed")) {
		o.onForbidden()
	}
	o.tail = o.tail[max(0, len(o.tail)-1024):]
	return len(data), nil
}

func (o *output) lastLine() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	text := bytes.TrimSpace(o.tail)
	return string(text[bytes.LastIndexByte(text, '\n')+1:])
}
