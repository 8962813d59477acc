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
	startAdvice  = "check that it opens by itself, or " + otherBrowser
)

// A process is one run of the browser.
type process struct {
	path     string
	loopback bool // whether it can reach servers on this computer

	started chan struct{} // closed once the next three fields are set
	err     error
	version string
	root    context.Context // chromedp's; ends when the browser does

	idle    chan *tab // tabs ready for a print
	kill    context.CancelFunc
	stopped chan struct{}
}

// launch starts the browser in the background.
func launch(path string, loopback bool, timeout time.Duration) *process {
	ctx, kill := context.WithCancel(context.Background())
	p := &process{
		path:     path,
		loopback: loopback,
		started:  make(chan struct{}),
		idle:     make(chan *tab, maxPrints),
		kill:     kill,
		stopped:  make(chan struct{}),
	}
	go func() {
		defer close(p.stopped)
		var cleanUp func()
		cleanUp, p.err = p.start(ctx, timeout)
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

// start runs p.path and opens its first tab.
func (p *process) start(ctx context.Context, timeout time.Duration) (cleanUp func(), err error) {
	if policyForbids(p.path) {
		return nil, policyError{p.path, "RemoteDebuggingAllowed", noRemoteControl}
	}
	prof, err := newProfile()
	if err != nil {
		return nil, err
	}
	ctx, abort := context.WithCancelCause(ctx)
	timer := time.AfterFunc(timeout, func() {
		abort(&fault{
			what:   fmt.Sprintf("did not answer within %v of starting", timeout),
			advice: "on a managed computer, ask IT about the browser policy RemoteDebuggingAllowed, or " + otherBrowser,
		})
	})
	defer timer.Stop()

	out := &output{path: p.path, onRefusal: abort}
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
	var (
		old    tooOld
		policy policyError
	)
	switch {
	case errors.As(err, &old), errors.As(err, &policy):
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
	if err != nil && p.root.Err() == nil {
		// The browser is running and has answered, so it has chosen not to hand over a tab.
		return policyError{p.path, "DeveloperToolsAvailability", noRemoteControl}
	}
	if err == nil {
		err = p.tryOut(t)
	}
	if err != nil {
		return err
	}
	p.idle <- t
	return nil
}

// output keeps the end of what the browser prints, and watches it for a
// sign that a policy is why the browser will never answer.
type output struct {
	path      string
	onRefusal func(error)

	mu   sync.Mutex
	tail []byte
}

func (o *output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.tail = append(o.tail, data...)
	if refusal := refusalIn(o.tail, o.path); refusal != nil {
		o.onRefusal(refusal)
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
