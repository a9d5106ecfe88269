package main

import (
	"encoding/json"
	"maps"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/internal/testtree"
)

const (
	shopCodes = `package shop

type ErrorCode string

const (
	// Missing means that there is no such order.
	//
	// Check its id.
	Missing ErrorCode = "MISSING"
	Taken   ErrorCode = "TAKEN" // by someone else
)
`
	shopTable = `package api

import "example.com/m/shop"

var Statuses = map[shop.ErrorCode]int{
	shop.Missing: 404,
	shop.Taken:   409,
}
`
)

func shopModule(t *testing.T, more testtree.Files) string {
	t.Helper()
	files := testtree.Files{"go.mod": "module example.com/m\n\ngo 1.26\n", "shop/shop.go": shopCodes, "api/api.go": shopTable}
	maps.Copy(files, more)
	return testtree.New(t, files)
}

func TestCatalogHasCommentsAndPlaces(t *testing.T) {
	codes := catalogIn(t, shopModule(t, testtree.Files{
		".problemlint.yaml": "tests: true\n",
		"shop/shop_test.go": "package shop\n\nconst OnlyInTests ErrorCode = \"TEST\"\n",
	}), "./api").Codes
	require.Len(t, codes, 2)
	assert.Equal(t, catalog.Code{
		Name: "shop.Missing", Package: "example.com/m/shop", Constant: catalog.Value{Text: "MISSING"}, Value: &catalog.Value{Text: "MISSING"},
		Status: new(404), Doc: "Missing means that there is no such order.\n\nCheck its id.",
		Declared: &catalog.Place{File: "shop/shop.go", Line: 9}, Mapped: []catalog.Place{{File: "api/api.go", Line: 6}},
	}, codes[0])
	assert.Equal(t, "by someone else", codes[1].Doc)
}

func TestCatalogIsTheSameInAnyFolderAndFromTheCache(t *testing.T) {
	first, second := copyOfFaulty(t), copyOfFaulty(t)
	for _, format := range []string{"-format=markdown", "-format=json", "-format=openapi"} {
		want := runIn(t, first, "catalog", format, "-cache=false")
		require.Equal(t, exitClean, want.exit, want.stderr)
		assert.Contains(t, want.stdout, "ORDER_NOT_PAID")
		for range 2 {
			assert.Equal(t, want, runIn(t, second, "catalog", format))
		}
	}
}

func TestCatalogAgainst(t *testing.T) {
	dir := shopModule(t, nil)
	require.Equal(t, result{exit: exitClean}, runIn(t, dir, "catalog", "-format=json", "-o", "errors.json"))
	assert.Equal(t, result{stdout: "0 changes, 0 breaking\n"}, runIn(t, dir, "catalog", "-against", "errors.json"))

	testtree.Write(t, dir, testtree.Files{"shop/more.go": "package shop\n\nconst Late ErrorCode = \"LATE\"\n"})
	got := runIn(t, dir, "catalog", "-against", "errors.json")
	assert.Equal(t, exitClean, got.exit)
	assert.Contains(t, got.stdout, "shop.Late: added")
	assert.Contains(t, got.stderr, "status of 1 code is unknown")

	testtree.Write(t, dir, testtree.Files{"api/api.go": strings.Replace(shopTable, "404", "410", 1)})
	got = runIn(t, dir, "catalog", "-against", "errors.json", "-format=json")
	assert.Equal(t, exitFindings, got.exit)
	var report struct{ Changes []catalog.Change }
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &report))
	assert.Equal(t, catalog.Change{Breaking: true, Subject: "shop.Missing", Message: "status changed from 404 to 410"}, report.Changes[0])
}

