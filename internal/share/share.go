// Package share publishes revisions of a plan to a folder that others read.
//
// A revision's folder is filled out of sight, read back, and then renamed into place together with its record.
// The pages that lead to revisions are made from those records alone, so any run can finish the work of one that was killed.
package share

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"iap/internal/disk"
	"iap/internal/render"
)

// Revision is one version of one period's plan.
type Revision struct {
	// Period is the period's folder, such as "op-02".
	Period string
	// Title names the period, such as "Operational Period 2, Night".
	Title      string
	Start, End time.Time
	// When is the period's span as it is printed.
	When string
	// Number is 0 for a draft.
	Number int
	// Digest identifies the revision's sources.
	Digest string
	// Approved says who approved it and when, as it is printed.
	Approved string
	// Withdrawn, if not empty, says who withdrew it, when and why. Such a revision is marked if the share
	// has it, and is never copied there, so it needs only Period and Number.
	Withdrawn string `json:",omitempty"`
	// PDF is the path, among Files, of the whole plan's PDF. The share's index links to it.
	PDF string
	// Files makes the contents of the revision's folder, with an index.html.
	// It is called only if the share lacks them, and never in a dry run.
	Files func(ctx context.Context) ([]disk.File, error) `json:"-"`
}

// Incident is what a checkout has to publish.
type Incident struct {
	// ID tells it from other incidents. So does Number, which is often given only after the first plan.
	ID, Number    string
	Name, Marking string
	// Edition is "full" or "public".
	Edition   string
	Revisions []Revision
	// SetAside has the Digest of each revision that was approved in another copy of the incident, under a
	// number that this copy used too. Once a later revision is offered, the share marks it as withdrawn.
	SetAside []string
}

// Options adjusts Publish. Only Layouts is required.
type Options struct {
	// Layouts makes the share's own pages.
	Layouts *render.ShareLayouts
	// DryRun reports what would be done, or why it would be refused, and writes nothing.
	DryRun bool
	// Starting is told of each revision, such as "op-02/rev-1", before it is made and copied. n counts from 1.
	Starting func(revision string, n, of int)
	// Progress is told of bytes copied. The total is an estimate until the last revision has been made.
	Progress func(done, total int64)
	// Waiting is told who holds the share's lock, before a wait to see whether they are still at work.
	Waiting func(who string)
	// Now dates the records.
	Now func() time.Time
}

// Report says what Publish did, or in a dry run would do. Paths are slash-separated and relative to the share.
type Report struct {
	// First is true if the folder had nothing of this incident before.
	First bool
	// Published lists the revisions put on the share, or completed, such as "op-02/rev-1".
	Published []string
	// Withdrawn lists the revisions that were newly marked as withdrawn.
	Withdrawn []string
	// Unchanged lists the revisions that were there already.
	Unchanged []string
	// Kept lists the periods on the share that were not offered, being older or only drafts. They stay, and stay in the index.
	Kept []string
	// Altered lists published files that somebody has changed. Once deleted, they are published again.
	Altered []string
	// Pages lists the pages that lead to revisions and had to be written.
	Pages []string
	// Files and Bytes count what was copied into revisions' folders.
	Files int
	Bytes int64
}

// Publish brings the share at dest up to date. After an error the report says how far it got.
func Publish(ctx context.Context, dest string, inc Incident, opt Options) (Report, error) {
	if opt.Now == nil {
		opt.Now = time.Now
	}
	p := &publisher{dest: filepath.Clean(dest), inc: inc, opt: opt}
	if err := p.prepare(); err != nil {
		return Report{}, err
	}
	if err := disk.CheckReachable(p.dest); err != nil {
		return Report{}, p.refuse("%w", err)
	}
	// A first look without the lock, so that a refusal leaves no trace in somebody else's folder.
	if err := p.plan(); err != nil {
		return Report{}, err
	}
	if opt.DryRun || len(p.steps) == 0 && len(p.forecast.Pages) == 0 && !p.hasLeftovers() {
		return p.forecast, nil
	}
	lock, err := acquire(ctx, p.dest, opt.Waiting)
	if err != nil {
		return Report{}, err
	}
	p.lock = lock
	defer p.lock.release()
	if err := p.plan(); err != nil {
		return Report{}, err
	}
	err = p.run(ctx)
	return p.report, err
}

// publisher is one run of Publish.
type publisher struct {
	dest string
	inc  Incident
	opt  Options
	lock *lock

	// shelf is what the share has, and steps what it lacks.
	shelf            shelf
	steps            []step
	forecast, report Report
	// done and made count the bytes copied, and the bytes of the revisions made so far.
	done, made int64
}

// refuse returns the error for a share that must not be changed.
func (p *publisher) refuse(format string, args ...any) error {
	return fmt.Errorf("cannot publish to %s: %w", p.dest, fmt.Errorf(format, args...))
}

// own returns a path among the share's records.
func (p *publisher) own(parts ...string) string {
	return filepath.Join(p.dest, disk.Records, filepath.Join(parts...))
}

// store is every call that changes the share, so that tests can fail each in turn.
var store = struct {
	write, create func(path string, data []byte) error
	move          func(from, to string) error
	remove        func(path string) error
}{disk.WriteFile, disk.CreateFile, disk.MoveDir, disk.RemoveAll}
