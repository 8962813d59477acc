package check

import (
	"fmt"
	"path"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// confidentialAttachments warns of an attachment that is named as a confidential form, such as a
// scanned injury report. Only the form itself is kept off the share.
func (c *checker) confidentialAttachments() {
	for _, page := range c.Pages {
		if page.Section != plan.Attachments || !page.InPlan {
			continue
		}
		for _, file := range page.Files {
			if def := c.confidentialFormOf(file); def != nil {
				c.warn(diag.At(file), diag.Confidential,
					fmt.Sprintf("this attachment is named as a confidential form (%s), but it prints in the plan and every crew can read it", def.Title),
					"if it is about a person, move it out of the incident's content folder; if it is not, give the file another name")
				break
			}
		}
	}
}

// confidentialFormOf returns the confidential form that a file's name starts with, or nil.
func (c *checker) confidentialFormOf(file string) *form.Def {
	def, rest := c.Incident.Forms.Match(strings.TrimSuffix(path.Base(file), path.Ext(file)))
	isEmptyForm := value.HasWord(rest, "blank", "template", "instructions", "sample", "example")
	// The number may be a house's or a road's: "225 Main St".
	isPlace := value.HasWord(rest, "st", "street", "rd", "road", "ave", "avenue", "hwy", "highway", "lane", "drive", "closure", "detour")
	if def == nil || !def.IsConfidential() || isEmptyForm || isPlace {
		return nil
	}
	return def
}
