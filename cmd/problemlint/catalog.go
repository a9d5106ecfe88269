package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/openapi"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/render"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/userfile"
)

var catalogFormats = []string{"markdown", "json", "openapi", "html"}

const routesProgress = "Following routes: step %d of %d"

// catalogFlags say what is done with the catalogue.
type catalogFlags struct {
	format, target   string
	against, openAPI fileFlag
}

// A fileFlag keeps each use, so that an empty name, as from an unset variable in a script, is not taken for no use.
type fileFlag []string

func (f *fileFlag) last() string { return (*f)[len(*f)-1] }

func (f *fileFlag) String() string { return strings.Join(*f, " ") }

func (f *fileFlag) Set(name string) error {
	*f = append(*f, name)
	return nil
}

func (f *catalogFlags) register(fs *flag.FlagSet) {
	fs.StringVar(&f.format, "format", catalogFormats[0], "the output `format`: "+strings.Join(catalogFormats, ", "))
	fs.StringVar(&f.target, "o", "", "the `path` to write to: a file, or for html a folder")
	fs.Var(&f.against, "against", "list what changed since this JSON `file`, and fail if that breaks clients")
	fs.Var(&f.openAPI, "openapi", "compare the routes with this OpenAPI `file`, and fail if one sends an error status that it lacks")
}

func (f *catalogFlags) check() (err error) {
	if f.format, err = ruleset.Choose("format", f.format, catalogFormats); err != nil {
		return err
	}
	writesCatalog := f.target != "" || f.format == "openapi" || f.format == "html"
	switch {
	case f.against != nil && f.openAPI != nil:
		return errors.New("-against and -openapi each print a report; give each a run of its own")
	case f.against != nil && f.against.last() == "":
		return errors.New("-against needs the name of a file")
	case f.against != nil && writesCatalog:
		return errors.New("-against prints the changes, as text or with -format=json; write the catalogue in a run of its own")
	case len(f.openAPI) > 1:
		return errors.New("-openapi takes one file; give each a run of its own")
	case f.openAPI != nil && f.openAPI.last() == "":
		return errors.New("-openapi needs the name of a file")
	case f.openAPI != nil && writesCatalog:
		return errors.New("-openapi prints the differences, as text or with -format=json; write the catalogue in a run of its own")
	case f.format == "html" && f.target == "":
		return errors.New("-format=html writes several files, so name a folder with -o")
	}
	return nil
}

func (a *app) catalog(ctx context.Context, args []string) (int, error) {
	fs := newFlagSet("catalog")
	var load loadFlags
	var f catalogFlags
	load.register(fs)
	f.register(fs)
	patterns, err := a.parse(fs, args)
	if err == nil {
		err = f.check()
	}
	// The user's file is read first, so that a fault in it shows at once.
	var before *catalog.Catalog
	var document *openapi.Document
	switch {
	case err != nil:
	case f.against != nil:
		before, err = catalog.Read(a.path(f.against.last()))
	case f.openAPI != nil:
		path := a.path(f.openAPI.last())
		document, err = openapi.Read(path, filepath.ToSlash(output.Shorten(a.dir, path)))
	}
	if err != nil {
		return exitFailed, err
	}
	c, err := a.readCatalog(ctx, &load, patterns)
	if err != nil {
		return exitFailed, err
	}
	switch isWhole := len(c.Unchecked) == 0; {
	case document != nil:
		return a.compareOpenAPI(c, document, f.format)
	case before != nil && !isWhole:
		return exitFailed, errors.New("nothing was compared, since codes may be missing only because their packages could not be checked")
	case before != nil:
		return a.compare(before, c, f.format)
	case !isWhole && f.target != "":
		return exitFailed, fmt.Errorf("%s was not written, since the catalogue is incomplete", f.target)
	case !isWhole:
		return exitFailed, a.writeCatalog(c, f.format, "")
	}
	return exitClean, a.writeCatalog(c, f.format, f.target)
}

// path resolves a path that the user gave.
func (a *app) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(a.dir, name)
}

