package diag

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// declared is a code as its constant declares it.
type declared struct {
	name, meaning string
	code          Code
	isWarning     bool
}

func declaredCodes(t *testing.T) []declared {
	files, _ := filepath.Glob("codes_*.go") // the pattern is sound
	var all []declared
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, decl := range file.Decls {
			group, ok := decl.(*ast.GenDecl)
			if !ok || group.Tok != token.CONST {
				continue
			}
			for _, spec := range group.Specs {
				constant := spec.(*ast.ValueSpec)
				all = append(all, declared{
					name:      constant.Names[0].Name,
					meaning:   constant.Comment.Text(),
					code:      Code(strings.Trim(constant.Values[0].(*ast.BasicLit).Value, `"`)),
					isWarning: strings.HasPrefix(group.Doc.Text(), "Warnings"),
				})
			}
		}
	}
	return all
}

func TestEveryCodeHasAMeaningAndEveryWarningCanBeIgnored(t *testing.T) {
	for _, d := range declaredCodes(t) {
		if d.meaning == "" {
			t.Errorf("%s has no meaning beside it", d.name)
		}
		if listed := slices.Contains(Warnings(), d.code); listed != d.isWarning {
			t.Errorf("%s: declared as a warning is %v, but listed as one is %v", d.name, d.isWarning, listed)
		}
	}
}

func TestTheManualHasExactlyTheseCodes(t *testing.T) {
	page, err := os.ReadFile("../../docs/checks.md")
	if err != nil {
		t.Fatal(err)
	}
	documented := map[Code]bool{}
	for _, firstCell := range regexp.MustCompile("(?m)^\\| `[a-z][^|]*\\|").FindAll(page, -1) {
		for _, code := range regexp.MustCompile("`([a-z0-9-]+)`").FindAllSubmatch(firstCell, -1) {
			documented[Code(code[1])] = true
		}
	}
	for _, d := range declaredCodes(t) {
		if !documented[d.code] {
			t.Errorf("docs/checks.md has no row for %s", d.code)
		}
		delete(documented, d.code)
	}
	for code := range documented {
		t.Errorf("docs/checks.md has a row for %s, which is not a code", code)
	}
}

func TestTheProgramReportsEveryCodeByItsConstant(t *testing.T) {
	var program strings.Builder
	err := filepath.WalkDir("..", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := os.ReadFile(name)
		program.Write(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range declaredCodes(t) {
		if !strings.Contains(program.String(), "diag."+d.name) {
			t.Errorf("nothing reports %s", d.code)
		}
	}
	literal := regexp.MustCompile(`\.(?:Warn|warn|Error)\([^"\n]*, "[a-z0-9-]+",`)
	for _, call := range literal.FindAllString(program.String(), -1) {
		t.Errorf("this gives its code as a string; use a constant: %s", call)
	}
}
