package figure

import (
	"crypto/sha256"
	"sync"
)

// recent holds the last figures read, by content. One map is in many periods, and in every rebuild
// of a watched one.
var recent struct {
	sync.Mutex
	entries []*remembered
}

type remembered struct {
	sum   [sha256.Size]byte
	size  int
	value any
}

const recentBytes, recentEntries = 128 << 20, 64

// remember returns read's result, from memory if it can. The result depends only on settings and on
// the files' content. Failures are not kept.
func remember[T any](settings string, files []File, read func() (T, error)) (T, error) {
	size, key := 0, []byte(settings)
	for _, file := range files {
		sum := sha256.Sum256(file.Data)
		size, key = size+len(file.Data), append(key, sum[:]...)
	}
	sum := sha256.Sum256(key)
	recent.Lock()
	for _, e := range recent.entries {
		if value, ok := e.value.(T); ok && e.sum == sum {
			recent.Unlock()
			return value, nil
		}
	}
	recent.Unlock()

	value, err := read()
	if err != nil {
		return value, err
	}
	recent.Lock()
	defer recent.Unlock()
	kept, total := []*remembered{{sum, size, value}}, size
	for _, e := range recent.entries {
		if total += e.size; total <= recentBytes && len(kept) < recentEntries {
			kept = append(kept, e)
		}
	}
	recent.entries = kept
	return value, nil
}
