package browser

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

const profilePrefix = "iap-browser-"

// A profile is the browser's throwaway folder. It is locked while in use, so
// that a later run can tell which ones a killed program left behind.
type profile struct {
	dir  string
	lock *flock.Flock
}

func profileAt(dir string) profile {
	return profile{dir, flock.New(filepath.Join(dir, "iap.lock"))}
}

func newProfile() (profile, error) {
	dir, err := os.MkdirTemp("", profilePrefix)
	if err != nil {
		return profile{}, tempFolderError(err)
	}
	p := profileAt(dir)
	_, _ = p.lock.TryLock() // if locks do not work here, sweep cannot lock the profile either, so it is safe
	go sweep(filepath.Dir(dir))
	return p, nil
}

// sweep removes the abandoned profiles in a folder.
func sweep(parent string) {
	entries, _ := os.ReadDir(parent) // cleaning up is optional
	for _, e := range entries {
		if !e.IsDir() || !strings.HasPrefix(e.Name(), profilePrefix) {
			continue
		}
		// A new profile may not be locked yet.
		if info, err := e.Info(); err != nil || time.Since(info.ModTime()) < time.Minute {
			continue
		}
		p := profileAt(filepath.Join(parent, e.Name()))
		if free, _ := p.lock.TryLock(); free {
			p.remove()
		}
	}
}

// env keeps the browser's own files out of the user's home.
func (p profile) env() []string {
	env := []string{"BREAKPAD_DUMP_LOCATION=" + filepath.Join(p.dir, "crashes")}
	// The browser makes a socket under TMPDIR, and aborts if its path passes 107 bytes.
	if runtime.GOOS == "linux" && len(os.TempDir()) > 55 {
		env = append(env, "TMPDIR=/tmp")
	}
	return env
}

func (p profile) remove() {
	// A killed browser leaves its socket in a folder beside the profile.
	if socket, err := os.Readlink(filepath.Join(p.dir, "SingletonSocket")); err == nil {
		dir := filepath.Dir(socket)
		for _, path := range []string{filepath.Join(dir, "SingletonSocket"), filepath.Join(dir, "SingletonCookie"), dir} {
			_ = os.Remove(path)
		}
	}
	_ = p.lock.Close()
	// Windows holds a dead process's files for a moment. What stays is swept later.
	for range 20 {
		if os.RemoveAll(p.dir) == nil {
			return
		}
		time.Sleep(25 * time.Millisecond)
	}
}

// checkTempFolder returns an error if the temporary folder has no room for a browser to work in.
// A browser that runs out of it only stops, and says nothing of why.
func checkTempFolder() error {
	const needed = 16 << 20
	probe, err := os.CreateTemp("", profilePrefix+"probe-")
	if err != nil {
		return tempFolderError(err)
	}
	_, err = probe.Write(make([]byte, needed))
	err = cmp.Or(err, probe.Close())
	_ = os.Remove(probe.Name()) // it is only a temporary file
	if err != nil {
		return tempFolderError(err)
	}
	return nil
}

func tempFolderError(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("the browser cannot work in the temporary folder %s (%w); free some space on that drive and try again", os.TempDir(), err)
}
