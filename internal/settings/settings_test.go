package settings

import (
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/testtree"
)

const configName = ".problemlint.yaml"

func load(t *testing.T, config string, layers ...Layer) (*Settings, string) {
	t.Helper()
	dir := testtree.New(t, testtree.Files{configName: config})
	return (&Source{Layers: layers}).For(dir), dir
}

func enabled(s *Settings) []string {
	return slices.DeleteFunc(ruleset.Names(), func(rule string) bool { return !s.Enabled(rule) })
}

func TestDocumentedSample(t *testing.T) {
	s, dir := load(t, testtree.Read(t, "../../docs/samples", configName))
	require.NoError(t, s.Err)
	assert.Equal(t, []string{"rawerror", "unmappedcode", "stacktrace", "contenttype", "missingreturn", "problemshape", "errorstatus", "deadmatch", "codeformat", "layering"}, enabled(s))
	assert.Equal(t, Names{"example.com/shop/events.Stream.Send"}, s.Sinks)
	assert.Equal(t, "always", s.RawErrorReturns)
	assert.Equal(t, "category-number", s.CodeScheme)
	assert.True(t, s.Excluded(filepath.Join(dir, "api/oauth/token.go"), "contenttype"))
	assert.False(t, s.Excluded(filepath.Join(dir, "api/oauth/token.go"), "rawerror"))
	assert.True(t, s.Excluded(filepath.Join(dir, "internal/legacy/v1/old.go"), "rawerror"))
}

func TestEverySpellingGivesTheSameSettings(t *testing.T) {
	const clean = "enable: [loglevel, layering]\ntests: true\nsanitizers: [a/b.Clé]\nrawerror:\n  input: report\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(clean, "\n", "\r\n"))
		require.NoError(t, err)
		return text
	}
	want, _ := load(t, clean)
	require.NoError(t, want.Err)
	require.Equal(t, Names{"a/b.Clé"}, want.Sanitizers)
	for name, config := range map[string]string{
		"byte-order mark":    "\uFEFF" + clean,
		"CRLF":               strings.ReplaceAll(clean, "\n", "\r\n"),
		"no-break spaces":    strings.ReplaceAll(clean, " ", "\u00A0"),
		"UTF-16LE":           utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":           utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 unmarked":    utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"Latin-1 in comment": "# caf\xe9\n" + clean,
		"document markers":   "---\n" + clean + "---\n",
		"letter case":        "Enable: [LogLevel, LAYERING]\nTests: True\nsanitizers: [a/b.Clé]\nRawError:\n  Input: Report\n",
		"short forms":        "enable: loglevel, layering\ntests: yes\nsanitisers: a/b.Clé\nrawerror.input: report\ndisable:\n",
	} {
		got, _ := load(t, config)
		assert.Equal(t, want, got, name)
	}
}

func TestErrorsNameLineAndRemedy(t *testing.T) {
	for config, want := range map[string]string{
		"tests: true\nprofil: strict":           `:2: unknown key "profil"; did you mean "profile"?`,
		"rawerrors:\n  input: report":           `:1: unknown key "rawerrors"; did you mean "rawerror"?`,
		"rawerror:\n  inputs: report":           `:2: unknown key "inputs"; did you mean "input"?`,
		"rawerror.retruns: always":              `:1: unknown key "rawerror.retruns"; did you mean "rawerror.returns"?`,
		"enable:\n  - layering\n  - log-level":  `:3: unknown rule "log-level"; did you mean "loglevel"?`,
		"exclude:\n  - path: a\n    rule: x":    `:3: unknown key "rule"; did you mean "rules"?`,
		"exclude:\n  - rules: [rawerror]":       `:2: an exclusion needs a "path"`,
		"exclude: ['a/[b']":                     `:1: path "a/[b": syntax error in pattern`,
		"exclude: [../a]":                       `:1: path "../a" leaves`,
		"exclude:\n  -\n":                       `:2: empty value`,
		"profile: stict":                        `:1: unknown profile "stict"; did you mean "strict"?`,
		"profile: [strict]":                     `:1: expected a single value`,
		"tests: maybe":                          `:1: expected true or false`,
		"tests: true\ntests: false":             `:2: key "tests" is already set on line 1`,
		"enable: [rawerror]\ndisable: RawError": `:2: "rawerror" is both enabled and disabled`,
		"stacktrace: false":                     `:1: rule stacktrace has no options`,
		"rawerror: false":                       `:1: expected "key: value" pairs, such as input, returns`,
		"codeformat:\n  scheme: upper_snake":    `:2: unknown scheme "upper_snake"; did you mean "upper-snake"?`,
		"codeformat:\n  scheme: '^(a'":          `:2: error parsing regexp`,
		"sinks: [Send]":                         `:1: "Send" is not a qualified name`,
		"sinks: [a.Cl\xe9]":                     `is not valid text; save the file as UTF-8`,
		"enable:\n\t- layering":                 `:2: invalid YAML: a tab; indent with spaces`,
		"```yaml\ntests: true\n```":             `:1: invalid YAML: a Markdown fence`,
		"tests: true\nenable: [a\nb: c":         `: invalid YAML: did not find expected`,
		"tests: true\n---\ntests: false":        `:2: a second YAML document`,
		"sinks: &a [*a]":                        `:1: expected a single value`,
	} {
		s, dir := load(t, config)
		if assert.ErrorContains(t, s.Err, want, config) {
			assert.ErrorContains(t, s.Err, filepath.Join(dir, configName))
		}
	}
}

