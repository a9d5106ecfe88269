package migrate

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"go/format"
	"path"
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
	Overrides []plan.Member // those with the name of one of a problem's members
	KeepsBody bool
	Texts     []string
	Mappers   []plan.Mapper
	Framework *wiring.Framework
}

// overrides reports whether the handler can only send member by putting it in the place of the problem's own.
func overrides(member plan.Member) bool {
	return isSpelled(member) && plan.Overrides(member.Name)
}

// isSpelled reports whether member has its value as source, and is none that problem.Repeat knows.
func isSpelled(member plan.Member) bool { return member.Value != "" }

// generate returns, by name, the package's files that a part needs. One that is there already only gains those for what it lacks.
func (h home) generate(whole *part, earlierTexts []string) (map[string][]byte, error) {
	c, imports := contents{Name: path.Base(h.path)}, map[string][]fix.Import{}
	if h.source == "" {
		c, imports = h.contentsFor(whole)
	}
	if len(whole.Texts) > 0 {
		c.Texts = slices.Compact(slices.Sorted(slices.Values(slices.Concat(earlierTexts, whole.Texts))))
		imports[textsFile] = importsFor("errors", "slices")
	}
	if whole.ShowsRecorded && !strings.Contains(h.source, "func RecordedText(") {
		imports["recorded.go"] = importsFor(wiring.Named("gin").Path)
	}
	files := map[string][]byte{}
	write := func(name string, needed []fix.Import) error {
		var text bytes.Buffer
		c.Imports = h.importList(needed)
		err := homeTemplates.ExecuteTemplate(&text, name, c)
		if err == nil {
			files[name], err = format.Source(text.Bytes())
		}
		if err != nil {
			return fmt.Errorf("%s/%s cannot be written: %w", h.folder, name, err)
		}
		return nil
	}
	for name, needed := range imports {
		if err := write(name, needed); err != nil {
			return nil, err
		}
	}
	for _, name := range whole.Frameworks {
		c.Framework = wiring.Named(name)
		file := c.Framework.Package() + ".go"
		if strings.Contains(h.source, strconv.Quote(c.Framework.Path)) || slices.Contains(h.files, file) {
			continue
		}
		if err := write(file, importsFor(c.Framework.SenderImports()...)); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// contentsFor returns what a new package holds, and the imports of each of its files.
func (h home) contentsFor(whole *part) (contents, map[string][]fix.Import) {
	c := contents{Name: path.Base(h.path), Logger: h.logger, HasLog: h.logger.Style != "" && h.logger.Style != wiring.Standard, KeepsBody: whole.KeepsBody}
	members := membersOf([]*part{whole})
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
	c.Constants = filter(members, func(m plan.Member) bool { return isSpelled(m) && !overrides(m) })
	c.Overrides = filter(members, overrides)

	imports := map[string][]fix.Import{"problems.go": importsFor("net/http", library.CompanionHTTP)}
	for _, mapper := range whole.Mappers {
		if !slices.ContainsFunc(c.Mappers, func(known plan.Mapper) bool { return known.Source == mapper.Source }) {
			c.Mappers, imports["problems.go"] = append(c.Mappers, mapper), append(imports["problems.go"], mapper.Imports...)
		}
	}
	if c.HasLog {
		imports["problems.go"] = append(imports["problems.go"], fix.Import{Path: "log/slog"})
		imports["log.go"] = importsFor("context", "log/slog", h.logger.Path)
		if h.logger.Style == wiring.Printf {
			imports["log.go"] = append(imports["log.go"], fix.Import{Path: "fmt"})
		}
	}
	if c.KeepsBody || len(c.Overrides) > 0 {
		imports["oldbody.go"] = importsFor("encoding/json", "net/http", library.CompanionHTTP)
	}
	if c.KeepsBody {
		imports["oldbody.go"] = append(imports["oldbody.go"], importsFor("errors", "maps", "strings")...)
	}
	return c, imports
}

func importsFor(paths ...string) []fix.Import {
	imports := make([]fix.Import, len(paths))
	for i, imported := range paths {
		imports[i].Path = imported
	}
	return imports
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
