package shared

func bad() {
	bad() /* want `\(rawerror\)` `\(contenttype\)` "gives no reason" */ //problemlint:ignore rawerror
	bad() // want `\(rawerror\)` `\(contenttype\)`
	bad() //problemlint:ignore rawerror,contenttype both
}
