// Package deadmatch defines the deadmatch rule.
//
// # Analyzer deadmatch
//
// deadmatch: a test that picks a status can match the error that arrives
//
// A test that cannot match turns a 404 into a 500. The rule reports ==, a switch or a
// type assertion where that error only arrives wrapped, and errors.Is or errors.As
// where %v or Error() has cut the chain. A test for *T where only T is returned, or the
// other way round, cannot match either.
//
//	err := book(id) // returns fmt.Errorf("booking: %w", ErrNotFound)
//	if err == ErrNotFound { // reported
//		w.WriteHeader(404)
//	}
//
// The test may stand in a handler, in a mapper that only its own package calls, or in a
// global handler that its own package installs.
//
// It also reports a global handler of echo v5 that knows the framework's errors only as
// *echo.HTTPError. The router's 404 and 405 are of another type; echo.StatusCode reads both.
//
// # Left alone
//
// An error that may also arrive in a form that matches, or whose origin cannot be read: an
// interface, a function value, a caller in another package. A library may return its own
// errors, but not the project's. Tests that pick no status, and a test beside another that
// does match.
package deadmatch
