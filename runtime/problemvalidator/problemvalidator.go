// Package problemvalidator turns the errors of github.com/go-playground/validator/v10
// into VALIDATION_FAILED problems.
package problemvalidator

import (
	"errors"

	"github.com/go-playground/validator/v10"

	"github.com/problemlint/problemlint/runtime/internal/validation"
)

// Convert returns a VALIDATION_FAILED error for the validator's errors in err, and
// any other err, or nil, as it is. v is the value that was validated:
//
//	return problemvalidator.Convert(validate.Struct(order), order)
//
// Any other error stays a 500. If err may come from decoding too, as that of gin's
// ShouldBind does, give the result to problem.BindError.
//
// Each field is listed under its JSON path, such as items[0].quantity. If v is nil,
// the names are those that the validator's RegisterTagNameFunc gives. A field's code
// is its tag in capitals, and its message key is "validation." and the tag, followed
// by ".length" or ".items" where the rule counts characters or items. Only as many
// failures are converted as a problem needs.
//
// A rejected value is kept only if the type of v shows that JSON does not hide its field.
func Convert(err error, v any) error {
	failures, ok := errors.AsType[validator.ValidationErrors](err)
	if !ok {
		return err
	}
	return validation.Error(failures, v, err)
}
