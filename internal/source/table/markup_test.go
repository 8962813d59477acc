package table

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
)

var strike = excelize.Style{Font: &excelize.Font{Strike: true}}

func threeChannels(t *testing.T) book {
	return newBook(t).rows("Sheet1", []any{"name", "rx", "remarks"}, []any{"A", 151.1, "one"}, []any{"B", 151.2, "two"}, []any{"C", 151.3, "three"})
}

func (b book) runs(cell string, runs ...excelize.RichTextRun) {
	b.must(b.SetCellRichText("Sheet1", cell, runs))
}

func (b book) strikeRule(formula string) {
	style, err := b.NewConditionalStyle(&strike)
	b.must(err)
	b.must(b.SetConditionalFormat("Sheet1", "A2:C99", []excelize.ConditionalFormatOptions{{Type: "formula", Criteria: formula, Format: &style}}))
}

func (b book) numberFormat(cell, code string) {
	b.format("Sheet1", cell, excelize.Style{CustomNumFmt: &code})
}

func TestMarkedUpWorkbooks(t *testing.T) {
	const a, c = "name=A rx=151.1 remarks=one\n", "\nname=C rx=151.3 remarks=three"
	for name, test := range map[string]struct {
		change func(b book)
		want   string
	}{
		"a struck row": {func(b book) {
			for _, cell := range []string{"A3", "B3", "C3"} {
				b.format("Sheet1", cell, strike)
			}
		}, a + c[1:] + "\nwarning struck-out 3"},
		"a struck name": {func(b book) { b.format("Sheet1", "A3", strike) }, a + c[1:] + "\nwarning struck-out 3"},
		"a struck cell": {func(b book) { b.format("Sheet1", "C3", strike) }, a + "name=B rx=151.2" + c + "\nwarning struck-out 3"},
		"a struck digit": {func(b book) {
			b.runs("B3", excelize.RichTextRun{Text: "151."}, excelize.RichTextRun{Text: "2", Font: strike.Font}, excelize.RichTextRun{Text: "4"})
		}, a + "name=B rx=151.4 remarks=two" + c + "\nwarning struck-out 3"},
		"new text in a struck cell": {func(b book) {
			b.runs("A3", excelize.RichTextRun{Text: "B"}, excelize.RichTextRun{Text: " D", Font: &excelize.Font{Bold: true}})
			b.format("Sheet1", "A3", strike)
		}, a + "name=D rx=151.2 remarks=two" + c + "\nwarning struck-out 3"},
		"a raised footnote": {func(b book) {
			b.runs("B3", excelize.RichTextRun{Text: "151.2"}, excelize.RichTextRun{Text: "1", Font: &excelize.Font{VertAlign: "superscript"}})
		}, a + "name=B rx=151.2¹ remarks=two" + c},
		"a rule that strikes a row":  {func(b book) { b.strikeRule(`$C2="TWO"`) }, a + c[1:] + "\nwarning struck-out 3"},
		"a rule that strikes no row": {func(b book) { b.strikeRule(`$C2="gone"`) }, a + "name=B rx=151.2 remarks=two" + c},
		"a rule that is too hard":    {func(b book) { b.strikeRule(`$B2<TODAY()`) }, a + "name=B rx=151.2 remarks=two" + c + "\nwarning struck-out 0"},
		"a hidden column": {func(b book) {
			b.must(b.SetColVisible("Sheet1", "C", false))
			b.must(b.SetSheetCol("Sheet1", "D1", &[]any{"Notes", "new"}))
		}, "name=A rx=151.1 remarks=new\nname=B rx=151.2\nname=C rx=151.3\nwarning hidden-column 1"},
		"an empty hidden column": {func(b book) {
			b.must(b.SetCellStr("Sheet1", "D1", "tx"))
			b.must(b.SetColVisible("Sheet1", "D:XFD", false))
		}, a + "name=B rx=151.2 remarks=two" + c},
		"text that its format hides": {func(b book) { b.numberFormat("C3", ";;;") }, a + "name=B rx=151.2" + c + "\nwarning hidden-column 3"},
		"zeros that the sheet hides": {func(b book) {
			b.must(b.SetSheetRow("Sheet1", "A3", &[]any{0, 0, 0}))
			b.must(b.SetSheetView("Sheet1", 0, &excelize.ViewOptions{ShowZeros: new(false)}))
		}, a + c[1:]},
		"zeros that their formats hide": {func(b book) {
			b.must(b.SetSheetRow("Sheet1", "A3", &[]any{0, 0, 0}))
			b.numberFormat("A3", "#")
			b.numberFormat("B3", "0.0000;;")
			b.numberFormat("C3", `[=0]"";General`)
		}, a + c[1:]},
		"a zero that shows": {func(b book) { b.must(b.SetCellInt("Sheet1", "C3", 0)) }, a + "name=B rx=151.2 remarks=0" + c},
	} {
		b := threeChannels(t)
		test.change(b)
		if got := read("205.xlsx", b.saved()); got != test.want {
			t.Errorf("%s:\n got %q\nwant %q", name, got, test.want)
		}
	}
}

func TestTheCellLimitIsNamed(t *testing.T) {
	rows := strings.Repeat(`<row><c r="XFD1"><v></v></c></row>`, maxArea/excelize.MaxColumns+1)
	var d diag.List
	readRadio("205.xlsx", withWorksheet(t, newBook(t).saved(), "<sheetData>"+rows+"</sheetData>"), &d)
	if len(d) != 1 || d[0].Code != diag.TooLarge || !strings.Contains(d[0].Message, "5,000,000 cells") {
		t.Error(d)
	}
}
