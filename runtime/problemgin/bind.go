package problemgin

import (
	"errors"
	"reflect"
	"strconv"
	"strings"
	"sync"

	"github.com/gin-gonic/gin"
	"github.com/gin-gonic/gin/binding"
	"github.com/go-playground/validator/v10"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/jsonname"
	"github.com/problemlint/problemlint/runtime/internal/validation"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemvalidator"
)

// Bind is c.ShouldBind with errors that have built-in codes. The error of any
// ShouldBind method is otherwise a 500, since nothing shows that it is the client's.
func Bind(c *gin.Context, v any) error { return bindError(c.ShouldBind(v), v) }

func bindError(err error, v any) error {
	perItem, ok := errors.AsType[binding.SliceValidationError](err)
	if !ok {
		return problem.BindError(convertValidation(err, v), v)
	}
	list := reflect.ValueOf(v)
	for list.Kind() == reflect.Pointer || list.Kind() == reflect.Interface {
		list = list.Elem()
	}
	var fields []errcode.FieldError
	if list.Kind() == reflect.Slice || list.Kind() == reflect.Array {
		fields = indexedFields(list)
	} else {
		for _, item := range perItem[:min(len(perItem), validation.MaxFields)] {
			fields = append(fields, fieldsOf(item, nil)...)
		}
	}
	return &errcode.Error{Code: errcode.ValidationFailed, Fields: fields, Cause: err}
}

// convertValidation is problemvalidator.Convert. For c.Bind, which does not say what it has
// bound, it keeps the values of the fields that [nameOf] has found in a tag.
func convertValidation(err error, v any) error {
	converted := problemvalidator.Convert(err, v)
	if failures, ok := errors.AsType[validator.ValidationErrors](err); ok && v == nil {
		coded, _ := errors.AsType[*errcode.Error](converted)
		for i := range coded.Fields {
			if validation.IsTagged(failures[i]) {
				coded.Fields[i].Value = failures[i].Value()
			}
		}
	}
	return converted
}

// indexedFields validates each item again, since gin's error does not say which ones failed.
func indexedFields(list reflect.Value) (fields []errcode.FieldError) {
	for i := 0; i < list.Len() && len(fields) < validation.MaxFields; i++ {
		item := list.Index(i).Interface()
		for _, field := range fieldsOf(binding.Validator.ValidateStruct(item), item) {
			if field.Field != "" && !strings.HasPrefix(field.Field, "[") {
				field.Field = "." + field.Field
			}
			field.Field = "[" + strconv.Itoa(i) + "]" + field.Field
			fields = append(fields, field)
		}
	}
	return fields
}

func fieldsOf(err error, v any) []errcode.FieldError {
	if coded, ok := errors.AsType[*errcode.Error](bindError(err, v)); ok {
		return coded.Fields
	}
	return nil
}

// useJSONNames serves c.Bind, whose error does not say what type was bound.
var useJSONNames = sync.OnceFunc(func() {
	if binding.Validator == nil {
		return
	}
	if engine, ok := binding.Validator.Engine().(*validator.Validate); ok {
		engine.RegisterTagNameFunc(nameOf)
	}
})

// nameOf marks a hidden struct. At the start of a path its Go name would pass for that of the bound type.
func nameOf(field reflect.StructField) string {
	name := jsonname.Of(field)
	isUntagged := name == field.Name || name == ""
	if isUntagged && jsonname.IsHidden(field) && jsonname.Element(field.Type).Kind() == reflect.Struct {
		return "-"
	}
	return name
}
