package problemgin_test

import (
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/go-playground/validator/v10"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/internal/logtest"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemgin"
)

func init() { gin.SetMode(gin.ReleaseMode) }

// The conformance suite runs in runtime/internal/stacks, with gin's gzip middleware.

type Base struct {
	Count int64 `json:"count" form:"count" binding:"min=1"`
}

type input struct{ Base }

func TestGinsOwnErrors(t *testing.T) {
	private := errors.New(conformance.Secret)
	bind := func(c *gin.Context) { _ = c.Bind(new(input)) }
	conformance.RunCases(t, map[string]conformance.Case[gin.HandlerFunc]{
		"c.Bind, invalid": {Serve: bind, Body: "{}", Status: 400, Code: errcode.ValidationFailed, Contains: `"field":"count"`},
		"c.Bind, type":    {Serve: bind, Body: `{"count":""}`, Status: 400, Code: errcode.TypeMismatch, Contains: `"field":"count"`},
		"c.BindQuery": {
			Serve: func(c *gin.Context) { _ = c.BindQuery(new(input)) }, Query: "count=x", Status: 400, Code: errcode.TypeMismatch,
		},
		"Bind, list": {
			Serve: problemgin.Func(func(c *gin.Context) error { return problemgin.Bind(c, new([]input)) }),
			Body:  `[{"count":1},{}]`, Status: 400, Code: errcode.ValidationFailed, Contains: `"field":"[1].count"`,
		},
		"c.Error, the last wins": {
			Serve: func(c *gin.Context) { _, _ = c.Error(private), c.Error(errcode.StateConflict) }, Status: 409, Code: errcode.StateConflict,
		},
		"AbortWithError": {
			Serve: func(c *gin.Context) { _ = c.AbortWithError(403, private) }, Status: 403, Code: errcode.PermissionDenied,
		},
		"AbortWithError, mapped": {
			Serve: func(c *gin.Context) { _ = c.AbortWithError(400, errcode.RateLimited) }, Status: 429, Code: errcode.RateLimited,
		},
		"AbortWithError, unmapped": {
			Serve: func(c *gin.Context) { _ = c.AbortWithError(500, errcode.New("ODD", "")) }, Status: 500, Code: "ODD",
		},
		"Abort, unmapped":     {Serve: func(c *gin.Context) { problemgin.Abort(c, errcode.New("ODD", "")) }, Status: 400, Code: "ODD"},
		"200 after the error": {Serve: func(c *gin.Context) { _ = c.Error(private); c.Status(200) }, Status: 200},
		"200 before the error": {
			Serve: func(c *gin.Context) { c.Status(200); _ = c.Error(private) }, Status: 500, Code: errcode.InternalError,
		},
		"redirect and abort": {
			Serve: func(c *gin.Context) { c.Redirect(302, "/login"); problemgin.Abort(c, private) }, Status: 302,
		},
		"Bind, nested lists": {
			Serve: problemgin.Func(func(c *gin.Context) error { return problemgin.Bind(c, new([][]input)) }),
			Body:  "[[],[" + strings.Repeat("{},", 500) + "{}]]", Status: 400, Code: errcode.ValidationFailed, Contains: `"field":"[1][99].count"`,
		},
		"BasicAuth": {Serve: gin.BasicAuth(gin.Accounts{"a": "b"}), Status: 401, Code: errcode.Unauthenticated},
		"failed render": {
			Serve: func(c *gin.Context) { c.JSON(200, make(chan int)) }, Status: 500, Code: errcode.InternalError,
		},
		"own error response is left whole": {
			Serve: func(c *gin.Context) { _ = c.Error(private); c.AbortWithStatusJSON(400, "own") }, Status: 400, Contains: `"own"`,
		},
		"success is left whole": {
			Serve: func(c *gin.Context) { _ = c.Error(private); c.JSON(200, "own") }, Status: 200, Contains: `"own"`,
		},
		"success with no body": {Serve: func(c *gin.Context) { _ = c.Error(private); c.Status(204) }, Status: 204},
	}, func(problems *problem.Handler, serve gin.HandlerFunc, r *http.Request) *http.Response {
		engine := gin.New()
		problemgin.Install(engine, problems)
		engine.POST("/", serve)
		return conformance.Record(engine, r)
	})
}

func TestPanicInMiddlewareStopsTheChain(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	engine := gin.New()
	problemgin.Install(engine, problems)
	engine.GET("/", func(*gin.Context) { panic("no session") }, func(*gin.Context) { t.Error("the handler ran") })
	w := httptest.NewRecorder()
	engine.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/", http.NoBody))
	assert.Equal(t, http.StatusInternalServerError, w.Code)
}

func TestFuncWithoutInstallIsNoSuccess(t *testing.T) {
	engine, w := gin.New(), httptest.NewRecorder()
	engine.GET("/", problemgin.Func(func(*gin.Context) error { return errcode.PermissionDenied }))
	engine.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/", http.NoBody))
	assert.Equal(t, http.StatusInternalServerError, w.Code)
}

