package library

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDecompileSpellsTheGatewaysPatterns(t *testing.T) {
	pool := []string{"v1", "crates", "id"}
	for want, program := range map[string][]int{
		"/v1/crates/{id}:open":   {2, 0, 2, 1, 1, 0, 4, 1, 5, 2},
		"/v1/{id=crates/*}:open": {2, 0, 2, 1, 1, 0, 4, 2, 5, 2},
		"/v1/{id=**}:open":       {2, 0, 3, 0, 4, 1, 5, 2},
	} {
		got, ok := Decompile(program, pool, "open")
		assert.True(t, ok, want)
		assert.Equal(t, want, got)
	}
	for _, program := range [][]int{{2, 3}, {4, 1}, {5, 0}, {9, 0}} {
		_, ok := Decompile(program, pool, "")
		assert.False(t, ok, program)
	}
}
