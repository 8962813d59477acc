package figure

import (
	"slices"
	"strings"
	"testing"

	"iap/internal/diag"
)

func layer(name string, features ...string) File {
	return File{"op-01/maps/" + name, []byte("[\n" + strings.Join(features, ",\n") + "\n]")}
}

func point(name, position string) string {
	return `{"type":"Feature","properties":{"name":"` + name + `"},"geometry":{"type":"Point","coordinates":[` + position + `]}}`
}

func prepared(f Figure) (Figure, diag.List) {
	var d diag.List
	f.Load("map", &d)
	return f, d
}

func TestSheetSuitsTheGroundAndThePaper(t *testing.T) {
	wide := []File{layer("a.json", point("ICP", "-121.3,46.8"), point("DP-1", "-121.1,46.81"))}
	for _, c := range []struct {
		figure Figure
		want   Sheet
	}{
		{Figure{Layers: wide, Paper: Letter}, Sheet{true, 740, 490, true}},
		{Figure{Layers: wide, Paper: Tabloid}, Sheet{true, 1172, 670, true}},
		{Figure{Layers: wide, Paper: Letter, Orientation: "portrait"}, Sheet{false, 560, 670, true}},
		{Figure{Layers: wide, Paper: Letter, Extent: []string{"46.7, -121.31", "46.9, -121.29"}}, Sheet{false, 560, 670, true}},
		{Figure{Paper: Letter, File: File{"a.svg", []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="4in" height="2in"/>`)}}, Sheet{true, 288, 144, true}},
	} {
		if f, d := prepared(c.figure); !slices.Equal(f.Sheets, []Sheet{c.want}) || len(d) > 0 {
			t.Errorf("got %v and %v, want %v", f.Sheets, d, c.want)
		}
	}
}

func TestMemoryNeverChangesAResult(t *testing.T) {
	for range 2 {
		for _, c := range [][2]string{{"Travel", "ICP"}, {"Operations", "ICP"}, {"Operations", "DP-7"}} {
			f, _ := prepared(Figure{Title: c[0], Paper: Letter, Layers: []File{layer("a.json", point(c[1], "-121.3,46.8"))}})
			if !strings.Contains(f.Map.SVG, "<title>"+c[0]) || f.Map.Points[0].Name != c[1] {
				t.Errorf("%v: got %v", c, f.Map.Points)
			}
		}
		if _, d := prepared(Figure{Paper: Letter, Layers: []File{layer("a.json", point("ICP", "-121.3,46.8"), point("DP-1", "0,0"))}}); len(d) != 1 {
			t.Errorf("got %v, want the warning each time", d)
		}
	}
}

func TestWhatCannotBeReadShowsOnPaper(t *testing.T) {
	good := layer("a.json", point("ICP", "-121.3,46.8"), point("DP-1", "46.8,-121.3"))
	f, d := prepared(Figure{Paper: Letter, Layers: []File{good}})
	if !d.HasErrors() || f.Problem != "" || !strings.Contains(f.Map.SVG, "could not be drawn") {
		t.Errorf("with one bad feature: %q, %v", f.Problem, d)
	}
	f, _ = prepared(Figure{Paper: Letter, Layers: []File{layer("b.json", point("H-1", "641000,5190000")), good}})
	if f.Sheets != nil || !strings.HasPrefix(f.Problem, `op-01/maps/b.json: "H-1" has projected`) {
		t.Errorf("with a bad layer: %q", f.Problem)
	}
}

func TestDigestIgnoresLineEndings(t *testing.T) {
	digest := func(text string, paper Paper) string {
		return (&Figure{Paper: paper, Layers: []File{{"a.kml", []byte(text)}}}).Digest()
	}
	if first := digest("a\nb", Letter); first != digest("a\r\nb", Letter) || first == digest("a\nc", Letter) || first == digest("a\nb", A4) {
		t.Error("the digest does not follow what the map shows")
	}
}
