// Package codeformat defines the codeformat rule.
//
// # Analyzer codeformat
//
// codeformat: codes are named, unique constants in the project's scheme
//
// Clients depend on codes, so each must be stable and say one thing. The rule
// reports a value that repeats an earlier one, a literal used as a code, a code
// that says nothing, such as ERROR, and a value outside codeformat.scheme:
//
//   - upper-snake, the default: ORDER_NOT_FOUND. Dots make a hierarchy.
//   - category-number: AUTH_001.
//   - service-status-sequence: EXP-404-01. The middle must be the mapped status,
//     and the sequence unique. The runtime derives this form from an upper-snake name.
//   - any other value is a regular expression.
//
// Equal values in packages that do not import each other are reported at the import
// that first brings them together. The scheme applies to string codes only.
package codeformat