// readCatalog reads the catalogue from the code, and remarks on what it lacks.
func (a *app) readCatalog(ctx context.Context, load *loadFlags, patterns []string) (*catalog.Catalog, error) {
	checker, err := a.checker(load, patterns)
	if err != nil {
		return nil, err
	}
	result, err := checker.Analyze(ctx, nil, []*analysis.Analyzer{catalog.Collector})
	if err != nil {
		return nil, err
	}
	traced := func(int, int) {}
	if a.showProgress {
		traced = progress(a.stderr, routesProgress)
	}
	c, err := catalog.Build(ctx, result, a.dir, traced)
	if err != nil {
		return nil, err
	}
	for _, failure := range c.Unchecked {
		a.notef("%s", failure)
	}
	for _, router := range c.Unread {
		a.notef("the routes of %s cannot be read, and are missing from the catalogue", router)
	}
	hasStatuses := slices.ContainsFunc(c.Routes, func(route catalog.Route) bool { return len(route.Statuses) > 0 })
	if len(c.Codes) == 0 && len(c.Unchecked) == 0 && !hasStatuses {
		a.notef("saw no error code in %s; code-types in the configuration can name their type", output.Count(len(result.Packages), "package"))
	}
	return c, nil
}

func (a *app) writeCatalog(c *catalog.Catalog, format, target string) (err error) {
	var text []byte
	switch format {
	case "markdown":
		text = render.Markdown(c)
	case "json":
		text, err = catalog.Encode(c)
	case "openapi":
		text, err = render.OpenAPI(c)
	case "html":
		site, err := render.HTML(c)
		if err != nil {
			return err
		}
		return site.Write(a.path(target))
	}
	switch {
	case err != nil:
	case target == "":
		_, err = a.print(string(text))
	default:
		if err = userfile.Write(a.path(target), text); err != nil {
			err = fmt.Errorf("writing %s: %w", target, err)
		}
	}
	return err
}

func (a *app) compare(before, after *catalog.Catalog, format string) (int, error) {
	unsure := slices.DeleteFunc(slices.Clone(after.Codes), func(code catalog.Code) bool { return code.Value != nil && (code.Status != nil || code.Fallback != 0) })
	if len(unsure) > 0 {
		a.notef("the value or status of %s is unknown, so a change in it may go unseen", output.Count(len(unsure), "code"))
	}
	changes := catalog.Compare(before, after)
	var text strings.Builder
	breaks := 0
	for _, change := range changes {
		kind := "compatible"
		if change.Breaking {
			kind, breaks = "BREAKING", breaks+1
		}
		fmt.Fprintf(&text, "%-10s  %s\n", kind, output.Printable(change.Subject+": "+change.Message))
	}
	fmt.Fprintf(&text, "%s, %d breaking\n", output.Count(len(changes), "change"), breaks)
	report := text.String()
	if format == "json" {
		data, err := catalog.Encode(map[string][]catalog.Change{"changes": changes})
		if err != nil {
			return exitFailed, err
		}
		report = string(data)
	}
	if _, err := a.print(report); err != nil || breaks == 0 {
		return exitClean, err
	}
	return exitFindings, nil
}

func (a *app) compareOpenAPI(c *catalog.Catalog, document *openapi.Document, format string) (int, error) {
	report, err := openapi.Compare(c, document)
	if err != nil {
		return exitFailed, err
	}
	for _, note := range slices.Concat(report.Remarks, report.Unchecked) {
		if !slices.Contains(c.Unchecked, note) { // those have been shown
			a.notef("%s", output.Printable(note))
		}
	}
	text := []byte(report.Text())
	if format == "json" {
		if text, err = catalog.Encode(report); err != nil {
			return exitFailed, err
		}
	}
	switch _, err := a.print(string(text)); {
	case err != nil || len(report.Unchecked) > 0:
		return exitFailed, err
	case len(report.Undocumented) > 0:
		return exitFindings, nil
	}
	return exitClean, nil
}
