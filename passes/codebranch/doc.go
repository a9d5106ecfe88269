// Package codebranch defines the codebranch rule.
//
// # Analyzer codebranch
//
// codebranch: The global handler does not branch on single codes
package codebranch
