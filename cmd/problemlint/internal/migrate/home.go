package migrate

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// A home is the service's own package for its handler.
type home struct {
	module string
	folder string // from the module's root, with forward slashes
	path   string
	dir    string
	source string // if an earlier run has written it
}

const textsFile = "texts.go"

var homeNames = []string{"problems", "httpproblems", "problemdetails"}

// findHome returns the package that an earlier run has written, or else the first name that is free.
func findHome(s *stage, dir, module string) (home, error) {
	var free []home
	for _, name := range homeNames {
		h := home{module: module, folder: "internal/" + name, path: module + "/internal/" + name, dir: filepath.Join(dir, "internal", name)}
		entries, _ := os.ReadDir(h.dir) // it need not exist
		for _, entry := range entries {
			if strings.HasSuffix(entry.Name(), ".go") {
				text, err := os.ReadFile(filepath.Join(h.dir, entry.Name()))
				if err != nil {
					return home{}, err
				}
				h.source += string(text)
			}
		}
		switch {
		case strings.Contains(h.source, strconv.Quote(library.CompanionHTTP)) && strings.Contains(h.source, "func Write("):
			return h, nil
		case h.source == "" && !isFile(s.real(h.dir)):
			free = append(free, h)
		}
	}
	if len(free) == 0 {
		return home{}, fmt.Errorf("the handler needs a package of its own, but %s has all of %s", filepath.Join(dir, "internal"), strings.Join(homeNames, ", "))
	}
	return free[0], nil
}

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}

// lacks returns what a package that is not to be written again would need for the part, or "".
func (h home) lacks(p *part) string {
	if h.source == "" {
		return ""
	}
	if len(p.Mappers) > 0 {
		return "a mapper"
	}
	if p.KeepsBody && !strings.Contains(h.source, "func FromBody(") {
		return "to send the members of each old body"
	}
	for _, member := range p.Members {
		if !strings.Contains(h.source, strconv.Quote(member.Name)) {
			return "to send the old member " + strconv.Quote(member.Name)
		}
	}
	return ""
}
