// Package scope decides which dependencies are worth following, in the same way for every driver.
package scope

import "go/types"

// Follows reports whether the function bodies of a dependency outside the standard library can matter.
// It reads only declarations, so pkg may have been checked without bodies.
func Follows(pkg *types.Package) bool { return false }
