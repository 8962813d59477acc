package pdf

import "math"

// Size is a page's width and height in points.
type Size struct{ W, H float64 }

func (s Size) turned(degrees int) Size {
	if degrees%180 != 0 {
		return Size{s.H, s.W}
	}
	return s
}

// A rect has its lower left corner at x, y.
type rect struct{ x, y, w, h float64 }

func between(x0, y0, x1, y1 float64) rect {
	return rect{min(x0, x1), min(y0, y1), max(x0, x1) - min(x0, x1), max(y0, y1) - min(y0, y1)}
}

func toRect(v any) rect {
	if n := numbers(v); len(n) >= 4 {
		return between(n[0], n[1], n[2], n[3])
	}
	return rect{}
}

func (r rect) empty() bool  { return !(r.w > 0 && r.h > 0) }
func (r rect) array() array { return array{r.x, r.y, r.x + r.w, r.y + r.h} }

func (r rect) intersect(o rect) rect {
	x, y := max(r.x, o.x), max(r.y, o.y)
	return rect{x, y, min(r.x+r.w, o.x+o.w) - x, min(r.y+r.h, o.y+o.h) - y}
}

func (r rect) inset(by float64) rect { return rect{r.x + by, r.y + by, r.w - 2*by, r.h - 2*by} }

// A matrix is the six numbers of the cm operator.
type matrix [6]float64

func move(x, y float64) matrix  { return matrix{1, 0, 0, 1, x, y} }
func scale(x, y float64) matrix { return matrix{x, 0, 0, y, 0, 0} }

// rotation turns counterclockwise around the origin.
func rotation(radians float64) matrix {
	sin, cos := math.Sincos(radians)
	return matrix{cos, sin, -sin, cos, 0, 0}
}

// turn rotates a box of size s clockwise, keeping its lower left at the origin.
func turn(degrees int, s Size) matrix {
	switch quarterTurns(degrees) {
	case 90:
		return matrix{0, -1, 1, 0, 0, s.W}
	case 180:
		return matrix{-1, 0, 0, -1, s.W, s.H}
	case 270:
		return matrix{0, 1, -1, 0, s.H, 0}
	}
	return scale(1, 1)
}

// quarterTurns reduces an angle to 0, 90, 180 or 270. Viewers ignore any other.
func quarterTurns(degrees int) int {
	if degrees%90 != 0 {
		return 0
	}
	return (degrees%360 + 360) % 360
}

// fit centers a box of size s in r, as large as its proportions allow.
func fit(s Size, r rect) matrix {
	k := min(r.w/s.W, r.h/s.H)
	return scale(k, k).then(move(r.x+(r.w-k*s.W)/2, r.y+(r.h-k*s.H)/2))
}

func (m matrix) then(n matrix) matrix {
	x, y := n.point(m[4], m[5])
	return matrix{m[0]*n[0] + m[1]*n[2], m[0]*n[1] + m[1]*n[3], m[2]*n[0] + m[3]*n[2], m[2]*n[1] + m[3]*n[3], x, y}
}

func (m matrix) inverse() matrix {
	det := m[0]*m[3] - m[1]*m[2]
	return move(-m[4], -m[5]).then(matrix{m[3] / det, -m[1] / det, -m[2] / det, m[0] / det, 0, 0})
}

func (m matrix) point(x, y float64) (float64, float64) {
	return m[0]*x + m[2]*y + m[4], m[1]*x + m[3]*y + m[5]
}

// bounds returns the smallest upright rect around r after m.
func (m matrix) bounds(r rect) rect {
	x0, y0 := m.point(r.x, r.y)
	x1, y1 := m.point(r.x+r.w, r.y)
	x2, y2 := m.point(r.x, r.y+r.h)
	x3, y3 := m.point(r.x+r.w, r.y+r.h)
	return between(min(x0, x1, x2, x3), min(y0, y1, y2, y3), max(x0, x1, x2, x3), max(y0, y1, y2, y3))
}
