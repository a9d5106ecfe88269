package off

func bad() { bad() }

//problemlint:ignore layering not unused, since the rule is off
func good() {}
