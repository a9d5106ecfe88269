package errcode_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
)

const notFound errcode.ErrorCode = "ORDER_NOT_FOUND"

func TestErrorText(t *testing.T) {
	for want, err := range map[string]error{
		"ORDER_NOT_FOUND":                 errcode.New(notFound, ""),
		"ORDER_NOT_FOUND: Order 7.: EOF":  errcode.Wrap(io.EOF, notFound, "Order {id}.", "id", 7),
		"ORDER_NOT_FOUND: {b} 2":          errcode.New(notFound, "{a} {b}", "a", "{b}", "b", int64(2)),
		"ORDER_NOT_FOUND: {x} } {1.5} {a": errcode.New(notFound, "{x} } {{a}} {a", "a", 1.5),
		"ORDER_NOT_FOUND: a} [1 2]":       errcode.New(notFound, "a} {a}", "a", []int{1, 2}),
		"ORDER_NOT_FOUND: {cause} STATE_CONFLICT": errcode.New(notFound, "{cause} {code}",
			"cause", io.EOF, "code", errcode.StateConflict),
		"VALIDATION_FAILED [age: At least 18.]": errcode.Invalid(
			errcode.FieldError{Field: "age", Message: "At least {min}.", Params: map[string]any{"min": 18}}),
	} {
		assert.EqualError(t, err, want)
	}
}

func TestIsFindsCodeAndCause(t *testing.T) {
	err := fmt.Errorf("loading: %w", errcode.Wrap(io.EOF, notFound, "Gone."))
	require.ErrorIs(t, err, notFound)
	require.ErrorIs(t, err, io.EOF)
	require.NotErrorIs(t, err, errcode.StateConflict)
	require.NotErrorIs(t, errors.New("ORDER_NOT_FOUND"), notFound)
}

func TestValueWithoutNameIsKept(t *testing.T) {
	var coded *errcode.Error
	require.ErrorAs(t, errcode.New(notFound, "", 7, "id", 8), &coded)
	assert.Equal(t, map[string]any{"!BADKEY": 7, "id": 8}, coded.Args)
	require.ErrorAs(t, errcode.New(notFound, "", "id"), &coded)
	assert.Equal(t, map[string]any{"!BADKEY": "id"}, coded.Args)
}

func TestInvalidWithNoFieldsIsNil(t *testing.T) {
	assert.NoError(t, errcode.Invalid())
}
