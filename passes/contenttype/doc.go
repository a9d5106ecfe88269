// Package contenttype defines the contenttype rule.
//
// # Analyzer contenttype
//
// contenttype: An error body is sent as application/problem+json
package contenttype
