//go:build slow

package problem_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFullLoadUnderTheRaceDetector(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "test", "-race", "-count=1", "-v", "-run=^TestLoad$", ".", "-requests=100000").CombinedOutput()
	require.NoError(t, err, "%s", out)
	assert.Contains(t, string(out), "100000 requests")
	t.Logf("%s", out)
}
