package frozen

func bad(int) {}

func handle() {
	bad(2) // want "bad call"
	bad(1)
	bad(1) // want "bad call"
}
