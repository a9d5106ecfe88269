package problemgin

import (
	"errors"
	"sync"

	"github.com/gin-gonic/gin"
	"github.com/gin-gonic/gin/binding"
	"github.com/go-playground/validator/v10"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/jsonname"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemvalidator"
)

// Bind is c.ShouldBind with errors that have built-in codes. The error of any
// ShouldBind method is otherwise a 500, since nothing shows that it is the client's.
func Bind(c *gin.Context, v any) error { return bindError(c.ShouldBind(v), v) }

func bindError(err error, v any) error {
	perItem, ok := errors.AsType[binding.SliceValidationError](err)
	if !ok {
		return problem.BindError(problemvalidator.Convert(err, v), v)
	}
	merged := &errcode.Error{Code: errcode.ValidationFailed, Cause: err}
	for _, item := range perItem {
		if coded, ok := errors.AsType[*errcode.Error](bindError(item, v)); ok {
			merged.Fields = append(merged.Fields, coded.Fields...)
		}
	}
	return merged
}

// useJSONNames serves c.Bind, whose error does not say what type was bound.
var useJSONNames = sync.OnceFunc(func() {
	if binding.Validator == nil {
		return
	}
	if engine, ok := binding.Validator.Engine().(*validator.Validate); ok {
		engine.RegisterTagNameFunc(jsonname.Of)
	}
})
