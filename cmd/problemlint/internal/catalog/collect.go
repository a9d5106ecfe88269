package catalog

import (
	"errors"
	"fmt"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/inventory"
	"github.com/problemlint/problemlint/internal/settings"
)

const collectorName = "catalog"

// Collector returns the analyzer that takes each package's inventory, from the engine that the rules require.
func Collector(rules []*analysis.Analyzer) (*analysis.Analyzer, error) {
	for _, rule := range rules {
		for _, engine := range rule.Requires {
			if engine.ResultType == nil || !engine.ResultType.Implements(reflect.TypeFor[inventory.Source]()) {
				continue
			}
			return &analysis.Analyzer{
				Name:       collectorName,
				Doc:        "list a package's error codes, mappers and routes",
				Requires:   []*analysis.Analyzer{engine, settings.Analyzer},
				ResultType: reflect.TypeFor[*inventory.Package](),
				Run: func(pass *analysis.Pass) (any, error) {
					if err := pass.ResultOf[settings.Analyzer].(*settings.Settings).Err; err != nil {
						return nil, err
					}
					return pass.ResultOf[engine].(inventory.Source).Inventory()
				},
			}, nil
		}
	}
	return nil, errors.New("no rule leads to the engine")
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
