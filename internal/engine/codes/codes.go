// Package codes answers: which codes exist, and what maps them?
//
// Constants lose their names in SSA form, so this package reads syntax. Under
// go vet a package sees only the facts of its direct imports, so each package's
// fact carries the declarations of everything below it as well.
package codes

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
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

// Declarations is what one package adds to a program.
type Declarations struct {
	Path  string
	Codes []Code   // the constants of types that may be code types
	Types []string // the types that this package shows to be code types
	// Carried lists those among them that are errors, or that an error has a field of.
	Carried []string
	Mappers []Mapper
	// PerUse lists the code types that get a status where each error is made or sent, and need no mapper.
	PerUse []string
	// Registered lists the mappers that this package registers, and Added those among them that join a registry built elsewhere.
	Registered, Added []string
	// Unreadable is set if the package registers mappers that cannot be read from the code.
	Unreadable bool
	// Judged lists the codes for which a table or a registry in this package answers.
	Judged []string
}

// A Code is a constant that identifies an error.
type Code struct {
	Name     string // qualified
	Type     string // qualified
	Value    string
	IsString bool
	IsAlias  bool // it is declared as another constant
	IsBlank  bool // it means "no error", or marks the end of the list
}

// A Mapper is a function, type or variable that gives codes or errors a status, or that leads to one which does.
type Mapper struct {
	Name     string // qualified
	Type     string // the code type, if it maps codes
	Entries  []Entry
	Prefixes []string
	Errors   []string // sentinels and error types, and AnyInterface
	Default  bool     // it has an arm for the codes that it does not list
	IsPart   bool     // it is meant to be registered
	Uses     []string // other mappers

	asked []string // the codes that it compares with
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
	config *settings.Settings
	types  *shape.Types
	flow   *flow.Package
	files  []*ast.File
	isCode map[string]bool

	mapperTypes map[mapperType]bool
	readyMade   []Mapper
}

// Analyze finds the codes and mappers in files, and exports the package's fact.
func Analyze(in flow.Input, files []*ast.File, values *flow.Package) *Package {
	p := &Package{
		Own:     &Declarations{Path: in.Pass.Pkg.Path()},
		Imports: map[string]*Program{}, Declared: map[string]*ast.Ident{},
		pass: in.Pass, config: in.Config, types: in.Types, flow: values, files: files, isCode: map[string]bool{},
		mapperTypes: map[mapperType]bool{},
	}
	p.importPrograms()
	p.Packages = append(p.Packages, p.Own)
	p.findCodeTypes()
	if in.FirstParty {
		p.findCodes()
		p.findLiterals()
	}
	p.findMappers()
	p.findRegistries()
	p.noteJudged()

	fact := &Program{p.Packages}
	if own := p.Own; len(own.Codes)+len(own.Types)+len(own.Carried)+len(own.Mappers)+len(own.PerUse)+len(own.Registered) == 0 && !own.Unreadable {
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
				for _, name := range d.Types {
					p.isCode[name] = true
				}
			}
		}
	}
}

// codeType returns the name of t if it is a code type, and otherwise "".
func (p *Package) codeType(t types.Type) string {
	if t == nil {
		return ""
	}
	if _, isBasic := t.Underlying().(*types.Basic); !isBasic {
		return ""
	}
	name := shape.Qualified(shape.Object(t))
	if p.isCode[name] || name == library.CompanionCode || name != "" && p.types.IsCode(t) && !p.types.Is(t, shape.Error) && library.Owner(shape.Object(t).Pkg().Path()) == nil {
		return name
	}
	return ""
}

// CodeTypes returns the code types that have codes in the program.
func (p *Package) CodeTypes() []string {
	var names []string
	for _, d := range p.Packages {
		for _, code := range d.Codes {
			if p.isCode[code.Type] && !slices.Contains(names, code.Type) {
				names = append(names, code.Type)
			}
		}
	}
	return names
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
	var all []Mapper
	for _, d := range p.Packages {
		all = append(all, d.Mappers...)
	}
	return all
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
	slices.Sort(judged)
	for _, codeType := range slices.Compact(judged) {
		for _, code := range p.Codes(codeType) {
			p.Own.Judged = append(p.Own.Judged, code.Name)
		}
	}
}
