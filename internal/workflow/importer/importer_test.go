package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"iap"
	"iap/internal/diag"
	"iap/internal/plan"
	"iap/internal/testkit/pdftest"
	"iap/internal/testkit/plantest"
)

type fields = map[string]string

const checked = pdftest.Checked

// outcome is a period after an import.
type outcome struct {
	*plan.Plan
	forms []Imported
	said  diag.List
}

// run imports one PDF for each of pdfs into the period of an archive, and loads the period again.
func run(t testing.TB, archive string, pdfs ...[]byte) outcome {
	t.Helper()
	files := plantest.FS(archive)
	load := func() *plan.Plan {
		inc := plan.Open(files, iap.Builtin)
		return plantest.Resolved(inc, inc.Periods[0])
	}
	var given []File
	for i, data := range pdfs {
		given = append(given, File{fmt.Sprintf("scan%d.pdf", i+1), data})
	}
	var o outcome
	o.forms = Import(load(), given, &o.said)
	for _, imported := range o.forms {
		for _, change := range imported.Files {
			files[change.Path] = &fstest.MapFile{Data: change.New}
		}
	}
	o.Plan = load()
	return o
}

// typed lists what is typed in a form, one value or row to a line.
func (o outcome) typed(stem string) string {
	page := o.Page(stem)
	if page == nil {
		return "there is no " + stem
	}
	var lines []string
	for _, key := range slices.Sorted(maps.Keys(page.Typed.Values)) {
		if text := page.Typed.Get(key).Text; text != "" {
			lines = append(lines, key+": "+text)
		}
	}
	for _, block := range page.Typed.Def.Blocks {
		if text := page.Typed.Prose[block.Key]; !text.Empty() {
			lines = append(lines, block.Key+": "+strings.ReplaceAll(text.Plain(), "\n", " / "))
		}
		for _, row := range page.Typed.Table(block.Key).Rows {
			line := block.Key + ":"
			for _, column := range block.Columns {
				if text := row.Text(column.Key); text != "" {
					line += " " + column.Key + "=" + text
				}
			}
			lines = append(lines, line)
		}
	}
	return "\n" + strings.Join(lines, "\n")
}

func (o outcome) want(t *testing.T, stem, want string) {
	t.Helper()
	if got := o.typed(stem); got != want {
		t.Errorf("%s has%s\n\nwant%s", stem, got, want)
	}
	if o.Diags.HasErrors() {
		t.Errorf("the period has errors:\n%s", o.Diags)
	}
}

// wantSaid checks that there is one diagnostic for each of parts, in order.
func (o outcome) wantSaid(t *testing.T, parts ...string) {
	t.Helper()
	matches := func(d diag.Diagnostic, part string) bool { return strings.Contains(diag.List{d}.String(), part) }
	if !slices.EqualFunc(o.said, parts, matches) {
		t.Errorf("said:\n%s\nwant %q", o.said, parts)
	}
}

func radio(rows ...string) fields {
	f := fields{}
	for i, name := range rows {
		f[fmt.Sprint("Channel NameTrunked Radio System TalkgroupRow", i+1)] = name
	}
	return f
}

func with(f, more fields) fields {
	f = maps.Clone(f)
	maps.Copy(f, more)
	return f
}

func TestAFormWithContentIsNeverOverwritten(t *testing.T) {
	for archive, isRefused := range map[string]bool{
		"-- 205.md --\n": false,
		"-- 205.md --\n+++\n# Ask Jo first.\n+++\n\n## Special Instructions\n": false,
		"-- 205.csv --\nrx,name\n":                false,
		"-- ICS-205.md --\nUse clear text.\n":     true,
		"-- 205.csv --\nname\nCMD 1\n":            true,
		"-- 205.toml --\nprepared_by = \"Jo\"\n":  true,
		"-- 205.toml --\nchanels = [\"CMD 1\"]\n": true,
		"-- 205.toml --\nchannels = [\"CMD 1\"\n": true,
	} {
		o := run(t, archive, pdftest.Form(radio("TAC 1")), pdftest.Form(fields{"3 Objectives": "Hold."}))
		if isRefused {
			o.wantSaid(t, "already has content")
		} else {
			o.wantSaid(t)
			o.want(t, "205", "\nchannels: name=TAC 1")
		}
		if got := o.forms[0].Title; (got == "ICS 202") != isRefused || o.typed("202") != "\nobjectives: Hold." {
			t.Errorf("%q: imported %s first, and the 202 has %s", archive, got, o.typed("202"))
		}
	}
}

