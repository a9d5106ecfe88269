package problem

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"slices"

	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/response"
)

// Options configure a [Handler]. The zero value is ready for production.
type Options struct {
	// Service is three capital letters. If it is set, codes are sent as
	// {service}-{status}-{sequence}, such as EXP-404-01, instead of by name.
	// A code that has no [Entry] gets sequence 00.
	Service string
	// BaseURL is what type URIs start with. The default is "/problems".
	BaseURL string

	// Language is used when a request accepts none of the languages in Messages,
	// and where a translation is missing. The default is English.
	Language language.Tag
	// Messages holds the translations for each language.
	Messages map[language.Tag]Messages

	// Logger gets one record per error. The default is slog.Default().
	Logger *slog.Logger
	// Trace returns the ids of the span in ctx, or empty strings. Without them, ids
	// come from the traceparent header, or are generated.
	Trace func(ctx context.Context) (traceID, spanID string)
	// Observe is called with each error and its problem, for metrics or an error
	// tracker. It must not modify the problem's maps and slices. If the handler has
	// started a response of its own, p has that status, and no code. If err has made
	// the Handler abort it, errors.Is finds [http.ErrAbortHandler] in err too.
	Observe func(r *http.Request, err error, p Problem)

	// Edit may change each finished problem before it is sent, as [Repeat.Edit] does.
	// The problem is a copy whose Args, Extensions and Header are not nil. All that
	// Edit puts in it is public.
	Edit func(r *http.Request, p *Problem)
	// OldBody serves the routes or clients that cannot take a problem yet. It gets the
	// document as a client would decode it. Unless the media type is empty, its body is
	// sent instead, with the problem's status and headers.
	OldBody func(r *http.Request, p Problem) (mediaType string, body []byte)
	// FillBodyless sends a problem where a handler gives a 4xx or 5xx and no body.
	FillBodyless bool

	// Fallback answers a coded error that no mapper supports. The default is a 400
	// about:blank with the error's message. Either way it is logged as unmapped.
	Fallback func(err *errcode.Error) Problem
	// Challenge is the WWW-Authenticate header of a 401 that has none. The default is "Bearer".
	Challenge string

	// IncludeQuery adds the query to instance. Queries can hold secrets.
	IncludeQuery bool
	// IncludeValues sends each rejected value back. Values can be secrets.
	IncludeValues bool
	// ErrorsAsObject sends errors as an object from field to message, not as a list.
	ErrorsAsObject bool
	// Development adds debug_info, with the text of the error and its causes.
	// No stack trace is sent even then. Never set it in production.
	Development bool
}

// A Handler is a service's global error handler. It is safe for concurrent use.
type Handler struct {
	options    Options
	mappers    []Mapper // the service's, then the built-in one
	registry   *registry
	translator *translator
}

// NewHandler returns a Handler that asks mappers in order; the first that supports
// an error maps it. It reports every fault that it finds in options and mappers,
// such as a duplicate code or sequence, or a status that is not an error.
func NewHandler(options Options, mappers ...Mapper) (*Handler, error) {
	registry, err := newRegistry(options.Service, options.BaseURL, mappers)
	if err != nil {
		return nil, err
	}
	options.Challenge = cmp.Or(options.Challenge, "Bearer")
	return &Handler{
		options:    options,
		mappers:    append(slices.Clone(mappers), builtin),
		registry:   registry,
		translator: newTranslator(options.Language, options.Messages),
	}, nil
}

// Supports reports whether one of h's mappers, or a built-in code, covers err.
func (h *Handler) Supports(err error) bool { return firstSupporting(h.mappers, err) != nil }

// Func adapts a handler that returns an error. Its error or panic goes to [Handler.Write].
func (h *Handler) Func(serve func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		watched := h.watch(w, r)
		defer watched.Close()
		defer h.finish(watched, r)
		if err := serve(watched, r); err != nil {
			h.Write(watched, r, err)
		}
	}
}

// Middleware answers what [Handler.Func] does not see: a panic anywhere in next,
// and the stock 404 and 405 of http.ServeMux, chi and gorilla/mux. A handler's own
// 404 is left alone. Do not register a catch-all "/" route, which turns each 405
// into a 404.
//
// A panic with [http.ErrAbortHandler] passes through unchanged.
func (h *Handler) Middleware(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		watched := h.watch(w, r)
		watched.Route(r)
		defer watched.Close()
		defer h.finish(watched, r)
		next.ServeHTTP(watched, r)
	})
}

func (h *Handler) watch(w http.ResponseWriter, r *http.Request) *response.Writer {
	watched := response.Watch(w, r)
	if h.options.FillBodyless {
		watched.HoldBodyless()
	}
	return watched
}

// finish, when deferred, answers a panic, and what w has held back.
func (h *Handler) finish(w *response.Writer, r *http.Request) {
	if value := recover(); value != nil {
		h.Write(w, r, fault.Recovered(value))
	}
	if status, byRouter := w.Settle(); byRouter {
		h.Write(w, r, codeOfStatus[status])
	} else if status != 0 {
		h.Write(w, r, &Problem{Status: status})
	}
}
