// Package idioms carries errors to the response in roundabout ways.
package idioms

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"example.com/cases/rfc"
	"example.com/cases/shop"
)

type result struct {
	ID    string `json:"id"`
	Error string `json:"error,omitempty"`
}

func Batch(w http.ResponseWriter, r *http.Request) {
	ids := r.URL.Query()["id"]
	results := make([]result, len(ids))
	var wg sync.WaitGroup
	for i, id := range ids {
		wg.Go(func() {
			if _, err := shop.Find(id); err != nil {
				results[i] = result{id, err.Error()}
			}
		})
	}
	wg.Wait()
	json.NewEncoder(w).Encode(results) // want "rawerror"
}

func Timeout(w http.ResponseWriter, r *http.Request) {
	done := make(chan error, 1)
	go func() { done <- shop.Save() }()
	select {
	case err := <-done:
		fmt.Fprintln(w, err) // want "rawerror"
	case <-time.After(time.Second):
		http.Error(w, "too slow", 504)
	}
}

type health struct {
	mu      sync.Mutex
	lastErr error
}

func (h *health) Check() {
	if err := shop.Save(); err != nil {
		h.lastErr = err
	}
}

func (h *health) AsError(w http.ResponseWriter, r *http.Request) {
	if h.lastErr != nil {
		http.Error(w, h.lastErr.Error(), 503) // want "rawerror"
	}
}

type Responder interface {
	Fail(w http.ResponseWriter, status int, message string)
}

type plain struct{}

func (plain) Fail(w http.ResponseWriter, status int, message string) { http.Error(w, message, status) }

type API struct {
	out  Responder
	fail func(w http.ResponseWriter, status int, message string)
	log  *slog.Logger
}

func NewAPI() *API { return &API{out: plain{}, fail: plain{}.Fail} }

func (a *API) ThroughInterface(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		a.out.Fail(w, 500, err.Error()) // want "rawerror"
	}
}

func (a *API) ThroughField(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		a.fail(w, 500, err.Error()) // want "rawerror"
	}
}

func LocalClosure(w http.ResponseWriter, r *http.Request) {
	fail := func(status int, message string) { http.Error(w, message, status) }
	if _, err := strconv.Atoi(r.PathValue("id")); err != nil {
		fail(400, err.Error())
	} else if err := shop.Save(); err != nil {
		fail(500, err.Error()) // want "rawerror"
	}
}

func Deferred(w http.ResponseWriter, r *http.Request) {
	var err error
	defer func() {
		if err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	}()
	err = shop.Save()
}

func Redirected(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		http.Redirect(w, r, "/?error="+url.QueryEscape(err.Error()), 303) // want "rawerror"
	}
}

func Truncated(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		first, _, _ := strings.Cut(err.Error(), "\n")
		w.Header().Set("X-Error", first[:min(len(first), 80)]) // want "rawerror"
	}
}

func OnlyMeasured(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		fmt.Fprintf(w, "%d %t %T", len(err.Error()), strings.Contains(err.Error(), "busy"), err)
	}
}

func Overwritten(w http.ResponseWriter, r *http.Request) {
	p := rfc.Problem{Status: 500}
	if err := shop.Save(); err != nil {
		p.Detail = err.Error()
		slog.Error("failed", "problem", p)
		p.Detail = "try again"
	}
	json.NewEncoder(w).Encode(p)
}

func messageFor(err error) string {
	switch {
	case errors.Is(err, shop.ErrNotFound):
		return "no such order"
	case errors.Is(err, context.DeadlineExceeded):
		return "too slow"
	}
	return "internal error"
}

func Mapped(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); err != nil {
		http.Error(w, messageFor(err), 500)
	}
}

func OtherWriters(w http.ResponseWriter, r *http.Request) {
	var buf bytes.Buffer
	err := shop.Save()
	fmt.Fprintln(os.Stderr, err)
	fmt.Fprintln(&buf, err)
	slog.Info(buf.String())
	out, _ := http.NewRequest("POST", "http://127.0.0.1/", strings.NewReader(err.Error()))
	out.Header.Set("X-Error", err.Error())
	r.Header.Set("X-Error", err.Error())
	w.WriteHeader(500)
}

func Joined(w http.ResponseWriter, r *http.Request) {
	var errs []error
	for _, key := range []string{"from", "to"} {
		if _, err := time.Parse(time.DateOnly, r.FormValue(key)); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", key, err))
		}
	}
	if err := errors.Join(errs...); err != nil {
		http.Error(w, err.Error(), 400)
	}
	if err := errors.Join(append(errs, shop.Save())...); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func decode[T any](r *http.Request) (T, error) {
	var v T
	decoder := json.NewDecoder(io.LimitReader(r.Body, 1<<20))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&v); err != nil {
		var syntax *json.SyntaxError
		switch {
		case errors.As(err, &syntax):
			return v, fmt.Errorf("bad JSON at %d", syntax.Offset)
		case errors.Is(err, io.EOF):
			return v, errors.New("the body is empty")
		}
		return v, fmt.Errorf("decode: %w", err)
	}
	return v, nil
}

type Validator interface{ Validate() error }

type order struct{ Count int }

func (o order) Validate() error {
	if o.Count < 1 {
		return fmt.Errorf("count %d is too small", o.Count)
	}
	return nil
}

func decodeValid[T Validator](r *http.Request) (T, error) {
	v, err := decode[T](r)
	if err != nil {
		return v, err
	}
	return v, v.Validate()
}

func Input(w http.ResponseWriter, r *http.Request) {
	if _, err := decodeValid[order](r); err != nil {
		http.Error(w, err.Error(), 400)
	} else if err := r.ParseMultipartForm(1 << 20); err != nil {
		http.Error(w, err.Error(), 413)
	} else if _, err := r.Cookie("session"); err != nil {
		http.Error(w, err.Error(), 401)
	} else if _, err := url.ParseRequestURI(r.Referer()); err != nil {
		http.Error(w, err.Error(), 400)
	}
}

func Stored(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(os.Getenv("LIMIT")); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
	if _, err := os.ReadFile(r.PathValue("name")); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
	reply, _ := http.Get("http://127.0.0.1/" + r.PathValue("name"))
	if err := json.NewDecoder(reply.Body).Decode(new(order)); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func ReturnedFromRange(w http.ResponseWriter, r *http.Request) {
	for _, err := range orders() {
		if err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
			return
		}
	}
}

func orders() func(func(*shop.Order, error) bool) {
	return func(yield func(*shop.Order, error) bool) { yield(shop.Find("1")) }
}

var send = http.Error

func ThroughVariable(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		send(w, err.Error(), 500) // want "rawerror"
	}
}

type envelope map[string]any

func (a *API) errorResponse(w http.ResponseWriter, status int, message any) {
	body, _ := json.MarshalIndent(envelope{"error": message}, "", "\t")
	w.WriteHeader(status)
	w.Write(append(body, '\n'))
}

func (a *API) badRequest(w http.ResponseWriter, err error) { a.errorResponse(w, 400, err.Error()) }

func (a *API) Create(w http.ResponseWriter, r *http.Request) {
	if _, err := decode[order](r); err != nil {
		a.badRequest(w, err)
	} else if err := shop.Save(); err != nil {
		a.badRequest(w, err) // want "rawerror"
	}
}
