// Package imports adds and removes the imports of a file, for one fix and for the command that combines several.
package imports

import (
	"go/ast"
	"go/token"
)

// A Cut is a range of a file to delete.
type Cut struct{ Pos, End token.Pos }

// Remove returns, in order, the cuts that take out the imports which needless picks, with their comments.
// It calls needless once for each import, in order.
func Remove(lines *token.File, file *ast.File, needless func(*ast.ImportSpec) bool) []Cut {
	var cuts []Cut
	for _, decl := range file.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.IMPORT {
			break
		}
		var own []Cut
		for i, spec := range group.Specs {
			if needless(spec.(*ast.ImportSpec)) {
				own = append(own, cutSpec(lines, group, i))
			}
		}
		if len(own) > 0 && len(own) == len(group.Specs) {
			own = []Cut{{group.Pos(), max(group.End(), withComments(group.Specs[len(own)-1]).End)}}
		}
		cuts = append(cuts, own...)
	}
	return cuts
}

// cutSpec takes whole lines where the import has them to itself, since an empty line would split its group.
func cutSpec(lines *token.File, group *ast.GenDecl, i int) Cut {
	line := func(pos token.Pos) int { return lines.PositionFor(pos, false).Line }
	cut, previous, next := withComments(group.Specs[i]), group.Lparen, group.Rparen
	if i > 0 {
		previous = withComments(group.Specs[i-1]).End
	}
	if i+1 < len(group.Specs) {
		next = withComments(group.Specs[i+1]).Pos
	}
	switch {
	case line(cut.End) == line(next):
		return Cut{cut.Pos, next} // with the semicolon
	case line(previous) == line(cut.Pos):
		return cut
	}
	return Cut{lines.LineStart(line(cut.Pos)), lines.LineStart(line(cut.End) + 1)}
}

func withComments(node ast.Spec) Cut {
	spec := node.(*ast.ImportSpec)
	cut := Cut{spec.Pos(), spec.End()}
	if spec.Doc != nil {
		cut.Pos = spec.Doc.Pos()
	}
	if spec.Comment != nil {
		cut.End = spec.Comment.End()
	}
	return cut
}
