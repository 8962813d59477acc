package pdf

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"iap/internal/testkit/pdftest"
)

func TestTagsArePackedAndNoneIsLost(t *testing.T) {
	rows := strings.Repeat("<tr><td>Engine 31</td><td>P. Dunn</td><td>4</td></tr>", packSize)
	plan := printed(t, `<h1>Roster</h1><a href="#end">End</a><table>`+rows+`</table><h1 id=end>Total</h1>`)[0]
	packed := checked(t)(stampFile(plan, nil))

	tags := pdftest.Tags(t, plan)
	if cells := strings.Count(tags, "TD"); cells != 3*packSize {
		t.Fatalf("the browser tagged %d cells, want %d", cells, 3*packSize)
	}
	if pdftest.Tags(t, packed) != tags {
		t.Error("packing changed the tags")
	}
	if !slices.Equal(pdftest.Outline(t, packed), pdftest.Outline(t, plan)) {
		t.Error("packing changed the bookmarks")
	}
	if len(packed) > len(plan)/2 {
		t.Errorf("%d bytes were packed into %d, want at most half", len(plan), len(packed))
	}

	// Leaving the tags unread changes neither the whole file nor what is cut from it.
	quick, err := OpenToCut(packed)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(quick.Bytes(), packed) {
		t.Error("the whole file changed")
	}
	cut := func(from *Doc) []byte {
		last := len(from.Sizes())
		return checked(t)(Assemble(Assembly{Pages: []Page{{From: from, Number: 1}, {From: from, Number: last}}}))
	}
	if !bytes.Equal(cut(quick), cut(open(t, packed))) {
		t.Error("the pages that were cut from it changed")
	}
}
