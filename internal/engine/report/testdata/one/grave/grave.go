package grave

func bad()   {}
func worse() {}

func f() {
	bad()
	bad()   //problemlint:ignore layering a milder finding still uses its directive
	worse() // want "bad call"
}

//problemlint:ignore layering a fault of a directive is low
func g() {}
