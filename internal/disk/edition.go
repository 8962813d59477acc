package disk

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Records is the folder, in an output folder or on a share, where the program notes what it wrote there.
const Records = ".iap"

// EditionFile returns the path of the file that names the edition in dir.
func EditionFile(dir string) string { return filepath.Join(dir, Records, "edition") }

// EditionOf returns the edition that dir holds, or "".
func EditionOf(dir string) string {
	data, _ := os.ReadFile(EditionFile(dir))
	return strings.TrimSpace(string(data))
}

// CheckEdition refuses a folder that holds another edition, or lies inside or around one that does.
// Whoever posts the public edition's folder must not post the full edition with it.
func CheckEdition(dir, edition string) error {
	refuse := func(relation string) error {
		return fmt.Errorf("cannot put the %s edition in %s: %s; the editions never share a folder, so choose another", edition, dir, relation)
	}
	differs := func(folder string) (string, bool) {
		found := EditionOf(folder)
		return found, found != "" && found != edition
	}
	if found, ok := differs(dir); ok {
		return refuse(fmt.Sprintf("it holds the %s edition", found))
	}
	for at := resolved(dir); at != filepath.Dir(at); {
		at = filepath.Dir(at)
		if found, ok := differs(at); ok {
			return refuse(fmt.Sprintf("it is inside %s, which holds the %s edition", at, found))
		}
	}
	// The nearest folders come first, and the limit keeps the root of a large drive from taking minutes.
	const most = 2000
	queue := []string{dir}
	for i := 0; i < min(len(queue), most); i++ {
		entries, _ := os.ReadDir(queue[i])
		for _, e := range entries {
			switch {
			case e.Name() == Records:
				if found, ok := differs(queue[i]); ok {
					return refuse(fmt.Sprintf("%s, inside it, holds the %s edition", queue[i], found))
				}
			case e.IsDir():
				queue = append(queue, filepath.Join(queue[i], e.Name()))
			}
		}
	}
	return nil
}

// resolved returns where a path really is, even if its last parts do not exist yet.
func resolved(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolved(parent), filepath.Base(path))
	}
	return path
}
