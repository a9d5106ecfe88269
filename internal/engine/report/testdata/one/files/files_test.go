package files

func inTest() { bad() }
