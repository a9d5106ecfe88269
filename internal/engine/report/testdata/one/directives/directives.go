package directives

func bad(...int) bool { return false }

func route(func()) {}

func lines() {
	bad() //problemlint:ignore layering beside the code
	bad() // want `^bad call \(layering\)$`

	//problemlint:ignore layering above the code,
	// with more to say
	bad()
	bad() // want "bad call"

	bad() // problemlint:ignore LayerING with a space, in another case
	bad() //problemlint:ignore rawerror, layering for two rules

	//problemlint:ignore rawerror another rule's
	bad() // want "bad call"

	bad(
		1,
		2, //problemlint:ignore layering inside a long call
	)

	//problemlint:ignore layering above a long statement
	_ = []bool{
		bad(),
	}

	//problemlint:ignore layering the condition, not the block
	if bad() {
		bad() // want "bad call"
	}

	//problemlint:ignore layering a function literal
	route(func() {
		bad()
	})

	route(func() {
		bad() // want "bad call"
		bad() //problemlint:ignore layering one line of a function literal
	})

	/* want `^directive suppresses no layering finding; remove it \(directive\)$` */ //problemlint:ignore layering too far above

	bad() // want "bad call"

	// problemlint: this is only a remark.
}

// documented has the directive in its comment.
//
//problemlint:ignore layering the whole function
func documented() {
	bad()
	bad()
}

func beside() { //problemlint:ignore layering the whole function
	bad()
}

func malformed() {
	bad() /* want "bad call" "gives no reason" */                          //problemlint:ignore layering
	bad() /* want "bad call" "gives no reason" */                          //problemlint:ignore layering --
	bad() /* want "bad call" "names no rule" */                            //problemlint:ignore
	bad() /* want "bad call" `rule "layerin"; did you mean "layering"` */  //problemlint:ignore layerin misspelt
	bad() /* want "bad call" `directive "ignor"; did you mean "ignore"` */ //problemlint:ignor layering misspelt
}
