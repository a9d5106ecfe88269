// Package statuses has no code type. Its routes share writers, and each must get only its own statuses.
package statuses

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/labstack/echo/v4"

	"example.com/catalog/api"
)

var (
	ErrMissing = errors.New("missing")
	ErrTaken   = errors.New("taken")
	ErrLocked  = errors.New("locked")
	errPlain   = errors.New("plain")

	ErrQuota = &refusal{Status: 429, Code: "quota"}
)

const (
	BadCursor = "BAD_CURSOR"
	Unrelated = "UNRELATED"
	Declined  = 110001
)

type refusal struct {
	Status int    `json:"status"`
	Code   string `json:"code"`
}

func (r *refusal) Error() string { return r.Code }

type tooLarge struct{}

func (tooLarge) Error() string { return "too large" }

// held says by its method that it is ErrLocked.
type held struct{}

func (held) Error() string        { return "held" }
func (held) Is(target error) bool { return target == ErrLocked }

var registered = map[int]int{}

func register(code, status int, text string) { registered[code] = status }

func init() { register(Declined, http.StatusPaymentRequired, "Declined") }

func isGone(err error) bool { return errors.Is(err, sql.ErrNoRows) || errors.Is(err, errGone) }

var errGone = errors.New("gone")

func statusOf(err error) int {
	var r *refusal
	switch {
	case errors.As(err, &r):
		return r.Status
	case errors.Is(err, ErrMissing):
		return http.StatusNotFound
	case errors.Is(err, ErrTaken):
		return http.StatusConflict
	case errors.Is(err, ErrLocked):
		return http.StatusLocked
	case errors.Is(err, tooLarge{}):
		return http.StatusRequestEntityTooLarge
	case isGone(err):
		return http.StatusGone
	}
	return http.StatusInternalServerError
}

func fail(w http.ResponseWriter, err error) { http.Error(w, "failed", statusOf(err)) }

func refuse(w http.ResponseWriter, status int, code string) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(refusal{status, code})
}

// pick fails with one of the errors, or with one that nothing maps.
func pick(r *http.Request, errs ...error) error {
	if n := int(api.Case(r)); n < len(errs) {
		return errs[n]
	}
	return errPlain
}

type builder struct {
	w      http.ResponseWriter
	status int
}

func (b *builder) with(status int) *builder { b.status = status; return b }
func (b *builder) send()                    { b.w.WriteHeader(b.status) }

type recorder struct {
	http.ResponseWriter
	seen int
}

func (r *recorder) WriteHeader(status int) { r.seen = status; r.ResponseWriter.WriteHeader(status) }

func forbid(w http.ResponseWriter) { w.WriteHeader(http.StatusForbidden) }

func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if api.Case(r) == 9 {
			w.WriteHeader(http.StatusUnauthorized) // sends 401
			return
		}
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			forbid(w) // sends 403
			return
		}
		next.ServeHTTP(&recorder{ResponseWriter: w}, r)
	})
}

func New() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /fine", func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(http.StatusAccepted) })
	mux.HandleFunc("GET /missing", func(w http.ResponseWriter, r *http.Request) {
		fail(w, pick(r, fmt.Errorf("order: %w", ErrMissing)))
	})
	mux.HandleFunc("GET /taken", func(w http.ResponseWriter, r *http.Request) { fail(w, pick(r, ErrTaken, ErrQuota)) })
	mux.HandleFunc("GET /typed", func(w http.ResponseWriter, r *http.Request) { fail(w, pick(r, held{}, tooLarge{}, errGone)) })
	mux.Handle("GET /guarded", guard(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		refuse(w, http.StatusBadRequest, "no such page") // sends 400
	})))
	mux.Handle("POST /guarded", guard(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})))
	mux.HandleFunc("GET /cursor", func(w http.ResponseWriter, r *http.Request) { refuse(w, 422, BadCursor) })
	mux.HandleFunc("GET /teapot", func(w http.ResponseWriter, r *http.Request) { (&builder{w: w}).with(418).send() })
	mux.HandleFunc("GET /early", func(w http.ResponseWriter, r *http.Request) { (&builder{w: w}).with(425).send() })
	mux.HandleFunc("GET /parsed", func(w http.ResponseWriter, r *http.Request) { fail(w, json.NewDecoder(r.Body).Decode(new(int))) })
	mux.HandleFunc("GET /none", http.NotFound)
	mux.Handle("/echo/", onEcho())
	mux.Handle("/gin/", onGin())
	return mux
}

// onEcho leaves errors to the framework's own handler.
func onEcho() http.Handler {
	e := echo.New()
	e.Use(func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error { return next(c) }
	})
	e.GET("/echo/written", func(c echo.Context) error { return c.JSON(http.StatusGone, "gone") })
	e.GET("/echo/made", func(c echo.Context) error { return echo.NewHTTPError(http.StatusConflict, errPlain) })
	e.GET("/echo/returned", func(c echo.Context) error { return pick(c.Request(), echo.ErrForbidden, ErrTaken) })
	return e
}

// onGin answers recorded errors in a middleware.
func onGin() http.Handler {
	gin.SetMode(gin.ReleaseMode)
	g := gin.New()
	g.Use(func(c *gin.Context) {
		if c.Next(); len(c.Errors) > 0 {
			c.JSON(statusOf(c.Errors.Last().Err), "failed")
		}
	})
	g.GET("/gin/fine", func(c *gin.Context) { c.Status(http.StatusOK) })
	g.GET("/gin/flushed", func(c *gin.Context) { c.AbortWithError(http.StatusForbidden, ErrTaken) })
	g.GET("/gin/recorded", func(c *gin.Context) { c.Error(pick(c.Request, ErrMissing)) })
	return g
}
