// Package layering defines the layering rule.
//
// # Analyzer layering
//
// layering: Domain packages know nothing of HTTP
package layering
