package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/internal/testtree"
)

// marks returns, by line, what follows each "// => " in a file.
func marks(t *testing.T, dir, file string) map[int]string {
	t.Helper()
	found := map[int]string{}
	for i, line := range strings.Split(testtree.Read(t, dir, file), "\n") {
		if _, mark, ok := strings.Cut(line, "// => "); ok {
			found[i+1] = mark
		}
	}
	require.NotEmpty(t, found)
	return found
}

func known[T any](member *T) string {
	if member == nil {
		return "?"
	}
	text, _ := catalog.Encode(*member)
	return strings.TrimSpace(string(text))
}

func contract(code catalog.Code) string {
	return fmt.Sprintln(known(code.Value), known(code.Status), known(code.Title), known(code.Type))
}

func TestCatalogReadsHandWrittenTables(t *testing.T) {
	const dir = "../../testdata/catalog"
	got := map[int]string{}
	for _, code := range catalogIn(t, dir, "./tables").Codes {
		got[code.Declared.Line] += strings.TrimSpace(contract(code))
	}
	assert.Equal(t, marks(t, dir, "tables/tables.go"), got)
}

func TestCatalogFollowsCodesOrSaysThatItCannot(t *testing.T) {
	const dir = "../../testdata/catalog"
	got := map[int]string{}
	for _, route := range catalogIn(t, dir, "./flows").Routes {
		words := append([]string{route.String()}, route.Codes...)
		if !route.Complete {
			words = append(words, "...")
		}
		assert.Equal(t, route.Complete, len(route.Reasons) == 0)
		line := route.Declared.Line
		got[line] = strings.TrimPrefix(got[line]+"; "+strings.ReplaceAll(strings.Join(words, " "), "main.", ""), "; ")
	}
	assert.Equal(t, marks(t, dir, "flows/main.go"), got)
}

// A code has a status exactly where the unmappedcode rule is content.
func TestCatalogOfTheUnmappedCodeCases(t *testing.T) {
	for pkg, want := range map[string]string{
		"complete":              "Missing=404 Taken=409",
		"table":                 "Conflict=409 Denied=unmapped (falls back to 500) NotFound=404",
		"registry/whole":        "Duplicate=409 NotFound=404 NotFound=404",
		"registry/forgetful":    "Duplicate=unknown NotFound=unknown NotFound=404",
		"contexts/whole":        "Empty=422 Locked=423 Retired=410 SoldOut=409",
		"contexts/forgetful":    "Empty=422 Locked=423 Retired=unknown SoldOut=unknown",
		"whole/covered":         "Conflict=409 Denied=409 NotFound=404 Throttled=409",
		"whole/byarray":         "Conflict=unknown Denied=403 NotFound=404 Throttled=429",
		"options/defaultcovers": "Conflict=409 Denied=500 NotFound=404 Throttled=500",
	} {
		var got []string
		for _, code := range catalogIn(t, "../../testdata/cases", "./unmappedcode/"+pkg).Codes {
			_, name, _ := strings.Cut(code.Name, ".")
			got = append(got, name+"="+code.StatusText())
		}
		assert.Equal(t, want, strings.Join(got, " "), pkg)
	}
}
