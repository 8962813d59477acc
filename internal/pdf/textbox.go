package pdf

import (
	"context"
	"strconv"
	"strings"
	"sync"

	"github.com/pdfcpu/pdfcpu/pkg/font"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// textFonts holds the font of every textBox. A form's own font may be a subset
// that lacks the letters of the value; every viewer has Helvetica.
var textFonts = dict{"Text": &node{value: dict{
	"Type": name("Font"), "Subtype": name("Type1"), "BaseFont": name("Helvetica"), "Encoding": name("WinAnsiEncoding"),
}}}

// letterWidths gives each Windows-1252 letter's width at size 1.
var letterWidths = sync.OnceValue(func() (widths [256]float64) {
	for code := range widths {
		w, _ := font.CharWidth(context.Background(), "Helvetica", rune(code)) // built in
		widths[code] = float64(w) / 1000
	}
	return widths
})

const (
	leading = 1.15 // of the size
	// A single line that would be smaller than this may wrap instead.
	smallestLine = 6
	// A word shrinks as far as this before it is broken: half of a frequency reads as another frequency.
	smallestWord = 4
)

// A textBox is the text of a form field or annotation that has no saved appearance.
type textBox struct {
	text      string
	style     string // operators that set the size and color
	align     int    // 0 left, 1 center, 2 right
	multiline bool
	cells     int // if set, one letter goes in each of this many cells
}

// winAnsi encodes s for textFonts, and reports whether the font has all its letters.
func winAnsi(s string) (encoded string, whole bool) {
	s = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\t", " ", "\u00a0", " ", "\u202f", " ",
		"\u2010", "-", "\u2011", "-", "\u2212", "-", "\u2032", "'", "\u2033", `"`, "\u02bb", "\u2018").Replace(norm.NFC.String(s))
	var out []byte
	whole = true
	for _, r := range s {
		code, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			code = '?'
			whole = false
		}
		out = append(out, code)
	}
	return string(out), whole
}

func textWidth(encoded string) (width float64) {
	widths := letterWidths()
	for i := range len(encoded) {
		width += widths[encoded[i]]
	}
	return width
}

// wrap breaks text into lines no wider than room at size 1, inside a word if it must.
func wrap(encoded string, room float64) (lines []string) {
	widths := letterWidths()
	for rest := range strings.SplitSeq(encoded, "\n") {
		for {
			end, used := 0, 0.0
			for end < len(rest) && (end == 0 || used+widths[rest[end]] <= room) {
				used += widths[rest[end]]
				end++
			}
			if end == len(rest) {
				break
			}
			if space := strings.LastIndexByte(rest[:end+1], ' '); space > 0 {
				end = space
			}
			lines = append(lines, rest[:end])
			rest = strings.TrimPrefix(rest[end:], " ")
		}
		lines = append(lines, rest)
	}
	return lines
}

// readStyle returns the size that the style asks for, or 0, and its color.
func (t textBox) readStyle() (size float64, color []float64) {
	color = []float64{0}
	var operands []float64
	for word := range strings.FieldsSeq(t.style) {
		if n, err := strconv.ParseFloat(word, 64); err == nil {
			operands = append(operands, number(n))
			continue
		}
		switch {
		case word == "Tf" && len(operands) > 0:
			size = operands[len(operands)-1]
		case word == "g", word == "rg", word == "k":
			color = operands
		}
		operands = nil
	}
	return size, color
}

// layOut shrinks the text until all of it fits, where a viewer would scroll.
func (t textBox) layOut(encoded string, size float64, room rect) (float64, []string) {
	if size <= 0 {
		size = 12
	}
	for word := range strings.FieldsFuncSeq(encoded, func(r rune) bool { return r == ' ' || r == '\n' }) {
		if whole := 0.999 * room.w / textWidth(word); whole >= smallestWord {
			size = min(size, whole)
		}
	}
	for size = min(size, room.h); ; size *= 0.95 {
		lines := wrap(encoded, room.w/size)
		mayWrap := t.multiline || size < smallestLine || len(lines) == strings.Count(encoded, "\n")+1
		if mayWrap && size*(1+leading*float64(len(lines)-1)) <= room.h || size < 0.1 {
			return size, lines
		}
	}
}

// draw sets the text in box, and reports whether every letter could be shown.
func (t textBox) draw(c *canvas, box rect) bool {
	encoded, whole := winAnsi(strings.TrimRight(t.text, " \r\n"))
	if encoded == "" || box.empty() {
		return true
	}
	padX, padY := min(2, box.w/10), min(2, box.h/10)
	room := rect{box.x + padX, box.y + padY, box.w - 2*padX, box.h - 2*padY}
	size, color := t.readStyle()
	size, lines := t.layOut(encoded, size, room)

	top := room.y + room.h
	if !t.multiline {
		top -= (room.h - size*(1+leading*float64(len(lines)-1))) / 2
	}
	const ascent = 0.79
	y := top - ascent*size
	show := func(s string, x float64) {
		c.op("Tm", 1, 0, 0, 1, x, y)
		c.op(string(appendString(nil, s)) + " Tj")
	}
	c.op("BT /Text")
	c.op("Tf", size)
	c.fillColor(color)
	if len(lines) == 1 && len(encoded) <= t.cells {
		for i := range len(encoded) {
			letter := encoded[i : i+1]
			show(letter, box.x+(float64(i)+0.5)*box.w/float64(t.cells)-textWidth(letter)*size/2)
		}
	} else {
		for _, line := range lines {
			show(line, room.x+(room.w-textWidth(line)*size)*float64(min(max(t.align, 0), 2))/2)
			y -= leading * size
		}
	}
	c.op("ET")
	return whole
}
