// Package rawerror defines the rawerror rule.
//
// # Analyzer rawerror
//
// rawerror: domain and internal errors are mapped, never sent or returned raw
//
// An error's text names tables, files, hosts and libraries, and it changes with
// every refactoring. The rule reports an error, its text or a recovered panic
// value that reaches a response at any status, or that is copied into a public
// field of a problem or an API error. Formatting, wrapping, escaping and
// translating do not make it safe.
//
//	order, err := store.Order(ctx, id)
//	if err != nil {
//		http.Error(w, err.Error(), 500) // reported
//	}
//
// Send a text of your own, and log the cause.
//
// # Left alone
//
//   - Errors that only describe the client's input: decoding, binding, parsing or
//     validating data from the request. The same parser on stored data is
//     reported. Where the data cannot be traced, a 4xx status is taken to mean
//     input. A parser whose body cannot be read is known by its name, and only
//     under a status below 500. The option rawerror.input: report tightens this.
//   - Validation messages: errors made from constants and request data, sent with
//     400 or 422. The project's own sentinel or error type counts if it comes from
//     checking the request. One from a store or a service call never does.
//   - Text that the author chose: ErrX.Error(), an error made in the same function
//     or by a constructor, one known by == to be a sentinel, the target of errors.As
//     or a type switch, and its cause where its own status is below 500. After
//     errors.Is, err.Error() is still the whole chain.
//   - Fields that are not encoded, text that a helper withholds from the 5xx it is
//     asked for, and whatever is only logged.
//
// # Position
//
// The finding stands in the innermost function that holds the value as an error.
// A helper that takes a string is judged at each caller, and a helper that takes
// an error gets one finding inside it. A helper that only sends constant 4xx
// statuses exists to echo input errors, so it is judged at each caller. Text that
// is copied into a returned API error is reported at the copy, and so is text that a
// helper puts in a body for any status or code.
//
// # Returned errors
//
// Returning an error from a handler is right when the project's own global handler
// serves it, or a middleware of the app replaces it. Under the framework's default
// it is reported at the return, or at echo.New or fiber.New if the handler is in
// another package. Under a registry of mappers, a sentinel or error type that no
// registered mapper supports is reported in the same way. The option
// rawerror.returns: always reports every such return. Settings that make a library
// send errors, such as echo's Debug, are reported too.
//
// A method of a generated server interface is a handler too. Its results are sent,
// and so is a plain error, unless a hook or an interceptor replaces it. gRPC needs one
// for unary calls, and one for streams.
//
// # Severity
//
// High, unless the text tells nothing of the service's internals:
//
//   - Low: the project's own error under a 4xx or a 2xx, one that its text has picked
//     out for a 4xx, an API error, and the error of encoding a value, of writing this
//     very response, or of a context that has ended.
//   - Medium: a returned error that becomes a generic 500, and a returned sentinel
//     that the handler names.
//
// # Fixes
//
// In a 5xx, send a fixed message and log the cause, or use the runtime's handler
// if one is in reach. After errors.Is, send the sentinel's own text.
package rawerror
