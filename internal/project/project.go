// Package project draws the line between the project's own code and its dependencies, for every driver.
package project

import (
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/userfile"
)

// A Party says whose code a package is.
type Party int

// The parties. The last two are first party.
const (
	Standard   Party = iota // part of Go
	Dependency              // a version of another module
	Replaced                // in a local folder that a replace directive joins to the build; no driver reports on it
	Main                    // in a main module, or in a build without modules
)

// IsFirst reports whether the code is the project's own.
func (p Party) IsFirst() bool { return p >= Replaced }

// PartyOf tells whose the package with the given import path and folder is. The module is nil or empty if there is none.
func PartyOf(module *analysis.Module, path, dir string) Party {
	switch {
	case module == nil || module.Path == "":
		if IsStandard(path) || hasGoMod(above(dir, "/"+path)) { // GOROOT/src has one, and GOPATH/src has none
			return Standard
		}
		return Main
	case module.Version == "":
		return Main
	case isLocal(module, path, dir):
		return Replaced
	}
	return Dependency
}

func isLocal(module *analysis.Module, path, dir string) bool {
	if module.Replace != nil {
		return module.Replace.Version == ""
	}
	if module.Dir != "" {
		return false
	}
	// Some drivers give only the path and the version. A module's folder is called name@version
	// in the module cache, and has no go.mod below vendor.
	root := above(dir, strings.TrimPrefix(path, module.Path))
	return !strings.Contains(filepath.Base(root), "@") && hasGoMod(root)
}

// above returns dir without the slash-separated suffix, or "" if it does not end so.
func above(dir, suffix string) string {
	if root, ok := strings.CutSuffix(dir, filepath.FromSlash(suffix)); ok {
		return root
	}
	return ""
}

func hasGoMod(dir string) bool { return dir != "" && userfile.Exists(filepath.Join(dir, "go.mod")) }
