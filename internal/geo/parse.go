package geo

import (
	"errors"
	"regexp"
	"strings"
)

var errUnreadable = errors.New(`not a position such as 46.596, -120.548 or 46° 35.76' N 120° 32.88' W or 10T FS 8781 6319`)

// plainMarks replaces the curly quotes and dashes that word processors and phones put in.
var plainMarks = strings.NewReplacer(
	"º", "°", "˚", "°", "''", `"`, "’’", `"`, "′′", `"`, "″", `"`, "”", `"`, "“", `"`,
	"′", "'", "’", "'", "‘", "'", "´", "'", "`", "'", "−", "-", "–", "-", "—", "-", "‑", "-")

var (
	labeled       = regexp.MustCompile(`^LAT(?:ITUDE)?[.:= ]*(.+?)[,;/ ]*LON(?:G|GITUDE)?[.:= ]*([^A-Z].*|[EW].*)$`)
	decimalCommas = regexp.MustCompile(`^([-+]?\d+),(\d+°?(?: ?[NS])?)(?:[;/,] | |;)([-+]?\d+),(\d+°?(?: ?[EW])?)$`)
	lettersAfter  = regexp.MustCompile(`^([^A-Z]+)([NSEW])[,;/ ]*([^A-Z]+)([NSEW])$`)
	lettersBefore = regexp.MustCompile(`^([NSEW])([^A-Z]+?)[,;/ ]*([NSEW])([^A-Z]+)$`)
	// Without letters, something else must show where the latitude ends: a separator, a sign, a degree mark or a fraction.
	unlettered = []*regexp.Regexp{
		regexp.MustCompile(`^([^,;/]+)[,;/]([^,;/]+)$`),
		regexp.MustCompile(`^(.+) ([-+]\d.*)$`),
		regexp.MustCompile(`^(.+°.*) ([\d.]+ ?°.*)$`),
		regexp.MustCompile(`^([-+]?\d+\.\d+) (\d+\.\d+)$`),
	}
	anglePattern = regexp.MustCompile(`^([-+]?)(\d+(?:\.\d+)?)(?:(?: ?° ?|[-: ])(\d+(?:\.\d+)?)(?:(?: ?' ?|[-: ])(\d+(?:\.\d+)?) ?"?| ?')?| ?°)?$`)
)

// Parse reads a position: decimal degrees, degrees and minutes, degrees, minutes and seconds, USNG or UTM.
// Without hemisphere letters the latitude comes first. Text that could be read in two ways is an error.
func Parse(text string) (Point, error) {
	text = strings.ToUpper(strings.Join(strings.Fields(plainMarks.Replace(text)), " "))
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	if m := usngPattern.FindStringSubmatch(text); m != nil {
		return parseUSNG(m)
	}
	if m := utmPattern.FindStringSubmatch(text); m != nil {
		return parseUTM(m)
	}
	text = labeled.ReplaceAllString(text, "$1, $2")
	text = decimalCommas.ReplaceAllString(text, "$1.$2, $3.$4")
	if m := lettersAfter.FindStringSubmatch(text); m != nil {
		return parseLettered(m[1], m[2], m[3], m[4])
	}
	if m := lettersBefore.FindStringSubmatch(text); m != nil {
		return parseLettered(m[2], m[1], m[4], m[3])
	}
	// In many countries 46,59 is one number, so it is not read as two.
	if !strings.ContainsAny(text, " .-+°") {
		return Point{}, errUnreadable
	}
	for _, pattern := range unlettered {
		if m := pattern.FindStringSubmatch(text); m != nil {
			return parsePair(m[1], "", m[2], "")
		}
	}
	return Point{}, errUnreadable
}

func parseLettered(a, aLetter, b, bLetter string) (Point, error) {
	aIsLat, bIsLat := strings.Contains("NS", aLetter), strings.Contains("NS", bLetter)
	switch {
	case aIsLat == bIsLat:
		return Point{}, errors.New("a position needs one of N or S and one of E or W")
	case aIsLat:
		return parsePair(a, aLetter, b, bLetter)
	}
	return parsePair(b, bLetter, a, aLetter)
}

func parsePair(latText, latLetter, lonText, lonLetter string) (Point, error) {
	lat, err := parseAngle(latText, latLetter)
	if err != nil {
		return Point{}, err
	}
	lon, err := parseAngle(lonText, lonLetter)
	if err != nil {
		return Point{}, err
	}
	switch p := (Point{Lat: lat, Lon: lon}); {
	case p.Valid():
		return p, nil
	case latLetter == "" && Point{Lat: lon, Lon: lat}.Valid():
		return Point{}, errors.New("the latitude comes first, and is at most 90")
	}
	return Point{}, errors.New("a latitude is at most 90 and a longitude at most 180")
}

func parseAngle(text, letter string) (float64, error) {
	m := anglePattern.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil {
		return 0, errUnreadable
	}
	sign := m[1]
	parts := m[2:] // degrees, minutes and seconds
	degrees := number(parts[0])
	unit := 1.0
	for i := 1; i < len(parts) && parts[i] != ""; i++ {
		if strings.Contains(parts[i-1], ".") {
			return 0, errors.New("only the last part of a latitude or longitude can have a fraction")
		}
		if number(parts[i]) >= 60 {
			return 0, errors.New("minutes and seconds are less than 60")
		}
		unit *= 60
		degrees += number(parts[i]) / unit
	}
	negative := letter == "S" || letter == "W"
	if letter != "" && sign != "" && negative != (sign == "-") {
		return 0, errors.New("the sign " + sign + " and the letter " + letter + " disagree")
	}
	if negative || sign == "-" {
		return -degrees, nil
	}
	return degrees, nil
}
