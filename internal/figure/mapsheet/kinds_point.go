package mapsheet

// The symbols follow the descriptions in NWCG's PMS 936: logistics in blue squares, aviation in purple circles,
// repair in green. Each also differs from the others in black and white.

const (
	outlined = ` fill="#fff" stroke="currentColor" stroke-width="1.3"/>`
	solid    = ` fill="currentColor" stroke="#fff" stroke-width="1.6" paint-order="stroke"/>`
	warning  = ` fill="` + yellow + `" stroke="#000" stroke-width="1.1"/>`

	circle   = `<circle r="6.2"`
	square   = `<path d="M-6-6H6V6H-6z"`
	diamond  = `<path d="M0-8L8 0 0 8-8 0z"`
	triangle = `<path d="M0-8L7.6 5.8H-7.6z"`
	octagon  = `<path d="M-2.7-6.4H2.7L6.4-2.7V2.7L2.7 6.4H-2.7L-6.4 2.7V-2.7z"`
	pentagon = `<path d="M0-7L6.9-2 4.3 6H-4.3L-6.9-2z"`

	ink   = "currentColor"
	waves = "M-4.2-1.4q1.4-2 2.8 0t2.8 0 2.8 0M-4.2 2q1.4-2 2.8 0t2.8 0 2.8 0"
)

func letters(text string, size float64, fill string) string {
	var c canvas
	c.text(0, size*0.36, font{size, true}, centered+` fill="`+fill+`"`, text)
	return c.String()
}

func drawn(d, color string, width float64) string {
	return `<path d="` + d + `" ` + stroke(color, width) + `/>`
}

func filled(d, color string) string { return `<path d="` + d + `" fill="` + color + `"/>` }

func haloed(d string, width float64) string {
	return `<path d="` + d + `" stroke-linecap="round" ` + stroke("#fff", width+1.8) + `/>` + drawn(d, ink, width)
}

func repair(name, words, initials string) *kind {
	return &kind{name: name, words: words, byCategory: true, color: green, symbol: pentagon + solid + letters(initials, 6, white), warns: true}
}

// closedPoint stands for any place that its name or status says is not to be used.
var closedPoint = &kind{name: "Closed or old: do not use", color: black, symbol: `<circle r="5.6"` + outlined + drawn("M-4 4L4-4", ink, 1.6)}

