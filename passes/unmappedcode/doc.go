// Package unmappedcode defines the unmappedcode rule.
//
// # Analyzer unmappedcode
//
// unmappedcode: every error code has a mapper, and the mapper is registered
//
// A code without a mapper reaches the client with a fallback status. A code type
// is a named string or integer type whose constants identify errors: it is called
// ErrorCode or ErrCode, is an error, or is the field that tells an error type's
// values apart. The rule names the codes that no mapper gives a status.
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
//   - Plain constants that init hands to a private function, as in
//     register(NotFound, 404, "Not found"): at its first call, for the other
//     constants of their group.
//   - Otherwise, if an error with such a code can reach a handler: at func main.
//
// # Left alone
//
//   - An alias of a covered value, and a constant that only bounds the list.
//   - A zero value, unless errors are made with it and nothing uses it for "none".
//   - A code type that is given its status wherever an error is made, or whose
//     status is computed from the value, as by a range.
//   - The codes of another service, whose errors the project decodes.
//   - An enumeration that describes records, such as an order's state, even if an
//     error quotes it.
//
// A default arm covers nothing unless unmappedcode.default-covers is set. A String
// method is no mapper, and neither is a table of delays or limits. Where the
// registered mappers cannot be read from the code, as with dependency injection,
// every mapper in the program counts.
package unmappedcode
