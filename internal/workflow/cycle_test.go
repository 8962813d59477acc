package workflow

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"iap/internal/browser"
	"iap/internal/diag"
	"iap/internal/testkit/pdftest"
	"iap/internal/testkit/plantest"
)

const shiftPlan = `
-- 202.md --
1. Hold the levee.
-- 203.csv --
position,name,unit
IC,A. One
DIVS,B. Two,Division A
-- 204-division-a.md --
Fill sandbags.
`

// desk is an incident in a folder that is not the working directory.
type desk struct {
	*testing.T
	Incident
}

func newDesk(t *testing.T, archive string) desk {
	chrome := browser.New("")
	t.Cleanup(chrome.Close)
	d := desk{t, Incident{Dir: t.TempDir(), Browser: chrome, Now: func() time.Time { return time.Date(2026, 8, 14, 10, 30, 0, 0, time.UTC) }}}
	d.must(os.CopyFS(d.Dir, plantest.FS(archive)))
	return d
}

func (d desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d desk) save(name, text string) {
	d.Helper()
	d.must(os.MkdirAll(filepath.Dir(d.path(name)), 0o777))
	d.must(os.WriteFile(d.path(name), []byte(text), 0o666))
}

func (d desk) read(name string) []byte {
	d.Helper()
	data, err := os.ReadFile(d.path(name))
	d.must(err)
	return data
}

func (d desk) approve(by ...string) ApproveResult {
	d.Helper()
	result, err := d.Approve(d.Context(), ApproveOptions{By: by, AcceptWarnings: true})
	if err != nil {
		d.Fatalf("%v\n%s", err, result.Diags)
	}
	return result
}

// withoutBrowser returns the same incident on a computer that has no browser.
func (d desk) withoutBrowser() desk {
	d.Browser = browser.New("no-such-browser")
	return d
}

func (d desk) has(what, text string, wants ...string) {
	d.Helper()
	text = strings.Join(strings.Fields(text), " ")
	for _, want := range wants {
		if !strings.Contains(text, want) {
			d.Errorf("%s lacks %q in %.1000s", what, want, text)
		}
	}
}

func TestAnApprovedPlanIsPrintedOnlyOnce(t *testing.T) {
	t.Parallel()
	d := newDesk(t, shiftPlan+"-- 213-early.md --\nArrived.\n")
	d.approve("A. One", "C. Three\u200b", "a. one", "D. Four")
	sheets := pdftest.Text(t, d.read("content/op-01/approved/rev-1/iap.pdf"))
	for _, sheet := range []string{sheets[0], sheets[2]} {
		d.has("the cover or the 202", sheet, "Name: A. One Signature:", "Name: C. Three Signature:", "Name: D. Four Signature:")
	}

	bare := d.withoutBrowser()
	_, err := bare.Build(t.Context(), BuildOptions{})
	d.must(err)
	_, err = bare.Publish(t.Context(), PublishOptions{Dest: "share"})
	d.must(err)
	_, err = bare.Print(t.Context(), PrintOptions{Packet: "A", Duplex: true, Out: "a.pdf"})
	d.must(err)
	if !bytes.Equal(d.read("site/op-01/iap.pdf"), d.read("content/op-01/approved/rev-1/iap.pdf")) {
		t.Error("the site's PDF is not the plan as issued")
	}
	d.has("the packet", fmt.Sprint(pdftest.Text(t, d.read("a.pdf"))), "briefing packet", "Fill sandbags", "Activity Log")

	d.save("content/op-01/213-early.md", "Arrived, and left.")
	if again := bare.approve("A. One"); !again.AlreadyApproved || !slices.Equal(again.NewerPages, []string{"213-early"}) {
		t.Errorf("approving again gives %+v", again)
	}
	if _, err := bare.Build(t.Context(), BuildOptions{}); err == nil || !strings.Contains(err.Error(), "no PDF was made") {
		t.Errorf("a changed message is printed with no browser: %v", err)
	}
	_, err = d.Build(t.Context(), BuildOptions{})
	d.must(err)
	d.has("the message", fmt.Sprint(pdftest.Text(t, d.read("site/op-01/213-early.pdf"))), "Arrived, and left.")
	published, err := bare.Publish(t.Context(), PublishOptions{Dest: "share"})
	if err != nil || len(published.Unapproved) > 0 || !slices.Equal(published.NewerPages, []string{"op-01/213-early"}) {
		t.Errorf("publishing gives %+v, %v", published, err)
	}
}

