package figure

// Paper is a size of paper.
type Paper string

// A plan is on Letter or A4. A map can be on any of these.
const (
	Letter  Paper = "letter"
	A4      Paper = "a4"
	Legal   Paper = "legal"
	Tabloid Paper = "tabloid"
	A3      Paper = "a3"
)

// Papers lists every size.
var Papers = []Paper{Letter, A4, Legal, Tabloid, A3}

// The metric sizes are rounded down to whole CSS pixels, or a sheet would spill onto a second page.
var points = map[Paper][2]float64{
	Letter: {612, 792}, A4: {594.75, 841.5}, Legal: {612, 1008}, Tabloid: {792, 1224}, A3: {841.5, 1190.25},
}

// Size returns the paper's width and height in points.
func (p Paper) Size(landscape bool) (w, h float64) {
	size := points[p]
	if landscape {
		return size[1], size[0]
	}
	return size[0], size[1]
}
