package schematest

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/render"
)

// withText returns a catalogue with text in every place that source code can fill.
func withText(text string) *catalog.Catalog {
	place, value := catalog.Place{File: text, Line: 1}, catalog.Value{Text: text}
	return &catalog.Catalog{
		Codes: []catalog.Code{{
			Name: text, Aliases: []string{text}, Constant: value, Value: &value, Status: new(404),
			Title: &text, Type: new("urn:x"), Doc: text, Declared: &place, Mapped: []catalog.Place{place},
		}},
		Routes:     []catalog.Route{{Pattern: &text, Declared: place, Codes: []string{text}, Reasons: []string{text}}},
		AnyRequest: []string{text},
		Unchecked:  []string{text},
	}
}

// parse returns the elements of a page with the names of their attributes, and its text without blanks.
func parse(t *testing.T, page []byte) (elements []string, text string) {
	t.Helper()
	root, err := html.Parse(bytes.NewReader(page))
	require.NoError(t, err)
	for n := range root.Descendants() {
		if n.Type == html.TextNode {
			text += n.Data
			continue
		}
		elements = append(elements, n.Data)
		for _, attribute := range n.Attr {
			elements = append(elements, "@"+attribute.Key)
		}
	}
	return elements, strings.Join(strings.Fields(text), "")
}

func pagesOf(t *testing.T, text string) map[string][]byte {
	t.Helper()
	c := withText(text)
	var converted bytes.Buffer
	markdown := goldmark.New(goldmark.WithExtensions(extension.GFM, extension.Footnote), goldmark.WithRendererOptions(markdownhtml.WithUnsafe()))
	require.NoError(t, markdown.Convert(render.Markdown(c), &converted))
	// A value with a bar in it is shown as prose, and not as code.
	pages := map[string][]byte{"markdown": []byte(strings.NewReplacer("<code>", "", "</code>", "").Replace(converted.String()))}
	site, err := render.HTML(c)
	require.NoError(t, err)
	require.Len(t, site, 2)
	for file, page := range site {
		pages[strings.Split(file, "/")[0]] = page
	}
	return pages
}

// Whatever the source says, a real parser sees the same elements, and the words as they were written.
func TestMarkupStaysText(t *testing.T) {
	const harmless = "Harmless"
	plain := pagesOf(t, harmless)
	pieces := []string{
		"<script>alert(1)</script>", "<img src=x onerror=alert(1)>", "</title>", "<!--", `"`, "'", "&amp;", "&#60;", "[a](javascript:b)", "![a](b)", "[^1]", "[x]",
		"https://example.com", "www.example.com", "a@example.com", "*", "**", "_", "__", "`", "```", "~~", "|", `\`, "#", "- ", "+ ", "1. ", "2) ", "> ", "---", "===", ":-:",
		" ", "    ", "word", "é", ".", ":",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		text := ""
		for range 1 + random.IntN(4) {
			text += pieces[random.IntN(len(pieces))]
		}
		if strings.TrimSpace(text) == "" {
			continue
		}
		for name, page := range pagesOf(t, text) {
			wantElements, wantText := parse(t, plain[name])
			elements, got := parse(t, page)
			require.Equal(t, wantElements, elements, "%s with %q", name, text)
			require.Equal(t, strings.ReplaceAll(wantText, harmless, strings.Join(strings.Fields(text), "")), got, "%s with %q", name, text)
		}
	}
}

func TestLineBreaksStartNoBlock(t *testing.T) {
	want, _ := parse(t, pagesOf(t, "a")["markdown"])
	got, _ := parse(t, pagesOf(t, "a\n# b\r- c\n| d |\n===\n\u2028<hr>")["markdown"])
	assert.Equal(t, want, got)
}
