package response

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// IsError reports whether status is certainly an error's.
func IsError(status *value.Value) bool {
	codes := status.Ints()
	if len(codes) == 0 || slices.Min(codes) < 400 {
		return status.May(value.ErrorStatus) && MayBeError(status)
	}
	return status.May(value.ErrorStatus) || !status.May(value.Param) && !status.May(value.Unknown)
}

// MayBeError reports whether status is an error's on some run.
func MayBeError(status *value.Value) bool {
	codes := status.Ints()
	if len(codes) == 0 {
		return status.May(value.ErrorStatus)
	}
	return slices.ContainsFunc(codes, func(code int) bool { return code >= 400 && code < 600 })
}

// IsRefusal reports whether status may tell the client that it is not allowed to do this.
func IsRefusal(status *value.Value) bool {
	return slices.ContainsFunc(status.Ints(), func(code int) bool { return code == 401 || code == 403 })
}

// IsRedirect reports whether status sends the client elsewhere.
func IsRedirect(status *value.Value) bool {
	return status.Only(value.Const) && status.Within(301, 308) && !slices.Contains(status.Ints(), 304)
}

func isSuccess(status *value.Value) bool { return status.Only(value.Const) && !MayBeError(status) }

// sets reports whether the steps set a status that passes the test.
func sets(steps []Step, test func(*value.Value) bool) bool {
	return slices.ContainsFunc(steps, func(s Step) bool { return s.Op == library.SetStatus && test(s.Value) })
}

// fails reports whether the steps turn the request down: by their status, or by their body if the status cannot be read.
func fails(steps []Step) bool {
	isUnread := func(status *value.Value) bool { return len(status.Ints()) == 0 && !status.May(value.Param) }
	isErrorBody := func(s Step) bool { return s.Op == library.Body && describesError(s.Value) }
	return sets(steps, IsError) || sets(steps, isUnread) && slices.ContainsFunc(steps, isErrorBody)
}

// asError returns a status that is known to be an error's. Its constants, if it has any, speak for themselves.
func asError(status *value.Value) *value.Value {
	if len(status.Ints()) > 0 {
		return status
	}
	return status.Plus(value.Atom{Kind: value.ErrorStatus})
}

// judgeStatus returns the status that call sets, marked as an error's if its origin or its use shows that.
func (w *walker) judgeStatus(status *value.Value, call *flow.Call) *value.Value {
	if call == nil || status.May(value.Const) || status.May(value.ErrorStatus) {
		return status
	}
	if slices.ContainsFunc(call.Operands, w.isNumberOfError) || w.isErrorHelper(status) {
		return asError(status)
	}
	return status
}

// isNumberOfError reports whether v is an integer that is read from an error, or from what was made of one:
//
//	refusal.Answered
//	describe(err).Number()
func (w *walker) isNumberOfError(v ssa.Value) bool {
	basic, _ := v.Type().Underlying().(*types.Basic)
	source, isComputed := v.(ssa.Instruction)
	if !isComputed || basic == nil || basic.Info()&types.IsInteger == 0 {
		return false
	}
	return Uses(source, func(v ssa.Value) bool { return w.types.Is(v.Type(), shape.Error) })
}

// isErrorHelper reports whether the function, whose callers give it status, exists to send errors. No caller may give it
// a success. Then two of three signs must hold: it takes an error, several calls give it errors' statuses, it takes no payload.
//
//	func fail(w http.ResponseWriter, status int, err error)    // is one
//	func fail(w http.ResponseWriter, status int, text string)  // is one if it is used so
//	func reply(w http.ResponseWriter, status int, body any)    // is judged at its callers
func (w *walker) isErrorHelper(status *value.Value) bool {
	if !status.May(value.Param) {
		return false
	}
	given := givenByCallers(w.Func.Func, status, map[*flow.Func]bool{})
	if slices.ContainsFunc(given.Ints(), func(code int) bool { return code < 400 }) {
		return false
	}
	isUsedSo := len(w.Callers) > 1 && MayBeError(given)
	takesError := w.types.ErrorParam(w.SSA.Signature) >= 0
	if slices.ContainsFunc(w.SSA.Params, w.isPayload) {
		return takesError && isUsedSo
	}
	return takesError || isUsedSo
}

// isPayload reports whether param may be any document, or is an envelope for one.
func (w *walker) isPayload(param *ssa.Parameter) bool {
	t := param.Type()
	_, isMap := t.Underlying().(*types.Map)
	isEnvelope := slices.ContainsFunc(w.types.Fields(t), func(f shape.Field) bool { return f.Name != "" && shape.IsAny(f.Var.Type()) })
	return isMap || isEnvelope || shape.IsAny(t)
}

// givenByCallers returns what v, which is made of fn's parameters, is at the calls of fn in its own package.
func givenByCallers(fn *flow.Func, v *value.Value, seen map[*flow.Func]bool) *value.Value {
	var given *value.Value
	seen[fn] = true
	for _, call := range fn.Callers {
		arg := v.Bind(call.Binding)
		if arg.May(value.Param) && !seen[call.In] {
			arg = givenByCallers(call.In, arg, seen)
		}
		given = value.Join(given, arg)
	}
	return given
}
