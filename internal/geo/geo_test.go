package geo

import (
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"iap/internal/testkit/seeded"
)

func metersApart(a, b Point) float64 {
	lat, lon := a.MetersPerDegree()
	return math.Hypot((a.Lat-b.Lat)*lat, WrapLon(a.Lon-b.Lon)*lon)
}

var yakima = Point{46.596, -120.548}

var proseSpellings = []string{
	"46.596, -120.548", "46.596 −120.548", "46.596,-120.548", "46.596°, -120.548°", "46.596N 120.548W", "46.596° N, -120.548° W",
	"46° 35.76' N 120° 32.88' W", "46º35.76’N, 120º32.88’W", "N 46° 35.76′ W 120° 32.88′", "N46 35.760 W120 32.880",
	"46 35 46N 120 32 53W", `46°35'45.6"N 120°32'52.8"W`, "46°35’46”N / 120°32’53”W", "46-35-46N 120-32-53W",
	"46° 35.76', -120° 32.88'", "10T FS 8781 6319", "10TFS8781063190", "10T\u00a0FS\u00a087810\u00a063190",
}

func TestParse(t *testing.T) {
	for _, text := range append([]string{
		"120.548W 46.596N", "46 35.76, -120 32.88", "46 35.76 -120 32.88", "46,596; -120,548", "(46.596, -120.548)",
		"Lat: 46.596 Long: -120.548", "lat 46.596 n, longitude 120.548 w", "usng 10t fs 8781 6319", "10T 0687810 5163190",
	}, proseSpellings...) {
		if p, err := Parse(text); err != nil || metersApart(p, yakima) > 20 {
			t.Errorf("Parse(%q) = %v, %v", text, p, err)
		}
	}
	if p, err := Parse("-0 30, -0 15"); err != nil || p != (Point{-0.5, -0.25}) {
		t.Errorf("the sign of zero degrees was lost: %v, %v", p, err)
	}
}

func TestParseNeverGuesses(t *testing.T) {
	for text, want := range map[string]string{
		"": "not a position", "ICP": "not a position", "46.596": "not a position", "46,59": "not a position",
		"46 35.76": "not a position", "46 35 46 120 32 53": "not a position", "46.596N 120.548": "not a position",
		"FS 8781 6319": "not a position", "-120.548, 46.596": "latitude comes first", "95N 120W": "at most 90",
		"46 65N 120 10W": "less than 60", "46.5 30N 120 10W": "fraction", "46N 120S": "one of N or S",
		"46.5N -120.5E": "disagree", "10T FS 878 6319": "same number", "10T JS 8781 6319": "no such place",
		"10S FS 8781 6319": "no such place", "61T FS 8781 6319": "no grid zone", "10N 687810 5163190": "latitude band",
	} {
		if p, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) = %v, %v; want %q", text, p, err, want)
		}
	}
}

func TestFind(t *testing.T) {
	for _, spelling := range proseSpellings {
		for _, text := range []string{spelling, "Land at H-2 (" + spelling + "). Call 509-555-0100.", "DP 4 " + spelling + ". Wait."} {
			found := Find(text)
			if len(found) != 1 || text[found[0].Start:found[0].End] != spelling || metersApart(found[0].Point, yakima) > 20 {
				t.Errorf("Find(%q) = %v", text, found)
			}
		}
	}
	for _, text := range []string{
		"154.2800, 156.7", "46.5600, 154.2800", "154.2800 N 151.1375 W", "33.420-46.500", "509.555.0100, 509.555.0101",
		"(509) 555-0100", "08/14/2026 0600", "146.970 -0.600", "74 °F, 93 °F", "-120.548, 46.596", "46.596, -120.548.2",
		"46° 75.76' N 120° 32.88' W", "46.596° 120.548° W", "10T FS 878 6319", "1046.596, -120.548",
	} {
		if found := Find(text); found != nil {
			t.Errorf("Find(%q) = %v", text, found)
		}
	}
	if found := Find("46.596, -120.548; 46.840, -121.150"); len(found) != 2 {
		t.Errorf("two positions: %v", found)
	}
}

