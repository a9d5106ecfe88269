package problem_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

// anyError builds a random tree of errors. Everything private in it contains secret.
func anyError(random *rand.Rand, depth int) error {
	if depth == 0 {
		leaves := []error{
			errors.New(secret), &quotaError{1}, fs.ErrNotExist, errNoOrder, notMapped, context.DeadlineExceeded,
			&problem.Problem{Status: 403}, &problem.ResponseError{Problem: problem.Problem{Status: 404, Detail: secret}},
		}
		return leaves[random.IntN(len(leaves))]
	}
	inner := anyError(random, depth-1)
	_, file, line, _ := runtime.Caller(0)
	wrappers := []func() error{
		func() error { return fmt.Errorf(secret+": %w", inner) },
		func() error { return fmt.Errorf("%v", inner) }, //nolint:errorlint // services do break chains
		func() error { return errors.Join(anyError(random, random.IntN(depth)), inner) },
		func() error { return &fs.PathError{Op: secret, Path: secret, Err: inner} },
		func() error { return errcode.Wrap(inner, orderShipped, "Public.") },
		func() error { return errcode.Wrap(inner, notMapped, "") },
		func() error {
			return errcode.Wrap(errcode.Wrap(inner, orderNotFound, secret), errcode.InternalError, "")
		},
		func() error {
			return errcode.New(orderShipped, "{cause}", "cause", &fs.PathError{Path: secret, Err: inner})
		},
		func() error {
			return errcode.New(orderShipped, "{causes}", "causes", map[string]any{"all": []error{&fs.PathError{Path: secret, Err: inner}}})
		},
		func() error { return problem.BindError(inner, nil) },
		func() error { return tracedError{inner} },
		func() error { return fmt.Errorf("%+v", tracedError{inner}) }, //nolint:errorlint // puts the stack in the text
		func() error { return fmt.Errorf("[PANIC RECOVER] %w %s", inner, debug.Stack()) },
		func() error { return fmt.Errorf("%q: %w", debug.Stack(), inner) },
		func() error { return fmt.Errorf("%s:%d: %w", file, line, inner) },
	}
	return wrappers[random.IntN(len(wrappers))]()
}

func TestNoCauseAndNoStackReachesAResponse(t *testing.T) {
	mappers := []problem.Mapper{
		problem.Sentinel(fs.ErrNotExist, errcode.ResourceNotFound),
		problem.ErrorType(func(*quotaError) problem.Problem { return problem.Problem{Code: errcode.RateLimited} }),
	}
	production := newService(t, problem.Options{IncludeValues: true, Messages: messages}, mappers...)
	development := newService(t, problem.Options{Development: true}, mappers...)
	random := rand.New(rand.NewPCG(9457, 7807))
	statuses, shown := map[int]bool{}, 0
	for range 1500 {
		err, panics := anyError(random, random.IntN(5)), random.IntN(5) == 0
		r := get("/", "Accept", []string{"*/*", "text/xml"}[random.IntN(2)], "Accept-Language", []string{"ko", "en"}[random.IntN(2)])
		send := func(s service) string {
			got := s.serve(s.Func(func(http.ResponseWriter, *http.Request) error {
				if panics {
					panic(err)
				}
				return err
			}), r)
			require.Contains(t, s.logged().Attrs["error"], err.Error(), "the log has it all")
			statuses[got.Code] = true
			var wire strings.Builder
			require.NoError(t, got.Header().Write(&wire))
			_, _ = io.Copy(&wire, got.Body)
			require.NotRegexp(t, `goroutine|\.go:|debug\.Stack|anyError|\(\*Orders\)`, wire.String(), "%v", err)
			return wire.String()
		}
		require.NotContains(t, send(production), secret, "%v", err)
		debugged := send(development)
		require.Contains(t, debugged, "debug_info")
		if strings.Contains(debugged, secret) {
			shown++
		}
	}
	assert.GreaterOrEqual(t, len(statuses), 8, "the trees reach every kind of answer")
	assert.Greater(t, shown, 500, "development mode does show causes")
}
