package editor

import (
	"io/fs"
	"testing"
	"testing/fstest"
	"time"
)

// halfSaved is a folder whose files are empty when first read, as they are while Notepad saves.
type halfSaved struct {
	fstest.MapFS
	isSaved bool
}

func (h *halfSaved) ReadFile(name string) ([]byte, error) {
	if !h.isSaved {
		h.isSaved = true
		return []byte{}, nil
	}
	return fs.ReadFile(h.MapFS, name)
}

func TestAFileThatIsBeingSavedIsNotTakenForEmpty(t *testing.T) {
	const text = "Hold the levee."
	s := &store{fsys: &halfSaved{MapFS: fstest.MapFS{"202.md": {Data: []byte(text), ModTime: time.Now()}}}}
	if data, err := s.read("202.md"); string(data) != text {
		t.Errorf("read %q, with the error %v", data, err)
	}
}
