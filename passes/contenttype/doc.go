// Package contenttype defines the contenttype rule.
//
// # Analyzer contenttype
//
// contenttype: an error body is sent as application/problem+json
//
// Clients recognise a problem by its media type. The rule reports a 4xx or 5xx
// response with a body unless, on every path, its type is application/problem+json
// or application/problem+xml when the headers go out. The message says whether the
// type is missing, set too late, overwritten or wrong.
//
//	w.WriteHeader(404) // reported: the type is set too late
//	w.Header().Set("Content-Type", "application/problem+json")
//	json.NewEncoder(w).Encode(problem)
//
// Order matters, and differs by framework: http.Error and fiber's JSON overwrite
// the type, and a failed Bind in gin has sent the headers already. fiber's
// SendStatus and http.TimeoutHandler send a body of their own.
//
// # Position
//
// The call that sets the status, in the innermost function that knows that the
// response is an error: by a constant status, a status computed from an error, an
// error-shaped body, or because its callers, if it has several, give it only errors.
// A general writeJSON is judged at its callers. An error type that renders itself
// gets one finding where its method sets the status, and an app that keeps its
// framework's default error handler gets one where it is built.
//
// # Left alone
//
// Responses without a body, HTML pages, and a type that cannot be read from the
// code. Exclude in the configuration the routes whose protocol fixes another
// format, such as OAuth or S3.
//
// # Fixes
//
// Move a header that is set too late. Set the type if the body is a problem
// already. Replace http.Error by the runtime's handler if one is in reach.
package contenttype
