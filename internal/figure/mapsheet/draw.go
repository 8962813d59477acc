package mapsheet

import (
	"slices"

	"github.com/paulmach/orb"
)

func (s *scene) draw(out *canvas, id string) {
	out.printf(`<clipPath id="%s-frame">`, id)
	out.rect(s.view.frame, "")
	out.printf(`</clipPath><g clip-path="url(#%s-frame)">`, id)
	if s.base != nil {
		s.drawBase(out, id)
	}
	drawAreas(out, s.items)
	s.drawLand(out)
	s.grid.drawLines(out)
	for _, shape := range []shape{areaShape, lineShape} {
		for _, it := range s.items {
			if it.class.shape != shape || it.class.isQuiet() {
				continue
			}
			it.class.drawCasing(out, it.lines)
			it.class.drawLines(out, it.lines)
			if it.isSpeck() {
				out.circle(it.at, speckRadius, stroke(it.class.ink(), 1))
			}
		}
	}
	out.WriteString("</g>")
	out.rect(s.view.frame, stroke(black, 1))
	s.grid.drawMargins(out)
	s.drawPoints(out)
	for _, l := range s.labels {
		l.draw(out)
	}
}

// drawLand draws the contours, then the streams, then the roads.
func (s *scene) drawLand(out *canvas) {
	lines := map[*class][]orb.LineString{}
	for _, it := range s.items {
		if it.class.isQuiet() {
			lines[it.class] = append(lines[it.class], it.lines...)
		}
	}
	for _, c := range slices.Backward(s.classes) {
		if lines[c] != nil {
			c.drawLines(out, lines[c])
		}
	}
}

const speckRadius = 5

func (s *scene) drawPoints(out *canvas) {
	for _, l := range s.labels {
		drawLeader(out, l.leader)
	}
	for _, it := range s.items {
		if it.symbol != it.at {
			drawLeader(out, orb.LineString{it.at, it.symbol})
		}
	}
	for _, it := range s.items {
		if it.class.shape == pointShape && it.class.kind == nil {
			it.class.drawPoint(out, it.at, 0)
		}
	}
	for _, it := range s.items {
		if it.symbol != it.at || it.shrunk {
			out.circle(it.at, 1.5, `stroke="#fff" stroke-width=".6"`)
		}
	}
	for _, it := range s.items {
		if it.hasSymbol() && !it.shrunk {
			it.class.drawPoint(out, it.symbol, it.rotation)
		}
	}
}

func drawLeader(out *canvas, leader orb.LineString) {
	if leader != nil {
		out.path(stroke("#fff", 1.8), leader)
		out.path(stroke(black, 0.6), leader)
	}
}
