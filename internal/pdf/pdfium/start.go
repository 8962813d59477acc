package pdfium

import (
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/gofrs/flock"
	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"iap/internal/cache"
)

// maxMemory bounds what one file can make PDFium use, in WebAssembly's pages of 64 KiB.
const maxMemory = 2 << 30 / (64 << 10)

// started is the running PDFium. Nothing is loaded until the first call.
var started = sync.OnceValues(func() (gopdfium.Pool, error) {

	return start(cache.Folder("pdfium"))
})

// start compiles PDFium, which takes several seconds, or loads the compiled form from dir.
func start(dir string) (gopdfium.Pool, error) {
	if dir != "" {
		// A second program waits here for the first one's work, instead of repeating it.
		lock := flock.New(dir + ".lock")
		if err := lock.Lock(); err == nil {
			defer func() { _ = lock.Close() }()
		}
		if compiled, err := wazero.NewCompilationCacheWithDir(dir); err == nil {
			if pool, err := newPool(compiled); err == nil {
				return pool, nil
			}
			// The compiled form is damaged or cannot be stored. The next run makes a new one.
			stored, _ := filepath.Glob(filepath.Join(dir, "wazero-*", "*"))
			for _, path := range stored {
				_ = os.Remove(path)
			}
		}
	}
	return newPool(wazero.NewCompilationCache())
}

// newPool compiles on one core, because a second would add about 70 MB to the peak.
func newPool(compiled wazero.CompilationCache) (gopdfium.Pool, error) {
	return webassembly.Init(webassembly.Config{
		MaxTotal: 1,
		// PDFium sees no files. A PDF cannot read this computer, and the fonts are the same on every computer.
		FSConfig: wazero.NewFSConfig(),
		Stdout:   io.Discard,
		Stderr:   io.Discard,
		RuntimeConfig: wazero.NewRuntimeConfig().
			WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
			WithMemoryLimitPages(maxMemory).
			// This halves PDFium's speed. Without it, a page that never finishes would freeze the whole program, even Ctrl+C.
			WithCloseOnContextDone(true).
			WithCompilationCache(compiled),
	})
}
