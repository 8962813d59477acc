package render

import (
	"strings"
	"testing"

	"iap"
	"iap/internal/source/overlay"
	"iap/internal/testkit/plantest"
)

func TestSharePagesKeepTextAsText(t *testing.T) {
	layouts, err := LoadShare(iap.Builtin)
	if err != nil {
		t.Fatal(err)
	}
	periods := []SharedPeriod{{Folder: `op"1`, Title: "</script>", Superseded: []SharedRevision{{Folder: "rev-1"}}}}
	page, err := layouts.Page("index.html", Share{Name: "<b>Ridge", Periods: periods})
	if err != nil || !strings.Contains(string(page), "&lt;b&gt;Ridge") {
		t.Errorf("got %v:\n%s", err, page)
	}
	if style := string(layouts.StatusStyle(periods)); !strings.Contains(style, `body[data-period="op\22 1"][data-folder="rev-1"]`) {
		t.Error(style)
	}
}

func TestAMistakeInAShareTemplateIsReportedAtItsLine(t *testing.T) {
	_, err := LoadShare(overlay.FS{Own: plantest.FS("-- layouts/share/index.html --\n<p>\n{{.Name}</p>\n"), Builtin: iap.Builtin})
	if err == nil || !strings.Contains(err.Error(), "layouts/share/index.html:2") {
		t.Errorf("got %v", err)
	}
}