var pointKinds = []*kind{
	{name: "Incident Command Post", words: `icp|(?:incident )?command (?:post|center)|^cp$`, color: blue, symbol: square + outlined + filled("M6-6V6H-6z", ink)},
	{name: "Safety zone", words: `safety zone|sz`, color: black, symbol: diamond + warning + letters("SZ", 6, black)},
	{name: "Staging area", words: `staging(?: area)?`, color: blue, symbol: square + solid + letters("S", 10, white)},
	{name: "Helibase", words: `heli ?base`, color: purple, symbol: circle + outlined + letters("H", 9, ink)},
	{name: "Mobile retardant base", words: `(?:mobile )?retardant base|mrb`, color: purple, symbol: circle + outlined + letters("MR", 6, ink)},
	{name: "Base", words: `^base|incident base|base camp`, color: blue, symbol: square + solid + letters("B", 10, white)},
	{name: "Camp", words: `(?:spike |fire )?camp`, color: blue, symbol: square + solid + drawn("M-4.2 4.2H4.2L-1.4-4.8M-4.2 4.2L1.4-4.8", white, 1.1)},
	{name: "Unimproved landing area", words: `unimproved (?:landing (?:area|zone|site)|heli ?spot|lz)|ula`, color: purple,
		symbol: circle + outlined + letters("U", 9, ink)},
	{name: "Helispot", words: `heli ?spot|helipad|heliport|landing zone|lz|^h ?\d+`, color: purple, symbol: circle + solid + letters("H", 8.5, white)},
	{name: "Sling site", words: `sling (?:site|spot)`, color: purple, symbol: circle + outlined + drawn("M0-4.6V-.6A2.3 2.3 0 1 1-2.3 1.7", ink, 1.4)},
	{name: "Drop point", words: `drop ?point|dp`, color: blue, symbol: square + solid + letters("DP", 7, white)},
	{name: "Aid station", words: `aid station|first ?aid(?: station)?|medical(?: unit| station)?`, color: blue, symbol: square + outlined + drawn("M-4 0H4M0-4V4", ink, 2.8)},
	{name: "Hospital", words: `hospital|medical center`, color: blue, symbol: square + solid + drawn("M-4 0H4M0-4V4", white, 2.8)},
	{name: "Division break", words: `div(?:ision)? break(?: \w+ \w+)?|^division$|^div(?:ision)? [a-z]{1,2} [a-z]{1,2}(?: break)?$|^[a-z] [a-z] break`, color: black,
		symbol: haloed("M-6-7Q1 0-6 7M6-7Q-1 0 6 7", 1.8), onLine: true},
	{name: "Branch break", words: `branch break|^branch$`, color: black, symbol: haloed("M-6-7H-2.2V7H-6M6-7H2.2V7H6", 1.7), onLine: true},
	{name: "Zone break", words: `zone break`, color: black, symbol: haloed("M-7-7L-2 0-7 7M7-7L2 0 7 7", 1.7), onLine: true},
	{name: "Lookout", words: `(?:fire )?lookout`, color: black,
		symbol: `<path d="M-6.5 5V0L-4.6-5H-1.6V-2.4H1.6V-5H4.6L6.5 0V5H1.4V1H-1.4V5z"` + solid + drawn("M-5.4 3H-2.5M2.5 3H5.4", white, 0.9)},
	{name: "Aerial hazard", words: `(?:aerial|aviation|flight) hazard`, color: purple, warns: true,
		symbol: circle + outlined + drawn("M-3.8 3.8L0-4.4 3.8 3.8", ink, 1.3) + `<circle cy="2.2" r="1.4" fill="` + red + `"/>`},
	{name: "Hazard tree", words: `(?:hazard|danger) tree|snag`, color: black, warns: true,
		symbol: triangle + warning + drawn("M0-3.6V5M0 2.4L-2.8 0M0 .6L2-1.4", black, 1.2)},
	{name: "Hazard", words: `(?:safety )?hazard|danger`, color: black, warns: true, symbol: triangle + warning + drawn("M0-3.2V1.4M0 2.6V4.2", black, 1.7)},
	{name: "Spot fire or hot spot", words: `(?:hot spot )?spot fire|hot ?spot`, color: red, warns: true, symbol: `<circle r="4.8"` + outlined + `<circle r="2.4" fill="currentColor"/>`},
	{name: "Fire origin", words: `fire origin|point of origin|^origin`, color: red, warns: true, symbol: circle + outlined + drawn("M-4.2-4.2L4.2 4.2M-4.2 4.2L4.2-4.2", ink, 1.5)},
	{name: "Closure", words: `(?:road )?closure|road ?block|road closed`, color: blue, warns: true, symbol: square + solid + drawn("M-4-4L4 4M-4 4L4-4", white, 1.9)},
	{name: "Restricted water source", words: `restricted water(?: source)?`, color: red, warns: true,
		symbol: circle + outlined + letters("W", 8, blue) + drawn("M-4.4 4.4L4.4-4.4", ink, 1.5)},
	{name: "Dip site", words: `dip ?site`, color: purple, symbol: circle + outlined + drawn(waves, blue, 1.1)},
	{name: "Draft site", words: `draft(?:ing)? site`, color: blue, symbol: circle + solid + filled("M0-4.6L2.7.6A3 3 0 1 1-2.7.6z", white)},
	{name: "Hydrant", words: `(?:fire )?hydrant`, color: blue, symbol: `<path d="M-4.4 6.4V4.6H-2.8V1.2H-5.2V-1.6H-2.8V-3.6A2.8 2.8 0 0 1 2.8-3.6V-1.6H5.2V1.2H2.8V4.6H4.4V6.4z"` + solid},
	{name: "Water source", words: `water(?: source| supply)`, color: blue, symbol: circle + outlined + letters("W", 8, ink)},
	{name: "Value at risk", words: `values? at risk`, color: orange, warns: true,
		symbol: `<path d="M0-7L7-.6H5V6H-5V-.6H-7z"` + outlined + `<g transform="translate(0 1)">` + letters("V", 7.5, black) + `</g>`},
	{name: "Bridge", words: `bridge`, byCategory: true, color: gray, symbol: octagon + solid + drawn("M-4-3.6L-2.6-1.6H2.6L4-3.6M-4 3.6L-2.6 1.6H2.6L4 3.6", white, 1.1)},
	{name: "Gate", words: `gate`, byCategory: true, color: gray, warns: true, symbol: octagon + solid + drawn("M-3.6-3.4V3.4M3.6-3.4V3.4M-3.6-2H3.6L-3.6 2H3.6", white, 0.9)},
	{name: "Fire station", words: `fire station`, byCategory: true, color: gray, symbol: octagon + solid + letters("F", 9, white)},
	{name: "Landmark", words: `landmark`, byCategory: true, color: gray, warns: true, symbol: octagon + solid + filled("M0-4L3.8 3H-3.8z", white)},
	{name: "Repeater", words: `repeater`, color: blue, symbol: circle + outlined + letters("R", 9, ink)},
	{name: "Weather station", words: `mobile weather unit|weather station|raws`, color: blue, symbol: circle + outlined + letters("WX", 5.6, ink)},
	{name: "Internet access", words: `internet access`, color: blue, symbol: circle + outlined + drawn("M-4-1.2Q0-5 4-1.2M-2.4 1Q0-1.4 2.4 1M0 2.4V4", ink, 1.2)},
	{name: "Airport", words: `airport|airstrip|airstrip or airport`, byCategory: true, color: purple, symbol: circle + outlined + drawn("M0-4.6V4M-4.4.8L0-1.4 4.4.8M-2 4H2", ink, 1.4)},
	{name: "Aviation check point", words: `aviation check ?point`, color: purple, symbol: circle + outlined + drawn("M-3.4 0L-1 3 3.4-3", ink, 1.5)},
	{name: "UAS launch and recovery", words: `uas launch(?: and)? recovery`, color: purple, symbol: circle + outlined + letters("UAS", 4.8, ink)},
	{name: "Search planning point", words: `ipp|lkp|pls|point last seen|last known (?:point|position)`, color: red, warns: true,
		symbol: `<circle r="4.6"` + outlined + drawn("M-7.5 0H7.5M0-7.5V7.5", ink, 1.1)},
	repair("Structure wrap", `structure wrap`, "SW"),
	repair("Dozer push", `dozer push`, "Pu"),
	repair("Culvert", `culvert`, "Cu"),
	repair("Stream crossing", `stream crossing`, "SC"),
	repair("Fence cut or damaged", `fence cut damaged?`, "Fe"),
	repair("Road repair", `road repair`, "RR"),
	repair("Slash pile", `slash pile`, "SP"),
	closedPoint,
}