func TestLayersReplaceValuesAndExtendLists(t *testing.T) {
	layer, err := NewLayer("flags", "", map[string][]string{"disable": {"all"}, "enable": {"layering"}, "sinks": {"b.Send"}})
	require.NoError(t, err)
	s, _ := load(t, "profile: strict\nenable: [rawerror]\ndisable: [layering]\nsinks: [a.Send]\nproblemshape.require: [code, docs]", layer)
	require.NoError(t, s.Err)
	assert.Equal(t, []string{"layering"}, enabled(s))
	assert.Equal(t, Names{"a.Send", "b.Send"}, s.Sinks)
	assert.Equal(t, append(slices.Clone(strictMembers), "docs"), s.Required())

	_, err = NewLayer("flags", "", map[string]string{"enable": "rawerorr"})
	assert.EqualError(t, err, `flags: unknown rule "rawerorr"; did you mean "rawerror"?`)
}

func TestRulesPickedOneByOneRunOutsideTheirProfile(t *testing.T) {
	dir := testtree.New(t, testtree.Files{configName: "disable: [loglevel]"})
	s := (&Source{AllRules: true}).For(dir)
	assert.True(t, s.Enabled("layering"))
	assert.False(t, s.Enabled("loglevel"))
}

func TestTheNearestFileWithinTheRepositoryCounts(t *testing.T) {
	dir := testtree.New(t, testtree.Files{
		configName:              "profile: strict",
		"a/.problemlint.yml":    "tests: true",
		"nested/.git":           "",
		"both/" + configName:    "",
		"both/.problemlint.yml": "",
	})
	in := func(folder string) *Settings { return new(Source).For(filepath.Join(dir, folder)) }
	assert.Equal(t, ruleset.Strict, in("b/c").Profile)
	assert.Equal(t, ruleset.Default, in("a/b").Profile)
	assert.True(t, in("a/b").Tests)
	assert.Equal(t, ruleset.Default, in("nested/b").Profile)
	assert.ErrorContains(t, in("both").Err, "keep one of them")
}

func TestExclusionPatterns(t *testing.T) {
	for _, c := range []struct{ pattern, match, miss string }{
		{"legacy", "api/legacy/a.go", "api/legacy2/a.go"},
		{"/legacy/", "legacy/v1/a.go", "api/legacy/a.go"},
		{"./api/...", "api/v1/a.go", "web/api/a.go"},
		{"*_mock.go", "api/store_mock.go", "api/mock.go"},
		{"api/*.go", "api/a.go", "api/v1/a.go"},
		{"api/**/old.go", "api/old.go", "web/old.go"},
		{`api\v1`, "api/v1/a.go", "api/v2/a.go"},
		{"**", "a.go", "../outside.go"},
	} {
		s, dir := load(t, "exclude: ['"+c.pattern+"']")
		require.NoError(t, s.Err)
		assert.True(t, s.Excluded(filepath.Join(dir, c.match), "rawerror"), c)
		assert.False(t, s.Excluded(filepath.Join(dir, c.miss), "rawerror"), c)
	}
}

