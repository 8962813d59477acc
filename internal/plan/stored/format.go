// Package stored writes a resolved plan as JSON, and reads it back without reading its sources again.
// An approved revision keeps one, so that it shows what was approved however a later release would
// read its spreadsheets, prose and maps, or fill one form from another.
//
// The types in this file are a stored format. A later release may add to them, but never renames or removes.
package stored

import (
	"iap/internal/source/prose"
)

// format is the newest version of these types that this program reads.
const format = 1

type storedPlan struct {
	Format int `json:"format"`
	// Files are the paths that a place refers to.
	Files []string     `json:"files"`
	Cover storedPage   `json:"cover"`
	Pages []storedPage `json:"pages"`
}

// place is a file, counted from 1 in the plan's Files, and a line. It is zero for what nobody typed.
type place [2]int32

type storedPage struct {
	Stem    string        `json:"stem"`
	Title   string        `json:"title"`
	Subject string        `json:"subject,omitempty"`
	Section string        `json:"section"`
	Files   []string      `json:"files,omitempty"`
	Units   []storedValue `json:"units,omitempty"`
	// Packets has the stem of each 204 whose packet holds the page, if Units limits that.
	Packets  []string                 `json:"packets,omitzero"`
	Ignore   []storedValue            `json:"ignore,omitempty"`
	Public   bool                     `json:"public,omitempty"`
	InPlan   bool                     `json:"in_plan,omitempty"`
	Back     bool                     `json:"back,omitempty"`
	Paper    string                   `json:"paper,omitempty"`
	Pictures map[string]storedPicture `json:"pictures,omitempty"`
	Form     *storedForm              `json:"form,omitempty"`
	Figure   *storedFigure            `json:"figure,omitempty"`
}

type storedPicture struct {
	Path string `json:"path"`
	// Pasted is the picture itself, if it was in the text and not in a file.
	Pasted []byte `json:"pasted,omitempty"`
}

type storedForm struct {
	ID       string                 `json:"id"`
	Stem     string                 `json:"stem"`
	Name     string                 `json:"name,omitempty"`
	At       place                  `json:"at,omitzero"`
	Final    bool                   `json:"final,omitempty"`
	Public   bool                   `json:"public,omitempty"`
	Values   map[string]storedValue `json:"values,omitempty"`
	Tables   map[string]storedTable `json:"tables,omitempty"`
	Prose    map[string]storedProse `json:"prose,omitempty"`
	Unplaced []storedValue          `json:"unplaced,omitempty"`
}

type storedValue struct {
	Text string `json:"text,omitempty"`
	// At is left out for a cell that was typed on its row's line.
	At      place       `json:"at,omitzero"`
	Link    *storedLink `json:"link,omitempty"`
	Derived bool        `json:"derived,omitempty"`
	Partial bool        `json:"partial,omitempty"`
}

type storedLink struct {
	Label  string `json:"label,omitempty"`
	Stem   string `json:"stem"`
	Anchor string `json:"anchor,omitempty"`
}

type storedTable struct {
	At   place       `json:"at,omitzero"`
	Rows []storedRow `json:"rows,omitempty"`
}

type storedRow struct {
	At      place                  `json:"at,omitzero"`
	Heading storedValue            `json:"heading,omitzero"`
	Cells   map[string]storedValue `json:"cells,omitempty"`
	Anchor  string                 `json:"anchor,omitempty"`
	UsedBy  []*storedLink          `json:"used_by,omitempty"`
}

type storedProse struct {
	At     place               `json:"at,omitzero"`
	Tokens []prose.StoredToken `json:"tokens"`
}

// storedFigure names its files, which the revision keeps among its sources.
type storedFigure struct {
	Title       string   `json:"title,omitempty"`
	At          place    `json:"at,omitzero"`
	Paper       string   `json:"paper"`
	Orientation string   `json:"orientation,omitempty"`
	Problem     string   `json:"problem,omitempty"`
	File        string   `json:"file,omitempty"`
	Layers      []string `json:"layers,omitempty"`
	Parts       []string `json:"parts,omitempty"`
	Base        string   `json:"base,omitempty"`
	World       string   `json:"world,omitempty"`
	CRS         string   `json:"crs,omitempty"`
	Extent      []string `json:"extent,omitempty"`
	Label       []string `json:"label,omitempty"`
	Category    []string `json:"category,omitempty"`
	PreparedBy  string   `json:"prepared_by,omitempty"`
	PreparedAt  string   `json:"prepared_at,omitempty"`
	Source      string   `json:"source,omitempty"`
	Lenient     bool     `json:"lenient,omitempty"`
	// Drawing is set for a map that was drawn from data.
	Drawing *storedDrawing `json:"drawing,omitempty"`
}

type storedDrawing struct {
	// SVG has the map, and then any further sheets of its legend.
	SVG       []string      `json:"svg"`
	Landscape bool          `json:"landscape,omitempty"`
	Size      [2]float64    `json:"size"`
	Scale     int           `json:"scale"`
	Points    []storedPoint `json:"points,omitempty"`
	Listed    bool          `json:"listed,omitempty"`
	// The rest says where the drawing lies on the ground. Mark and Frame are x, y, width and height.
	Mark    [4]float64    `json:"mark"`
	Frame   [4]float64    `json:"frame"`
	Corners [4][2]float64 `json:"corners"`
	WKT     string        `json:"wkt,omitempty"`
	EPSG    int           `json:"epsg,omitempty"`
}

type storedPoint struct {
	Name        string  `json:"name"`
	Kind        string  `json:"kind,omitempty"`
	Lat         float64 `json:"lat"`
	Lon         float64 `json:"lon"`
	Description string  `json:"description,omitempty"`
}
