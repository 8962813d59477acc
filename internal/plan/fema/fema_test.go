package fema

import (
	"strings"
	"testing"

	"iap/internal/diag"
	"iap/internal/pdf"
	"iap/internal/source/prose"
	"iap/internal/value"
)

func TestOtherFormsAreNotMistakenForThese(t *testing.T) {
	for names, want := range map[string]string{
		"1 Incident Name_8|Date From|RX Freq N or WRow1":                      "205",
		"1 Incident Name+1|Date From#2|LeaderRow4+1":                          "204",
		"NameRow1|Hospital NameRow1":                                          "206",
		"NameRow1|AgencyOrganizationRow1":                                     "203",
		"1 Incident Name|Date From|Date To":                                   "",
		"1 Incident Name_19|Planning Section Chief|Chart 1|Chart 2|Chart 3":   "",
		"Date From|NameRow1|ICS PositionRow1|Notable ActivitiesRow1|IAP Page": "",
	} {
		var fields []pdf.Field
		for name := range strings.SplitSeq(names, "|") {
			fields = append(fields, pdf.Field{Name: name})
		}
		if got := Read([][]pdf.Field{fields}, nil)[0]; got.ID != want || got.Filled() {
			t.Errorf("%s: got %q, want %q", names, got.ID, want)
		}
	}
}

func TestPlainTextPrintsAsTyped(t *testing.T) {
	for _, text := range []string{
		"*** LOOKOUTS ***", "# 2 pump is out", "Use *71\nthen * again", "- 5 F overnight", "+ 10 mph", "Hazards\n-------\nSnags", "Hazards\n=====",
		"~~not~~ struck", "Winds 5~10", "&amp; {x}",
		"Time   Wind*   RH\n0900   5-10    30\n-----  ----    --\n1400   20*     12", "See [map](north) and `this`", "> Engine 3", "_all_ crews", "a | b\n--|--\nc | d", `D:\maps\_old`, "```", "1.", "[1]: ICP",
		"Call 509-555-0101 *now*",
	} {
		printed := prose.Parse(markdown(text), diag.At("test"), &diag.List{}).Plain()
		if value.OneLine(printed) != value.OneLine(text) {
			t.Errorf("%q became %q, which prints as %q", text, markdown(text), printed)
		}
	}
}

func TestOrdinaryTextAndListsAreLeftAlone(t *testing.T) {
	const text = "1. Hold Mill Road (DP-4).\n2. Keep wind < 25 mph & RH > 20%.\n\n- Snags\n- Call 509-555-0101"
	if got := markdown(text); got != text {
		t.Errorf("got %q", got)
	}
}

func TestSplitPhone(t *testing.T) {
	for text, want := range map[string][2]string{
		"M. Ruiz   (509) 555-0101":        {"M. Ruiz", "(509) 555-0101"},
		"Ruiz - 555-0101 x12":             {"Ruiz", "555-0101 x12"},
		"Ruiz, +1 509 555 0101":           {"Ruiz", "+1 509 555 0101"},
		"509.555.0101":                    {"", "509.555.0101"},
		"Ruiz 555-0101 / Okafor 555-0102": {"Ruiz 555-0101 / Okafor 555-0102", ""},
		"Ruiz, Battalion 12":              {"Ruiz, Battalion 12", ""},
	} {
		if name, phone := splitPhone(constant(text)); name.Text != want[0] || phone.Text != want[1] {
			t.Errorf("%q: got %q and %q", text, name.Text, phone.Text)
		}
	}
}
