package project_test

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/project"
	"github.com/problemlint/problemlint/internal/testtree"
)

func TestPartyOf(t *testing.T) {
	root := testtree.New(t, testtree.Files{"go.mod": "", "lib/go.mod": "", "mod/a.test/lib@v1.0.0/go.mod": "", "goroot/src/go.mod": ""})
	versioned := &analysis.Module{Path: "a.test/lib", Version: "v1.0.0"}
	replacedBy := func(path, version string) *analysis.Module {
		return &analysis.Module{Path: "a.test/lib", Version: "v1.0.0", Replace: &analysis.Module{Path: path, Version: version}}
	}
	for name, c := range map[string]struct {
		module    *analysis.Module
		path, dir string
		want      project.Party
	}{
		"a main module":                    {&analysis.Module{Path: "archive"}, "archive/errs", "errs", project.Main},
		"no modules":                       {nil, "shop/api", "gopath/src/shop/api", project.Main},
		"the standard library":             {new(analysis.Module), "net/http", "", project.Standard},
		"an unlisted part of it":           {nil, "internal/poll", "goroot/src/internal/poll", project.Standard},
		"replaced by a folder":             {replacedBy("../lib", ""), "a.test/lib/p", "lib/p", project.Replaced},
		"replaced by a fork":               {replacedBy("b.test/lib", "v1.1.0"), "a.test/lib/p", "lib/p", project.Dependency},
		"only a version, in a folder":      {versioned, "a.test/lib/p", "lib/p", project.Replaced},
		"only a version, in the cache":     {versioned, "a.test/lib/p", "mod/a.test/lib@v1.0.0/p", project.Dependency},
		"only a version, in vendor":        {versioned, "a.test/lib/p", "vendor/a.test/lib/p", project.Dependency},
		"only a version, at a folder root": {versioned, "a.test/lib", "lib", project.Replaced},
	} {
		assert.Equal(t, c.want, project.PartyOf(c.module, c.path, filepath.Join(root, c.dir)), name)
	}
}

func TestIsStandardKnowsThisGo(t *testing.T) {
	listed, err := exec.CommandContext(t.Context(), "go", "list", "std").Output()
	require.NoError(t, err)
	for path := range strings.FieldsSeq(string(listed)) {
		elements := strings.Split(path, "/")
		assert.Equal(t, !slices.Contains(elements, "internal") && elements[0] != "vendor", project.IsStandard(path), path)
	}
	for _, path := range []string{"archive", "archive/errs", "text/internal/api", "shop"} {
		assert.False(t, project.IsStandard(path), path)
	}
}
