package geodata

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source"
)

// readArchive reads all the map data in a KMZ or a zip file. The first file of a KMZ often only links to the others.
func (r *reader) readArchive(data []byte) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		r.refuseArchive()
		return
	}
	contents, ok := r.unpackAll(archive)
	if !ok {
		return
	}
	if len(r.packed) == 0 {
		r.refuseContents(archive)
	}
	failures := 0
	for _, name := range r.packed {
		if !r.isKMZ() {
			r.member = path.Base(name)
		}
		before := r.refusals
		if extension(name) == ".shp" {
			parts := map[string][]byte{}
			for _, ext := range ShapefileParts {
				parts[ext] = contents[strings.ToLower(strings.TrimSuffix(name, path.Ext(name)))+ext]
			}
			r.readShapefile(contents[strings.ToLower(name)], parts)
		} else {
			r.readText(contents[strings.ToLower(name)])
		}
		failures += r.refusals - before
	}
	r.member = ""
	// The sheet must say that it lacks a whole file of the archive.
	r.layer.Incomplete = r.layer.Incomplete || failures > 0
}

func (r *reader) isKMZ() bool { return extension(r.path) != ".zip" }

// unpackAll returns the files that matter, by their names in lower case, and lists those to read in r.packed.
func (r *reader) unpackAll(archive *zip.Reader) (map[string][]byte, bool) {
	readable := []string{".kml"}
	if !r.isKMZ() {
		readable = []string{".kml", ".shp", ".geojson", ".json", ".gpx"}
	}
	contents := map[string][]byte{}
	room := uint64(source.MaxUnpacked)
	for _, f := range archive.File {
		isLayer := slices.Contains(readable, extension(f.Name))
		if strings.HasPrefix(f.Name, "__MACOSX/") || !isLayer && !slices.Contains(ShapefileParts, extension(f.Name)) {
			r.noteSkipped(f.Name)
			continue
		}
		if _, isRepeat := contents[strings.ToLower(f.Name)]; isRepeat {
			continue
		}
		// The zip reader fails on a file that is longer than it claims, so the claim can be trusted.
		if f.UncompressedSize64 > room {
			r.refuse(0, diag.TooLarge, fmt.Sprintf("the file unpacks to more than the limit of %d MB", source.MaxUnpacked>>20), smallerHint)
			return nil, false
		}
		room -= f.UncompressedSize64
		data, err := unpack(f)
		if err != nil {
			r.refuseArchive()
			return nil, false
		}
		contents[strings.ToLower(f.Name)] = data
		if isLayer {
			r.packed = append(r.packed, f.Name)
		}
	}
	return contents, true
}

// noteSkipped reports a map inside a zip file that can be used only once it is unpacked.
func (r *reader) noteSkipped(name string) {
	isMap := slices.Contains([]string{".pdf", ".tif", ".tiff", ".kmz", ".zip", ".gpkg"}, extension(name))
	if isMap && !r.isKMZ() && !strings.HasPrefix(name, "__MACOSX/") {
		r.omit(0, diag.NotShown, fmt.Sprintf("%.60q is inside the zip file, so it is not in the plan", path.Base(name)), "unpack it into the maps folder")
	}
}

func unpack(f *zip.File) ([]byte, error) {
	in, err := f.Open()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(in)
	return data, errors.Join(err, in.Close())
}

func (r *reader) refuseArchive() {
	if r.isKMZ() {
		r.refuse(0, diag.BadMap, "the KMZ file is damaged", "export or copy it again, or export it as KML")
		return
	}
	r.refuse(0, diag.BadMap, "the zip file is damaged or has a password", "copy it again, or unpack it and put its files in the folder")
}

func (r *reader) refuseContents(archive *zip.Reader) {
	if r.isKMZ() {
		r.refuse(0, diag.BadMap, "the archive holds no KML file", exportHint)
		return
	}
	for _, f := range archive.File {
		if message, hint, known := Unsupported(f.Name); known {
			r.refuse(0, diag.BadMap, message, hint)
			return
		}
	}
	r.refuse(0, diag.BadMap, "the zip file holds no shapefile, GeoJSON, KML or GPX", "unpack it, and put its files in the folder")
}
