package share

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"iap/internal/disk"
)

const stagingDir = "staging"

// run carries out the steps, under the lock.
func (p *publisher) run(ctx context.Context) error {
	p.report = p.forecast
	p.report.Published = nil
	p.report.Pages = nil
	if err := p.claim(); err != nil {
		return err
	}
	withdrawals := len(p.forecast.Withdrawn)
	for i, s := range p.steps {
		if s.isWithdrawn() {
			if err := p.withdraw(ctx, s, i); err != nil {
				return err
			}
			continue
		}
		if p.opt.Starting != nil {
			p.opt.Starting(s.path(), i+1-withdrawals, len(p.steps)-withdrawals)
		}
		if err := p.publish(ctx, s, i); err != nil {
			return err
		}
		p.report.Published = append(p.report.Published, s.path())
		// A revision becomes current as soon as it is all there, without waiting for older ones.
		if i+1 < len(p.steps) {
			if err := p.writePages(s.Period); err != nil {
				return err
			}
		}
	}
	if err := p.writePages(slices.Sorted(maps.Keys(p.shelf))...); err != nil {
		return err
	}
	// The plan is out. What cannot be tidied now, the next run tidies.
	_ = store.remove(p.own(stagingDir))
	return nil
}

// withdraw rewrites a revision's record, and at once the pages that lead to it.
func (p *publisher) withdraw(ctx context.Context, s step, i int) error {
	if err := p.publish(ctx, s, i); err != nil {
		return err
	}
	return p.writePages(s.Period)
}

// claim marks the folder as this incident's and this edition's, and clears away a killed run's temporary files.
func (p *publisher) claim() error {
	disk.Sweep(p.dest, 0)
	disk.Sweep(p.own(), 0)
	for period := range p.shelf {
		disk.Sweep(disk.Join(p.dest, period), 0)
	}
	if disk.EditionOf(p.dest) == "" {
		if err := store.write(disk.EditionFile(p.dest), []byte(p.inc.Edition+"\n")); err != nil {
			return err
		}
	}
	if p.forecast.First {
		return writeJSON(p.own(identityFile), p.identity())
	}
	return nil
}

// publish carries out step number i.
func (p *publisher) publish(ctx context.Context, s step, i int) error {
	final := disk.Join(p.dest, s.path())
	dir := final
	if s.absent {
		dir = p.own(stagingDir, s.Period, s.Folder())
	}
	if s.absent || s.incomplete {
		files, err := s.make(ctx)
		if err != nil {
			return err
		}
		if s.absent {
			err = clearExcept(dir, files)
		} else {
			files = s.missing(dir, files)
		}
		if err == nil {
			err = p.copyFiles(ctx, &s, dir, files, i)
		}
		if err != nil {
			return err
		}
	}
	if err := p.lock.check(); err != nil {
		return err
	}
	if err := writeJSON(disk.Join(dir, recordFile), s.record); err != nil {
		return err
	}
	if s.absent {
		if err := store.move(dir, final); err != nil {
			return err
		}
	}
	p.shelf.put(s.record)
	return nil
}

// make asks the caller for the revision's files.
func (s *step) make(ctx context.Context) ([]disk.File, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	files, err := s.Files(ctx)
	if err == nil {
		err = disk.CheckPaths(append(slices.Clip(files), disk.File{Path: recordFile}))
	}
	has := func(name string) bool {
		return slices.ContainsFunc(files, func(f disk.File) bool { return f.Path == name })
	}
	if err == nil && !has("index.html") {
		err = errors.New("it has no index.html")
	}
	if err != nil {
		return nil, fmt.Errorf("cannot publish %s: %w", s.path(), err)
	}
	if s.absent && !has(s.PDF) {
		s.PDF = ""
	}
	return files, nil
}

// missing returns the files that a published folder lacks, and drops from its record all that it lacks.
func (s *step) missing(dir string, files []disk.File) []disk.File {
	disk.Sweep(dir, 0)
	gone := func(name string) bool {
		_, err := os.Lstat(disk.Join(dir, name))
		return errors.Is(err, fs.ErrNotExist)
	}
	s.Contents = slices.DeleteFunc(slices.Clone(s.Contents), func(c content) bool { return gone(c.Path) })
	return slices.DeleteFunc(slices.Clone(files), func(f disk.File) bool { return !gone(f.Path) })
}

// clearExcept removes from a staging folder what an earlier attempt left and this one does not want.
func clearExcept(dir string, files []disk.File) error {
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		wanted := func(f disk.File) bool {
			return !e.IsDir() && f.Path == name || e.IsDir() && strings.HasPrefix(f.Path, name+"/")
		}
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil
		case err != nil:
			return fmt.Errorf("cannot read %s: %w; check the network and publish again", dir, err)
		case name == "." || slices.ContainsFunc(files, wanted):
			return nil
		}
		if err := store.remove(disk.Join(dir, name)); err != nil || !e.IsDir() {
			return err
		}
		return fs.SkipDir
	})
}

// copyFiles writes and reads back each file that is not in dir already, and adds all to the step's record.
func (p *publisher) copyFiles(ctx context.Context, s *step, dir string, files []disk.File, i int) error {
	for _, f := range files {
		p.made += f.Size()
	}
	total := p.made * int64(len(p.steps)) / int64(i+1)
	write := store.write
	if !s.absent {
		write = store.create
	}
	for _, f := range files {
		if err := ctx.Err(); err != nil {
			return err
		}
		data := f.Bytes()
		size := f.Size()
		if path := disk.Join(dir, f.Path); !holds(path, data) {
			if err := writeVerified(write, path, data); err != nil {
				return err
			}
			p.report.Files++
			p.report.Bytes += size
		}
		s.Contents = append(s.Contents, content{f.Path, size, sum(data)})
		p.done += size
		if p.opt.Progress != nil {
			p.opt.Progress(p.done, total)
		}
	}
	return nil
}

func holds(path string, data []byte) bool {
	found, err := disk.ReadFile(path)
	return err == nil && bytes.Equal(found, data)
}

func writeVerified(write func(string, []byte) error, path string, data []byte) error {
	if err := write(path, data); err != nil {
		return err
	}
	if !holds(path, data) {
		return fmt.Errorf("cannot write %s: it does not read back as it was written; check the network and the share's free space, and publish again", path)
	}
	return nil
}
