package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
)

// An editor changes the body of a handler.
type editor struct {
	file   string
	offset int // just inside the body
	edits  int
}

// edit adds a statement that no earlier run has seen.
func (e *editor) edit() error {
	text, err := os.ReadFile(e.file)
	if err != nil {
		return err
	}
	e.edits++
	return os.WriteFile(e.file, slices.Insert(text, e.offset, fmt.Appendf(nil, "\n\tprintln(%d);", e.edits)...), 0o666)
}

// findHandler picks the first handler of the package that has the most.
func findHandler(folders []string) (*editor, error) {
	var most []editor
	for _, folder := range folders {
		pkg, err := build.ImportDir(folder, 0)
		if err != nil {
			continue // it has only files for other systems or tags
		}
		var handlers []editor
		for _, name := range pkg.GoFiles {
			found, err := handlersIn(filepath.Join(folder, name))
			if err != nil {
				return nil, err
			}
			handlers = append(handlers, found...)
		}
		if len(handlers) > len(most) {
			most = handlers
		}
	}
	if most == nil {
		return nil, errors.New("found no HTTP handler to edit")
	}
	return &most[0], nil
}

var handlerParameters = []string{"http.ResponseWriter", "*gin.Context", "echo.Context", "*echo.Context", "fiber.Ctx", "*fiber.Ctx"}

func handlersIn(name string) (handlers []editor, err error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for _, decl := range file.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if ok && fn.Body != nil && fn.Type.Params.NumFields() > 0 &&
			slices.Contains(handlerParameters, types.ExprString(fn.Type.Params.List[0].Type)) {
			handlers = append(handlers, editor{file: name, offset: fset.Position(fn.Body.Lbrace).Offset + 1})
		}
	}
	return handlers, nil
}