// The references are from NGA's GEOTRANS.
func TestUSNGReferences(t *testing.T) {
	for text, want := range map[string]Point{
		"31N HF 00000 00000": {4.51852, 5.70338}, "32V KL 51696 06637": {58.62877, 4.72219},
		"30H XF 00000 00000": {-36.13956, -1.88852}, "31L BF 50481 01847": {-13.54112, 0.69451},
	} {
		if p, err := Parse(text); err != nil || metersApart(p, want) > 2 || p.USNG() != text {
			t.Errorf("Parse(%q) = %v (%s), %v", text, p, p.USNG(), err)
		}
	}
}

func TestFormats(t *testing.T) {
	for got, want := range map[string]string{
		yakima.String():                  "46° 35.760' N 120° 32.880' W",
		yakima.Decimal():                 "46.59600,-120.54800",
		Point{-9.9999999, 0.05}.String(): "10° 00.000' S 0° 03.000' E",
		Zone{Number: 10}.Unproject(687810.9, 5163190.9).UTM(): "10T 687810mE 5163190mN",
		Point{78.2, 8}.GridZone():                             "31X",
		Point{10, 180}.GridZone():                             "1P",
		Point{85, 0}.USNG():                                   "",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEveryFormatReadsBack(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		p := Point{rapid.Float64Range(-80, 84).Draw(t, "lat"), rapid.Float64Range(-180, 180).Draw(t, "lon")}
		for _, text := range []string{p.String(), p.Decimal(), p.USNG(), p.UTM()} {
			if q, err := Parse(text); err != nil || metersApart(p, q) > 1.5 {
				t.Fatalf("%q read back as %v, %v", text, q, err)
			}
		}
	})
}

// The references are from the US Naval Observatory.
func TestSun(t *testing.T) {
	anchorage, longyearbyen := Point{61.216667, -149.866667}, Point{78.216667, 15.633333}
	for _, c := range []struct {
		at        Point
		rise, set time.Time
	}{
		{anchorage, time.Date(2020, 1, 5, 19, 11, 0, 0, time.UTC), time.Date(2020, 1, 5, 0, 57, 0, 0, time.UTC)},
		{longyearbyen, time.Date(2020, 4, 5, 2, 35, 0, 0, time.UTC), time.Date(2020, 4, 5, 19, 32, 0, 0, time.UTC)},
	} {
		got := Sun(c.at, 2020, c.rise.Month(), c.rise.Day(), time.UTC)
		if got.Rise.Sub(c.rise).Abs() > time.Minute || got.Set.Sub(c.set).Abs() > time.Minute {
			t.Errorf("%v: %+v", c.at, got)
		}
	}
	if got := Sun(anchorage, 2020, 1, 5, time.FixedZone("AKST", -9*3600)); got.Rise.Format("02 15") != "05 10" || got.Set.Format("02 15") != "05 15" {
		t.Errorf("local date: %+v", got)
	}
	if got := Sun(longyearbyen, 2020, 1, 5, time.UTC); got != (SunTimes{AlwaysDown: true}) {
		t.Errorf("polar night: %+v", got)
	}
	if got := Sun(longyearbyen, 2020, 6, 15, time.UTC); got != (SunTimes{AlwaysUp: true}) {
		t.Errorf("polar day: %+v", got)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range proseSpellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := Parse(text); err == nil && (!p.Valid() || p.OnGrid() == (p.USNG() == "")) {
			t.Errorf("Parse(%q) = %v", text, p)
		}
		end := 0
		for _, m := range Find(text) {
			if p, err := Parse(text[m.Start:m.End]); err != nil || p != m.Point || m.Start < end {
				t.Errorf("Find(%q) gave %v", text, m)
			}
			end = m.End
		}
	})
}

func BenchmarkFindNothing(b *testing.B) {
	const text = "Hold the line from Drop Point 4 to the 1800 Road. Call (509) 555-0100 or use 154.2800 by 08/14/2026 0600."
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		Find(text)
	}
}
