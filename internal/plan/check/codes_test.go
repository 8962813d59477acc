package check

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	codeLiteral = regexp.MustCompile(`^"[a-z][a-z0-9-]+"$`)
	warnCall    = regexp.MustCompile(`\b[wW]arn$`)
)

func codeIn(n ast.Node) string {
	if literal, ok := n.(*ast.BasicLit); ok && codeLiteral.MatchString(literal.Value) {
		return strings.Trim(literal.Value, `"`)
	}
	return ""
}

// codesInSource finds every string that could be a code, and says whether it is the first such that is
// passed to a function called Warn or warn.
func codesInSource(t *testing.T) map[string]bool {
	found := map[string]bool{}
	visit := func(n ast.Node) bool {
		if code := codeIn(n); code != "" && !found[code] {
			found[code] = false
		}
		if call, ok := n.(*ast.CallExpr); ok && warnCall.MatchString(types.ExprString(call.Fun)) {
			if i := slices.IndexFunc(call.Args, func(arg ast.Expr) bool { return codeIn(arg) != "" }); i >= 0 {
				found[codeIn(call.Args[i])] = true
			}
		}
		return true
	}
	for _, dir := range []string{"../../../cmd", "../../../internal"} {
		if err := filepath.WalkDir(dir, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || filepath.Base(name) == "codes.go" {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
			ast.Inspect(file, visit)
			return err
		}); err != nil {
			t.Fatal(err)
		}
	}
	return found
}

func TestCodesAreThoseOfTheSource(t *testing.T) {
	found := codesInSource(t)
	for code, isWarning := range found {
		if isWarning && !slices.Contains(Codes, code) {
			t.Errorf("codes.go lacks the warning %q", code)
		}
	}
	for _, code := range Codes {
		if _, ok := found[code]; !ok {
			t.Errorf("codes.go has %q, which nothing reports", code)
		}
	}
}

func TestEveryCodeIsDocumented(t *testing.T) {
	page := readFile(t, "../../../docs/checks.md")
	for _, code := range Codes {
		if !strings.Contains(page, "| `"+code+"` |") {
			t.Errorf("docs/checks.md has no row for %s", code)
		}
	}
}
