package pdftest

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"
)

// Raw makes a PDF of objects, which it numbers from 1. The first must be the catalog.
func Raw(objects ...string) []byte {
	out := []byte("%PDF-1.7\n")
	index := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		index = fmt.Appendf(index, "%010d 00000 n \n", len(out))
		out = fmt.Appendf(out, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(out, "%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n", index, len(objects)+1, len(out))
}

// Pages makes a PDF with a blank page of each size.
func Pages(sizes ...Size) []byte {
	var kids strings.Builder
	var pages []string
	for i, size := range sizes {
		fmt.Fprintf(&kids, "%d 0 R ", i+3)
		pages = append(pages, fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 %g %g]>>", size.W, size.H))
	}
	tree := fmt.Sprintf("<</Type/Pages/Kids[%s]/Count %d>>", &kids, len(sizes))
	return Raw(append([]string{"<</Type/Catalog/Pages 2 0 R>>", tree}, pages...)...)
}

// Checked, as a field's value in Form, makes the field a checkbox that is checked.
const Checked = "☑"

// Form makes a fillable PDF. Each page is its fields' values by their names.
func Form(pages ...map[string]string) []byte {
	var kids strings.Builder
	var objects []string
	for i, fields := range pages {
		fmt.Fprintf(&kids, "%d 0 R ", i+3)
		var widgets strings.Builder
		for _, name := range slices.Sorted(maps.Keys(fields)) {
			value := "/FT/Tx/V" + textString(fields[name])
			if fields[name] == Checked {
				value = "/FT/Btn/V/On/AS/On"
			}
			fmt.Fprintf(&widgets, "<</Subtype/Widget/Rect[10 10 90 30]/T%s%s>>", textString(name), value)
		}
		objects = append(objects, fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 100 100]/Annots[%s]>>", &widgets))
	}
	tree := fmt.Sprintf("<</Type/Pages/Kids[%s]/Count %d>>", &kids, len(pages))
	return Raw(append([]string{"<</Type/Catalog/Pages 2 0 R>>", tree}, objects...)...)
}

func textString(text string) string {
	out := []byte("<FEFF")
	for _, unit := range utf16.Encode([]rune(text)) {
		out = fmt.Appendf(out, "%04X", unit)
	}
	return string(out) + ">"
}

// Saying makes a PDF of Letter pages, each of which has one line of plain ASCII text.
func Saying(lines ...string) []byte {
	var kids strings.Builder
	var objects []string
	for i, line := range lines {
		number := 4 + 2*i
		fmt.Fprintf(&kids, "%d 0 R ", number)
		content := fmt.Sprintf("BT /F1 12 Tf 72 720 Td (%s) Tj ET", line)
		objects = append(objects,
			fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources<</Font<</F1 3 0 R>>>>/Contents %d 0 R>>", number+1),
			fmt.Sprintf("<</Length %d>>\nstream\n%s\nendstream", len(content), content))
	}
	tree := fmt.Sprintf("<</Type/Pages/Kids[%s]/Count %d>>", &kids, len(lines))
	return Raw(append([]string{"<</Type/Catalog/Pages 2 0 R>>", tree, "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"}, objects...)...)
}
