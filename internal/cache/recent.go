package cache

import (
	"slices"
	"sync"
)

// Recent keeps in memory the few things that were last used, one version of each. It is safe for concurrent use.
type Recent[T any] struct {
	most int

	mu sync.Mutex
	// kept has the last one used at its end.
	kept []versioned[T]
}

type versioned[T any] struct {
	name, version string
	value         T
}

// NewRecent returns a Recent that keeps at most so many things.
func NewRecent[T any](most int) *Recent[T] { return &Recent[T]{most: most} }

// Use returns what is kept for this version of a thing. If nothing is, it keeps and returns fresh.
func (r *Recent[T]) Use(name, version string, fresh T) T {
	r.mu.Lock()
	defer r.mu.Unlock()
	used := versioned[T]{name, version, fresh}
	if i := slices.IndexFunc(r.kept, func(v versioned[T]) bool { return v.name == name }); i >= 0 {
		if r.kept[i].version == version {
			used = r.kept[i]
		}
		r.kept = slices.Delete(r.kept, i, i+1)
	}
	r.kept = append(r.kept, used)
	if len(r.kept) > r.most {
		r.kept = slices.Delete(r.kept, 0, 1)
	}
	return used.value
}
