package editor

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"path"
	"slices"
	"strings"

	"iap/internal/figure"
	"iap/internal/figure/geodata"
	"iap/internal/form/amend"
	"iap/internal/plan"
	"iap/internal/serve/editor/history"
	"iap/internal/source"
	"iap/internal/source/table"
	"iap/internal/workflow"
	"iap/internal/workflow/importer"
)

// companionTypes may be added beside the files that print by themselves: settings, text, and the parts of map data.
var companionTypes = []string{".toml", ".md", ".txt", ".zip", ".shp", ".shx", ".dbf", ".prj", ".cpg", ".pgw", ".jgw", ".tfw", ".wld", ".tif", ".tiff"}

// upload takes files that were dropped on the board, on a table, or on a field for a picture.
func upload(r *request) (outcome, error) {
	if err := r.ParseMultipartForm(32 << 20); err != nil {
		return outcome{}, err
	}
	var files []heldFile
	for _, header := range r.MultipartForm.File["file"] {
		file, err := readUpload(header)
		if err != nil {
			return outcome{}, err
		}
		files = append(files, file)
	}
	isSheet := func(f heldFile) bool { return table.Is(f.name) }
	switch {
	case len(files) == 0:
		return outcome{}, errors.New("no file arrived; drop files, not a folder")
	case r.field("table") != "" || r.field("to") == "" && slices.ContainsFunc(files, isSheet):
		if len(files) > 1 || !isSheet(files[0]) {
			return outcome{}, errors.New("a table takes one spreadsheet at a time, saved as .xlsx, .csv or .tsv")
		}
		return r.holdSpreadsheet(files[0])
	case r.field("to") == "forms":
		return r.importForms(files)
	case r.field("field") != "":
		return r.setPicture(files[0])
	}
	return r.addFigures(files)
}

func readUpload(header *multipart.FileHeader) (heldFile, error) {
	name := path.Base(strings.ReplaceAll(header.Filename, `\`, "/"))
	limit := int64(source.MaxMap)
	if table.Is(name) {
		limit = table.Limit(name)
	}
	if header.Size > limit {
		return heldFile{}, fmt.Errorf("%s is %s, and the limit is %s", name, source.Size(header.Size), source.Size(limit))
	}
	file, err := header.Open()
	if err != nil {
		return heldFile{}, err
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(file)
	return heldFile{name: name, data: data}, err
}

// sectionFor chooses a folder for files that were dropped on the board as a whole. The outcome says which it was.
func (r *request) sectionFor(files []heldFile) plan.Section {
	isMap := func(f heldFile) bool { return geodata.Is(f.name) || strings.Contains(strings.ToLower(f.name), "map") }
	if to := plan.Section(r.field("to")); to == plan.Maps || to == "" && slices.ContainsFunc(files, isMap) {
		return plan.Maps
	}
	return plan.Attachments
}

// existingName returns the period's own spelling of a path, so that no file or folder gets a twin in another case.
func (r *request) existingName(name string) string {
	for _, file := range filesOf(r.inc, r.period) {
		if strings.EqualFold(path.Dir(file), path.Dir(name)) {
			name = path.Dir(file) + "/" + path.Base(name)
		}
		if strings.EqualFold(file, name) {
			return file
		}
	}
	return name
}

func (r *request) addFigures(files []heldFile) (outcome, error) {
	section := r.sectionFor(files)
	var names, replaced []string
	for _, file := range files {
		if !figure.Is(file.name) && !slices.Contains(companionTypes, strings.ToLower(path.Ext(file.name))) {
			return outcome{}, fmt.Errorf("%s is not a kind of file that the plan can print; save it as a PDF, and add that", file.name)
		}
		names = append(names, file.name)
	}
	what := fmt.Sprintf("Added %s to the %s", strings.Join(names, ", "), section)
	err := r.change(what, r.address(""), func() (changes []history.Change, err error) {
		for _, file := range files {
			change, err := r.ws.store.replacing(r.existingName(r.period.Dir()+"/"+string(section)+"/"+file.name), file.data)
			if err != nil {
				return nil, err
			}
			if change.Old != nil {
				replaced = append(replaced, file.name)
			}
			changes = append(changes, change)
		}
		return changes, nil
	})
	if err != nil {
		return outcome{}, err
	}
	if replaced != nil {
		what += ". History keeps the earlier " + strings.Join(replaced, ", ")
	}
	return outcome{Note: what + "."}, nil
}

// importForms turns filled PDF forms into the period's own files.
func (r *request) importForms(files []heldFile) (outcome, error) {
	opt := workflow.ImportOptions{Period: r.period.Folder, DryRun: true}
	for _, file := range files {
		opt.Loaded = append(opt.Loaded, importer.File{Name: file.name, Data: file.data})
	}
	result, err := r.work("reading").Import(opt)
	done := outcome{Problems: r.problems(result.Diags)}
	if len(result.Forms) == 0 {
		return done, cmp.Or(err, errors.New("nothing was imported"))
	}
	var titles []string
	var changes []history.Change
	for _, imported := range result.Forms {
		titles = append(titles, imported.Title)
		changes = append(changes, changesOf(imported.Files)...)
	}
	what := "Imported " + strings.Join(titles, ", ")
	if err := r.change(what, r.address(""), func() ([]history.Change, error) { return changes, nil }); err != nil {
		return done, err
	}
	done.Summary = what + "."
	return done, nil
}

// setPicture puts a picture in the period's folder, and names it in a field.
func (r *request) setPicture(file heldFile) (outcome, error) {
	page, err := r.formPage()
	if err != nil {
		return outcome{}, err
	}
	if !figure.Is(file.name) || geodata.Is(file.name) {
		return outcome{}, fmt.Errorf("%s is not a picture; choose a PNG, a JPEG or an SVG", file.name)
	}
	return outcome{}, r.change(nameOf(page)+": added "+file.name, r.addressOf(page), func() ([]history.Change, error) {
		picture, err := r.ws.store.replacing(r.existingName(r.period.Dir()+"/"+file.name), file.data)
		if err != nil {
			return nil, err
		}
		result, err := amend.Apply(r.target(r.ws.store.fsys, page), amend.Op{Kind: amend.SetField, Key: r.field("field"), Text: file.name})
		if err != nil {
			return nil, err
		}
		return append([]history.Change{picture}, changesOf(result.Files)...), nil
	})
}

// formPage returns the form that the request's "page" field names.
func (r *request) formPage() (*plan.Page, error) {
	page, err := r.page(r.compile().Checked(), r.field("page"))
	if err == nil && page.Form == nil {
		return nil, notFound("%s is not a form.", page.Name())
	}
	return page, err
}
