package geo

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Grid letters leave out I and O.
const (
	bandLetters   = "CDEFGHJKLMNPQRSTUVWX"
	columnLetters = "ABCDEFGHJKLMNPQRSTUVWXYZ"
	rowLetters    = "ABCDEFGHJKLMNPQRSTUV"
	squareSize    = 100_000
)

// OnGrid reports whether UTM and USNG cover p: from 80° S to 84° N.
func (p Point) OnGrid() bool { return p.Valid() && p.Lat >= -80 && p.Lat <= 84 }

// GridZone gives the zone and latitude band, such as 10T. It is empty off the grid.
func (p Point) GridZone() string {
	if !p.OnGrid() {
		return ""
	}
	zone := p.Zone()
	band := min(int((p.Lat+80)/8), len(bandLetters)-1)
	if zone.South {
		band = min(band, strings.IndexByte(bandLetters, 'M')) // the sum can round up to the equator
	}
	return fmt.Sprintf("%d%c", zone.Number, bandLetters[band])
}

// Square gives the letters of p's 100 km square, such as FS. It is empty off the grid.
func (p Point) Square() string {
	if !p.OnGrid() {
		return ""
	}
	east, north := p.gridMeters()
	columns, firstRow := lettering(p.Zone().Number)
	return string([]byte{columns[east/squareSize-1], rowLetters[(north/squareSize+firstRow)%len(rowLetters)]})
}

// USNG gives the US National Grid (MGRS) reference to one meter: 10T FS 87810 63190. It is empty off the grid.
func (p Point) USNG() string {
	if !p.OnGrid() {
		return ""
	}
	east, north := p.gridMeters()
	return fmt.Sprintf("%s %s %05d %05d", p.GridZone(), p.Square(), east%squareSize, north%squareSize)
}

// lettering returns a zone's column letters and the index of the row letter at the equator.
func lettering(zone int) (columns string, firstRow int) {
	return columnLetters[(zone-1)%3*8:][:8], (zone - 1) % 2 * 5
}

var (
	usngPattern = regexp.MustCompile(`^(?:USNG|MGRS)?[: ]*(\d\d?) ?([A-Z]) ?([A-Z]) ?([A-Z]) ?(\d*) ?(\d*)$`)
	utmPattern  = regexp.MustCompile(`^(?:UTM)?[: ]*(\d\d?) ?([A-Z]) 0?(\d{6}) ?M?E?,? (\d{1,7}) ?M?N?$`)
)

// band is one grid zone, such as 10T.
type band struct {
	zone         Zone
	south, north float64
}

func parseBand(number, letter string) (band, error) {
	zone, err := strconv.Atoi(number)
	i := strings.Index(bandLetters, letter)
	if err != nil || zone < 1 || zone > 60 || i < 0 {
		return band{}, fmt.Errorf("there is no grid zone %s%s", number, letter)
	}
	b := band{zone: Zone{Number: zone, South: letter < "N"}, south: float64(i*8 - 80), north: float64(i*8 - 72)}
	if letter == "X" {
		b.north = 84
	}
	return b, nil
}

// holds allows a margin, since a truncated reference can fall just outside its band.
func (b band) holds(p Point) bool { return p.Lat > b.south-0.05 && p.Lat < b.north+0.05 }

// parseUSNG takes the groups of usngPattern and returns the southwest corner of the square that they name.
func parseUSNG(m []string) (Point, error) {
	b, err := parseBand(m[1], m[2])
	if err != nil {
		return Point{}, err
	}
	e, n := m[5], m[6]
	if n == "" {
		e, n = e[:len(e)/2], e[len(e)/2:]
	}
	if len(e) != len(n) || len(e) < 2 || len(e) > 5 {
		return Point{}, errors.New("a USNG easting and northing have the same number of digits, from 2 to 5 each")
	}
	columns, firstRow := lettering(b.zone.Number)
	column, row := strings.Index(columns, m[3]), strings.Index(rowLetters, m[4])
	if column >= 0 && row >= 0 {
		scale := math.Pow10(5 - len(e))
		east := float64((column+1)*squareSize) + number(e)*scale
		// Row letters repeat every 2,000 km; the latitude band says which repeat is meant.
		first := float64((row-firstRow+20)%20*squareSize) + number(n)*scale
		for north := first; north < falseNorthing; north += 20 * squareSize {
			if p := b.zone.Unproject(east, north); b.holds(p) {
				return p, nil
			}
		}
	}
	return Point{}, fmt.Errorf("grid zone %s%s has no such place in a square %s%s", m[1], m[2], m[3], m[4])
}

// parseUTM takes the groups of utmPattern. The letter is the latitude band, as on a GPS receiver.
func parseUTM(m []string) (Point, error) {
	b, err := parseBand(m[1], m[2])
	if err != nil {
		return Point{}, err
	}
	east := number(m[3])
	if p := b.zone.Unproject(east, number(m[4])); b.holds(p) && east >= squareSize && east < 9*squareSize {
		return p, nil
	}
	return Point{}, fmt.Errorf("that easting and northing are not in grid zone %s%s (the letter is the latitude band)", m[1], m[2])
}

// number reads digits that a pattern has matched. Too many of them give NaN, which no range check passes.
func number(digits string) float64 {
	v, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return math.NaN()
	}
	return v
}
