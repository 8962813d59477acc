package diag

// Warnings about map data.
const (
	NoGeometry    Code = "no-geometry"    // A map feature has no position.
	MapOverlay    Code = "map-overlay"    // A KML picture overlay is not drawn.
	MapLink       Code = "map-link"       // A KML network link is not followed.
	MapFields     Code = "map-fields"     // A map cannot tell which fields hold its labels and categories.
	MapPart       Code = "map-part"       // Map data lacks one of its files, or some of its features.
	HiddenFeature Code = "hidden-feature" // Map features are left out because their data marks them deleted, archived or hidden.
	MapExtent     Code = "map-extent"     // A map's extent, base or features lie apart from the rest.
)

var mapsWarnings = []Code{
	NoGeometry,
	MapOverlay,
	MapLink,
	MapFields,
	MapPart,
	HiddenFeature,
	MapExtent,
}

// Errors about map data.
const (
	BadMap       Code = "bad-map"       // A map, picture or attachment cannot be read.
	BadGeometry  Code = "bad-geometry"  // A map feature's coordinates cannot be read.
	ProjectedMap Code = "projected-map" // Map data is in a coordinate system that cannot be used.
	EmptyMap     Code = "empty-map"     // A map has nothing to draw.
)
