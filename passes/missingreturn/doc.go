// Package missingreturn defines the missingreturn rule.
//
// # Analyzer missingreturn
//
// missingreturn: A handler stops after it has sent an error
package missingreturn