func TestWithdrawAndArchive(t *testing.T) {
	t.Parallel()
	d := newDesk(t, shiftPlan+"-- 225-jordan-vale.md --\nSecretly slow.\n-- 237-lee-marsh.md.txt --\nSecretly hurt.\n")
	d.approve("A. Onr")
	_, err := d.Publish(t.Context(), PublishOptions{Dest: "share"})
	d.must(err)
	withdrawal := WithdrawOptions{Period: "1", Revision: 1, By: "P. Six", Reason: "Misspelled <name>"}
	if result, err := d.Withdraw(withdrawal); err != nil || result.InForce != nil {
		t.Fatalf("withdrawing gives %+v, %v", result, err)
	}
	if _, err := d.Withdraw(withdrawal); err == nil || !strings.Contains(err.Error(), "already withdrawn by P. Six") {
		t.Errorf("withdrawing again gives %v", err)
	}
	_, err = d.Publish(t.Context(), PublishOptions{Dest: "share"})
	d.must(err)
	d.has("the share", string(d.read("share/index.html")), "WITHDRAWN", "No published plan is in force", "Misspelled &lt;name&gt;")
	if again := d.approve("A. One"); again.Revision.Revision != 2 {
		t.Fatalf("the same plan is approved as revision %d", again.Revision.Revision)
	}
	d.save("content/op-01/213-pumps.md", "Send pumps.")
	d.save("content/op-02/period.toml", "start = 2026-08-15T06:00:00\nend = 2026-08-15T18:00:00")

	result, err := d.Archive(t.Context(), ArchiveOptions{Out: "record.zip"})
	if err != nil || result.Revisions != 2 || result.Withdrawn != 1 || result.Private != 1 || !slices.Equal(result.Drafts, []string{"op-02"}) {
		t.Fatalf("archiving gives %+v, %v", result, err)
	}
	files := d.unzip("record.zip")
	for name, stored := range map[string]string{
		"op-01/op-01-rev-1-WITHDRAWN.pdf": "approved/rev-1/iap.pdf", "op-01/op-01-rev-2.pdf": "approved/rev-2/iap.pdf",
		"op-01/op-01-rev-2-corrections.pdf": "approved/rev-2/corrections.pdf", "sources/content/op-01/202.md": "202.md",
		"PRIVATE/sources/content/op-01/225-jordan-vale.md": "225-jordan-vale.md",
	} {
		if files[name] != string(d.read("content/op-01/"+stored)) {
			t.Errorf("%s is not %s", name, stored)
		}
	}
	d.has("the index", files["index.html"], "Approved by A. Onr", "withdrawn by P. Six", "Misspelled &lt;name&gt;", "IN FORCE", "op-02/op-02-DRAFT.pdf")
	d.has("the message", fmt.Sprint(pdftest.Text(t, []byte(files["op-01/records/213-pumps.pdf"]))), "Send pumps.")
	d.has("the rating", fmt.Sprint(pdftest.Text(t, []byte(files["PRIVATE/op-01/records/225-jordan-vale.pdf"]))), "Secretly slow.")
	d.checkArchive(files)
}

func (d desk) unzip(name string) map[string]string {
	data := d.read(name)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	d.must(err)
	files := map[string]string{}
	for _, file := range archive.File {
		data, err := fs.ReadFile(archive, file.Name)
		d.must(err)
		files[file.Name] = string(data)
	}
	return files
}

// checkArchive checks every checksum and link, and that nothing private is outside its folder.
func (d desk) checkArchive(files map[string]string) {
	private := regexp.MustCompile(`(?i)secretly|jordan|marsh`)
	for name, text := range files {
		own, isPrivate := strings.CutPrefix(name, "PRIVATE/")
		dir := strings.TrimSuffix(name, own)
		if own != "SHA256SUMS.txt" && !strings.Contains(files[dir+"SHA256SUMS.txt"], fmt.Sprintf("%x *%s\n", sha256.Sum256([]byte(text)), own)) {
			d.Errorf("%s has no checksum", name)
		}
		if path.Ext(name) == ".pdf" {
			text = fmt.Sprint(pdftest.Text(d.T, []byte(text)))
		}
		if !isPrivate && private.MatchString(name+text) {
			d.Errorf("%s has %q", name, private.FindString(name+text))
		}
		if own != "index.html" {
			continue
		}
		for _, link := range regexp.MustCompile(`href="([^"]*)"`).FindAllStringSubmatch(text, -1) {
			target, _ := url.PathUnescape(link[1])
			if files[dir+target] == "" {
				d.Errorf("%s links to %s", name, target)
			}
		}
	}
}

