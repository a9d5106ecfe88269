package engine

import (
	"fmt"
	"go/ast"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/ruleset"
)

// A Finding is what a rule reports. Its related information is the path that leads to the fault, in order.
type Finding struct {
	analysis.Diagnostic
	Severity ruleset.Severity // zero for the rule's own
	// Cause is shared by the findings that one decision would mend. It follows their number:
	// "error bodies are sent as application/json through (*Context).JSON".
	Cause string
}

// Step adds instr to the path of a finding.
func (p *Package) Step(f *Finding, instr ssa.Instruction, format string, args ...any) {
	at := p.At(instr, format, args...)
	f.Related = append(f.Related, analysis.RelatedInformation{Pos: at.Pos, End: at.End, Message: at.Message})
}

// At returns a finding at instr.
func (p *Package) At(instr ssa.Instruction, format string, args ...any) Finding {
	if node := p.Node(instr); node != nil {
		return AtNode(node, format, args...)
	}
	return Finding{Diagnostic: analysis.Diagnostic{Pos: instr.Parent().Pos(), Message: fmt.Sprintf(format, args...)}}
}

// AtNode returns a finding at node. One at a block, a function or a large literal covers only its opening.
func AtNode(node ast.Node, format string, args ...any) Finding {
	end := node.End()
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BlockStmt:
			end = min(end, n.Lbrace+1)
		case *ast.CaseClause:
			end = min(end, n.Colon+1)
		}
		return true
	})
	return Finding{Diagnostic: analysis.Diagnostic{Pos: node.Pos(), End: end, Message: fmt.Sprintf(format, args...)}}
}

// List joins names for a message: "a", "a and b", "a, b and c". Past limit it counts the rest.
func List(names []string, limit int) string {
	if len(names) > limit+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:limit], ", "), len(names)-limit)
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
