package all

func inTest() { bad() } // want "bad call"
