package watch

import "golang.org/x/sys/windows"

// treeEvents holds one handle, on the root, for the whole tree. fsnotify would hold one on every
// folder, and Windows refuses to rename a period's folder while a folder inside it is held.
type treeEvents struct {
	stop windows.Handle
	done chan struct{}
}

func subscribe(root string, wake func()) events {
	const kinds = windows.FILE_NOTIFY_CHANGE_FILE_NAME | windows.FILE_NOTIFY_CHANGE_DIR_NAME |
		windows.FILE_NOTIFY_CHANGE_SIZE | windows.FILE_NOTIFY_CHANGE_LAST_WRITE
	change, err := windows.FindFirstChangeNotification(root, true, kinds)
	if err != nil {
		return noEvents{}
	}
	stop, err := windows.CreateEvent(nil, 1, 0, nil)
	if err != nil {
		_ = windows.FindCloseChangeNotification(change)
		return noEvents{}
	}
	e := treeEvents{stop, make(chan struct{})}
	go func() {
		defer close(e.done)
		defer func() { _ = windows.FindCloseChangeNotification(change) }()
		for {
			which, err := windows.WaitForMultipleObjects([]windows.Handle{stop, change}, false, windows.INFINITE)
			if err != nil || which != windows.WAIT_OBJECT_0+1 {
				return
			}
			if err := windows.FindNextChangeNotification(change); err != nil {
				return
			}
			wake()
		}
	}()
	return e
}

func (treeEvents) follow(string) {}

func (e treeEvents) close() {
	if err := windows.SetEvent(e.stop); err == nil {
		<-e.done
	}
	_ = windows.CloseHandle(e.stop)
}
