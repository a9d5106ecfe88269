//go:build slow

package drivers

import "testing"

func init() {
	fixers["vet"] = fixer{rounds: 3, run: func(t *testing.T, p project) (string, int, error) {
		return execute(p.dir(), nil, "go", "vet", "-vettool="+binary(t), "-fix", "./...")
	}}
	fixers["golangci-lint"] = fixer{rounds: 3, run: func(t *testing.T, p project) (string, int, error) {
		return golangci(t, p, "", "--fix")
	}}
}
