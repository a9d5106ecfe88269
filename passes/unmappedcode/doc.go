// Package unmappedcode defines the unmappedcode rule.
//
// # Analyzer unmappedcode
//
// unmappedcode: Every ErrorCode has a mapper, and the mapper is registered
package unmappedcode
