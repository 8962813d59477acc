package amend

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source"
	"iap/internal/testkit/seeded"
)

// layouts are the ways in which people write a 204. Each comment is different, and each file has a letter outside ASCII.
var layouts = []map[string]string{
	{"204.md": "+++\n# c1 Peña\nunit = 'A'   # c2\nresources = [ # c3\n  { id = \"E-1\", persons = 4 }, # c4\n  # c5\n  \"Crew 2\",\n  { leader='Ruiz',id=\"D7\" }  # c6\n]\n+++\n\n" +
		"Hold the road.\n\n## 7. Special Instructions\n\nSnags.\n"},
	{"204.md": "+++\nresources = [\"E-1\", { id = \"Peña\" },\n  \"D7\"] # c1\n+++\n## Work assignments\nSpecial instructions\n====\nSnags.\n"},
	{"204.md": "Hold Peña Road.\n"},
	{"204.md": "+++\n#unit = \"c1 Peña\"\n#resources = [\n#  { id = \"c2\" },\n#]\n+++\n\n## Work Assignments\n\n\n## Special Instructions\n\n"},
	{"204.toml": "work_assignments = \"\"\"\nHold Peña Road.\"\"\"\nspecial_instructions = [\n  \"Snags\", # c1\n  'Bees',\n]\n\n# c2\n[[resources]] # c3\nid = \"E-1\" # c4\n\n" +
		"[[contacts]]\nname = \"Ana\"\n\n[[resources]]\n  # c5\n  ID = \"D7\"\n  persons = 2\n"},
	{"204.toml": "resources = \"Peña\" # c1\n"},
	{"204.toml": "# c1 Peña\n[resources]\nid = \"E-1\"\n"},
	{"204.toml": "resources = [ ] # c1 Peña\n"},
	{"204.csv": "Division A,,,\n\nResource Identifier,Leader,Truck color,# of Persons\nE-1,\"Peña, Ana\",red,4\n\nCrew 2,  Ruiz  ,,=\"20\"\nD7\n"},
	{"204.csv": "sep=;\n\"id\";\"leader\"\n\"E-1\";\"Peña\"\n\"D7\";\"\"\n", "204.md": "Hold Peña Road.\n"},
	{"204.tsv": "id\tleader\nE-1\tPeña\n"},
}

var awkward = rapid.SampledFrom([]string{"DP 4", "0600", "7", "true", " ", "\n", "\n\n", `"`, `'`, `"""`, `'''`, `\`, `D:\new\temp`, "new", "\t", ",", ";", "#",
	"é", "Nguyễn", "😀", "=SUM(A1)", "+1", "-", "@", "\n+++\n", "\n---\n", "\n## Special instructions\n", "\nWork Assignments\n===\n",
	"\n**Special Instructions:** ", "\nSPECIAL INSTRUCTIONS\n", "\n7. Special Instructions:\n", "a   1   2\nb   3   4",
	"\n```\n", "\n~~~\n", "\n<<<<<<< x\n", "\n- ", "unit = \"B\"", "[[resources]]", "{", "]"})

func drawText(t *rapid.T) string {
	return strings.TrimSpace(strings.Join(rapid.SliceOfN(awkward, 0, 4).Draw(t, "text"), ""))
}

// drawCell avoids two things that a spreadsheet has no way to escape, and that are refused: a conflict
// marker, and a block's title, which alone in a row would start that block.
func drawCell(t *rapid.T) string {
	return strings.NewReplacer("\n<", "<", "Special instructions", "Special care", "Work Assignments", "Work here").Replace(drawText(t))
}

func drawFiles(t *rapid.T) map[string]string {
	encoding := rapid.SampledFrom([]source.Encoding{source.UTF8, source.Windows1252, source.UTF16LE, source.UTF16BE, source.UTF32LE}).Draw(t, "encoding")
	lineEnd := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end")
	hasMark := encoding > source.Windows1252 || encoding == source.UTF8 && rapid.Bool().Draw(t, "mark")
	endsLine := rapid.Bool().Draw(t, "last line ends")
	files := maps.Clone(rapid.SampledFrom(layouts).Draw(t, "layout"))
	for name, text := range files {
		if !endsLine {
			text = strings.TrimSuffix(text, "\n")
		}
		if hasMark {
			text = "\ufeff" + strings.ReplaceAll(text, "ñ", "n\u0303\u200b")
		}
		data, _ := encoding.Encode(strings.ReplaceAll(text, "\n", lineEnd))
		files[name] = string(data)
	}
	return files
}