func TestEarlierFailureRaisesTheLevel(t *testing.T) {
	log := new(logtest.Log)
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(log)})
	require.NoError(t, err)
	engine, w := gin.New(), httptest.NewRecorder()
	problemgin.Install(engine, problems)
	engine.GET("/", func(c *gin.Context) { _, _ = c.Error(errors.New("disk full")), c.Error(errcode.ResourceNotFound) })
	engine.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/", http.NoBody))
	assert.Equal(t, http.StatusNotFound, w.Code)
	assert.Equal(t, slog.LevelError, log.Take()[0].Level)
}

func TestErrorThatMiddlewareHasAnsweredIsLoggedOnce(t *testing.T) {
	taken := errors.New("taken")
	for name, test := range map[string]struct {
		kind    gin.ErrorType
		cause   error
		records int
	}{
		"public":               {gin.ErrorTypePublic, nil, 1},
		"private, as cause":    {gin.ErrorTypePrivate, taken, 1},
		"private, passed over": {gin.ErrorTypePrivate, nil, 2},
	} {
		log := new(logtest.Log)
		problems, err := problem.NewHandler(problem.Options{Logger: slog.New(log)})
		require.NoError(t, err)
		engine, w := gin.New(), httptest.NewRecorder()
		problemgin.Install(engine, problems)
		engine.Use(func(c *gin.Context) {
			c.Next()
			problems.Write(c.Writer, c.Request, problem.New(c.Writer.Status(), "It is taken.", test.cause))
		})
		engine.GET("/", func(c *gin.Context) { _ = c.AbortWithError(http.StatusConflict, taken).SetType(test.kind) })
		engine.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/", http.NoBody))
		assert.Equal(t, http.StatusConflict, w.Code, name)
		assert.Equal(t, problem.MediaTypeJSON, w.Result().Header.Get("Content-Type"), name)
		assert.Len(t, log.Take(), test.records, name)
	}
}

func TestWriteOnABareTestContext(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	w := httptest.NewRecorder()
	c, _ := gin.CreateTestContext(w)
	problems.Write(c.Writer, c.Request, errcode.PermissionDenied)
	assert.Equal(t, http.StatusForbidden, w.Code)
}

func TestValidatorsErrorFromBindReachesTheMappers(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.DiscardHandler)},
		problem.Sentinel(io.EOF, errcode.DependencyFailed),
		problem.ErrorType(func(validator.ValidationErrors) problem.Problem { return problem.Problem{Status: 422} }))
	require.NoError(t, err)
	engine := gin.New()
	problemgin.Install(engine, problems)
	engine.POST("/", func(c *gin.Context) { _ = c.BindJSON(new(input)) })
	for body, want := range map[string]int{"{}": 422, "": 400} {
		w := httptest.NewRecorder()
		engine.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/", strings.NewReader(body)))
		assert.Equal(t, want, w.Code)
	}
}

func TestRelayedBodylessErrorStays(t *testing.T) {
	upstream := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNotFound) }))
	defer upstream.Close()
	address, err := url.Parse(upstream.URL)
	require.NoError(t, err)
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	engine, w := gin.New(), httptest.NewRecorder()
	problemgin.Install(engine, problems)
	engine.GET("/", gin.WrapH(httputil.NewSingleHostReverseProxy(address)))
	engine.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", http.NoBody))
	assert.Equal(t, http.StatusNotFound, w.Code)
	assert.Empty(t, w.Body.String())
}

func TestValueOfAHiddenFieldIsNotSent(t *testing.T) {
	type Keys struct {
		Key string `json:"key" binding:"len=99"`
	}
	type account = struct {
		Name  string `json:"name" binding:"len=99"`
		Hash  string `json:"-"    binding:"len=99"`
		Own   Keys   `json:"-"`
		Old   []Keys `json:"-"    binding:"dive"`
		*Keys `json:"-"`
	}
	type named account
	problems, err := problem.NewHandler(problem.Options{IncludeValues: true, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	keys := Keys{conformance.Secret}
	loaded := account{Hash: conformance.Secret, Own: keys, Old: []Keys{keys}, Keys: &keys}
	for name, serve := range map[string]gin.HandlerFunc{
		"c.Bind":                 func(c *gin.Context) { _ = c.Bind(new(named(loaded))) },
		"c.Bind, anonymous type": func(c *gin.Context) { _ = c.Bind(new(loaded)) },
		"Bind":                   problemgin.Func(func(c *gin.Context) error { return problemgin.Bind(c, new(loaded)) }),
	} {
		engine, w := gin.New(), httptest.NewRecorder()
		problemgin.Install(engine, problems)
		engine.POST("/", serve)
		r := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(`{"name":"ann"}`))
		r.Header.Set("Content-Type", "application/json")
		engine.ServeHTTP(w, r)
		assert.Equal(t, 5, strings.Count(w.Body.String(), `"field"`), name)
		assert.Contains(t, w.Body.String(), `"value":"ann"`, name)
		assert.NotContains(t, w.Body.String(), conformance.Secret, name)
		assert.NotContains(t, w.Body.String(), `"field":"-`, name)
	}
}
