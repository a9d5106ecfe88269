package codeformat

import (
	_ "embed"
	"go/ast"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

//go:embed doc.go
var doc string

// Analyzer is the codeformat rule.
var Analyzer = report.Rule("codeformat", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, code := range p.Codes.OwnCodes() {
		if !code.IsAlias && !code.IsBlank {
			found = append(found, judge(p, code)...)
		}
	}
	for _, literal := range p.Codes.Literals {
		found = append(found, fault(literal.Expr, "literals are used as error codes",
			"the literal %q is used as an error code, where no check can see it; declare it as a constant of type %s", literal.Value, shape.Short(literal.Type))...)
	}
	return slices.Concat(found, clashingImports(p), misplacedStatuses(p))
}

var (
	vague = regexp.MustCompile(`(?i)^(err|error|errors|fail|failed|failure|unknown|other|generic|general|exception|problem|oops|misc)([_.-]?(err|error))?$`)

	schemes = map[string]*regexp.Regexp{
		"upper-snake":     regexp.MustCompile(`^[A-Z][A-Z0-9]*([_.][A-Z0-9]+)*$`),
		"category-number": regexp.MustCompile(`^[A-Z][A-Z0-9]*(_[A-Z][A-Z0-9]*)*_[0-9]+$`),
		sequenced:         regexp.MustCompile(`^[A-Z]{2,}-([1-5][0-9]{2})-([0-9]+)$`),
	}
)

const sequenced = "service-status-sequence"

func fault(at ast.Node, cause, format string, args ...any) []engine.Finding {
	f := engine.AtNode(at, format, args...)
	f.Cause = cause
	return []engine.Finding{f}
}

func repeat(at ast.Node, later, earlier codes.Code) []engine.Finding {
	return fault(at, "codes repeat the value of another",
		"%s repeats %s, so clients cannot tell the two apart; give each its own value", shape.Short(later.Name), shape.Short(earlier.Name))
}

func judge(p *engine.Package, code codes.Code) []engine.Finding {
	at := p.Codes.Declared[code.Name]
	for _, earlier := range p.Codes.Codes(code.Type) {
		if earlier.Name == code.Name {
			break
		}
		if clashes(p, earlier, code) {
			return repeat(at, code, earlier)
		}
	}
	scheme := p.Config.CodeScheme
	if scheme == "" || scheme == sequenced && code.Type == library.CompanionCode {
		scheme = "upper-snake" // the runtime derives the sequenced form from the name
	}
	pattern := schemes[scheme]
	if pattern == nil {
		pattern = regexp.MustCompile(scheme) // the configuration has been validated
	}
	switch {
	case !code.IsString:
	case vague.MatchString(code.Value):
		return fault(at, "codes say nothing about what went wrong", "the code %q says nothing about what went wrong; name the condition", code.Value)
	case !pattern.MatchString(code.Value):
		return fault(at, "codes do not follow the scheme "+scheme, "the code %q does not follow the scheme %s", code.Value, scheme)
	case scheme == sequenced:
		return statusFault(at, code.Value, p.Codes.Status(code))
	}
	return nil
}

// clashes reports whether two codes have the same value, or the same place in a sequence.
func clashes(p *engine.Package, a, b codes.Code) bool {
	if a.IsAlias || b.IsAlias || a.IsBlank {
		return false
	}
	return a.Value == b.Value || p.Config.CodeScheme == sequenced && place(a.Value) == place(b.Value)
}

// place returns a sequenced code without the zeros that pad its number.
func place(code string) string {
	i := strings.LastIndex(code, "-") + 1
	return code[:i] + strings.TrimLeft(code[i:], "0")
}

func statusFault(at ast.Node, code string, mapped int) []engine.Finding {
	if parts := schemes[sequenced].FindStringSubmatch(code); parts != nil && mapped != 0 && parts[1] != strconv.Itoa(mapped) {
		return fault(at, "codes name another status than they are mapped to", "the code %q is mapped to status %d; make the two agree", code, mapped)
	}
	return nil
}

// misplacedStatuses checks the sequenced codes of other packages, which could not see this package's tables.
func misplacedStatuses(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, table := range p.Codes.Tables {
		for _, row := range table.Rows {
			isOwn := slices.ContainsFunc(p.Codes.Own.Codes, func(code codes.Code) bool { return code.Value == row.Value })
			if !isOwn && p.Config.CodeScheme == sequenced {
				found = append(found, statusFault(row.Key, row.Value, row.Status)...)
			}
		}
	}
	return found
}

// clashingImports reports equal codes in packages that do not import each other, at the import that first brings them together.
func clashingImports(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, codeType := range p.Codes.CodeTypes() {
		first := map[string]codes.Code{}
		for _, code := range p.Codes.Codes(codeType) {
			earlier, seen := first[code.Value]
			if !seen {
				first[code.Value] = code
			} else if spec := meetingPoint(p, earlier, code); spec != nil && clashes(p, earlier, code) {
				found = append(found, repeat(spec, code, earlier)...)
			}
		}
	}
	return found
}

// meetingPoint returns the import that brings in later, or nil if some import already holds both codes.
func meetingPoint(p *engine.Package, earlier, later codes.Code) *ast.ImportSpec {
	var point *ast.ImportSpec
	for _, file := range p.Files {
		for _, spec := range file.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			if program := p.Codes.Imports[path]; program != nil && slices.Contains(program.Codes(later.Type), later) {
				if slices.Contains(program.Codes(later.Type), earlier) {
					return nil
				}
				if point == nil {
					point = spec
				}
			}
		}
	}
	return point
}
