package behaviour_test

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/render"
	"github.com/gorilla/mux"
	"github.com/julienschmidt/httprouter"
	"github.com/stretchr/testify/assert"
	"github.com/urfave/negroni/v3"
)

func send(t *testing.T, w io.Writer, body string) {
	t.Helper()
	_, err := io.WriteString(w, body)
	assert.NoError(t, err)
}

func TestNetHTTP(t *testing.T) {
	t.Run("keeps a type that was set in time", func(t *testing.T) {
		serveFunc(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set(contentType, problemType)
			w.WriteHeader(http.StatusGone)
			send(t, w, "{}")
		}).is(t, 410, problemType, "{}")
	})
	t.Run("flushes at WriteHeader", func(t *testing.T) {
		serveFunc(t, func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(http.StatusGone)
			w.Header().Set(contentType, problemType)
			send(t, w, "{}")
		}).is(t, 410, textType, "{}")
	})
	t.Run("flushes a 200 at the first write", func(t *testing.T) {
		serveFunc(t, func(w http.ResponseWriter, _ *http.Request) {
			send(t, w, "{}")
			w.Header().Set(contentType, problemType)
			w.WriteHeader(http.StatusGone)
		}).is(t, 200, textType, "{}")
	})
	t.Run("Error overwrites the type, and does not end the body", func(t *testing.T) {
		serveFunc(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set(contentType, problemType)
			http.Error(w, "denied", http.StatusForbidden)
			send(t, w, secret)
		}).is(t, 403, textType, "denied\n"+secret)
	})
	t.Run("NotFound overwrites the type", func(t *testing.T) {
		serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set(contentType, problemType)
			http.NotFound(w, r)
		}).is(t, 404, textType, "404 page not found")
	})
	t.Run("TimeoutHandler sets no type", func(t *testing.T) {
		done := make(chan struct{})
		defer close(done)
		slow := http.TimeoutHandler(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { <-done }), time.Millisecond, "{}")
		serve(t, slow).is(t, 503, textType, "{}")
		serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set(contentType, problemType)
			slow.ServeHTTP(w, r)
		}).is(t, 503, problemType, "{}")
	})
	t.Run("a panic closes the connection", func(t *testing.T) {
		server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(secret) }))
		defer server.Close()
		req := httptest.NewRequestWithContext(t.Context(), http.MethodGet, server.URL, nil)
		resp, err := server.Client().Transport.RoundTrip(req)
		if err == nil {
			defer resp.Body.Close()
		}
		assert.ErrorIs(t, err, io.EOF)
	})
}

func TestRoutersLeaveTheResponseToNetHTTP(t *testing.T) {
	late := func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(http.StatusGone)
		w.Header().Set(contentType, problemType)
		send(t, w, "{}")
	}
	chiRouter, gorillaRouter, httpRouter := chi.NewRouter(), mux.NewRouter(), httprouter.New()
	chiRouter.Post("/", late)
	gorillaRouter.HandleFunc("/", late)
	httpRouter.HandlerFunc(http.MethodPost, "/", late)
	for _, router := range []http.Handler{chiRouter, gorillaRouter, httpRouter} {
		serve(t, router).is(t, 410, textType, "{}")
	}
}

type rendered struct{ Text string }

func (rendered) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, http.StatusGone)
	return nil
}

func TestChiRender(t *testing.T) {
	t.Run("JSON overwrites the type, and sends the status given before", func(t *testing.T) {
		serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
			render.Status(r, http.StatusGone)
			w.Header().Set(contentType, problemType)
			render.JSON(w, r, secret)
		}).is(t, 410, jsonType, `"s3cret"`)
	})
	t.Run("Render calls the value's method, then encodes it", func(t *testing.T) {
		serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
			assert.NoError(t, render.Render(w, r, rendered{secret}))
		}).is(t, 410, jsonType, `{"Text":"s3cret"}`)
	})
}

func TestHTTPRouterHandsThePanicValueToItsHook(t *testing.T) {
	router := httprouter.New()
	router.POST("/", func(http.ResponseWriter, *http.Request, httprouter.Params) { panic(secret) })
	router.PanicHandler = func(w http.ResponseWriter, _ *http.Request, v any) { send(t, w, fmt.Sprint(v)) }
	assert.Equal(t, secret, serve(t, router).body)
}

func TestNegroniSendsTheStackUnlessTurnedOff(t *testing.T) {
	recovery := negroni.NewRecovery()
	recovery.Logger = log.Default()
	app := negroni.New(recovery)
	app.UseHandlerFunc(func(http.ResponseWriter, *http.Request) { panic(secret) })
	body := serve(t, app).body
	assert.Contains(t, body, stackHeader)
	assert.Contains(t, body, secret)

	recovery.PrintStack = false
	body = serve(t, app).body
	assert.NotContains(t, body, stackHeader)
	assert.NotContains(t, body, secret)
}
