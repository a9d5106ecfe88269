package problemvalidator_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/go-playground/validator/v10"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/jsonname"
	"github.com/problemlint/problemlint/runtime/problemvalidator"
)

func ExampleConvert() {
	type Order struct {
		Email    string `json:"email" validate:"email"`
		Quantity int    `json:"quantity" validate:"min=1"`
	}
	validate, order := validator.New(), Order{Email: "nobody"}

	err := problemvalidator.Convert(validate.Struct(order), order)

	coded, _ := errors.AsType[*errcode.Error](err)
	for _, field := range coded.Fields {
		fmt.Println(field.Field, field.Code, field.MessageKey, field.Params)
	}
	// Output:
	// email EMAIL validation.email map[]
	// quantity MIN validation.min map[limit:1]
}

type Audit struct {
	By string `json:"by" validate:"required"`
}

type order struct {
	Audit
	Ship   *Audit           `json:"ship,omitempty"`
	Items  []Audit          `json:"items" validate:"dive"`
	ByName map[string]Audit `json:"by_name" validate:"dive"`
	Page   int              `form:"page" validate:"gt=0"`
	Plain  string           `validate:"required"`
}

type envelope[T any] struct {
	Data T `json:"data"`
}

func fields(t *testing.T, err error) []errcode.FieldError {
	t.Helper()
	var coded *errcode.Error
	require.ErrorAs(t, err, &coded)
	require.Equal(t, errcode.ValidationFailed, coded.Code)
	return coded.Fields
}

func TestFieldsHaveTheirJSONPaths(t *testing.T) {
	plain, tagged := validator.New(), validator.New()
	tagged.RegisterTagNameFunc(jsonname.Of)
	full := &order{Ship: &Audit{}, Items: []Audit{{By: "a"}, {}}, ByName: map[string]Audit{"a.b": {}}}
	anonymous, generic, list := struct{ Inner Audit }{}, envelope[Audit]{}, []Audit{{}}
	all := []string{"by", "ship.by", "items[1].by", "by_name[a.b].by", "page", "Plain"}
	for name, tc := range map[string]struct {
		err  error
		v    any
		want []string
	}{
		"by type":     {plain.Struct(full), full, all},
		"by tag func": {tagged.Struct(full), nil, all},
		"anonymous":   {plain.Struct(anonymous), anonymous, []string{"Inner.by"}},
		"generic":     {plain.Struct(generic), generic, []string{"data.by"}},
		"list":        {plain.Var(list, "dive"), list, []string{"[0].by"}},
		"variable":    {plain.Var("", "required"), "", []string{""}},
	} {
		var got []string
		for _, field := range fields(t, problemvalidator.Convert(tc.err, tc.v)) {
			got = append(got, field.Field)
		}
		assert.Equal(t, tc.want, got, name)
	}
}

func TestMessages(t *testing.T) {
	v := struct {
		A string `validate:"min=2"`
		B []int  `validate:"len=1"`
		C int    `validate:"lt=0"`
		D string `validate:"oneof=x y"`
		E string `validate:"eqfield=A"`
		F string `validate:"eqfield=A|email"`
		G string `validate:"required_with=A"`
	}{A: "a"}
	limit := func(n float64) map[string]any { return map[string]any{"limit": n} }
	assert.Equal(t, []errcode.FieldError{
		{Field: "A", Code: "MIN", MessageKey: "validation.min.length", Message: "The number of characters must be at least {limit}.", Params: limit(2), Value: "a"},
		{Field: "B", Code: "LEN", MessageKey: "validation.len.items", Message: "The number of items must be exactly {limit}.", Params: limit(1), Value: []int(nil)},
		{Field: "C", Code: "LT", MessageKey: "validation.lt", Message: "This value must be less than {limit}.", Params: limit(0), Value: 0},
		{Field: "D", Code: "ONEOF", MessageKey: "validation.oneof", Message: "This value must be one of: {values}.", Params: map[string]any{"values": "x y"}, Value: ""},
		{Field: "E", Code: "EQFIELD", MessageKey: "validation.eqfield", Message: "This value is not valid.", Value: ""},
		{Field: "F", Code: "ANY_OF", MessageKey: "validation.any_of", Message: "This value is not valid.", Value: ""},
		{Field: "G", Code: "REQUIRED_WITH", MessageKey: "validation.required_with", Message: "This value is required.", Value: ""},
	}, fields(t, problemvalidator.Convert(validator.New().Struct(v), v)))
}

func TestOtherErrorsPassThrough(t *testing.T) {
	require.NoError(t, problemvalidator.Convert(nil, nil))
	for _, err := range []error{io.EOF, validator.New().Struct(7)} {
		assert.Same(t, err, problemvalidator.Convert(err, 7))
	}
}

func TestValueOfAHiddenFieldIsNotKept(t *testing.T) {
	type keys struct {
		Key string `validate:"len=9"`
	}
	type hashed struct {
		Hash string `json:"-" validate:"len=9"`
	}
	v := struct {
		Name string `json:"name" validate:"len=9"`
		Hash string `json:"-"    validate:"len=9"`
		Keys []keys `json:"-"    validate:"dive"`
		Any  any    `json:"any"`
		salt string `validate:"len=9"`
	}{"ann", "hash", []keys{{"key"}}, hashed{"hash"}, "salt"}
	err := validator.New(validator.WithPrivateFieldValidation()).Struct(v)
	values := func(validated any) (all []any) {
		for _, field := range fields(t, problemvalidator.Convert(err, validated)) {
			all = append(all, field.Value)
		}
		return all
	}
	assert.Equal(t, []any{"ann", nil, nil, nil, nil}, values(v))
	assert.Equal(t, []any{nil, nil, nil, nil, nil}, values(nil), "nothing shows which are hidden")
}
