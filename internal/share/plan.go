package share

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"iap/internal/disk"
)

// step is one revision that needs work.
type step struct {
	record
	// absent is true if the share has no folder for it, and incomplete if files have gone from that folder.
	// With neither, only its record changes: it has been withdrawn, or is an earlier draft that is the latest again.
	absent, incomplete bool
}

// prepare checks what the caller gave, and puts the revisions in the order to publish them.
func (p *publisher) prepare() error {
	if p.opt.Layouts == nil {
		return errors.New("cannot publish without the layouts")
	}
	starts := map[string]int64{}
	seen := map[string]bool{}
	for _, r := range p.inc.Revisions {
		folded := strings.ToLower(r.Period)
		if !filepath.IsLocal(r.Period) || strings.ContainsAny(r.Period, `/\:`) || folded[0] == '.' || slices.Contains(rootPages, folded) {
			return p.refuse("%q cannot be the name of a period's folder there; rename it", r.Period)
		}
		if r.Number < 0 || r.Files == nil && !r.isWithdrawn() || seen[strings.ToLower(r.path())] {
			return p.refuse("%s is offered twice, or without its files", r.path())
		}
		seen[strings.ToLower(r.path())] = true
		starts[r.Period] = max(starts[r.Period], r.Start.Unix())
	}
	// The newest period goes first, in case the link drops. Within one, a draft (0, so the largest) follows the approvals.
	p.inc.Revisions = slices.SortedStableFunc(slices.Values(p.inc.Revisions), func(a, b Revision) int {
		return cmp.Or(cmp.Compare(starts[b.Period], starts[a.Period]), cmp.Compare(b.Period, a.Period), cmp.Compare(uint(a.Number-1), uint(b.Number-1)))
	})
	return nil
}

// plan reads the share, refuses it if need be, and works out the steps. It writes nothing.
func (p *publisher) plan() error {
	var owner identity
	identityPath := p.own(identityFile)
	claimed, err := p.readJSON(identityPath, "it", &owner)
	if err == nil && claimed {
		err = p.checkIdentity(owner)
	}
	if err == nil && disk.EditionOf(p.dest) != p.inc.Edition {
		err = disk.CheckEdition(p.dest, p.inc.Edition)
	}
	if err != nil {
		return err
	}
	p.shelf, err = p.survey()
	if err != nil {
		return err
	}
	hasUse := func(r Revision) bool { return !r.isWithdrawn() || len(p.shelf[r.Period]) > 0 }
	if !slices.ContainsFunc(p.inc.Revisions, hasUse) {
		return p.refuse("no period here is approved; run iap approve first, or publish a draft with --draft")
	}
	p.steps = nil
	p.forecast = Report{First: !claimed}
	if err := p.checkUpToDate(); err != nil {
		return err
	}
	future := maps.Clone(p.shelf)
	for _, r := range p.inc.Revisions {
		if err := p.planRevision(r, future); err != nil {
			return err
		}
	}
	// What readers need goes first, in case the share fills up. Superseded revisions are only for the record.
	isSuperseded := func(s step) bool { return !s.isWithdrawn() && p.isSuperseded(s.Revision) }
	needed := slices.DeleteFunc(slices.Clone(p.steps), isSuperseded)
	p.steps = append(needed, slices.DeleteFunc(p.steps, func(s step) bool { return !isSuperseded(s) })...)
	for _, period := range slices.Sorted(maps.Keys(p.shelf)) {
		for _, there := range p.shelf[period] {
			// Were it only superseded, withdrawing the later revision would put it back in force.
			if slices.Contains(p.inc.SetAside, there.Digest) && !there.isWithdrawn() {
				p.planWithdrawal(there, "set aside, because two plans were approved under this number.", future)
			}
		}
	}
	pages, err := p.stalePages(future, slices.Sorted(maps.Keys(future)))
	for _, page := range pages {
		p.forecast.Pages = append(p.forecast.Pages, page.Path)
	}
	return err
}

const update = "bring this copy of the incident up to date (git pull, or copy it from whoever published last), and publish again"

// checkSame refuses if the share has another plan under r's number, or knows of a withdrawal that r lacks.
func (p *publisher) checkSame(r Revision) error {
	there, present := p.shelf[r.Period].find(r.Folder())
	switch {
	case !present:
		return nil
	case slices.Contains(p.inc.SetAside, there.Digest) && p.corrected(r):
		return nil
	case slices.Contains(p.inc.SetAside, there.Digest):
		return p.refuse("its %s is the one that was set aside here; run `iap approve`, so that a new revision replaces both, and publish again", r.path())
	case there.Digest != r.Digest && r.Digest != "":
		return p.refuse("its %s is not the same plan as the one here (there: %s), so two copies of the incident have each approved one; "+
			"docs/approvals.md says how to keep both; then %s", r.path(), cmp.Or(there.Approved, "a draft"), update)
	case there.isWithdrawn() && !r.isWithdrawn():
		return p.refuse("its %s has been withdrawn, and this copy lacks the withdrawal; %s", r.path(), update)
	}
	return nil
}

// corrected reports whether a later revision of r's period is offered.
func (p *publisher) corrected(r Revision) bool {
	return r.Number > 0 && slices.ContainsFunc(p.inc.Revisions, func(later Revision) bool { return later.Period == r.Period && later.Number > r.Number })
}

// isSuperseded reports whether a later revision of r's period is offered, and is in force.
func (p *publisher) isSuperseded(r Revision) bool {
	return r.Number > 0 && slices.ContainsFunc(p.inc.Revisions, func(later Revision) bool {
		return later.Period == r.Period && later.Number > r.Number && !later.isWithdrawn()
	})
}

