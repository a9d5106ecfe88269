// Package predict says what response a table's entry promises, and makes the arguments that put it to the test.
package predict

import (
	"cmp"
	"errors"
	"io"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// Secret is the text of every operand that an entry says is sent.
const Secret = "s3cret"

// A document is a value that every encoder accepts.
type document struct{ Text string }

// IsPossible reports whether the steps say all of the response.
func IsPossible(steps []library.Step) bool {
	return len(steps) > 0 && !slices.ContainsFunc(steps, func(s library.Step) bool {
		sendsFile := s.Op == library.Body && len(s.Args) == 0 && s.Const == ""
		return sendsFile || s.Op == library.Unknown || s.Op == library.Next || s.Op == library.MayReject
	})
}

// A Response is what a client should get.
type Response struct {
	Status         int
	MediaType      string
	Sends, Flushes bool
	operands       map[library.Arg]string
}

// Steps returns the response that steps lead to, if the media type preset was set before them.
func Steps(steps []library.Step, preset string) Response {
	p := Response{Status: http.StatusOK, MediaType: preset, operands: map[library.Arg]string{}}
	for _, step := range steps {
		// operand passes text as the step's first argument, unless the step has a constant for it.
		operand := func(text string) string {
			if step.Const != "" || len(step.Args) == 0 {
				return step.Const
			}
			p.operands[step.Args[0]] = text
			return text
		}
		switch step.Op {
		case library.SetStatus:
			p.Status, _ = strconv.Atoi(operand("307")) // a status that redirects accept too
		case library.SetType, library.ForceType:
			p.MediaType = operand("text/x-given")
		case library.DefaultType:
			p.MediaType = cmp.Or(p.MediaType, operand("text/x-given"))
		case library.SetHeader:
			p.operands[step.Name] = "X-Reason"
			p.Sends = operand(Secret) == Secret
		case library.Expose:
			p.Sends = operand(Secret) == Secret
		case library.Body:
			p.Sends, p.Flushes = operand(Secret) == Secret, true
		case library.Flush:
			p.Flushes = true
		default:
		}
	}
	return p
}

// Arguments returns what to call a function of type fn with. Each of the surroundings is passed where its type fits.
func (p Response) Arguments(fn reflect.Type, surroundings ...any) []reflect.Value {
	var list []reflect.Value
	for i := range fn.NumIn() {
		text, given := p.operands[library.Arg(i+1)]
		param := fn.In(i)
		if fn.IsVariadic() && i == fn.NumIn()-1 {
			if !given {
				break
			}
			param = param.Elem()
		}
		fits := func(v any) bool { return !given && reflect.TypeOf(v).AssignableTo(param) }
		if at := slices.IndexFunc(surroundings, fits); at >= 0 {
			list = append(list, reflect.ValueOf(surroundings[at]))
		} else {
			list = append(list, p.argument(param, text, given))
		}
	}
	return list
}

func (p Response) argument(param reflect.Type, text string, given bool) reflect.Value {
	switch {
	case param.Kind() == reflect.Int && given:
		return reflect.ValueOf(p.Status)
	case param.Kind() == reflect.Int, param.Kind() == reflect.Int64: // a content length
		return reflect.ValueOf(len(Secret)).Convert(param)
	case param == reflect.TypeFor[io.Reader]():
		return reflect.ValueOf(strings.NewReader(text))
	case param == reflect.TypeFor[error]():
		return reflect.ValueOf(errors.New(Secret))
	case param == reflect.TypeFor[any]():
		return reflect.ValueOf(document{text})
	case param == reflect.TypeFor[[]string]():
		return reflect.ValueOf([]string{text})
	case param.Kind() == reflect.Pointer && param.Elem().Name() == "Cookie":
		return cookie(param.Elem(), text)
	case reflect.TypeFor[string]().ConvertibleTo(param):
		return reflect.ValueOf(cmp.Or(text, "other")).Convert(param)
	}
	return reflect.Zero(param)
}

// cookie returns a pointer to a new cookie of any framework.
func cookie(kind reflect.Type, text string) reflect.Value {
	made := reflect.New(kind)
	if parser, ok := reflect.TypeAssert[interface{ Parse(string) error }](made); ok && parser.Parse("name="+text) == nil {
		return made
	}
	made.Elem().FieldByName("Name").SetString("name")
	made.Elem().FieldByName("Value").SetString(text)
	return made
}
