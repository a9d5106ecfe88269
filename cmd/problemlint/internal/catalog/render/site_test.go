package render

import (
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/internal/testtree"
)

func siteOf(t *testing.T, typeURIs ...string) Site {
	t.Helper()
	c := new(catalog.Catalog)
	for i, uri := range typeURIs {
		c.Codes = append(c.Codes, catalog.Code{Name: fmt.Sprintf("a.Code%02d", i), Type: &uri})
	}
	site, err := HTML(c)
	require.NoError(t, err)
	return site
}

func get(t *testing.T, dir, path string) string {
	t.Helper()
	server := httptest.NewServer(http.FileServer(http.Dir(dir)))
	defer server.Close()
	resp, err := server.Client().Get(server.URL + path)
	require.NoError(t, err)
	defer resp.Body.Close()
	require.Equal(t, http.StatusOK, resp.StatusCode, path)
	var body strings.Builder
	require.NoError(t, resp.Write(&body))
	return body.String()
}

func TestAServerFindsEachTypeAtItsPath(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, siteOf(t, "/problems/gone", "https://example.com/problems/gone/twice", "/a.html?q", "/all#one", "/all#two", "/caf%C3%A9 x").Write(dir))
	for i, path := range []string{"/problems/gone", "/problems/gone/twice", "/a.html", "/all", "/all", "/caf%C3%A9%20x"} {
		assert.Contains(t, get(t, dir, path), fmt.Sprintf("a.Code%02d", i))
	}
	assert.Contains(t, get(t, dir, "/all"), `id="two"`)
}

func TestNoTypeLeavesTheFolderOrLosesItsPage(t *testing.T) {
	outer := t.TempDir()
	dir := filepath.Join(outer, "a", "b", "site")
	uris := []string{
		"../../out", "/../../../out", "/%2e%2e/%2e%2e/out", "/x/..%2f..%2f..%2fout", `..\..\out`, "/C:/out", "file://" + filepath.ToSlash(outer) + "/out",
		"//example.com/../out", "/.git/hooks/x", "/a%00b", "/nul", "/" + strings.Repeat("long", 100), "%zz", "", "/", "..", "about:blank", "urn:a:b",
		"/index.html", "/index.html/x", "/page.html", "/page.html/x", "/Case", "/case", "/codes/a-code00.html/x", "/out/index.html/x",
	}
	require.NoError(t, siteOf(t, uris...).Write(dir))
	require.NoError(t, filepath.WalkDir(outer, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			assert.True(t, strings.HasPrefix(path, dir+string(filepath.Separator)), path)
			assert.NotContains(t, filepath.ToSlash(path[len(dir):]), "/.")
		}
		return err
	}))
	links := regexp.MustCompile(`href="([^"#]*)#a-code(\d+)"`).FindAllStringSubmatch(testtree.Read(t, dir, indexFile), -1)
	require.Len(t, links, len(uris))
	for _, link := range links {
		page := testtree.Read(t, dir, link[1])
		assert.Contains(t, page, "a.Code"+link[2])
		back := regexp.MustCompile(`<nav><a href="(.*?)"`).FindStringSubmatch(page)[1]
		assert.Equal(t, indexFile, filepath.Join(filepath.Dir(link[1]), back))
	}
}

func TestALinkOutOfTheFolderIsNotFollowed(t *testing.T) {
	dir, elsewhere := t.TempDir(), t.TempDir()
	if err := os.Symlink(elsewhere, filepath.Join(dir, "problems")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	require.ErrorContains(t, siteOf(t, "/problems/gone").Write(dir), dir)
	written, err := os.ReadDir(elsewhere)
	require.NoError(t, err)
	assert.Empty(t, written)
}

func TestOnlyItsOwnPagesAreReplaced(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, siteOf(t, "/a").Write(dir))
	require.NoError(t, siteOf(t, "/a", "/b").Write(dir))
	index := testtree.Read(t, dir, indexFile)

	testtree.Write(t, dir, testtree.Files{"z/index.html": "mine"})
	require.ErrorContains(t, siteOf(t, "/z").Write(dir), "is not a page of the catalogue")
	assert.Equal(t, "mine", testtree.Read(t, dir, "z/index.html"))
	assert.Equal(t, index, testtree.Read(t, dir, indexFile))
}
