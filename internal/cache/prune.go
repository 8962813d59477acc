package cache

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// Stored results are removed when they have not been used for maxAge, or when newer ones fill maxBytes.
const (
	maxAge   = 30 * 24 * time.Hour
	maxBytes = 1 << 30
)

// pruneDaily prunes dir, unless that has been done in the last day.
func pruneDaily(dir string) {
	stamp := dir + ".pruned"
	if info, err := os.Stat(stamp); err == nil && time.Since(info.ModTime()).Abs() < 24*time.Hour {
		return
	}
	if err := os.WriteFile(stamp, []byte(time.Now().String()), 0o600); err == nil {
		prune(dir, maxBytes)
	}
}

// prune keeps the most recently used results that fit in room, and removes the others.
func prune(dir string, room int64) {
	entries, _ := os.ReadDir(dir) // cleaning up is optional
	var results []fs.FileInfo
	for _, entry := range entries {
		// IAP_CACHE can name any folder, so only files that are named like a result are touched.
		if info, err := entry.Info(); err == nil && len(info.Name()) == 2*len(Key{}) {
			results = append(results, info)
		}
	}
	slices.SortFunc(results, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, info := range results {
		room -= info.Size()
		if room < 0 || time.Since(info.ModTime()) > maxAge {
			_ = os.Remove(filepath.Join(dir, info.Name()))
		}
	}
}
