package editor

import (
	"cmp"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/value"
)

// control is one value on the screen: a field, a cell or a block of text.
type control struct {
	ID string
	// Key is the field's key, and Column the cell's.
	Key, Column string
	// Name is the printed title.
	Name, Help string
	// Text is as typed. LookedUp is what prints if nothing is typed, and Source leads to where that is typed.
	Text, LookedUp string
	Source         *link
	// Override is true if the typed text takes the place of a looked-up value.
	Override bool

	// A control is a text box unless it has a Checkbox, which is the text that checking it types, or Options.
	Checkbox string
	Checked  bool
	Options  []option
	// Offer names the list of suggestions. Several is true if the text may hold more than one of them.
	Offer   string
	Several bool
	// Upload is the address that takes a picture for the field.
	Upload string

	Fixed, Wide, Unlabeled, Focus, Invalid, Locked bool
	Problems                                       []problem
}

type option struct{ Value, Label string }

// newControl chooses the kind of control for a field. Text that a checkbox or a list could not show stays in a text box.
func newControl(id string, f *form.Field, text string) *control {
	c := &control{ID: id, Key: f.Key, Name: f.Name(), Text: text, Help: helpOf(f), Fixed: !f.Typeable()}
	answer, isAnswer := value.ParseAnswer(text)
	switch {
	case f.Kind == form.Check && isAnswer:
		c.Checkbox = "true"
		c.Checked = answer == value.Yes
	case f.Kind == form.YesNo && isAnswer:
		yes, no := form.Yes, form.No
		c.Options = []option{{}, {yes, yes}, {no, no}}
		switch {
		case answer == value.Yes:
			c.Options[1].Value = text
		case answer == value.No:
			c.Options[2].Value = text
		case text != "":
			c.Options = append(c.Options, option{text, text})
		}
	case len(f.Meanings) == len(f.Options) && len(f.Options) > 0:
		c.Options = []option{{}}
		for i, choice := range f.Options {
			c.Options = append(c.Options, option{choice, strings.TrimSuffix(choice+": "+f.Meanings[i], ": ")})
		}
		c.includeTyped()
		c.Wide = true
	}
	return c
}

// includeTyped adds the typed text to the options, if it is not one of them.
func (c *control) includeTyped() {
	if !slices.ContainsFunc(c.Options, func(o option) bool { return o.Value == c.Text }) {
		c.Options = append(c.Options, option{c.Text, c.Text})
	}
}

// lookUp shows what prints in an empty control.
func (c *control) lookUp(printed form.Value) {
	if c.Text != "" || printed.Text == "" {
		return
	}
	c.LookedUp = printed.Text
	if c.Options != nil {
		c.Options[0].Label = "(" + printed.Text + ")"
	}
}

// helpOf rewords a definition's help, which is written for someone who types the file.
func helpOf(f *form.Field) string {
	help := cmp.Or(f.Help, f.Note)
	for _, lead := range []string{"true ", "false "} {
		if rest, ok := strings.CutPrefix(help, lead); ok && f.Kind == form.YesNo {
			help = map[string]string{"true ": "Yes ", "false ": "No "}[lead] + rest
		} else if ok && lead == "true " {
			help = "Check this " + rest
		}
	}
	choices := strings.Join(f.Options, ", ")
	switch {
	case len(f.Meanings) > 0:
	case len(choices) > 70:
		return strings.TrimSpace(help + " Click, or press Ctrl+Space, for the choices.")
	case choices != "":
		return strings.TrimSpace(help + " Choices: " + choices + ".")
	case help == "" && f.Kind == form.Time:
		return "A date, a time, or both"
	case help == "" && f.Example != "" && !f.Kind.HasBoxes():
		return "Such as " + f.Example
	}
	return help
}
