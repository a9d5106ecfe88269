package problem

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/limit"
	"github.com/problemlint/problemlint/runtime/internal/placeholder"
)

// Messages holds one language's translations. The key is the text as it is in the
// code, {placeholders} included, or one of these:
//
//	CODE.title        the title of code CODE
//	CODE.detail       each of its details that has no translation of its own
//	CODE.description  "What happened" on its guide page
//	CODE.resolution   "How to resolve it" on its guide page
//	a MessageKey      a detail, or the message of a field
//	language.name     the language's own name, on the guide pages
//
// A language whose Messages are empty gets the texts as they are in the code.
type Messages map[string]string

// A locale is one of the service's languages.
type locale struct {
	tag      language.Tag
	name     string
	messages Messages
	fallback *locale
}

type translator struct {
	locales    []*locale // the fallback first
	matcher    language.Matcher
	configured bool
	vary       []string
}

func newTranslator(fallback language.Tag, messages map[language.Tag]Messages) *translator {
	t := &translator{configured: fallback != language.Und || len(messages) > 0, vary: []string{"Accept"}}
	fallback = cmp.Or(fallback, language.English)
	others := slices.SortedFunc(maps.Keys(messages), func(a, b language.Tag) int {
		return cmp.Compare(a.String(), b.String())
	})
	others = slices.DeleteFunc(others, func(tag language.Tag) bool { return tag == fallback })
	tags := append([]language.Tag{fallback}, others...)
	for _, tag := range tags {
		l := &locale{tag: tag, name: tag.String(), messages: maps.Clone(messages[tag])}
		if tag != fallback && len(l.messages) > 0 {
			l.fallback = t.locales[0]
		}
		t.locales = append(t.locales, l)
	}
	if len(tags) > 1 {
		t.matcher, t.vary = language.NewMatcher(tags), []string{"Accept, Accept-Language"}
	}
	return t
}

func (t *translator) negotiate(r *http.Request) *locale {
	if t.matcher == nil {
		return t.locales[0]
	}
	return t.match(r.Header["Accept-Language"])
}

// match returns the locale for the best-liked language that the service has. It reads
// the ranges one by one, since language.ParseAcceptLanguage drops all for one bad one.
func (t *translator) match(acceptLanguage []string) *locale {
	const maxTagLength = 64
	best, bestRank := t.locales[0], 0.0
	for name, q := range weighted(acceptLanguage) {
		if t.matcher == nil || q == 0 || q+named <= bestRank || len(name) > maxTagLength {
			continue
		}
		if l, bonus := t.closest(name, acceptLanguage); l != nil && q+bonus > bestRank {
			best, bestRank = l, q+bonus
		}
	}
	return best
}

// named is added to the quality of a language that the client has named, to rank it above
// any that only stands in for one, as Russian would for Georgian.
const named = 1.0

// closest returns the acceptable locale for one language range, or nil.
func (t *translator) closest(name string, acceptLanguage []string) (_ *locale, bonus float64) {
	for _, l := range t.locales {
		if l.name == name || name == "*" && !l.isRefused(acceptLanguage) {
			return l, named
		}
	}
	tag, err := language.Parse(name)
	if err != nil {
		return nil, 0
	}
	_, index, confidence := t.matcher.Match(tag)
	l := t.locales[index]
	wanted, _ := tag.Base()
	offered, _ := l.tag.Base()
	switch {
	case confidence == language.No, l.isRefused(acceptLanguage):
		return nil, 0
	case wanted == offered, confidence == language.Exact:
		return l, named
	case index == 0: // the matcher offers English to many who have only named another language
		return nil, 0
	}
	return l, 0
}

// isRefused reports whether a range with a quality of 0 covers l.
func (l *locale) isRefused(acceptLanguage []string) bool {
	for name, q := range weighted(acceptLanguage) {
		if q == 0 && strings.HasPrefix(strings.ToLower(l.name)+"-", strings.ToLower(name)+"-") {
			return true
		}
	}
	return false
}

// text translates source, and reports whether the result is in the language of l.
func (l *locale) text(source, messageKey string, code errcode.ErrorCode, part string) (string, bool) {
	keys := [...]string{messageKey, string(code) + part, source}
	if part == ".detail" {
		keys[1], keys[2] = keys[2], keys[1] // one code can have several details
	}
	for _, key := range keys {
		if text := l.messages[key]; key != "" && text != "" {
			return text, true
		}
	}
	if l.fallback != nil {
		source, _ = l.fallback.text(source, messageKey, code, part)
	}
	return source, len(l.messages) == 0
}

// translate gives in.problem its final texts. If neither they nor a mapper's are in the
// language that was asked for, it sets in.locale to the fallback.
func (h *Handler) translate(in *incident, titleCode, detailCode errcode.ErrorCode, localised bool) {
	p, l := &in.problem, in.locale
	hasTitle, hasDetail := true, true
	if len(l.messages) > 0 {
		p.Title, hasTitle = l.text(p.Title, "", titleCode, ".title")
		p.Detail, hasDetail = l.text(p.Detail, p.MessageKey, detailCode, ".detail")
	}
	if p.Detail == "" {
		p.Detail = p.Title
	}
	p.Detail = placeholder.Fill(p.Detail, p.Args)
	hasField := len(p.Errors) > 0 && h.translateFields(in)
	if !hasTitle && !hasDetail && !hasField && !localised {
		in.locale = h.translator.locales[0]
	}
}

// translateFields puts the field errors in their final form, and reports whether any is in in.locale.
func (h *Handler) translateFields(in *incident) (translated bool) {
	fields := in.problem.Errors
	if len(fields) > limit.Fields {
		fields, in.truncated = fields[:limit.Fields], true
	}
	in.problem.Errors = slices.Clone(fields) // they belong to the error, which may be shared
	for i := range in.problem.Errors {
		field := &in.problem.Errors[i]
		message, ok := in.locale.text(field.Message, field.MessageKey, "", "")
		field.Message, translated = placeholder.Fill(message, field.Params), translated || ok
		if !h.options.IncludeValues {
			field.Value = nil
		}
	}
	return translated
}
