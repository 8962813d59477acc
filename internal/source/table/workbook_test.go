package table

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
	"iap/internal/source"
)

// book writes a workbook for a test.
type book struct {
	*excelize.File
	t testing.TB
}

func newBook(t testing.TB) book { return book{excelize.NewFile(), t} }

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b book) rows(tab string, rows ...[]any) book {
	_, err := b.NewSheet(tab)
	b.must(err)
	for i, row := range rows {
		cell, _ := excelize.CoordinatesToCellName(1, i+1)
		b.must(b.SetSheetRow(tab, cell, &row))
	}
	return b
}

func (b book) format(tab, cell string, style excelize.Style) {
	id, err := b.NewStyle(&style)
	b.must(err)
	b.must(b.SetCellStyle(tab, cell, cell, id))
}

func (b book) saved() string {
	data, err := b.WriteToBuffer()
	b.must(err)
	return data.String()
}

func TestWorkbook(t *testing.T) {
	b := newBook(t).rows("Sheet1", []any{"Read me first"}).rows("Radio",
		[]any{"Incident radio plan"}, nil,
		[]any{"Channel Name", "Function", "RX Freq", "RX Tone", "TX Freq", "In Use Since", "Remarks"},
		[]any{"TAC 1", "Tactical", 154.28, 156.7, nil, time.Date(2026, 8, 3, 6, 0, 0, 0, time.UTC), 46237},
		[]any{"TAC 2", nil, 769.24375, 100, 147.44999999999999, 0.25, 0.125},
		[]any{"TAC 3", nil, 151.1375, nil, nil, 46237, 5095550100})
	b.must(b.MergeCell("Radio", "A1", "G1"))
	b.must(b.MergeCell("Radio", "B4", "B5"))
	b.must(b.SetCellFormula("Radio", "E4", "C4+5"))
	for cell, code := range map[string]string{"C5": "0.00", "D4": "0", "C6": `0.000" N"`, "F4": "m/d hhmm", "G4": "mmm d", "G5": "0.0%", "G6": "000-000-0000"} {
		b.format("Radio", cell, excelize.Style{CustomNumFmt: &code})
	}
	b.format("Radio", "F5", excelize.Style{NumFmt: 20})
	b.format("Radio", "F6", excelize.Style{NumFmt: 14})
	want := `name=TAC 1 function=Tactical rx=154.28 rx_tone=156.7 tx=159.28 remarks=Aug 3 since=3 Aug 2026 0600
name=TAC 2 function=Tactical rx=769.24375 rx_tone=100 tx=147.45 remarks=12.5% since=06:00
name=TAC 3 rx=151.1375 N remarks=509-555-0100 since=3 Aug 2026`
	if got := read("205.xlsx", b.saved()); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if got := AsTyped("205.xlsx", []byte(b.saved())); !strings.Contains(got, "Read me first\nRadio:\n") || !strings.Contains(got, "TAC 2 | Tactical") {
		t.Errorf("as typed:\n%s", got)
	}
}

func TestNumberFormats(t *testing.T) {
	const phone = `[<=9999999]###\-####;\(###\)\ ###\-####`
	for _, c := range []struct {
		column string
		number float64
		format any
		want   string
	}{
		{"remarks", 3195550172, phone, "(319) 555-0172"},
		{"remarks", 5550172, phone, "555-0172"},
		{"remarks", 13195550172, phone, "(1319) 555-0172"},
		{"remarks", 2134, `[<=99999]00000;00000\-0000`, "02134"},
		{"remarks", 293, `"$"#,##0.00`, "$293.00"},
		{"rx_tone", 23, `"D"000"N"`, "D023N"},
		{"rx_tone", 156.7, `"PL "0`, "PL 156.7"},
		{"rx_tone", 293, `"$"#,##0_);[Red]\("$"#,##0\)`, "$293"},
		{"rx_tone", 293, `\$0.00`, "$293"},
		{"rx_tone", 293, 44, "$293"},
		{"rx", -120.548, `0.0`, "-120.548"},
		{"rx", -120.548, `0.0;(0.0)`, "-120.548"},
		{"rx", -120.5, `0.00`, "-120.50"},
	} {
		b := newBook(t).rows("Sheet1", []any{"name", c.column}, []any{"A", c.number})
		var style excelize.Style
		if code, ok := c.format.(string); ok {
			style.CustomNumFmt = &code
		} else {
			style.NumFmt = c.format.(int)
		}
		b.format("Sheet1", "B2", style)
		if got := read("205.xlsx", b.saved()); got != "name=A "+c.column+"="+c.want {
			t.Errorf("%v as %v gives %s, want %s", c.number, c.format, got, c.want)
		}
	}
}

