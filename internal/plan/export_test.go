package plan

import (
	"slices"
	"strings"

	"iap/internal/form"
)

// MissingReliedOnKeys lists the keys of reliedOn that a library lacks.
func MissingReliedOnKeys(forms *form.Library) []string {
	var missing []string
	for _, relied := range reliedOn {
		for key := range strings.FieldsSeq(relied.keys) {
			if !slices.Contains(keysOf(forms, relied.tableName), key) {
				missing = append(missing, relied.form+"."+key)
			}
		}
	}
	return missing
}
