package catalog

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// What follows is the wire format of problemlint's runtime, which the linter does not import. Tests hold the two together.

const (
	errcodePath   = "github.com/problemlint/problemlint/runtime/errcode"
	companionCode = errcodePath + ".ErrorCode"

	statusClientClosed = 499
)

// A builtIn is a code that the runtime maps in every service.
type builtIn struct {
	name, value string
	status, seq int
	title, doc  string
	reach       reach
}

// reach says how a request can get a built-in code that no handler names.
type reach uint8

const (
	byStatus   reach = 1 << iota // it is the code of an error that has only this status
	anyRequest                   // the router, a panic or an error without a code leads to it
)

var builtIns = []builtIn{
	{"ValidationFailed", "VALIDATION_FAILED", 400, 90, "Validation failed", "Fields of the input break their rules.", 0},
	{"BindingFailed", "BINDING_FAILED", 400, 91, "Request could not be read", "The input could not be read into the expected shape.", 0},
	{"ConstraintViolation", "CONSTRAINT_VIOLATION", 400, 92, "Constraint violated", "The input as a whole breaks a rule.", 0},
	{"InvalidArgument", "INVALID_ARGUMENT", 400, 93, "Invalid argument", "A value is not acceptable.", byStatus},
	{"InvalidFormat", "INVALID_FORMAT", 400, 94, "Invalid format", "The input is malformed.", 0},
	{"TypeMismatch", "TYPE_MISMATCH", 400, 95, "Wrong type", "A value has the wrong type.", 0},
	{"MissingParameter", "MISSING_PARAMETER", 400, 96, "Missing parameter", "A required parameter is absent.", 0},
	{"Unauthenticated", "UNAUTHENTICATED", 401, 90, "Authentication required", "Credentials are missing or not valid.", byStatus},
	{"PermissionDenied", "PERMISSION_DENIED", 403, 90, "Permission denied", "The caller may not do this.", byStatus},
	{"ResourceNotFound", "RESOURCE_NOT_FOUND", 404, 90, "Resource not found", "Nothing exists at the address.", byStatus | anyRequest},
	{"MethodNotAllowed", "METHOD_NOT_ALLOWED", 405, 90, "Method not allowed", "The resource does not support the method.", byStatus | anyRequest},
	{"StateConflict", "STATE_CONFLICT", 409, 90, "State conflict", "The resource's state forbids the change.", byStatus},
	{"ContentTooLarge", "CONTENT_TOO_LARGE", 413, 90, "Content too large", "The input exceeds a size limit.", byStatus | anyRequest},
	{"UnsupportedMediaType", "UNSUPPORTED_MEDIA_TYPE", 415, 90, "Unsupported media type", "The input's format is not accepted.", byStatus},
	{"RateLimited", "RATE_LIMITED", 429, 90, "Too many requests", "The caller sent too many requests.", byStatus},
	{"RequestCanceled", "REQUEST_CANCELED", statusClientClosed, 90, "Request canceled", "The caller went away.", byStatus | anyRequest},
	{"InternalError", "INTERNAL_ERROR", 500, 1, "Internal error", "A failure that the caller is not told about.", byStatus | anyRequest},
	{"DependencyFailed", "DEPENDENCY_FAILED", 502, 90, "Dependency failed", "Another service failed.", byStatus | anyRequest},
	{"ServiceUnavailable", "SERVICE_UNAVAILABLE", 503, 90, "Service unavailable", "The service cannot take requests for now.", byStatus},
	{"DeadlineExceeded", "DEADLINE_EXCEEDED", 504, 90, "Deadline exceeded", "The work took too long.", byStatus | anyRequest},
}

func (b builtIn) key() inventory.Key { return inventory.Key{Type: companionCode, Value: b.value} }

func (b builtIn) row() inventory.Row {
	return inventory.Row{Key: b.key(), Status: b.status, Title: inventory.Text{Value: b.title}, Seq: inventory.Text{Value: strconv.Itoa(b.seq)}}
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
	case status == statusClientClosed:
		return "Client Closed Request"
	case status < http.StatusInternalServerError:
		return "Client Error"
	}
	return "Server Error"
}

var frameworkSentinel = regexp.MustCompile(`^github\.com/(?:labstack/echo|gofiber/fiber)/v\d+\.Err(?:Status)?(\w+)$`)

// statusOfSentinel returns the status that the runtime gives to a library's package-level error, or 0.
func statusOfSentinel(name string) int {
	if name == "context.DeadlineExceeded" || name == "os.ErrDeadlineExceeded" {
		return http.StatusGatewayTimeout
	}
	if match := frameworkSentinel.FindStringSubmatch(name); match != nil {
		for status := http.StatusBadRequest; status <= http.StatusNetworkAuthenticationRequired; status++ {
			if strings.ReplaceAll(http.StatusText(status), " ", "") == match[1] {
				return status
			}
		}
	}
	return 0
}

// Slug returns the letters and digits of text in kebab case.
func Slug(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.ToLower(strings.Join(words, "-"))
}
