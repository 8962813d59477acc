package form

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"iap/internal/diag"
	"iap/internal/keys"
	"iap/internal/overlay"
	"iap/internal/source"
)

// Where definitions live. A form is its own file, then its edition's, then the team's adaptation.
const (
	formsDir    = "layouts/forms"
	editionsDir = "layouts/editions"
	adaptDir    = "layouts/adapt"
	sharedFile  = "layouts/blocks.toml"
	// everyForm, in an edition's or the adaptations' folder, applies to each form before the form's own file.
	everyForm = "every-form"
)

// DefaultEdition is the edition that the forms' own files describe.
const DefaultEdition = "fema"

// The definitions that are not ICS forms.
const (
	CoverID       = "cover"
	PageID        = "page"
	CorrectionsID = "corrections"
)

// Library holds the definitions of one edition. It reads each on first use, and is safe for concurrent use.
type Library struct {
	fsys     overlay.FS
	edition  string
	editions []string
	ids      []string

	mu       sync.Mutex
	parsed   map[string]*source.Node
	shared   map[string]*source.Node
	defs     map[string]*Def
	problems diag.List
}

// NewLibrary returns the definitions of an edition.
func NewLibrary(fsys overlay.FS, edition string) *Library {
	l := &Library{fsys: fsys, edition: edition, editions: Editions(fsys),
		parsed: map[string]*source.Node{}, shared: map[string]*source.Node{}, defs: map[string]*Def{}}
	for _, file := range overlay.Files(fsys, formsDir) {
		if id, ok := strings.CutSuffix(path.Base(file), ".toml"); ok && id == source.Slug(id) {
			l.ids = append(l.ids, id)
		}
	}
	slices.Sort(l.ids)
	if shared := l.parse(sharedFile); shared != nil {
		for _, n := range shared.Items {
			l.shared[n.Key] = n
		}
	}
	return l
}

// Editions lists the editions that incident.toml can name.
func Editions(fsys fs.FS) []string {
	names := []string{DefaultEdition}
	entries, _ := fs.ReadDir(fsys, editionsDir) // without the folder there is only the default
	for _, e := range entries {
		if e.IsDir() && e.Name() != DefaultEdition {
			names = append(names, e.Name())
		}
	}
	return names
}

// IDs lists the forms in order.
func (l *Library) IDs() []string { return l.ids }

// Def returns a form's definition, or nil if there is none.
func (l *Library) Def(id string) *Def {
	l.mu.Lock()
	defer l.mu.Unlock()
	if def, ok := l.defs[id]; ok || !slices.Contains(l.ids, id) {
		return def
	}
	def := l.compose(id, l.edition, &l.problems)
	l.lay(def, adaptDir, &l.problems)
	if def.AdaptedFor == "" && id != CoverID && (l.parse(adaptDir+"/"+id+".toml") != nil || l.parse(adaptDir+"/"+everyForm+".toml") != nil) {
		def.AdaptedFor = "this incident"
	}
	for _, other := range l.editions {
		if other != l.edition {
			// Another edition's mistakes are reported when it is the one in use.
			def.adopt(l.compose(id, other, new(diag.List)))
		}
	}
	def.finish(&l.problems)
	l.defs[id] = def
	return def
}

// Check reads every definition that the incident's own files touch, and returns their mistakes.
func (l *Library) Check() diag.List {
	var d diag.List
	for _, file := range overlay.Files(l.fsys.Own, "layouts") {
		id, isTOML := strings.CutSuffix(path.Base(file), ".toml")
		dir := path.Dir(file)
		switch {
		case strings.HasPrefix(dir, "layouts/html") || strings.HasPrefix(dir, "layouts/share"):
		case isTOML && path.Base(file) == "edition.toml" && path.Dir(dir) == editionsDir:
			l.Order()
		case file == sharedFile || isTOML && id == everyForm && dir != formsDir:
			for _, id := range l.ids {
				l.Def(id)
			}
		case !isTOML || dir != formsDir && dir != adaptDir && path.Dir(dir) != editionsDir:
			d.Warn(diag.At(file), "unused-file", "this file is not used",
				"a new form is layouts/forms/NAME.toml, an adaptation is layouts/adapt/NUMBER.toml, and templates are in layouts/html")
		case l.Def(id) == nil:
			d.Error(diag.At(file), "bad-definition", "there is no form "+id+" for this file to define or change",
				"name it in lower case without spaces, as in 205a.toml; a whole new form goes in "+formsDir)
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	return append(d, l.problems...)
}

func (l *Library) compose(id, edition string, d *diag.List) *Def {
	def := &Def{ID: id, Label: "ICS " + strings.ToUpper(id)}
	if id[0] < '0' || id[0] > '9' {
		def.Label = ""
	}
	definer{def, l.shared}.apply(l.parse(formsDir+"/"+id+".toml"), d)
	l.lay(def, editionsDir+"/"+edition, d)
	return def
}

// lay applies the files of an edition's or the adaptations' folder.
func (l *Library) lay(def *Def, dir string, d *diag.List) {
	if def.ID != CoverID {
		definer{def, l.shared}.apply(l.parse(dir+"/"+everyForm+".toml"), d)
	}
	definer{def, l.shared}.apply(l.parse(dir+"/"+def.ID+".toml"), d)
}

// parse returns a file's TOML, or nil if it is absent or broken.
func (l *Library) parse(name string) *source.Node {
	n, ok := l.parsed[name]
	if !ok && l.fsys.Has(name) {
		n = ReadTOML(l.fsys, name, &l.problems)
	}
	l.parsed[name] = n
	return n
}

// ReadTOML reads a TOML file. It returns nil if the file cannot be read or parsed.
func ReadTOML(fsys fs.FS, name string, d *diag.List) *source.Node {
	data, ok := source.Read(fsys, name, source.MaxText, d)
	if !ok {
		return nil
	}
	text, file := source.Text(name, data, d)
	return source.TOML(file, text, 1, d)
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// Order returns the edition's order of assembly: form numbers, "pages", "maps" and "attachments".
func (l *Library) Order() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	var order []string
	for _, edition := range []string{DefaultEdition, l.edition} {
		keys.Table{"order": keys.List(&order), "help": keys.Skip}.Read(l.parse(editionsDir+"/"+edition+"/edition.toml"), &l.problems)
	}
	return order
}
