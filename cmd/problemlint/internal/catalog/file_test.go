package catalog

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/problemlint/problemlint/internal/testtree"
)

// Teams have files like this one in their repositories. It must never be edited to make a test pass.
const sampleFile = "version1.json"

func readText(t *testing.T, text string) (*Catalog, error) {
	t.Helper()
	return Read(filepath.Join(testtree.New(t, testtree.Files{"errors.json": text}), "errors.json"))
}

func sample(t *testing.T) *Catalog {
	t.Helper()
	c, err := Read(filepath.Join("testdata", sampleFile))
	require.NoError(t, err)
	return c
}

func TestVersion1IsReadAndWrittenInFull(t *testing.T) {
	c := sample(t)
	assert.Equal(t, &Value{Text: "3", IsNumber: true}, c.Codes[0].Value)
	assert.Equal(t, 404, *c.Codes[2].Status)
	written, err := Encode(c)
	require.NoError(t, err)
	assert.Equal(t, strings.ReplaceAll(testtree.Read(t, "testdata", sampleFile), "\r", ""), string(written))
}

func TestOtherEncodingsReadTheSame(t *testing.T) {
	text := testtree.Read(t, "testdata", sampleFile)
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		encoded, err := unicode.UTF16(order, bom).NewEncoder().String(text)
		require.NoError(t, err)
		return encoded
	}
	for name, variant := range map[string]string{
		"byte-order mark": "\uFEFF" + text,
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"UTF-16LE":        utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"a later member":  strings.Replace(text, `"version": 1,`, `"version": 1, "later": {},`, 1),
	} {
		got, err := readText(t, variant)
		require.NoError(t, err, name)
		assert.Equal(t, sample(t), got, name)
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	text := testtree.Read(t, "testdata", sampleFile)
	edit := func(old, now string) string { return strings.Replace(text, old, now, 1) }
	for _, tc := range []struct{ text, want string }{
		{"", "is empty"},
		{"# Error catalogue", "not JSON: line 1"},
		{"[]", "holds a JSON array"},
		{"null", "no version"},
		{`{"findings": []}`, "no version"},
		{`{"version": 1}`, `no list of "codes"`},
		{`{"version": 2, "codes": {"of": "another shape"}}`, "has version 2, and this problemlint reads up to 1"},
		{text + text, "damaged"},
		{edit(`"constant": 3,`, "<<<<<<< HEAD"), "line 7"},
		{edit(`"status": 404`, `"status": "404"`), `"codes.status" cannot be a JSON string`},
		{edit(`"status": 404`, `"state": 404`), `code 3 has no "status"`},
		{edit(`"value": 3`, `"value": 3.5`), "a string or an integer"},
		{edit(`"codes": [`, `"codes": [null,`), `code 1 has no "name"`},
		{edit(`"main.Busy"`, `"order.Invalid"`), "lists order.Invalid twice"},
		{edit(`"version": 1,`, `"version": 1, "unchecked": ["a.go"],`), "could not be checked"},
	} {
		_, err := readText(t, tc.text)
		require.ErrorContains(t, err, tc.want)
		assert.ErrorContains(t, err, "errors.json: ")
	}
}

func TestNoCutFileIsAccepted(t *testing.T) {
	text := strings.TrimSpace(testtree.Read(t, "testdata", sampleFile))
	for n := range len(text) {
		_, err := parse([]byte(text[:n]))
		require.Error(t, err, "cut after %d bytes", n)
	}
}
