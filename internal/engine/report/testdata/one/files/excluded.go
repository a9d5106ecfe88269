package files

//problemlint:ignore malformed
func excluded() { bad() }

func huge() {}
