package response

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Document is a body whose members can be read from the code.
type Document struct {
	Names     []string // every member that it is known to have
	Complete  bool     // it has no others
	IsProblem bool

	content *value.Value
}

// Member returns the value of a member, or nil if it was never set.
func (d *Document) Member(name string) *value.Value {
	for _, member := range d.content.Members() {
		if member.Key == name {
			return member.Value
		}
	}
	return nil
}

// Read returns the value of a member, also if it comes with the document from a caller.
func (d *Document) Read(name string) *value.Value { return d.content.Field(name) }

// HasStandardMember reports whether d has a member of RFC 9457 other than status, which many formats share.
func (d *Document) HasStandardMember() bool {
	return slices.ContainsFunc(d.Names, func(name string) bool { return name != "status" && slices.Contains(shape.StandardMembers, name) })
}

// CarriesStatus reports whether d holds the status that it is sent with, if only in a field that is not encoded.
func (d *Document) CarriesStatus() bool { return d.content.Status() != nil }

// IsLiteral reports whether every member that is not listed as set holds its zero value.
func (d *Document) IsLiteral() bool { return !d.content.IsOpen() }

// Document returns r's body as a document, or nil if it is not one or cannot be read.
func (r *Response) Document() *Document { return documentOf(r.Body) }

func documentOf(body *value.Value) *Document {
	content := body.Document()
	if content == nil {
		return parseDocument(body)
	}
	if payload, ok := content.Listed(value.Payload); ok {
		content = value.Join(payload, value.Of(slices.Clone(content.Atoms)...).Filter(func(a value.Atom) bool { return a.IsError() && a.Kind != value.Typed }).Text())
	}
	var shapes []value.Atom
	for _, a := range content.All() {
		if a.Kind == value.Shape {
			shapes = append(shapes, a)
		}
	}
	if len(shapes) != 1 {
		return nil
	}
	d := &Document{content: content, Complete: !content.IsOpen()}
	if shapes[0].Name != "" {
		d.Names, d.Complete = strings.Split(shapes[0].Name, ","), true
		d.IsProblem = shapes[0].Has(value.IsProblem)
		return d
	}
	for _, member := range content.Members() {
		d.Names = append(d.Names, member.Key)
	}
	d.IsProblem = shapes[0].Has(value.IsProblem) || shape.NamesProblem(d.Names)
	return d
}

// parseDocument reads a body that is a constant JSON object.
func parseDocument(body *value.Value) *Document {
	text, ok := body.Const()
	var members map[string]json.RawMessage
	if !ok || json.Unmarshal([]byte(text), &members) != nil || members == nil {
		return nil
	}
	d := &Document{Names: slices.Sorted(maps.Keys(members)), Complete: true, content: value.Nil}
	for _, name := range d.Names {
		member := string(members[name])
		_ = json.Unmarshal(members[name], &member) // anything but a string stays as it was written
		d.content = d.content.With(value.Constant(name).AsKey(), value.Constant(member))
	}
	d.IsProblem = shape.NamesProblem(d.Names)
	return d
}

// IsText reports whether r's body is constant text that is no JSON or XML document.
func (r *Response) IsText() bool {
	text, ok := r.Body.Const()
	return ok && !strings.HasPrefix(strings.TrimSpace(text), "{") && !strings.HasPrefix(strings.TrimSpace(text), "<")
}

// IsPage reports whether r is meant for a person's browser.
func (r *Response) IsPage() bool {
	if r.Type.Value == nil {
		return isPage(r.Body)
	}
	names, _ := MediaTypes(r.Type.Value)
	return slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, "html") })
}

func isPage(body *value.Value) bool {
	return body.Contains(func(a value.Atom) bool {
		if a.Kind != value.Const {
			return a.Has(value.IsPage)
		}
		start := strings.TrimSpace(a.Name)
		return strings.HasPrefix(start, "<") && !strings.HasPrefix(start, "<?xml")
	})
}

// describesError reports whether body has the shape of an error, whatever its status.
func describesError(body *value.Value) bool {
	if tag, ok := body.Find(value.Shape); ok && tag.Has(value.IsFault) {
		return true
	}
	if tag, ok := body.Document().Find(value.Shape); ok && tag.Has(value.IsFault|value.IsProblem) {
		return true
	}
	d := documentOf(body)
	if d == nil {
		return isErrorText(body.Text())
	}
	return d.IsProblem || d.reportsError() || d.canOnlyReportError()
}

// reportsError reports whether d has an error in it, and no data:
//
//	{"error": "no such order", "data": null}
//	{"why": err.Error()}
//	{"status": status, "detail": text, "schemas": [...]}
func (d *Document) reportsError() bool {
	holdsError := slices.ContainsFunc(d.content.Members(), func(member value.Field) bool { return isErrorText(member.Value) })
	namesError := d.sets("error", "errors", "error_message") || d.sets("status") && d.sets("detail")
	return (holdsError || namesError) && !d.sets("data", "result")
}

func isErrorText(v *value.Value) bool {
	return slices.ContainsFunc(v.All(), func(a value.Atom) bool { return a.IsError() || a.Has(value.AsError) })
}

// sets reports whether d gives one of these members a value.
func (d *Document) sets(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		member, ok := d.content.Member(name)
		text, _ := member.Const()
		isBlank := member.May(value.Zero) || text == "false"
		return ok && (!isBlank || len(member.Known()) > 0)
	})
}

// The members of error documents, as clients see them.
var (
	errorMember   = regexp.MustCompile(`(?i)^err(ors?)?([_-]?(code|message|msg|description))?$`)
	messageMember = regexp.MustCompile(`(?i)^(message|msg|details?|description|reason)$`)
	labelMember   = regexp.MustCompile(`(?i)^(code|status([_-]?code)?|success|ok|type|title|fields?|path|timestamp|(request|trace)[_-]?id)$`)
)

// canOnlyReportError reports whether d's members have room for what went wrong, and for nothing else:
//
//	{"code": ..., "message": ...}
func (d *Document) canOnlyReportError() bool {
	isData := func(name string) bool {
		return !errorMember.MatchString(name) && !messageMember.MatchString(name) && !labelMember.MatchString(name)
	}
	if !d.Complete || slices.ContainsFunc(d.Names, isData) {
		return false
	}
	if !d.IsLiteral() && slices.ContainsFunc(d.Names, errorMember.MatchString) {
		return true
	}
	return len(d.Names) > 1 && slices.ContainsFunc(d.Names, messageMember.MatchString)
}

// outline returns as much of body as a caller can use.
func outline(body *value.Value) *value.Value {
	if body.HasParams() || isEmpty(body) {
		return body
	}
	tag := value.Atom{Kind: value.Shape}
	if describesError(body) {
		tag.Flags |= value.IsFault
	}
	if isPage(body) {
		tag.Flags |= value.IsPage
	}
	if d := documentOf(body); d != nil && d.IsProblem {
		return body
	}
	return value.Any.Plus(tag)
}
