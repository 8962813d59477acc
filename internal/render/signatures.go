package render

import (
	"fmt"
	"maps"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
)

// sharedApproval returns the field of a block that names several commanders who approved, or nil.
func (v *formView) sharedApproval(block *form.Block) *form.Field {
	approval := v.plan.Approval
	if approval == nil || len(approval.Approvers) < 2 {
		return nil
	}
	for _, field := range block.Fields {
		if field.From == "approver.name" && v.form.Values[field.Key].Text == approval.By {
			return field
		}
	}
	return nil
}

// signatureLines writes a block's fields once for each commander, so that each has a line to sign.
func (v *formView) signatureLines(out *strings.Builder, block *form.Block, name *form.Field) {
	own := *v.form
	own.Values = maps.Clone(own.Values)
	view := *v
	view.form = &own
	out.WriteString(`<div class="signers">`)
	for _, approver := range v.plan.Approval.Approvers {
		own.Values[name.Key] = form.Derived(approver)
		view.fields(out, block)
	}
	out.WriteString("</div>")
}

// shortBy names the approvers in the room that the top of a sheet has. The cover names them all.
func shortBy(approval *plan.Approval) string {
	const room = 60
	if len(approval.Approvers) < 3 || len(approval.By) <= room {
		return approval.By
	}
	return fmt.Sprintf("%s and %d others", approval.Approvers[0], len(approval.Approvers)-1)
}
