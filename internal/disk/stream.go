package disk

import (
	"errors"
	"io"
	"os"
	"path/filepath"
)

// WriteStream is WriteFile for a file that is too large to hold in memory. If fill fails for a
// reason of its own, that error is returned as it is. Either way the old file stays.
func WriteStream(path string, fill func(io.Writer) error) error {
	if old, err := os.Stat(path); err == nil {
		if err := replaceable(old); err != nil {
			return explain("write", path, err)
		}
	}
	temp, err := stage(path, nil)
	if err != nil {
		return explain("write", path, err)
	}
	if err := fillFile(temp, fill); err != nil {
		_ = sys.remove(temp)
		if failed, ok := errors.AsType[*os.PathError](err); ok && filepath.Clean(failed.Path) == temp {
			return explain("write", path, err)
		}
		return err
	}
	return explain("write", path, moveIn(temp, path))
}

func fillFile(path string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	err = fill(f)
	if err == nil {
		err = f.Sync()
	}
	if errors.Is(err, errors.ErrUnsupported) {
		err = nil // some shares cannot sync
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}
