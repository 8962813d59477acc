package browser

import (
	"slices"
	"strings"

	"github.com/chromedp/chromedp"
)

// switches is the browser's command line, apart from the sandbox and the profile.
func switches(loopback bool) []string {
	resolver := "MAP * ~NOTFOUND"
	if loopback {
		resolver += ", EXCLUDE 127.0.0.1, EXCLUDE localhost"
	}
	return []string{
		"headless", "no-startup-window", "no-first-run", "no-default-browser-check",
		"hide-scrollbars", "mute-audio", "force-color-profile=srgb",
		"password-store=basic", "use-mock-keychain", "edge-skip-compat-layer-relaunch",
		"disable-dev-shm-usage",
		// Run as administrator, Chrome would start again without those rights, and lose the pipe.
		"do-not-de-elevate",

		// No network: every name and address fails before a packet is sent.
		"host-resolver-rules=" + resolver,
		"no-proxy-server", "disable-quic", "disable-background-networking",
		"disable-component-update", "disable-sync", "disable-domain-reliability", "no-pings",

		// Every tab works at full speed, though none is in front.
		"disable-background-timer-throttling", "disable-backgrounding-occluded-windows",
		"disable-renderer-backgrounding", "disable-hang-monitor", "disable-ipc-flooding-protection",

		// The paper script calls gc to keep a very long form's memory down.
		"js-flags=--expose-gc",

		// These make the browser start faster.
		"disable-gpu", "disable-extensions", "disable-default-apps", "disable-breakpad",
		"disable-crash-reporter", "disable-component-extensions-with-background-pages",
		"disable-client-side-phishing-detection", "disable-field-trial-config",
		"disable-back-forward-cache", "metrics-recording-only",
		"enable-features=NetworkServiceInProcess2",
		"disable-features=Translate,MediaRouter,OptimizationHints,SpareRendererForSitePerProcess," +
			// Even a headless window builds its address bar as web pages, at a third of a 40-page print's cost.
			"WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton",
	}
}

// flags turns the sandbox off only for root, because the browser refuses to run as root with it on.
func flags(root, loopback bool) []chromedp.ExecAllocatorOption {
	opts := []chromedp.ExecAllocatorOption{chromedp.Flag("no-sandbox", root)}
	for _, s := range switches(loopback) {
		if name, value, ok := strings.Cut(s, "="); ok {
			opts = append(opts, chromedp.Flag(name, value))
		} else {
			opts = append(opts, chromedp.Flag(name, true))
		}
	}
	return opts
}

// environment drops __COMPAT_LAYER, which makes Edge relaunch itself and exit.
func environment(env []string) []string {
	return slices.DeleteFunc(env, func(v string) bool {
		name, _, _ := strings.Cut(v, "=")
		return strings.EqualFold(name, "__COMPAT_LAYER")
	})
}
