package plantest

import (
	"fmt"
	"strings"

	"iap/internal/form"
)

// Slot is one place in a form where an author can type.
type Slot struct {
	// Name tells it from the form's other slots: "resources.1.leader".
	Name string
	// Field is nil for prose, and Block for a setting.
	Field *form.Field
	Block *form.Block
	// N counts the form's slots from 1.
	N int
}

// Sample returns a value that the slot takes. Variant 0 and variant 1 differ.
func (s Slot) Sample(variant int) string {
	kind, n := form.Text, s.N*2+variant
	if s.Field != nil {
		kind = s.Field.Kind
	}
	switch kind {
	case form.YesNo, form.Check:
		return []string{"yes", "no"}[variant]
	case form.Choice:
		return append(s.Field.Options[:len(s.Field.Options):len(s.Field.Options)], "other")[variant]
	case form.Time:
		return fmt.Sprintf("08/14/2026 %02d%02d", n/60%24, n%60)
	case form.Count:
		return fmt.Sprint(n)
	case form.Frequency:
		return fmt.Sprintf("154.%03d0 N", n%200*5)
	case form.Tone:
		return []string{"156.7", "D023N"}[variant]
	case form.Contact:
		return fmt.Sprintf("303-555-01%02d", n%100)
	case form.Coordinates:
		return fmt.Sprintf("46.%03d, -120.548", n)
	}
	return fmt.Sprint("Words", n)
}

// Filled returns a form's file with every slot filled in by text, and two rows in each table. name is the file's.
func Filled(def *form.Def, text func(Slot) string) (name, content string) {
	var b strings.Builder
	n := 0
	set := func(s Slot, key string) {
		n++
		if s.Field == nil || s.Field.Typeable() {
			s.N, s.Name = n, s.Name+key
			fmt.Fprintf(&b, "%s = %q\n", key, text(s))
		}
	}
	for _, f := range def.AllFields() {
		// These name files, which would have to be there.
		if f.Kind != form.Image && f.Key != "pdf" {
			set(Slot{Field: f, Block: blockOf(def, f)}, f.Key)
		}
	}
	for _, block := range def.Typed(form.ProseBlock) {
		set(Slot{Block: block}, block.Key)
	}
	for _, block := range def.Typed(form.TableBlock) {
		for row := range 2 {
			fmt.Fprintf(&b, "[[%s]]\n", block.Key)
			for _, c := range block.Columns {
				set(Slot{Name: fmt.Sprint(block.Key, ".", row, "."), Field: c, Block: block}, c.Key)
			}
		}
	}
	name = def.ID
	if def.Repeats {
		name += "-one"
	}
	return name + ".toml", b.String()
}

func blockOf(def *form.Def, f *form.Field) *form.Block {
	for _, b := range def.Blocks {
		for _, own := range b.Fields {
			if own == f {
				return b
			}
		}
	}
	return nil
}

// Forms returns the definitions that an author can fill in by their number.
func Forms(library *form.Library) []*form.Def {
	var defs []*form.Def
	for _, id := range library.IDs() {
		if id != form.PageID && id != form.CorrectionsID {
			defs = append(defs, library.Def(id))
		}
	}
	return defs
}
