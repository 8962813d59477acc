package form

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/geo"
	"iap/internal/source/keys"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// How a checked box is kept in a Value.
const (
	Yes = "Yes"
	No  = "No"
)

// nodeValue reads a TOML value. A list, such as of two phone numbers, is joined with commas.
func (d decoding) nodeValue(f *Field, n *toml.Node) Value {
	if n.Kind != toml.Array && n.Kind != toml.Table {
		return d.value(f, n.Text, n.Pos)
	}
	var parts []string
	for _, item := range keys.Items(n) {
		if keys.Scalar(item, d.Diags) {
			parts = append(parts, item.Text)
		}
	}
	return d.value(f, strings.Join(parts, ", "), n.Pos)
}

// value reads text as the field's kind. What it cannot read stays as typed.
func (d decoding) value(f *Field, text string, at diag.Pos) Value {
	v := Value{Text: strings.TrimSpace(text), Pos: at}
	if v.Text == "" || d.AsTyped {
		return v
	}
	switch f.Kind {
	case Frequency:
		frequency := value.ParseFrequency(v.Text)
		v = v.parsedAs(frequency.Text, frequency)
		d.warn(at, diag.BadFrequency, frequency.Problem)
	case Tone:
		tone := value.ParseTone(v.Text)
		v = v.parsedAs(tone.Text, tone)
		d.warn(at, diag.BadTone, tone.Problem)
	case Count:
		if n, ok := value.ParseCount(v.Text); ok {
			v.Text = strconv.Itoa(n)
		}
	case YesNo, Check, Level:
		v.Text = d.answer(f, v)
	case Time:
		v = d.time(v)
	case Coordinates:
		CheckCoordinates(v.Text, at, d.Diags)
	}
	return v
}

func (d decoding) warn(at diag.Pos, code diag.Code, problem *value.Error) {
	if problem != nil {
		d.Diags.Warn(at, code, problem.Message, problem.Hint)
	}
}

func (d decoding) answer(f *Field, v Value) string {
	answer, ok := value.ParseAnswer(v.Text)
	switch {
	case f.Kind == Level && value.ParseLevel(v.Text).Unclear:
		d.Diags.Warn(v.Pos, diag.BadAnswer, fmt.Sprintf("%q may or may not mean that this is a trauma center, so it prints as typed and Yes is not checked", v.Text),
			`start it with its level, such as "Level II", or with "No"`)
	case f.Kind == Level && (!ok || strings.ContainsAny(v.Text, "0123456789")):
	case !ok:
		d.Diags.Warn(v.Pos, diag.BadAnswer, fmt.Sprintf("%q is neither yes nor no, so it prints as typed and no box is checked", v.Text),
			"write yes or no")
	case answer == value.Yes:
		return Yes
	case answer == value.No:
		return No
	}
	return v.Text
}

// time prints a time in the forms' one style. A time that could be misread, or that does not exist,
// is an error. Other text, such as "TBD" or "after briefing", prints as typed.
func (d decoding) time(v Value) Value {
	t, problem := d.Clock.Parse(v.Text)
	switch {
	case problem == nil:
		return v.parsedAs(t.String(), t)
	case problem.Misleading:
		d.Diags.Error(v.Pos, diag.BadTime, problem.Message, problem.Hint)
	case strings.ContainsAny(v.Text, "0123456789"):
		d.Diags.Warn(v.Pos, diag.BadTime, problem.Message+"; it prints as typed", problem.Hint)
	}
	return v
}

// Chosen returns which of a choice's options the text names, and whether it says more than that.
func (f *Field) Chosen(text string) (chosen []bool, more bool) {
	chosen = make([]bool, len(f.Options))
	choose := func(part string) bool {
		key := value.HeadingKey(part)
		i := slices.IndexFunc(f.Options, func(option string) bool { return value.HeadingKey(option) == key })
		if i >= 0 {
			chosen[i] = true
		}
		return i >= 0
	}
	if text == "" || choose(text) {
		return chosen, false
	}
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;:\n", r) }) {
		if choose(part) {
			continue
		}
		for piece := range strings.SplitSeq(part, "/") {
			more = !choose(piece) || more
		}
	}
	return chosen, more
}

// CheckCoordinates warns of a position that links and maps cannot use. It returns text.
func CheckCoordinates(text string, at diag.Pos, d *diag.List) string {
	if _, err := geo.Parse(text); err != nil && strings.ContainsAny(text, "0123456789") && len(geo.Find(text)) == 0 {
		d.Warn(at, diag.BadCoordinates, fmt.Sprintf("%q prints as typed, but cannot be read as a position: %v", text, err),
			`write it as 46.596, -120.548 or 46° 35.76' N 120° 32.88' W or 10T FS 8781 6319`)
	}
	return text
}
