// Package codeformat defines the codeformat rule.
//
// # Analyzer codeformat
//
// codeformat: Codes are named, unique constants in the project's scheme
package codeformat
