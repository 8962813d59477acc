package build

import (
	"maps"
	"slices"
	"sync"

	"iap/internal/disk"
)

// Memory is a Store that writes nothing to disk. Its zero value is empty and ready.
type Memory struct {
	// Discard keeps no files, for a build that is run only for its diagnostics.
	Discard bool

	mu     sync.Mutex
	groups map[string]stored
}

type stored struct {
	key   string
	meta  []byte
	files []disk.File
}

// Current implements Store.
func (m *Memory) Current(group, key string) ([]byte, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.groups[group].meta, m.groups[group].key == key
}

// Meta implements Store.
func (m *Memory) Meta(group string) []byte {
	meta, _ := m.Current(group, "")
	return meta
}

// Put implements Store.
func (m *Memory) Put(group, key string, meta []byte, files []disk.File) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.groups == nil {
		m.groups = map[string]stored{}
	}
	if m.Discard {
		files = nil
	}
	m.groups[group] = stored{key, meta, files}
	return nil
}

// Remove implements Store.
func (m *Memory) Remove(group string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.groups, group)
	return nil
}

// Groups implements Store.
func (m *Memory) Groups() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Sorted(maps.Keys(m.groups))
}

// Files returns every file by its path.
func (m *Memory) Files() map[string][]byte {
	m.mu.Lock()
	defer m.mu.Unlock()
	files := map[string][]byte{}
	for _, group := range m.groups {
		for _, file := range group.files {
			files[file.Path] = file.Bytes()
		}
	}
	return files
}

// HasPeriod reports whether a period has been built, and has not been removed since.
func (m *Memory) HasPeriod(slug string) bool { return m.Meta(pagesGroup+slug) != nil }
