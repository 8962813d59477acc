//go:build !windows

package disk

import (
	"errors"
	"syscall"
)

// A mounted Windows share answers EBUSY for a file that is open elsewhere.
func isBusy(err error) bool { return errors.Is(err, syscall.EBUSY) }

func isFull(err error) bool { return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) }

func isWriteProtected(err error) bool { return errors.Is(err, syscall.EROFS) }
