package migrate

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"go/format"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/project"
)

// A home is the service's own package for its handler.
type home struct {
	module string
	folder string // from the module's root, with forward slashes
	path   string
	dir    string
	source string // if an earlier run has written it
	logger wiring.Logger
}

var homeNames = []string{"problems", "httpproblems", "problemdetails"}

// findHome returns the package that an earlier run has written, or else the first name that is free.
func findHome(dir, module string) (home, error) {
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
		case h.source == "":
			free = append(free, h)
		}
	}
	if len(free) == 0 {
		return home{}, fmt.Errorf("the handler needs a package of its own, but %s has all of %s", filepath.Join(dir, "internal"), strings.Join(homeNames, ", "))
	}
	return free[0], nil
}

// lacks returns what a package that is not to be written again would need for the part, or "".
func (h home) lacks(p *part) string {
	if h.source == "" {
		return ""
	}
	if len(p.mappers) > 0 {
		return "a mapper"
	}
	for _, member := range p.Members {
		if !strings.Contains(h.source, strconv.Quote(member.Name)) {
			return "to send the old member " + strconv.Quote(member.Name)
		}
	}
	return ""
}

// membersOf returns each old member once, in the order of the parts.
func membersOf(parts []*part) []plan.Member {
	var members []plan.Member
	for _, p := range parts {
		for _, member := range p.Members {
			if !slices.ContainsFunc(members, func(known plan.Member) bool { return known.Name == member.Name }) {
				members = append(members, member)
			}
		}
	}
	return members
}

//go:embed home.tmpl
var homeText string

var homeTemplates = template.Must(template.New("").Parse(homeText))

// contents is what the templates are filled with.
type contents struct {
	Name      string
	Imports   string
	Logger    wiring.Logger
	HasLog    bool
	Repeat    []string // the fields of a problem.Repeat
	Constants []plan.Member
	Mappers   []plan.Mapper
}

// generate returns the package's files by name, or none if it is there already.
func (h home) generate(parts []*part) (map[string][]byte, error) {
	if h.source != "" {
		return nil, nil
	}
	c := contents{Name: path.Base(h.path), Logger: h.logger, HasLog: h.logger.Style != "" && h.logger.Style != wiring.Standard}
	members := membersOf(parts)
	for _, field := range []struct {
		name  string
		holds plan.Content
	}{{"Detail", plan.Detail}, {"Status", plan.Status}, {"Phrase", plan.Phrase}} {
		var names []string
		for _, member := range filter(members, func(m plan.Member) bool { return m.Holds == field.holds }) {
			names = append(names, strconv.Quote(member.Name))
		}
		if len(names) > 0 {
			c.Repeat = append(c.Repeat, field.name+": []string{"+strings.Join(names, ", ")+"}")
		}
	}
	c.Constants = filter(members, func(m plan.Member) bool { return m.Holds == plan.Constant })

	imports := map[string][]fix.Import{"problems.go": {{Path: "net/http"}, {Path: library.CompanionHTTP}}}
	for _, p := range parts {
		for _, mapper := range p.mappers {
			if !slices.ContainsFunc(c.Mappers, func(known plan.Mapper) bool { return known.Source == mapper.Source }) {
				c.Mappers, imports["problems.go"] = append(c.Mappers, mapper), append(imports["problems.go"], mapper.Imports...)
			}
		}
	}
	if c.HasLog {
		imports["problems.go"] = append(imports["problems.go"], fix.Import{Path: "log/slog"})
		imports["log.go"] = []fix.Import{{Path: "context"}, {Path: "log/slog"}, {Path: h.logger.Path}}
		if h.logger.Style == wiring.Printf {
			imports["log.go"] = append(imports["log.go"], fix.Import{Path: "fmt"})
		}
	}
	files := map[string][]byte{}
	for name, needed := range imports {
		var text bytes.Buffer
		c.Imports = h.importList(needed)
		err := homeTemplates.ExecuteTemplate(&text, name, c)
		if err == nil {
			files[name], err = format.Source(text.Bytes())
		}
		if err != nil {
			return nil, fmt.Errorf("%s/%s cannot be written: %w", h.folder, name, err)
		}
	}
	return files, nil
}

// importList spells the imports in three groups: standard, others', and the service's.
func (h home) importList(imports []fix.Import) string {
	slices.SortFunc(imports, func(a, b fix.Import) int { return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Name, b.Name)) })
	var groups [3]string
	for _, imported := range slices.CompactFunc(imports, func(a, b fix.Import) bool { return a.Path == b.Path && a.Name == b.Name }) {
		group := 1
		if project.IsStandard(imported.Path) {
			group = 0
		} else if strings.HasPrefix(imported.Path+"/", h.module+"/") {
			group = 2
		}
		groups[group] += imported.Name + " " + strconv.Quote(imported.Path) + "\n"
	}
	return "import (\n" + strings.Join(groups[:], "\n") + ")"
}