func TestA204FindsItsUnitsFileUnderAnotherName(t *testing.T) {
	pdf := pdftest.Form(fields{"3 Division": "A", "6 Work Assignments": "Mop up."})
	run(t, "-- 204-north.md --\n+++\nunit = \"Div A\"\n+++\nHold.\n", pdf).wantSaid(t, "204-north.md already has content")
	run(t, "-- 204-north.md --\n+++\nunit = \"Div A\"\n+++\n", pdf).want(t, "204-north", "\nunit: Division A\nwork_assignments: Mop up.")
}

func TestASecondPageContinuesAFormUnlessItDisagrees(t *testing.T) {
	day := fields{"2 Date/Time Prepared": "8/13/26 2100"}
	first := with(radio("CMD 1", "TAC 1"), day)
	o := run(t, "", pdftest.Form(first, with(radio("TAC 2"), day)), pdftest.Form(first))
	o.wantSaid(t)
	o.want(t, "205", "\nprepared_at: 08/13/2026 2100\nchannels: name=CMD 1\nchannels: name=TAC 1\nchannels: name=TAC 2")
	for _, other := range []fields{{"2 Date/Time Prepared": "8/13/26 2200"}, {"RX Freq N or WRow2": "154.2800"}} {
		run(t, "", pdftest.Form(first), pdftest.Form(with(first, other))).wantSaid(t, "scan2.pdf: error: this is a second ICS 205, and it differs from the one in scan1.pdf")
	}
}

func TestOnePDFCanHoldAWholePlan(t *testing.T) {
	o := run(t, "", pdftest.Form(
		fields{"Division/Group Identifier 1": "Structure", "DivisionGroup Name 1": "Soriano"},
		fields{"3 Division": "A", "LeaderRow1": "Marsh"},
		fields{"3 Group+1": "Structure", "LeaderRow1+1": "Yoon"},
		fields{"3 Division": "", "LeaderRow1": ""},
		fields{"Notable ActivitiesRow1": "Arrived"}))
	o.wantSaid(t, `page 5: not imported, because the page is not a form that can be imported: Notable ActivitiesRow1 = "Arrived"`)
	o.want(t, "203", "\nstaff: position=Division/Group Supervisor name=Soriano unit=Structure Group")
	o.want(t, "204-division-a", "\nresources: leader=Marsh")
	o.want(t, "204-structure-group", "\nresources: leader=Yoon")
}

func TestWhatCannotBeImportedSaysWhatToDo(t *testing.T) {
	o := run(t, "", pdftest.Pages(pdftest.Size{W: 612, H: 792}), pdftest.Form(fields{"Applicant": "Ruiz"}), pdftest.Form(radio("")), []byte("<html>"))
	o.wantSaid(t, "scan4.pdf: error: the file is not a PDF", "scanned, flattened or printed to PDF", "not those of FEMA's fillable ICS 202,", "none of its fields is filled in")
}

func TestTheHeadingIsNamedOnlyIfItIsNotThisPeriods(t *testing.T) {
	p := plantest.Plan(t, "")
	heading := fields{"1 Incident Name_8": strings.ToUpper(p.Incident.Name), "Date From": p.Period.Start.At.Format("1/2/06"), "Time From": p.Period.Start.At.Format("15:04")}
	run(t, "", pdftest.Form(with(radio("TAC 1"), heading))).wantSaid(t)
	run(t, "", pdftest.Form(with(radio("TAC 1"), fields{"1 Incident Name_8": "Other Fire", "Date To": "1/2/03"}))).
		wantSaid(t, `1 Incident Name_8 = "Other Fire"`, `Date To = "1/2/03"`)
}

// Whatever is typed, the period still loads, and the text is in it or is named.
func FuzzImport(f *testing.F) {
	for _, text := range []string{"A", "## Special Instructions\rWatch out", "SPECIAL INSTRUCTIONS:\nLCES", "+++\nx = 1\n+++", "13/45/2026 0600", "\"\"\"\\", "../../x", "<<<<<<< a\x00\x1b"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, page := range []fields{
			{"3 Division": text, "6 Work Assignments": "Hold\n" + text + "\nMarker", "LeaderRow1": text, "DateTime_7": text, "DivisionGroup Supervisor": text},
			{"Branch Director 1": text, "ICUCsRow1": text, "Division/Group Identifier 1": text, "ICUCs": "Marker"},
		} {
			o := run(t, "", pdftest.Form(page))
			if len(o.forms) != 1 || o.Diags.HasErrors() {
				t.Fatalf("said:\n%s\nthen:\n%s", o.said, o.Diags)
			}
			if written := string(o.forms[0].Files[0].New); !strings.Contains(written+o.said.String(), "Marker") {
				t.Errorf("text was lost:\n%s", written)
			}
		}
	})
}
