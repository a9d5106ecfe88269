package files

func bad() {}

func shown() { bad() } // want "bad call"
