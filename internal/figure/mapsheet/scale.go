package mapsheet

import (
	"math"

	"github.com/paulmach/orb"
)

// drawScale draws the north arrow, the ratio and the two bars.
func (v view) drawScale(out *canvas, x, y, width float64) {
	out.printf(`<g %s><path d="M0-15L6.5 15 0 9-6.5 15z" fill="#fff" stroke="#000" stroke-width=".8"/><path d="M0-15L6.5 15 0 9z"/>`, place(orb.Point{x + 11, y + 33}, v.north()))
	out.text(0, -18, font{11, true}, centered, "N")
	out.WriteString("</g>")
	out.text(x+11, y+59, font{6, false}, centered, "True")

	x = x + 34
	width = min(width-34, 150)
	ratio := "1:" + thousands(v.scale)
	ratioFont := font{10, true}
	out.text(x, y+10, ratioFont, "", ratio)
	out.text(x, y+18.5, font{6, false}, "", "at full size; the bars hold at any size")
	const foot, mile = 0.3048, 1609.344
	room := (width - 16) / v.perMeter
	if room >= mile/2 {
		drawBar(out, x, y+34, room/mile, mile*v.perMeter, "mi")
	} else {
		drawBar(out, x, y+34, room/foot, foot*v.perMeter, "ft")
	}
	if room >= 1000 {
		drawBar(out, x, y+56, room/1000, 1000*v.perMeter, "km")
	} else {
		drawBar(out, x, y+56, room, v.perMeter, "m")
	}
}

// roundLength returns the longest round length that is at most so many units, and how many parts it divides into.
func roundLength(most float64) (length float64, parts int) {
	power := math.Pow10(int(math.Floor(math.Log10(most))))
	length, parts = power, 4
	for _, step := range []struct {
		times float64
		parts int
	}{{1.5, 3}, {2, 4}, {3, 3}, {4, 4}, {5, 5}, {6, 3}, {7.5, 3}, {8, 4}} {
		// Nobody says 0.6 of a mile, or 7.5 of anything else.
		if (power < 1) == (step.times == 7.5) || step.times == 5 {
			if step.times*power <= most {
				length, parts = step.times*power, step.parts
			}
		}
	}
	return length, parts
}

// drawBar draws a bar of at most so many units, each of so many points.
func drawBar(out *canvas, x, y, most, points float64, unit string) {
	length, parts := roundLength(most)
	part := length * points / float64(parts)
	figure := func(i int) string {
		value := length * float64(i) / float64(parts)
		if value >= 1000 {
			return thousands(int(math.Round(value)))
		}
		return num(value)
	}
	every := 1
	if parts == 4 {
		every = 2
	} else if noteFont.width(figure(parts-1))+noteFont.width(figure(parts)) > 2*part-6 {
		every = parts
	}
	for i := range parts {
		out.rect(box(x+float64(i)*part, y, part, 4), `stroke="#000" stroke-width=".5" fill="`+[]string{"#000", "#fff"}[i%2]+`"`)
	}
	for i := 0; i <= parts; i += every {
		out.text(x+float64(i)*part, y-2.5, noteFont, centered, figure(i))
	}
	out.text(x+length*points+3, y+4.4, noteFont, "", unit)
}
