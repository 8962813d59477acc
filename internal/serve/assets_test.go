package serve

import (
	"net/http"
	"regexp"
	"testing"
)

func TestAStyleSheetIsCachedOnlyUntilItChanges(t *testing.T) {
	site := func(style string) files {
		return files{"op-01/202.html": `<link rel="stylesheet" href="../assets/screen.css"><body></body>`, "assets/screen.css": style}
	}
	s, _ := start(t, "127.0.0.1:0", site("a {}"))
	address := func() string {
		_, page := request(t, s, http.MethodGet, "localhost", "op-01/202.html")
		return regexp.MustCompile(`assets/[^"]*`).FindString(page)
	}
	cacheControl := func(address string) string {
		response, _ := request(t, s, http.MethodGet, "localhost", address)
		return response.Header.Get("Cache-Control")
	}
	old := address()
	s.Update(site("b {}"), nil)
	now := address()
	if now == old || cacheControl(old) != "no-cache" || cacheControl(now) != "max-age=86400, immutable" {
		t.Errorf("%s is %q, and %s is %q", old, cacheControl(old), now, cacheControl(now))
	}
}
