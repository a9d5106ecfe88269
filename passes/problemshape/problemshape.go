package problemshape

import (
	_ "embed"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/ruleset"
)

//go:embed doc.go
var doc string

// Analyzer is the problemshape rule.
var Analyzer = report.Rule("problemshape", doc, check)

func check(p *engine.Package) []engine.Finding {
	atLiterals := literals(p)
	found := slices.Concat(declarations(p), atLiterals)
	for _, fn := range p.Responses.Funcs {
		isHandler := p.Types.IsHandler(fn.SSA.Signature) && len(fn.Callers) == 0
		for _, r := range slices.Concat(fn.Responses, fn.Rendered) {
			inner := faults(p, r.InnerBody, false)
			for _, f := range faults(p, r, isHandler) {
				isInner := slices.ContainsFunc(inner, func(other fault) bool { return other.member == f.member })
				if isInner || f.member == "required" && p.Responses.IsRendered(r) {
					continue
				}
				at := p.At(r.BodySite, "%s", f.message)
				if f.constant != "" {
					literal, places := literalOf(p, r, f.constant)
					if literal != nil {
						at = engine.AtNode(literal, "%s", f.message)
					}
					isJudged := slices.ContainsFunc(atLiterals, func(other engine.Finding) bool { return other.Message == f.message })
					isBuiltElsewhere := places == 0 && r.Document().CarriesStatus()
					if literal == nil && (isJudged || isBuiltElsewhere) {
						continue // literals has reported it, here or in the package that wrote it
					}
				}
				found = append(found, f.of(at))
			}
		}
	}
	return found
}

type fault struct {
	member, message string
	cause           string // none for a fault that gives the client a wrong answer
	constant        string // the text that is wrong, if it is one
}

// of returns the finding with f's cause or severity.
func (f fault) of(found engine.Finding) engine.Finding {
	if found.Cause = f.cause; f.cause == "" {
		found.Severity = ruleset.Medium
	}
	return found
}

// faults returns what is wrong with the problem that r sends. Only a handler can know that no status was set.
func faults(p *engine.Package, r *response.Response, isHandler bool) []fault {
	if r == nil || r.Body == nil {
		return nil
	}
	d, labelled := r.Document(), response.IsProblemType(r.Type.Value) && !r.Type.Unreadable
	isOtherDocument := d != nil && d.Complete && !d.HasStandardMember()
	switch {
	case labelled && (r.IsText() || isOtherDocument):
		return []fault{{
			message: "this body is labelled as a problem but is not one; send type, title, status and detail",
			cause:   "bodies are labelled as problems but are none",
		}}
	case d == nil || !d.IsProblem && !labelled:
		return nil
	}
	status := r.Status
	seesAll := isHandler && !r.Type.Unreadable && !r.Follows
	if seesAll && status == nil {
		status = value.Constant("200")
	}
	if !labelled && !response.MayBeError(status) && !response.MayBeError(d.Member("status")) {
		return nil // a record that happens to have a type, a title and a status
	}
	found := append(constantFaults(d.Member("type"), d.Member("title"), status),
		fault{member: "status", message: statusFault(d, status)},
		fault{member: "title", message: titleFault(d), cause: "problems have a title that is built from run-time data"},
		fault{member: "required", message: missingMembers(d, p.Config.Required()), cause: "problems lack members that the project requires"},
	)
	return slices.DeleteFunc(found, func(f fault) bool { return f.message == "" })
}

// constantFaults returns what is wrong with a problem's constant type and title.
func constantFaults(kind, title, status *value.Value) []fault {
	var found []fault
	text, _ := title.Const()
	code, _ := status.Const()
	n, _ := strconv.Atoi(code)
	if uri, _ := kind.Const(); uri == "about:blank" && !isPhrase(text, n) {
		found = append(found, fault{
			member: "title", constant: text, cause: "problems of type about:blank have a title that is not the status phrase",
			message: fmt.Sprintf("a problem of type about:blank must have the status phrase %q as its title; use that, or give it a type of its own", http.StatusText(n)),
		})
	}
	for _, uri := range kind.Names(value.Const) {
		isForbidden := func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune(`"<>\^{|}`+"`", r) }
		if _, err := url.Parse(uri); err != nil || strings.ContainsFunc(uri, isForbidden) {
			found = append(found, fault{
				member: "type", constant: uri, cause: "problems have a type that is not a URI reference",
				message: fmt.Sprintf("the problem's type %q is not a URI reference; use one such as /problems/out-of-stock", uri),
			})
		}
	}
	return found
}

func statusFault(d *response.Document, status *value.Value) string {
	member := d.Member("status")
	isKnown := func(v *value.Value) bool { return v.Only(value.Const) && len(v.Ints()) > 0 }
	mayAgree := slices.ContainsFunc(member.Ints(), func(code int) bool { return slices.Contains(status.Ints(), code) })
	if !isKnown(member) || !isKnown(status) || mayAgree {
		return ""
	}
	return fmt.Sprintf("the problem's status is %d, but the response's is %d; set both from one value", member.Ints()[0], status.Ints()[0])
}

func titleFault(d *response.Document) string {
	title := d.Member("title").Text()
	if !title.May(value.Translated) && (slices.ContainsFunc(title.All(), varies) || d.Member("title").IsComposed()) {
		return "the problem's title is built from run-time data, but must be the same for every occurrence of its type; put what varies in detail"
	}
	return ""
}

// varies reports whether a is text from the request, or that of an error which the author did not choose.
func varies(a value.Atom) bool {
	isNamedHere := !a.Has(value.Returned) && (a.Kind == value.Sentinel || a.Kind == value.Made)
	isForeignError := a.IsError() && !a.Has(value.Safe) && !isNamedHere
	return isForeignError || a.Kind == value.Request || a.Has(value.AsError)
}

// renamed holds the phrases of RFC 9110 that differ from net/http's.
var renamed = map[int]string{413: "Content Too Large", 414: "URI Too Long", 416: "Range Not Satisfiable", 422: "Unprocessable Content"}

// isPhrase reports whether title is the phrase of status, or one of the two is not known.
func isPhrase(title string, status int) bool {
	isUnknown := title == "" || http.StatusText(status) == ""
	return isUnknown || strings.EqualFold(title, http.StatusText(status)) || strings.EqualFold(title, renamed[status])
}

func missingMembers(d *response.Document, required []string) string {
	var missing []string
	for _, name := range required {
		i := slices.IndexFunc(d.Names, func(member string) bool { return member == name || name == "traceId" && isTraceID(member) })
		isMissing := i < 0 || d.IsLiteral() && isUnset(d.Member(d.Names[i]))
		if d.Complete && isMissing {
			missing = append(missing, name)
		}
	}
	if len(missing) == 0 {
		return ""
	}
	return "the problem lacks " + engine.List(missing, len(missing)) + ", which the project requires"
}

func isUnset(member *value.Value) bool { return member == nil || value.Equal(member, value.Nil) }

func isTraceID(member string) bool {
	folded := strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(member))
	return slices.Contains([]string{"traceid", "traceparent", "requestid", "correlationid"}, folded)
}
