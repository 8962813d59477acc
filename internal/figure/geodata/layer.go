// Package geodata reads GeoJSON, Esri JSON, shapefiles, KML, KMZ and GPX into layers of features.
package geodata

import (
	"time"

	"iap/internal/geo"
)

// Layer is the content of one file.
type Layer struct {
	// Name is the file's name, without its folder.
	Name     string
	Features []Feature
	// Omitted counts what the file holds that cannot be drawn, and Hidden what its data marks as deleted,
	// archived or hidden. Both have been reported.
	Omitted, Hidden int
	// Withheld counts the features that were left out because Options.Public is set.
	Withheld int
	// Incomplete says that the server that made the file stopped before the last feature.
	Incomplete bool
	// Fields names the data's attributes.
	Fields []string
}

// Feature is one named thing. It has at least one point, line or area, and can have all three.
type Feature struct {
	// Name and Description are plain text.
	Name, Description string
	// Category is the file's own word for the kind of thing, Icon the name of its symbol, and Folder its group.
	Category, Icon, Folder string
	// Member is the name of the file that holds the feature, if that is inside a zip file.
	Member string
	Status Status
	Ground Ground
	// Mapped is when an area was surveyed, and Acres is the size that the data gives it.
	Mapped Time
	Acres  float64
	// Edited is when the feature last changed, if the data says so with a time zone.
	Edited time.Time
	Points []geo.Point
	Lines  [][]geo.Point
	Areas  []Area
	Style  Style
}

// Area is an outline, followed by its holes.
type Area [][]geo.Point

// Status says that a feature is not ready for use. It is empty for one that is.
type Status string

// A status prints as it is spelled here.
const (
	Proposed Status = "proposed"
	InReview Status = "in review"
	Closed   Status = "closed"
)

// Ground is a kind of feature that shows the land and not the incident. It is empty for any other feature.
type Ground string

// The kinds of ground.
const (
	Road    Ground = "road"
	Trail   Ground = "trail"
	Water   Ground = "water"
	Contour Ground = "contour"
)

// Time is a time in the data. One with a time zone is an Instant. Any other is kept as Text, since its zone is unknown.
type Time struct {
	Instant time.Time
	Text    string
}

// Style is how the file asks for a feature to be drawn. A zero value means that it does not say.
type Style struct {
	// Colors are "#rrggbb".
	Stroke, Fill, Marker string
	// Width is in screen pixels.
	Width  float64
	NoFill bool
	Dashed bool
	// Rotation turns a symbol, in degrees clockwise.
	Rotation float64
}
