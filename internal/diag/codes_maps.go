package diag

// Warnings about map data.
const (
	NoGeometry Code = "no-geometry" // A map feature has no position.
	MapOverlay Code = "map-overlay" // A KML picture overlay is not drawn.
	MapLink    Code = "map-link"    // A KML network link is not followed.
	MapExtent  Code = "map-extent"  // A map's extent, base or features lie apart from the rest.
)

var mapsWarnings = []Code{
	NoGeometry,
	MapOverlay,
	MapLink,
	MapExtent,
}

// Errors about map data.
const (
	BadMap       Code = "bad-map"       // A map, picture or attachment cannot be read.
	BadGeometry  Code = "bad-geometry"  // A map feature's coordinates cannot be read.
	ProjectedMap Code = "projected-map" // Map data is not in latitude and longitude.
	EmptyMap     Code = "empty-map"     // A map has nothing to draw.
)
