package schemas

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

const root = "../../.."

var scratch string // outlives single tests

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "problemlint-schemas"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

var build = sync.OnceValue(func() error {
	// go test runs this package again after an edit only if the test itself has listed the file's folder.
	if err := filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && entry.Name() == ".git" {
			return fs.SkipDir
		}
		return err
	}); err != nil {
		return err
	}
	cmd := exec.Command("go", "build", "-o", scratch, "./cmd/problemlint", "./cmd/problemlint/testdata/render")
	cmd.Dir = root
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	return nil
})

// run runs one of the built programs in dir, and returns its standard output.
func run(t *testing.T, dir string, input []byte, wantExit int, program string, args ...string) []byte {
	t.Helper()
	require.NoError(t, build())
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), filepath.Join(scratch, program), args...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, bytes.NewReader(input), &stderr
	cmd.Env = append(cmd.Environ(), "PROBLEMLINT_CACHE="+filepath.Join(scratch, "cache"))
	out, err := cmd.Output()
	require.Equal(t, wantExit, cmd.ProcessState.ExitCode(), "%v\n%s", err, &stderr)
	return out
}

// A rendering is one catalogue in every format.
type rendering struct {
	Markdown, OpenAPI []byte
	HTML              map[string][]byte
}

func render(t *testing.T, catalogs ...json.RawMessage) []rendering {
	t.Helper()
	input, err := json.Marshal(catalogs)
	require.NoError(t, err)
	var all []rendering
	require.NoError(t, json.Unmarshal(run(t, root, input, 0, "render"), &all))
	require.Len(t, all, len(catalogs))
	return all
}
