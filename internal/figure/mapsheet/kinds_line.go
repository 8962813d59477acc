package mapsheet

import "iap/internal/figure/geodata"

func lettered(d string) lineStyle { return lineStyle{width: 1.7, mark: d, pitch: 19, isLetter: true} }

// burned is darker than any zone's tint, so that the fire shows inside an evacuation order.
const burned = "#700000"

const dot = "M-1.7 0a1.7 1.7 0 1 0 3.4 0a1.7 1.7 0 1 0-3.4 0"

var (
	closedStyle = lineStyle{width: 0.8, dash: []float64{2, 2}, mark: "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0M-2.1 2.1L2.1-2.1", markFill: white, pitch: 26}
	flightLimit = lineStyle{width: 2.4, dash: []float64{12, 3, 2.5, 3}}
	actionPoint = lineStyle{mark: "M-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0", markFill: yellow, pitch: 7}

	closedLine = &kind{name: "Closed or old: do not use", shape: lineShape, color: black, line: closedStyle}
	closedArea = &kind{name: "Closed or old: do not use", shape: areaShape, color: black, line: closedStyle}

	closedKinds = [...]*kind{pointShape: closedPoint, lineShape: closedLine, areaShape: closedArea}

	// The land is told by the data, not by words. No incident line is this thin or this pale.
	groundLines = map[geodata.Ground]*kind{
		geodata.Road:    {name: "Road", shape: lineShape, quiet: true, color: "#7d7d7d", line: lineStyle{width: 1}},
		geodata.Trail:   {name: "Trail", shape: lineShape, quiet: true, color: "#7d7d7d", line: lineStyle{width: 0.6, dash: []float64{2.5, 1.5}}},
		geodata.Water:   {name: "Stream", shape: lineShape, quiet: true, color: "#4f97cf", line: lineStyle{width: 0.6, dash: []float64{9, 1, 1, 1, 1, 1}}},
		geodata.Contour: {name: "Contour", shape: lineShape, quiet: true, color: "#c2a27c", line: lineStyle{width: 0.3}},
	}
	lake = &kind{name: "Water", shape: areaShape, quiet: true, color: "#4f97cf", tint: "#d6e9f8", line: lineStyle{width: 0.4}}

	uncontainedEdge = &kind{name: "Uncontained fire edge", shape: lineShape, words: `uncont(?:ained|rolled)(?: fire)?(?: edge| line)?`, color: red, warns: true,
		line: lineStyle{width: 2, mark: "M0 0V4.5", pitch: 4.5}}
	firePerimeter = &kind{name: "Fire perimeter", shape: areaShape, words: `(?:wild)?fire(?: daily| final)?(?: fire)? perimeter|^(?:spot |main |prescribed )?fire|(?:ir )?heat perimeter`,
		color: red, tint: burned, line: lineStyle{width: 1.6}, warns: true}
	perimeter = &kind{name: "Perimeter", shape: areaShape, words: `^perimeter`, color: red, tint: burned, line: lineStyle{width: 1.6}, warns: true}
)

