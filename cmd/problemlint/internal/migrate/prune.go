package migrate

import (
	"bytes"
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/settings"
)

// retire deletes the exported handlers that the parts have replaced, unless the module or its tests still need one.
func (m *module) retire(ctx context.Context, parts []*part) error {
	for _, old := range joined(parts).replaced() {
		if !old.IsExported {
			continue
		}
		file, name, cut := old.Start.File, old.Name[strings.LastIndex(old.Name, ".")+1:], journal{}
		before, err := cut.read(file)
		if err != nil {
			return err
		}
		cuts := cutDeclarations(before, func(declared string) bool { return declared == name })
		if len(cuts) == 0 {
			continue // it was installed twice
		}
		after, err := fix.Rewrite(before, cuts, nil)
		if err == nil {
			err = m.edits.write(file, after)
		}
		if err != nil {
			return err
		}
		objections, err := m.newTypeErrors(ctx)
		switch {
		case err != nil:
			return err
		case len(objections) > 0:
			m.report.need(old.Start, old.Name+" is no longer installed. Delete it, with what still uses it")
			if err := cut.undo(); err != nil {
				return err
			}
		case len(mentions(map[string][]byte{file: after})) == 1: // the package's name
			m.report.need(runner.Position{File: file}, "it is empty without "+old.Name+". Delete it")
		}
	}
	return nil
}

// prune deletes the unexported functions and types that have lost their last use, such as an old handler.
func (m *module) prune(ctx context.Context) error {
	pruned, dirs := journal{}, map[string]bool{}
	for file, before := range m.edits {
		dirs[filepath.Dir(file)] = dirs[filepath.Dir(file)] || before != nil
	}
	for dir, isEdited := range dirs {
		if isEdited {
			if err := pruneFolder(dir, m.edits, pruned); err != nil {
				return err
			}
		}
	}
	if len(pruned) == 0 {
		return nil
	}
	objections, err := m.newTypeErrors(ctx)
	if len(objections) > 0 {
		return pruned.undo()
	}
	return err
}

// pruneFolder goes by names, in all the folder's files, so a use in a test or on another platform counts.
func pruneFolder(dir string, original, pruned journal) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	before, now := map[string][]byte{}, map[string][]byte{}
	for _, entry := range entries {
		file := filepath.Join(dir, entry.Name())
		if entry.IsDir() || !strings.HasSuffix(file, ".go") {
			continue
		}
		if now[file], err = os.ReadFile(file); err != nil {
			return err
		}
		if before[file] = original[file]; before[file] == nil {
			before[file] = now[file]
		}
	}
	usedBefore := mentions(before)
	for again := true; again; {
		again = false
		used := mentions(now)
		for file, text := range now {
			cuts := cutDeclarations(text, func(name string) bool { return !token.IsExported(name) && usedBefore[name] > 1 && used[name] == 1 })
			if len(cuts) == 0 {
				continue
			}
			if now[file], err = fix.Rewrite(text, cuts, nil); err != nil {
				return err
			}
			if err := pruned.write(file, now[file]); err != nil {
				return err
			}
			again = true
		}
	}
	return nil
}

// mentions counts each name in the files, where it is declared too.
func mentions(files map[string][]byte) map[string]int {
	counts := map[string]int{}
	for _, text := range files {
		file, _ := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution) // part of a file will do
		for node := range ast.Preorder(file) {
			if name, ok := node.(*ast.Ident); ok {
				counts[name.Name]++
			}
		}
	}
	return counts
}

// cutDeclarations returns the edits that delete the unused functions and types, with their comments and the space before them.
func cutDeclarations(text []byte, isUnused func(string) bool) []runner.Edit {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil || settings.IsGenerated(file) {
		return nil
	}
	var cuts []runner.Edit
	for _, decl := range file.Decls {
		var name string
		var doc *ast.CommentGroup
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			name, doc = decl.Name.Name, decl.Doc
		case *ast.GenDecl:
			if decl.Tok == token.TYPE && len(decl.Specs) == 1 {
				name, doc = decl.Specs[0].(*ast.TypeSpec).Name.Name, decl.Doc
			}
		}
		if name == "main" || name == "init" || !isUnused(name) {
			continue
		}
		start, lines := decl.Pos(), fset.File(decl.Pos())
		if doc != nil {
			start = doc.Pos()
		}
		cuts = append(cuts, runner.Edit{Start: len(bytes.TrimRight(text[:lines.Offset(start)], " \t\r\n")), End: lines.Offset(decl.End())})
	}
	return cuts
}
