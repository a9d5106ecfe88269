package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A Carrier is an error type or a sentinel that holds a code.
type Carrier struct {
	Error, Type string // qualified
	// IsInferred is set if only the lack of any other such field makes this one the code.
	IsInferred bool
}

// confirm records that a type is a code type, and no longer just a candidate.
func (p *Package) confirm(name string) {
	if !p.isCode[name] {
		p.isCode[name] = true
		p.Own.Types = append(p.Own.Types, name)
	}
}

// codeType returns the name of t if it is a code type or a candidate, and otherwise "".
func (p *Package) codeType(t types.Type) string {
	obj := shape.Object(t)
	if obj == nil || shape.Deref(t) != t {
		return ""
	}
	name := shape.Qualified(obj)
	if p.isCode[name] || p.isCandidate[name] || p.isNamedCode(t) {
		return name
	}
	return ""
}

// isNamedCode reports whether the runtime's table, the configuration or its name make t a code type.
func (p *Package) isNamedCode(t types.Type) bool {
	if obj := shape.Object(t); library.Owner(obj.Pkg().Path()) != nil {
		return shape.Qualified(obj) == library.CompanionCode
	}
	return p.types.IsCode(t) && !p.types.Is(t, shape.Error)
}

// findCodeTypes reads the package's declarations for code types, candidates and carriers.
func (p *Package) findCodeTypes() {
	for _, spec := range specs[*ast.TypeSpec](groups(p.files, token.TYPE)...) {
		obj := p.info.Defs[spec.Name]
		if obj == nil || spec.Assign.IsValid() {
			continue
		}
		t, name := obj.Type(), shape.Qualified(obj)
		switch {
		case p.config.CodeTypes.Has(obj):
			p.confirm(name)
			p.Own.Met = append(p.Own.Met, name)
		case p.types.Is(t, shape.Error) && p.types.IsCode(t):
			p.readEnumeratedError(obj)
		case p.types.IsCode(t):
			p.confirm(name)
		case shape.IsNamedLikeCode(obj) && p.types.MayBeCode(t):
			p.propose(name)
		case p.types.Is(types.NewPointer(t), shape.Error):
			p.readCodeField(obj)
		}
	}
}

func (p *Package) propose(name string) {
	p.isCandidate[name] = true
	p.Own.Candidates = append(p.Own.Candidates, name)
}

var oneWord = regexp.MustCompile(`^[a-z]+$`)

// readEnumeratedError tells by their values whether the constants of an error type are codes or sentinels:
//
//	const Denied Error = "ACCESS_DENIED" // a code
//	const Denied Error = "denied"        // a code only if a table maps its type
//	const Denied Error = "access denied" // a sentinel
func (p *Package) readEnumeratedError(obj types.Object) {
	var values []string
	for _, name := range obj.Parent().Names() {
		if c, ok := obj.Parent().Lookup(name).(*types.Const); ok && types.Identical(c.Type(), obj.Type()) {
			values = append(values, flow.ConstantText(c.Val()))
		}
	}
	switch name := shape.Qualified(obj); {
	case strings.Contains(strings.Join(values, ""), " "):
	case slices.ContainsFunc(values, oneWord.MatchString):
		p.propose(name)
	default:
		p.confirm(name)
		p.Own.Carriers = append(p.Own.Carriers, Carrier{Error: name, Type: name})
	}
}

// readCodeField notes the code that an error type carries, if any.
func (p *Package) readCodeField(carrier types.Object) {
	field := p.types.CodeField(carrier.Type())
	if field == nil || shape.Object(field.Type()) == nil {
		return
	}
	t, name := field.Type(), shape.Qualified(shape.Object(field.Type()))
	isVisible := shape.Object(t).Pkg() == p.pass.Pkg || p.codeType(t) != "" || len(p.Codes(name)) > 0
	if !isVisible || p.types.Is(t, shape.Error) && !p.isCode[name] {
		return // a library's enumeration, or a constant cause
	}
	isInferred := !p.types.IsCode(t) && !shape.IsCodeName(field.Name())
	p.Own.Carriers = append(p.Own.Carriers, Carrier{shape.Qualified(carrier), name, isInferred})
	if isInferred && !p.types.Is(carrier.Type(), shape.APIError) {
		p.propose(name)
	} else {
		p.confirm(name)
	}
}

// TypeName returns the name of t if it is a code type, and otherwise "".
//
// It also names an alias such as "type ErrorCode = string". No rule can hold such codes to
// anything, since they are plain strings to the compiler, but the catalogue lists them.
func (p *Package) TypeName(t types.Type) string {
	if alias, ok := t.(*types.Alias); ok && shape.Object(t) == nil && p.types.IsCodeAlias(alias) {
		return shape.Qualified(alias.Obj())
	}
	return p.codeType(t)
}
