package pdf

import (
	"slices"
	"testing"
)

func TestFieldsAsProgramsSaveThem(t *testing.T) {
	const states = "/AP<</N<</On 5 0 R>>>>"
	for entries, want := range map[string][]Field{
		`/Subtype/Widget/FT/Tx/T(Remarks)/V( Hold\rthe line )`:                        {{Name: "Remarks", Text: "Hold\nthe line"}},
		"/Subtype/Widget/T(0)/Parent<</FT/Tx/T(Leader)/V(Ruiz)/Parent<</T(form1)>>>>": {{Name: "Leader", Text: "Ruiz"}},
		"/Subtype/Widget/FT/Tx/T(Old)/V(Ruiz)/F 2":                                    {{Name: "Old", Text: "Ruiz", Hidden: true}},
		"/Subtype/Widget/FT/Btn/T(Yes)/V/On/AS/Off" + states:                          {{Name: "Yes", Kind: Checkbox, Text: "checked"}},
		"/Subtype/Widget/FT/Btn/T(Yes)/AS/On" + states:                                {{Name: "Yes", Kind: Checkbox, Text: "checked"}},
		"/Subtype/Widget/FT/Btn/T(Yes)/V(No)" + states:                                {{Name: "Yes", Kind: Checkbox}},
		"/Subtype/Widget/AS/Off/Parent<</FT/Btn/Ff 32768/T(Level)/V/Other>>" + states: {{Name: "Level", Kind: Checkbox}},
		"/Subtype/Widget/FT/Btn/Ff 65536/T(Reset)":                                    nil,
		"/Subtype/Widget/FT/Sig/T(Signature)/V<</Type/Sig>>":                          {{Name: "Signature", Kind: Signature, Text: "signed"}},
		"/Subtype/FreeText/Contents(TAC 3 is down)":                                   {{Name: "FreeText", Kind: Note, Text: "TAC 3 is down"}},
		"/Subtype/StrikeOut": {{Name: "StrikeOut", Kind: Note, Text: "(drawn)"}},
	} {
		doc := open(t, sheet{page: "/Annots[<</Rect[0 0 90 20]" + entries + ">>]", extra: []string{look("")}}.bytes())
		if got := doc.Fields()[0]; !slices.Equal(got, want) {
			t.Errorf("%s: got %+v", entries, got)
		}
	}
}
