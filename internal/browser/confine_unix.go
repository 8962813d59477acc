//go:build unix

package browser

import (
	"os"
	"os/exec"
	"syscall"
)

// confine gives the browser a process group, so that one signal ends it with
// its helpers. If this program is killed, the browser exits when its pipe closes.
func confine(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// adopt does nothing on Unix, where confine is enough.
func adopt(*os.Process) (release func()) { return func() {} }

// policyForbids is always false on Unix, where the browser reports a policy only as it starts.
func policyForbids(string) bool { return false }
