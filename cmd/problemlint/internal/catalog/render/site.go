package render

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

const (
	indexFile = "index.html"
	// generator marks a page as one that may be replaced.
	generator = `<meta name="generator" content="problemlint catalog">`
)

//go:embed site.html
var siteHTML string

// A Site is the pages of a static site, by their slash-separated paths.
type Site map[string][]byte

// sitePage is what the template is given.
type sitePage struct {
	*view
	Own   []*entry // the codes of this page; none on the index
	file  string
	files map[*entry]string
}

// Index returns the link to the index.
func (p sitePage) Index() string {
	return strings.Repeat("../", strings.Count(p.file, "/")) + indexFile
}

// Link returns the link to a code's page. Links are relative, so that the site works from a folder and below any prefix.
func (p sitePage) Link(e *entry) string {
	return strings.Repeat("../", strings.Count(p.file, "/")) + (&url.URL{Path: p.files[e], Fragment: e.ID}).String()
}

// HTML returns the site: an index, and a page at the path of each type URI.
func HTML(c *catalog.Catalog) (Site, error) {
	layout, err := template.New("site").Funcs(template.FuncMap{"fragment": fragmentOf}).Parse(siteHTML)
	if err != nil {
		return nil, err
	}
	v := newView(c)
	files, own := placePages(v.Entries), map[string][]*entry{indexFile: nil}
	for _, e := range v.Entries {
		own[files[e]] = append(own[files[e]], e)
	}
	site := Site{}
	for file, entries := range own {
		var page bytes.Buffer
		if err := layout.Execute(&page, sitePage{v, entries, file, files}); err != nil {
			return nil, err
		}
		site[file] = page.Bytes()
	}
	return site, nil
}

func fragmentOf(e *entry) string {
	if e.Type != nil {
		if uri, err := url.Parse(*e.Type); err == nil {
			return uri.Fragment
		}
	}
	return ""
}

// placePages returns the file of each code's page. Codes whose type URIs have the same path share one.
func placePages(entries []*entry) map[*entry]string {
	files := map[*entry]string{}
	// Some file systems ignore case, so each name is kept in one spelling, as a file or as a folder.
	spellings := map[string]string{indexFile: indexFile}
	claim := func(file string) bool {
		names := []string{file}
		for dir := path.Dir(file); dir != "."; dir = path.Dir(dir) {
			names = append(names, dir+"/")
		}
		key := func(name string) string { return strings.ToLower(strings.TrimSuffix(name, "/")) }
		if file == indexFile || slices.ContainsFunc(names, func(name string) bool { return spellings[key(name)] != "" && spellings[key(name)] != name }) {
			return false
		}
		for _, name := range names {
			spellings[key(name)] = name
		}
		return true
	}
	for _, e := range entries {
		if file, ok := fileOf(e.Type); ok && claim(file) {
			files[e] = file
		}
	}
	for _, e := range entries {
		for folder := "codes"; files[e] == ""; folder += "-" {
			if file := folder + "/" + e.ID + ".html"; claim(file) {
				files[e] = file
			}
		}
	}
	return files
}

// unsafeName matches a file name that is hidden, or that some system reads as a path, a stream or a device.
var unsafeName = regexp.MustCompile(`(?i)^\.|[. ]$|[\\:*?"<>|\pC\x{FFFD}]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// fileOf returns the file that a static server answers a type URI with, if that is a plain name inside the site.
func fileOf(typeURI *string) (string, bool) {
	const maxLength = 200
	if typeURI == nil {
		return "", false
	}
	uri, err := url.Parse(*typeURI)
	if err != nil || !slices.Contains([]string{"", "http", "https"}, uri.Scheme) {
		return "", false
	}
	file := strings.TrimPrefix(path.Clean("/"+uri.Path), "/") // as in a browser, .. stops at the root
	if file == "" || len(file) > maxLength || slices.ContainsFunc(strings.Split(file, "/"), unsafeName.MatchString) {
		return "", false
	}
	if path.Ext(file) != ".html" {
		file += "/" + indexFile
	}
	return file, true
}

// Write puts the site into the folder dir. It follows no link out of that folder, and writes
// nothing if it would have to replace a file that it did not write.
func (s Site) Write(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	files := slices.Sorted(maps.Keys(s))
	for _, file := range files {
		switch old, err := root.ReadFile(filepath.FromSlash(file)); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return fmt.Errorf("%s: %w", dir, err)
		case len(old) > 0 && !bytes.Contains(old, []byte(generator)):
			return fmt.Errorf("%s is not a page of the catalogue, so it is left alone; choose another folder", filepath.Join(dir, file))
		}
	}
	for _, file := range files {
		name := filepath.FromSlash(file)
		if err := errors.Join(root.MkdirAll(filepath.Dir(name), 0o755), root.WriteFile(name, s[file], 0o644)); err != nil {
			return fmt.Errorf("%s: %w", dir, err)
		}
	}
	return nil
}
