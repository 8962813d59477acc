package browser

import (
	"os"
	"slices"
	"testing"
)

func TestCandidates(t *testing.T) {
	env := map[string]string{"ProgramFiles": `C:\PF`, "ProgramFiles(x86)": `C:\PF86`, "LocalAppData": `C:\Users\Ana\Local`, "HOME": "/Users/ana"}
	for goos, wanted := range map[string][]string{
		"windows": {`C:\PF\Google\Chrome\Application\chrome.exe`, `C:\Users\Ana\Local\Google\Chrome\Application\chrome.exe`, `C:\PF86\Microsoft\Edge\Application\msedge.exe`},
		"darwin":  {"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "/Users/ana/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge"},
		"linux":   {"chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "microsoft-edge"},
	} {
		got := candidates(goos, func(name string) string { return env[name] })
		got = slices.DeleteFunc(got, func(path string) bool { return !slices.Contains(wanted, path) })
		if !slices.Equal(got, wanted) {
			t.Errorf("%s: got %q, want %q in that order", goos, got, wanted)
		}
	}
}

func TestAChoiceWinsAndNeverFallsBack(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv(EnvVar, `"`+self+`"`)
	if got, err := Find(""); got != self {
		t.Errorf("got %q, %v", got, err)
	}
	_, err = Find("no-such-browser")
	wantError(t, err, `--browser names "no-such-browser"`)

	t.Setenv(EnvVar, "no-such-browser")
	if got, err := Find(self); got != self {
		t.Errorf("got %q, %v", got, err)
	}
	_, err = Find("")
	wantError(t, err, `IAP_BROWSER names "no-such-browser"`)
}

func TestEdgeGetsNoCompatibilityLayer(t *testing.T) {
	if got := environment([]string{"A=1", "__compat_layer=RunAsInvoker"}); !slices.Equal(got, []string{"A=1"}) {
		t.Errorf("got %q", got)
	}
}