func TestEveryCommandReportsADamagedRevision(t *testing.T) {
	t.Parallel()
	d := newDesk(t, shiftPlan)
	d.approve("A. One")
	d.save("content/op-01/approved/rev-1/iap.pdf", "damaged")
	ctx := t.Context()
	checked, _ := d.Check(ctx, CheckOptions{})
	built, buildErr := d.Build(ctx, BuildOptions{NoPDF: true})
	approved, approveErr := d.Approve(ctx, ApproveOptions{By: []string{"A. One"}})
	printed, printErr := d.Print(ctx, PrintOptions{})
	published, publishErr := d.Publish(ctx, PublishOptions{Dest: "share"})
	compared, _ := d.Diff(DiffOptions{})
	exported, _ := d.Export(ExportOptions{Format: "json", Out: "plan.json"})
	next, _ := d.Next(NextOptions{DryRun: true})
	added, _ := d.Add(AddOptions{Form: "214", Name: "Dunn", DryRun: true})
	carried, _ := d.Carry(CarryOptions{DryRun: true})
	imported, _ := d.Import(ImportOptions{DryRun: true})
	archived, archiveErr := d.Archive(ctx, ArchiveOptions{Out: "record.zip"})
	for command, said := range map[string]diag.List{"check": checked.Diags, "build": built.Diags, "approve": approved.Diags, "print": printed.Diags,
		"publish": published.Diags, "diff": compared.Diags, "export": exported.Diags, "next": next.Diags, "archive": archived.Diags,
		"add": added.Diags, "carry": carried.Diags, "import": imported.Diags} {
		d.has(command, said.String(), "rev-1/iap.pdf", "[altered-revision]", "iap withdraw --period op-01 --revision 1")
	}
	if checked.Passed || buildErr == nil || !errors.Is(approveErr, ErrWarnings) || printErr == nil || publishErr == nil || archiveErr == nil {
		t.Error("a command passes", checked.Passed, buildErr, approveErr, printErr, publishErr, archiveErr)
	}
	if !slices.Equal(built.Diags, checked.Diags) || len(approved.Diags) != len(checked.Diags) {
		t.Errorf("check says\n%s\nbuild\n%s\nand approve\n%s", checked.Diags, built.Diags, approved.Diags)
	}
	if d.unzip("record.zip")["op-01/op-01-rev-1-ALTERED.pdf"] != "damaged" {
		t.Error("the archive does not mark the revision")
	}

	_, err := d.Withdraw(WithdrawOptions{Period: "op-01", Revision: 1, By: "P. Six", Reason: "Its PDF is damaged"})
	d.must(err)
	d.approve("A. One")
	if checked, _ := d.Check(ctx, CheckOptions{}); strings.Contains(checked.Diags.String(), "altered") {
		t.Errorf("the way out does not lead out:\n%s", checked.Diags)
	}

	for when, want := range map[string]string{
		"2001-01-01T00:00:00Z": "more than 30 days before", "2026-09-15T00:00:00Z": "more than 30 days after",
		"2026-08-14T10:00:00Z": "before revision 2 of op-01 was approved (08/14/2026 0430)", "2026-08-14T10:30:00Z": "", "2026-09-12T00:00:00Z": "",
	} {
		now, _ := time.Parse(time.RFC3339, when)
		inc := d.Open()
		if said := clockWarnings(inc, inc.Periods[0], now).String(); !strings.Contains(said, want) || want == "" && said != "" {
			t.Errorf("at %s the clock's warning is %q, want %q", when, said, want)
		}
	}
}

func TestApproversNames(t *testing.T) {
	names, err := approvers([]string{" Jose\u0301 Ito\u200b ", "José Ito", "Reyes, T."})
	if err != nil || !slices.Equal(names, []string{"José Ito", "Reyes, T."}) {
		t.Errorf("the names are %q, %v", names, err)
	}
	tooMany := strings.Split("abcdefghijklm", "")
	for _, typed := range [][]string{nil, {""}, {"\u200b"}, {"\u200d"}, {"A", " "}, {"A\nB"}, {strings.Repeat("é", longestName+1)}, tooMany} {
		_, err := approvers(typed)
		if _, ok := errors.AsType[UsageError](err); !ok {
			t.Errorf("%q gives %v", typed, err)
		}
	}
}
