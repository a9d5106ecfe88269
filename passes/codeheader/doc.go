// Package codeheader defines the codeheader rule.
//
// # Analyzer codeheader
//
// codeheader: X-Error-Code repeats the code
package codeheader
