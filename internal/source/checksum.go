package source

import (
	"crypto/sha256"
	"encoding/hex"
	"path"
	"slices"
	"strings"
)

// textTypes are the files whose line endings git or an editor may change.
var textTypes = []string{".md", ".markdown", ".toml", ".csv", ".tsv", ".txt", ".json", ".geojson", ".kml", ".gpx", ".svg",
	".html", ".css", ".js", ".pgw", ".pngw", ".jgw", ".jpgw", ".jpegw", ".gfw", ".wld", ".prj"}

// Checksum returns a file's SHA-256. For a text file it is that of the decoded text, so that it is
// the same in a checkout with other line endings. Approved revisions store these: it must not change.
func Checksum(name string, data []byte) string {
	if slices.Contains(textTypes, strings.ToLower(path.Ext(name))) {
		data = []byte(Decode(data))
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
