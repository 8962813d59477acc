package pdf

import (
	"bytes"
	"fmt"
	"image"
	"slices"
	"strings"
	"sync"
	"testing"

	"iap/internal/testkit/pdftest"
)

func TestPacketLinks(t *testing.T) {
	prints := printed(t,
		`<section id=contents><a href="#a">A</a> <a href="#b">B</a> <a href="#división">Ñ</a> <a href="tel:5550100">Call</a></section>
		<section id=a>Alpha <a href="#contents">Contents</a></section> <section id=b>Bravo</section> <section id=división>Medical</section>`,
		`<section id=front><a href="#front">Top</a> <a href="`+LinkPrefix+`a">A</a> <a href="`+LinkPrefix+`b">B</a>
		<a href="`+LinkPrefix+`división">Ñ</a></section>`)
	plan, front := open(t, prints[0]), open(t, prints[1])
	packet := Assembly{
		Title:     "División A (day)",
		Pages:     []Page{{From: front, Number: 1}, {From: plan, Number: 2}, {From: plan, Number: 4}},
		Bookmarks: []Bookmark{{"Contents", 1}, {"Médical", 3}},
		Aliases:   map[string]string{"contents": "front"},
	}
	out := checked(t)(Assemble(packet))
	want := []pdftest.Link{{Page: 1, Target: 1}, {Page: 1, Target: 2}, {Page: 1, Target: 3}, {Page: 2, Target: 1}}
	if got := pdftest.Links(t, out); !slices.Equal(got, want) {
		t.Errorf("links are %v, want %v", got, want)
	}
	if got := pdftest.Outline(t, out); !slices.Equal(got, []pdftest.Bookmark{{Title: "Contents", Page: 1, Level: 1}, {Title: "Médical", Page: 3, Level: 1}}) {
		t.Errorf("outline is %v", got)
	}
	if got := pdftest.Info(t, out).Title; got != packet.Title {
		t.Errorf("title is %q", got)
	}
	if fonts := pdftest.Fonts(t, out); len(fonts) == 0 || slices.ContainsFunc(fonts, func(f pdftest.Font) bool { return !f.Embedded }) {
		t.Errorf("fonts are %v", fonts)
	}
	if dead := pdftest.DeadLinks(t, prints[1]); len(dead) != 3 {
		t.Errorf("before assembly, the dead links are %v", dead)
	}

	again := checked(t)(Assemble(Assembly{Pages: []Page{{From: open(t, out), Number: 3}, {From: plan, Number: 1}}}))
	if got, want := pdftest.Links(t, again), []pdftest.Link{{Page: 2, Target: 1}, {Page: 2, URI: "tel:5550100"}}; !slices.Equal(got, want) {
		t.Errorf("links into an assembled file are %v, want %v", got, want)
	}

	packet.DropLinks = true
	if got := pdftest.Links(t, checked(t)(Assemble(packet))); len(got) > 0 {
		t.Errorf("links were kept: %v", got)
	}
}

// Both pages, and the first one's form, share a list of resources.
func TestDroppedPagesLeaveNothing(t *testing.T) {
	form := func(words string) string {
		return rawStream("/Subtype/Form/BBox[0 0 400 200]/Resources 9 0 R", say(words))
	}
	doc := open(t, pdftest.Raw("<</Type/Catalog/Pages 2 0 R/Names<</Dests<</Kids[<</Names[(here)<</D[3 0 R/Fit]>>(private)[4 0 R/Fit]]>>]>>>>>>",
		"<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 400 200]/Resources 9 0 R>>",
		"<</Type/Page/Parent 2 0 R/Contents 5 0 R/Group<</S/Transparency/Stray 4 0 R>>/AA<</O<</S/JavaScript/JS(private)>>>>/Annots["+
			"<</Subtype/Link/Rect[0 0 9 9]/Dest[4 0 R/Fit]>><</Subtype/Link/Rect[0 0 9 9]/A<</S/GoTo/D(here)>>>>]>>",
		"<</Type/Page/Parent 2 0 R/Contents 6 0 R>>",
		rawStream("", "/X#201 Do"), rawStream("", say("private")+"/X2 Do"), form("public"), form("private"),
		"<<"+helvetica+"/XObject<</X#201 7 0 R/X2 8 0 R>>>>"))
	for use, data := range eachUse(t, doc) {
		if got := words(t, data)[0]; got != "public" {
			t.Errorf("%s shows %q", use, got)
		}
		if bytes.Contains(pdftest.Rewrite(t, data, "--qdf", "--preserve-unreferenced"), []byte("private")) {
			t.Errorf("%s holds something of the dropped page", use)
		}
		if got := pdftest.Links(t, data); use == "assembled" && !slices.Equal(got, []pdftest.Link{{Page: 1, Target: 1}}) {
			t.Errorf("links are %v", got)
		}
	}
}

