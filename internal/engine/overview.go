package engine

import (
	"go/token"
	"maps"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// Overview counts what was seen in one package, and lists what was not checked.
type Overview struct {
	Handlers int
	Codes    int
	Stacks   []string
	Untabled []Import
	Skipped  []flow.Skipped
}

// An Import is of a server framework that has no table.
type Import struct {
	Framework, Path string
	Pos             token.Pos
}

// Overview is what a driver is told about the package, apart from findings.
func (p *Package) Overview() Overview {
	if !p.analysed {
		return Overview{Skipped: p.Skipped()}
	}
	handlers, stacks := p.served()
	return Overview{
		Handlers: handlers,
		Codes:    len(p.Codes.OwnCodes()),
		Stacks:   stacks,
		Untabled: p.untabled(),
		Skipped:  p.Skipped(),
	}
}

// Skipped lists what could not be checked.
func (p *Package) Skipped() []flow.Skipped {
	if !p.analysed {
		return p.skipped
	}
	return slices.Concat(p.Flow.Skipped, p.Responses.Skipped)
}

// served counts the handlers, and names the stacks that they, the servers and the routes belong to.
// Generated code is left out: it is there whether or not the code behind it was understood.
func (p *Package) served() (handlers int, stacks []string) {
	local, names := map[*flow.Func]bool{}, map[string]bool{}
	for _, h := range p.Handlers.Handlers {
		if !h.Func.IsGenerated {
			local[h.Func], names[h.Framework] = true, true
		}
	}
	imported := map[string]bool{}
	for _, op := range p.Handlers.Operations {
		if op.Local == nil {
			imported[op.Name] = true
		} else if !op.Local.Func.IsGenerated {
			local[op.Local.Func] = true
		}
	}
	for _, fn := range p.Flow.Funcs {
		for _, call := range fn.Calls {
			if !fn.IsGenerated && call.Summary == nil {
				names[library.StackOf(call.Object)] = true
			}
		}
	}
	delete(names, "")
	return len(local) + len(imported), slices.Sorted(maps.Keys(names))
}

func (p *Package) untabled() []Import {
	var found []Import
	for _, file := range p.Files {
		for _, spec := range file.Imports {
			path, _ := strconv.Unquote(spec.Path.Value) // the file has been type-checked
			if name := library.Untabled(path); name != "" {
				found = append(found, Import{name, path, spec.Path.Pos()})
			}
		}
	}
	return found
}
