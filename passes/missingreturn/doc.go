// Package missingreturn defines the missingreturn rule.
//
// # Analyzer missingreturn
//
// missingreturn: a handler stops after it has sent an error
//
// Sending an error does not leave the function. The rule reports an error response
// after which control can reach the next handler, a second response, or the work
// that the error was meant to prevent. In a middleware that is an authentication
// bypass. A redirect that only some requests get is a refusal too.
//
//	if !authorized(r) {
//		http.Error(w, "denied", 403) // reported
//	}
//	next.ServeHTTP(w, r)
//
// It follows helpers, also those that signal by a boolean or an error. A helper
// that returns the result of c.JSON signals nothing, since that result is nil. In
// gin, a middleware that sends an error and returns without Abort is reported,
// because the next handler still runs. A middleware is a function that calls Next,
// is added as one, or only refuses requests and leaves a value in the context.
//
// Work is known by what a call does, and never by its name: its body changes
// something, it can fail, or it is told what to act on.
//
// # Position
//
// The last error that is sent before the missing return. The finding is of high
// severity where the work or the next handler runs, and medium for a second response.
//
// # Left alone
//
// Logging, metrics and clean-up, and code that only the failed path reaches. A
// status followed by a body that all paths share, as in a health check or a form
// that is shown again. Work that follows a success too. An error that only gives
// a body to a status already sent. gin's Next after Abort, which does nothing.
// An error that is never tested but handed to a function that may panic or exit.
//
// # Fixes
//
// Return at the end of the branch that sent the error, or call Abort.
package missingreturn
