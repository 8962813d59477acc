package mapsheet

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
	"golang.org/x/text/unicode/norm"
)

// canvas gathers SVG. Its attrs arguments are markup, and never hold a user's text.
type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.Builder, format, args...) }

func num(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100+0, 'f', -1, 64) }

func (c *canvas) rect(b orb.Bound, attrs string) {
	c.printf(`<rect x="%s" y="%s" width="%s" height="%s" %s/>`, num(b.Min[0]), num(b.Min[1]), num(b.Max[0]-b.Min[0]), num(b.Max[1]-b.Min[1]), attrs)
}

func (c *canvas) circle(p orb.Point, radius float64, attrs string) {
	c.printf(`<circle cx="%s" cy="%s" r="%s" %s/>`, num(p[0]), num(p[1]), num(radius), attrs)
}

func (c *canvas) path(attrs string, lines ...orb.LineString) {
	if len(lines) == 0 {
		return
	}
	c.WriteString(`<path d="`)
	for _, line := range lines {
		command := "M"
		for _, p := range line {
			c.WriteString(command + num(p[0]) + "," + num(p[1]))
			command = " "
		}
	}
	c.WriteString(`" ` + attrs + "/>")
}

func stroke(color string, width float64) string {
	return `fill="none" stroke="` + color + `" stroke-width="` + num(width) + `"`
}

// place returns the attribute that moves the origin to p and turns the axes.
func place(p orb.Point, degrees float64) string {
	if degrees == 0 {
		return `transform="translate(` + num(p[0]) + " " + num(p[1]) + `)"`
	}
	return `transform="translate(` + num(p[0]) + " " + num(p[1]) + ") rotate(" + num(degrees) + `)"`
}

type font struct {
	size float64
	bold bool
}

const centered = `text-anchor="middle"`

// text writes one line with its baseline at y.
func (c *canvas) text(x, y float64, f font, attrs, text string) {
	if f.bold {
		attrs += ` font-weight="700"`
	}
	c.printf(`<text x="%s" y="%s" font-size="%s" %s>%s</text>`, num(x), num(y), num(f.size), attrs, escape(text))
}

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text))
}

// Arial's widths from space to tilde, in thousandths of the size.
var (
	regularWidths = [95]float64{
		278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556, 556,
		556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
		667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556,
		556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
	}
	boldWidths = [95]float64{
		278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556, 556,
		556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667, 611, 778, 722, 278, 556, 722, 611, 833, 722, 778,
		667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611, 556, 333, 611,
		611, 278, 278, 556, 278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584,
	}
)

// width errs on the wide side for letters outside the table.
func (f font) width(text string) float64 {
	widths := &regularWidths
	sum := 0.0
	if f.bold {
		widths = &boldWidths
	}
	for _, r := range norm.NFD.String(text) {
		switch {
		case r >= ' ' && r <= '~':
			sum += widths[r-' ']
		case r == '°':
			sum += 400
		case r > 0xffff:
			sum += 1300
		case !unicode.Is(unicode.Mn, r):
			sum += 1000
		}
	}
	return sum * f.size / 1000
}

func (f font) widestWord(text string) float64 {
	widest := 0.0
	for word := range strings.FieldsSeq(text) {
		widest = max(widest, f.width(word))
	}
	return widest
}

// wrap breaks text into lines, and breaks a word only when it is wider than a line.
func (f font) wrap(text string, width float64) []string {
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && f.width(line+" "+word) <= width {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
			line = ""
		}
		for _, r := range word {
			if line != "" && f.width(line+string(r)) > width {
				lines = append(lines, line)
				line = ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

func thousands(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", thousands(n/1000), n%1000)
}
