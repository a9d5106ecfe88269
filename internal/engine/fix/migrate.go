package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/settings"
)

// A migration drafts the changes of one package.
type migration struct {
	*engine.Package
	problems string // the import path of the service's package with the handler
	authored map[string][]string
	findings map[token.Pos][]analysis.Diagnostic
	sources  map[*ast.File][]byte
	sends    map[ssa.Instruction]*send // by the instruction that writes the body
	changes  []Change
}

// Migrate returns the changes that mend a package's findings with the runtime, the preferred ones first.
// A finding's category is its rule. problems is the import path of the package that has the service's handler.
// authored has, for the key of each [Origin] in the service, all the texts that its errors may have.
func Migrate(p *engine.Package, findings []analysis.Diagnostic, problems string, authored map[string][]string) []Change {
	m := &migration{
		Package: p, problems: problems, authored: authored,
		findings: map[token.Pos][]analysis.Diagnostic{}, sources: map[*ast.File][]byte{}, sends: map[ssa.Instruction]*send{},
	}
	for _, f := range findings {
		m.findings[f.Pos] = append(m.findings[f.Pos], f)
	}
	var sends []*send
	for _, fn := range p.Responses.Funcs {
		for _, r := range fn.Responses {
			if m.sends[r.BodySite] != nil || !m.isFaulty(fn, r) {
				continue
			}
			if s := m.readSend(fn, r); s != nil {
				m.sends[r.BodySite], sends = s, append(sends, s)
			}
		}
	}
	for _, fn := range p.Responses.Funcs {
		m.dropSecondErrors(fn)
	}
	m.extractMappers(sends)
	for _, s := range sends {
		m.route(s)
	}
	for _, fn := range p.Responses.Funcs {
		m.offerDiversion(fn)
	}
	m.convertRenderers()
	m.answerSilences()
	for _, fn := range p.Flow.Funcs {
		m.concealLeaks(fn)
		m.publishRecorded(fn)
		m.offerParameters(fn)
	}
	m.followHelpers()
	for _, f := range findings {
		m.adoptSuggestion(f)
	}
	return m.changes
}

// has reports whether one of the rules has a finding at instr, which may be nil.
func (m *migration) has(instr ssa.Instruction, rules ...string) bool {
	if instr == nil || len(m.findings) == 0 {
		return false
	}
	return m.hasAt(m.At(instr, "").Pos, rules)
}

func (m *migration) hasAt(pos token.Pos, rules []string) bool {
	return slices.ContainsFunc(m.findings[pos], func(f analysis.Diagnostic) bool { return slices.Contains(rules, f.Category) })
}

func (m *migration) leaksAt(instr ssa.Instruction) bool {
	return m.has(instr, "rawerror", "stacktrace")
}

// isFaulty reports whether fn itself has to send r in another way. A leak into a helper is mended at the helper's call.
func (m *migration) isFaulty(fn *response.Func, r *response.Response) bool {
	call := fn.CallOf(r.BodySite)
	if call == nil || r.IsPage() {
		return false
	}
	if m.has(r.Site, "contenttype", "errorstatus", "problemshape") || m.has(r.BodySite, "contenttype", "errorstatus") {
		return true
	}
	return call.Known != nil && r.IsError() && (m.leaksAt(r.BodySite) || m.hasInside(r.BodySite, "problemshape"))
}

// hasInside reports whether one of the rules has a finding at instr or in its operands.
func (m *migration) hasInside(instr ssa.Instruction, rules ...string) bool {
	node := m.Node(instr)
	return node != nil && contains(node, func(n ast.Node) bool { return m.hasAt(n.Pos(), rules) })
}

// adoptSuggestion takes over the fixes that need nothing of the runtime.
func (m *migration) adoptSuggestion(f analysis.Diagnostic) {
	if len(f.SuggestedFixes) == 0 || f.Category != "missingreturn" && f.Category != "contenttype" {
		return
	}
	c := Change{Pos: f.Pos, End: f.End, Edits: f.SuggestedFixes[0].TextEdits}
	if fn := m.Flow.Enclosing(f.Pos); fn != nil {
		c.Name = nameOf(fn)
	}
	if added := c.Edits[0]; added.Pos >= f.End && strings.Contains(string(added.NewText), "return") {
		c.Pos, c.End = added.Pos, added.Pos+1 // a return after the response goes with any change of the response
	}
	m.changes = append(m.changes, c)
}

func nameOf(fn *flow.Func) string { return strings.TrimPrefix(fn.Name, "a function literal in ") }

// isOwn reports whether pkg, which may be nil, is in the module that is being migrated.
func (m *migration) isOwn(pkg *types.Package) bool {
	module := m.Pass.Module
	return pkg == m.Pass.Pkg || pkg != nil && module != nil && strings.HasPrefix(pkg.Path()+"/", module.Path+"/")
}

// content returns the text of the file around pos, or nil if a migration must leave that file alone.
func (m *migration) content(pos token.Pos) []byte {
	file := m.File(pos)
	text, ok := m.sources[file]
	if ok || file == nil {
		return text
	}
	if origin := settings.OriginOf(m.Pass.Fset, file); !origin.Generated && !origin.Rewritten && !m.Config.Excluded(origin.Path, "contenttype") {
		text, _ = m.Pass.ReadFile(origin.Path) // one that cannot be read is left alone too
	}
	m.sources[file] = text
	return text
}
