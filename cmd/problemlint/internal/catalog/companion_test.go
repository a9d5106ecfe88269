package catalog

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/testtree"
	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

type sent struct {
	Code, Title, Type string
	Status            int
}

func send(t *testing.T, o problem.Options, failure error) sent {
	t.Helper()
	o.Logger = slog.New(slog.DiscardHandler)
	h, err := problem.NewHandler(o)
	require.NoError(t, err)
	w := httptest.NewRecorder()
	h.Write(w, httptest.NewRequest(http.MethodGet, "/", nil), failure)
	var got sent
	require.NoError(t, json.Unmarshal(w.Body.Bytes(), &got))
	return got
}

func TestBuiltInCodesAreTheRuntimes(t *testing.T) {
	var declared, listed []string
	for _, match := range regexp.MustCompile(`(\w+) +ErrorCode = "(\w+)"`).FindAllStringSubmatch(testtree.Read(t, "../../../../runtime/errcode", "builtin.go"), -1) {
		declared = append(declared, match[1]+" "+match[2])
	}
	for _, b := range library.BuiltIns {
		listed = append(listed, b.Name+" "+b.Value)
		for _, o := range []problem.Options{{}, {Service: "ABC", BaseURL: "https://example.com/e/"}} {
			row := options{service: inventory.Text{Value: o.Service}, baseURL: inventory.Text{Value: o.BaseURL}}.complete(rowOf(b), b.Value)
			assert.Equal(t, sent{row.Wire.Value, row.Title.Value, row.URI.Value, row.Status}, send(t, o, errcode.ErrorCode(b.Value)))
		}
	}
	assert.ElementsMatch(t, declared, listed)
}

func TestStatusesAreNamedAsTheRuntimeNamesThem(t *testing.T) {
	for status := 400; status < 600; status++ {
		got := send(t, problem.Options{}, &problem.Problem{Status: status})
		if key := builtInFor(status); key.Value != "" {
			assert.Equal(t, got.Code, key.Value)
		} else {
			assert.Equal(t, []string{"about:blank", phrase(status)}, []string{got.Type, got.Title})
		}
	}
	assert.Equal(t, http.StatusTooManyRequests, library.StatusOfSentinel("github.com/labstack/echo/v4.ErrTooManyRequests"))
	assert.Zero(t, library.StatusOfSentinel("example.com/shop.ErrNotFound"))
}
