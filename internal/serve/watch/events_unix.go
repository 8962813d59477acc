//go:build !windows

package watch

import "github.com/fsnotify/fsnotify"

// folderEvents watches folders, not files, since an atomic save replaces the file.
type folderEvents struct{ watcher *fsnotify.Watcher }

func subscribe(_ string, wake func()) events {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return noEvents{}
	}
	go func() {
		for open := true; open; wake() {
			select {
			case _, open = <-watcher.Events:
			case _, open = <-watcher.Errors: // An overflow, too, means "look again".
			}
		}
	}()
	return folderEvents{watcher}
}

// follow adds a folder every time: it is cheap, and a name may by now be another folder's.
// Past the system's limit on watches, polling does the work.
func (e folderEvents) follow(dir string) { _ = e.watcher.Add(dir) }

func (e folderEvents) close() { _ = e.watcher.Close() }
