package main

import (
	"fmt"
	"io/fs"
	"strings"
	"testing/fstest"

	"iap/internal/testkit/plantest"
)

// duringSecond is a moment in the second of fieldIncident's periods.
const duringSecond = "2026-08-15T12:00Z"

// fieldIncident has three day shifts. The second has what is hard for a screen, with LONG standing
// for a 400-character word, and the third has forty 204s and a long roster.
func fieldIncident(pdfMap []byte) fs.FS {
	archive := strings.ReplaceAll(secondPeriod, "LONG", strings.Repeat("w", 400))
	for n := 1; n <= 3; n++ {
		archive += fmt.Sprintf("-- content/op-0%d/period.toml --\nstart = 2026-08-%dT06:00:00\nend = 2026-08-%[2]dT18:00:00\n", n, 13+n)
		archive += fmt.Sprintf("-- content/op-0%d/206.toml --\n", n) +
			`hospitals = [{ name = "Valley General", coordinates = "46.5, -121.25", contact = "555-555-0190" }]` + "\n"
	}
	for n := 1; n <= 40; n++ {
		archive += fmt.Sprintf("-- content/op-03/204-division-%d.md --\nPatrol.\n", n)
	}
	archive += "-- content/op-03/211.csv --\nid,leader,contact\n"
	for n := 1; n <= 2500; n++ {
		archive += fmt.Sprintf("Tender %d,Operator %[1]d,555-555-0100\n", n)
	}
	files := plantest.FS(archive)
	files["content/op-02/maps/flank.pdf"] = &fstest.MapFile{Data: pdfMap}
	return files
}

const secondPeriod = `
-- content/incident.toml --
name = "Test Ridge"
timezone = "UTC"
marking = "LONG"
-- content/op-02/cover.md --
+++
image = "badge.svg"
links = [{ label = "LONG", url = "https://example.org/LONG" }]
+++
LONG
-- content/op-02/badge.svg --
<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>
-- content/op-02/maps/sketch.svg --
<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300"><path d="M10 10H390V290" fill="none" stroke="red"/></svg>
-- content/op-02/maps/points.geojson --
{"type": "Feature", "properties": {"name": "DP 1"}, "geometry": {"type": "Point", "coordinates": [-121.25, 46.5]}}
-- content/op-02/203.csv --
position,name,unit,phone
IC,LONG,,
Safety Officer,Ida Safe,,555-555-0103
DIVS,Al Ash,Division A,555-555-0101
DIVS,Bo Birch,Division B,555-555-0102
-- content/op-02/204-division-a.md --
+++
resources = [{ id = "Crew 11" }, { id = "Engine 5", report = "LONG" }]
+++
LONG
-- content/op-02/204-division-b.md --
+++
resources = ["Crew 1-1"]
+++
Hold the creek.
-- content/op-02/205.csv --
name,function,assignment,rx,tx,remarks
TAC 1,Tactical,Division A,154.2800,154.2800,LONG
TAC 2,Tactical,Division B,154.2650,154.2650,
-- content/op-02/211.csv --
id,leader,order,persons
Crew 11,P. O'Brien,C-8,20
Crew 1-1,R. Núñez,C-9,18
Engine 5,LONG,E-1,3
Tender 4,T. Quill,E-2,1
</script><b>,,E-3,1
-- content/op-02/notes.md --
# LONG

| a | b | c | d | e | f | g | h | i | j | k | l | m | n |
|---|---|---|---|---|---|---|---|---|---|---|---|---|---|
| LONG | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 |

    LONG
`
