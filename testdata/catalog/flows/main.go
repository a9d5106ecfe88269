// Flows has the ways in which a code gets to a route, and those that cannot be followed.
// A mark gives the route and its codes; ... says that it is marked as incomplete.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"net/http"
	"os"
	"sync"
)

type ErrorCode string

const (
	A ErrorCode = "A"
	B ErrorCode = "B"
	C ErrorCode = "C"
)

type Error struct {
	Code  ErrorCode `json:"code"`
	cause error
}

func (e *Error) Error() string { return string(e.Code) }

func (e *Error) Because(err error) *Error { e.cause = err; return e }

func fail(code ErrorCode) *Error { return &Error{Code: code} }

type coder interface{ ErrorCode() ErrorCode }

type typedError struct{ id int }

func (typedError) Error() string        { return "typed" }
func (typedError) ErrorCode() ErrorCode { return B }

type otherError struct{}

func (*otherError) Error() string        { return "other" }
func (*otherError) ErrorCode() ErrorCode { return C }

type embeddingError struct{ *Error }

var (
	errFirst  = errors.New("first")
	errSecond = errors.New("second")
	errThird  = errors.New("third")

	byRow = []struct {
		err  error
		code ErrorCode
	}{{errFirst, A}, {errSecond, B}}
	byKey = map[error]ErrorCode{errThird: C}
)

func codeOf(err error) ErrorCode {
	for _, row := range byRow {
		if errors.Is(err, row.err) {
			return row.code
		}
	}
	if c, ok := err.(coder); ok {
		return c.ErrorCode()
	}
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Code
	}
	return byKey[err]
}

func write(w http.ResponseWriter, err error) {
	body, _ := json.Marshal(map[string]any{"code": codeOf(err)})
	w.WriteHeader(http.StatusBadRequest)
	w.Write(body)
}

func do(work func() error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := work(); err != nil {
			write(w, err)
		}
	}
}

type store interface{ Load() error }

type fileStore struct{}

func (fileStore) Load() error { return fail(A) }

type netStore struct{}

func (*netStore) Load() error { return fail(B) }

type lookalike struct{}

func (lookalike) Load(int) error { return fail(C) }

type plugin interface{ Run(int) error }

// injected is filled by reflection.
type injected struct {
	Store  store
	Plugin plugin
	Hook   func() error
}

type repository[T any] struct{}

func (repository[T]) Get() (T, error) {
	var zero T
	return zero, fail(C)
}

type getter[T any] interface{ Get() (T, error) }

func deferred() (err error) {
	defer func() {
		if recover() != nil {
			err = fail(B)
		}
	}()
	return fail(A)
}

func through(err *error) { *err = fail(C) }

type option func(*Error)

func withCode(code ErrorCode) option { return func(e *Error) { e.Code = code } }

func configured(options ...option) error {
	e := new(Error)
	for _, apply := range options {
		apply(e)
	}
	return e
}

type result struct{ err error }

type collector struct {
	mu   sync.Mutex
	errs []error
}

func (c *collector) add(err error) { c.errs = append(c.errs, err) }

type job struct {
	Code ErrorCode `json:"code"`
}

func writeJSON(w http.ResponseWriter, status int, v any) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(v)
}

var prefix = "/default"

func main() {
	flag.StringVar(&prefix, "prefix", prefix, "")
	var deps injected
	json.Unmarshal(nil, &deps)
	ctx := context.Background()
	var things getter[int] = repository[int]{}

	http.Handle("/row", do(func() error { return fmt.Errorf("x: %w", errSecond) }))                    // => /row B
	http.Handle("/key", do(func() error { return errThird }))                                          // => /key C
	http.Handle("/typed", do(func() error { return typedError{1} }))                                   // => /typed B
	http.Handle("/pointer", do(func() error { return new(otherError) }))                               // => /pointer C
	http.Handle("/embedded", do(func() error { return embeddingError{fail(A)}.Error }))                // => /embedded A
	http.Handle("/joined", do(func() error { return errors.Join(fail(A), fail(B)) }))                  // => /joined A B
	http.Handle("/flattened", do(func() error { return fmt.Errorf("x: %v", fail(A)) }))                // => /flattened
	http.Handle("/hidden", do(func() error { return fail(A).Because(fail(B)) }))                       // => /hidden A
	http.Handle("/deferred", do(deferred))                                                             // => /deferred A B
	http.Handle("/any-store", do(func() error { return deps.Store.Load() }))                           // => /any-store A B
	http.Handle("/one-store", do(store(fileStore{}).Load))                                             // => /one-store A
	http.Handle("/generic", do(func() error { _, err := things.Get(); return err }))                   // => /generic C
	http.Handle("/out", do(func() (err error) { through(&err); return }))                              // => /out C
	http.Handle("/library", do(func() error { return os.Remove("x") }))                                // => /library
	http.Handle("/result", do(func() error { return func() result { return result{fail(B)} }().err })) // => /result B
	http.Handle("/collected", do(func() error {                                                        // => /collected A
		var c collector
		c.add(fail(A))
		return errors.Join(c.errs...)
	}))
	http.Handle("/handled", do(func() error { // => /handled A B
		err := deps.Store.Load() // only errors.Is and == rule a code out
		if e, ok := errors.AsType[*Error](err); ok && e.Code == A {
			return nil
		}
		return err
	}))
	http.Handle("/translated", do(func() error { // => /translated C
		if err := deps.Store.Load(); err != nil {
			return fail(C)
		}
		return nil
	}))
	http.HandleFunc("/success", func(w http.ResponseWriter, r *http.Request) { writeJSON(w, http.StatusOK, job{A}) })    // => /success
	http.HandleFunc("/body", func(w http.ResponseWriter, r *http.Request) { writeJSON(w, http.StatusConflict, job{A}) }) // => /body A
	http.HandleFunc("/text", func(w http.ResponseWriter, r *http.Request) { http.Error(w, string(B), 400) })             // => /text B
	http.HandleFunc("/printed", func(w http.ResponseWriter, r *http.Request) {                                           // => /printed C
		w.WriteHeader(400)
		fmt.Fprintf(w, `{"code":%q}`, C)
	})
	http.HandleFunc("/formatted", func(w http.ResponseWriter, r *http.Request) { // => /formatted A B
		http.Error(w, fmt.Sprintf(`{"code":%q,`, A)+`"cause":"`+string(fail(B).Code)+`"}`, 400)
	})
	http.Handle("/panicked", recovering(func(http.ResponseWriter, *http.Request) { panic(fail(B)) })) // => /panicked A B C ...

	http.Handle("/plugin", do(func() error { return deps.Plugin.Run(1) }))                // => /plugin A B C ...
	http.Handle("/hook", do(deps.Hook))                                                   // => /hook A B C ...
	http.Handle("/computed", do(func() error { return fail(ErrorCode(os.Getenv("C"))) })) // => /computed A B C ...
	http.Handle("/kept", do(func() error { return ctx.Value(A).(error) }))                // => /kept A B C ...
	http.Handle("/option", do(func() error { return configured(withCode(A)) }))           // => /option A B C ...
	http.Handle(os.Getenv("PATTERN"), do(deferred))                                       // => (unknown pattern) A B
	sub := http.NewServeMux()
	sub.Handle("/below", do(deferred)) // => (unknown prefix)/below A B
	http.Handle("/sub/", http.StripPrefix(os.Getenv("PREFIX"), sub))
	http.Handle(prefix+"/flag", do(deferred)) // => /default/flag A B; (unknown pattern) A B
	inner := http.NewServeMux()
	add := inner.Handle
	add("/inner/by-value", do(deferred)) // => /inner/by-value A B
	http.HandleFunc("/inner/", inner.ServeHTTP)
	http.ListenAndServe("127.0.0.1:0", nil)
}

func recovering(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if err, ok := recover().(error); ok {
				write(w, err)
			}
		}()
		next(w, r)
	}
}
