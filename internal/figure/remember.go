package figure

import (
	"sync"

	"iap/internal/cache"
)

// recent holds the figures that were read last, by their content. The same map is usually in many
// periods, and watch reads it again for every rebuild.
var recent struct {
	sync.Mutex
	entries []*remembered
}

type remembered struct {
	key   cache.Key
	size  int
	value any
}

const recentBytes, recentEntries = 128 << 20, 64

// remember returns read's result, from memory if it can. The result must depend only on settings
// and on the files' content. Failures are not kept.
func remember[T any](settings string, files []File, read func() (T, error)) (T, error) {
	return rememberByKey(settings, files, func(cache.Key) (T, error) { return read() })
}

// rememberOnDisk is like remember, but the result is also kept for later runs. See cache.Load.
func rememberOnDisk[T any](settings string, files []File, read func() (T, error)) (T, error) {
	return rememberByKey(settings, files, func(key cache.Key) (T, error) { return cache.Load(key, read) })
}

func rememberByKey[T any](settings string, files []File, read func(cache.Key) (T, error)) (T, error) {
	size := 0
	var contents [][]byte
	for _, file := range files {
		size += len(file.Data)
		contents = append(contents, file.Data)
	}
	key := cache.NewKey(settings, contents...)
	if value, ok := recall[T](key); ok {
		return value, nil
	}
	value, err := read(key)
	if err != nil {
		return value, err
	}
	recent.Lock()
	defer recent.Unlock()
	kept := []*remembered{{key, size, value}}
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

func recall[T any](key cache.Key) (value T, ok bool) {
	recent.Lock()
	defer recent.Unlock()
	for _, e := range recent.entries {
		if value, ok := e.value.(T); ok && e.key == key {
			return value, true
		}
	}
	return value, false
}
