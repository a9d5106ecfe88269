// Package codeheader defines the codeheader rule.
//
// # Analyzer codeheader
//
// codeheader: X-Error-Code repeats the code
//
// Proxies, logs and HEAD requests see headers, not bodies. The rule reports a
// problem response that lacks X-Error-Code when the headers go out, or whose header
// is a different constant than its code member. The finding stands where one of
// contenttype would.
package codeheader
