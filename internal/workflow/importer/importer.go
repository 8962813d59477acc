// Package importer turns filled FEMA forms into a period's source files. It returns bytes, and
// never touches the disk.
package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form/amend"
	"iap/internal/pdf"
	"iap/internal/plan"
	"iap/internal/plan/fema"
)

// A File is a PDF to import. Name is its path as the person gave it.
type File struct {
	Name string
	Data []byte
}

// Imported is one of the period's forms, filled from one or more pages.
type Imported struct {
	// Title is such as "ICS 204 for Division A".
	Title string
	// From names the PDFs, each with its page if it holds several forms.
	From  []string
	Files []amend.Change
}

// A page is a filled form, and where it is.
type page struct {
	*fema.Form
	file string
	// several means that the file has other filled pages.
	several bool
}

func (p page) String() string {
	if p.several {
		return fmt.Sprintf("%s, page %d", p.file, p.Page)
	}
	return p.file
}

// prefix starts a message about the page, after the file's name.
func (p page) prefix() string {
	if p.several {
		return fmt.Sprintf("page %d: ", p.Page)
	}
	return ""
}

type importer struct {
	plan  *plan.Plan
	diags *diag.List
}

// Import returns the files that put the PDFs' forms into a resolved plan. A form that cannot be
// imported is an error, and does not stop the others. A field that cannot be placed is a warning.
func Import(p *plan.Plan, files []File, d *diag.List) []Imported {
	im := importer{p, d}
	fields := make([][][]pdf.Field, len(files))
	var units []string
	for _, a := range p.Assignments {
		units = append(units, a.Unit)
	}
	for i, file := range files {
		fields[i] = im.open(file)
		for _, f := range fema.Read(fields[i], nil) {
			units = append(units, f.Unit.Text)
		}
	}
	var pages []page
	for i, file := range files {
		if fields[i] != nil {
			pages = append(pages, im.filledPages(file.Name, fema.Read(fields[i], units))...)
		}
	}
	var all []Imported
	for _, group := range im.group(pages) {
		if imported, ok := im.write(group); ok {
			all = append(all, imported)
		}
	}
	return all
}

// open returns each page's fields, or nil if the file cannot be read.
func (im importer) open(file File) [][]pdf.Field {
	doc, err := pdf.Open(file.Data)
	if err != nil {
		message, _, _ := strings.Cut(err.Error(), "; ")
		im.diags.Error(diag.At(file.Name), diag.CannotImport, strings.TrimSuffix(message, ", so the whole file is left out of the plan"),
			"ask for FEMA's fillable PDF as it was saved, with no password; a copy that is printed to PDF has no fields")
		return nil
	}
	return doc.Fields()
}

// filledPages returns the forms of one file that can be imported, and explains it if there are none.
func (im importer) filledPages(file string, forms []*fema.Form) []page {
	const otherwise = "to have it in the plan as it is, put it in the period's attachments folder; to type it in, start with `iap add FORM`"
	known := slices.IndexFunc(forms, func(f *fema.Form) bool { return f.ID != "" })
	filled := slices.DeleteFunc(slices.Clone(forms), func(f *fema.Form) bool { return !f.Filled() })
	switch {
	case len(forms) == 0:
		im.diags.Error(diag.At(file), diag.CannotImport, "this PDF has no form fields: it was scanned, flattened or printed to PDF",
			"ask for the fillable PDF as it was saved, and import that; "+otherwise)
		return nil
	case known < 0:
		im.diags.Error(diag.At(file), diag.CannotImport,
			"its fields are not those of FEMA's fillable ICS "+strings.ToUpper(strings.Join(fema.IDs(), ", ")), otherwise)
		return nil
	case len(filled) == 0:
		im.diags.Error(diag.At(file), diag.CannotImport, fmt.Sprintf("this is an ICS %s, but none of its fields is filled in", strings.ToUpper(forms[known].ID)),
			"fill it in and save it, or "+otherwise)
	}
	var pages []page
	for _, f := range filled {
		p := page{f, file, len(filled) > 1}
		if f.ID == "" {
			im.reportLeft(p, f.Left)
		} else {
			pages = append(pages, p)
		}
	}
	return pages
}

// reportLeft names the fields that are not imported, in one warning for each reason.
func (im importer) reportLeft(p page, left []fema.Left) {
	var reasons []string
	lists := map[string][]string{}
	for _, l := range left {
		if lists[l.Why] == nil {
			reasons = append(reasons, l.Why)
		}
		lists[l.Why] = append(lists[l.Why], fmt.Sprintf("%s = %q", cmp.Or(l.Name, "a field with no name"), l.Text))
	}
	for _, why := range reasons {
		im.diags.Warn(diag.At(p.file), diag.NotImported, fmt.Sprintf("%snot imported, because %s: %s", p.prefix(), why, strings.Join(lists[why], ", ")),
			"look at the imported form, and type in anything here that it needs")
	}
}

func leftOut(why string, entries ...fema.Entry) []fema.Left {
	var left []fema.Left
	for _, e := range entries {
		for _, field := range e.From {
			left = append(left, fema.Left{Field: field, Why: why})
		}
	}
	return left
}
