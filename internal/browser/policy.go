package browser

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/chromedp/chromedp"
)

// A policyError is the refusal of a browser that IT has locked down. Starting it again would not help.
type policyError struct {
	path, policy string
	// effect completes "the browser ...".
	effect string
}

func (e policyError) Error() string {
	return fmt.Sprintf("the browser %s %s; ask IT about the browser policy %s, or %s", e.path, e.effect, e.policy, otherBrowser)
}

const noRemoteControl = "may not be used by other programs on this computer"

// refusals are what a browser says when a policy keeps it from starting as iap needs.
var refusals = []struct{ says, policy, effect string }{
	{"remote debugging is disallowed", "RemoteDebuggingAllowed", noRemoteControl},
	{"Headless mode is disallowed", "HeadlessMode", "may not run without a window on this computer"},
}

// refusalIn returns the policy that a browser's output blames, or nil.
func refusalIn(output []byte, path string) error {
	for _, r := range refusals {
		if bytes.Contains(output, []byte(r.says)) {
			return policyError{path, r.policy, r.effect}
		}
	}
	return nil
}

// probe is a page that needs what every plan does: its own address, a script and a picture.
var probe = Job{Page: "probe.html", Files: map[string][]byte{
	"probe.html": []byte(`<!doctype html><img src="dot.svg" alt=""><script src="probe.js"></script>`),
	"probe.js":   []byte(`window.scriptRan = true`),
	"dot.svg":    []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>`),
}}

// tryOut loads the probe, and names the policy that stops any part of it. Without this, a print would
// hang on a picture that never loads, or come out with no layout. It goes by what the browser does
// and not by the registry, because a policy can also come from the cloud.
func (p *process) tryOut(t *tab) error {
	run, abort := context.WithCancel(t.ctx)
	defer abort()
	_, err := t.load(run, probe, abort)
	if err != nil && strings.Contains(err.Error(), "BLOCKED_BY_ADMINISTRATOR") {
		return policyError{p.path, "URLBlocklist", "may not open the plan's pages, which it knows as " + host}
	}
	if err != nil {
		return err
	}
	works, err := chromedp.Run(run, chromedp.Evaluate[[2]bool](`[window.scriptRan === true, document.images[0].naturalWidth > 0]`))
	switch {
	case err != nil:
		return err
	case !works[0]:
		return policyError{p.path, "DefaultJavaScriptSetting", "may not run the script that lays out the pages"}
	case !works[1]:
		return policyError{p.path, "DefaultImagesSetting", "may not show pictures"}
	}
	return nil
}
