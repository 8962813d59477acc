package plan

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/form"
	"iap/internal/pdf"
	"iap/internal/plan/fema"
	"iap/internal/source"
)

// filledForms returns the numbers of the filled FEMA forms in a PDF.
func filledForms(doc *pdf.Doc) []string {
	var ids []string
	for _, f := range fema.Read(doc.Fields(), nil) {
		if f.ID != "" && f.Filled() && !slices.Contains(ids, f.ID) {
			ids = append(ids, f.ID)
		}
	}
	return ids
}

func importCommand(file, periodDir string) string {
	return fmt.Sprintf("`iap import %q --period %s`", file, strings.TrimPrefix(periodDir, ContentDir+"/"))
}

// importHint returns the hint for an unused file that is a filled FEMA form, and "" for any other file.
func (f *folder) importHint(file string) string {
	if !figure.IsPDF(file) {
		return ""
	}
	data, _ := source.Read(f.fsys, file, source.MaxMap, &diag.List{}) // a file that cannot be read is no form
	doc, err := pdf.Open(data)
	if err != nil {
		return ""
	}
	ids := filledForms(doc)
	if len(ids) == 0 {
		return ""
	}
	return fmt.Sprintf("it is a filled ICS %s: run %s, and then move the PDF out of the period; or move it into the attachments folder to print it as it is",
		strings.ToUpper(strings.Join(ids, ", ")), importCommand(file, f.dir))
}

// warnOfAttachedForm warns of an attachment that is a filled FEMA form, if the period has nothing
// typed in that form. Another agency's 205 beside the team's own is an ordinary attachment.
func (p *Plan) warnOfAttachedForm(page *Page) {
	if page.Figure == nil || page.Figure.PDF == nil {
		return
	}
	for _, id := range filledForms(page.Figure.PDF) {
		if slices.ContainsFunc(p.PagesOf(id), hasTypedBlock) {
			continue
		}
		file := page.Figure.File.Path
		p.Diags.Warn(diag.At(file), diag.NotImported,
			fmt.Sprintf("this filled ICS %s prints as an attachment, but it is not checked and no other form takes anything from it", strings.ToUpper(id)),
			fmt.Sprintf("to make it the period's own form, run %s, and then move the PDF out of the period", importCommand(file, p.Period.Dir())))
		return
	}
}

func hasTypedBlock(page *Page) bool {
	return slices.ContainsFunc(page.Form.Def.Blocks, func(b *form.Block) bool { return page.Form.HasTyped(b) })
}
