package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"iap/internal/cache"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"iap": func() {
		now := time.Now
		// A script sets NOW to stop the program's clock.
		if fixed, err := time.Parse(time.RFC3339, os.Getenv("NOW")); err == nil {
			now = func() time.Time { return fixed }
		}
		os.Exit(run(&app{stdout: os.Stdout, stderr: os.Stderr, now: now}, os.Args[1:]))
	}})
}

// TestScripts runs the program from each script in testdata/script. Besides testscript's own
// commands, a script has those of commands_test.go, and poppler's tools through exec.
func TestScripts(t *testing.T) {
	testdata, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Values[testKey{}] = t
			env.Setenv("TESTDATA", testdata)
			env.Setenv("HOME", env.WorkDir)
			// All tests share one cache, so the PDF reader is compiled only once.
			env.Setenv(cache.EnvVar, cache.Dir())
			env.Setenv("IAP_BROWSER", os.Getenv("IAP_BROWSER"))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			// The browser's socket goes here, and a socket's path must be short.
			env.Setenv("TMPDIR", os.TempDir())
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "incident": incident, "replace": replace, "copydir": copyDir,
			"pdftext": pdfText, "pdfcheck": pdfCheck, "htmltext": htmlText, "crawl": crawl, "absent": absent,
		},
	})
}
