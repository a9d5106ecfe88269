package problem

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/problemlint/problemlint/runtime/errcode"
)

var (
	serviceName  = regexp.MustCompile(`^[A-Z]{3}$`)
	numberedCode = regexp.MustCompile(`^[A-Z]{3}-[45]\d\d-\d{2,}$`)
	codeName     = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_.:-]*$`)
)

// A definition is an entry with what follows from it, worked out once.
type definition struct {
	Entry
	name       errcode.ErrorCode // or the prefix
	isPrefix   bool
	builtIn    bool
	mapper     int    // the index of the mapper that it came from
	head       []byte // its type, title and status as JSON
	wireCode   errcode.ErrorCode
	codeMember []byte // wireCode as JSON
	codeHeader []string
	typeURI    string
	page       string // the last segment of its guide page's path
}

// A registry holds the codes that the ready-made mappers define.
type registry struct {
	service  string
	baseURL  string
	codes    map[errcode.ErrorCode]*definition
	all      []*definition       // in the order of the mappers
	required []errcode.ErrorCode // named by one mapper, for another to define
	faults   []error
}

func newRegistry(service, baseURL string, mappers []Mapper) (*registry, error) {
	r := &registry{
		service: service,
		baseURL: strings.TrimSuffix(cmp.Or(baseURL, "/problems"), "/"),
		codes:   map[errcode.ErrorCode]*definition{},
	}
	if service != "" && !serviceName.MatchString(service) {
		r.fail("Options.Service %q is not three capital letters", service)
	}
	if !isURIReference(baseURL) || strings.ContainsAny(baseURL, "?#") {
		r.fail("Options.BaseURL %q is not a URL or path that a name can be added to", baseURL)
	}
	for i, m := range mappers {
		first := len(r.all)
		if m == nil {
			r.fail("mapper %d is nil", i+1)
		} else if known, ok := m.(interface{ register(*registry) }); ok {
			known.register(r)
		}
		for _, d := range r.all[first:] {
			d.mapper = i
		}
	}
	for _, code := range slices.Sorted(maps.Keys(builtin)) {
		if r.codes[code] == nil {
			d := r.define(code, builtin[code])
			d.builtIn, d.mapper = true, len(mappers)
		}
	}
	for _, code := range r.required {
		if r.lookup(code) == nil {
			r.fail("code %s answers a sentinel, but no mapper defines it", code)
		}
	}
	r.checkUnique()
	return r, errors.Join(r.faults...)
}

func (r *registry) fail(format string, args ...any) {
	r.faults = append(r.faults, fmt.Errorf("problem: "+format, args...))
}

func (r *registry) define(code errcode.ErrorCode, entry Entry) *definition {
	if first := r.codes[code]; first != nil {
		r.fail("code %s is mapped twice", code)
		return first
	}
	if original, isBuiltIn := builtin[code]; isBuiltIn {
		setDefault(&entry.Title, original.Title)
		setDefault(&entry.Detail, original.Detail)
		setDefault(&entry.Resolution, original.Resolution)
	} else if r.lookup(code) != nil {
		r.fail("code %s comes after prefix %s, which takes it; put its table first", code, r.lookup(code).name)
	}
	r.codes[code] = r.add(code, entry)
	return r.codes[code]
}

func (r *registry) definePrefix(prefix string, entry Entry) {
	if first := r.lookup(errcode.ErrorCode(prefix)); first != nil && first.isPrefix {
		r.fail("prefix %s comes after prefix %s, which takes its codes", prefix, first.name)
	}
	r.add(errcode.ErrorCode(prefix), entry).isPrefix = true
}

func (r *registry) add(name errcode.ErrorCode, entry Entry) *definition {
	switch {
	case !codeName.MatchString(string(name)):
		r.fail("code %q is not made of letters, digits and _.:-", string(name))
	case !isErrorStatus(entry.Status):
		r.fail("code %s has status %d, which is not from 400 to 599", name, entry.Status)
	case entry.Seq < 0 || entry.Seq == 0 && r.service != "":
		r.fail("code %s needs a Seq of 1 or more", name)
	case !isURIReference(entry.Type):
		r.fail("code %s has type %q, which is not a URI reference", name, entry.Type)
	}
	d := &definition{
		Entry:    entry,
		name:     name,
		wireCode: r.wireCode(name, entry.Status, entry.Seq),
		typeURI:  cmp.Or(entry.Type, r.typeURI(name)),
		page:     slug(name),
	}
	if strings.HasPrefix(entry.Type, r.baseURL+"/") {
		d.page = path.Base(entry.Type)
	}
	d.codeMember, d.codeHeader = appendText(nil, `,"code":"`, string(d.wireCode)), []string{string(d.wireCode)}
	d.head = appendHead(nil, &Problem{Type: d.typeURI, Title: d.Title, Status: d.Status})
	r.all = append(r.all, d)
	return d
}

func (r *registry) checkUnique() {
	numbers, slugs := map[[2]int]*definition{}, map[string]*definition{}
	for _, d := range r.all {
		// Without a service name, the built-in numbers are never seen.
		if d.Seq != 0 && (!d.builtIn || r.service != "") {
			number := [2]int{d.Status, d.Seq}
			if first := numbers[number]; first != nil {
				r.fail("codes %s and %s both have status %d and Seq %d", first.name, d.name, d.Status, d.Seq)
			}
			numbers[number] = d
		}
		if d.Type == "" && !d.isPrefix {
			if first := slugs[d.typeURI]; first != nil {
				r.fail("codes %s and %s would both have type %s", first.name, d.name, d.typeURI)
			}
			slugs[d.typeURI] = d
		}
	}
}

// lookup returns the definition of code, or nil.
func (r *registry) lookup(code errcode.ErrorCode) *definition {
	if d := r.codes[code]; d != nil {
		return d
	}
	for _, d := range r.all {
		if d.isPrefix && strings.HasPrefix(string(code), string(d.name)) {
			return d
		}
	}
	return nil
}

func (r *registry) wireCode(name errcode.ErrorCode, status, seq int) errcode.ErrorCode {
	if r.service == "" {
		// Escaping changes no declared code, and makes any other fit for a header.
		return errcode.ErrorCode(url.PathEscape(string(name)))
	}
	return errcode.ErrorCode(fmt.Sprintf("%s-%d-%02d", r.service, status, seq))
}

func (r *registry) typeURI(name errcode.ErrorCode) string {
	return r.baseURL + "/" + url.PathEscape(slug(name))
}

// slug returns code in kebab case.
func slug(code errcode.ErrorCode) string {
	return strings.ToLower(strings.Join(words(string(code)), "-"))
}

func words(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func isURIReference(s string) bool {
	_, err := url.Parse(s)
	return err == nil && !strings.ContainsAny(s, " <>\"{}|\\^`")
}
