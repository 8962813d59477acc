package form

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"iap/internal/diag"
	"iap/internal/source"
	"iap/internal/source/keys"
	"iap/internal/source/overlay"
	"iap/internal/source/toml"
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
	CoverID         = "cover"
	PageID          = "page"
	CorrectionsID   = "corrections"
	MedicalReportID = "mir"
)

// Library holds the definitions of one edition. It reads each on first use, and is safe for concurrent use.
type Library struct {
	fsys     overlay.FS
	edition  string
	editions []string
	ids      []string

	mu       sync.Mutex
	parsed   map[string]*toml.Node
	shared   map[string]*toml.Node
	defs     map[string]*Def
	order    []string
	problems diag.List
}

// NewLibrary returns the definitions of an edition.
func NewLibrary(fsys overlay.FS, edition string) *Library {
	l := &Library{fsys: fsys, edition: edition, editions: Editions(fsys),
		parsed: map[string]*toml.Node{}, shared: map[string]*toml.Node{}, defs: map[string]*Def{}}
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
	l.adapt(def)
	// The editions that leave a form alone are all alike, so one of them is enough.
	plainSeen := !l.changes(l.edition, id)
	for _, other := range l.editions {
		plain := !l.changes(other, id)
		if other == l.edition || plain && plainSeen {
			continue
		}
		// Another edition's mistakes are reported when it is the one in use.
		def.adopt(l.compose(id, other, new(diag.List)))
		plainSeen = plainSeen || plain
	}
	top := diag.At(formFile(id))
	if n := l.parse(formFile(id)); n != nil && len(n.Items) > 0 {
		top = n.Items[0].KeyPos
	}
	if l.parse(formFile(id)) == nil {
		def.Title = id // its file is broken, which has been reported
	}
	def.Pos = top
	def.finish(&l.problems)
	l.defs[id] = def
	return def
}

// IsChanged reports whether the incident has any definitions of its own.
func (l *Library) IsChanged() bool {
	return slices.ContainsFunc(overlay.Files(l.fsys.Own, "layouts"), func(file string) bool { return path.Ext(file) == ".toml" })
}

// Check reads every definition that the incident's own files touch, and returns their mistakes.
func (l *Library) Check() diag.List {
	var d diag.List
	l.Order()
	for _, file := range overlay.Files(l.fsys.Own, "layouts") {
		id, isTOML := strings.CutSuffix(path.Base(file), ".toml")
		dir := path.Dir(file)
		switch {
		case strings.HasPrefix(dir, "layouts/html") || strings.HasPrefix(dir, "layouts/share"):
		case isTOML && path.Base(file) == "edition.toml" && path.Dir(dir) == editionsDir:
		case file == sharedFile || isTOML && id == everyForm && dir != formsDir:
			for _, id := range l.ids {
				l.Def(id)
			}
		case !isTOML || dir != formsDir && dir != adaptDir && path.Dir(dir) != editionsDir:
			d.Warn(diag.At(file), diag.UnusedFile, "this file is not used",
				"a new form is layouts/forms/NAME.toml, an adaptation is layouts/adapt/NUMBER.toml, and templates are in layouts/html")
		case l.Def(id) == nil:
			d.Error(diag.At(file), diag.BadDefinition, "there is no form "+id+" for this file to define or change",
				diag.DidYouMean(id, l.ids, "name it in lowercase without spaces, as in 205a.toml; a whole new form goes in "+formsDir))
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
	definer{Library: l, def: def}.apply(l.parse(formFile(id)), d)
	// What a bare spreadsheet or text without a heading fills must not depend on the edition.
	if table := def.SheetTable(); table != nil {
		def.Sheet = table.Key
	}
	if prose := def.Typed(ProseBlock); len(prose) > 0 {
		def.mainProse = prose[0].Key
	}
	l.applyFolder(def, editionsDir+"/"+edition, editionLayer, d)
	return def
}

// changes reports whether an edition has a file that bears on a form.
func (l *Library) changes(edition, id string) bool {
	every, own := l.filesFor(id, editionsDir+"/"+edition)
	return every != nil || own != nil
}

// filesFor returns a folder's file for every form and its file for this one. Either may be nil.
func (l *Library) filesFor(id, dir string) (every, own *toml.Node) {
	return l.parse(dir + "/" + everyForm + ".toml"), l.parse(dir + "/" + id + ".toml")
}

func formFile(id string) string { return formsDir + "/" + id + ".toml" }

// applyFolder applies the files of an edition's or the adaptations' folder, and reports whether there were any.
func (l *Library) applyFolder(def *Def, dir string, layer layer, d *diag.List) bool {
	every, own := l.filesFor(def.ID, dir)
	var except []string
	if n := every.Get("except"); n != nil {
		keys.List(&except)(n, d)
	}
	if def.ID == CoverID || slices.Contains(except, def.ID) {
		every = nil
	}
	definer{l, def, layer, true}.apply(every, d)
	definer{l, def, layer, false}.apply(own, d)
	return every != nil || own != nil
}

// parse returns a file's TOML, or nil if it is absent or broken.
func (l *Library) parse(name string) *toml.Node {
	n, ok := l.parsed[name]
	if !ok && l.fsys.Has(name) {
		n = ReadTOML(l.fsys, name, &l.problems)
	}
	l.parsed[name] = n
	return n
}

// ReadTOML reads a TOML file. It returns nil if the file cannot be read or parsed.
func ReadTOML(fsys fs.FS, name string, d *diag.List) *toml.Node {
	data, ok := source.Read(fsys, name, source.MaxText, d)
	if !ok {
		return nil
	}
	text, file := source.Text(name, data, d)
	return toml.Parse(file, text, 1, d)
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// Order returns the order of assembly: form numbers, "pages", "maps" and "attachments".
func (l *Library) Order() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.order == nil {
		for _, edition := range []string{DefaultEdition, l.edition} {
			keys.Table{"order": keys.List(&l.order), "help": keys.Skip}.Read(l.parse(editionFile(edition)), &l.problems)
		}
		l.placeLaterForm(MedicalReportID, "206")
		l.placeLaterForm("208hm", "208")
		l.placeOwnForms()
	}
	return slices.Clone(l.order)
}

// placeLaterForm keeps a form in the plan when a team's own order was written before the form existed.
func (l *Library) placeLaterForm(id, after string) {
	if at := slices.Index(l.order, after); at >= 0 && !slices.Contains(l.order, id) {
		l.order = slices.Insert(l.order, at+1, id)
	}
}

func editionFile(edition string) string { return editionsDir + "/" + edition + "/edition.toml" }
