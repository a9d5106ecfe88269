package broken // want `.problemlint.yaml:1: unknown rule "rawerorr".*\(unchecked\)$`

func bad() { bad() }
