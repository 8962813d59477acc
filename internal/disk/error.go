package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// ErrForeign is the cause of an Error when a file that the program did not write is in the way.
var ErrForeign = errors.New("a file that iap did not write is in the way")

var (
	errReadOnly = errors.New("the file is read-only")
	errFolder   = errors.New("a folder has that name")
)

// Error is a failure to change a file: which file, why, and what to do.
type Error struct {
	// Verb is what was tried, such as "write".
	Verb, Path, Reason, Hint string
	Err                      error
}

func (e *Error) Error() string {
	return fmt.Sprintf("cannot %s %s: %s; %s", e.Verb, e.Path, e.Reason, e.Hint)
}

func (e *Error) Unwrap() error { return e.Err }

// Foreign returns the error for somebody else's file at a path that the program needs.
func Foreign(path string) error { return explain("write", path, ErrForeign) }

func explain(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	e := &Error{Verb: verb, Path: path, Reason: cause(err).Error(), Err: err}
	switch {
	case errors.Is(err, ErrForeign), errors.Is(err, errFolder):
		e.Hint = "move it away, or choose another folder; a site that has lost its .iap folder can be deleted and built again"
	case errors.Is(err, errReadOnly):
		e.Hint = "clear Read-only in its properties, or delete it, and try again"
	case errors.Is(err, fs.ErrExist):
		e.Reason = "it already exists"
		e.Hint = "choose another name, or move it away first"
	case unreachable(path) != "":
		e.Reason = unreachable(path) + " cannot be reached"
		e.Hint = reconnectHint
	case errors.Is(err, syscall.ENOTDIR):
		e.Reason = "part of that path is not a folder"
		e.Hint = "check the path, or move the file of that name away"
	case isFull(err):
		e.Reason = "the disk is full"
		e.Hint = "free some space and try again"
	case errors.Is(err, syscall.EFBIG):
		e.Reason = "there is no room for a file so large"
		e.Hint = "free some space, or use another drive"
	case isWriteProtected(err):
		e.Reason = "the drive is read-only"
		e.Hint = "use a folder on another drive"
	case sys.busy(err):
		e.Reason = "it is open in another program, or you may not change it"
		e.Hint = "close it (a PDF viewer or Excel locks its files), check that you may write to its folder, and try again"
	case errors.Is(err, fs.ErrPermission):
		e.Reason = "you may not write there"
		e.Hint = "use a folder of your own, or ask for write access"
	default:
		e.Hint = "check that the drive is connected and the path is right, and try again"
	}
	return e
}

const reconnectHint = "check that this computer is on the network, that the server is on or the drive is plugged in, and that Explorer can open it"

// CheckReachable returns an error if path is on a drive or a server that does not answer.
// Windows reports that in the same way as a folder that is not there yet.
func CheckReachable(path string) error {
	if volume := unreachable(path); volume != "" {
		return fmt.Errorf("%s cannot be reached; %s", volume, reconnectHint)
	}
	return nil
}

// unreachable names the drive or the share that path is on, if that cannot be opened. Only Windows has such.
func unreachable(path string) string {
	volume := filepath.VolumeName(path)
	if volume == "" {
		return ""
	}
	if _, err := os.Stat(volume + string(filepath.Separator)); err == nil || errors.Is(err, fs.ErrPermission) {
		return ""
	}
	if strings.HasSuffix(volume, ":") {
		return "the drive " + volume
	}
	return "the share " + volume
}

// cause drops the system's own mention of a path, which is usually that of a temporary file.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
