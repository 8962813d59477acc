package figure

import (
	"crypto/sha256"
	"sync"
)

// recent holds the figures that were read last, by their content. The same map is usually in many
// periods, and watch reads it again for every rebuild.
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
	size := 0
	key := []byte(settings)
	for _, file := range files {
		sum := sha256.Sum256(file.Data)
		size += len(file.Data)
		key = append(key, sum[:]...)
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
	kept := []*remembered{{sum, size, value}}
	total := size
	for _, e := range recent.entries {
		total += e.size
		if total <= recentBytes && len(kept) < recentEntries {
			kept = append(kept, e)
		}
	}
	recent.entries = kept
	return value, nil
}
