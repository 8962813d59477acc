package carry

import (
	"bytes"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing/fstest"

	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/source/overlay"
)

// Options limits what Apply does.
type Options struct {
	// Only, if not empty, lists the IDs of the corrections to deal with. The others stay as they are.
	Only []string
	// Keep changes no form. It records that the period's own values are meant, which ends their warnings.
	Keep bool
}

// Result is what Apply would write.
type Result struct {
	// Applied are the corrections that were made, Kept those that Keep dismissed, and Left those that need a person.
	Applied, Kept, Left []*Correction
	// Files includes the record.
	Files []amend.Change
	Notes []string
}

// Apply makes the corrections that a resolved plan lacks. It writes nothing.
func Apply(p *plan.Plan, sources []Source, opt Options) *Result {
	d := newDraft(p.Incident, p.Period, nil)
	var origins []Origin
	for _, s := range sources {
		origins = append(origins, d.carry(s, opt))
	}
	hadRecord := slices.ContainsFunc(sources, func(s Source) bool { return s.Recorded })
	if hadRecord || len(d.Applied)+len(d.Kept) > 0 {
		d.write(RecordPath(p.Period), Encode(p.Period, origins))
	}
	for _, name := range slices.Sorted(maps.Keys(d.files)) {
		old, _ := fs.ReadFile(p.Incident.FS, name) // A new file has no old bytes.
		if data := d.files[name].Data; !bytes.Equal(old, data) {
			d.Files = append(d.Files, amend.Change{Path: name, Old: old, New: data})
		}
	}
	// The record goes last. If writing stops early, what was not written still counts as not carried.
	slices.SortStableFunc(d.Files, func(a, b amend.Change) int {
		return strings.Count(a.Path, RecordFile) - strings.Count(b.Path, RecordFile)
	})
	return &d.Result
}

// draft is a period with changes that are not yet on disk.
type draft struct {
	Result
	incident plan.Incident
	period   *plan.Period
	files    fstest.MapFS
	// loaded is nil after a change.
	loaded *plan.Plan
}

func newDraft(inc *plan.Incident, period *plan.Period, files fstest.MapFS) *draft {
	d := &draft{incident: *inc, period: period, files: fstest.MapFS{}}
	maps.Copy(d.files, files)
	d.incident.FS = overlay.FS{Own: d.files, Builtin: inc.FS}
	return d
}

func (d *draft) plan() *plan.Plan {
	if d.loaded == nil {
		d.loaded = d.incident.Load(d.period)
		resolve.Plan(d.loaded)
	}
	return d.loaded
}

func (d *draft) write(name string, data []byte) {
	d.files[name] = &fstest.MapFile{Data: data}
	d.loaded = nil
}

// carry applies one source's corrections, and returns its origin as it then stands.
func (d *draft) carry(s Source, opt Options) Origin {
	c := &comparison{Source: s, theirs: s.facts()}
	var pending []*Correction
	// Status changes come second, because they name resources that the 211's corrections may add.
	for _, isStatusTurn := range []bool{false, true} {
		c.p, c.mine = d.plan(), nil
		var todo []*Correction
		for _, correction := range c.find() {
			isChosen := len(opt.Only) == 0 || slices.Contains(opt.Only, correction.ID)
			switch {
			case (correction.Form == statusForm) != isStatusTurn:
			case correction.quiet || !isChosen:
				pending = append(pending, correction)
			case opt.Keep:
				d.Kept = append(d.Kept, correction)
			default:
				todo = append(todo, correction)
			}
		}
		left := d.applyAll(todo, s.Plan)
		d.Left = addNew(d.Left, left)
		pending = append(pending, left...)
	}
	origin := s.Origin
	origin.Copied = c.settled(pending)
	return origin
}

// settled returns the source's facts as they count as copied from now on: as they are, but for the pending
// corrections and the forms that could not be compared.
func (c *comparison) settled(pending []*Correction) Facts {
	copied := pairs{}
	for _, f := range c.theirs {
		copied[f] = &Fact{Form: f.Form, Page: f.Page, Block: f.Block, Cells: maps.Clone(f.Cells)}
	}
	var restored Facts
	for _, correction := range pending {
		was, now := correction.was, correction.now
		switch {
		case now == nil:
			restored = append(restored, was)
		case was == nil:
			delete(copied, now)
		case correction.Kind == Moved:
			copied[now] = was
		default:
			for _, key := range correction.keys {
				copied[now].Cells[key] = was.cell(key)
			}
			maps.DeleteFunc(copied[now].Cells, func(_, text string) bool { return text == "" })
		}
	}
	var facts Facts
	for _, f := range c.theirs {
		if copied[f] != nil && c.canCompare(f.Form) {
			facts = append(facts, copied[f])
		}
	}
	return slices.Concat(facts, restored, c.Copied.where(func(f *Fact) bool { return !c.canCompare(f.Form) }))
}
