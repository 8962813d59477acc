//go:build wine

package wine

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAWholeCycle(t *testing.T) {
	l := newLaptop(t)
	l.iap("init", "--name", "Cañón Fire", "--timezone", "America/Denver", "--start", "0600")
	l.wantIn(l.iap("doctor"), "msedge.exe", "This computer is ready")
	l.iap("add", "204", "Division A")
	l.save("204-division-a.md", "Hold the road.\n")
	l.typeInTheEditor("op-01/204-division-a", "Work Assignments", "Hold the road. Post a lookout.", "204-division-a.md")
	l.wantIn(l.read(l.incident, "content/op-01/204-division-a.md"), "Post a lookout.\r\n")
	l.iap("build")
	l.wantIn(l.pdfText(l.incident, "site/op-01/iap.pdf"), "Cañón Fire", "Post a lookout")

	l.buildBesideAnOpenPDF()

	l.iap("approve", "--by", "R. Okafor", "--accept-warnings")
	for _, nowhere := range []string{`Q:\plans`, `\\elsewhere\plans\fire`} {
		l.wantIn(l.iapFails("publish", nowhere, "--dry-run"), "cannot be reached")
		l.wantIn(l.iapFails("publish", nowhere), "cannot be reached")
	}
	for dest, folder := range map[string]string{`P:\fire`: l.drive, `\\icp\plans\fire`: l.share} {
		l.iap("publish", dest)
		l.wantIn(l.read(folder, "fire/op-01/rev-1/204-division-a.html"), "Hold the ridge")
	}

	l.publishPastAReader()

	l.iap("next")
	l.wantIn(l.read(l.incident, "content/op-02/204-division-a.md"), "Hold the creek.\r\n")
}

func (l laptop) buildBesideAnOpenPDF() {
	closeViewer := l.hold(`site\op-01\iap.pdf`)
	l.save("204-division-a.md", "Hold the ridge.\n")
	l.wantIn(l.iap("build", "--no-pdf"), "op-01/iap.pdf", "out of date")
	l.wantIn(l.read(l.incident, "site/op-01/204-division-a.html"), "Hold the ridge")

	l.wantIn(l.iap("build"), "op-01/iap.pdf", "out of date", "iap-new.pdf")
	l.wantIn(l.read(l.incident, "site/op-01/index.html"), `href="iap-new.pdf"`)
	l.wantIn(l.pdfText(l.incident, "site/op-01/iap-new.pdf"), "Hold the ridge")
	l.wantIn(l.pdfText(l.incident, "site/op-01/packets/division-a.pdf"), "Hold the ridge")

	closeViewer()
	l.iap("build")
	l.wantIn(l.pdfText(l.incident, "site/op-01/iap.pdf"), "Hold the ridge")
	if _, err := os.Stat(filepath.Join(l.incident, "site/op-01/iap-new.pdf")); err == nil {
		l.Error("iap-new.pdf is still there")
	}
}

func (l laptop) publishPastAReader() {
	l.save("204-division-a.md", "Hold the creek.\n")
	l.iap("approve", "--by", "R. Okafor", "--accept-warnings")
	closePage := l.hold(`P:\fire\index.html`)
	l.wantIn(l.iapFails("publish", `P:\fire`), "open in another program", "readers who open index.html still get")
	closePage()
	l.wantIn(l.iap("publish", `P:\fire`), "now get the latest")
	l.wantIn(l.read(l.drive, "fire/index.html"), "rev-2")
}
