package pdf

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// FieldKind says how a person fills a Field in.
type FieldKind int

// The kinds of field. A Note is not part of the form: it is a comment or drawing that someone added on top.
const (
	TextField FieldKind = iota
	Checkbox
	Signature
	Note
)

// A Field is one box of a fillable form.
type Field struct {
	// Name is the field's own name, without those of the groups above it. For a Note it is the kind of annotation.
	Name string
	Kind FieldKind
	// Text is "" for an empty field. Lines end with "\n".
	Text string
	// Hidden means that a viewer does not show the field.
	Hidden bool
}

// Fields returns each page's form fields and notes, in the file's order.
func (d *Doc) Fields() [][]Field {
	pages := make([][]Field, len(d.pages))
	for i, p := range d.pages {
		for _, v := range p.dict.array("Annots") {
			annot := as[dict](v)
			hidden := annot.int("F")&flagHidden != 0
			switch kind := annot.name("Subtype"); kind {
			case "", "Link", "Popup":
			case "Widget":
				if f, ok := (field{annot, d.catalog.dict("AcroForm")}).filled(); ok {
					f.Hidden = hidden
					pages[i] = append(pages[i], f)
				}
			default:
				words := lineEnds.Replace(annotationText(annot))
				pages[i] = append(pages[i], Field{Name: string(kind), Kind: Note, Text: cmp.Or(words, "(drawn)"), Hidden: hidden})
			}
		}
	}
	return pages
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n")

// filled returns the field's name and value. It reports false for a push button, which has no value.
func (f field) filled() (Field, bool) {
	out := Field{Name: f.ownName()}
	switch as[name](f.get("FT")) {
	case "Btn":
		out.Kind = Checkbox
		if f.isChecked() {
			out.Text = "checked"
		}
	case "Sig":
		out.Kind = Signature
		if f.get("V") != nil {
			out.Text = "signed"
		}
	default:
		out.Text = strings.TrimSpace(lineEnds.Replace(f.words().text))
	}
	return out, out.Kind != Checkbox || f.flags()&flagPushButton == 0
}

var onlyDigits = regexp.MustCompile(`^\d*$`)

// ownName skips the numbers that Acrobat gives to the copies of one field.
func (f field) ownName() string {
	d := f.widget
	for range maxDepth {
		if own := text(d["T"]); !onlyDigits.MatchString(own) {
			return own
		}
		d = d.dict("Parent")
	}
	return text(f.get("T"))
}

// isChecked trusts either the value or the state that is shown, because some programs set only one.
func (f field) isChecked() bool {
	isOn := func(state name) bool { return !slices.Contains([]name{"", "Off"}, state) }
	value := as[name](f.get("V")) + name(text(f.get("V")))
	states := f.widget.dict("AP").dict("N")
	// In a group, the value names the state of the one button that is on.
	inGroup := f.flags()&flagRadio != 0 || f.widget["T"] == nil && len(f.widget.dict("Parent").array("Kids")) > 1
	return isOn(f.widget.name("AS")) || isOn(value) && (states[string(value)] != nil || !inGroup && !isNo(value))
}

// isNo recognizes the values with which scripts clear a checkbox.
func isNo(value name) bool {
	return slices.Contains([]string{"off", "no", "false", "0"}, strings.ToLower(string(value)))
}