// drawOp returns an Op, changes want as the Op should, and returns where the one value that it replaces is.
func drawOp(t *rapid.T, now, want *Content) (op Op, replaced diag.Pos) {
	rows := slices.Clone(now.Tables["resources"].Rows)
	defer func() { want.Tables["resources"] = &Table{Rows: slices.DeleteFunc(rows, Row.empty)} }()
	column := rapid.SampledFrom([]string{"id", "leader", "persons", "report"})
	op = Op{Kind: rapid.SampledFrom([]Kind{SetField, SetProse, InsertRows, SetCells, SetCells, MoveRow, DeleteRow}).Draw(t, "kind"), Key: "resources"}
	if len(rows) == 0 && op.Kind >= SetCells {
		op.Kind = InsertRows
	}
	op.Row = rapid.IntRange(0, max(len(rows)-1, 0)).Draw(t, "row")
	switch op.Kind {
	case SetField:
		op.Key, op.Text = rapid.SampledFrom([]string{"unit", "staging_area"}).Draw(t, "key"), drawText(t)
		setText(want.Fields, op.Key, op.Text)
		return op, now.Pos[op.Key]
	case SetProse:
		op.Key, op.Text = rapid.SampledFrom([]string{"work_assignments", "special_instructions"}).Draw(t, "key"), drawText(t)
		setText(want.Prose, op.Key, op.Text)
		return op, now.Pos[op.Key]
	case InsertRows:
		op.Row = rapid.IntRange(0, len(rows)).Draw(t, "before")
		op.Rows = []Row{{Cells: map[string]string{column.Draw(t, "column"): "x" + drawCell(t)}}}
		rows = slices.Insert(rows, op.Row, op.Rows...)
	case SetCells:
		key, text := column.Draw(t, "column"), drawCell(t)
		op.Cells = map[string]string{key: text}
		rows[op.Row].Cells = maps.Clone(rows[op.Row].Cells)
		setText(rows[op.Row].Cells, key, text)
		return op, rows[op.Row].CellPos[key]
	case MoveRow:
		op.To = rapid.IntRange(0, len(rows)-1).Draw(t, "to")
		moved := rows[op.Row]
		rows = slices.Insert(slices.Delete(rows, op.Row, op.Row+1), op.To, moved)
	case DeleteRow:
		rows = slices.Delete(rows, op.Row, op.Row+1)
	}
	return op, diag.Pos{}
}

func TestNothingIsLost(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		form := target("204", drawFiles(t))
		for range 12 {
			now := Read(form)
			want := now.copy()
			op, replaced := drawOp(t, now, want)
			result, err := Apply(form, op)
			if err != nil {
				t.Fatalf("%+v: %v\n%q", op, err, now.files.data)
			}
			form = saved(form, result)
			got := Read(form)
			if key := difference(got, want); key != "" || got.Diags.HasErrors() {
				t.Fatalf("after %+v, %q reads wrongly:\n%s%q", op, key, got.Diags, got.files.data)
			}
			for _, change := range result.Files {
				if len(result.Notes) == 0 && !keepsOtherBytes(op, replaced, change) {
					t.Fatalf("%+v changed other bytes:\n%q\n%q", op, change.Old, change.New)
				}
			}
		}
	})
}

var comment = regexp.MustCompile(`# c\d`)

func keepsOtherBytes(op Op, replaced diag.Pos, change Change) bool {
	was, now := source.Decode(change.Old), source.Decode(change.New)
	if len(comment.FindAllString(was, -1)) != len(comment.FindAllString(now, -1)) {
		return false
	}
	switch {
	case op.Kind == DeleteRow:
		return isSubsequence(bytes.ReplaceAll(change.New, []byte("["), nil), change.Old, "]")
	case op.Kind == MoveRow:
		return bytes.Equal(sortedLetters(change.Old), sortedLetters(change.New))
	case replaced.File == nil:
		return isSubsequence(change.Old, change.New, "")
	case op.Kind == SetProse && form.IsMarkdown(change.Path):
		// The empty lines and the heading around a block may come and go with its text.
		replaced.End += int32(len(was[replaced.End:]) - len(strings.TrimLeft(was[replaced.End:], "\n")))
	}
	start, end := replaced.Bytes()
	before, after := change.Old[:start], change.Old[end:]
	gainedFrontMatter := !strings.HasPrefix(was, "+++") && strings.HasPrefix(now, "+++")
	if op.Kind == SetProse && (gainedFrontMatter || comment.MatchString(was[replaced.Start:replaced.End])) {
		return isSubsequence(before, change.New, "") && bytes.HasSuffix(change.New, after)
	}
	return bytes.HasPrefix(change.New, before) && bytes.HasSuffix(change.New, after) && len(change.New) >= len(before)+len(after)
}

// isSubsequence reports whether long can be made from short by adding bytes, apart from those in ignore.
func isSubsequence(short, long []byte, ignore string) bool {
	for _, c := range short {
		if strings.IndexByte(ignore, c) >= 0 {
			continue
		}
		i := bytes.IndexByte(long, c)
		if i < 0 {
			return false
		}
		long = long[i+1:]
	}
	return true
}

// sortedLetters returns a file's bytes in order, less the commas and spacing that stand between rows.
func sortedLetters(data []byte) []byte {
	letters := slices.DeleteFunc(slices.Clone(data), func(c byte) bool { return c <= ' ' || c == ',' })
	slices.Sort(letters)
	return letters
}
