package disk

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Put replaces a group's files. It records key, which identifies their inputs, and meta for a later build.
// It writes only what differs and removes the group's other files. An output file that somebody has edited
// is moved to .iap/edited/ rather than lost.
func (s *Output) Put(group, key string, meta []byte, files []File) error {
	if err := CheckPaths(files); err != nil {
		return err
	}
	old := s.record(group)
	next := &record{Group: group, Key: key, Complete: true, meta: slices.Clone(meta), Files: make([]entry, len(files))}
	for i, f := range files {
		next.Files[i] = entry{Path: f.Path, Size: f.Size(), Sum: checksum(f.pieces()...)}
	}
	stale := without(old.Files, next.Files)
	var changed []int
	for i, f := range files {
		info, err := s.identical(f, stale)
		switch {
		case err != nil:
			return explain("write", Join(s.dir, f.Path), err)
		case info == nil:
			changed = append(changed, i)
		default:
			next.Files[i].Time = info.ModTime().UnixNano()
		}
	}
	taken := s.takenOver(next)
	if len(changed) == 0 && len(stale) == 0 && len(taken) == 0 {
		return s.save(next)
	}

	// Every path is recorded before it is written. If this build is killed, the next one knows that the files are ours.
	if err := s.save(&record{Group: group, meta: old.meta, Files: union(old.Files, taken, next.Files)}); err != nil {
		return err
	}
	// Removal comes first: on Windows, a name that changed only in case is the same file.
	// If one file is locked, the others are still brought up to date.
	err := s.removeFiles(group, stale)
	s.tree.RLock()
	defer s.tree.RUnlock()
	made := map[string]bool{}
	for i, f := range files {
		target := Join(s.dir, f.Path)
		if _, differs := slices.BinarySearch(changed, i); !differs {
			if info, statErr := os.Lstat(target); statErr == nil && next.Files[i].unchanged(info) {
				continue
			}
		}
		var writeErr error
		next.Files[i].Time, writeErr = s.write(f, made)
		err = cmp.Or(err, explain("write", target, writeErr))
	}
	if err != nil {
		return err
	}
	return s.save(next)
}

// takenOver returns other groups' entries for the files that are moving into r's group.
func (s *Output) takenOver(r *record) (taken []entry) {
	for _, e := range r.Files {
		claims := s.claimsOn(e.Path)
		if slices.ContainsFunc(claims, func(c claim) bool { return c.group == r.Group }) {
			continue
		}
		for _, c := range claims {
			taken = append(taken, c.entry)
		}
	}
	return taken
}

// identical returns the file on disk if it has f's bytes already, and an error if it is not ours to replace.
func (s *Output) identical(f File, stale []entry) (fs.FileInfo, error) {
	if first, _, _ := strings.Cut(f.Path, "/"); strings.EqualFold(first, Records) {
		return nil, errFolder
	}
	target := Join(s.dir, f.Path)
	ours := len(s.claimsOn(f.Path)) > 0
	info, err := os.Lstat(target)
	if err != nil {
		return nil, nil // The file is absent. If something else is wrong, writing it will say so.
	}
	if info.IsDir() && slices.ContainsFunc(stale, func(e entry) bool { return strings.HasPrefix(e.Path, f.Path+"/") }) {
		return nil, nil
	}
	if !info.Mode().IsRegular() {
		return nil, ErrForeign
	}
	if info.Size() == f.Size() && f.isAt(target) {
		return info, nil
	}
	if ours || slices.ContainsFunc(stale, func(e entry) bool {
		if !strings.EqualFold(e.Path, f.Path) {
			return false
		}
		other, err := os.Lstat(Join(s.dir, e.Path))
		return err == nil && os.SameFile(info, other)
	}) {
		return nil, nil
	}
	return nil, ErrForeign
}

// write puts one claimed file in place and returns its time. made holds the folders known to exist.
func (s *Output) write(f File, made map[string]bool) (int64, error) {
	target := Join(s.dir, f.Path)
	if info, err := os.Lstat(target); err == nil {
		if err := replaceable(info); err != nil {
			return 0, err
		}
		if err := s.rescue(f.Path, info); err != nil {
			return 0, err
		}
	} else if dir := filepath.Dir(target); !made[dir] {
		if err := sys.mkdirAll(dir); err != nil {
			return 0, err
		}
		made[dir] = true
	}
	if err := s.place(target, f); err != nil {
		return 0, err
	}
	info, err := os.Lstat(target)
	if err != nil {
		return 0, err
	}
	return info.ModTime().UnixNano(), nil
}

// holds reports whether a file has the bytes of one of the claims.
func (s *Output) holds(name string, info fs.FileInfo, claims []claim) (bool, error) {
	if len(claims) == 0 || slices.ContainsFunc(claims, func(c claim) bool { return c.unchanged(info) }) {
		return len(claims) > 0, nil
	}
	data, err := ReadFile(Join(s.dir, name))
	sum := checksum(data)
	return slices.ContainsFunc(claims, func(c claim) bool { return c.Size == int64(len(data)) && c.Sum == sum }), err
}

// rescue moves a file aside if it no longer has bytes that the program wrote, such as a PDF with notes added.
func (s *Output) rescue(name string, info fs.FileInfo) error {
	if ours, err := s.holds(name, info, s.claimsOn(name)); ours || err != nil {
		return err
	}
	aside := Join(s.own("edited", info.ModTime().UTC().Format("20060102-150405")), name)
	if err := sys.mkdirAll(filepath.Dir(aside)); err != nil {
		return err
	}
	return retryWhileBusy(func() error { return sys.rename(Join(s.dir, name), aside) })
}

// without returns the entries whose paths are not among those of keep.
func without(entries, keep []entry) []entry {
	kept := make(map[string]bool, len(keep))
	for _, e := range keep {
		kept[e.Path] = true
	}
	return slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return kept[e.Path] })
}

func union(lists ...[]entry) []entry {
	seen := map[entry]bool{}
	return slices.DeleteFunc(slices.Concat(lists...), func(e entry) bool {
		repeated := seen[e]
		seen[e] = true
		return repeated
	})
}
