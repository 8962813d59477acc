package plan

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure"
	"iap/internal/figure/picture"
	"iap/internal/form"
	"iap/internal/source"
	"iap/internal/source/prose"
)

// findPictures reads the images that fields and prose name. A missing one is a dead link: the
// form still prints, with the file's name in the picture's place.
func (l *loader) findPictures() {
	for _, page := range l.All() {
		page.Pictures = map[string]figure.File{}
		for _, field := range page.Form.Def.AllFields() {
			if v := page.Form.Get(field.Key); field.Kind == form.Image && v.Text != "" {
				l.findPicture(page, v)
			}
		}
		for _, ref := range page.Refs() {
			switch {
			case ref.Data != nil:
				l.takePasted(page, ref)
			case ref.Image:
				l.findPicture(page, form.Value{Text: ref.Target, Pos: ref.Pos})
			}
		}
	}
}

// takePasted gives a page a picture whose bytes are in its text.
func (l *loader) takePasted(page *Page, ref *prose.Ref) {
	file := figure.File{Path: path.Join(l.Period.Dir(), ref.Target), Data: ref.Data}
	if _, ok := figure.PreparePicture(file, &diag.List{}); !ok {
		l.Diags.Warn(ref.Pos, diag.DeadLink, "the picture that is pasted here cannot be read",
			"save it as PNG or JPEG in the period's folder, and write ![](NAME.png) here")
		return
	}
	page.Pictures[ref.Target] = file
}

func (l *loader) findPicture(page *Page, name form.Value) {
	file := l.folder.find(name.Pos.Path(), name.Text)
	switch {
	case prose.External(name.Text):
		l.Diags.Warn(name.Pos, diag.DeadLink, "a plan works without a network, so it cannot show a picture from one",
			"save the picture in the period's folder, and give its name here")
	case file == "":
		l.Diags.Warn(name.Pos, diag.DeadLink, fmt.Sprintf("there is no picture %q", name.Text), l.folder.hint(name.Text))
	case !picture.Is(file):
		l.Diags.Warn(name.Pos, diag.DeadLink, fmt.Sprintf("%q cannot be shown as a picture", name.Text), "save it as PNG, JPEG or SVG")
	default:
		// A map or attachment that a form also shows keeps its own page.
		if read, ok := l.folder.read(file); ok {
			page.Pictures[name.Text] = read
		}
		l.folder.used[file] = !l.inFigureFolder(file)
	}
}

// Refs returns the links and images in the page's prose, in the form's order.
func (p *Page) Refs() []*prose.Ref {
	var refs []*prose.Ref
	if p.Form != nil {
		for _, b := range p.Form.Def.Blocks {
			if text := p.Form.Prose[b.Key]; text != nil {
				refs = append(refs, text.Refs()...)
			}
		}
	}
	return refs
}

// LoadFigures reads the plan's maps, attachments and pictures. It is slow, so a plan that is only
// compared with another goes without.
func (p *Plan) LoadFigures() {
	taken := map[string]string{}
	for _, page := range p.All() {
		page.prepareFigure(&p.Diags, taken)
		p.warnOfAttachedForm(page)
		page.Shown = map[string]string{}
		for _, name := range slices.Sorted(maps.Keys(page.Pictures)) {
			file := page.Pictures[name]
			if pic, ok := figure.PreparePicture(file, &p.Diags); ok {
				warnOfLostText(file.Path, pic, &p.Diags)
				page.Shown[name] = page.addAsset(taken, "images/"+source.Slug(stemOf(file.Path)), pic.Ext, file.Path, pic.Data).Path
			} else {
				page.Form.Unplaced = append(page.Form.Unplaced, form.Unplaced{Pos: page.Form.Pos, Text: file.Path + " could not be read."})
			}
		}
		for _, ref := range page.Refs() {
			if ref.Image {
				ref.Href = page.Shown[ref.Target]
			}
		}
	}
}

func (p *Page) prepareFigure(d *diag.List, taken map[string]string) {
	fig := p.Figure
	if fig == nil {
		return
	}
	fig.Load(p.Stem, d)
	if fig.Picture.Data != nil {
		warnOfLostText(fig.File.Path, fig.Picture, d)
		p.Image = p.addAsset(taken, "images/"+source.Slug(stemOf(fig.File.Path)), fig.Picture.Ext, fig.File.Path, fig.Picture.Data).Path
	}
	dir := string(Attachments)
	if p.Section == Maps {
		dir = string(Maps)
	}
	for _, file := range fig.Sources() {
		ext := strings.ToLower(path.Ext(file.Path))
		if ext == ".svg" && picture.Active(file.Data) {
			ext += ".txt" // the same bytes, under a name that no browser runs
		}
		if file.Data != nil && fig.Withhold == nil {
			p.addAsset(taken, dir+"/"+source.Slug(stemOf(file.Path)), ext, file.Path, file.Data).Original = true
		}
	}
}

func warnOfLostText(file string, pic picture.Picture, d *diag.List) {
	if n := len(pic.LostText); n > 0 {
		d.Warn(diag.At(file), diag.NotShown, fmt.Sprintf("the plan cannot show %s of this drawing, starting with %.60q", diag.Plural(n, "label"), pic.LostText[0]),
			"export the drawing as a PDF or PNG, and use that instead")
	}
}

// addAsset gives a file a path in the site that no other source has. taken maps each path to its source.
func (p *Page) addAsset(taken map[string]string, stem, ext, from string, data []byte) *Asset {
	name := stem + ext
	for n := 2; taken[name] != "" && taken[name] != from; n++ {
		name = fmt.Sprint(stem, "-", n, ext)
	}
	taken[name] = from
	p.Assets = append(p.Assets, Asset{Path: name, Data: data})
	return &p.Assets[len(p.Assets)-1]
}
