// Package unmappedcode defines the unmappedcode rule.
//
// # Analyzer unmappedcode
//
// unmappedcode: every error code has a mapper, and the mapper is registered
//
// A code without a mapper reaches the client with a fallback status. A code type
// is a named string or integer type whose constants identify errors: it is called
// ErrorCode or the like, is an error, or is the discriminating field of an error
// type. The rule names the codes that no mapper gives a status.
//
//	switch code { // reported: nothing maps Denied
//	case NotFound:
//		return 404
//	default:
//		return 500
//	}
//
// # Position
//
//   - A switch, map or array that is the whole mapping of a code type: there.
//   - Mappers that each cover a part: at the call that registers them. The codes
//     are those of all the project's packages that the program imports. A mapper
//     that is not registered covers nothing, and the message names it.
//   - Otherwise, in a program that serves HTTP: at func main.
//
// # Left alone
//
// A zero value that means "no error", an alias of a covered value, and a code type
// that is given its status wherever an error is made, or whose status is computed
// from the value, as by a range. At func main, a type for one special purpose: a
// LintErrorKind, or a TransferErrorCode that no error carries. A default arm covers
// nothing unless unmappedcode.default-covers is set, and a String method is no mapper.
// Where the registered mappers cannot be read from the code, as with dependency
// injection, every mapper in the program counts.
package unmappedcode
