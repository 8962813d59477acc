package pdftest

import (
	"fmt"
	"strings"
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
