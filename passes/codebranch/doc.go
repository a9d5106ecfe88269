// Package codebranch defines the codebranch rule.
//
// # Analyzer codebranch
//
// codebranch: the global error handler does not branch on single codes
//
// A new domain error must never need an edit in the global handler. That is echo's
// HTTPErrorHandler, fiber's ErrorHandler, gin middleware that reads c.Errors, the
// adapter around func(w, r) error, a writeError(w, err) that several handlers
// call, or a hook of the runtime. Helpers that it hands the writer to are part of it.
//
// The rule reports each comparison or case there that singles out a code, a code
// prefix, an error's text, one of the project's sentinels, or one of its concrete
// error types.
//
//	func writeError(w http.ResponseWriter, err error) {
//		if errors.Is(err, order.ErrShipped) { // reported
//			w.WriteHeader(409)
//		}
//	}
//
// Move the case to a mapper: a function or table that turns an error into a status
// and writes nothing.
//
// # Left alone
//
// Broad categories: the base error type or an interface, validation errors, the
// errors of frameworks and other libraries, and statuses. Table look-ups and calls
// to mappers. Branches in ordinary handlers and in mappers.
//
// A validation error lists the fields at fault, says "validation" in its text, comes
// from a Validate method, or is a bare message that gets 400 or 422. One that gets
// another status is not.
package codebranch