func TestAnIncompleteCatalogNeverPassesForAWholeOne(t *testing.T) {
	for name, files := range map[string]testtree.Files{
		"package":       {"shop/shop.go": shopCodes + "var _ int = \"\"\n"},
		"configuration": {"shop/.problemlint.yaml": "nonsense: true\n"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := shopModule(t, nil)
			runIn(t, dir, "catalog", "-format=json", "-o", "errors.json")
			whole := testtree.Read(t, dir, "errors.json")
			testtree.Write(t, dir, files)

			for format, mark := range map[string]string{"markdown": "is incomplete", "json": `"unchecked"`, "openapi": "is incomplete"} {
				got := runIn(t, dir, "catalog", "-format", format)
				assert.Equal(t, exitFailed, got.exit)
				assert.Contains(t, got.stdout, mark)
				assert.Contains(t, got.stderr, "shop")
				assert.NotContains(t, got.stdout, dir)
			}
			for _, args := range []string{"-against errors.json", "-format=json -o errors.json", "-format=html -o site"} {
				got := runIn(t, dir, strings.Fields("catalog "+args)...)
				assert.Equal(t, exitFailed, got.exit, args)
				assert.Empty(t, got.stdout)
			}
			assert.Equal(t, whole, testtree.Read(t, dir, "errors.json"))
			assert.NoDirExists(t, filepath.Join(dir, "site"))
		})
	}
}

func TestCatalogRefusesBadArguments(t *testing.T) {
	dir := shopModule(t, testtree.Files{"newer.json": `{"version": 99}`})
	for args, want := range map[string]string{
		"-format=yaml":                     "unknown format",
		"-format=html":                     "name a folder with -o",
		"-against=":                        "needs the name of a file",
		"-against=absent.json":             "absent.json",
		"-against=newer.json":              "newer.json: the catalogue has version 99",
		"-against=newer.json -o=x":         "a run of its own",
		"-o=absent/errors.md":              "writing absent/errors.md",
		"-format=html -o=newer.json/below": "newer.json",
		"./absent":                         "absent",
	} {
		got := runIn(t, dir, strings.Fields("catalog "+args)...)
		assert.Equal(t, exitFailed, got.exit, args)
		assert.Contains(t, got.stderr, want, args)
	}
}

func TestCatalogSaysWhenItSawNoCode(t *testing.T) {
	got := runIn(t, shopModule(t, testtree.Files{"other/other.go": "package other\n"}), "catalog", "./other")
	assert.Equal(t, exitClean, got.exit)
	assert.Contains(t, got.stderr, "saw no error code in 1 package")
}

func TestCatalogManualIsTrue(t *testing.T) {
	const example = "../../runtime/example"
	manual := testtree.Read(t, docsDir, "catalog.md")
	dir, err := filepath.Abs(example)
	require.NoError(t, err)
	page := runIn(t, dir, "catalog", ".").stdout
	for line := range strings.Lines(fenced(t, "markdown", "catalog.md")[0]) {
		assert.Contains(t, page, line)
	}
	var code catalog.Code
	require.NoError(t, json.Unmarshal([]byte(fenced(t, "json", "catalog.md")[0]), &code))
	assert.Contains(t, catalogIn(t, example, ".").Codes, code)

	dir = copyOfFaulty(t)
	runIn(t, dir, "catalog", "-format=json", "-o", "errors.json")
	testtree.Write(t, dir, testtree.Files{
		"errors.go": strings.Replace(testtree.Read(t, dir, "errors.go"), "StatusNotFound", "StatusGone", 1),
		"more.go":   "package main\n\nconst OrderLocked ErrorCode = \"ORDER_LOCKED\"\n",
	})
	assert.Equal(t, fenced(t, "text", "catalog.md")[0], runIn(t, dir, "catalog", "-against", "errors.json").stdout)

	general := runIn(t, dir, "-h").stdout
	for _, flag := range regexp.MustCompile(`(?m)^  (-\w+)`).FindAllString(runIn(t, dir, "catalog", "-h").stdout, -1) {
		if !strings.Contains(general, flag+"=") && !strings.Contains(general, flag+" ") {
			assert.Contains(t, manual, "| `"+strings.TrimSpace(flag))
		}
	}
}
