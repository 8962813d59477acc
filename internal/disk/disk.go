// Package disk does all of the program's writing. It never leaves a half-written file, and never
// loses a file that someone else wrote.
package disk

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// tempPrefix starts the name of everything that is not finished yet.
const tempPrefix = ".iap-tmp-"

// abandonedAge is the age after which a temporary file can only be the remains of a killed run.
const abandonedAge = time.Hour

func tempIn(dir string) string {
	return filepath.Join(dir, tempPrefix+strings.ToLower(rand.Text()[:10]))
}

// ReadFile is os.ReadFile for a file that another run may be replacing or removing. Windows refuses to open it meanwhile.
func ReadFile(path string) (data []byte, err error) {
	err = retryWhileBusy(func() error {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}

// WriteFile creates or replaces a file, and its folders. A reader sees the old bytes or the new, never a mixture.
func WriteFile(path string, data []byte) error {
	return explain("write", path, writeFile(path, data))
}

func writeFile(path string, data []byte) error {
	old, statErr := os.Stat(path)
	if statErr == nil {
		if err := replaceable(old); err != nil {
			return err
		}
	}
	temp, err := stage(path, data)
	if err != nil {
		return err
	}
	if statErr == nil {
		_ = os.Chmod(temp, old.Mode().Perm()) // Not every file system has permissions to keep.
	}
	return moveIn(temp, path)
}

// replaceable refuses a folder or a read-only file. Only Windows protects read-only files by itself.
func replaceable(info fs.FileInfo) error {
	switch {
	case info.IsDir():
		return errFolder
	case info.Mode().Perm()&0o200 == 0:
		return errReadOnly
	}
	return nil
}

// stage writes data to a temporary file beside path.
func stage(path string, data []byte) (temp string, err error) {
	dir := filepath.Dir(path)
	if err := sys.mkdirAll(dir); err != nil {
		return "", err
	}
	temp = tempIn(dir)
	return temp, createWhole(temp, [][]byte{data}, true)
}

// createWhole creates a new file, and removes it again if writing fails.
func createWhole(path string, pieces [][]byte, durable bool) error {
	err := sys.create(path, pieces, durable)
	if err != nil && !errors.Is(err, fs.ErrExist) {
		_ = sys.remove(path)
	}
	return err
}

// moveIn renames a temporary file to path, and removes it if that fails.
func moveIn(temp, path string) error {
	err := retryWhileBusy(func() error { return sys.rename(temp, path) })
	if err != nil {
		_ = sys.removeAll(temp)
	}
	return err
}

// CreateFile writes a new file, and its folders. If the name is taken, the error matches fs.ErrExist.
func CreateFile(path string, data []byte) error {
	return explain("create", path, createFile(path, data))
}

func createFile(path string, data []byte) error {
	if _, err := os.Lstat(path); err == nil {
		return fs.ErrExist
	}
	temp, err := stage(path, data)
	if err != nil {
		return err
	}
	defer func() { _ = retryWhileBusy(func() error { return sys.remove(temp) }) }()
	// Unlike a rename, a link never replaces.
	if err := sys.link(temp, path); err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// USB sticks and some shares have no links.
	return createWhole(path, [][]byte{data}, true)
}

// CreateDir makes a new folder of files, which appears whole or not at all.
// If the name is taken, the error matches fs.ErrExist.
func CreateDir(dir string, files []File) error {
	dir = filepath.Clean(dir)
	if err := CheckPaths(files); err != nil {
		return err
	}
	if _, err := os.Lstat(dir); err == nil {
		return explain("create", dir, fs.ErrExist)
	}
	Sweep(filepath.Dir(dir), abandonedAge)
	temp := tempIn(filepath.Dir(dir))
	if err := sys.mkdirAll(temp); err != nil {
		return explain("create", dir, err)
	}
	for _, f := range files {
		path := Join(temp, f.Path)
		err := sys.mkdirAll(filepath.Dir(path))
		if err == nil {
			err = sys.create(path, f.pieces(), true)
		}
		if err != nil {
			_ = sys.removeAll(temp)
			return explain("write", Join(dir, f.Path), err)
		}
	}
	if err := MoveDir(temp, dir); err != nil {
		_ = sys.removeAll(temp)
		return err
	}
	return nil
}

// MoveDir renames a folder in one step. The new name must not be taken.
func MoveDir(from, to string) error {
	if err := sys.mkdirAll(filepath.Dir(to)); err != nil {
		return explain("create", to, err)
	}
	return explain("create", to, retryWhileBusy(func() error {
		if _, err := os.Lstat(to); err == nil {
			return fs.ErrExist
		}
		return sys.rename(from, to)
	}))
}

// RemoveAll removes a file or a folder that the program wrote. It is not an error if there is none.
func RemoveAll(path string) error {
	return explain("remove", path, retryWhileBusy(func() error { return sys.removeAll(path) }))
}

// Sweep removes the temporary files in dir that are at least age old, which killed runs left behind.
// It ignores failures, because those files do no harm.
func Sweep(dir string, age time.Duration) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if !strings.HasPrefix(e.Name(), tempPrefix) {
			continue
		}
		if info, err := e.Info(); err == nil && (age == 0 || time.Since(info.ModTime()) >= age) {
			_ = sys.removeAll(filepath.Join(dir, e.Name()))
		}
	}
}

// Join returns the system's path of a slash-separated path in dir.
func Join(dir, path string) string { return filepath.Join(dir, filepath.FromSlash(path)) }

// CheckPaths refuses a path that leaves its folder, and two that would be one file on Windows.
func CheckPaths(files []File) error {
	seen := make(map[string]string, len(files))
	for _, f := range files {
		if !local(f.Path) {
			return fmt.Errorf("cannot write %q: it is not a usable name for a file inside the folder; rename its source", f.Path)
		}
		folded := strings.ToLower(f.Path)
		if other, ok := seen[folded]; ok {
			return fmt.Errorf("cannot write both %q and %q: they would be one file; rename the source of one", other, f.Path)
		}
		seen[folded] = f.Path
	}
	return nil
}

func local(path string) bool {
	_, err := filepath.Localize(path)
	return err == nil && path != "."
}
