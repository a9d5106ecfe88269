// Package table has no default that could cover anything.
package table

import "example.com/cases/unmappedcode/whole/codes"

var Statuses = map[codes.ErrorCode]int{codes.NotFound: 404, codes.Conflict: 409, codes.Denied: 403} // want "Throttled.*unmappedcode"
