package damaged // want `damaged baseline.*\(unchecked\)$`

func bad() { bad() }
