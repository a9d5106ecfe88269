package panics // want `^rule layering could not check package .*panics: internal error in report.*toy.*: crash \(unchecked\)$`

//problemlint:ignore layering not known to be unused
func crash() { crash() }
