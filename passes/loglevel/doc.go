// Package loglevel defines the loglevel rule.
//
// # Analyzer loglevel
//
// loglevel: 5xx logs at error, 404 at debug, other 4xx at warn
package loglevel
