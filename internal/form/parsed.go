package form

import "iap/internal/value"

// parsed is what the decoder read a value as, so that nothing has to read it again. It keeps the text that
// it was read from: once a value is given other words, as the public edition does, the old reading is void.
type parsed struct {
	text string
	fact any
}

// parsedAs returns the value with the text that it prints as, and the fact that this stands for.
func (v Value) parsedAs(text string, fact any) Value {
	v.Text = text
	v.parsed = &parsed{text, fact}
	return v
}

// factOf reports false for a value that did not come through the decoder as a T.
func factOf[T any](v Value) (fact T, ok bool) {
	if v.parsed != nil && v.parsed.text == v.Text {
		fact, ok = v.parsed.fact.(T)
	}
	return fact, ok
}

// Frequency returns the value as a radio frequency.
func (v Value) Frequency() value.Frequency {
	if frequency, ok := factOf[value.Frequency](v); ok {
		return frequency
	}
	return value.ParseFrequency(v.Text)
}

// Tone returns the value as a radio tone.
func (v Value) Tone() value.Tone {
	if tone, ok := factOf[value.Tone](v); ok {
		return tone
	}
	return value.ParseTone(v.Text)
}

// Time returns the value as a date, a time of day or both. It is zero if the value is neither.
func (v Value) Time(clock value.Clock) value.Time {
	if t, ok := factOf[value.Time](v); ok || v.Text == "" {
		return t
	}
	if t, problem := clock.Parse(v.Text); problem == nil {
		return t
	}
	return value.Time{}
}

// Count returns the value as a whole number. It reports false for one such as "4+1" or "TBD".
func (v Value) Count() (int, bool) { return value.ParseCount(v.Text) }
