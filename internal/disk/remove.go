package disk

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
)

// lockedPrefix starts the name of a group that holds another's locked files until they can be removed.
const lockedPrefix = "locked-"

// Remove removes a group's files, and the folders that this leaves empty. A file that another program has
// open, as a PDF viewer does on Windows, stays and is listed by Locked. A later build removes it.
func (s *Output) Remove(group string) error {
	if !slices.Contains(s.Groups(), group) {
		return nil
	}
	// The record goes last. Until then it names files that are missing, so it is not current.
	files := s.record(group).Files
	if err := s.removeFiles(group, files); sys.busy(err) {
		locked := lockedPrefix + strings.TrimPrefix(group, lockedPrefix)
		remaining := slices.DeleteFunc(union(s.record(locked).Files, files), func(e entry) bool {
			info, err := os.Lstat(Join(s.dir, e.Path))
			return err != nil || !info.Mode().IsRegular()
		})
		if err := s.save(&record{Group: locked, Files: remaining}); err != nil || group == locked {
			return err
		}
	} else if err != nil {
		return err
	}
	if err := RemoveAll(s.own("groups", recordName(group))); err != nil {
		return err
	}
	s.remember(group, nil)
	return nil
}

// Locked returns the paths of a group's files that are out of date, and could not be removed.
func (s *Output) Locked(group string) []string { return s.Paths(lockedPrefix + group) }

// removeUnlocked tries again to remove the files that were locked in an earlier build.
func (s *Output) removeUnlocked() error {
	for _, group := range s.Groups() {
		if !strings.HasPrefix(group, lockedPrefix) {
			continue
		}
		if err := s.Remove(group); err != nil {
			return err
		}
	}
	return nil
}

func (s *Output) removeFiles(group string, files []entry) (err error) {
	if len(files) == 0 {
		return nil
	}
	s.tree.Lock()
	defer s.tree.Unlock()
	dirs := map[string]bool{}
	for _, e := range files {
		err = cmp.Or(err, explain("remove", Join(s.dir, e.Path), s.removeFile(group, e.Path)))
		dirs[path.Dir(e.Path)] = true
	}
	for dir := range dirs {
		err = cmp.Or(err, s.prune(dir))
	}
	s.release(group, files)
	return err
}

// release drops a group's claims on files that it shared, so that the last group to want one removes it.
func (s *Output) release(group string, files []entry) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, e := range files {
		if claims := s.claims[e.Path]; slices.ContainsFunc(claims, func(c claim) bool { return c.group != group }) {
			s.claims[e.Path] = slices.DeleteFunc(claims, func(c claim) bool { return c.group == group })
		}
	}
}

func (s *Output) removeFile(group, name string) error {
	target := Join(s.dir, name)
	info, err := os.Lstat(target)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	others := slices.DeleteFunc(s.claimsOn(name), func(c claim) bool { return c.group == group })
	if wanted, err := s.holds(name, info, others); wanted || err != nil {
		return err
	}
	if err := s.rescue(name, info); err != nil {
		return err
	}
	if err := retryWhileBusy(func() error { return sys.remove(target) }); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// prune removes dir and its parents for as long as they are empty.
func (s *Output) prune(dir string) error {
	for ; dir != "."; dir = path.Dir(dir) {
		target := Join(s.dir, dir)
		info, err := os.Lstat(target)
		if err != nil {
			continue
		}
		if entries, err := os.ReadDir(target); err != nil || len(entries) > 0 || !info.IsDir() {
			return nil
		}
		// An empty folder that is open in Explorer or a console cannot be removed, and does no harm.
		if err := sys.remove(target); err != nil && !sys.busy(err) {
			return explain("remove", target, err)
		}
	}
	return nil
}
