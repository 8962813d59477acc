package build

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

// TestOnlyCompileLeadsToOutput reads the program's source. Pages and paper can be made only from a
// renderer and a set, so if Compile alone makes those, nothing can skip an edition's withholding.
func TestOnlyCompileLeadsToOutput(t *testing.T) {
	const compile = "internal/build/compile.go"
	allowed := map[string][]string{
		// Open keeps the incident's renderer in an unexported field, and a blank form is of no plan.
		"render.New":      {compile, "internal/build/incident.go", "internal/press/blank/blank.go"},
		"renderer.Period": {compile},
		"press.Set{}":     {compile},
		"public.Withhold": {compile},
	}
	seen := map[string]bool{}
	root := os.DirFS("../..")
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "/testkit/") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			use := nameOf(node)
			seen[use] = true
			if files, guarded := allowed[use]; guarded && !slices.Contains(files, name) {
				t.Errorf("%s uses %s; call Compile instead", name, use)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for use := range allowed {
		if !seen[use] {
			t.Errorf("nothing uses %s, so this test no longer guards it", use)
		}
	}
}

// nameOf returns "b.c" for a.b.c or a.b().c, and "b.c{}" for a literal of that type.
func nameOf(node ast.Node) string {
	switch node := node.(type) {
	case *ast.CompositeLit:
		return nameOf(node.Type) + "{}"
	case *ast.SelectorExpr:
		switch left := node.X.(type) {
		case *ast.CallExpr:
			_, called, _ := strings.Cut(nameOf(left.Fun), ".")
			return called + "." + node.Sel.Name
		case *ast.Ident:
			return left.Name + "." + node.Sel.Name
		case *ast.SelectorExpr:
			return left.Sel.Name + "." + node.Sel.Name
		}
	}
	return ""
}

func TestEveryVersionIsWithheldFrom(t *testing.T) {
	f := newFolder(t, flood)
	check := func(what string, number int) {
		t.Helper()
		if !strings.Contains(f.pages(number, Full)["203.html"], "555-0102") {
			t.Errorf("the full edition of %s lacks the phone number", what)
		}
		for name, text := range f.pages(number, Public) {
			if strings.Contains(text, "555-01") || strings.Contains(text, "154.28") {
				t.Errorf("%s of the public edition of %s has a private value", name, what)
			}
		}
	}
	check("a draft", 0)
	f.approve("op-01")
	check("an approved working copy", 0)
	check("a revision", 1)
	f.save("213-smith.md", "Called 319-555-0199.")
	check("an approved working copy with a new message", 0)
	f.save("205.csv", "name,assignment,rx\nTAC 1,All,154.2850")
	check("a correction", 0)
	f.approve("op-01")
	check("a second revision", 2)
}