func TestWhichSheet(t *testing.T) {
	head := []any{"name", "rx", "tx"}
	two := func(first, second string) book {
		return newBook(t).rows(first, head, []any{"old", 1}).rows(second, head, []any{"new", 2})
	}
	hidden, filtered := two("Old", "New"), newBook(t).rows("Sheet1", head, []any{"new", 2})
	hidden.must(hidden.SetSheetVisible("Old", false))
	filtered.must(filtered.SetRowVisible("Sheet1", 2, false))
	for name, c := range map[string]struct {
		book book
		want string
	}{
		"named as the file":  {two("Old", "205"), "name=new rx=2\nwarning unread-sheet 0"},
		"named as exported":  {two("205", "205 Channels"), "name=new rx=2\nwarning unread-sheet 0"},
		"fewer headings":     {newBook(t).rows("VHF", head, []any{"new", 2}).rows("Air", head[:1], []any{"guard"}), "name=new rx=2\nwarning unread-sheet 0"},
		"notes beside":       {newBook(t).rows("VHF", head, []any{"new", 2}).rows("Notes", []any{"Notes"}, []any{"call"}), "name=new rx=2"},
		"the other hidden":   {hidden, "name=new rx=2"},
		"the other is blank": {newBook(t).rows("Blank", head).rows("New", head, []any{"new", 2}), "name=new rx=2"},
		"hidden rows":        {filtered, "name=new rx=2\nwarning hidden-row 2"},
		"no telling":         {two("Day", "Night"), "error ambiguous-sheet 0"},
		"no table":           {newBook(t).rows("Notes", []any{"hello"}), "error no-header 0"},
		"empty":              {newBook(t), ""},
	} {
		if got := read("205.xlsx", c.book.saved()); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestNotAWorkbook(t *testing.T) {
	whole := newBook(t).saved()
	var large bytes.Buffer
	archive := zip.NewWriter(&large)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/big.xml", Method: zip.Deflate, UncompressedSize64: source.MaxUnpacked + 1}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	for says, data := range map[string]string{
		"is not one": "name,rx\n", "incomplete": whole[:len(whole)/2], "97-2003": "\xd0\xcf\x11\xe0", "limit of 200 MB": large.String(),
	} {
		var d diag.List
		if readRadio("205.xlsx", []byte(data), &d); len(d) != 1 || !d.HasErrors() || !strings.Contains(d[0].Message, says) {
			t.Errorf("want %q, got:\n%s", says, d)
		}
	}
}

func TestAStrayCellFarAway(t *testing.T) {
	b := newBook(t).rows("Sheet1", []any{"name", "rx"}, []any{"A", 151.1})
	b.must(b.SetCellStr("Sheet1", "XFD20000", "x"))
	if got := read("205.xlsx", b.saved()); got != "name=A rx=151.1\nwarning unknown-column 20000" {
		t.Error(got)
	}
}

// The fuzzer varies a worksheet's XML, since it would never get through a zip file's checksums.
func FuzzWorksheet(f *testing.F) {
	f.Add(`<sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>rx</t></is></c></row>` +
		`<row r="2" hidden="1"><c r="A2" s="1"><v>46237</v></c><c r="B2"><f>A2+1</f></c></row></sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>`)
	f.Add(`<sheetViews><sheetView showZeros="0"/></sheetViews><cols><col min="2" max="3" hidden="1"/></cols><sheetData><row><c t="s"><v>0</v></c></row>` +
		`<row><c t="inlineStr"><is><r><rPr><strike/></rPr><t>2</t></r><r><t>3</t></r></is></c><c><v>1</v></c></row><row><c r="D3"><v>0</v></c></row></sheetData>` +
		`<mergeCell ref="B2:D3"/><conditionalFormatting sqref="A2:C9"><cfRule type="expression" dxfId="0"><formula>$A2="3"</formula></cfRule></conditionalFormatting>`)
	b := newBook(f).rows("Sheet1", []any{"name"})
	b.format("Sheet1", "A1", excelize.Style{NumFmt: 22})
	b.strikeRule(`$A2=""`)
	saved := b.saved()
	f.Fuzz(func(t *testing.T, xml string) { checkSound(t, "205.xlsx", withWorksheet(t, saved, xml)) })
}

// withWorksheet returns a saved workbook with other XML in its first worksheet.
func withWorksheet(t *testing.T, saved, xml string) []byte {
	b := book{t: t}
	from, err := zip.NewReader(strings.NewReader(saved), int64(len(saved)))
	b.must(err)
	var data bytes.Buffer
	to := zip.NewWriter(&data)
	for _, part := range from.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			b.must(to.Copy(part))
			continue
		}
		w, err := to.CreateHeader(&zip.FileHeader{Name: part.Name})
		b.must(err)
		_, err = w.Write([]byte("<worksheet>" + xml + "</worksheet>"))
		b.must(err)
	}
	b.must(to.Close())
	return data.Bytes()
}
