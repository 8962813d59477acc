package picture

import (
	"html"
	"regexp"
	"strings"
)

// label is text in an element that is left out: the HTML of Mermaid and draw.io, or Inkscape's flowed text.
type label struct {
	text  string
	depth int // how many elements are open around it; 0 once its parent has ended
	from  int // the length of the output when the element began
}

// labels follows the text that a cleaner leaves out.
type labels struct {
	lost    []label
	reading bool
	muted   int // the depth of the style sheet or script being skipped, if any
}

// skip notes the start of an element that is left out. depth is the number of left-out elements around it.
func (l *labels) skip(name string, depth int, at label) {
	switch {
	case depth == 0 && (name == "foreignObject" || name == "flowRoot"):
		l.lost = append(l.lost, at)
		l.reading = true
	case l.muted == 0 && (name == "style" || name == "script"):
		l.muted = depth
	}
}

func (l *labels) add(text string) {
	const enough = 2000
	if l.reading && l.muted == 0 {
		if last := &l.lost[len(l.lost)-1]; len(last.text) < enough {
			last.text = strings.Join(strings.Fields(last.text+" "+text), " ")
		}
	}
}

// unskip notes the end of a left-out element.
func (l *labels) unskip(depth int) {
	if depth == l.muted {
		l.muted = 0
	}
	if depth == 0 && l.reading {
		l.reading = false
		if l.lost[len(l.lost)-1].text == "" {
			l.lost = l.lost[:len(l.lost)-1]
		}
	}
}

var tagOrSpace = regexp.MustCompile(`<[^>]*>|[\s\x{a0}]`)

// end notes the end of a copied element. A label is not lost if its <switch> element
// has a fallback with the same words, or a picture of them.
func (l *labels) end(name string, depth int, out []byte) {
	n := len(l.lost) - 1
	if n < 0 || l.lost[n].depth != depth {
		return
	}
	l.lost[n].depth = 0
	if name != "switch" {
		return
	}
	fallback := string(out[l.lost[n].from:])
	words := html.UnescapeString(tagOrSpace.ReplaceAllString(fallback, ""))
	if strings.Contains(fallback, "<image") || strings.Contains(words, strings.ReplaceAll(l.lost[n].text, " ", "")) {
		l.lost = l.lost[:n]
	}
}

func (l *labels) texts() []string {
	var texts []string
	for _, lost := range l.lost {
		texts = append(texts, lost.text)
	}
	return texts
}
