package serve

import (
	"context"
	"hash/crc32"
	"net/http"
	"regexp"
	"slices"
	"strconv"
)

// The theme's files are the only ones that a browser may cache. Otherwise, fetching and parsing them
// would take most of the time of each reload.

var assetLink = regexp.MustCompile(`(?:href|src)="(?:\.\./)*(assets/[\w./-]+)"`)

func versionOf(data []byte) string { return strconv.FormatUint(uint64(crc32.ChecksumIEEE(data)), 36) }

// withAssetVersions gives each of the theme's files in a page's head an address that changes when the file does.
func withAssetVersions(ctx context.Context, site Files, page []byte) []byte {
	head := page[:min(len(page), 4096)]
	return slices.Concat(assetLink.ReplaceAllFunc(head, func(link []byte) []byte {
		data, err := site.File(ctx, string(assetLink.FindSubmatch(link)[1]))
		if err != nil {
			return link
		}
		return slices.Concat(link[:len(link)-1], []byte("?v="+versionOf(data)+`"`))
	}), page[len(head):])
}

// SendAsset sends a file that seldom changes, unless the browser has it already, and says how long it may be cached.
func SendAsset(w http.ResponseWriter, r *http.Request, name string, data []byte) {
	version := versionOf(data)
	if r.URL.Query().Get("v") == version {
		w.Header().Set("Cache-Control", "max-age=86400, immutable")
	} else {
		w.Header().Set("Cache-Control", "no-cache")
	}
	w.Header().Set("ETag", strconv.Quote(version))
	if r.Header.Get("If-None-Match") == strconv.Quote(version) {
		w.WriteHeader(http.StatusNotModified)
		return
	}
	Send(w, http.StatusOK, ContentType(name), data)
}
