package pdf

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
)

// documentExtensions mark the attached files that a person would open. Mapping and publishing
// programs attach settings and metadata too, which nobody expects to see on paper.
var documentExtensions = []string{".pdf", ".doc", ".docx", ".rtf", ".xls", ".xlsx", ".ppt", ".pptx", ".png", ".jpg", ".jpeg", ".tif", ".tiff"}

const saveFilesInside = "open it in Adobe Reader, save each file that the plan needs, and put those in the period's folder"

// warnOfFilesInside names the files in a portfolio, and the documents attached to an ordinary PDF.
func (d *Doc) warnOfFilesInside() {
	isPortfolio := d.catalog.dict("Collection") != nil
	var names []string
	walkNames(d.catalog.dict("Names").dict("EmbeddedFiles"), map[*node]bool{}, func(key string, v any) {
		name := cmp.Or(fileName(v), text(str(key)))
		if isPortfolio || slices.Contains(documentExtensions, strings.ToLower(path.Ext(name))) {
			names = append(names, name)
		}
	})
	if len(names) == 0 {
		return
	}
	if isPortfolio {
		d.warn("this PDF is a portfolio, so only its cover prints, without the files inside it: "+diag.Quoted(names), saveFilesInside)
	} else {
		d.warn("the files attached inside this PDF do not print: "+diag.Quoted(names), saveFilesInside)
	}
}

// fileName returns the name in a file specification.
func fileName(spec any) string {
	entries := as[dict](spec)
	return cmp.Or(text(entries["UF"]), text(entries["F"]), text(spec))
}