var lineKinds = []*kind{
	uncontainedEdge,
	{name: "Contained fire edge", shape: lineShape, words: `(?:^contained|^controlled)(?: fire)?(?: edge| line)?|^completed line`, color: black, warns: true,
		line: lineStyle{width: 3.2}},
	{name: "Fire perimeter", shape: lineShape, words: `fire perimeter|fire edge(?: field collection)?`, color: red, warns: true, line: lineStyle{width: 1.6}},
	{name: "Escape route", shape: lineShape, words: `escape route`, color: green,
		line: lineStyle{width: 0.8, mark: "M-1.7-1.7H1.7V1.7H-1.7z", markFill: ink, pitch: 7.5}},
	{name: "Dozer line", shape: lineShape, words: `dozer ?line`, built: true, line: lineStyle{mark: "M-3-3L3 3M-3 3L3-3", pitch: 6}},
	{name: "Hand line", shape: lineShape, words: `hand ?line`, built: true, line: lettered("M-2.2-3.2V3.2M2.2-3.2V3.2M-2.2 0H2.2")},
	{name: "Road as line", shape: lineShape, words: `road as(?: control| fire)? line`, built: true, line: lettered("M-2 3.2V-3.2H.4a1.7 1.7 0 0 1 0 3.4H-2M.2.2L2.4 3.2")},
	{name: "Mixed construction line", shape: lineShape, words: `mixed construction(?: line)?`, built: true, line: lettered("M-2.7 3.2V-3.2L0 1.6 2.7-3.2V3.2")},
	{name: "Plow line", shape: lineShape, words: `plow ?line`, built: true, line: lettered("M-1.8 3.2V-3.2H.5a1.8 1.8 0 0 1 0 3.6H-1.8")},
	{name: "Fuel break", shape: lineShape, words: `fuel ?break`, built: true, line: lineStyle{mark: "M-3.5 0L-1.75-3 1.75 3 3.5 0", pitch: 7}},
	{name: "Burnout", shape: lineShape, words: `burn ?out`, built: true, line: lineStyle{width: 1.3, mark: "M-2 0V-5.5M1.6-3.2a.4.4 0 1 0 .8 0a.4.4 0 1 0-.8 0", pitch: 8}},
	{name: "Proposed line", shape: lineShape, words: `^(?:proposed|planned|contingency)(?: fire| secondary| control)? ?line`, color: magenta,
		line: lineStyle{mark: "M-2-2H2V2H-2z", markFill: white, pitch: 8}},
	{name: "Access route", shape: lineShape, words: `access route|access or improved road`, color: black, line: lineStyle{width: 3.4, core: "#d9d9d9"}},
	{name: "Aerial hazard", shape: lineShape, words: `(?:aerial|aviation|flight) hazard`, color: purple, warns: true,
		line: lineStyle{width: 1.1, mark: "M-3.2 3.4L0-4.4 3.2 3.4", pitch: 13}},
	{name: "Retardant drop", shape: lineShape, words: `(?:aerial )?retardant(?: drop| line)?`, color: purple, warns: true,
		line: lineStyle{mark: "M-4 0a4 1.7 0 1 0 8 0a4 1.7 0 1 0-8 0", markFill: ink, pitch: 11.5}},
	{name: "Temporary flight restriction", shape: lineShape, words: `temporary flight restriction|tfr`, color: purple, warns: true, line: flightLimit},
	{name: "Aviation route", shape: lineShape, words: `aviation route`, color: purple, line: lineStyle{width: 0.8, mark: "M-3-2.4H3V2.4H-3z", markFill: white, pitch: 15}},
	{name: "Management action point", shape: lineShape, words: `management action point|^map ?\d+`, color: black, warns: true, line: actionPoint},
	{name: "Hose lay", shape: lineShape, words: `hose ?lay`, color: blue, line: lineStyle{width: 1.2, mark: dot, markFill: ink, pitch: 12}},
	closedLine,
	groundLines[geodata.Road], groundLines[geodata.Trail], groundLines[geodata.Water], groundLines[geodata.Contour],
}

const level = `(?:evac(?:uation)? )?level `

var areaKinds = []*kind{
	firePerimeter,
	perimeter,
	{name: "Safety zone", shape: areaShape, words: `safety zone|sz`, color: black, tint: "#ffd000",
		line: lineStyle{width: 1, mark: "M0-2.8L2.8 0 0 2.8-2.8 0z", markFill: yellow, pitch: 12}},
	{name: "Temporary flight restriction", shape: areaShape, words: `temporary flight restriction|tfr`, color: purple, warns: true, line: flightLimit},
	{name: "Management action point", shape: areaShape, words: `management action point`, color: black, warns: true, line: actionPoint},
	{name: "Evacuation order", shape: areaShape, words: `(?:evac(?:uation)? )?order|mandatory(?: evac(?:uation)?)?(?: order)?|(?:` + level + `3(?: go(?: now)?)?|go(?: now)?)`,
		byCategory: true, ownWords: true, warns: true, color: red, tint: "#ff4040", hatch: []float64{45, -45}, line: lineStyle{width: 2, dash: []float64{9, 2}}},
	{name: "Evacuation warning", shape: areaShape, words: `(?:evac(?:uation)? )?warning|voluntary(?: evac(?:uation)?)?|(?:` + level + `2(?: (?:be |get )?set)?|(?:be |get )?set)`,
		byCategory: true, ownWords: true, warns: true, color: "#b36b00", tint: "#ffb400", hatch: []float64{-45}, line: lineStyle{width: 1.4, dash: []float64{5, 2}}},
	{name: "Evacuation advisory", shape: areaShape, words: `(?:evac(?:uation)? )?advisory|(?:` + level + `1(?: (?:be |get )?ready)?|(?:be |get )?ready)`,
		byCategory: true, ownWords: true, warns: true, color: green, tint: "#2fbf4a", line: lineStyle{width: 1.1, dash: []float64{2, 2}}},
	{name: "Shelter in place", shape: areaShape, words: `shelter in place`,
		byCategory: true, ownWords: true, warns: true, color: purple, tint: purple, hatch: []float64{20, -70}, line: lineStyle{width: 1.4, dash: []float64{6, 2, 1, 2}}},
	{name: "No evacuation", shape: areaShape, words: `normal|no (?:evacuation|order)(?: order)?|all clear|(?:evacuation )?(?:order )?lifted`,
		byCategory: true, ownWords: true, warns: true, color: gray, line: lineStyle{width: 0.7}},
	closedArea,
	lake,
}
