package scaffold

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/resolve"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// shiftForms belong to a shift: the day's come back the next day. The 204A goes where its 204 does.
var shiftForms = [][]string{{"203"}, {"204", "204a"}}

// gather reads the files that the new period starts with.
func (c *Copy) gather(inc *plan.Incident) error {
	var problems diag.List
	files := plan.Files(inc.FS, c.From, &problems)
	if len(problems) > 0 {
		return fmt.Errorf("cannot copy %s: %s; %s", problems[0].File, problems[0].Message, problems[0].Hint)
	}
	from := inc.Load(c.From)
	resolve.Plan(from)
	c.from = from
	shiftPages, replaced := c.shiftPages(inc)

	// A spreadsheet or a picture stays for as long as any page that stays has a use for it.
	owner, wanted := map[string]*plan.Page{}, map[string]bool{}
	for _, page := range from.All() {
		stays := page.Form == nil || !page.Form.Def.Record && !slices.Contains(replaced, page.ID())
		for _, file := range filesOf(page) {
			if !wanted[file] {
				owner[file], wanted[file] = page, stays
			}
		}
	}
	for _, file := range files {
		var err error
		if page := owner[file]; page == nil || wanted[file] {
			err = c.copyFile(inc.FS, c.From, file, page)
		} else if page.Form.Def.Record {
			c.LeftBehind = append(c.LeftBehind, relative(c.From, file))
		}
		if err != nil {
			return err
		}
	}
	for _, page := range shiftPages {
		for _, file := range filesOf(page) {
			if err := c.copyFile(inc.FS, c.ShiftFrom, file, page); err != nil {
				return err
			}
		}
	}
	c.carryStatus()
	return nil
}

const carriedFile = resolve.CarriedStem + ".toml"

// carryStatus keeps the outcome of the 210s that stay behind. Otherwise an engine that broke down would come back available.
func (c *Copy) carryStatus() {
	changes := resolve.LastChanges(c.from)
	if len(changes) == 0 || !c.from.Form("210").Def.Record {
		return
	}
	var t template
	t.help("Where the status changes of " + c.From.Folder + " left each resource. A row applies until the 211 gives its resource a new status.")
	t.line("changes = [")
	for _, change := range changes {
		cells := row{{"id", quote(change.Resource)}, {"status", quote(change.Status)}, {"from", quote(change.From)}, {"to", quote(change.To)}, {"time", quote(change.Time)}}
		t.line("  " + slices.DeleteFunc(cells, func(cell [2]string) bool { return cell[1] == `""` }).String() + ",")
	}
	t.line("]")
	c.Files = append(c.Files, disk.File{Path: carriedFile, Data: []byte(t.out.String())})
	c.LeftBehind = slices.DeleteFunc(c.LeftBehind, func(file string) bool { return file == carriedFile })
	c.notes = append(c.notes, Note{c.Period.Dir() + "/" + carriedFile,
		"the last status change of " + diag.Plural(len(changes), "resource") + ", which the 211 does not have yet"})
}

// shiftPages returns the pages that come from the last period of the same shift, and the forms that they replace.
func (c *Copy) shiftPages(inc *plan.Incident) (pages []*plan.Page, replaced []string) {
	if c.ShiftFrom == nil {
		return nil, nil
	}
	p := inc.Load(c.ShiftFrom)
	for _, ids := range shiftForms {
		if p.First(ids[0]) == nil {
			continue
		}
		replaced = append(replaced, ids...)
		for _, id := range ids {
			pages = append(pages, p.PagesOf(id)...)
		}
	}
	if pages == nil {
		c.ShiftFrom = nil
	}
	return pages, replaced
}

func filesOf(page *plan.Page) []string {
	var pictures []string
	for _, picture := range page.Pictures {
		pictures = append(pictures, picture.Path)
	}
	slices.Sort(pictures)
	return slices.Concat(page.Files, pictures)
}

func relative(period *plan.Period, file string) string {
	return strings.TrimPrefix(file, period.Dir()+"/")
}

// copyFile adds a file of a period to the copy. page is the one that the file is part of, if any.
func (c *Copy) copyFile(fsys fs.FS, period *plan.Period, file string, page *plan.Page) error {
	data, err := fs.ReadFile(fsys, file)
	if err != nil {
		return fmt.Errorf("cannot copy %s: %w; close it if it is open, check that it is a file in this folder, and run iap next again", file, err)
	}
	name := relative(period, file)
	switch {
	case file == period.File:
		e := newEditor(file, data)
		c.retime(e)
		data, err = e.bytes()
	case page != nil && page.Form != nil && slices.Contains(page.Form.Files, file) && isText(file):
		if e := newEditor(file, data); e.removeIf(func(n *toml.Node) bool { return ofOnePeriod(page.Form.Def, n) }) {
			data, err = e.bytes()
		}
	}
	i := slices.IndexFunc(c.Files, func(f disk.File) bool { return strings.EqualFold(f.Path, name) })
	if i < 0 {
		c.Files = append(c.Files, disk.File{Path: name, Data: data})
	} else if !bytes.Equal(c.Files[i].Data, data) {
		c.notes = append(c.notes, Note{c.Period.Dir() + "/" + name,
			fmt.Sprintf("other forms use this too, so it is %s's; check what %s takes from it", c.From.Folder, page.Stem)})
	}
	return err
}

func isText(file string) bool {
	return slices.Contains([]string{".md", ".markdown", ".toml"}, strings.ToLower(path.Ext(file)))
}

// ofOnePeriod reports whether a setting is an approval, a time of signing or a final mark.
func ofOnePeriod(def *form.Def, n *toml.Node) bool {
	key := value.HeadingKey(n.Key)
	switch key {
	case "status":
		return value.HeadingKey(n.Text) == "final"
	case "preparedat", "approvedat", "approvedby", "approvedtitle":
		return true
	}
	return slices.ContainsFunc(def.Blocks, func(b *form.Block) bool {
		return b.Place == form.Foot && slices.ContainsFunc(b.Fields, func(f *form.Field) bool {
			return f.Kind == form.Time && value.HeadingKey(f.Key) == key
		})
	})
}
