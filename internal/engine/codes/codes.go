// Package codes answers: which codes exist, and what maps them?
//
// A code is a constant of a code type, and a carrier is an error that holds one. An enumeration
// that only may be a code type is a candidate, until a table gives its constants statuses.
// A table is a switch, a literal or a run of comparisons that does so. A mapper is the
// declaration around a table, or around the tests that pick a status for an error. A mapper
// that covers only some codes is a part, and counts once a registry lists it.
//
//	type Kind int
//	const (None Kind = iota; Missing; Denied)
//	type Error struct{ Kind Kind } // with an Error method
//
//	func status(e *Error) int {
//		switch e.Kind {
//		case Missing:
//			return 404
//		}
//		return 500
//	}
//
// Error is the carrier that makes Kind a candidate. The switch is a table, which confirms Kind,
// and status is its mapper. None is blank: it is zero, and nothing raises it by making an error
// with it. That leaves Denied for [Package.Unmapped].
//
// Constants lose their names in SSA form, so this package reads syntax, and asks flow about calls.
// Under go vet a package sees only the facts of its direct imports, so each package's fact
// carries the declarations of everything below it as well.
package codes

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/settings"
)

// FactTypes are the facts that Analyze imports and exports.
var FactTypes = []analysis.Fact{new(Program)}

// Program is the fact about a package and all that it imports.
type Program struct {
	Packages []*Declarations // those that have any, with imports before their importers
}

// AFact implements analysis.Fact.
func (*Program) AFact() {}

// Declarations is what one package adds to a program. All names are qualified.
type Declarations struct {
	Path string

	Types, Candidates []string // the code types that it shows to be such, and those that may be
	Carriers          []Carrier
	Codes             []Code   // the constants of types that may be code types
	Raised, Held      []string // the codes that it makes errors with, and the numeric ones that it uses as plain values

	// Met lists the code types that arrive in its functions which respond, and Dispatched those that
	// its methods and function values return. MeetsUnknown is set if an error of unknown origin arrives.
	Met, Dispatched []string
	MeetsUnknown    bool
	Told            []string // the carriers that it tests for
	Received        []string // the code types of the errors that it decodes, as a client of another service does
	Chained         []string // the sentinels that are made of another error, and the types that unwrap or say what they are
	Validation      []string // the errors that it shows to be about invalid input

	Mappers []Mapper
	PerUse  []string // the code types that get a status where each error is made or sent, and need no mapper
	Judged  []string // the codes for which one of its tables or registries answers

	Collectors []string // its functions that add a mapper to a registry
	// Registered lists the mappers that it registers, and Added those among them that join a registry built elsewhere.
	Registered, Added []string
	Unreadable        bool // it registers mappers that cannot be read from the code
}

// gather joins one list of each package in the program.
func gather[T any](p *Program, list func(*Declarations) []T) []T {
	var joined []T
	for _, d := range p.Packages {
		joined = append(joined, list(d)...)
	}
	return joined
}

// lists reports whether some package has name in a list.
func (p *Program) lists(name string, list func(*Declarations) []string) bool {
	return slices.ContainsFunc(p.Packages, func(d *Declarations) bool { return slices.Contains(list(d), name) })
}

// A Mapper is a function, type or variable that gives codes or errors a status, or that leads to one which does.
type Mapper struct {
	Name     string // qualified
	Type     string // the code type, if it maps codes
	Entries  []Entry
	Prefixes []string
	Errors   []string // sentinels and error types, and AnyInterface
	Default  bool     // it has an arm for the codes that it does not list
	Fallback int      // the status of an error that fails all of its tests, or 0 if that cannot be read
	IsPart   bool     // it is meant to be registered
	Uses     []string // other mappers

	asked []Entry // the codes that it compares with
}

// AnyInterface stands among a mapper's errors for the types that it may match through an interface.
const AnyInterface = "interface"

// An Entry is one code of a mapper.
type Entry struct {
	Value  string
	Status int // 0 if it cannot be read
}

// Package holds the codes and mappers that one package sees.
type Package struct {
	Program
	Own        *Declarations
	Imports    map[string]*Program   // by the path of each direct import
	Declared   map[string]*ast.Ident // the package's own codes and mappers, by name
	Tables     []*Table
	Registries []*Registry
	Literals   []Literal

	pass   *analysis.Pass
	info   *types.Info
	config *settings.Settings
	types  *shape.Types
	flow   *flow.Package
	files  []*ast.File
	decls  []declaration

	isCode, isCandidate map[string]bool
	isBound             map[string]bool             // the constants that a range or an array ends at
	usedAs              map[types.Object]types.Type // the code type that a constant is used as
	mapperTypes         map[types.Type]bool
	readyMade           []Mapper
}

