// Package problemtest checks a service's error responses in tests.
package problemtest

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

// AssertProblem fails t unless resp is a conforming problem, in JSON or XML, with
// the given status and code. The code may be a name or a number such as EXP-404-01.
// It returns the document for further checks, and leaves the body readable.
//
// Conforming means that the media type is a problem's, type, title and status are
// present, each standard member has the right type, status and X-Error-Code agree
// with the response, extension names are valid, and there is no stack trace.
func AssertProblem(t testing.TB, resp *http.Response, status int, code errcode.ErrorCode) problem.Problem {
	t.Helper()
	body, err := io.ReadAll(resp.Body)
	_ = resp.Body.Close() // it was only read
	resp.Body = io.NopCloser(bytes.NewReader(body))
	if err != nil {
		t.Errorf("reading the response: %v", err)
		return problem.Problem{}
	}
	p, faults := check(resp, body)
	if resp.StatusCode != status {
		faults.add("the status is %d, want %d", resp.StatusCode, status)
	}
	if !p.Is(code) {
		faults.add("the code is %q, want %q", string(p.Code), string(code))
	}
	if faults != "" {
		t.Errorf("not the expected problem:%s\nbody: %s", faults, body)
	}
	return p
}

// AssertMapped fails t for each code that none of h's mappers supports.
func AssertMapped(t testing.TB, h *problem.Handler, codes ...errcode.ErrorCode) {
	t.Helper()
	if len(codes) == 0 {
		t.Errorf("AssertMapped was given no codes to check")
	}
	for _, code := range codes {
		if !h.Supports(errcode.New(code, "")) {
			t.Errorf("no mapper supports code %s", code)
		}
	}
}

var (
	extensionName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]{2,}$`)
	stackTrace    = regexp.MustCompile(`goroutine \d+ \[|\.go:\d+`)
)

type faultList string

func (f *faultList) add(format string, args ...any) {
	*f += faultList("\n  - " + fmt.Sprintf(format, args...))
}

func check(resp *http.Response, body []byte) (problem.Problem, faultList) {
	var faults faultList
	contentType := resp.Header.Get("Content-Type")
	mediaType, _, _ := mime.ParseMediaType(contentType)
	var p problem.Problem
	switch mediaType {
	case problem.MediaTypeJSON:
		p = readJSON(body, &faults)
	case problem.MediaTypeXML:
		p = readXML(body, &faults)
	default:
		faults.add("Content-Type is %q, want %s", contentType, problem.MediaTypeJSON)
		return p, faults
	}
	if p.Status != resp.StatusCode {
		faults.add("the status member is %d, but the response's status is %d", p.Status, resp.StatusCode)
	}
	if header := resp.Header.Get("X-Error-Code"); header != string(p.Code) {
		faults.add("X-Error-Code is %q, but the code member is %q", header, string(p.Code))
	}
	for _, ref := range []string{p.Type, p.Instance} {
		if _, err := url.Parse(ref); err != nil || strings.ContainsAny(ref, " <>\"{}|\\^`") {
			faults.add("%q is not a URI reference", ref)
		}
	}
	for name := range p.Extensions {
		if !extensionName.MatchString(name) {
			faults.add("extension name %q does not match %s", name, extensionName)
		}
	}
	if stackTrace.Match(body) {
		faults.add("the body holds a stack trace")
	}
	return p, faults
}

func readJSON(body []byte, faults *faultList) (p problem.Problem) {
	var members map[string]any
	if err := errors.Join(json.Unmarshal(body, &members), json.Unmarshal(body, &p)); err != nil {
		faults.add("the body is not a JSON object: %v", err)
		return p
	}
	for _, name := range []string{"type", "title", "detail", "instance"} {
		value, present := members[name]
		if _, isString := value.(string); present && !isString {
			faults.add("the %s member is not a string", name)
		} else if !present && (name == "type" || name == "title") {
			faults.add("the %s member is missing", name)
		}
	}
	return p
}

func readXML(body []byte, faults *faultList) problem.Problem {
	var required struct {
		XMLName xml.Name `xml:"urn:ietf:rfc:7807 problem"`
		Type    string   `xml:"type"`
		Title   string   `xml:"title"`
		Status  int      `xml:"status"`
	}
	if err := xml.Unmarshal(body, &required); err != nil {
		faults.add("the body is not the XML form of a problem: %v", err)
	} else if required.Type == "" || required.Title == "" {
		faults.add("the type or title member is missing")
	}
	parsed, _ := errors.AsType[*problem.ResponseError](problem.FromResponse(&http.Response{
		StatusCode: http.StatusBadRequest,
		Header:     http.Header{"Content-Type": {problem.MediaTypeXML}},
		Body:       io.NopCloser(bytes.NewReader(body)),
	}))
	parsed.Problem.Status = required.Status // the client would supply a missing one
	return parsed.Problem
}
