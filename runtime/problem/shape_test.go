package problem_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

const visible = "v1sible"

type (
	tagged struct {
		Shown  any
		Hidden any `json:"-"`
	}
	unexported struct {
		Shown  any
		hidden any
	}
	login   struct{ Password string }
	shadows struct {
		login
		Password *string `json:"Password,omitempty"`
		Shown    any
	}
	embeds   struct{ unexported }
	redacted string
	chatty   struct {
		Shown any
		Hash  string `json:"-"`
	}
	brittle   string
	textError string
	// These print all that they hold.
	printer        struct{ Shown any }
	printedList    []any
	opaque         struct{ err error }
	printsEmbedded struct {
		Shown any
		redactedText
	}
	redactedText string
	// These hide in JSON what String prints.
	token  string
	apiKey struct{ Key string }
)

func (redacted) MarshalJSON() ([]byte, error) { return []byte(`"***"`), nil }
func (c *chatty) String() string              { return c.Hash }
func (brittle) String() string                { panic(secret) }
func (p printer) String() string              { return fmt.Sprint(p.Shown) }
func (l printedList) String() string          { return fmt.Sprint([]any(l)) }
func (o opaque) String() string               { return o.err.Error() }
func (p printsEmbedded) String() string       { return string(p.redactedText) }
func (e textError) Error() string             { return string(e) }

func (t token) String() string               { return string(t) }
func (token) MarshalText() ([]byte, error)   { return []byte("***"), nil }
func (k *apiKey) String() string             { return k.Key }
func (*apiKey) MarshalJSON() ([]byte, error) { return []byte("{}"), nil }

// anyValue builds a value of a random shape, in which every error and hidden field has secret.
func anyValue(random *rand.Rand, depth int) any {
	if depth == 0 {
		leaves := []any{
			visible, visible, visible, 7, nil, redacted(secret), brittle("a"), reflect.ValueOf(secret),
			errors.New(secret), textError(secret), &fs.PathError{Path: secret}, fs.PathError{Path: secret, Err: fs.ErrClosed},
			map[textError]int{secret: 1}, opaque{errors.New(secret)}, slog.AnyValue(errors.New(secret)), slog.Any("k", tagged{1, secret}),
			printer{tagged{visible, secret}}, &printer{[]any{unexported{visible, secret}}}, printedList{tagged{visible, secret}},
			printsEmbedded{visible, secret}, token(secret), &apiKey{secret}, printer{token(secret)}, printedList{&apiKey{secret}},
			printer{redacted(secret)},
		}
		return leaves[random.IntN(len(leaves))]
	}
	inner := anyValue(random, depth-1)
	shapes := []any{
		&inner, []any{1, inner}, [1]any{inner}, map[string]any{"k": inner}, struct{ Field any }{inner},
		tagged{inner, secret}, &tagged{inner, errors.New(secret)}, unexported{inner, secret}, embeds{unexported{inner, secret}},
		shadows{login: login{secret}, Shown: inner}, &chatty{inner, secret}, []*chatty{{inner, secret}},
	}
	return shapes[random.IntN(len(shapes))]
}

func TestNoErrorAndNoHiddenFieldOfAnArgumentReachesAResponse(t *testing.T) {
	s := newService(t, problem.Options{
		IncludeValues: true,
		Edit:          problem.Repeat{Detail: []string{"message"}}.Edit,
		OldBody: func(r *http.Request, p problem.Problem) (string, []byte) {
			body, _ := json.Marshal([]any{p.Detail, p.Args, p.Errors, p.Extensions})
			return r.Header.Get("Old"), body
		},
	})
	random, shown := rand.New(rand.NewPCG(9457, 7807)), 0
	for range 2000 {
		value := anyValue(random, random.IntN(5))
		members := map[string]any{"x": value}
		header := [][]string{nil, {"Accept", "text/xml"}, {"Old", "application/json"}}[random.IntN(3)]
		got := s.answer(&problem.Problem{
			Code: orderShipped, Detail: "{x}", Args: members, Extensions: members,
			Errors: []errcode.FieldError{{Message: "{x}", Params: members, Value: value}},
		}, header...)
		require.Equal(t, http.StatusConflict, got.Code)
		require.NotContains(t, got.Body.String(), secret, "%#v", value)
		require.NotContains(t, got.Body.String(), "0x", "an address in %#v", value)
		if detail, _ := got.members["detail"].(string); strings.Contains(detail, visible) {
			shown++
		}
	}
	assert.Greater(t, shown, 100, "what is public is still shown")
}
