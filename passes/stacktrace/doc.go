// Package stacktrace defines the stacktrace rule.
//
// # Analyzer stacktrace
//
// stacktrace: No stack trace goes into a problem field or any other part of a response
package stacktrace
