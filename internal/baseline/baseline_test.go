package baseline_test

import (
	"go/token"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/testtree"
)

// Every later release must read this text.
const versionOne = `{
  "version": 1,
  "findings": [
    {"file":"api/a.go","function":"Server.get","rule":"rawerror","code":"fail(w, \"<é>\")","message":"first"},
    {"file":"api/b.go","function":"put","rule":"contenttype","code":"fail(w)","message":"second"}
  ]
}
`

var versionOneEntries = []baseline.Entry{
	{File: "api/a.go", Function: "Server.get", Rule: "rawerror", Code: `fail(w, "<é>")`, Message: "first"},
	{File: "api/b.go", Function: "put", Rule: "contenttype", Code: "fail(w)", Message: "second"},
}

func TestWriteSorts(t *testing.T) {
	dir := t.TempDir()
	file := baseline.File{Path: filepath.Join(dir, baseline.Name), Entries: []baseline.Entry{versionOneEntries[1], versionOneEntries[0]}}
	require.NoError(t, file.Write())
	assert.Equal(t, strings.Split(versionOne, "\n"), strings.Split(testtree.Read(t, dir, baseline.Name), "\n"))
}

func TestParse(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(versionOne)
	require.NoError(t, err)
	for _, text := range []string{
		versionOne, utf16, "\uFEFF" + versionOne,
		strings.NewReplacer("\n", "\r\n", "rawerror", "RawError", "api/", `api\\`).Replace(versionOne),
	} {
		file, err := baseline.Parse("b.json", []byte(text))
		require.NoError(t, err)
		assert.Equal(t, versionOneEntries, file.Entries)
	}
}

func TestDamageIsAnError(t *testing.T) {
	for text, want := range map[string]string{
		"":                "b.json:1: damaged baseline",
		versionOne[:120]:  "b.json:4: damaged baseline",
		versionOne + "{}": "b.json:8: damaged baseline",
		strings.Replace(versionOne, "    {", "<<<<<<< HEAD\n    {", 1): "b.json:4: damaged baseline",
		strings.Replace(versionOne, "é", "\xe9", 1):                    "b.json:4: damaged baseline: it is not valid text",
		`{"findings": []}`:                         "it has no version",
		`{"version": 1}`:                           "it has no list of findings",
		`{"version": 1, "findings": [{}]}`:         "finding 1 lacks",
		`{"version": 2, "findings": {"a": "new"}}`: "has version 2, and this release reads up to 1; upgrade",
	} {
		_, err := baseline.Parse("b.json", []byte(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestMatch(t *testing.T) {
	frozen := baseline.Entry{File: "api/a.go", Function: "status", Rule: "unmappedcode", Code: "switch code", Message: "a.Gone and a.Locked have no status"}
	file := baseline.File{Entries: []baseline.Entry{frozen}}
	for name, c := range map[string]struct {
		edit    func(*baseline.Entry)
		matches bool
	}{
		"moved within the package": {func(e *baseline.Entry) { e.File = "api/b.go" }, true},
		"reworded":                 {func(e *baseline.Entry) { e.Message = "nothing maps a.Gone and a.Locked" }, true},
		"another remedy":           {func(e *baseline.Entry) { e.Message += ", and so a 500; register api.Mapper" }, true},
		"one code fewer":           {func(e *baseline.Entry) { e.Message = "a.Gone has no status" }, true},
		"another code":             {func(e *baseline.Entry) { e.Message = "a.Gone and a.Taken have no status" }, false},
		"one more lower-case code": {func(e *baseline.Entry) { e.Message = "a.Gone, a.Locked and a.taken have no status" }, false},
		"another package":          {func(e *baseline.Entry) { e.File = "web/a.go" }, false},
		"another function":         {func(e *baseline.Entry) { e.Function = "title" }, false},
		"another rule":             {func(e *baseline.Entry) { e.Rule = "codebranch" }, false},
		"other source code":        {func(e *baseline.Entry) { e.Code = "switch kind" }, false},
	} {
		finding := frozen
		c.edit(&finding)
		assert.Equal(t, c.matches, file.Match([]baseline.Entry{finding})[0] == 0, name)
		assert.Equal(t, []int{-1, 0}, file.Match([]baseline.Entry{finding, frozen}), "%s, beside the frozen finding", name)
	}
	assert.Equal(t, []int{0, -1}, file.Match([]baseline.Entry{frozen, frozen}))
}

func TestAnEntryOutlivesItsWordingButNotALongerList(t *testing.T) {
	entry := func(message string) baseline.Entry {
		return baseline.Entry{File: "a.go", Function: "get", Rule: "blanket500", Code: "fail(w)", Message: message}
	}
	file := baseline.File{Entries: []baseline.Entry{entry("the error can be a.Gone and a.Locked; give each a status")}}
	for message, matches := range map[string]bool{
		"the error can be a.Gone; give each a status":                        true,
		"the error can be b.Find; give each a status":                        true,
		"HTTP 500 answers a.Gone, a.Locked and a.Taken; map them, and log":   true,
		"the error can be a.Gone and a.Locked; give each a status, and test": true,
		"the error can be a.Gone, a.Locked and a.Taken; give each a status":  false,
	} {
		assert.Equal(t, matches, file.Match([]baseline.Entry{entry(message)})[0] == 0, message)
	}
	assert.Equal(t, []int{-1, 0}, file.Match([]baseline.Entry{entry("500 hides b.Find"), entry("this hides a.Gone")}), "the closer message is the old one")
}

func TestLocate(t *testing.T) {
	for source, want := range map[string]baseline.Place{
		"func f() { §fail(w, err.Error(), 500) }":                       {Function: "f", Code: "fail(w, err.Error(), 500)"},
		"func f() {\n§fail(\nw, // why\nerr.Error(),\n500,\n)\nmore()}": {Function: "f", Code: "fail(w, err.Error(), 500)"},
		"func (s *S[T]) f() { go func() { §return &E{a: 1} }() }":       {Function: "S.f", Code: "return &E"},
		"func f() { §switch code {\ncase A:\n} }":                       {Function: "f", Code: "switch code"},
		"func f() { switch code {\ncase §A, B:\n} }":                    {Function: "f", Code: "A"},
		"var (\na = 1\ntable = §map[C]int{A: 1}\n)":                     {Function: "table", Code: "map[C]int"},
		"import §\"net/http\"":                                          {Code: `"net/http"`},
	} {
		before, after, _ := strings.Cut("package p\n"+source, "§")
		dir := testtree.New(t, testtree.Files{"p.go": before + after})
		start := token.Position{
			Filename: filepath.Join(dir, "p.go"),
			Line:     1 + strings.Count(before, "\n"),
			Column:   len(before) - strings.LastIndex(before, "\n"),
		}
		assert.Equal(t, want, new(baseline.Locator).Locate(start), source)
	}
}
