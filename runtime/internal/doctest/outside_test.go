//go:build slow

package doctest

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestServiceOutsideTheCheckout builds services by the documented commands, with the
// checkout at ../problemlint, and looks at what each binary links.
func TestServiceOutsideTheCheckout(t *testing.T) {
	checkout, err := filepath.Abs(root)
	require.NoError(t, err)
	core, forGin := blocks(t, "runtime.md", "sh")[0], blocks(t, "runtime-frameworks.md", "sh")[0]
	heavy := regexp.MustCompile(`x/tools|testify|gin-gonic/gin|echo/v\d|fiber/v\d|validator/v10|opentelemetry|grpc-gateway|huma`)
	for name, want := range map[string][]string{
		"problem":          nil,
		"problemgin":       {"gin-gonic/gin", "validator/v10"},
		"problemecho":      {"echo/v4"},
		"problemecho5":     {"echo/v5"},
		"problemfiber":     {"fiber/v2"},
		"problemfiber3":    {"fiber/v3"},
		"problemvalidator": {"validator/v10"},
		"problemgateway":   {"grpc-gateway"},
		"problemotel":      {"opentelemetry"},
	} {
		t.Run(name, func(t *testing.T) {
			service := filepath.Join(t.TempDir(), "service")
			require.NoError(t, os.Mkdir(service, 0o750))
			require.NoError(t, os.Symlink(checkout, filepath.Join(service, "..", "problemlint")))
			source := strings.NewReplacer("MODULE", module, "NAME", name).Replace(program)
			require.NoError(t, os.WriteFile(filepath.Join(service, "main.go"), []byte(source), 0o600))
			recipe := core
			if name != "problem" {
				recipe = strings.ReplaceAll(forGin, "problemgin", name)
			}
			run(t, service, "sh", "-ec", "go mod init example.com/service\n"+recipe+"go build -o service .")

			assert.Equal(t, "409", run(t, service, "./service"))
			var linked []string
			for line := range strings.Lines(run(t, service, "go", "version", "-m", "service")) {
				if found := heavy.FindString(line); found != "" && strings.HasPrefix(line, "\tdep") && !slices.Contains(linked, found) {
					linked = append(linked, found)
				}
			}
			assert.ElementsMatch(t, want, linked)
		})
	}
}

const program = `package main

import (
	"fmt"
	"net/http/httptest"

	"MODULE/runtime/errcode"
	"MODULE/runtime/problem"
	_ "MODULE/runtime/NAME"
)

func main() {
	problems, err := problem.NewHandler(problem.Options{})
	if err != nil {
		panic(err)
	}
	w := httptest.NewRecorder()
	problems.Write(w, httptest.NewRequest("GET", "/", nil), errcode.StateConflict)
	fmt.Print(w.Code)
}
`
