package editor

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/serve/editor/history"
	"iap/internal/workflow"
)

func addForm(r *request) (outcome, error) {
	id, name := r.field("form"), r.field("name")
	def := r.inc.Forms.Def(id)
	r.isRecord = def != nil && def.Record
	switch {
	case r.isLocked():
		return outcome{}, errApproved
	case name == "" && id == "204":
		return outcome{}, errors.New("a 204 is for one unit; type its unit, such as Division A")
	case name == "" && id == form.PageID:
		return outcome{}, errors.New("type the page's title, such as Weather")
	case name == "" && def != nil && r.pages().Page(def.Stem("")) != nil:
		return outcome{}, fmt.Errorf("the plan has an %s already; type a title to tell the new one apart", def.Label)
	case def != nil && !def.Repeats && id != form.PageID:
		name = "" // The field may still hold the name of the form added before.
	}
	stem, err := r.add(id, name)
	if err != nil {
		return outcome{}, err
	}
	page, err := r.page(r.compile().Checked(), stem)
	if err != nil {
		return outcome{}, err
	}
	return outcome{Go: r.addressOf(page)}, nil
}

// add starts a form, and returns the stem of its page.
func (r *request) add(id, name string) (string, error) {
	added, err := r.ws.Add(workflow.AddOptions{Period: r.period.Folder, Form: id, Name: name, DryRun: true})
	if errors.Is(err, workflow.ErrProblems) {
		return "", errors.New(firstError(added.Diags))
	}
	if err != nil {
		reason, _, _ := strings.Cut(err.Error(), "; ") // The rest is advice for the command line.
		return "", errors.New(reason)
	}
	err = r.change("Added "+path.Base(added.Path), r.address(""), func() ([]history.Change, error) {
		return []history.Change{{Path: added.Path, New: added.Data}}, nil
	})
	if err != nil {
		return "", err
	}
	if err := r.reread(); err != nil {
		return "", err
	}
	page, err := r.page(r.compile().Checked(), path.Base(added.Path))
	if err != nil {
		return "", err
	}
	return page.Stem, nil
}

// deletePage leaves a file that another page uses too, such as a map's layer.
func deletePage(r *request) (outcome, error) {
	p := r.compile().Checked()
	page, err := r.page(p, r.field("page"))
	if err != nil {
		return outcome{}, err
	}
	return outcome{Go: r.address("")}, r.change("Deleted "+nameOf(page), r.address(""), func() (changes []history.Change, err error) {
		for _, name := range page.Files {
			if slices.ContainsFunc(p.All(), func(other *plan.Page) bool { return other != page && slices.Contains(other.Files, name) }) {
				continue
			}
			change, err := r.ws.store.replacing(name, nil)
			if err != nil {
				return nil, err
			}
			changes = append(changes, change)
		}
		return changes, nil
	})
}
