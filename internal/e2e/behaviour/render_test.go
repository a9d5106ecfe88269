package behaviour_test

import (
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/go-chi/render"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/ruletest/predict"
)

func TestStepsPredictWhatRenderSends(t *testing.T) {
	for name, fn := range map[string]any{
		"JSON": render.JSON, "XML": render.XML, "PlainText": render.PlainText, "HTML": render.HTML, "Data": render.Data,
		"Respond": render.Respond, "DefaultResponder": render.DefaultResponder, "NoContent": render.NoContent,
	} {
		t.Run(name, func(t *testing.T) {
			want := predict.Steps(library.FuncNamed("github.com/go-chi/render."+name).Steps, problemType)
			got := serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
				w.Header().Set(contentType, problemType)
				reflect.ValueOf(fn).Call(want.Arguments(reflect.TypeOf(fn), w, r))
				w.Header().Set("X-Late", "yes")
			})
			assert.Equal(t, want.Status, got.status, "status")
			assert.Equal(t, want.MediaType, got.mediaType, "media type")
			assert.Equal(t, want.Sends, got.shows(secret), "sends its operand")
			assert.Equal(t, want.Flushes, got.header.Get("X-Late") == "", "flushes the header")
		})
	}
}

type mishap struct {
	Cause error `json:"-"`
	Text  string
}

func (m mishap) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, http.StatusConflict)
	return m.Cause
}

func (mishap) Bind(*http.Request) error { return nil }

func TestRenderersSetTheStatusAndAreEncoded(t *testing.T) {
	serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set(contentType, problemType)
		assert.NoError(t, render.Render(w, r, mishap{Text: secret}))
	}).is(t, http.StatusConflict, jsonType, `{"Text":"s3cret"}`)

	serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
		assert.NoError(t, render.RenderList(w, r, []render.Renderer{mishap{Text: secret}}))
	}).is(t, http.StatusConflict, jsonType, `[{"Text":"s3cret"}]`)
}

func TestRenderWritesNothingButInItsResponders(t *testing.T) {
	serveFunc(t, func(w http.ResponseWriter, r *http.Request) {
		render.Status(r, http.StatusConflict)
		assert.ErrorIs(t, render.Render(w, r, mishap{Cause: errSecret}), errSecret)
		assert.Error(t, render.Bind(r, &mishap{}))
		assert.Error(t, render.DecodeJSON(strings.NewReader("{"), &mishap{}))
	}).is(t, http.StatusOK, "", "")
}