// checkUpToDate refuses a checkout that lacks an approval that the share has.
func (p *publisher) checkUpToDate() error {
	newest := map[string]int{}
	for _, r := range p.inc.Revisions {
		newest[r.Period] = max(newest[r.Period], r.Number)
		if err := p.checkSame(r); err != nil {
			return err
		}
	}
	for _, period := range slices.Sorted(maps.Keys(p.shelf)) {
		number, offered := newest[period]
		there := p.shelf[period].newest()
		if offered && there.Number > number {
			return p.refuse("it has revision %d of %s, which this copy lacks, so this copy is out of date; %s", there.Number, period, update)
		}
		if offered {
			continue
		}
		for other := range newest {
			if strings.EqualFold(other, period) {
				return p.refuse("it has a period %q, and to Windows %q is the same folder; name it as it is there", period, other)
			}
		}
		// Periods from before this copy's first may have been archived.
		if there.Number > 0 && slices.ContainsFunc(p.inc.Revisions, func(r Revision) bool { return !r.Start.After(there.Start) }) {
			return p.refuse("it has revision %d of %s, which this copy lacks, so this copy is out of date; %s; "+
				"if that period was renamed or deleted, delete its folder from the share", there.Number, period, update)
		}
		p.forecast.Kept = append(p.forecast.Kept, period)
	}
	return nil
}

// planRevision adds r's step, if it needs one, and its record to future.
func (p *publisher) planRevision(r Revision, future shelf) error {
	h := future[r.Period]
	if approved := h.inForce(); r.Number == 0 && approved.Number > 0 && approved.Digest == r.Digest {
		return nil
	}
	there, present := h.find(r.Folder())
	switch {
	case present && slices.Contains(p.inc.SetAside, there.Digest):
		return nil // the other copy's plan has this number on the share, and a later revision replaces both
	case r.isWithdrawn() && present && !there.isWithdrawn():
		p.planWithdrawal(there, r.Withdrawn, future)
		return nil
	case r.isWithdrawn():
		return nil
	case !present && p.inc.Edition == "public" && p.corrected(r):
		return nil // it may have been corrected for what it gave away
	}
	s := step{record: there, absent: !present}
	if present {
		incomplete, err := p.inspect(there)
		if err != nil {
			return err
		}
		s.incomplete = incomplete
	} else {
		if _, err := os.Lstat(disk.Join(p.dest, r.path())); err == nil {
			return p.inTheWay(r)
		}
		s.record = record{Incident: p.identity(), Revision: r, Published: p.opt.Now().UTC()}
	}
	s.Files = r.Files
	if draft, ok := h.pending(); s.absent || r.Number == 0 && (!ok || draft.Folder() != r.Folder()) {
		// A superseded revision is copied last, and must not seem to overtake what was copied before it.
		if !p.isSuperseded(r) {
			s.Order = h.nextOrder()
		}
	} else if !s.incomplete {
		p.forecast.Unchanged = append(p.forecast.Unchanged, r.path())
		return nil
	}
	future.put(s.record)
	p.steps = append(p.steps, s)
	p.forecast.Published = append(p.forecast.Published, r.path())
	return nil
}

// inTheWay returns the error for a revision's folder that is there, though the survey did not find the revision.
// Before the lock is taken, someone else may have published it in between.
func (p *publisher) inTheWay(r Revision) error {
	now, err := p.survey()
	if err != nil {
		return err
	}
	if _, published := now[r.Period].find(r.Folder()); published {
		return p.refuse("%w; wait for it to finish, and publish again", ErrBusy)
	}
	return disk.Foreign(disk.Join(p.dest, r.path()))
}

// planWithdrawal adds the step that marks a published revision as withdrawn.
func (p *publisher) planWithdrawal(there record, how string, future shelf) {
	there.Withdrawn = how
	there.Incident.Format = withdrawnFormat
	future.put(there)
	// It goes first, so that readers are warned even if nothing else can be published.
	p.steps = slices.Insert(p.steps, 0, step{record: there})
	p.forecast.Withdrawn = append(p.forecast.Withdrawn, there.path())
}

// inspect reports whether files have gone from a published revision, and notes those of another size.
// It lists folders rather than asking for each file, which is far quicker over a network.
func (p *publisher) inspect(r record) (incomplete bool, err error) {
	sizes := map[string]int64{}
	listed := map[string]bool{}
	for _, c := range r.Contents {
		if dir := path.Dir(c.Path); !listed[dir] {
			listed[dir] = true
			entries, err := os.ReadDir(disk.Join(p.dest, path.Join(r.path(), dir)))
			if err != nil && !errors.Is(err, fs.ErrNotExist) {
				return false, p.unreadable(err)
			}
			for _, e := range entries {
				if info, err := e.Info(); err == nil {
					sizes[path.Join(dir, e.Name())] = info.Size()
				}
			}
		}
		size, ok := sizes[c.Path]
		incomplete = incomplete || !ok
		if ok && size != c.Size {
			p.forecast.Altered = append(p.forecast.Altered, r.path()+"/"+c.Path)
		}
	}
	return incomplete, nil
}

// hasLeftovers reports whether a run is under way, or ended before it had tidied up.
func (p *publisher) hasLeftovers() bool {
	_, err := os.Lstat(p.own(stagingDir))
	number, _, _ := newestLock(p.own(lockDir))
	return err == nil || number > 0 || disk.EditionOf(p.dest) == ""
}
