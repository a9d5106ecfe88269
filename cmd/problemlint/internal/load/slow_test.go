//go:build slow

package load

import "testing"

func TestAPIAgreesAcrossTheStandardLibrary(t *testing.T) {
	assertAPIsAgree(t, moduleOf(t, "package m"), "std")
}
