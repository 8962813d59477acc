package revision

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"sync"
	"testing/fstest"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/stored"
	"iap/internal/source"
	"iap/internal/source/overlay"
)

// definitionsFile has the forms' definitions. It is the same from one revision to the next, so git keeps it only once.
const definitionsFile = "definitions.json"

// definitions is the content of definitionsFile: the program's layouts folder, and the team's own.
type definitions struct {
	Builtin layouts `json:"builtin"`
	Own     layouts `json:"own"`
}

// layouts has the text of each definition by its path. It lists the templates too, with no text,
// because a definition may name only one that exists.
type layouts map[string]string

func readLayouts(fsys fs.FS) (layouts, error) {
	texts := layouts{}
	for _, name := range overlay.Files(fsys, "layouts") {
		texts[name] = ""
		if path.Ext(name) != ".toml" {
			continue
		}
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return nil, err
		}
		texts[name] = source.Decode(data)
	}
	return texts, nil
}

func (l layouts) files() fs.FS {
	files := fstest.MapFS{}
	for name, text := range l {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

// StoresPlan reports whether the revision holds its resolved plan. Those of the first release do not.
func (r *Revision) StoresPlan() bool { return r.Checksums[ResolvedFile] != "" }

// StorePlan adds a resolved plan, whose figures have been loaded, to a revision from Freeze.
func (r *Revision) StorePlan(p *plan.Plan) error {
	resolved, err := stored.Write(p)
	if err != nil {
		return err
	}
	builtin, err := readLayouts(p.Incident.Layouts.Builtin)
	if err != nil {
		return err
	}
	own, err := readLayouts(p.Incident.Layouts.Own)
	if err != nil {
		return err
	}
	forms, err := json.MarshalIndent(definitions{builtin, own}, "", " ")
	if err != nil {
		return err
	}
	r.Add(ResolvedFile, resolved)
	r.Add(definitionsFile, forms)
	return nil
}

// StoredPlan returns the plan that StorePlan stored. frozen is the revision's own incident, from Open.
func (r *Revision) StoredPlan(frozen *plan.Incident) (*plan.Plan, error) {
	unreadable := func(file string, err error) error {
		return fmt.Errorf("%s/%s cannot be read: %w; %s", r.Dir, file, err, r.wayOut(errChanged))
	}
	forms, err := r.storedDefinitions(frozen.Edition)
	if err != nil {
		return nil, unreadable(definitionsFile, err)
	}
	frozen.Forms = forms
	frozen.Diags = nil // what this release thinks of the sources has no bearing on a plan that is not read from them
	data, err := r.ReadFile(ResolvedFile)
	if err != nil {
		return nil, unreadable(ResolvedFile, err)
	}
	p, err := stored.Read(data, frozen, frozen.Periods[0], r.ReadFile)
	if err != nil {
		return nil, unreadable(ResolvedFile, err)
	}
	p.Approval = r.Approval(frozen)
	return p, nil
}

// libraries holds a *form.Library for each libraryKey, since a whole season's revisions share one or two.
var libraries sync.Map

type libraryKey struct {
	definitions [sha256.Size]byte
	edition     string
}

func (r *Revision) storedDefinitions(edition string) (*form.Library, error) {
	data, err := r.ReadFile(definitionsFile)
	if err != nil {
		return nil, err
	}
	key := libraryKey{sha256.Sum256(data), edition}
	if known, ok := libraries.Load(key); ok {
		return known.(*form.Library), nil
	}
	var texts definitions
	if err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &texts); err != nil {
		return nil, err
	}
	library, _ := libraries.LoadOrStore(key, form.NewLibrary(overlay.FS{Own: texts.Own.files(), Builtin: texts.Builtin.files()}, edition))
	return library.(*form.Library), nil
}
