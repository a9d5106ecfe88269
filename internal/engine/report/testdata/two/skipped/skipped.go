package skipped

//problemlint:ignore rawerror not known to be unused
func huge() {} // want `^huge was not checked: too large \(unchecked\)$`
