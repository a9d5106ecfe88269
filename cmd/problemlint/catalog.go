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
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/render"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/userfile"
)

var catalogFormats = []string{"markdown", "json", "openapi", "html"}

func (a *app) catalog(ctx context.Context, args []string) (int, error) {
	fs := newFlagSet("catalog")
	var load loadFlags
	load.register(fs)
	formatFlag := fs.String("format", catalogFormats[0], "the output `format`: "+strings.Join(catalogFormats, ", "))
	target := fs.String("o", "", "the `path` to write to: a file, or for html a folder")
	against := fs.String("against", "", "list what changed since this JSON `file`, and fail if that breaks clients")
	patterns, err := a.parse(fs, args)
	if err != nil {
		return exitFailed, err
	}
	format, err := ruleset.Choose("format", *formatFlag, catalogFormats)
	isComparison := false
	fs.Visit(func(f *flag.Flag) { isComparison = isComparison || f.Name == "against" })
	switch {
	case err != nil:
		return exitFailed, err
	case isComparison && *against == "": // as from an unset variable in a script
		return exitFailed, errors.New("-against needs the name of a file")
	case isComparison && (*target != "" || format == "openapi" || format == "html"):
		return exitFailed, errors.New("-against prints the changes, as text or with -format=json; write the catalogue in a run of its own")
	case format == "html" && *target == "":
		return exitFailed, errors.New("-format=html writes several files, so name a folder with -o")
	}
	var before *catalog.Catalog
	if isComparison {
		if before, err = catalog.Read(a.path(*against)); err != nil {
			return exitFailed, err
		}
	}
	c, err := a.readCatalog(ctx, &load, patterns)
	if err != nil {
		return exitFailed, err
	}
	switch isWhole := len(c.Unchecked) == 0; {
	case isComparison && !isWhole:
		return exitFailed, errors.New("nothing was compared, since codes may be missing only because their packages could not be checked")
	case isComparison:
		return a.compare(before, c, format)
	case !isWhole && *target != "":
		return exitFailed, fmt.Errorf("%s was not written, since the catalogue is incomplete", *target)
	case !isWhole:
		return exitFailed, a.writeCatalog(c, format, "")
	}
	return exitClean, a.writeCatalog(c, format, *target)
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
	c, err := catalog.Build(ctx, result, a.dir)
	if err != nil {
		return nil, err
	}
	for _, failure := range c.Unchecked {
		a.notef("%s", failure)
	}
	if len(c.Codes) == 0 && len(c.Unchecked) == 0 {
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
