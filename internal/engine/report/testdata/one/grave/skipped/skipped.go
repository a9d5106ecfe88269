package skipped

func huge() {} // want "huge was not checked"
