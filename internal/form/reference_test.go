package form_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"iap"
	"iap/internal/form"
	"iap/internal/plan/org"
)

var update = flag.Bool("update", false, "write docs/forms.md from the definitions")

const (
	referenceFile = "../../docs/forms.md"
	regenerate    = "go test ./internal/form -run TestReference -update"
)

func TestReference(t *testing.T) {
	want := reference()
	if *update {
		if err := os.WriteFile(referenceFile, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(referenceFile)
	if err != nil || strings.ReplaceAll(string(got), "\r", "") != want {
		t.Errorf("docs/forms.md is not what the definitions say (%v); run: %s", err, regenerate)
	}
}

const referenceIntro = `# Forms

<!-- Generated from layouts/ by: ` + regenerate + ` -->

Every key of every form. [Content](content.md) says how to write the files, and
[Editions and adaptation](adaptation.md) what the kinds of value are and how to change a form.
` + "`iap add FORM` writes a file to fill in, and `iap blank FORM --out FILE` prints an empty one." + `

Every form also takes ` + "`prepared_by`, `prepared_at`, `status`, `units` and `ignore`." + `
A key such as ` + "`resources.id` is the column `id` of the table `resources`." + `
Each key works in every edition.

| Form | File | Prepared by | In the plan by default | Kept by ` + "`iap next`" + ` | Public edition |
|---|---|---|---|---|---|
`

func reference() string {
	var b strings.Builder
	base := builtinLibrary(form.DefaultEdition)
	ids := append(numbered(base), form.CoverID, form.PageID)
	b.WriteString(referenceIntro)
	for _, id := range ids {
		summary(&b, base, base.Def(id))
	}
	for _, id := range ids {
		def := base.Def(id)
		fmt.Fprintf(&b, "\n## %s\n\n**%s.** %s\n", id, def.Heading(), def.Help)
		keyTable(&b, def, func(block *form.Block, f *form.Field) bool { return !block.Adopted && (f == nil || !f.Adopted) })
		for _, edition := range form.Editions(iap.Builtin) {
			if overlayHas(edition, id) {
				additions(&b, edition, def)
			}
		}
	}
	return b.String()
}

func summary(b *strings.Builder, library *form.Library, def *form.Def) {
	file, preparer, public := def.ID, def.Preparer, yes(def.Public)
	if def.Repeats {
		file += "-NAME"
	}
	if position := org.Lookup(preparer); position != nil {
		preparer = position.Title
	}
	inPlan := yes(slices.Contains(library.Order(), def.ID) || def.ID == form.CoverID)
	switch def.ID {
	case form.PageID:
		file, inPlan, public = "NAME.md", "yes", "with `public = true`"
	case "204a":
		inPlan = "after its 204"
	}
	fmt.Fprintf(b, "| [%s](#%s) | `%s` | %s | %s | %s | %s |\n", def.Heading(), def.ID, file, preparer, inPlan, yes(!def.Record), public)
}

func yes(on bool) string {
	if on {
		return "yes"
	}
	return "no"
}

// additions lists the keys that only an edition has a place for.
func additions(b *strings.Builder, edition string, base *form.Def) {
	def := builtinLibrary(edition).Def(base.ID)
	fmt.Fprintf(b, "\nIn `%s`: %s.\n", edition, def.Heading())
	keyTable(b, def, func(block *form.Block, f *form.Field) bool {
		switch theirs := base.Block(block.Key); {
		case block.Adopted || f != nil && f.Adopted:
			return false
		case f == nil:
			return theirs.Adopted
		case slices.Contains(block.Columns, f):
			return theirs.Columns[theirs.Column(f.Key)].Adopted
		}
		return base.Field(f.Key).Adopted
	})
}

// keyTable writes a row for each key that wanted accepts. Its field is nil for a table or prose.
func keyTable(b *strings.Builder, def *form.Def, wanted func(*form.Block, *form.Field) bool) {
	var rows []string
	row := func(cells ...string) {
		for i, cell := range cells {
			cells[i] = strings.ReplaceAll(strings.Join(strings.Fields(cell), " "), "|", `\|`)
		}
		rows = append(rows, "| "+strings.Join(cells, " | ")+" |\n")
	}
	for _, block := range append([]*form.Block{{Fields: def.Settings}}, def.Blocks...) {
		name := block.Title
		if block.Number != "" {
			name = strings.ReplaceAll(block.Number, "*", `\*`) + ". " + name
		}
		typed := !block.Derived && (block.Kind == form.TableBlock || block.Kind == form.ProseBlock)
		if typed && wanted(block, nil) {
			row(name, "`"+block.Key+"`", string(block.Kind), blockNotes(def, block))
		}
		for _, c := range block.Columns {
			if typed && c.Typeable() && wanted(block, c) {
				row(c.Name(), "`"+block.Key+"."+c.Key+"`", string(c.Kind), fieldNotes(block, c))
			}
		}
		for _, f := range block.Fields {
			if common := block.Key == "" && strings.HasPrefix(f.Key, "prepared_"); f.Typeable() && !common && wanted(block, f) {
				row(strings.Trim(name+": "+f.Title, ": "), "`"+f.Key+"`", string(f.Kind), fieldNotes(block, f))
			}
		}
	}
	if len(rows) > 0 {
		b.WriteString("\n| Block or column | Key | Kind | Notes |\n|---|---|---|---|\n" + strings.Join(rows, ""))
	}
}

func note(when bool, text string) string {
	if when {
		return " " + text
	}
	return ""
}

func blockNotes(def *form.Def, b *form.Block) string {
	return b.Help + note(b == def.SheetTable(), "A spreadsheet with the form's name fills this.") +
		note(len(b.Rows) > 0, "Standing rows: "+strings.Join(b.Rows, "; ")+".") + note(b.Required, "Required.") + note(b.Private && def.Public, "Not public.")
}

func fieldNotes(b *form.Block, f *form.Field) string {
	return cmp.Or(f.Help, f.Note) + note(len(f.Options) > 0, "Boxes: "+strings.Join(f.Options, ", ")+".") +
		note(f.From != "", "From `"+f.From+"`.") + note(f.Example != "", "Example: `"+f.Example+"`.") +
		note(f.Required, "Required.") + note(f.Private && !b.Private, "Not public.")
}
