package plan

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// settleCases blocks the mappers that another switch contradicts or repeats, or whose sentinels the handler's package cannot import.
func (ch *choice) settleCases(packages []runner.Package, problems string) {
	imports, usesHandler := map[string][]string{}, map[string]bool{problems: true}
	for _, pkg := range packages {
		imports[pkg.Path] = pkg.Imports
	}
	for _, c := range ch.all {
		// The package that builds the app gets that import too, and it serves HTTP.
		usesHandler[c.pkg] = usesHandler[c.pkg] || slices.ContainsFunc(c.Imports, func(i edits.Import) bool { return i.Path == problems }) || c.Sent > 0
	}
	codes, paths := map[string]bool{}, map[string]string{}
	for _, c := range ch.all {
		for _, k := range c.Cases {
			name := k.Package + "." + k.Name
			switch {
			case reaches(k.Path, imports, usesHandler, map[string]bool{}), !isVisible(k.Path, problems):
				ch.block(c, fmt.Sprintf("the mappers cannot import %s; move it to a package of the domain", name))
			case codes[codeOf(k)] || paths[k.Package] != "" && paths[k.Package] != k.Path:
				ch.block(c, fmt.Sprintf("another switch gives %s a status too, and a service has one mapper for it", name))
			}
		}
		for _, k := range c.Cases {
			if ch.isPossible(c) {
				codes[codeOf(k)], paths[k.Package] = true, k.Path
			}
		}
	}
}

func reaches(from string, imports map[string][]string, targets, seen map[string]bool) bool {
	if seen[from] {
		return false
	}
	seen[from] = true
	return targets[from] || slices.ContainsFunc(imports[from], func(next string) bool { return reaches(next, imports, targets, seen) })
}

// isVisible applies the rule of internal packages.
func isVisible(path, importer string) bool {
	i := strings.LastIndex(path+"/", "/internal/")
	return i < 0 || strings.HasPrefix(importer+"/", path[:i+1])
}

var wordStart = regexp.MustCompile(`([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])`)

// codeOf returns STORE_NOT_FOUND for store.ErrNotFound. The package keeps it apart from the built-in codes.
func codeOf(k edits.Case) string {
	words := strings.Split(strings.ToUpper(wordStart.ReplaceAllString(k.Name, "${1}${3}_${2}${4}")), "_")
	if len(words) > 1 && (words[0] == "ERR" || words[0] == "ERROR") {
		words = words[1:]
	}
	code := strings.ToUpper(k.Package) + "_" + strings.Join(words, "_")
	if slices.ContainsFunc(library.BuiltIns, func(b library.BuiltIn) bool { return b.Value == code }) {
		return code + "_ERROR"
	}
	return code
}

// mappersOf returns the mappers for the cases of a part, in their order, after a table with the sentinels' codes.
func mappersOf(group []*change) []Mapper {
	var mappers []Mapper
	var table strings.Builder
	for _, c := range group {
		for _, k := range c.Cases {
			name := k.Package + "." + k.Name
			source := fmt.Sprintf("problem.Sentinel(%s, %q)", name, codeOf(k))
			if k.IsPointer {
				name = "*" + name
			}
			if k.IsType {
				source = fmt.Sprintf("problem.ErrorType(func(err %s) problem.Problem {\n\treturn problem.Problem{%s}\n})", name, fieldsFor(k, "err"))
			} else {
				fmt.Fprintf(&table, "\t%q: {%s},\n", codeOf(k), fieldsFor(k, name))
			}
			mappers = append(mappers, Mapper{source, map[string]string{k.Package: k.Path}})
		}
	}
	if table.Len() == 0 {
		return mappers
	}
	return append([]Mapper{{Source: "problem.Table{\n" + table.String() + "}"}}, mappers...)
}

// fieldsFor returns the status and the detail of k as a literal's fields. err is the source for k's error.
func fieldsFor(k edits.Case, err string) string {
	fields := "Status: " + strconv.Itoa(k.Status)
	if k.StatusFrom != "" {
		fields = "Status: " + err + "." + k.StatusFrom
	} else if constant := edits.StatusName(k.Status); constant != "" {
		fields = "Status: http." + constant
	}
	switch {
	case k.SendsOwnText:
		return fields + ", Detail: " + err + ".Error()"
	case k.DetailFrom != "":
		return fields + ", Detail: " + err + "." + k.DetailFrom
	case k.Detail != "":
		return fields + ", Detail: " + strconv.Quote(k.Detail)
	}
	return fields
}
