package form_test

import (
	"strings"
	"testing"

	"iap/internal/testkit/plantest"
)

func TestALabelStartsItsBlock(t *testing.T) {
	const work = "1. Hold the road.\n2. Mop up."
	for _, label := range []string{
		"\n**7\\. Special Instructions:**\n\n", "**Special Instructions**\n", "**Special instructions:** ", "**Special Instructions**: ",
		"__Special Instructions__\n", "***Special Instructions:***  \n", "7. **Special Instructions**\n", "7. SPECIAL INSTRUCTIONS:\n",
		"SPECIAL INSTRUCTIONS\n", "SPECIAL INSTRUCTIONS - ", "Special Instructions:\n", "Special instructions: ", "\nSpecial Instructions\n\n",
		"Special Instructions\n--------------------------------------------\n", "Special Instructions\n=====\n", "<u>Special Instructions</u>\n",
	} {
		p := plantest.Plan(t, "-- 204-a.md --\n**6. Work Assignments:**\n"+work+"\n"+label+"Post a lookout.\nCarry water.\n")
		f := p.First("204").Typed
		got := [2]string{f.Prose["work_assignments"].Plain(), f.Prose["special_instructions"].Plain()}
		if got != [2]string{"Hold the road.\nMop up.", "Post a lookout.\nCarry water."} || strings.Contains(p.Diags.String(), "unknown-heading") {
			t.Errorf("%q: got %q\n%s", label, got, p.Diags)
			continue
		}
		for key, want := range map[string]string{"work_assignments": work, "special_instructions": "Post a lookout.\nCarry water."} {
			if at := f.Prose[key].Pos; at.File.Text[at.Start:at.End] != want {
				t.Errorf("%q: %s spans %q", label, key, at.File.Text[at.Start:at.End])
			}
		}
	}
}

func TestWordsThatAreNoLabel(t *testing.T) {
	for typed, warns := range map[string]bool{
		"**Special instructions** are on the back.":                                   false,
		"Read the\nspecial instructions\nat the briefing.":                            false,
		"- Special instructions: none":                                                false,
		"> Special instructions:":                                                     false,
		"```\nSPECIAL INSTRUCTIONS:\n```":                                             false,
		"E-1: hold\nSpecial instructions: hose\n\nE-2: mop\nSpecial instructions: no": false,
		"**Safety:**\nWatch for snags.":                                               false,
		"**Special instuctions:**\nPost a lookout.":                                   true,
		"SPECIAL INSTRUCTIONS (NIGHT)\nPost a lookout.":                               true,
	} {
		p := plantest.Plan(t, "-- 204-a.md --\nHold.\n\n"+typed+"\n")
		if !p.Form("204").Prose["special_instructions"].Empty() || strings.Contains(p.Diags.String(), "unknown-heading") != warns {
			t.Errorf("%q: got %q\n%s", typed, p.Form("204").Prose["special_instructions"].Plain(), p.Diags)
		}
	}
}
