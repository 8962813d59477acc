package archive

import (
	"context"
	"io/fs"
	"path"
	"slices"
	"strings"

	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/revision"
	"iap/internal/source"
	"iap/internal/source/overlay"
)

// sourcesDir is a copy of the incident's folder. With the private folder's laid over it, iap opens it whole.
const sourcesDir = "sources"

// largestSource is above any file that a plan can use, and keeps a stray video from filling the memory.
const largestSource = 1 << 30

func (a *archiver) addSources(ctx context.Context) error {
	fsys := a.incident.FS
	names := slices.Concat(overlay.Files(fsys, plan.ContentDir), overlay.Files(fsys, "layouts"), overlay.Files(fsys, "themes"))
	for _, period := range a.incident.Periods {
		// The record of what `iap next` copied is a hidden file, which the listing leaves out.
		if _, err := fs.Stat(fsys, carry.RecordPath(period)); err == nil {
			names = append(names, carry.RecordPath(period))
		}
	}
	for _, name := range names {
		if err := ctx.Err(); err != nil {
			return err
		}
		data, ok := source.Read(fsys, name, largestSource, &a.Diags)
		if !ok {
			continue
		}
		into := a.folderFor(a.privateSources[name] || a.namedAsPrivate(name))
		if _, err := into.add(sourcesDir+"/"+name, "", data); err != nil {
			return err
		}
	}
	return nil
}

func isPrivate(page *plan.Page) bool { return page.Form != nil && page.Form.Def.IsConfidential() }

// printsPrivate reports whether a period's `order` has put a private form in the plan itself.
func printsPrivate(p *plan.Plan) bool {
	return slices.ContainsFunc(p.Pages, func(page *plan.Page) bool { return page.InPlan && isPrivate(page) })
}

// notePrivateSources notes the files of a plan's private forms. dir leads to the plan's own incident.
func (a *archiver) notePrivateSources(dir string, p *plan.Plan) {
	for _, page := range p.Pages {
		if !isPrivate(page) {
			continue
		}
		for _, file := range page.Files {
			a.privateSources[dir+file] = true
		}
		for _, picture := range page.Pictures {
			a.privateSources[dir+picture.Path] = true
		}
	}
}

// notePrivateRecord notes the files in which a revision keeps all its forms together.
func (a *archiver) notePrivateRecord(r *revision.Revision) {
	for _, file := range []string{revision.RecordFile, revision.ResolvedFile, revision.ExtrasFile} {
		a.privateSources[r.Dir+"/"+file] = true
	}
}

// namedAsPrivate catches the files that no plan reads, such as a spare copy of a rating or a scan of one.
func (a *archiver) namedAsPrivate(name string) bool {
	if !strings.HasPrefix(name, plan.ContentDir+"/") || strings.Contains(name, "/layouts/") {
		return false
	}
	stem, _, _ := strings.Cut(strings.TrimPrefix(strings.ToLower(path.Base(name)), "copy of "), ".")
	def, _ := a.incident.Forms.Match(stem)
	return def != nil && def.IsConfidential()
}
