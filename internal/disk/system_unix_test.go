//go:build !windows

package disk

import (
	"io/fs"
	"syscall"
	"testing"
)

func TestErrorsSayWhatToDo(t *testing.T) {
	for errno, want := range map[syscall.Errno]string{
		syscall.ENOSPC:  "cannot write site/iap.pdf: the disk is full; free some space",
		syscall.EROFS:   "cannot write site/iap.pdf: the drive is read-only; use",
		syscall.EACCES:  "cannot write site/iap.pdf: you may not write there; use",
		syscall.ENOTDIR: "cannot write site/iap.pdf: part of that path is not a folder; check",
		syscall.EIO:     "cannot write site/iap.pdf: input/output error; check that the drive",
	} {
		wantError(t, explain("write", "site/iap.pdf", &fs.PathError{Op: "write", Path: "temp", Err: errno}), want)
	}
}
