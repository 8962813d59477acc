package check

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var codeShape = regexp.MustCompile(`^[a-z][a-z0-9-]+$`)

// warningsInSource finds the first code that is passed to each function called Warn or warn.
func warningsInSource(t *testing.T) []string {
	found := map[string]bool{}
	visit := func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		if !ok {
			return true
		}
		name := call.Fun
		if method, ok := name.(*ast.SelectorExpr); ok {
			name = method.Sel
		}
		if id, ok := name.(*ast.Ident); !ok || !strings.EqualFold(id.Name, "warn") {
			return true
		}
		for _, arg := range call.Args {
			if literal, ok := arg.(*ast.BasicLit); ok {
				if code, _ := strconv.Unquote(literal.Value); codeShape.MatchString(code) {
					found[code] = true
					break
				}
			}
		}
		return true
	}
	for _, dir := range []string{"../../cmd", "../../internal"} {
		if err := filepath.WalkDir(dir, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
			ast.Inspect(file, visit)
			return err
		}); err != nil {
			t.Fatal(err)
		}
	}
	return slices.Sorted(maps.Keys(found))
}

func TestCodesAreThoseOfTheSource(t *testing.T) {
	if want := warningsInSource(t); !slices.Equal(Codes, want) {
		t.Errorf("Codes, in codes.go, should be:\n%q", want)
	}
}

func TestEveryCodeIsDocumented(t *testing.T) {
	page := readFile(t, "../../docs/checks.md")
	for _, code := range Codes {
		if !strings.Contains(page, "| `"+code+"` |") {
			t.Errorf("docs/checks.md has no row for %s", code)
		}
	}
}
