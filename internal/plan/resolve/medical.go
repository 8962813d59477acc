package resolve

import (
	"slices"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

// medicalPlan fills in the 206.
func medicalPlan(p *plan.Plan) {
	if f := p.Form("206"); f != nil {
		anchorRows(f)
		airAmbulances(f)
	}
}

// airAmbulances lists the 206's air transport again, in an edition that has a block for it which would otherwise look empty.
func airAmbulances(f *form.Form) {
	if f.Def.Block("air_ambulances") == nil || f.Def.Block("air_ambulances").Spare {
		return
	}
	table := f.Table("air_ambulances")
	for _, row := range f.Table("transport").Entries() {
		listed := slices.ContainsFunc(table.Rows, func(r *form.Row) bool { return value.NameKey(r.Text("name")) == value.NameKey(row.Text("name")) })
		if !listed && value.HasWord(row.Text("mode"), "air", "both", "helicopter") {
			air := table.Add(row.Pos)
			air.Fill("name", row.Get("name"))
			air.Fill("contact", row.Get("contact"))
			air.Fill("capability", row.Get("level"))
		}
	}
}
