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

// projectRoots returns the folders of the first-party modules: dir's own, those of its workspace, and their local replacements.
// A file that does not parse adds none, since the go command refuses it too.
func projectRoots(dir string) []string {
	roots := []string{ModuleRoot(dir)}
	var replaced []string
	addReplaced := func(base string, directives []*modfile.Replace) {
		for _, replace := range directives {
			if replace.New.Version == "" {
				replaced = append(replaced, folderAt(base, replace.New.Path))
			}
		}
	}
	work := os.Getenv("GOWORK")
	if work == "" || work == "auto" {
		work = above(dir, "go.work")
	}
	if workspace := parseFile(work, modfile.ParseWork); workspace != nil {
		for _, use := range workspace.Use {
			roots = append(roots, folderAt(filepath.Dir(work), use.Path))
		}
		addReplaced(filepath.Dir(work), workspace.Replace)
	}
	for _, root := range roots {
		if module := parseFile(filepath.Join(root, "go.mod"), modfile.Parse); module != nil {
			addReplaced(root, module.Replace)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(append(roots, replaced...))))
}

func parseFile[F any](name string, parse func(string, []byte, modfile.VersionFixer) (*F, error)) *F {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil
	}
	file, _ := parse(name, data, nil) // nil with the error
	return file
}

func folderAt(base, path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(base, path)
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
