package browser

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"
)

// confine keeps Ctrl+C from the browser, where it would look like a crash.
// chromedp has already put the pipe's handles in SysProcAttr.
func confine(cmd *exec.Cmd) {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &windows.SysProcAttr{}
	}
	cmd.SysProcAttr.CreationFlags |= windows.CREATE_NEW_PROCESS_GROUP
}

// adopt puts the browser in a job that Windows ends when its handle closes: at
// release, or when this program dies. If Windows refuses, the browser still
// exits when its pipe closes.
func adopt(browser *os.Process) (release func()) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return func() {}
	}
	release = func() { _ = windows.CloseHandle(job) }
	if _, err := windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&killOnClose)), uint32(unsafe.Sizeof(killOnClose))); err != nil {
		return release
	}
	_ = browser.WithHandle(func(handle uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(handle))
	})
	return release
}

// killOnClose is global so that it cannot move while its address is a plain number.
var killOnClose = windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION{
	BasicLimitInformation: windows.JOBOBJECT_BASIC_LIMIT_INFORMATION{LimitFlags: windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE},
}

// policyForbids reports whether RemoteDebuggingAllowed is off for a browser.
// Such a browser starts but never answers, so asking saves the timeout.
func policyForbids(path string) bool {
	var vendor string
	path = strings.ToLower(path)
	switch {
	case filepath.Base(path) == "msedge.exe":
		vendor = `Microsoft\Edge`
	case strings.Contains(path, `\google\chrome`):
		vendor = `Google\Chrome`
	default:
		return false
	}
	// The machine's policy overrides the user's.
	for _, hive := range []registry.Key{registry.LOCAL_MACHINE, registry.CURRENT_USER} {
		key, err := registry.OpenKey(hive, `SOFTWARE\Policies\`+vendor, registry.QUERY_VALUE)
		if err != nil {
			continue
		}
		allowed, _, err := key.GetIntegerValue("RemoteDebuggingAllowed")
		_ = key.Close()
		if err == nil {
			return allowed == 0
		}
	}
	return false
}
