package disk

import (
	"bufio"
	"errors"
	"os"
	"time"
)

// system is every call that changes the disk, so that tests can fail each in turn.
type system struct {
	create                      func(path string, pieces [][]byte, durable bool) error
	mkdirAll, remove, removeAll func(path string) error
	rename, link                func(from, to string) error
	// busy reports whether an error may pass once another program lets go of the file.
	busy func(error) bool
}

var sys = system{
	create:    create,
	mkdirAll:  func(path string) error { return os.MkdirAll(path, 0o777) },
	remove:    os.Remove,
	removeAll: os.RemoveAll,
	rename:    os.Rename,
	link:      os.Link,
	busy:      isBusy,
}

// create writes a new file. A durable one survives a power cut, at the price of a wait for the disk.
func create(path string, pieces [][]byte, durable bool) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	err = writePieces(f, pieces)
	if err == nil && durable {
		err = f.Sync()
		if errors.Is(err, errors.ErrUnsupported) {
			err = nil
		}
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}

func writePieces(f *os.File, pieces [][]byte) error {
	if len(pieces) == 1 {
		_, err := f.Write(pieces[0])
		return err
	}
	out := bufio.NewWriterSize(f, 256<<10)
	for _, piece := range pieces {
		_, _ = out.Write(piece) // Flush returns the first error
	}
	return out.Flush()
}

// busyTimeout is longer than a virus scanner or an indexer keeps a new file open.
const busyTimeout = 2 * time.Second

func retryWhileBusy(do func() error) error {
	deadline := time.Now().Add(busyTimeout)
	for pause := time.Millisecond; ; pause = min(2*pause, 200*time.Millisecond) {
		err := do()
		if err == nil || !sys.busy(err) || time.Now().After(deadline) {
			return err
		}
		time.Sleep(pause)
	}
}