// Analyze finds the codes and mappers in files, and exports the package's fact.
func Analyze(in flow.Input, files []*ast.File, values *flow.Package) *Package {
	p := &Package{
		Own:     &Declarations{Path: in.Pass.Pkg.Path()},
		Imports: map[string]*Program{}, Declared: map[string]*ast.Ident{},
		pass: in.Pass, info: in.Pass.TypesInfo, config: in.Config, types: in.Types, flow: values, files: files,
		isCode: map[string]bool{}, isCandidate: map[string]bool{}, isBound: map[string]bool{},
		usedAs: map[types.Object]types.Type{}, mapperTypes: map[types.Type]bool{},
	}
	p.importPrograms()
	p.Packages = append(p.Packages, p.Own)
	p.findCodeTypes()
	p.findDeclarations()
	if in.Own {
		p.readUses()
		p.findCodes()
		p.findValidation()
		p.findChained()
	}
	p.findMappers()
	p.findRegistries()
	if len(p.isCode)+len(p.isCandidate) > 0 || p.importsCompanion() {
		p.findLiterals()
	}
	p.findReach()
	p.noteJudged()
	p.findDormant()

	fact := &Program{p.Packages}
	if reflect.DeepEqual(p.Own, &Declarations{Path: p.Own.Path}) {
		fact.Packages = p.Packages[:len(p.Packages)-1]
	}
	if len(fact.Packages) > 0 {
		in.Pass.ExportPackageFact(fact)
	}
	return p
}

func (p *Package) importPrograms() {
	imports := slices.SortedFunc(slices.Values(p.pass.Pkg.Imports()), func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	seen := map[string]bool{}
	for _, imported := range imports {
		program := new(Program)
		if !p.pass.ImportPackageFact(imported, program) {
			continue
		}
		p.Imports[imported.Path()] = program
		for _, d := range program.Packages {
			if !seen[d.Path] {
				seen[d.Path] = true
				p.Packages = append(p.Packages, d)
			}
		}
	}
	for _, d := range p.Packages {
		for _, name := range d.Types {
			p.isCode[name] = true
		}
		for _, name := range d.Candidates {
			p.isCandidate[name] = true
		}
	}
}

// CodeTypes returns the program's code types.
func (p *Program) CodeTypes() []string {
	return sorted(gather(p, func(d *Declarations) []string { return d.Types }))
}

// Codes returns the program's codes of one type, in the order of their declarations.
func (p *Program) Codes(codeType string) []Code {
	var found []Code
	for _, d := range p.Packages {
		for _, code := range d.Codes {
			if code.Type == codeType {
				found = append(found, code)
			}
		}
	}
	return found
}

// OwnCodes returns the codes that this package declares.
func (p *Package) OwnCodes() []Code {
	return slices.DeleteFunc(slices.Clone(p.Own.Codes), func(code Code) bool { return !p.isCode[code.Type] })
}

// Mappers returns every mapper in the program.
func (p *Program) Mappers() []Mapper {
	return gather(p, func(d *Declarations) []Mapper { return d.Mappers })
}

// Reach returns the named mappers, and all that they use.
func (p *Program) Reach(names []string) []Mapper {
	byName := map[string][]Mapper{}
	for _, m := range p.Mappers() {
		byName[m.Name] = append(byName[m.Name], m)
	}
	var reached []Mapper
	for queue := slices.Clone(names); len(queue) > 0; queue = queue[1:] {
		for _, m := range byName[queue[0]] {
			reached = append(reached, m)
			queue = append(queue, m.Uses...)
		}
		delete(byName, queue[0])
	}
	return reached
}

// noteJudged lists the codes that main need not look at again.
func (p *Package) noteJudged() {
	var judged []string
	for _, table := range p.Tables {
		if table.IsWhole {
			judged = append(judged, table.Type)
		}
	}
	for _, registry := range p.Registries {
		if registry.IsFinal {
			judged = append(judged, registry.Types...)
		}
	}
	for _, codeType := range sorted(judged) {
		for _, code := range p.Codes(codeType) {
			p.Own.Judged = append(p.Own.Judged, code.Name)
		}
	}
}
