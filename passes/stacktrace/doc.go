// Package stacktrace defines the stacktrace rule.
//
// # Analyzer stacktrace
//
// stacktrace: no stack trace goes into a problem or any other part of a response
//
// A stack trace shows an attacker the service's files, libraries and versions.
// The sources are debug.Stack, runtime.Stack, runtime.Caller and frames, goroutine
// profiles, StackTrace results, fields that were filled from these, and %+v of an
// error that carries a stack or may. Library settings that send the stack of a
// panic, such as negroni's Recovery, are reported too.
//
//	send(w, Problem{Detail: string(debug.Stack())}) // reported
//
// Log the stack, and send a trace id. A debug flag is no excuse, since flags get
// left on; give a deliberate debug route an ignore directive. The finding stands
// where one of rawerror would, and where both rules apply to a value, each reports.
//
// # Fixes
//
// Log a debug.Stack, and send a fixed message in its place.
package stacktrace
