package stacks_test

import (
	"net/http"
	"testing"

	"example.com/stacks/gen/swaggerapi/models"
	"example.com/stacks/gen/swaggerapi/restapi"
	ops "example.com/stacks/gen/swaggerapi/restapi/operations"
	"github.com/go-openapi/errors"
	"github.com/go-openapi/loads"
	"github.com/go-openapi/runtime/middleware"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func swaggerAPI(t *testing.T, answer middleware.Responder) *ops.CratesAPI {
	t.Helper()
	spec, err := loads.Embedded(restapi.SwaggerJSON, restapi.FlatSwaggerJSON)
	require.NoError(t, err)
	api := ops.NewCratesAPI(spec)
	api.ShowCrateHandler = ops.ShowCrateHandlerFunc(func(ops.ShowCrateParams) middleware.Responder { return answer })
	return api
}

func TestGoSwaggerSendsRespondersPastItsHook(t *testing.T) {
	for status, answer := range map[int]middleware.Responder{
		http.StatusInternalServerError: ops.NewShowCrateInternalServerError().WithPayload(&models.Fault{Message: secret}),
		http.StatusConflict:            middleware.Error(http.StatusConflict, secret),
		http.StatusNotImplemented:      middleware.NotImplemented(secret),
	} {
		api := swaggerAPI(t, answer)
		api.ServeError = spy{}.serveError
		got := get(t, api.Serve(nil), "/crates/1/show")
		assert.Equal(t, status, got.status)
		assert.Contains(t, got.text, secret)
	}
}

func TestGoSwaggerErrors(t *testing.T) {
	checkReplaces(t, func(s spy) reply {
		api := swaggerAPI(t, nil)
		api.ServeError = s.serveError
		return get(t, api.Serve(nil), "/crates/1/show?limit="+secret)
	})
	serve := func(t *testing.T, err error) reply {
		return get(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { errors.ServeError(w, r, err) }), "/")
	}
	assert.Contains(t, serve(t, errSecret).text, secret)
	checkConstructors(t, "github.com/go-openapi/errors", http.StatusNotFound, serve, map[string]any{
		"New": errors.New, "NotFound": errors.NotFound, "NotImplemented": errors.NotImplemented,
	})
}
