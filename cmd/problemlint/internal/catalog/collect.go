package catalog

import (
	"fmt"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/survey"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/engine"
)

const collectorName = "catalog"

// Collector takes each package's inventory.
var Collector = &analysis.Analyzer{
	Name:       collectorName,
	Doc:        "list a package's error codes, mappers and routes",
	Requires:   []*analysis.Analyzer{engine.Analyzer},
	ResultType: reflect.TypeFor[*inventory.Package](),
	Run: func(pass *analysis.Pass) (any, error) {
		return collect(pass.ResultOf[engine.Analyzer].(*engine.Package))
	},
}

// collect fails on a function that was skipped, since its codes would be missing.
func collect(p *engine.Package) (*inventory.Package, error) {
	if p.Config.Err != nil {
		return nil, p.Config.Err
	}
	if skipped := p.Skipped(); len(skipped) > 0 {
		return nil, fmt.Errorf("skipped %s: %s", skipped[0].Function, skipped[0].Reason)
	}
	if !p.Analysed() {
		return nil, nil
	}
	return survey.Take(p), nil
}

// inventories returns what the collector took, in the order of the import paths.
func inventories(result runner.Result) ([]*inventory.Package, error) {
	var all []*inventory.Package
	for _, pkg := range result.Packages {
		if data := pkg.Payloads[collectorName]; data != nil {
			taken := new(inventory.Package)
			if err := taken.UnmarshalBinary(data); err != nil {
				return nil, fmt.Errorf("%s: reading its inventory: %w", pkg.Path, err)
			}
			all = append(all, taken)
		}
	}
	return all, nil
}
