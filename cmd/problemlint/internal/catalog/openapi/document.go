// Package openapi compares the error statuses of a catalogue's routes with those that an OpenAPI file documents.
//
// [Read] takes the operations from the file, and no more: it is not a validator. [Compare] gives each operation its
// partners, the routes that serve it, and reports where their statuses differ.
package openapi

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

// A Document is what an OpenAPI file says about statuses.
type Document struct {
	name       string
	operations []*operation
	unread     []reference // that may hold operations or statuses
	borrowed   []reference // that only describe a status which the file names
}

// A reference is a $ref to another file or a URL. It is never followed.
type reference struct {
	target string
	place  catalog.Place
}

// An Operation names one of the file's operations.
type Operation struct {
	Method   string        `json:"method"`
	Path     string        `json:"path"` // as written, without a base path
	Declared catalog.Place `json:"declared"`
}

func (o Operation) String() string { return o.Method + " " + o.Path }

type operation struct {
	Operation
	template
	bases     []string // their shapes; there is at least one
	responses []string // in lower case: "404", "4xx", "default"
	isPartial bool     // it has more in another file
}

func (o *operation) documents(status int) bool {
	return slices.ContainsFunc(o.responses, func(key string) bool {
		return key == "default" || key == strconv.Itoa(status) || key == strconv.Itoa(status/100)+"xx"
	})
}

// Read reads the OpenAPI 3.0, 3.1 or Swagger 2.0 file at path. Errors and reports call it name.
func Read(path, name string) (*Document, error) {
	d := &Document{name: name}
	data, err := readLimited(path)
	if err == nil {
		err = d.parse(data)
	}
	if err == nil {
		return d, nil
	}
	if at, ok := errors.AsType[lineError](err); ok && at.line > 0 {
		name = d.place(at.line).String()
	} else if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read the OpenAPI file: %w", failure.Err)
	}
	return nil, fmt.Errorf("%s: %w", name, err)
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	if len(data) > maxBytes {
		return nil, errTooLarge
	}
	return data, err
}

func (d *Document) place(line int) catalog.Place { return catalog.Place{File: d.name, Line: line} }

// A parser fills a document.
type parser struct {
	reader
	*Document
}

func (d *Document) parse(data []byte) error {
	root, err := parseTree(data)
	if err != nil {
		return err
	}
	p := &parser{reader{root: member{root, root.Line}, objects: map[*yaml.Node]object{}}, d}
	top := p.object(p.root, "an OpenAPI file")
	p.checkVersion(top)
	bases := []string{""}
	if p.has(top["basePath"], yaml.ScalarNode, "basePath") {
		bases[0] = p.base(top["basePath"].line, top["basePath"].text())
	}
	bases = p.bases(top["servers"], bases)
	paths, _ := p.follow(top["paths"], "paths")
	for path, item := range paths.fields() {
		p.pathItem(p.short(item.line, path), item, bases)
	}
	switch {
	case p.err != nil || len(d.operations) > 0:
		return p.err
	case len(d.unread) > 0:
		return faultAt(d.unread[0].place.Line, "all operations are in other files, such as %s, which are not read; %s", d.unread[0].target, bundleRemedy)
	}
	return errors.New(`the file has no operation under "paths"`)
}

const bundleRemedy = "bundle the description into one file"

var (
	openAPIVersion = regexp.MustCompile(`^3(\.[01](\..*)?)?$`) // a converter may take 3.0 for a number, and write 3
	swaggerVersion = regexp.MustCompile(`^2(\.0)*$`)
	responseKey    = regexp.MustCompile(`^(default|[1-9](\d\d|xx))$`)
	methods        = strings.Fields("GET PUT POST DELETE OPTIONS HEAD PATCH TRACE")
)

func (p *parser) checkVersion(top object) {
	version, supported := top["openapi"], openAPIVersion
	if version.node == nil {
		version, supported = top["swagger"], swaggerVersion
	}
	if version.node == nil {
		p.failf(0, `it has no "openapi" or "swagger" member, so it is no OpenAPI file`)
	} else if !supported.MatchString(version.text()) {
		p.failf(version.line, "version %q is not supported; OpenAPI 3.0, 3.1 and Swagger 2.0 are", version.text())
	}
}

// follow is resolve for a mapping whose members matter, so that what lies outside the file is recorded as unread.
func (p *parser) follow(m member, what string) (o object, isPartial bool) {
	o, outside := p.resolve(m, what)
	if outside.node != nil {
		p.unread = append(p.unread, reference{outside.text(), p.place(outside.line)})
	}
	return o, outside.node != nil
}

func (p *parser) pathItem(path string, m member, bases []string) {
	item, _ := p.follow(m, "the path "+path)
	bases = p.bases(item["servers"], bases)
	for key, value := range item.fields() {
		if method := strings.ToUpper(key); slices.Contains(methods, method) {
			p.operation(Operation{method, path, p.place(value.line)}, value, bases)
		} else if p.child(value, "responses").node != nil {
			p.failf(value.line, "%q has responses, but is no HTTP method", key)
		} else if key == "responses" || strings.HasPrefix(key, "/") {
			p.failf(value.line, "%q cannot stand directly in the path %s; check its indentation", key, path)
		}
	}
}

func (p *parser) operation(name Operation, m member, bases []string) {
	fields, isPartial := p.follow(m, name.String())
	responses, hasMore := p.follow(fields["responses"], "the responses of "+name.String())
	o := &operation{Operation: name, template: templateOfPath(name.Path), bases: p.bases(fields["servers"], bases), isPartial: isPartial || hasMore}
	p.spend(m.line, len(o.bases))
	for key, response := range responses.fields() {
		if !responseKey.MatchString(strings.ToLower(key)) {
			p.failf(response.line, `the response %q of %s is not a status, a range such as 4XX, or "default"`, key, name)
		}
		o.responses = append(o.responses, strings.ToLower(key))
		if _, outside := p.resolve(response, "the response "+key); outside.node != nil {
			p.borrowed = append(p.borrowed, reference{outside.text(), p.place(outside.line)})
		}
	}
	p.operations = append(p.operations, o)
}
