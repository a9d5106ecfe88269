// Package layering defines the layering rule.
//
// # Analyzer layering
//
// layering: domain packages know nothing of HTTP
//
// A domain that knows its transport cannot be reused or tested without it. The rule
// reports a domain package's import of net/http, a web framework or the runtime's
// problem package, and a mapper declared in a domain package. The runtime's errcode
// package is meant for domain packages.
//
// A domain package has domain as an element of its path, or matches a pattern in
// layering.domain.
package layering
