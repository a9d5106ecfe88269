package behaviour_test

import (
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// heavy names the libraries that this module does not require. The slow tests find them through testdata/stacks.
var heavy = []string{"gRPC", "grpc-gateway", "connect", "oapi-codegen", "ogen", "go-swagger", "kratos", "go-zero", "go-kit", "gqlgen", "websocket"}

func isHeavy(lib *library.Library) bool { return slices.Contains(heavy, lib.Name) }

func lightLibraries() []*library.Library { return slices.DeleteFunc(library.All(), isHeavy) }

func TestTablesNameWhatExists(t *testing.T) {
	scopes := loadTabled(t)
	for _, lib := range lightLibraries() {
		t.Run(lib.Name, func(t *testing.T) { checkNames(t, lib, scopes.lookup) })
	}
}

func checkNames(t *testing.T, lib *library.Library, lookup func(key string) types.Object) {
	t.Helper()
	for key, entry := range lib.Funcs {
		obj := lookup(key)
		if !assert.NotNil(t, obj, "no function %s", key) {
			continue
		}
		signature, ok := obj.Type().Underlying().(*types.Signature)
		if !assert.True(t, ok, "%s cannot be called", key) {
			continue
		}
		for _, arg := range operands(reflect.ValueOf(entry)) {
			assert.LessOrEqual(t, int(arg), signature.Params().Len(), "%s has no such argument", key)
			assert.False(t, arg == library.Recv && signature.Recv() == nil, "%s has no receiver", key)
		}
	}
	for _, key := range slices.Concat(keys(lib.Routes), keys(lib.Refusals)) {
		if path, _ := split(key); slices.Contains(tabledPaths([]*library.Library{lib}), path) { // the others are not loaded
			assert.NotNil(t, lookup(key), "no function %s", key)
		}
	}
	for key := range lib.Types {
		assert.IsType(t, new(types.TypeName), lookup(key), "no type %s", key)
	}
	for key := range lib.Fields {
		assert.IsType(t, new(types.Var), lookup(key), "no field or variable %s", key)
	}
}

// operands finds every Arg in an entry, whichever fields hold them.
func operands(v reflect.Value) []library.Arg {
	if arg, ok := reflect.TypeAssert[library.Arg](v); ok {
		return []library.Arg{arg}
	}
	var list []library.Arg
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && !v.IsNil():
		return operands(v.Elem())
	case kind == reflect.Slice:
		for _, element := range v.Seq2() {
			list = append(list, operands(element)...)
		}
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			list = append(list, operands(field)...)
		}
	}
	return list
}

// split divides "path.Type.Member" after the path, which may have dots of its own, as gopkg.in/yaml.v3 does.
func split(key string) (path string, names []string) {
	folder := key[:strings.LastIndex(key, "/")+1]
	parts := strings.Split(key[len(folder):], ".")
	if strings.HasPrefix(key, "gopkg.in/") {
		return folder + parts[0] + "." + parts[1], parts[2:]
	}
	return folder + parts[0], parts[1:]
}

type tabled map[string]*types.Package

func loadTabled(t *testing.T) tabled {
	t.Helper()
	return load(t, packages.Config{}, tabledPaths(lightLibraries()))
}

func tabledPaths(libs []*library.Library) []string {
	paths := map[string]bool{}
	for _, lib := range libs {
		for _, key := range slices.Concat(keys(lib.Funcs), keys(lib.Types), keys(lib.Fields)) {
			path, _ := split(key)
			paths[path] = true
		}
	}
	return keys(paths)
}

func load(t *testing.T, config packages.Config, patterns []string) tabled {
	t.Helper()
	config.Mode = packages.NeedName | packages.NeedTypes
	loaded, err := packages.Load(&config, patterns...)
	require.NoError(t, err)
	pkgs := tabled{}
	for _, pkg := range loaded {
		require.Empty(t, pkg.Errors, "a table names %s; does the module import it?", pkg.ID)
		pkgs[pkg.PkgPath] = pkg.Types
	}
	return pkgs
}

func (pkgs tabled) lookup(key string) types.Object {
	path, names := split(key)
	obj := pkgs[path].Scope().Lookup(names[0])
	if obj != nil && len(names) > 1 {
		obj, _, _ = types.LookupFieldOrMethod(obj.Type(), true, pkgs[path], names[1])
	}
	return obj
}

func keys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
