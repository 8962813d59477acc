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
		for open := true; open; {
			select {
			case _, open = <-watcher.Events:
			case _, open = <-watcher.Errors: // Events were lost, which is also a reason to scan.
			}
			wake()
		}
	}()
	return folderEvents{watcher}
}

// follow adds the folder on every scan. That is cheap, and after a rename the name may belong to another folder.
// If the system's limit on watches is reached, polling still finds the changes.
func (e folderEvents) follow(dir string) { _ = e.watcher.Add(dir) }

func (e folderEvents) close() { _ = e.watcher.Close() }
