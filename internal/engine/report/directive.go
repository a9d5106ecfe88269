package report

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"math"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/ruleset"
)

const (
	directivePrefix = "problemlint:"
	ignoreCode      = "ignore"
	ignoreFile      = "file-ignore"
)

// A directive is a comment such as
//
//	//problemlint:ignore rawerror,contenttype the reason
type directive struct {
	pos         token.Pos
	err         error           // a malformed directive suppresses nothing
	used        map[string]bool // has a key for each rule named
	first, last int             // the lines covered
}

func parseDirectives(fset *token.FileSet, file *ast.File) []*directive {
	var directives []*directive
	for _, group := range file.Comments {
		for _, comment := range group.List {
			body := strings.TrimLeft(strings.TrimSuffix(comment.Text[len("//"):], "*/"), " ")
			text, ok := strings.CutPrefix(body, directivePrefix)
			if !ok || isProse(comment, text) {
				continue
			}
			d := &directive{pos: comment.Pos(), used: map[string]bool{}, last: math.MaxInt}
			var verb string
			if verb, d.err = d.parse(text); verb == ignoreCode {
				d.first, d.last = reach(fset.File(file.Package), file, group, comment)
			}
			directives = append(directives, d)
		}
	}
	return directives
}

// isProse recognises a remark such as "// problemlint: see the baseline".
func isProse(comment *ast.Comment, text string) bool {
	text = strings.TrimSpace(text)
	return !strings.HasPrefix(comment.Text, "//"+directivePrefix) && !strings.HasPrefix(text, ignoreCode) && !strings.HasPrefix(text, ignoreFile)
}

func (d *directive) parse(text string) (verb string, err error) {
	fields := strings.Fields(text)
	if len(fields) == 0 {
		return "", errors.New("empty directive; write //problemlint:ignore RULE reason")
	}
	if verb, err = ruleset.Choose("directive", fields[0], []string{ignoreCode, ignoreFile}); err != nil {
		return "", err
	}
	fields = fields[1:]
	for more := true; more && len(fields) > 0; fields = fields[1:] {
		more = strings.HasSuffix(fields[0], ",")
		for name := range strings.SplitSeq(strings.TrimRight(fields[0], ",:"), ",") {
			rule, err := ruleset.Lookup(name)
			if err != nil {
				return "", err
			}
			d.used[rule] = false
		}
	}
	switch {
	case len(d.used) == 0:
		return "", fmt.Errorf("directive names no rule; write //problemlint:%s RULE reason", verb)
	case !strings.ContainsFunc(strings.Join(fields, ""), func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }):
		return "", errors.New("directive gives no reason; say after the rule why the finding is acceptable")
	}
	return verb, nil
}

// reach returns the lines that an ignore directive covers: the code beside it, or else the code below it.
func reach(lines *token.File, file *ast.File, group *ast.CommentGroup, comment *ast.Comment) (first, last int) {
	lineOf := func(pos token.Pos) int { return lines.PositionFor(pos, false).Line }
	target := lineOf(group.End()) + 1
	ast.Inspect(file, func(n ast.Node) bool {
		if _, isComment := n.(*ast.CommentGroup); n == nil || isComment || n.Pos() > comment.Pos() {
			return false
		}
		if line := lineOf(comment.Pos()); lineOf(n.Pos()) == line || n.End() <= comment.Pos() && lineOf(n.End()) == line {
			target = line
		}
		return true
	})

	first, last = target, target
	ast.Inspect(file, func(n ast.Node) bool {
		if n == nil || lineOf(n.Pos()) > target || lineOf(n.End()) < target {
			return false
		}
		start, end := lineOf(n.Pos()), lineOf(n.End())
		switch n := n.(type) {
		case *ast.FuncDecl, *ast.GenDecl, *ast.ValueSpec, *ast.TypeSpec, *ast.KeyValueExpr, *ast.FuncLit,
			*ast.ExprStmt, *ast.AssignStmt, *ast.ReturnStmt, *ast.DeferStmt, *ast.GoStmt:
			if start == target {
				last = max(last, end)
			}
		case *ast.CallExpr: // a finding stands at the start of a call, however many lines the call takes
			if start < target && !inFuncLit(n, target, lineOf) {
				first = min(first, start)
			}
		}
		return true
	})
	return first, last
}

func inFuncLit(call *ast.CallExpr, line int, lineOf func(token.Pos) int) bool {
	for n := range ast.Preorder(call) {
		if lit, ok := n.(*ast.FuncLit); ok && lineOf(lit.Pos()) <= line && line <= lineOf(lit.End()) {
			return true
		}
	}
	return false
}

// ignored reports whether directives suppress a finding at pos, and marks them as used.
func (v *view) ignored(rule string, pos token.Pos) bool {
	f := v.fileAt(pos)
	if f == nil {
		return false
	}
	line, ignored := v.fset.PositionFor(pos, false).Line, false
	for _, d := range f.directives {
		covers := d.first <= line && line <= d.last
		if _, named := d.used[rule]; named && d.err == nil && covers {
			d.used[rule], ignored = true, true
		}
	}
	return ignored
}

func (v *view) reportUnused(rule string, report func(analysis.Diagnostic)) {
	for _, f := range v.files {
		for _, d := range f.directives {
			used, named := d.used[rule]
			isIdle := named && !used
			if isIdle && d.err == nil && v.shows(rule, d.pos) {
				v.reportDirective(report, d, fmt.Sprintf("directive suppresses no %s finding; remove it", rule))
			}
		}
	}
}

func (v *view) reportMalformed(report func(analysis.Diagnostic)) {
	for _, f := range v.files {
		for _, d := range f.directives {
			if d.err != nil && v.shows(ruleset.Directive, d.pos) {
				v.reportDirective(report, d, d.err.Error())
			}
		}
	}
}

func (v *view) reportDirective(report func(analysis.Diagnostic), d *directive, message string) {
	if v.admits(ruleset.SeverityOf(ruleset.Directive)) {
		report(notice(d.pos, ruleset.Directive, message))
	}
}
