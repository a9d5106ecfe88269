package problem

import (
	"bytes"
	"cmp"
	_ "embed"
	"html/template"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/runtime/errcode"
)

//go:embed guide.html
var guideHTML string

// Guide returns a handler for the pages that type URIs lead to, and for an index
// of them. Mount it at the path of [Options.BaseURL]:
//
//	mux.Handle("GET /problems/", problems.Guide())
//
// The pages follow Accept-Language, or a lang query parameter.
func (h *Handler) Guide() http.Handler {
	layout := template.Must(template.New("guide").Parse(guideHTML))
	base := h.registry.baseURL
	if u, err := url.Parse(base); err == nil {
		base = u.EscapedPath()
	}
	return h.Func(func(w http.ResponseWriter, r *http.Request) error {
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			w.Header().Set("Allow", "GET, HEAD")
			return errcode.MethodNotAllowed
		}
		page := h.newGuidePage(r, base)
		// Only the last segment counts, so that a proxy may add or strip a prefix.
		name := path.Base("/" + r.URL.Path)
		if d := h.registry.byPage(name); d != nil {
			page.Entry = page.entry(d)
		} else if name == "/" || name == path.Base(base) {
			page.list(h.registry.all)
		} else {
			return errcode.ResourceNotFound
		}
		var body bytes.Buffer
		if err := layout.Execute(&body, page); err != nil {
			return err
		}
		header := w.Header()
		header.Set("Content-Type", "text/html; charset=utf-8")
		header.Set("Content-Language", page.Lang)
		header.Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Add("Vary", "Accept-Language")
		_, _ = body.WriteTo(w) // if the client has gone, there is no one left to tell
		return nil
	})
}

// byPage returns the definition that the page of this name explains, or nil.
func (r *registry) byPage(name string) *definition {
	i := slices.IndexFunc(r.all, func(d *definition) bool { return d.page == name })
	if i < 0 {
		i = slices.IndexFunc(r.all, func(d *definition) bool {
			return d.isPrefix && strings.HasPrefix(name, slug(d.name))
		})
	}
	if i < 0 {
		return nil
	}
	return r.all[i]
}

// A guidePage is the data of guide.html: one Entry, or the index in Sections.
type guidePage struct {
	Lang, Service, Index string
	Languages            []guideLink
	Entry                *guideEntry
	Sections             []guideSection

	locale      *locale
	base, query string
}

type guideLink struct {
	Lang, Name string
	Current    bool
}

type guideSection struct {
	Heading string
	Entries []*guideEntry
}

type guideEntry struct {
	Status                  int
	Phrase, Title           string
	Name, Code, Type        string
	Link, HelpURL           string
	Description, Resolution []string
}

func (h *Handler) newGuidePage(r *http.Request, base string) *guidePage {
	page := &guidePage{Service: h.options.Service, locale: h.translator.negotiate(r), base: base}
	if chosen := r.URL.Query()["lang"]; chosen != nil {
		page.locale = h.translator.match(chosen)
		page.query = "?lang=" + page.locale.name
	}
	page.Lang, page.Index = page.locale.name, base+"/"+page.query
	for _, l := range h.translator.locales {
		name := l.messages["language.name"]
		if name == "" && l.name == "en" {
			name = "English"
		}
		page.Languages = append(page.Languages, guideLink{l.name, cmp.Or(name, l.name), l == page.locale})
	}
	return page
}

// T translates one of the page's own texts.
func (g *guidePage) T(source string) string {
	text, _ := g.locale.text(source, "", "", "")
	return text
}

func (g *guidePage) list(all []*definition) {
	own, general := guideSection{Heading: "Errors of this service"}, guideSection{Heading: "General errors"}
	for _, d := range slices.SortedStableFunc(slices.Values(all), func(a, b *definition) int {
		return cmp.Or(cmp.Compare(a.Status, b.Status), cmp.Compare(a.Seq, b.Seq))
	}) {
		if d.builtIn {
			general.Entries = append(general.Entries, g.entry(d))
		} else {
			own.Entries = append(own.Entries, g.entry(d))
		}
	}
	g.Sections = []guideSection{own, general}
}

func (g *guidePage) entry(d *definition) *guideEntry {
	text := func(source, part string) string {
		translated, _ := g.locale.text(source, "", d.name, part)
		return translated
	}
	e := &guideEntry{
		Status: d.Status, Phrase: statusPhrase(d.Status),
		Name: string(d.name), Code: string(d.wireCode), Type: d.typeURI,
		Link: g.base + "/" + d.page + g.query, HelpURL: d.HelpURL,
	}
	if d.isPrefix {
		if e.Name += "…"; d.wireCode == d.name {
			e.Code = e.Name
		}
		e.Type = cmp.Or(d.Type, d.typeURI+"-…")
	}
	e.Title = text(cmp.Or(d.Title, e.Phrase), ".title")
	description := text(d.Description, ".description")
	if detail := text(d.Detail, ".detail"); description == "" && !strings.Contains(detail, "{") {
		description = detail
	}
	e.Description = strings.Split(cmp.Or(description, e.Title), "\n\n")
	advice := fixRequest
	if d.Status >= http.StatusInternalServerError {
		advice = reportTrace
	}
	e.Resolution = strings.Split(text(cmp.Or(d.Resolution, advice), ".resolution"), "\n\n")
	return e
}
