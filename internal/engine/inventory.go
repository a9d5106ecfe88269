package engine

import (
	"errors"

	"github.com/problemlint/problemlint/internal/engine/survey"
	"github.com/problemlint/problemlint/internal/inventory"
)

// Inventory implements [inventory.Source]. A function that was skipped is an error, since its codes would be missing.
func (p *Package) Inventory() (*inventory.Package, error) {
	if skipped := p.Overview().Skipped; len(skipped) > 0 {
		return nil, errors.New("skipped " + skipped[0].Function + ": " + skipped[0].Reason)
	}
	if !p.analysed {
		return nil, nil
	}
	return survey.Take(survey.Input{
		Pass: p.Pass, Config: p.Config, Files: p.Files, Types: p.Types, Flow: p.Flow, Responses: p.Responses, Codes: p.Codes,
	}), nil
}
