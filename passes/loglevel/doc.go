// Package loglevel defines the loglevel rule.
//
// # Analyzer loglevel
//
// loglevel: 5xx logs at error, 404 at debug, other 4xx at warn
//
// A client's mistake should not page anyone, and a server's should. The rule reports
// a call to slog, zap, zerolog or logrus whose level contradicts the status that is
// sent, or returned in an API error, on the same path.
//
//	slog.Error("no such order") // reported: log a 404 at debug
//	w.WriteHeader(404)
//
// It leaves alone a call that a success can follow too, one whose status is not
// constant, and a quieter call beside one at the right level.
package loglevel
