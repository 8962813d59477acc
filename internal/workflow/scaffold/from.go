package scaffold

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"testing/fstest"

	"iap/internal/form"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/source/edit"
	"iap/internal/source/keys"
	"iap/internal/source/overlay"
	"iap/internal/source/table"
	"iap/internal/source/toml"
)

// standingSettings are the keys of incident.toml that belong to a team and not to one incident.
var standingSettings = []string{"edition", "theme", "paper", "date_order", "rhythm"}

// standingBlocks lists, by form, what holds for the next incident in the same place.
var standingBlocks = map[string][]string{
	"205": {"channels", "special_instructions"},
	"206": {"transport", "hospitals", "emergency_procedures"},
}

// inheritance adds to a new incident what it can use of another.
type inheritance struct {
	*New
	from  *plan.Plan
	marks marks
}

// inherit takes from another incident its adaptations, theme, channels, hospitals and standing pages.
func (n *New) inherit(from *plan.Incident) error {
	for _, name := range slices.Concat(overlay.Files(from.FS, "layouts"), overlay.Files(from.FS, "themes")) {
		if err := n.copy(from.FS, name, name); err != nil {
			return err
		}
	}
	if err := n.inheritSettings(from); err != nil {
		return err
	}
	if len(from.Periods) == 0 {
		return nil
	}
	n.From = from.Periods[len(from.Periods)-1]
	h := inheritance{New: n, from: resolved(from, n.From)}
	h.marks = marksOf(h.from)
	for _, page := range h.from.Pages {
		var err error
		switch {
		case page.Typed != nil && len(page.Typed.Unplaced) > 0 && (standingBlocks[page.ID()] != nil || isStanding(page)):
			return fmt.Errorf("%s has errors, so not all of it could be taken; run iap check in that incident, and fix them first", page.Files[0])
		case standingBlocks[page.ID()] != nil:
			err = h.takeForm(page)
		case isStanding(page):
			err = h.takePage(page)
		case page.Section != plan.Forms && len(page.Files) > 0:
			h.leave(page.Files[0], "maps and forecasts are made for one incident")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// isStanding reports whether a page may hold for any incident, as a traffic plan or a blank report does.
func isStanding(page *plan.Page) bool {
	return page.ID() == "mir" || (page.Section == plan.FreePages || page.Section == plan.Attachments) && !page.IsWeather()
}

func (n *New) copy(from fs.FS, name, to string) error {
	data, err := fs.ReadFile(from, name)
	if err != nil {
		return fmt.Errorf("cannot copy %s: %w; close it if it is open, and try again", name, err)
	}
	n.files[to] = &fstest.MapFile{Data: data}
	return nil
}

// change edits one of the new incident's files.
func (n *New) change(name string, do func(*edit.File) error) error {
	f, err := edit.Open(name, n.files[name].Data)
	if err != nil {
		return err
	}
	err = do(f)
	n.files[name].Data = f.Bytes()
	return err
}

func (n *New) inheritSettings(from *plan.Incident) error {
	data, err := fs.ReadFile(from.FS, from.File)
	if err != nil {
		return err
	}
	theirs, err := edit.Open(from.File, data)
	if err != nil {
		return err
	}
	what := "the time zone; the incident's number, location and url are still to be typed"
	if from.Marking != "" {
		what += fmt.Sprintf(", and the marking %q was not taken", from.Marking)
	}
	n.Review = append(n.Review, Note{incidentFile, what})
	return n.change(incidentFile, func(f *edit.File) error {
		for _, setting := range theirs.Settings() {
			if key := keys.Normal(setting.Key); slices.Contains(standingSettings, key) {
				err = cmp.Or(err, f.Set(key, setting.Text))
			}
		}
		return err
	})
}

func (h inheritance) leave(what, why string) {
	h.LeftBehind = append(h.LeftBehind, Note{relative(h.From, what), why})
}

// takeForm types a form's standing blocks into the new form. Copying its files would bring along
// the names and dates in their comments and title rows.
func (h inheritance) takeForm(page *plan.Page) error {
	def := page.Typed.Def
	typed := amend.Read(amend.Target{FS: h.from.Incident.FS, Clock: h.from.Incident.Clock, Def: def, Files: page.Typed.Files})
	var ops []amend.Op
	var taken []string
	for _, key := range standingBlocks[def.ID] {
		name := strings.ReplaceAll(key, "_", " ")
		rows := h.standingRows(page.Typed.Table(key))
		mark := h.marks.in(typed.Prose[key])
		switch {
		case len(rows) > 0:
			ops = append(ops, amend.Op{Kind: amend.InsertRows, Key: key, Rows: rows})
		case mark != "":
			h.leave(typed.Pos[key].Path(), fmt.Sprintf("the %s, which name %s", name, mark))
			continue
		case typed.Prose[key] != "":
			ops = append(ops, amend.Op{Kind: amend.SetProse, Key: key, Text: typed.Prose[key]})
		default:
			continue
		}
		taken = append(taken, name)
	}
	if ops == nil {
		return nil
	}
	// A team that keeps a form's table in Excel gets a spreadsheet again.
	inSheet := def.ID == "205" && table.Is(typed.Tables["channels"].File)
	target := amend.Target{FS: h.files, Clock: h.from.Incident.Clock, Def: def, Dir: h.Period.Dir(), Files: h.startForm(def, inSheet)}
	result, err := amend.Apply(target, ops...)
	if err != nil {
		return fmt.Errorf("cannot take the %s: %w", def.ID, err)
	}
	for _, change := range result.Files {
		h.files[change.Path] = &fstest.MapFile{Data: change.New}
	}
	h.Review = append(h.Review, Note{target.Files[len(target.Files)-1], "the " + strings.Join(taken, " and ") + reviewAdvice[def.ID]})
	return h.takeFiles(picturesOf(page))
}

var reviewAdvice = map[string]string{
	"205": "; is each channel authorized here, and who is it assigned to?",
	"206": "; are these still the nearest, and what are the travel times from here?",
}

// standingRows returns a table's rows, without whatever names the other incident's people, resources or dates.
func (h inheritance) standingRows(t *form.Table) []amend.Row {
	var rows []amend.Row
	for _, typed := range t.Rows {
		name := typed.Text("name")
		// A channel or a hospital may share its name with a resource, but such an ambulance is that resource.
		if mark := h.marks.in(name); mark != "" && t.Block.Key == "transport" {
			h.leave(typed.Pos.String(), "the row that names "+mark)
			continue
		}
		row := amend.Row{Heading: typed.Heading.Text, Cells: map[string]string{}}
		for _, key := range t.Block.TypedKeys() {
			if mark := h.marks.in(typed.Text(key)); mark != "" && key != "name" {
				h.leave(typed.Pos.String(), fmt.Sprintf("the %s of %s, which names %s", key, name, mark))
			} else {
				row.Cells[key] = typed.Text(key)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func picturesOf(page *plan.Page) []string {
	var pictures []string
	for _, name := range slices.Sorted(maps.Keys(page.Pictures)) {
		pictures = append(pictures, page.Pictures[name].Path)
	}
	return pictures
}

func (h inheritance) pathOf(file string) string { return h.Period.Dir() + "/" + relative(h.From, file) }

func (h inheritance) takeFiles(files []string) error {
	for _, file := range files {
		if err := h.copy(h.from.Incident.FS, file, h.pathOf(file)); err != nil {
			return err
		}
	}
	return nil
}

// takePage copies a standing page, unless it names the other incident's people, resources or dates.
func (h inheritance) takePage(page *plan.Page) error {
	if err := h.takeFiles(page.Files); err != nil {
		return err
	}
	mark := ""
	for _, file := range page.Files {
		if isText(file) {
			err := h.change(h.pathOf(file), func(f *edit.File) error {
				f.RemoveIf(ofOneIncident)
				return nil
			})
			if err != nil {
				return err
			}
		}
		if isText(file) || strings.EqualFold(path.Ext(file), ".txt") {
			mark = cmp.Or(mark, h.marks.inFile(h.files[h.pathOf(file)].Data))
		}
	}
	if mark != "" {
		for _, file := range page.Files {
			delete(h.files, h.pathOf(file))
		}
		h.leave(page.Files[0], "it names "+mark)
		return nil
	}
	h.Review = append(h.Review, Note{h.pathOf(page.Files[0]), "does this apply here?"})
	if page.Back {
		err := h.change(h.Period.File, func(f *edit.File) error { return f.Set("back_page", h.From.BackPage.Text) })
		if err != nil {
			return err
		}
	}
	return h.takeFiles(picturesOf(page))
}

// ofOneIncident reports whether a page's setting names a person, a time, a unit or a decision of its incident.
func ofOneIncident(n *toml.Node) bool {
	key := keys.Normal(n.Key)
	return key == "status" || key == "units" || key == "ignore" || strings.HasPrefix(key, "prepared_") || strings.HasPrefix(key, "approved_")
}
