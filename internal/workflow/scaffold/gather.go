package scaffold

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"testing/fstest"

	"iap/internal/diag"
	"iap/internal/disk"
	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/plan/carry"
	"iap/internal/plan/resolve"
	"iap/internal/source/edit"
	"iap/internal/source/toml"
	"iap/internal/value"
)

// gather reads the files that the new period starts with.
func (c *Copy) gather(inc *plan.Incident) error {
	var problems diag.List
	files := plan.Files(inc.FS, c.From, &problems)
	if len(problems) > 0 {
		return fmt.Errorf("cannot copy %s: %s; %s", problems[0].File, problems[0].Message, problems[0].Hint)
	}
	c.from = resolved(inc, c.From)
	if c.ShiftFrom != nil {
		c.shiftFrom = resolved(inc, c.ShiftFrom)
		if c.shiftFrom.First("203") == nil && c.shiftFrom.First("204") == nil {
			c.ShiftFrom, c.shiftFrom = nil, nil
		}
	}
	start := carry.Start{Period: c.Period, From: c.from, SameShift: c.shiftFrom}
	replaced := c.shiftForms(start)

	// A spreadsheet or a picture is copied if any page that is copied uses it.
	owner, wanted := map[string]*plan.Page{}, map[string]bool{}
	for _, page := range c.from.All() {
		isCopied := page.Form == nil || !page.Form.Def.Record && !slices.Contains(replaced, page.ID())
		for _, file := range filesOf(page) {
			if !wanted[file] {
				owner[file] = page
				wanted[file] = isCopied
			}
		}
	}
	for _, file := range files {
		page := owner[file]
		if page == nil || wanted[file] {
			if err := c.copyFile(inc.FS, c.From, file, page); err != nil {
				return err
			}
		} else if name := relative(c.From, file); page.Form.Def.Record && name != carry.StatusFile {
			c.LeftBehind = append(c.LeftBehind, name)
		}
	}
	for _, id := range replaced {
		for _, page := range c.shiftFrom.PagesOf(id) {
			for _, file := range filesOf(page) {
				if err := c.copyFile(inc.FS, c.ShiftFrom, file, page); err != nil {
					return err
				}
			}
		}
	}
	return c.complete(start)
}

func resolved(inc *plan.Incident, period *plan.Period) *plan.Plan {
	p := inc.Load(period)
	resolve.Plan(p)
	return p
}

// shiftForms lists the forms that come whole from the last period of the same shift.
func (c *Copy) shiftForms(start carry.Start) []string {
	var ids []string
	if start.KeepsShifts203() {
		ids = append(ids, "203")
	}
	if c.shiftFrom != nil && c.shiftFrom.First("204") != nil {
		ids = append(ids, "204", "204a") // A 204A goes where its 204 does.
	}
	return ids
}

// complete adds what is worked out and not just copied: the shift's rows of the 203, the status changes and the record.
func (c *Copy) complete(start carry.Start) error {
	dir := c.Period.Dir() + "/"
	copied := fstest.MapFS{}
	for _, f := range c.Files {
		copied[dir+f.Path] = &fstest.MapFile{Data: f.Data}
	}
	files, left, err := start.Complete(copied)
	if err != nil {
		return err
	}
	c.Files = nil
	for _, name := range slices.Sorted(maps.Keys(files)) {
		c.Files = append(c.Files, disk.File{Path: strings.TrimPrefix(name, dir), Data: files[name].Data})
	}
	for _, correction := range left {
		c.notes = append(c.notes, noteAt(correction.Pos, "%s; %s", correction.Message(), correction.Hint()))
	}
	if files[dir+carry.StatusFile] != nil {
		c.notes = append(c.notes, Note{dir + carry.StatusFile, "the status changes and check-outs that the 211 does not have yet"})
	}
	return nil
}

func filesOf(page *plan.Page) []string { return slices.Concat(page.Files, picturesOf(page)) }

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
	isForm := page != nil && page.Form != nil && slices.Contains(page.Form.Files, file) && isText(file)
	if isForm || file == period.File {
		f, err := edit.Open(file, data)
		if err != nil {
			return err
		}
		if isForm {
			f.RemoveIf(func(n *toml.Node) bool { return ofOnePeriod(page.Form.Def, n) })
		} else if err := c.retime(f); err != nil {
			return err
		}
		data = f.Bytes()
	}
	i := slices.IndexFunc(c.Files, func(f disk.File) bool { return strings.EqualFold(f.Path, name) })
	if i < 0 {
		c.Files = append(c.Files, disk.File{Path: name, Data: data})
	} else if !bytes.Equal(c.Files[i].Data, data) {
		c.notes = append(c.notes, Note{c.Period.Dir() + "/" + name,
			fmt.Sprintf("this is %s's copy, because other forms use it too; check what %s takes from it", c.From.Folder, page.Stem)})
	}
	return nil
}

func isText(file string) bool {
	return form.IsMarkdown(file) || strings.EqualFold(path.Ext(file), ".toml")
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
