// Package rawerror defines the rawerror rule.
//
// # Analyzer rawerror
//
// rawerror: Domain and internal errors are mapped, never sent or returned raw
package rawerror