func TestCopiesShareContent(t *testing.T) {
	plain, form := sheet{content: say("Engine 31")}, filledForm("true")
	for _, s := range []sheet{plain, form} {
		page := []Page{{From: open(t, s.bytes()), Number: 1}}
		one := checked(t)(Assemble(Assembly{Pages: page}))
		many := checked(t)(Assemble(Assembly{Pages: slices.Repeat(page, 300)}))
		if got, want := bytes.Count(many, []byte("endstream")), bytes.Count(one, []byte("endstream")); got != want {
			t.Errorf("300 copies have %d streams, and one has %d", got, want)
		}
		if got := words(t, many); len(got) != 300 || !strings.Contains(got[299], "Engine 31") {
			t.Errorf("got %d pages, the last %q", len(got), got[len(got)-1])
		}
	}
}

func TestBlanksAndTurns(t *testing.T) {
	doc := open(t, sheet{page: "/Rotate 90", content: "0 0 200 100 re f"}.bytes())
	out := checked(t)(Assemble(Assembly{Pages: []Page{{}, {From: doc, Number: 1}, {}, {From: doc, Number: 1, Turn: -90}, {}}}))
	tall, wide := pdftest.Size{W: 200, H: 400}, pdftest.Size{W: 400, H: 200}
	if got := pdftest.Info(t, out).Sizes; !slices.Equal(got, []pdftest.Size{tall, tall, tall, wide, wide}) {
		t.Errorf("sizes are %v", got)
	}
	wantInk(t, out, 2, image.Rect(0, 0, 100, 200))
	wantInk(t, out, 3, image.Rectangle{})
	wantInk(t, out, 4, image.Rect(0, 100, 200, 200))
}

func TestAssembleRefusesBadRequests(t *testing.T) {
	doc := open(t, sheet{}.bytes())
	for _, a := range []Assembly{
		{},
		{Pages: []Page{{From: doc, Number: 2}}},
		{Pages: []Page{{From: doc, Number: 1, Turn: 45}}},
		{Pages: []Page{{From: doc, Number: 1}}, Bookmarks: []Bookmark{{"Maps", 2}}},
	} {
		if _, err := Assemble(a); err == nil {
			t.Errorf("%+v was accepted", a)
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	frame, outside := sheet{}.bytes(), open(t, filledForm("true").bytes())
	results := make([][]byte, 8)
	var wg sync.WaitGroup
	for i := range results {
		wg.Go(func() {
			stamped, err1 := stampFile(frame, []Overlay{{Page: 1, From: outside, FromPage: 1, W: 90, H: 90}})
			cut, err2 := Assemble(Assembly{Pages: []Page{{From: outside, Number: 1}}})
			if err1 != nil || err2 != nil {
				t.Error(err1, err2)
			}
			results[i] = append(stamped, cut...)
		})
	}
	wg.Wait()
	if n := len(slices.CompactFunc(results, bytes.Equal)); n != 1 {
		t.Errorf("the same input gave %d results", n)
	}
}

func BenchmarkPlan(b *testing.B) {
	var html strings.Builder
	for page := range 40 {
		fmt.Fprintf(&html, "<section id=p%d><h1>Division %[1]d</h1><table border>", page)
		for row := range 25 {
			fmt.Fprintf(&html, `<tr><td><a href="#p%d">Engine %[1]d</a><td>Leader<td>4<td>555-0100<td>Drop point`, row)
		}
		html.WriteString("</table></section>")
	}
	data := printed(b, html.String())[0]
	doc, outside := open(b, data), open(b, layered().bytes())
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			open(b, data)
		}
	})
	b.Run("stamp-and-write", func(b *testing.B) {
		for b.Loop() {
			stamped, err := doc.Stamp([]Overlay{{Page: 40, From: outside, FromPage: 1, W: 400, H: 400}})
			if err != nil {
				b.Fatal(err)
			}
			stamped.Bytes()
		}
	})
	b.Run("30-packets", func(b *testing.B) {
		for b.Loop() {
			for unit := range 30 {
				pages := []Page{{From: doc, Number: 11 + unit}}
				for n := range 12 {
					pages = append(pages, Page{From: doc, Number: 1 + n})
				}
				if _, err := Assemble(Assembly{Pages: pages}); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}

func TestPiecesShareTheDocsLargeStreams(t *testing.T) {
	content := strings.Repeat(say("Drop point 4"), 1000)
	data := sheet{content: content}.bytes()
	pieces, err := AssemblePieces(Assembly{Pages: []Page{{From: open(t, data), Number: 1}}})
	checked(t)(bytes.Join(pieces, nil), err)
	original := &data[bytes.Index(data, []byte(content))]
	if !slices.ContainsFunc(pieces, func(piece []byte) bool { return &piece[0] == original }) {
		t.Error("the page's content was copied")
	}
}
