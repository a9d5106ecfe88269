package schemas

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
)

// withText returns a catalogue with text in every place that source code can fill.
func withText(text string) json.RawMessage {
	quoted, _ := json.Marshal(text)
	return bytes.ReplaceAll([]byte(`{
		"codes": [{
			"name": TEXT, "aliases": [TEXT], "constant": TEXT, "value": TEXT, "status": 404, "title": TEXT, "type": "urn:x", "doc": TEXT,
			"declared": {"file": TEXT, "line": 1}, "mapped": [{"file": TEXT, "line": 1}]
		}],
		"routes": [{"pattern": TEXT, "declared": {"file": TEXT, "line": 1}, "codes": [TEXT], "reasons": [TEXT]}],
		"anyRequest": [TEXT],
		"unchecked": [TEXT]
	}`), []byte("TEXT"), quoted)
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

func pagesOf(t *testing.T, r rendering) map[string][]byte {
	t.Helper()
	var converted bytes.Buffer
	markdown := goldmark.New(goldmark.WithExtensions(extension.GFM, extension.Footnote), goldmark.WithRendererOptions(markdownhtml.WithUnsafe()))
	require.NoError(t, markdown.Convert(r.Markdown, &converted))
	// A value with a bar in it is shown as prose, and not as code.
	pages := map[string][]byte{"markdown": []byte(strings.NewReplacer("<code>", "", "</code>", "").Replace(converted.String()))}
	require.Len(t, r.HTML, 2)
	for file, page := range r.HTML {
		pages[strings.Split(file, "/")[0]] = page
	}
	return pages
}

// Whatever the source says, a real parser sees the same elements, and the words as they were written.
func TestMarkupStaysText(t *testing.T) {
	const harmless = "Harmless"
	plain := pagesOf(t, render(t, withText(harmless))[0])
	pieces := []string{
		"<script>alert(1)</script>", "<img src=x onerror=alert(1)>", "</title>", "<!--", `"`, "'", "&amp;", "&#60;", "[a](javascript:b)", "![a](b)", "[^1]", "[x]",
		"https://example.com", "www.example.com", "a@example.com", "*", "**", "_", "__", "`", "```", "~~", "|", `\`, "#", "- ", "+ ", "1. ", "2) ", "> ", "---", "===", ":-:",
		" ", "    ", "word", "é", ".", ":",
	}
	random := rand.New(rand.NewPCG(1, 2))
	var texts []string
	var catalogs []json.RawMessage
	for range 600 {
		text := ""
		for range 1 + random.IntN(4) {
			text += pieces[random.IntN(len(pieces))]
		}
		if strings.TrimSpace(text) != "" {
			texts, catalogs = append(texts, text), append(catalogs, withText(text))
		}
	}
	for i, rendered := range render(t, catalogs...) {
		text := texts[i]
		for name, page := range pagesOf(t, rendered) {
			wantElements, wantText := parse(t, plain[name])
			elements, got := parse(t, page)
			require.Equal(t, wantElements, elements, "%s with %q", name, text)
			require.Equal(t, strings.ReplaceAll(wantText, harmless, strings.Join(strings.Fields(text), "")), got, "%s with %q", name, text)
		}
	}
}

func TestLineBreaksStartNoBlock(t *testing.T) {
	rendered := render(t, withText("a"), withText("a\n# b\r- c\n| d |\n===\n\u2028<hr>"))
	want, _ := parse(t, pagesOf(t, rendered[0])["markdown"])
	got, _ := parse(t, pagesOf(t, rendered[1])["markdown"])
	assert.Equal(t, want, got)
}
