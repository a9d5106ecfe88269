package migrate

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"go/format"
	"go/parser"
	"go/token"
	"maps"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/project"
)

// The templates are the files of the service's new package, less their package clauses and imports.
//
//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "templates/*"))

// usualImports are those that any template may use.
var usualImports = []string{
	"bytes", "context", "encoding/json", "errors", "fmt", "log/slog", "maps", "net/http", "os", "reflect", "slices", "strings", "sync",
	"github.com/gin-gonic/gin", "github.com/gin-gonic/gin/binding", library.CompanionHTTP, library.CompanionHTTP + "gin",
}

// contents is what the templates are filled with.
type contents struct {
	plan.Part
	wiring.Habits
	Logger   wiring.Logger
	WiresGin bool
	// Returning are the frameworks whose own errors keep their messages.
	Returning           []*wiring.Framework
	HidesServerMessages bool   // those of a 5xx are the exception
	ServerDetail        string // what the old handler said of an error that it did not know
	// KeepsInternal is set if errors reach the handler with no status, which the old code took for a 500.
	KeepsInternal bool
	// HidesCauses is set if an error that was sent may now be the cause of a 404.
	HidesCauses bool
}

// contentsFor returns what the new package is to hold for the parts. The mappers that keep the old answers are left out
// of a trial: they change no status, but the catalogue takes them for ones that may.
func (m *module) contentsFor(parts []*part, isTrial bool) contents {
	c := contents{Part: joined(parts).Part, Habits: m.wires.Habits, Logger: m.logger, HidesCauses: m.leaks && m.answers(http.StatusNotFound)}
	c.HidesServerMessages = m.leavesLeakInOwnError()
	if len(c.Texts) > 0 {
		c.Texts = slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.texts, c.Texts))))
	}
	for _, p := range filter(parts, func(p *part) bool { return p.wires != nil }) {
		if !p.wires.Returns() {
			c.WiresGin = true
		} else if !isTrial {
			c.Returning = append(c.Returning, p.wires)
			for _, old := range p.replaced() {
				c.ServerDetail = cmp.Or(c.ServerDetail, old.Detail)
			}
		}
	}
	// A mapper would overrule the status that gin records beside an error.
	c.KeepsInternal = !isTrial && len(c.Mappers)+len(c.Returning) > 0 && !c.RecordsErrors
	return c
}

// leavesLeakInOwnError reports whether a cause could not be taken out of one of a framework's errors:
//
//	func fail(status int, err error) error { return echo.NewHTTPError(status, err.Error()) }
func (m *module) leavesLeakInOwnError() bool {
	return slices.ContainsFunc(m.notes, func(n plan.Note) bool { return slices.ContainsFunc(m.wires.OwnErrors, n.IsOnLineOf) })
}

// Repeat returns the fields of a problem.Repeat for the old members.
func (c contents) Repeat() (fields []string) {
	for holds, field := range map[edits.Content]string{edits.Detail: "Detail", edits.Status: "Status", edits.Phrase: "Phrase"} {
		if members := filter(c.Members, func(m edits.Member) bool { return m.Holds == holds }); len(members) > 0 {
			fields = append(fields, field+": []string{"+strings.Join(quotedNames(members), ", ")+"}")
		}
	}
	return slices.Sorted(slices.Values(fields))
}

// Constants returns the old members that have their values as source, and names of their own.
func (c contents) Constants() []edits.Member {
	return filter(c.Members, func(m edits.Member) bool { return m.Value != "" && !overrides(m) })
}

// Overriding returns the old members that take the place of a problem's own.
func (c contents) Overriding() []edits.Member { return filter(c.Members, overrides) }

// HasFormats reports whether one of the texts has a value in it.
func (c contents) HasFormats() bool { return strings.Contains(strings.Join(c.Texts, ""), "…") }

func overrides(member edits.Member) bool { return member.Value != "" && edits.Overrides(member.Name) }

func quotedNames(members []edits.Member) (names []string) {
	for _, member := range members {
		names = append(names, strconv.Quote(member.Name))
	}
	return names
}

// generate returns, by name, the package's files. One that is there already only gains those for what it lacks.
func (h home) generate(c contents) (map[string][]byte, error) {
	isNew, lacks := h.source == "", func(name string) bool { return !strings.Contains(h.source, "func "+name+"(") }
	files := map[string][]byte{}
	var failure error
	write := func(name string, isNeeded bool, data any, packages map[string]string) {
		if isNeeded && failure == nil {
			if files[name], failure = h.render(name, data, packages); failure != nil {
				failure = fmt.Errorf("%s/%s cannot be written: %w", h.folder, name, failure)
			}
		}
	}
	domains, frameworks := map[string]string{}, map[string]string{"validator": wiring.Validator}
	for _, mapper := range c.Mappers {
		maps.Copy(domains, mapper.Packages)
	}
	for _, f := range c.Returning {
		frameworks[f.Package()] = f.Path
	}
	write("problems.go", isNew, c, domains)
	write("log.go", isNew && (c.Logger.IsOwn() || c.HidesCauses), c, map[string]string{c.Logger.Package: c.Logger.Path})
	write("oldbody.go", isNew && (c.KeepsBody || len(c.Overriding()) > 0), c, nil)
	write("asbefore.go", isNew && (c.KeepsInternal || len(c.Returning) > 0), c, frameworks)
	write(textsFile, len(c.Texts) > 0, c, nil)
	write("recorded.go", c.ShowsRecorded && lacks("RecordedText"), c, nil)
	write("install.go", c.WiresGin && lacks("Install"), c, frameworks)
	for _, name := range c.Frameworks {
		f := wiring.Named(name)
		write(f.Package()+".go", lacks(f.Sender()), f, map[string]string{f.Package(): f.Path, f.AdapterName(): f.Adapter()})
	}
	return files, failure
}

// render returns a file with the imports that it uses. packages has, by name, the paths of any but the usual ones.
func (h home) render(name string, data any, packages map[string]string) ([]byte, error) {
	var body bytes.Buffer
	if err := templates.ExecuteTemplate(&body, name+".tmpl", data); err != nil {
		return nil, err
	}
	head := "package " + path.Base(h.path) + "\n\n"
	if name == "problems.go" {
		head = "// Package " + path.Base(h.path) + " answers the service's errors with RFC 9457 problem documents.\n" + head
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", head+body.String(), 0)
	if err != nil {
		return nil, err
	}
	paths := map[string]string{}
	for _, usual := range usualImports {
		paths[path.Base(usual)] = usual
	}
	maps.Copy(paths, packages)
	var groups [3]string // standard, others', and the service's; formatting sorts them and drops repeats
	for _, name := range file.Unresolved {
		if paths[name.Name] == "" {
			continue
		}
		imported, group := paths[name.Name], 1
		if strings.HasPrefix(imported+"/", h.module+"/") {
			group = 2
		} else if project.IsStandard(imported) {
			group = 0
		}
		groups[group] += strconv.Quote(imported) + "\n"
	}
	return format.Source([]byte(head + "import (\n" + strings.Join(groups[:], "\n") + ")\n\n" + body.String()))
}
