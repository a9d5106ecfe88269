package catalog

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// What follows is how problemlint's runtime completes a problem. Tests hold the two together.

func keyOf(b library.BuiltIn) inventory.Key {
	return inventory.Key{Type: library.CompanionCode, Value: b.Value}
}

func rowOf(b library.BuiltIn) inventory.Row {
	return inventory.Row{Key: keyOf(b), Status: b.Status, Title: inventory.Text{Value: b.Title}, Seq: inventory.Text{Value: strconv.Itoa(b.Seq)}}
}

// options are those of a program's handlers, as far as they agree.
type options struct {
	isSet            bool // the program builds a handler
	service, baseURL inventory.Text
	hasFallback      bool
}

func optionsOf(registries []inventory.Registry) options {
	o := options{service: unread, baseURL: unread}
	for _, r := range registries {
		switch {
		case !r.IsCompanion:
		case !o.isSet:
			o = options{true, r.Service, r.BaseURL, r.HasFallback}
		default:
			o = options{true, agree(o.service, r.Service), agree(o.baseURL, r.BaseURL), o.hasFallback || r.HasFallback}
		}
	}
	return o
}

// complete fills in what the runtime makes of a row for the code with this value.
func (o options) complete(row inventory.Row, value string) inventory.Row {
	switch row.Wire = unread; {
	case o.service.IsUnread:
	case o.service.Value == "":
		row.Wire = inventory.Text{Value: url.PathEscape(value)}
	case row.Status != 0 && !row.Seq.IsUnread:
		seq, _ := strconv.Atoi(row.Seq.Value) // one that is left out is 0
		row.Wire = inventory.Text{Value: fmt.Sprintf("%s-%d-%02d", o.service.Value, row.Status, seq)}
	}
	if row.URI == (inventory.Text{}) {
		row.URI = inventory.Text{Value: strings.TrimSuffix(cmp.Or(o.baseURL.Value, "/problems"), "/") + "/" + url.PathEscape(Slug(value))}
		if o.baseURL.IsUnread {
			row.URI = unread
		}
	}
	if row.Title == (inventory.Text{}) || row.URI.Value == "about:blank" {
		row.Title = inventory.Text{Value: phrase(row.Status), IsUnread: row.Status == 0}
	}
	return row
}

func phrase(status int) string {
	switch text := http.StatusText(status); {
	case text != "" || status == 0:
		return text
	case status == library.StatusClientClosed:
		return "Client Closed Request"
	case status < http.StatusInternalServerError:
		return "Client Error"
	}
	return "Server Error"
}

// Slug returns the letters and digits of text in kebab case.
func Slug(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.ToLower(strings.Join(words, "-"))
}
