package drivers

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A project is a repository with a module in it.
type project struct {
	repo     string
	module   string // the module's folder, relative to repo
	allRules bool   // turn all rules on, in the driver's own way
	severity string // likewise
}

func (p project) dir() string { return filepath.Join(p.repo, p.module) }

func (p project) flags() []string {
	var flags []string
	if p.allRules {
		flags = append(flags, "-enable=all")
	}
	if p.severity != "" {
		flags = append(flags, "-severity="+p.severity)
	}
	return flags
}

// A driver checks a project's module as a user would, and returns what is printed and the exit status.
type driver func(*testing.T, project) (string, int, error)

// drivers gains golangci-lint and pre-commit under the slow tag.
var drivers = map[string]driver{
	"standalone": func(t *testing.T, p project) (string, int, error) {
		return execute(p.dir(), nil, binary(t), p.flags()...)
	},
	"vet": func(t *testing.T, p project) (string, int, error) {
		return execute(p.dir(), nil, "go", slices.Concat([]string{"vet", "-vettool=" + binary(t)}, p.flags(), []string{"./..."})...)
	},
}

// go vet prints the steps of a path in the same form, but indents their text.
var findingLine = regexp.MustCompile(`(?m)^(?:\./)?(\S+\.go):(\d+):(\d+): (\S.* \(\w+\))$`)

type finding struct{ file, line, column, message string }

func (f finding) String() string {
	return fmt.Sprintf("%s:%s:%s: %s", f.file, f.line, f.column, f.message)
}

// findings runs a driver, holds its exit status to what it printed, and returns the findings in a fixed order.
func (d driver) findings(t *testing.T, p project) []finding {
	t.Helper()
	output, exit, err := d(t, p)
	require.NoError(t, err)
	var found []finding
	for _, match := range findingLine.FindAllStringSubmatch(output, -1) {
		found = append(found, finding{strings.TrimPrefix(filepath.ToSlash(match[1]), p.module+"/"), match[2], match[3], match[4]})
	}
	require.Equal(t, min(len(found), 1), exit, output)
	return sorted(found)
}

func sorted(found []finding) []finding {
	slices.SortFunc(found, func(a, b finding) int { return strings.Compare(a.String(), b.String()) })
	return found
}
