package settings

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/userfile"
)

// ProjectDigest identifies every configuration and baseline file that a run started in the absolute
// folder dir can meet. go vet and golangci-lint need it before they know their packages, to key their caches.
func ProjectDigest(dir string) []byte {
	names := append([]string{baseline.Name}, configNames...)
	var files []string
	roots := projectRoots(dir)
	for _, root := range roots {
		files = append(files, userfile.Nearest(root, configNames...)...)
		files = append(files, userfile.Nearest(root, baseline.Name)...)
		// The callback returns no error: a folder that cannot be listed holds no package either.
		_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules"):
				return fs.SkipDir
			case slices.Contains(names, entry.Name()):
				files = append(files, filepath.Join(root, filepath.FromSlash(path)))
			}
			return nil
		})
	}
	slices.Sort(files)
	hash := sha256.New()
	for _, file := range slices.Compact(files) {
		data, err := os.ReadFile(file)
		name, _ := userfile.Within(roots[0], file) // so that checkouts in different places share a cache
		hash.Write(fmt.Appendf(nil, "%q %x %t\n", name, sha256.Sum256(data), err == nil))
	}
	return hash.Sum(nil)
}

// projectRoots returns the folders of the main modules: dir's own, and those of its workspace.
func projectRoots(dir string) []string {
	roots := []string{ModuleRoot(dir)}
	work := os.Getenv("GOWORK")
	if work == "" || work == "auto" {
		work = above(dir, "go.work")
	}
	data, err := os.ReadFile(work)
	if err != nil {
		return roots
	}
	workspace, err := modfile.ParseWork(work, data, nil)
	if err != nil {
		return roots // the go command refuses it too
	}
	for _, use := range workspace.Use {
		root := filepath.FromSlash(use.Path)
		if !filepath.IsAbs(root) {
			root = filepath.Join(filepath.Dir(work), root)
		}
		roots = append(roots, root)
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// ModuleRoot returns the folder of the module that dir is in, or dir if it is in none.
func ModuleRoot(dir string) string {
	if goMod := above(dir, "go.mod"); goMod != "" {
		return filepath.Dir(goMod)
	}
	return dir
}

// above searches upward as the go command does, which is past the root of a repository.
func above(dir, name string) string {
	for ; ; dir = filepath.Dir(dir) {
		if path := filepath.Join(dir, name); userfile.Exists(path) {
			return path
		}
		if dir == filepath.Dir(dir) {
			return ""
		}
	}
}
