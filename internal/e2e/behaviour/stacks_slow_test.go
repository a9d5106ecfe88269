//go:build slow

package behaviour_test

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/ruletest"
)

// The tests that run the heavy libraries are in modules outside the workspace, so that they raise no version in it.
func TestHeavyLibrariesBehaveAsTabled(t *testing.T) {
	for _, dir := range []string{"stacks", filepath.Join(ruletest.Stacks(t), "older")} {
		assert.Contains(t, string(goTool(t, dir, "test", "-count=1", "./...")), "ok  \t", "no test ran in %s", dir)
	}
}

func TestHeavyTablesNameWhatExists(t *testing.T) {
	scopes := loadHeavy(t)
	for _, name := range heavy {
		lib := library.Named(name)
		t.Run(name, func(t *testing.T) {
			checkNames(t, lib, func(key string) types.Object {
				member, isGenerated := strings.CutPrefix(key, "*")
				if !isGenerated {
					return scopes.lookup(key)
				}
				for path, pkg := range scopes {
					if lib.IsGenerated(pkg) && scopes.lookup(path+member) != nil {
						return scopes.lookup(path + member)
					}
				}
				return nil
			})
			for _, service := range lib.Services {
				for _, key := range slices.Concat(service.Through, service.Takes, strings.Fields(service.Returns)) {
					assert.IsType(t, new(types.TypeName), scopes.lookup(key), "no type %s", key)
				}
			}
		})
	}
}

func TestEveryMethodOfAHeavyContextIsTabledOrHarmless(t *testing.T) {
	checkMethods(t, heavyLibraries(), loadHeavy(t), []methodList{
		{"github.com/go-kratos/kratos/v2/transport/http", "Context", `
			Bind BindForm BindQuery BindVars Deadline Done Form Header Query Request Reset Vars`},
	})
}

func heavyLibraries() []*library.Library {
	return slices.DeleteFunc(library.All(), func(lib *library.Library) bool { return !isHeavy(lib) })
}

// uncompiled lists the packages of which only the declarations are read.
var uncompiled = []struct{ module, version, folder string }{
	{"github.com/zeromicro/go-zero", "", "zrpc"}, // it imports the clients of etcd and Kubernetes
	// The generator's output imported these until it declared the types itself.
	{"github.com/oapi-codegen/runtime", "@v1.1.2", "strictmiddleware/nethttp"},
	{"github.com/oapi-codegen/runtime", "@v1.1.2", "strictmiddleware/gin"},
	{"github.com/oapi-codegen/runtime", "@v1.1.2", "strictmiddleware/echo"},
}

// loadHeavy returns the packages that the heavy tables name, and the generated ones.
func loadHeavy(t *testing.T) tabled {
	t.Helper()
	dir := ruletest.Stacks(t)
	declared := tabled{}
	for _, u := range uncompiled {
		var module struct{ Dir string }
		require.NoError(t, json.Unmarshal(goTool(t, dir, "mod", "download", "-json", u.module+u.version), &module))
		declared[u.module+"/"+u.folder] = declarations(t, filepath.Join(module.Dir, u.folder))
	}
	paths := slices.DeleteFunc(tabledPaths(heavyLibraries()), func(path string) bool { return path == "*" || declared[path] != nil })
	pkgs := load(t, packages.Config{Dir: dir, Env: append(os.Environ(), "GOWORK=off")}, append(paths, "./gen/..."))
	maps.Copy(pkgs, declared)
	return pkgs
}

// declarations checks the package in dir without its imports. The types from those are invalid, but all names are there.
func declarations(t *testing.T, dir string) *types.Package {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(dir, "*.go"))
	require.NoError(t, err)
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		files = append(files, file)
	}
	config := types.Config{IgnoreFuncBodies: true, Error: func(error) {}}
	pkg, _ := config.Check(dir, fset, files, nil)
	return pkg
}

func goTool(t *testing.T, dir string, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOWORK=off")
	var stderr strings.Builder
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	require.NoError(t, err, "%s%s", output, &stderr)
	return output
}
