package render

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
)

// Markdown returns the catalogue as one page of GitHub-flavoured Markdown.
func Markdown(c *catalog.Catalog) []byte {
	v := newView(c)
	var out page
	out.line("# Error catalogue\n")
	if len(c.Unchecked) > 0 {
		out.line("**This catalogue is incomplete.** These could not be checked:\n")
		for _, failure := range c.Unchecked {
			out.line("- %s", plain(failure))
		}
		out.line("")
	}
	if len(v.Entries) > 0 {
		out.line("## Codes\n")
		shown := []bool{v.HasValues, v.HasStatuses, v.HasTitles, true}
		out.header(shown, "Value", "Status", "Title", "Name")
		for _, e := range v.Entries {
			out.row(shown, cell(e.Value), e.StatusText(), prose(e.Title), cell(&e.Name))
		}
		out.line("")
	}
	out.routes(v)
	if len(v.Entries) > 0 {
		out.line("## Details\n")
	}
	for _, e := range v.Entries {
		out.entry(v, e)
	}
	return []byte(strings.TrimRight(out.String(), "\n") + "\n")
}

type page struct{ strings.Builder }

func (p *page) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

// row writes the cells of the columns that are shown.
func (p *page) row(shown []bool, cells ...string) {
	for i, cell := range cells {
		if shown[i] {
			p.WriteString("| " + cell + " ")
		}
	}
	p.line("|")
}

func (p *page) header(shown []bool, names ...string) {
	p.row(shown, names...)
	for _, isShown := range shown {
		if isShown {
			p.WriteString("|---")
		}
	}
	p.line("|")
}

func (p *page) routes(v *view) {
	headings := func(names []string) string {
		var spans []string
		for _, e := range v.Lookup(names) {
			spans = append(spans, cell(&e.Heading))
		}
		if spans == nil {
			return noneFound
		}
		return strings.Join(spans, ", ")
	}
	p.line("## Routes\n")
	if len(v.Unread) > 0 {
		p.line("**The routes of %s cannot be read,** and are missing here.\n", spans(v.Unread))
	}
	if v.Movable > 0 {
		p.line("The program may also serve %d of these under a path that it computes.\n", v.Movable)
	}
	if len(v.AnyRequest) > 0 {
		p.line("Any request can also get %s.\n", headings(v.AnyRequest))
	}
	if len(v.Routes) == 0 {
		p.line("No routes were found.\n")
		return
	}
	shown := []bool{true, true, v.HasRouteCodes}
	p.header(shown, "Route", "Statuses", "Codes")
	for _, route := range v.Routes {
		name, statuses, codes := cell(new(route.String())), v.StatusesOf(route), headings(route.Codes)
		last := &statuses
		if v.HasRouteCodes {
			last = &codes
		}
		if route.Pattern == nil || route.PrefixUnknown {
			name += " at " + cell(&route.Declared)
		}
		if !route.Complete {
			*last += ". **May be incomplete:** " + plain(strings.Join(route.Reasons, "; "))
		}
		p.row(shown, name, statuses, codes)
	}
	p.line("")
}

func (p *page) entry(v *view, e *entry) {
	p.line("### %s\n", span(&e.Name))
	for _, paragraph := range e.Paragraphs() {
		p.line("%s\n", plain(paragraph))
	}
	member := func(isShown bool, name, text string) {
		if isShown {
			p.line("- %s: %s", name, text)
		}
	}
	member(v.HasValues, "Value", span(e.Value))
	if e.Value == nil || *e.Value != e.Constant {
		p.line("- Constant: %s", span(&e.Constant))
	}
	if len(e.Aliases) > 0 {
		p.line("- Also named: %s", spans(e.Aliases))
	}
	member(v.HasStatuses, "Status", e.StatusText())
	member(v.HasTitles, "Title", prose(e.Title))
	member(v.HasTypes, "Type", span(e.Type))
	declared, mapped := "in problemlint's runtime", "nowhere that could be read"
	if !e.BuiltIn {
		declared = span(e.Declared)
	}
	if len(e.Mapped) > 0 {
		mapped = spans(e.Mapped)
	} else if e.BuiltIn {
		mapped = declared
	}
	p.line("- Declared: %s\n- Mapped: %s\n", declared, mapped)
}

func prose(text *string) string {
	if text == nil {
		return "_" + unknown + "_"
	}
	return plain(*text)
}

var (
	// An underscore between two letters is never markup. A colon, an at sign and a dot can make links and emoji.
	inlineMarkup = regexp.MustCompile("[\\\\`*\\[\\]<>&|~$#!{}@]|\\b_|_\\b|:\\S|(?i:www)\\.")
	blockMarkup  = regexp.MustCompile(`^(\d*)([-+=.):])`)
)

// plain returns text on one line, with all that could be markup escaped.
func plain(text string) string {
	text = output.Printable(strings.Join(strings.Fields(text), " "))
	var out strings.Builder
	for len(text) > 0 {
		at := inlineMarkup.FindStringIndex(text)
		if at == nil {
			break
		}
		i := at[0]
		if text[at[1]-1] == '.' && text[i] != ':' {
			i = at[1] - 1
		}
		out.WriteString(text[:i] + `\` + text[i:i+1])
		text = text[i+1:]
	}
	return blockMarkup.ReplaceAllString(out.String()+text, `$1\$2`)
}

var backticks = regexp.MustCompile("`+")

// span returns a value as a code span, inside which nothing is markup.
func span[T any](value *T) string {
	if value == nil {
		return prose(nil)
	}
	text, fence := output.Printable(fmt.Sprint(*value)), "`"
	for _, run := range backticks.FindAllString(text, -1) {
		if len(run) >= len(fence) {
			fence = run + "`"
		}
	}
	if len(fence) > 1 || strings.TrimSpace(text) != text || text == "" {
		text = " " + text + " "
	}
	return fence + text + fence
}

func spans[T any](values []T) string {
	texts := make([]string, len(values))
	for i := range values {
		texts[i] = span(&values[i])
	}
	return strings.Join(texts, ", ")
}

// cell is like span, for a table. There a bar ends the cell even inside a span, so such a value is escaped as prose.
func cell[T any](value *T) string {
	if value != nil && strings.Contains(fmt.Sprint(*value), "|") {
		return plain(fmt.Sprint(*value))
	}
	return span(value)
}
