package catalog

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net/http"
	"path/filepath"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/trace"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// A program is the packages of one run, with their inventories put together.
type program struct {
	dir        string
	packages   []*inventory.Package
	registries []inventory.Registry
	options    options

	rows               map[inventory.Key][]inventory.Row
	general            []inventory.Row // for a prefix, or for all other codes
	labels             map[label]inventory.Text
	isCodeType         map[string]bool
	marshaled, spelled map[string]bool

	blank  []string                 // the names of the constants that are no errors
	listed map[string]Code          // by name
	names  map[inventory.Key]string // empty for a constant that is no error
}

type label struct {
	inventory.Key
	kind inventory.LabelKind
}

// Build returns the catalogue of a run of the [Collector]. Its paths are relative to the absolute folder dir.
// It tells progress how far it is with the routes, once for each pass over them.
func Build(ctx context.Context, result runner.Result, dir string, progress func(done, total int)) (*Catalog, error) {
	packages, err := inventories(result)
	if err != nil {
		return nil, err
	}
	adopt(packages)
	p := newProgram(packages, dir)
	c := &Catalog{Version: Version, Codes: p.codes(), Routes: []Route{}}
	c.blank, p.listed = p.blank, map[string]Code{}
	for _, code := range c.Codes {
		p.listed[code.Name] = code
	}
	for _, failure := range result.Failures {
		c.Unchecked = append(c.Unchecked, output.Shorten(dir, failure.String()))
	}
	var conversions []inventory.Conversion
	for _, pkg := range packages {
		for _, conversion := range pkg.Conversions {
			if p.isRegistered(conversion.Owner, library.CompanionCode) {
				conversions = append(conversions, conversion)
			}
		}
	}
	traced, err := trace.Run(ctx, packages, conversions, progress)
	if err != nil {
		return nil, err
	}
	c.Routes = p.routes(traced.Routes, len(c.Unchecked) > 0)
	c.Unread = p.unread(len(c.Routes) > 0)
	c.AnyRequest, _ = p.resolve(traced.Unrouted)
	for _, b := range library.BuiltIns {
		if p.options.isSet && b.Ways&library.AnyRequest != 0 {
			c.AnyRequest = append(c.AnyRequest, p.names[keyOf(b)])
		}
	}
	c.AnyRequest = sorted(c.AnyRequest)
	return c, nil
}

func newProgram(packages []*inventory.Package, dir string) *program {
	p := &program{
		dir: dir, packages: packages, rows: map[inventory.Key][]inventory.Row{}, labels: map[label]inventory.Text{},
		isCodeType: map[string]bool{library.CompanionCode: true, inventory.Untyped: true, inventory.SentinelType: true}, marshaled: map[string]bool{}, spelled: map[string]bool{}, names: map[inventory.Key]string{},
	}
	note := func(set map[string]bool, names []string) {
		for _, name := range names {
			set[name] = true
		}
	}
	for _, pkg := range packages {
		p.registries = append(p.registries, pkg.Registries...)
		note(p.isCodeType, pkg.CodeTypes)
		note(p.marshaled, pkg.Marshaled)
		note(p.spelled, pkg.Spelled)
		for _, l := range pkg.Labels {
			key, text := label{l.Key, l.Kind}, inventory.Text{Value: l.Text}
			if known, ok := p.labels[key]; ok {
				text = agree(known, text)
			}
			p.labels[key] = text
		}
	}
	p.options = optionsOf(p.registries)
	for _, pkg := range packages {
		for _, row := range pkg.Rows {
			switch {
			case row.Kind != inventory.AtUse && !p.isRegistered(row.Owner, row.Type):
			case row.Kind == inventory.ByPrefix || row.Kind >= inventory.ByDefault:
				p.general = append(p.general, row)
			default:
				p.rows[row.Key] = append(p.rows[row.Key], row)
			}
		}
	}
	return p
}

// isRegistered reports whether a mapper is in force. Where no registry is known in full, all are.
func (p *program) isRegistered(mapper, codeType string) bool {
	isClosed := false
	for _, r := range p.registries {
		if slices.Contains(r.Mappers, mapper) {
			return true
		}
		isClosed = isClosed || r.IsFinal && slices.Contains(r.Types, codeType)
	}
	return !isClosed
}

