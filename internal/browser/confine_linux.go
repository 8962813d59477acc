package browser

import "syscall"

// dieWithParent ends even a browser too hung to notice its pipe closing.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }
