package stacks_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/ruletest/predict"
)

const (
	secret      = predict.Secret
	replacement = "try again later"
	jsonType    = "application/json"
)

var errSecret = errors.New(secret)

// reply is what a client received.
type reply struct {
	status          int
	mediaType, text string // the text has the headers too
}

// ask sends one request to a real server on loopback.
func ask(t *testing.T, h http.Handler, method, path, body string) reply {
	t.Helper()
	server := httptest.NewServer(h)
	defer server.Close()
	req, err := http.NewRequestWithContext(t.Context(), method, server.URL+path, strings.NewReader(body))
	require.NoError(t, err)
	req.Header.Set("Content-Type", jsonType)
	resp, err := server.Client().Transport.RoundTrip(req)
	require.NoError(t, err)
	data, err := io.ReadAll(resp.Body)
	require.NoError(t, errors.Join(err, resp.Body.Close()))
	mediaType, _, _ := strings.Cut(resp.Header.Get("Content-Type"), ";")
	return reply{resp.StatusCode, mediaType, fmt.Sprint(resp.Header, string(data))}
}

func get(t *testing.T, h http.Handler, path string) reply {
	t.Helper()
	return ask(t, h, http.MethodGet, path, "")
}

// A server answers one request, whose handler fails with err.
type server func(t *testing.T, err error) reply

// checkDefault compares what a library sends for an error with its table.
// The error own is of the library's own kind and stands for 404; it is nil if there is no such kind.
func checkDefault(t *testing.T, name string, serve server, own error) {
	t.Helper()
	want, got := library.Named(name).Default, serve(t, errSecret)
	assert.Equal(t, want.SendsText, strings.Contains(got.text, secret), "sends the text: %v", got)
	if want.MediaType != "" {
		assert.Equal(t, want.MediaType, got.mediaType)
	}
	relays, unwraps := false, false
	if own != nil {
		require.Equal(t, http.StatusNotFound, serve(t, own).status)
		wrapped := serve(t, fmt.Errorf("%s: %w", secret, own))
		relays = wrapped.status == http.StatusNotFound
		unwraps = relays && !strings.Contains(wrapped.text, secret)
	}
	if _, isOfService := errors.AsType[missing](own); !isOfService {
		assert.Equal(t, want.Unwraps, unwraps, "unwraps")
	}
	assert.Equal(t, want.Relays, relays, "relays")
}

// A spy stands in a hook, and keeps what that was given.
type spy struct{ given chan any }

// replace returns the error to send instead.
func (s spy) replace(given any) error {
	select {
	case s.given <- given:
	default:
	}
	return errors.New(replacement)
}

func (s spy) answer(w http.ResponseWriter, err error) {
	http.Error(w, s.replace(err).Error(), http.StatusInternalServerError)
}

// checkReplaces checks that the spy was given the secret, and that the client got the spy's text instead.
func checkReplaces(t *testing.T, serve func(spy) reply) {
	t.Helper()
	s := spy{make(chan any, 1)}
	got := serve(s)
	require.Len(t, s.given, 1, "the hook was not called")
	assert.Contains(t, fmt.Sprint(<-s.given), secret)
	assert.Contains(t, got.text, replacement)
	assert.NotContains(t, got.text, secret)
}

// checkHook is checkReplaces for the function or field that the tables list under key.
func checkHook(t *testing.T, key string, hook library.Hook, serve func(spy) reply) {
	t.Helper()
	t.Run(key[strings.LastIndex(key, ".")+1:], func(t *testing.T) {
		assert.True(t, slices.ContainsFunc(library.All(), func(lib *library.Library) bool {
			return lib.Funcs[key].Hook == hook || lib.Fields[key].Hook == hook
		}), "%s is not tabled as this hook", key)
		checkReplaces(t, serve)
	})
}

// checkConstructors calls makers of API errors with a text of its own in each argument, and sends the result.
// The client must get the arguments in From and no others, under the entry's status.
// The number code stands for 404.
func checkConstructors(t *testing.T, prefix string, code int, serve server, makers map[string]any) {
	t.Helper()
	for name, maker := range makers {
		t.Run(name, func(t *testing.T) {
			entry, fn := library.FuncNamed(prefix+"."+name), reflect.ValueOf(maker)
			require.NotNil(t, entry)
			require.Equal(t, library.NewAPIError, entry.Result)
			var args []reflect.Value
			texts := map[library.Arg]string{}
			for i := range fn.Type().NumIn() {
				at, param := library.Arg(i+1), fn.Type().In(i)
				arg, hasText := withText(param, fmt.Sprint("argument", at))
				if hasText {
					texts[at] = fmt.Sprint("argument", at)
				} else if at == entry.StatusAt {
					arg = reflect.ValueOf(code).Convert(param)
				}
				args = append(args, arg)
			}
			got := serve(t, asError(fn.Call(args)[0].Interface()))
			for at, text := range texts {
				assert.Equal(t, slices.Contains(entry.From, at), strings.Contains(got.text, text), "argument %d is sent: %v", at, got)
			}
			if entry.StatusAt != 0 {
				assert.Equal(t, http.StatusNotFound, got.status)
			} else if entry.Status != 0 {
				assert.Equal(t, entry.Status, got.status)
			}
		})
	}
}

// withText returns an argument that holds text, or else the zero value. A format prints a surplus operand too.
func withText(param reflect.Type, text string) (reflect.Value, bool) {
	switch param {
	case reflect.TypeFor[string](), reflect.TypeFor[[]any](), reflect.TypeFor[any]():
		return reflect.ValueOf(text), true
	case reflect.TypeFor[error]():
		return reflect.ValueOf(errors.New(text)), true
	case reflect.TypeFor[map[string]string]():
		return reflect.ValueOf(map[string]string{"key": text}), true
	}
	return reflect.Zero(param), false
}

func asError(made any) error {
	if status, ok := made.(interface{ Err() error }); ok {
		return status.Err()
	}
	return made.(error)
}

// checkSteps compares the response with the steps of key's entry. The handler calls write with the function and what surrounds it.
func checkSteps(t *testing.T, key string, serve func(write func(w http.ResponseWriter, fn reflect.Value, surroundings ...any)) reply) {
	t.Helper()
	t.Run(key[strings.LastIndex(key, ".")+1:], func(t *testing.T) {
		want := predict.Steps(library.FuncNamed(key).Steps, library.ProblemJSON)
		got := serve(func(w http.ResponseWriter, fn reflect.Value, surroundings ...any) {
			w.Header().Set("Content-Type", library.ProblemJSON)
			fn.Call(want.Arguments(fn.Type(), surroundings...))
			w.Header().Set("X-Late", "yes")
		})
		assert.Equal(t, want.Status, got.status, "status")
		assert.Equal(t, want.MediaType, got.mediaType, "media type")
		assert.Equal(t, want.Sends, strings.Contains(got.text, secret), "sends its operand")
		assert.Equal(t, want.Flushes, !strings.Contains(got.text, "X-Late"), "flushes the header")
	})
}

// checkWriter is checkSteps for a function that takes the writer.
func checkWriter(t *testing.T, key string, fn any) {
	t.Helper()
	checkSteps(t, key, func(write func(http.ResponseWriter, reflect.Value, ...any)) reply {
		return get(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { write(w, reflect.ValueOf(fn), w, r.Context()) }), "/")
	})
}