func (p *program) place(at inventory.Place) Place {
	file := at.File
	if rel, err := filepath.Rel(p.dir, file); err == nil {
		file = rel
	}
	return Place{filepath.ToSlash(file), at.Line}
}

func (p *program) routes(traced []trace.Route, isUnchecked bool) []Route {
	type identity struct {
		name  string
		place Place
	}
	merged := map[identity]Route{}
	for _, t := range traced {
		route := Route{Method: t.Method, PrefixUnknown: t.IsPartial, Declared: p.place(t.Place), Senders: map[int]Place{}}
		if !t.IsComputed {
			route.Pattern = &t.Pattern
		}
		route.Codes, route.Reasons = p.resolve(t.Answer)
		if p.options.isSet { // any handler can fail or panic
			route.Codes = append(route.Codes, p.names[builtInFor(http.StatusInternalServerError)])
		}
		if isUnchecked {
			route.Reasons = append(route.Reasons, "some packages could not be checked")
		}
		id := identity{route.String(), route.Declared}
		maps.Copy(route.Senders, merged[id].Senders)
		p.addStatuses(&route, t.Answer)
		route.Codes, route.Reasons = sorted(append(route.Codes, merged[id].Codes...)), sorted(append(route.Reasons, merged[id].Reasons...))
		route.Complete = len(route.Reasons) == 0
		merged[id] = route
	}
	patternOf := func(r Route) string { return Route{Pattern: r.Pattern, PrefixUnknown: r.PrefixUnknown}.String() }
	isUnknown := func(r Route) int {
		if r.Pattern == nil || r.PrefixUnknown {
			return 1
		}
		return 0
	}
	return append([]Route{}, slices.SortedFunc(maps.Values(merged), func(a, b Route) int {
		return cmp.Or(cmp.Compare(isUnknown(a), isUnknown(b)), cmp.Compare(patternOf(a), patternOf(b)), cmp.Compare(a.Method, b.Method), comparePlaces(a.Declared, b.Declared))
	})...)
}

// resolve returns the names of the codes in an answer, and why there may be more.
func (p *program) resolve(answer trace.Answer) (names, reasons []string) {
	keys, reasons := answer.Codes, answer.Doubts
	if p.options.isSet {
		for _, uncoded := range answer.Uncoded {
			if key := builtInFor(uncoded.Status); key.Type != "" {
				keys = append(keys, key)
			} else {
				reasons = append(reasons, fmt.Sprintf("an error with status %d has no code, and is named after its status", uncoded.Status))
			}
		}
		for _, binder := range answer.Binders {
			reasons = append(reasons, "the error of "+binder+" gets a built-in code that depends on the request")
		}
	}
	for _, key := range keys {
		if name, isDeclared := p.names[key]; name != "" {
			names = append(names, name)
		} else if !isDeclared && key.Value != "" && key.Value != "0" {
			reasons = append(reasons, fmt.Sprintf("the code %q is not among the project's constants", key.Value))
		}
	}
	return names, reasons
}

// unread names the routers that the program uses, and that no table describes.
// One of the project's own is taken for a wrapper of a known one, if there are routes to show for it.
func (p *program) unread(hasRoutes bool) []string {
	var names []string
	isOwn := map[string]bool{}
	for _, pkg := range p.packages {
		isOwn[pkg.Path] = true
	}
	for _, pkg := range p.packages {
		for _, path := range slices.Concat(pkg.Imports, pkg.Unread) {
			if name := library.Untabled(path); name != "" {
				names = append(names, name)
			} else if isWrapper := isOwn[path] && hasRoutes; !isWrapper && slices.Contains(pkg.Unread, path) {
				names = append(names, path)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

func builtInFor(status int) inventory.Key {
	for _, b := range library.BuiltIns {
		if b.Status == status && b.Ways&library.ByStatus != 0 {
			return keyOf(b)
		}
	}
	return inventory.Key{}
}

func comparePlaces(a, b Place) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
}

// sorted returns each element once. The result is never nil, which JSON would show as unknown.
func sorted[T cmp.Ordered](list []T) []T {
	list = append([]T{}, list...)
	slices.Sort(list)
	return slices.Compact(list)
}