func TestPathsOfAFileKeptElsewhereStartAtTheWorkingFolder(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"ci/lint.yaml": "exclude: [/api]"})
	src := &Source{File: filepath.Join(dir, "ci/lint.yaml"), WorkDir: dir}
	for _, folder := range []string{"api", "ci/api"} {
		assert.True(t, src.For(filepath.Join(dir, folder)).Excluded(filepath.Join(dir, folder, "a.go"), "rawerror"), folder)
	}
}

func TestProjectDigestCoversEveryFileThatARunCanMeet(t *testing.T) {
	t.Setenv("GOWORK", "")
	dir := testtree.New(t, testtree.Files{"go.work": "use ./a\nuse ./b\n", "a/go.mod": "", "a/cmd/x.go": "", "b/go.mod": ""})
	from := filepath.Join(dir, "a", "cmd")
	last := ProjectDigest(from)
	for _, name := range []string{configName, baseline.Name, "a/sibling/" + configName, "a/cmd/below/" + baseline.Name, "b/" + configName} {
		for _, content := range []string{"one", "two"} {
			testtree.Write(t, dir, testtree.Files{name: content})
			digest := ProjectDigest(from)
			assert.NotEqual(t, last, digest, name)
			last = digest
		}
	}
	testtree.Write(t, dir, testtree.Files{"a/cmd/x.go": "package x"})
	assert.Equal(t, last, ProjectDigest(from))
}

func TestSchemaAndManualListEveryKey(t *testing.T) {
	type node struct {
		Properties  map[string]node
		Definitions map[string]struct{ Enum []string }
	}
	var schema node
	require.NoError(t, json.Unmarshal([]byte(testtree.Read(t, "../../docs", "problemlint.schema.json")), &schema))
	inSchema := map[string]bool{}
	for name, property := range schema.Properties {
		if property.Properties == nil {
			inSchema[canonicalKey(name)] = true
		}
		for option := range property.Properties {
			inSchema[name+"."+option] = true
		}
	}
	keys := keysUnder("", decoder{Settings: new(Settings)}.keys())
	assert.Equal(t, keys, slices.Sorted(maps.Keys(inSchema)))
	assert.Equal(t, append(ruleset.Names(), ruleset.All), schema.Definitions["rule"].Enum)

	manual := testtree.Read(t, "../../docs", "configuration.md")
	for _, key := range keys {
		assert.Contains(t, manual, "`"+key+"`")
	}
}

func TestNegationAsInGitignore(t *testing.T) {
	for patterns, excluded := range map[string]map[string]bool{
		`["api/*", "!api/keep.go"]`:                         {"api/keep.go": false, "api/other.go": true, "main.go": false},
		`["api/**", "!keep.go"]`:                            {"api/keep.go": false, "api/v1/keep.go": true},
		`["api", "!api/keep.go"]`:                           {"api/keep.go": true},
		`["!api/keep.go", "api/*"]`:                         {"api/keep.go": true},
		`["api/*", "!api/v1"]`:                              {"api/v1/a.go": false, "api/v2/a.go": true},
		`["*.go", {path: "!a.go", rules: [rawerror]}]`:      {"a.go": false, "b.go": true},
		`["*.go", {path: "!a.go", rules: [missingreturn]}]`: {"a.go": true},
	} {
		dir := testtree.New(t, testtree.Files{".problemlint.yaml": "exclude: " + patterns})
		s := new(Source).For(dir)
		require.NoError(t, s.Err)
		for file, want := range excluded {
			assert.Equal(t, want, s.Excluded(filepath.Join(dir, file), "rawerror"), "%s under %s", file, patterns)
		}
	}
}

func TestProjectDigestCoversReplacedModules(t *testing.T) {
	t.Setenv("GOWORK", "off")
	dir := testtree.New(t, testtree.Files{"svc/go.mod": "module a.test/svc\n\nreplace a.test/lib => ../lib\n", "lib/go.mod": "module a.test/lib\n"})
	before := ProjectDigest(filepath.Join(dir, "svc"))
	testtree.Write(t, dir, testtree.Files{"lib/.problemlint.yaml": "code-types: [lib.Verdict]\n"})
	assert.NotEqual(t, before, ProjectDigest(filepath.Join(dir, "svc")))
}
